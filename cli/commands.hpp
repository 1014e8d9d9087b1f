#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "checker/check.hpp"
#include "formats/input.hpp"
#include "formats/report_text.hpp"

namespace splinecert {

enum class ExitStatus : std::uint8_t {
  kHolds = 0,
  kFails = 1,
  kBadInput = 2,
  kUndecided = 3,  ///< Also: a limit was reached.
};

struct Console {
  std::ostream& out;
  std::ostream& err;
};

/// What every command that reads files is asked.
struct Request {
  std::vector<std::string> files;
  std::optional<Index> object;
  ReadOptions reading;
  bool json = false;
};

struct CheckRequest {
  std::optional<std::string> construction;
  CheckOptions options;
  Detail detail = Detail::kShort;
};

// Each goes on after a bad file or object. Of several outcomes, bad input outranks a failure, and a
// failure outranks an undecided property.
[[nodiscard]] ExitStatus run_check(const Request& request, const CheckRequest& check,
                                   Console console);
[[nodiscard]] ExitStatus run_dimension(const Request& request, Console console);

}  // namespace splinecert
