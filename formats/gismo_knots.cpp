#include "formats/gismo_knots.hpp"

#include <fmt/core.h>

#include <map>

#include "exact/decimal.hpp"
#include "formats/validation.hpp"

namespace splinecert {
namespace {

/// How G+Smo lays out one binary number, in little-endian order.
struct BinaryFormat {
  int bits;
  int exponent_bits;  ///< 0 for an integer.
  bool is_signed;
};

std::optional<std::vector<std::uint8_t>> from_base64(const std::vector<std::string>& words) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::vector<std::uint8_t> bytes;
  unsigned pending = 0;
  int bits = 0;
  for (const std::string& word : words) {
    for (const char c : std::string_view(word).substr(0, word.find_last_not_of('=') + 1)) {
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

RealKnots read_binary(const XmlDocument& document, pugi::xml_node node, const std::string& name) {
  const std::map<std::string, BinaryFormat> formats{
      {"b64float64", {64, 11, true}}, {"b64float32", {32, 8, true}}, {"b64int16", {16, 0, true}},
      {"b64int32", {32, 0, true}},    {"b64int64", {64, 0, true}},   {"b64uint16", {16, 0, false}},
      {"b64uint32", {32, 0, false}},  {"b64uint64", {64, 0, false}}};
  const auto format = formats.find(name);
  if (format == formats.end()) {
    document.fail(node, fmt::format("the format '{}' is unknown", name),
                  "write the knots as text, or as b64float64");
  }
  const std::size_t width = format->second.bits / 8;
  const std::optional<std::vector<std::uint8_t>> bytes = from_base64(XmlDocument::words(node));
  if (!bytes || bytes->size() % width != 0) {
    document.fail(node, fmt::format("the text is no list of numbers in {}", name),
                  "write the file again, or give the knots as text");
  }
  RealKnots knots;
  for (std::size_t at = 0; at < bytes->size(); at += width) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < width; ++i) {
      word |= std::uint64_t{(*bytes)[at + i]} << (8 * i);
    }
    const std::optional<Rational> value = value_of(word, format->second);
    if (!value) {
      document.fail(node, "a knot is infinite or not a number", "give finite knots");
    }
    knots.push_back(*value);
  }
  return knots;
}

}  // namespace

GismoKnots read_knot_vector(const XmlDocument& document, pugi::xml_node node) {
  GismoKnots result{
      .degree = document.integer(node, "degree"), .knots = {}, .where = document.where(node)};
  limits::kDegree.enforce(result.degree, result.where);
  std::string format = node.attribute("format").as_string("ascii");
  std::ranges::transform(format, format.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });

  if (const std::string_view mode = node.attribute("mode").value(); mode == "uniform") {
    const int spans = document.integer(node, "csize") - result.degree;
    if (spans < 1) {
      document.fail(node, "'csize' leaves no span", "make it larger than the degree");
    }
    result.knots = uniform_knots({0, 1}, spans, result.degree, 1, result.where);
  } else if (format != "ascii") {
    result.knots = read_binary(document, node, format);
    result.digits = format == "b64float32" ? 7 : 16;
  } else {
    for (const std::string& word : XmlDocument::words(node)) {
      result.knots.push_back(parse_rational(word, result.where));
      result.digits = std::max(result.digits, significant_digits(word).value_or(0));
    }
  }
  return result;
}

}  // namespace splinecert
