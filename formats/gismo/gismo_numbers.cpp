#include "formats/gismo/gismo_numbers.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <map>

#include "constructions/validation.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr std::string_view kXmlBlanks = " \t\r\n\v\f";

enum class Extent : std::uint8_t { kUpToAComment, kWhole };

std::vector<std::string_view> words_of(pugi::xml_node node, Extent extent) {
  std::vector<std::string_view> words;
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  for (const pugi::xml_node child : node.children()) {
    const std::string_view text = child.value();
    for (const auto* end = text.begin(); end != text.end();) {
      const auto* start = std::find_if_not(end, text.end(), is_blank);
      end = std::find_if(start, text.end(), is_blank);
      if (start != end) {
        words.emplace_back(start, end);
      }
    }
    if (extent == Extent::kUpToAComment && !words.empty()) {
      break;
    }
  }
  return words;
}

/// How G+Smo lays out one binary number, in little-endian order.
struct BinaryFormat {
  int bits;
  int exponent_bits;  ///< 0 for an integer.
  bool is_signed;
};

std::optional<std::vector<std::uint8_t>> from_base64(const std::vector<std::string_view>& words) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::vector<std::uint8_t> bytes;
  unsigned pending = 0;
  int bits = 0;
  for (const std::string_view word : words) {
    for (const char c : word.substr(0, word.find_last_not_of('=') + 1)) {
      const std::size_t digit = kDigits.find(c);
      if (digit == std::string_view::npos) {
        return std::nullopt;
      }
      pending = (pending << 6) | static_cast<unsigned>(digit);
      bits += 6;
      if (bits >= 8) {
        bits -= 8;
        bytes.push_back(static_cast<std::uint8_t>(pending >> bits));
      }
    }
  }
  return bytes;
}

/// Exactly; nothing for an infinity or a NaN.
std::optional<Rational> value_of(std::uint64_t word, BinaryFormat format) {
  const auto field = [&](int from, int width) {
    return static_cast<std::int64_t>((word >> from) & ((std::uint64_t{1} << width) - 1));
  };
  const std::int64_t top = field(format.bits - 1, 1);
  if (format.exponent_bits == 0) {
    return field(0, format.bits - 1) + (format.is_signed ? -top : top) * power(2, format.bits - 1);
  }
  const int fraction_bits = format.bits - 1 - format.exponent_bits;
  const auto exponent = static_cast<int>(field(fraction_bits, format.exponent_bits));
  const int bias = (1 << (format.exponent_bits - 1)) - 1;
  if (exponent > 2 * bias) {
    return std::nullopt;
  }
  const Rational mantissa = field(0, fraction_bits) + (exponent > 0 ? power(2, fraction_bits) : 0);
  return (1 - (2 * top)) * mantissa * power(2, std::max(exponent, 1) - bias - fraction_bits);
}

KnotValues read_binary(const XmlDocument& document, pugi::xml_node node, const std::string& name) {
  const std::map<std::string, BinaryFormat> formats{
      {"b64float64", {64, 11, true}}, {"b64float32", {32, 8, true}}, {"b64int16", {16, 0, true}},
      {"b64int32", {32, 0, true}},    {"b64int64", {64, 0, true}},   {"b64uint16", {16, 0, false}},
      {"b64uint32", {32, 0, false}},  {"b64uint64", {64, 0, false}}};
  const auto format = formats.find(name);
  if (format == formats.end()) {
    document.fail(node, fmt::format("the format '{}' is unknown", name),
                  "write the numbers as text, or as b64float64");
  }
  const std::size_t width = format->second.bits / 8;
  const std::optional<std::vector<std::uint8_t>> bytes =
      from_base64(words_of(node, Extent::kWhole));
  if (!bytes || bytes->size() % width != 0) {
    document.fail(node, fmt::format("the text is no list of numbers in {}", name),
                  "write the file again, or give the numbers as text");
  }
  KnotValues numbers;
  for (std::size_t at = 0; at < bytes->size(); at += width) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < width; ++i) {
      word |= std::uint64_t{(*bytes)[at + i]} << (8 * i);
    }
    const std::optional<Rational> value = value_of(word, format->second);
    if (!value) {
      document.fail(node, "a number is infinite or not a number", "give finite ones");
    }
    numbers.push_back(*value);
  }
  return numbers;
}

std::string format_of(pugi::xml_node node) {
  return lower_case(node.attribute("format").as_string("ascii"));
}

/// Takes a whole number that is not negative from the front.
std::optional<std::int64_t> take_whole_number(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kXmlBlanks), text.size()));
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  text.remove_prefix(end - text.begin());
  return error == std::errc() && value >= 0 ? std::optional(value) : std::nullopt;
}

/// Without what `strtod` ignores after a number, such as a comma. If digits follow, as in `0,5`,
/// they stay and make it an error.
std::string_view without_tail(std::string_view word) {
  const std::size_t last = word.find_last_of("0123456789");
  return last == std::string_view::npos ? word : word.substr(0, last + 1);
}

/// NaN if it is no decimal, hexadecimal number or quotient that a double holds.
double double_of(std::string_view word) {
  if (const std::size_t slash = word.find('/'); slash != std::string_view::npos) {
    const std::string_view divisor = word.substr(slash + 1);
    return divisor.find('/') == std::string_view::npos
               ? double_of(word.substr(0, slash)) / double_of(divisor)
               : NAN;
  }
  return nearest_double(word).value_or(NAN);
}

