#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "exact/error.hpp"

namespace splinecert {

/// A decimal with a point and without a plus sign in front, and where it stood.
struct TableNumber {
  std::string digits;
  Location where;
};

/// Visits the rows of a decoded table of numbers, as a spreadsheet or a script saves it.
///
/// The first row with at least `least` numbers sets their count and the separator: semicolons, tabs
/// or blanks, with which commas are decimal; or else commas. Lines of text before it are a title or
/// a header. Empty rows are passed over, and those that begin with # or %, and the row names under
/// an empty first heading. Throws InputError for any other row, or if there is none.
void read_number_table(std::string_view text, int least,
                       const std::function<void(std::span<const TableNumber>)>& visit);

}  // namespace splinecert
