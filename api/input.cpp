#include <fmt/core.h>

#include "api/documents.hpp"
#include "api/states.hpp"
#include "constructions/table.hpp"
#include "formats/json/json_input.hpp"
#include "formats/knot_notes.hpp"

namespace splinecert::api {
namespace {

splinecert::ReadOptions reading_of(const ReadOptions& options) {
  return {
      .snap = options.snap, .glue = options.glue, .trim = options.trim, .vanish = options.vanish};
}

InputFile file_in_memory(const Control& control, const std::function<Json()>& document) {
  return controlled({}, control, [&] {
    InputFile file;
    InputObject& object = file.objects.emplace_back(read_json_input(document(), {}));
    note_knot_vectors(object.description, object.notes);
    return file;
  });
}

InputFile file_on_disk(const std::filesystem::path& file, const ReadOptions& options) {
  return controlled({file}, options.control, [&] {
    const Activity activity("reading");
    return read_input_file(file, reading_of(options));
  });
}

}  // namespace

Input Input::State::object_of(const Origin& origin, InputFile& file, Index object) {
  InputObject& own = file.objects[object];
  return input_of({origin,
                   {origin.name(), object, count(file.objects), own.title, own.notes},
                   std::move(own.description)});
}

std::vector<Input> Input::State::objects_of(const Origin& origin, InputFile file) {
  std::vector<Input> inputs;
  inputs.reserve(file.objects.size());
  while (inputs.size() < file.objects.size()) {
    inputs.push_back(object_of(origin, file, count(inputs)));
  }
  return inputs;
}

Input::Input(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Input::Input(const LrMesh& mesh)
    : Input(State::objects_of({}, file_in_memory({}, [&] { return document_of(mesh); }))[0]) {}

Input::Input(const Hierarchy& hierarchy)
    : Input(State::objects_of({}, file_in_memory({}, [&] { return document_of(hierarchy); }))[0]) {}

Input::Input(const BSplineList& list)
    : Input(State::objects_of({}, file_in_memory({}, [&] { return document_of(list); }))[0]) {}

Input Input::from(const exact::Description& description, const exact::Restriction& restriction,
                  const Control& control) {
  InputFile file = file_in_memory(control, [&] { return document_of(description, restriction); });
  return State::object_of({}, file, 0);
}

std::vector<Input> Input::from_file(const std::filesystem::path& file, const ReadOptions& options) {
  return State::objects_of({file}, file_on_disk(file, options));
}

std::vector<Input> Input::from_text(std::string_view text, const ReadOptions& options) {
  return State::objects_of({}, controlled({}, options.control, [&] {
                             const Activity activity("reading");
                             return read_input(std::string(text), reading_of(options));
                           }));
}

Input Input::one_from_file(const std::filesystem::path& file, std::optional<std::size_t> object,
                           const ReadOptions& options) {
  InputFile read = file_on_disk(file, options);
  const auto number = static_cast<Index>(std::min<std::size_t>(object.value_or(0), INT32_MAX));
  with_public_errors({file}, [&] {
    require_object(read, number);
    if (!object && !take_main_object(read.objects, "This call")) {
      throw InputError({.cause = fmt::format("this file holds {} objects", read.objects.size()),
                        .remedy = "choose one with 'object', or read them all and take each"});
    }
  });
  return State::object_of({file}, read, number);
}

std::string Input::title() const { return state_->subject.title; }

std::vector<std::string> Input::constructions() const {
  return controlled(state_->origin, {}, [&] { return constructions_for(state_->description); });
}

}  // namespace splinecert::api
