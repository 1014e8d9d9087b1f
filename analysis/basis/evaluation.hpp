#pragma once

#include "analysis/basis/explicit_basis.hpp"

namespace splinecert {

/// A row for each point, with a derivative of these orders of the functions that are not zero
/// there.
///
/// `Number` is Rational or double, and the coordinates go point by point. Where a value jumps, it
/// is taken from above if the domain goes on there. Throws InputError for a point outside the
/// domain.
template <class Number>
[[nodiscard]] Lists<Entry<Number>> values_at(const ExplicitBasis& basis,
                                             std::span<const Number> coordinates,
                                             const MultiIndex& orders, PatchNumber patch = 0);

}  // namespace splinecert
