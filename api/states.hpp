// What the public classes hold.
#pragma once

#include <set>

#include "analysis/report.hpp"
#include "api/calls.hpp"
#include "formats/input.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert::api {

struct Input::State {
  Origin origin;
  Subject subject;
  Description description;

  [[nodiscard]] static Input input_of(State state) {
    return Input(std::make_shared<const State>(std::move(state)));
  }
  [[nodiscard]] static Input object_of(const Origin& origin, InputFile& file, Index object);
  [[nodiscard]] static std::vector<Input> objects_of(const Origin& origin, InputFile file);

  /// `contained` gives the functions for `contains`, if that is asked.
  [[nodiscard]] Report check(const CheckOptions& options,
                             const std::function<System()>& contained = {}) const;
};

struct Report::State {
  Subject subject;
  splinecert::Report found;
  std::set<std::string> required;
};

}  // namespace splinecert::api
