#pragma once

#include "fitting/point_list.hpp"
#include "refinement/rule.hpp"

namespace splinecert {

/// Chooses where a patch gets knots by fitting the data around it with tensor-product splines: in
/// its own space, and refined in each direction in turn. The direction that lowers the squared
/// error on the patch most is taken. Where several may be, so is each that does at least half as
/// much.
///
/// The data must outlive the choice.
[[nodiscard]] DirectionChoice by_local_fits(const Data& data);

}  // namespace splinecert
