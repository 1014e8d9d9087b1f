#include "adaptive/fitting/sampler.hpp"
#include "analysis/basis/evaluation.hpp"
#include "analysis/basis/extraction.hpp"
#include "constructions/builder.hpp"
#include "exact/splines/bspline.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/random_solver.hpp"

namespace splinecert::testing {
namespace {

/// From its truncated powers, which share nothing with the blossoms of the extraction.
Rational derivative_from_above(const KnotValues& knots, const Rational& x, int order) {
  Rational sum;
  for (const auto& [position, exponent, coefficient] :
       x < knots.back() ? jumps(knots) : std::vector<Jump>()) {
    if (knots[position] <= x && order <= exponent) {
      Rational term = coefficient * power(x - knots[position], exponent - order);
      for (int i = 0; i < order; ++i) {
        term *= exponent - i;
      }
      sum += term;
    }
  }
  return sum;
}

Vector derivatives_of_terms(const ExplicitBasis& basis, const Element& element,
                            const ParameterPoint& point, const MultiIndex& orders) {
  Accumulator values;
  for (FunctionId function = 0; function < basis.size(); ++function) {
    for (const WeightedBSpline& term : basis.function(function).terms) {
      Rational value = term.patch == element.patch ? term.weight : 0;
      for (Direction k = 0; k < count(point) && !value.is_zero(); ++k) {
        value *= derivative_from_above(term.knots[k], point[k], orders[k]);
      }
      values.add(function, value);
    }
  }
  return values.take();
}

void expect_rounded_extraction(const ExplicitBasis& basis, ElementId element) {
  Extractor extractor(basis);
  const Extraction<Rational> exact = extractor.on<Rational>(element);
  const Extraction<double> rounded = extractor.on<double>(element);
  ASSERT_EQ(rounded.functions, exact.functions);
  for (Index i = 0; i < count(exact.coefficients); ++i) {
    const double nearest = exact.coefficients[i].nearest();
    EXPECT_NEAR(rounded.coefficients[i], nearest, 1e-14 * std::abs(nearest));
  }
}

/// At two points, which may lie on the low sides of their elements.
void expect_values_of_terms(const ExplicitBasis& basis, Random& random) {
  for (int trial = 0; trial < 2; ++trial) {
    const ElementId number = random.between(0, basis.element_count() - 1);
    const Element element = basis.element(number);
    ParameterPoint point;
    MultiIndex orders;
    for (const auto& [low, high] : element.box) {
      point.push_back(low + (high - low) * random.between(0, 6) / 7);
      orders.push_back(trial * random.between(0, 2));
    }
    const Lists<Entry<Rational>> found =
        values_at<Rational>(basis, point, orders, element.patch.value_or(0));
    EXPECT_EQ(Vector(found[0].begin(), found[0].end()),
              derivatives_of_terms(basis, element, point, orders));
    expect_rounded_extraction(basis, number);
  }
}

/// Returns how many constructions exist on it.
int expect_explicit_bases(const Description& description, Random& random) {
  int built = 0;
  for (const std::string& construction : constructions_for(description)) {
    SCOPED_TRACE(construction);
    try {
      const System system = build_system(description, construction);
      if (system.gluing() != nullptr && !system.gluing()->has_functions()) {
        EXPECT_THROW(static_cast<void>(ExplicitBasis(system)), InputError);
        continue;
      }
      expect_values_of_terms(ExplicitBasis(system), random);
      ++built;
    } catch (const UndefinedConstruction&) {
      continue;
    }
  }
  return built;
}

TEST(ExplicitBasis, GivesTheValuesOfItsTermsForEachConstruction) {
  int built = 0;
  for_seeds(40, [&](unsigned seed) {
    Random random(seed);
    const int directions = seed % 10 == 2 ? 3 : 1 + static_cast<int>(seed % 2);
    built += expect_explicit_bases(random_lr(random, directions), random);
    built += expect_explicit_bases(random_hierarchy(random, directions), random);
    built += expect_explicit_bases(random_patchwork(random, directions), random);
  });
  EXPECT_GT(built, 300);
}

TEST(ExplicitBasis, CutsTheCellsForFunctionsOutsideTheSpace) {
  int cut = 0;
  for_seeds(60, [&](unsigned seed) {
    Random random(seed);
    const MeshDescription mesh = random_cells(random, directions_for(seed));
    ListDescription list = random_functions(random, mesh);
    if (list.bsplines.size() > 0) {
      expect_values_of_terms(ExplicitBasis(build_system(list)), random);
    }
    list.mesh = mesh;
    const ExplicitBasis basis(build_system(list));
    expect_values_of_terms(basis, random);
    cut += basis.element_count() > cell_count(basis.system().mesh()) ? 1 : 0;
  });
  EXPECT_GT(cut, 5);
}

TEST(ExplicitBasis, ServesTheSpaceOfASolver) {
  int built = 0;
  for_seeds(24, [&](unsigned seed) {
    Random random(seed);
    const int directions = 1 + static_cast<int>(seed % 2);
    SolverDescription glued = random_multipatch(random, directions);
    clamp_at_random(random, glued);
    built += expect_explicit_bases(glued, random);
    built += expect_explicit_bases(random_periodic(random, directions), random);
    SolverDescription trimmed = random_trimmed(random, directions);
    try {
      static_cast<void>(build_mesh(trimmed));
    } catch (const InputError&) {
      return;  // The trim leaves no cell.
    }
    built += expect_explicit_bases(trimmed, random);
  });
  EXPECT_GT(built, 100);
}

TEST(ExplicitBasis, AgreesOnTrianglesWithTheSamplerOfFits) {
  for_seeds(20, [](unsigned seed) {
    Random random(seed);
    const ExplicitBasis basis(build_system(random_zwart_powell(random, 3, 2)));
    const Sampler sampler(basis.system(), all_indices(basis.size()));
    const std::vector<ParameterPoint> corners =
        basis.element(random.between(0, basis.element_count() - 1)).corners;
    ParameterPoint point;
    PointList rounded(2, 1);
    for (const Direction k : {0, 1}) {
      point.push_back((corners[0][k] + 2 * corners[1][k] + 4 * corners[2][k]) / 7);
      rounded[0][k] = point[k].nearest();
    }
    for_each_index(Box(2, {0, 3}), [&](const MultiIndex& orders) {
      std::vector<double> error(basis.size());
      const Samples expected = sampler.at(rounded, orders);
      const Lists<Entry<Rational>> exact = values_at<Rational>(basis, point, orders);
      const Lists<Entry<double>> near = values_at<double>(basis, rounded[0], orders);
      std::ranges::for_each(exact[0],
                            [&](auto& own) { error[own.index] += 3 * own.value.nearest(); });
      std::ranges::for_each(near[0], [&](auto& own) { error[own.index] -= own.value; });
      std::ranges::for_each(expected.rows[0],
                            [&](auto& own) { error[own.index] -= 2 * own.value; });
      std::ranges::for_each(error, [](double own) { EXPECT_NEAR(own, 0, 1e-9); });
    });
  });
}

TEST(ExplicitBasis, TakesAJumpFromAboveAndTheEndFromBelow) {
  const ExplicitBasis basis(system_of(R"({"kind":"lr","degree":[0],"knots":[[0,0.1,0.7]]})"));
  const std::vector points{0.7, 0.1, 0.0, 0.09, std::nextafter(0.7, 1)};
  const Lists<Entry<double>> values = values_at<double>(basis, points, {0});
  const std::vector<Entry<double>> expected{{1, 1}, {1, 1}, {0, 1}, {0, 1}, {1, 1}};
  EXPECT_TRUE(std::ranges::equal(values.items(), expected));
  for (const double outside : {0.7001, -1e-9, std::nan("")}) {
    EXPECT_THROW(static_cast<void>(values_at<double>(basis, std::vector{outside}, {0})),
                 InputError);
  }
}

TEST(ExplicitBasis, DividesNurbsByTheirDenominator) {
  // The weights 1, 1 and 2 give a quarter of a circle, with x = (1 - t^2) / (1 + t^2).
  const std::string arc = "100 1 0 0\n2 1\n3 3\n0 0 0 1 1 1\n1 0 1\n1 1 1\n0 2 2\n";
  const ExplicitBasis basis(system_of(arc));
  EXPECT_EQ(Extractor(basis).on<Rational>(0).denominator, (std::vector<Rational>{1, 1, 2}));
  const Rational t = Rational(2) / 5;
  const Rational below = 1 + t * t;
  const std::vector<Rational> of_x{(1 - t * t) / below, -4 * t / power(below, 2),
                                   (12 * t * t - 4) / power(below, 3)};
  for (int order = 0; order < count(of_x); ++order) {
    const Lists<Entry<Rational>> values = values_at<Rational>(basis, std::vector{t}, {order});
    EXPECT_EQ(values[0][0].value + values[0][1].value, of_x[order]);
  }
  // Clamping drops functions, but leaves the others as they were.
  const ExplicitBasis clamped(system_of(arc, {.vanish = "all"}));
  EXPECT_EQ(values_at<Rational>(clamped, std::vector{t}, {0})[0][0].value, 2 * t * (1 - t) / below);
}

TEST(ExplicitBasis, PutsAllElementsSideBySide) {
  const ExplicitBasis basis(system_of(R"({"kind":"hierarchical","degree":[1],
      "knots":[{"from":0,"to":9000,"spans":9000}],"levels":[{"domain":[[[3,7]]],"degree":[2]}]})"));
  const WholeExtraction whole = whole_extraction(basis);
  ASSERT_EQ(count(whole.offsets), basis.element_count() + 1);
  Extractor extractor(basis);
  for (ElementId element = 0; element < basis.element_count(); ++element) {
    const Extraction<double> own = extractor.on<double>(element);
    std::vector<double> matrix(own.coefficients.size());
    for (Index column = 0; column < whole.offsets[element + 1] - whole.offsets[element]; ++column) {
      for (const auto& [function, value] : whole.columns[whole.offsets[element] + column]) {
        const auto row = std::ranges::find(own.functions, function) - own.functions.begin();
        matrix.at((row * own.polynomials) + column) = value;
      }
    }
    ASSERT_EQ(matrix, own.coefficients);
  }
}

}  // namespace
}  // namespace splinecert::testing
