#include "exact/numbers/big.hpp"
#include "exact/numbers/prime_field.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/random.hpp"

namespace splinecert::testing {
namespace {

TEST(Rational, AgreesWithGmp) {
  for_seeds(20000, [](unsigned seed) {
    Random random(seed);
    const Rational a = random.rational();
    const Rational b = random.one_in(10) ? random.rational() - a : random.rational();
    const BigRational x = to_big(a);
    const BigRational y = to_big(b);
    // Comparing as Rationals also shows that equal values have equal forms.
    EXPECT_EQ(a + b, from_big(x + y));
    EXPECT_EQ(a - b, from_big(x - y));
    EXPECT_EQ(a * b, from_big(x * y));
    EXPECT_EQ(to_big(a * b), x * y);
    EXPECT_EQ(a.str(), x.str());
    EXPECT_EQ(a < b, x < y);
    EXPECT_EQ(a == b, x == y);
    EXPECT_EQ(a.sign(), x.sign());
    if (!b.is_zero()) {
      EXPECT_EQ(a / b, from_big(x / y));
    }
    EXPECT_TRUE(a.floor() <= a && a < a.floor() + 1 && a.floor().denominator() == 1);
  });
}

TEST(Rational, HoldsTheExtremesOfAWord) {
  EXPECT_EQ(Rational(INT64_MIN).str(), "-9223372036854775808");
  EXPECT_EQ((Rational(INT64_MAX) + INT64_MAX).str(), "18446744073709551614");
  EXPECT_EQ((Rational(1) / -2).str(), "-1/2");
  EXPECT_THROW(static_cast<void>(Rational(1) / 0), std::domain_error);
}

TEST(Rational, SimplestFractionIsFoundByTryingEachDenominator) {
  for_seeds(500, [](unsigned seed) {
    Random random(seed);
    const Rational low = Rational(random.between(-300, 300)) / random.between(1, 90);
    const Rational high = low + Rational(random.between(0, 3)) / random.between(1, 500);
    int denominator = 1;
    while ((high * denominator).floor() < low * denominator) {
      ++denominator;
    }
    const Rational found = simplest_between(low, high);
    EXPECT_TRUE(low <= found && found <= high);
    EXPECT_EQ(found.denominator(), denominator);
  });
}

TEST(Decimal, IsExactlyTheDigitsWritten) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0.1", "1/10"},  {"0.010", "1/100"},
      {"0.08", "2/25"}, {"010", "10"},
      {"+3", "3"},      {"-0", "0"},
      {"1e3", "1000"},  {".5", "1/2"},
      {"2.", "2"},      {"2/4", "1/2"},
      {"1/-2", "-1/2"}, {"2.5E-3", "1/400"},
      {"0.5/3", "1/6"}, {"0012345678901234567890123", "12345678901234567890123"}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(parse_rational(text).str(), value) << text;
  }
}

TEST(Decimal, RefusesAllElse) {
  for (const char* text :
       {"", "-", ".", "1 2", "1/0", "1/", "1/2/3", "0x10", "1e", "nan", "1,5", "--1"}) {
    EXPECT_THROW(static_cast<void>(parse_rational(text)), InputError) << text;
  }
  EXPECT_THROW(static_cast<void>(parse_rational("1e-99999999999999999999999")), LimitError);
  EXPECT_THROW(static_cast<void>(parse_rational(std::string(20000, '7'))), LimitError);
}

TEST(Decimal, ReadsBackWhatItWrites) {
  EXPECT_EQ(readable(parse_rational("-0.0625")), "-0.0625");
  EXPECT_EQ(readable(parse_rational("1/3")), "1/3");
  EXPECT_EQ(significant_digits("-0.0012300e5"), 3);
  for_seeds(1000, [](unsigned seed) {
    const Rational value = Random(seed).rational();
    EXPECT_EQ(parse_rational(readable(value)), value);
    if (value.sign() > 0) {
      const Rational unit = power(10, decimal_exponent(value));
      EXPECT_TRUE(unit <= value && value < 10 * unit);
    }
  });
}

TEST(PrimeField, TellsPrimesFromStrongPseudoprimes) {
  for (std::uint64_t number = 0; number < 2000; ++number) {
    std::uint64_t divisor = 2;
    while (divisor < number && number % divisor != 0) {
      ++divisor;
    }
    EXPECT_EQ(is_prime(number), divisor == number) << number;
  }
  EXPECT_TRUE(is_prime(Primes{}.first_prime));
  EXPECT_FALSE(is_prime(3215031751));
  EXPECT_FALSE(is_prime(3825123056546413051));
  EXPECT_THROW(PrimeField(9), std::invalid_argument);
}

TEST(Rational, RoundsToTheNearestDouble) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    const Rational value = Random(seed).rational();
    const double nearest = value.nearest();
    for (const double side : {-HUGE_VAL, HUGE_VAL}) {
      EXPECT_LE(abs(value - exactly(nearest)), abs(value - exactly(std::nextafter(nearest, side))));
    }
  }
  EXPECT_EQ((power(2, 53) + 1).nearest(), 0x1p53);
  EXPECT_EQ((power(2, 53) + 3).nearest(), 0x1p53 + 4);
}

TEST(PrimeField, ResiduesTimesDenominatorsGiveNumerators) {
  PrimeField field(2);
  for (unsigned seed = 0; seed < 80; ++seed, field = field.next()) {
    Random random(seed);
    const Vector entries{{0, random.rational()}, {1, random.rational()}, {2, random.rational()}};
    const auto reduce = [&](const Rational& integer) {
      return integer_modulus(numerator(to_big(integer)) % field.prime() + field.prime(),
                             field.prime());
    };
    const std::optional<std::vector<Residue>> residues = field.residues(entries);
    EXPECT_EQ(residues.has_value(), std::ranges::all_of(entries, [&](const auto& e) {
                return reduce(e.value.denominator()) != 0;
              }));
    for (Index i = 0; residues && i < count(entries); ++i) {
      EXPECT_EQ(
          field.multiply(field.multiplier((*residues)[i]), reduce(entries[i].value.denominator())),
          reduce(entries[i].value.numerator()));
    }
  }
}

}  // namespace
}  // namespace splinecert::testing
