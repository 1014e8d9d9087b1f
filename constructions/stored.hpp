#pragma once

#include "constructions/description.hpp"

namespace splinecert {

/// What the functions of a hierarchy of one level are called.
[[nodiscard]] std::string tensor_product_noun(int directions);

/// Nothing if this kind of input has no such data.
[[nodiscard]] const StoredByFunction* stored_in(const Description& description);

/// Whether the construction gives the functions for which the file has stored them.
[[nodiscard]] bool has_own_functions(const Description& description, std::string_view construction);

/// Makes the functions the file's own: with its zero functions, and rational if it has weights.
/// Notes what does not fit them. Throws VanishingDenominator, or LimitError if that is not settled.
void apply_stored(const StoredByFunction& stored, SystemDraft& system);

/// For work that changes the functions. Notes what is lost, and refuses a SolverDescription.
[[nodiscard]] Description without_stored(Description description, std::vector<std::string>& notes);

}  // namespace splinecert
