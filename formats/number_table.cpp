#include "formats/number_table.hpp"

#include <fmt/core.h>

#include "exact/decimal.hpp"
#include "exact/lists.hpp"

namespace splinecert {
namespace {

constexpr std::string_view kPadding = " \t";
constexpr char kByBlanks = ' ';

using TableRow = std::vector<TableNumber>;

char separator_in(std::string_view line) {
  if (line.find(';') != std::string_view::npos) {
    return ';';
  }
  // A gap beside a comma is only padding.
  for (std::size_t gap = line.find_first_of(kPadding, line.find_first_not_of(kPadding));
       gap != std::string_view::npos;) {
    const std::size_t next = line.find_first_not_of(kPadding, gap);
    if (next != std::string_view::npos && line[gap - 1] != ',' && line[next] != ',') {
      return kByBlanks;
    }
    gap = line.find_first_of(kPadding, next);
  }
  return ',';
}

/// Without quotes and padding, and spelt as `from_chars` wants it.
std::string plain_spelling(std::string_view field) {
  std::string word(field.substr(std::min(field.find_first_not_of(" \t\""), field.size())));
  word.erase(word.find_last_not_of(" \t\"") + 1);
  std::string digits = word;
  if (digits.starts_with("\u2212")) {
    digits.replace(0, 3, "-");
  }
  std::ranges::replace(digits, ',', '.');
  std::ranges::replace_if(digits, [](char c) { return c == 'D' || c == 'd'; }, 'e');  // Fortran's.
  return significant_digits(digits) ? digits.substr(digits.starts_with('+') ? 1 : 0) : word;
}

/// Without the empty ones at the end.
TableRow fields_of(std::string_view line, std::size_t number, char separator) {
  TableRow fields;
  const bool is_gap = separator == kByBlanks;
  bool is_quoted = false;
  for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
    const char c = at < line.size() ? line[at] : '\n';
    is_quoted = is_quoted != (c == '"');
    if (c == '\n' || (!is_quoted && (c == separator || (is_gap && c == '\t')))) {
      if (!is_gap || at > start) {
        fields.push_back(
            {plain_spelling(line.substr(start, at - start)), Location(number, start + 1)});
      }
      start = at + 1;
    }
  }
  while (!fields.empty() && fields.back().digits.empty()) {
    fields.pop_back();
  }
  return fields;
}

bool is_number(const TableNumber& field) { return significant_digits(field.digits).has_value(); }

/// Or what programs write for a missing one.
bool is_number_or_gap(const TableNumber& field) {
  constexpr std::array<std::string_view, 12> kGaps{"",    "-",   "NA",  "N/A",  "n/a", "#N/A",
                                                   "NaN", "nan", "Inf", "-Inf", "inf", "-inf"};
  return is_number(field) || std::ranges::find(kGaps, field.digits) != kGaps.end();
}

void require_row(const TableRow& row, Index width, std::size_t line) {
  constexpr std::size_t kShown = 40;
  const std::string remedy = "mend the row, or begin it with # to leave it out";
  if (const auto bad = std::ranges::find_if_not(row, is_number); bad != row.end()) {
    throw InputError({.where = bad->where,
                      .cause = bad->digits.empty() ? "a number is missing here"
                                                   : fmt::format("'{}' is no number",
                                                                 bad->digits.substr(0, kShown)),
                      .remedy = remedy});
  }
  if (count(row) != width) {
    throw InputError({.where = Location(line, 0),
                      .cause = fmt::format("this row has {} number{}, where {} are needed",
                                           row.size(), row.size() == 1 ? "" : "s", width),
                      .remedy = remedy});
  }
}

}  // namespace

void read_number_table(std::string_view text, int least,
                       const std::function<void(std::span<const TableNumber>)>& visit) {
  Index width = kNone;
  char separator = ',';
  bool has_row_names = false;
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    watch_the_time();
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    start += line.size() + 1;
    const std::size_t first = line.find_first_not_of(" \t,;\"");
    if (first == std::string_view::npos || line[first] == '#' || line[first] == '%') {
      continue;
    }
    separator = width == kNone ? separator_in(line) : separator;
    TableRow row = fields_of(line, number, separator);
    if (width == kNone) {
      // What is meant as a row must not be lost as a title.
      const bool begins_as_row =
          is_number(row.front()) &&
          (separator != kByBlanks || std::ranges::all_of(row, is_number_or_gap));
      if (2 * std::ranges::count_if(row, is_number) <= count(row) && !begins_as_row) {
        has_row_names = row.front().digits.empty() && count(row) > least;
        continue;
      }
      width = std::max(count(row) - (has_row_names ? 1 : 0), least);
    }
    row.erase(row.begin(), row.begin() + (has_row_names ? 1 : 0));
    require_row(row, width, number);
    visit(row);
  }
  if (width == kNone) {
    throw InputError({.cause = "the table has no row of numbers",
                      .remedy = fmt::format("give at least {} numbers on each line", least)});
  }
}

}  // namespace splinecert
