// How each property is decided, in the file of its name. analysis/properties.cpp has their table.
#pragma once

#include "checker/groundwork.hpp"

namespace splinecert {

/// Whether each function lies in the mesh's space.
[[nodiscard]] Verdict containment_in_space(const Groundwork& known);

/// Whether the span is that space.
[[nodiscard]] Verdict completeness(const Groundwork& known);

/// The part of that work which does not wait for the rank.
void prepare_completeness(const Groundwork& known);

/// Whether on each cell the functions that do not vanish there are independent.
[[nodiscard]] Verdict local_independence(const Groundwork& known);

/// A point at which the sum of these terms is not 1; nothing if it is 1 on the whole domain.
[[nodiscard]] std::optional<witness::WrongSum> wrong_sum(const Groundwork& known, Terms terms);

/// Whether the functions add up to 1.
[[nodiscard]] Verdict partition_of_unity(const Groundwork& known);

/// Weights with sum 1, in which one function of each relation keeps the weight given.
[[nodiscard]] std::optional<std::vector<Rational>> exact_weights(const Groundwork& known,
                                                                 std::vector<Rational> weights);

/// Whether exact weights that make the B-splines add up to 1 lie within rounding of the stored
/// ones.
[[nodiscard]] Verdict rounded_partition_of_unity(const Groundwork& known,
                                                 const RoundedWeights& weights);

/// Whether no function is negative anywhere in the domain. Weights of one sign settle it at once.
[[nodiscard]] Verdict nonnegativity(const Groundwork& known);

/// Whether any combination of the functions has, on each cell, the same coefficients for their
/// mothers of that cell's level (Zore and Jüttler 2014, Theorem 10). The system has origins.
///
/// It does exactly if on each cell each function, less its mother if that is of the cell's level,
/// is a combination of the level's other generators there.
[[nodiscard]] Verdict preservation_of_coefficients(const Groundwork& known);

/// Whether every function of `other` lies in the span of the system's, on the system's domain.
///
/// Throws InputError unless both have the same bounds, and both or neither live on triangles.
[[nodiscard]] Verdict containment(const System& system, const System& other, Primes primes);

/// What that verdict leaves out: parts of a domain that only one has, and NURBS weights.
/// The other's own notes come first.
[[nodiscard]] std::vector<std::string> notes_on_containment(const System& system,
                                                            const System& other);

/// Whether the matrix of the functions' values at their Greville points is regular.
///
/// The point of a B-spline is the mean of its inner knots, or for degree 0 of its two. A function
/// that is made from a mother has her point. At a jump the value is that from above, and from below
/// at the upper end of the domain.
[[nodiscard]] Verdict interpolation(const Groundwork& known);

// These two are in checker/joined/. The mesh must have seams.

/// Whether on each interface the nonzero traces of one side are those of the other, each once.
[[nodiscard]] Verdict conformity(const Groundwork& known);

/// Whether the functions that clamping drops are independent on the union of the clamped sides.
[[nodiscard]] Verdict independence_of_traces(const Groundwork& known);

}  // namespace splinecert
