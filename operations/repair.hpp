// A repair, and the files that hold its result. Each is read back and checked before it is given
// out.
#pragma once

#include "analysis/repair.hpp"
#include "formats/input.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

struct Repaired {
  Subject subject;  ///< With the notes on the functions, and on the files that were made.
  RepairScope scope;
  System system;
  Repair changes;
};

[[nodiscard]] Repaired repaired(Subject subject, const Description& description,
                                const std::optional<std::string>& construction, RepairScope scope);

/// An input of the kind `functions` or `multipatch`.
[[nodiscard]] std::string json_file_of(Repaired& done, const Description& description);

/// The LRsplines file `text` without the functions that were dropped.
[[nodiscard]] std::string lrsplines_file_of(Repaired& done, const Description& description,
                                            std::string_view text, ReadOptions reading);

}  // namespace splinecert