Rational real_of(std::string_view word, const Location& where) {
  const bool is_hex = word.substr(0, 3).find_first_of("xX") != std::string_view::npos;
  return is_hex && std::isfinite(double_of(word)) ? exactly(double_of(word))
                                                  : parse_rational(without_tail(word), where);
}

}  // namespace

void GismoNumbers::note_once(const std::string& kind, pugi::xml_node node,
                             const std::string& rest) {
  if (std::ranges::count(noted_, kind) == 0) {
    noted_.push_back(kind);
    notes_.push_back(fmt::format("On line {}, {}", document_.where(node).line, rest));
  }
}

std::vector<std::string_view> GismoNumbers::words(pugi::xml_node node, Index least) {
  std::vector<std::string_view> first = words_of(node, Extent::kUpToAComment);
  if (node.first_child() == node.last_child()) {
    return first;
  }
  const std::vector<std::string_view> all = words_of(node, Extent::kWhole);
  const bool is_enough = count(first) >= least;
  if (all.size() > first.size()) {
    note_once(
        node.name(), node,
        fmt::format("a comment stands within <{}>, and G+Smo reads only the {} numbers before it. "
                    "{}. Move the comment out.",
                    node.name(), first.size(),
                    is_enough ? "Those were taken" : "They are too few, so all were taken"));
  }
  return is_enough ? first : all;
}

int GismoNumbers::integer(pugi::xml_node node, const char* attribute) {
  const std::string_view text = node.attribute(attribute).value();
  std::string_view rest = text;
  const std::optional<std::int64_t> value = take_whole_number(rest);
  if (!value || *value > INT32_MAX) {
    document_.fail(node,
                   text.empty()
                       ? fmt::format("the attribute '{}' is missing", attribute)
                       : fmt::format("{}=\"{}\" is not allowed", attribute, text.substr(0, 40)),
                   fmt::format("give {}=\"n\" with a whole number n, at least 0", attribute));
  }
  if (rest.find_first_not_of(".0 \t\n") != std::string_view::npos) {
    note_once(attribute, node,
              fmt::format("{}=\"{}\" was read as {}, as G+Smo reads it. Write a whole number.",
                          attribute, text.substr(0, 40), *value));
  }
  return static_cast<int>(*value);
}

std::vector<std::int64_t> GismoNumbers::indices(pugi::xml_node node, Index wanted) {
  const std::vector<std::string_view> all = words(node, wanted);
  std::vector<std::int64_t> values;
  for (const std::string_view word : std::span(all).first(std::min(count(all), wanted))) {
    std::string_view rest = word;
    const std::optional<std::int64_t> value = take_whole_number(rest);
    // Anything after one makes G+Smo fail on those that follow.
    if (!value || (!rest.empty() && count(values) + 1 < wanted)) {
      document_.fail(node, fmt::format("'{}' is no index", word.substr(0, 40)),
                     "give whole numbers, at least 0, with blanks between them");
    }
    values.push_back(*value);
    if (count(values) == wanted && (count(all) > wanted || !rest.empty())) {
      note_once("surplus", node,
                fmt::format("<{0}> holds more than {1} whole numbers. As in G+Smo, the rest was "
                            "dropped; give each {0} an element of its own.",
                            node.name(), wanted));
    }
  }
  return values;
}

GismoKnots GismoNumbers::knot_vector(pugi::xml_node node) {
  GismoKnots result{.degree = integer(node, "degree"), .knots = {}, .where = document_.where(node)};
  limits::kDegree.enforce(result.degree, result.where);
  if (const std::string_view mode = node.attribute("mode").value(); mode == "uniform") {
    const int spans = integer(node, "csize") - result.degree;
    if (spans < 1) {
      document_.fail(node, "'csize' leaves no span", "make it larger than the degree");
    }
    result.knots = uniform_knots({0, 1}, spans, result.degree, 1, result.where);
  } else if (const std::string format = format_of(node); format != "ascii") {
    result.knots = read_binary(document_, node, format);
    result.digits = format == "b64float32" ? 7 : 16;
  } else {
    for (const std::string_view word : words(node, (2 * result.degree) + 2)) {
      result.knots.push_back(real_of(word, result.where));
      result.doubles.push_back(double_of(word));
      result.digits = std::max(result.digits, significant_digits(without_tail(word)).value_or(0));
    }
  }
  return result;
}

std::vector<Rational> GismoNumbers::reals(pugi::xml_node node) {
  if (const std::string format = format_of(node); format != "ascii") {
    return read_binary(document_, node, format);
  }
  const Location where = document_.where(node);
  std::vector<Rational> values;
  for (const std::string_view word : words(node, 0)) {
    values.push_back(real_of(word, where));
  }
  return values;
}

std::vector<double> GismoNumbers::approximations(pugi::xml_node node) {
  std::vector<double> values;
  if (format_of(node) == "ascii") {
    std::ranges::transform(words(node, 0), std::back_inserter(values), double_of);
  } else {
    std::ranges::transform(reals(node), std::back_inserter(values), &Rational::approximation);
  }
  return values;
}

int GismoNumbers::digits(pugi::xml_node node) {
  int most = 0;
  for (const std::string_view word : words(node, 0)) {
    most = std::max(most, word.find('.') == std::string_view::npos
                              ? 0
                              : significant_digits(without_tail(word)).value_or(0));
  }
  return most;
}

std::int64_t GismoNumbers::count_reals(pugi::xml_node node) {
  return format_of(node) == "ascii" ? std::ssize(words(node, 0)) : std::ssize(reals(node));
}

}  // namespace splinecert
