// What the public classes hold.
#pragma once

#include <set>

#include "analysis/report.hpp"
#include "api/source.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert::api {

struct Input::State {
  Origin origin;
  Subject subject;
  Description description;
  std::shared_ptr<const Source> source;
  Index object;  ///< Of the source. The description is that one's, or is refined from it.

  [[nodiscard]] static Input input_of(State state) {
    return Input(std::make_shared<const State>(std::move(state)));
  }
  [[nodiscard]] static Input object_of(const std::shared_ptr<const Source>& source, InputFile& file,
                                       Index object);
  [[nodiscard]] static std::vector<Input> objects_of(Source source, InputFile file);

  /// The places in its parts are still those of the start's file.
  [[nodiscard]] Input refined_to(Description finer) const {
    return input_of({origin, {"refined mesh"}, std::move(finer), source, object});
  }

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
