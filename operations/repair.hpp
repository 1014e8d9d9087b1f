// A repair, and the files that hold its result. Each is read back and checked before it is given
// out.
#pragma once

#include "analysis/repair.hpp"
#include "operations/rewrite.hpp"

namespace splinecert {

struct Repaired {
  Subject subject;  ///< With the notes on the functions, and on the files that were made.
  RepairScope scope;
  System system;
  Repair changes;
};

[[nodiscard]] Repaired repaired(Subject subject, const Description& description,
                                const std::optional<std::string>& construction, RepairScope scope);

/// Before the work, throws InputError unless the output can hold the result.
void require_room_for_repair(const Original& original, const Description& description,
                             const std::optional<std::string>& construction, RepairScope scope,
                             const Rewriter& output);

/// In JSON, an input of the kind `functions` or `multipatch`. In another program's format, the
/// patch without the functions that were dropped.
[[nodiscard]] std::string file_of(Repaired& done, const Original& original,
                                  const Description& description, Rewriter& output);

}  // namespace splinecert
