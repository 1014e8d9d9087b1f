#include "formats/input.hpp"

#include <fmt/core.h>

#include "analysis/examine.hpp"
#include "api/descriptions.hpp"
#include "api/errors.hpp"
#include "api/report.hpp"
#include "formats/knot_notes.hpp"

namespace splinecert::api {
namespace {

ExamineOptions examine_options(const CheckOptions& options) {
  constexpr int kMostThreads = 1024;
  if (options.threads < 1 || options.threads > kMostThreads) {
    throw Error(Error::Kind::kBadInput, {.path = "threads"},
                fmt::format("{} is not allowed here", options.threads),
                fmt::format("give a number from 1 to {}", kMostThreads));
  }
  ExamineOptions result;
  for (const std::string& name : options.only) {
    require_verdict_name(name, "only");
    result.questions.only.insert(name);
  }
  if (!options.construction.empty()) {
    result.construction = options.construction;
  }
  result.analysis.method =
      options.method == Method::kAuto ? splinecert::Method::kAuto : splinecert::Method::kRank;
  return result;
}

splinecert::ReadOptions reading_of(const ReadOptions& options) {
  return {
      .snap = options.snap, .glue = options.glue, .trim = options.trim, .vanish = options.vanish};
}

}  // namespace

struct Input::State {
  Origin origin;
  Subject subject;
  Description description;

  static std::vector<Input> read(const Origin& origin, const std::function<InputFile()>& file) {
    std::vector<InputObject> objects;
    with_public_errors(origin, [&] { objects = file().objects; });
    std::vector<Input> inputs;
    inputs.reserve(objects.size());
    for (InputObject& object : objects) {
      const Subject about{origin.name(), count(inputs), count(objects), object.title, object.notes};
      inputs.push_back(Input(
          std::make_shared<const State>(State{origin, about, std::move(object.description)})));
    }
    return inputs;
  }

  template <class Parts>
  static Input built(const Parts& parts) {
    return read({},
                [&] {
                  InputFile file;
                  InputObject& object =
                      file.objects.emplace_back(InputObject{description_of(parts)});
                  note_knot_vectors(object.description, object.notes);
                  return file;
                })
        .front();
  }
};

Input::Input(std::shared_ptr<const State> state) : state_(std::move(state)) {}
Input::Input(const LrMesh& mesh) : Input(State::built(mesh)) {}
Input::Input(const Hierarchy& hierarchy) : Input(State::built(hierarchy)) {}
Input::Input(const BSplineList& list) : Input(State::built(list)) {}

std::vector<Input> Input::from_file(const std::filesystem::path& file, const ReadOptions& options) {
  return State::read({.file = file}, [&] { return read_input_file(file, reading_of(options)); });
}

std::vector<Input> Input::from_text(std::string_view text, const ReadOptions& options) {
  return State::read({}, [&] { return read_input(std::string(text), reading_of(options)); });
}

std::string Input::title() const { return state_->subject.title; }

Report Input::check(const CheckOptions& options) const {
  const ExamineOptions asked = examine_options(options);
  const auto result = std::make_shared<Report::State>();
  result->subject = state_->subject;
  with_public_errors(state_->origin, [&] {
    run_in({.threads = options.threads},
           [&] { result->found = examine(state_->description, asked).report; });
  });
  return Report(result);
}

}  // namespace splinecert::api
