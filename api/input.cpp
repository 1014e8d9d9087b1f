#include <fmt/core.h>

#include "api/documents.hpp"
#include "api/states.hpp"
#include "constructions/table.hpp"
#include "formats/json/json_input.hpp"
#include "formats/knot_notes.hpp"

namespace splinecert::api {
namespace {

InputFile file_in_memory(const Control& control, const std::function<Json()>& document) {
  return controlled({}, control, [&] {
    InputFile file;
    InputObject& object = file.objects.emplace_back(read_json_input(document(), {}));
    note_knot_vectors(object.description, object.notes);
    return file;
  });
}

InputFile file_on_disk(const Source& source, const Control& control) {
  return controlled(source.origin(), control, [&] {
    const Activity activity("reading");
    return read_input_file(source.origin().file, source.reading());
  });
}

std::shared_ptr<const Source> with_texts(Source source, InputFile& file) {
  source.take_texts_of(file);
  return std::make_shared<const Source>(std::move(source));
}

}  // namespace

Input Input::State::object_of(const std::shared_ptr<const Source>& source, InputFile& file,
                              Index object) {
  InputObject& own = file.objects[object];
  return input_of({source->origin(),
                   {source->origin().name(), object, count(file.objects), own.title, own.notes},
                   std::move(own.description),
                   source,
                   object});
}

std::vector<Input> Input::State::objects_of(Source source, InputFile file) {
  const std::shared_ptr<const Source> shared = with_texts(std::move(source), file);
  std::vector<Input> inputs;
  inputs.reserve(file.objects.size());
  while (inputs.size() < file.objects.size()) {
    inputs.push_back(object_of(shared, file, count(inputs)));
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
  return State::objects_of(
      {}, file_in_memory(control, [&] { return document_of(description, restriction); }))[0];
}

std::vector<Input> Input::from_file(const std::filesystem::path& file, const ReadOptions& options) {
  const Source source({file}, options);
  return State::objects_of(source, file_on_disk(source, options.control));
}

std::vector<Input> Input::from_text(std::string_view text, const ReadOptions& options) {
  const Source source({}, options);
  return State::objects_of(source, controlled({}, options.control, [&] {
                             const Activity activity("reading");
                             return read_input(std::string(text), source.reading());
                           }));
}

Input Input::one_from_file(const std::filesystem::path& file, std::optional<std::size_t> object,
                           const ReadOptions& options) {
  const Source source({file}, options);
  InputFile read = file_on_disk(source, options.control);
  const auto number = static_cast<Index>(std::min<std::size_t>(object.value_or(0), INT32_MAX));
  with_public_errors({file}, [&] {
    require_object(read, number);
    if (!object && !take_main_object(read.objects, "This call")) {
      throw InputError({.cause = fmt::format("this file holds {} objects", read.objects.size()),
                        .remedy = "choose one with 'object', or read them all and take each"});
    }
  });
  return State::object_of(with_texts(source, read), read, number);
}

std::string Input::title() const { return state_->subject.title; }

std::vector<std::string> Input::constructions() const {
  return controlled(state_->origin, {}, [&] { return constructions_for(state_->description); });
}

}  // namespace splinecert::api
