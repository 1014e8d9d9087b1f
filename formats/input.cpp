#include "formats/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "base/names.hpp"
#include "base/suggestion.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/gismo/gismo.hpp"
#include "formats/gotools/gotools.hpp"
#include "formats/ifem/ifem.hpp"
#include "formats/ifem/xinp.hpp"
#include "formats/json/json_input.hpp"
#include "formats/knot_notes.hpp"
#include "formats/lrsplines/lrsplines.hpp"
#include "formats/solver_flags.hpp"
#include "formats/text/scanner.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

// The first that recognises a text reads it.
constexpr std::array kFormats{
    Format{.name = "splinecert's JSON",
           .endings = {".json"},
           .recognises = [](std::string_view,
                            std::string_view start) { return start.find_first_of("{[/") == 0; },
           .read =
               [](std::string_view text, ReadOptions options) {
                 return std::vector{read_json_input(parse_json(text), options)};
               }},
    Format{.name = "an LRsplines .lr",
           .endings = {".lr"},
           .recognises =
               [](std::string_view text, std::string_view start) {
                 return significant_digits(start) && is_lrsplines(text);
               },
           .read = read_lrsplines},
    Format{
        .name = "a GoTools .g2",
        .endings = {".g2"},
        .recognises = [](std::string_view,
                         std::string_view start) { return significant_digits(start).has_value(); },
        .read = read_gotools},
    Format{.name = "IFEM's .xinp",
           .endings = {".xinp"},
           .recognises =
               [](std::string_view text, std::string_view start) {
                 return start.starts_with('<') && is_xinp(text);
               },
           .read = read_xinp},
    Format{.name = "G+Smo XML",
           .endings = {".xml"},
           .recognises = [](std::string_view,
                            std::string_view start) { return start.starts_with('<'); },
           .read = read_gismo},
    Format{.name = "IFEM's HDF5",
           .endings = {".hdf5", ".h5"},
           .first_bytes = "\x89HDF\r\n\x1a\n",
           .read_binary = read_ifem},
};

const Format* binary_format_of(std::string_view bytes) {
  const auto* found = std::ranges::find_if(kFormats, [&](const Format& format) {
    return format.read_binary != nullptr && bytes.starts_with(format.first_bytes);
  });
  return found == kFormats.end() ? nullptr : found;
}

/// Empty for a pipe, which cannot be looked into.
std::string start_of_file(const std::string& path) {
  std::string start(16, '\0');
  std::error_code unknown;
  const bool is_read = path != "-" && std::filesystem::is_regular_file(path, unknown) &&
                       std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return is_read ? start : "";
}

}  // namespace

std::span<const Format> all_formats() { return kFormats; }

std::string format_names() { return in_a_row(names_in(kFormats), "or"); }

const Format& format_of_text(std::string_view text) {
  const std::string remedy = "give " + format_names();
  const Scanner scanner(text, remedy);
  const std::string_view start =
      scanner.peek_word().empty() ? text.substr(scanner.offset(), 1) : scanner.peek_word();
  const auto* format = std::ranges::find_if(kFormats, [&](const Format& own) {
    return own.recognises != nullptr && own.recognises(text, start);
  });
  if (format == kFormats.end()) {
    throw InputError({.where = scanner.location(),
                      .cause = scanner.at_end() ? "the file holds no data"
                                                : "this is no format that can be read",
                      .remedy = remedy});
  }
  return *format;
}

std::vector<InputObject> read_objects(std::string_view text, ReadOptions options) {
  std::vector<InputObject> objects = format_of_text(text).read(text, options);
  for (InputObject& object : objects) {
    note_knot_vectors(object.description, object.notes);
    apply_solver_flags(options, object);
  }
  return objects;
}

InputFile read_input(std::string bytes, ReadOptions options) {
  bytes = unpacked(std::move(bytes));
  if (const Format* format = binary_format_of(bytes)) {
    return format->read_binary({.image = bytes}, options);
  }
  InputFile file;
  file.objects = read_objects(file.texts.emplace_back(decode_text(std::move(bytes))), options);
  return file;
}

InputFile read_input_file(const std::string& path, ReadOptions options) {
  options.path = path;
  // A solver's results are mostly fields, which need not be read.
  const Format* format = binary_format_of(start_of_file(path));
  return format != nullptr ? format->read_binary({.path = path}, options)
                           : read_input(read_bytes(path), options);
}

std::vector<InputObject> in_file_order(std::vector<InputObject> refined,
                                       std::vector<InputObject> tensor, const Notes& on_file) {
  const bool has_refined = !refined.empty();
  for (InputObject& object : tensor) {
    object.is_extra = has_refined;
    refined.push_back(std::move(object));
  }
  for (InputObject& object : refined) {
    object.notes.insert(object.notes.end(), on_file.begin(), on_file.end());
  }
  return refined;
}

void keep_coordinate(std::string_view word, const ReadOptions& options, StoredByFunction& stored) {
  if (options.glue) {
    stored.coordinates.push_back(nearest_double(word).value_or(0));
  }
  if (std::optional<ControlPoints>& points = stored.geometry) {
    points->are_numbers = points->are_numbers && significant_digits(word);
    points->weighted.push_back(points->are_numbers ? parse_rational(word) : 0);
  }
}

void weigh_last_point(const Rational& factor, StoredByFunction& stored) {
  if (std::optional<ControlPoints>& points = stored.geometry) {
    for (Rational& coordinate : std::span(points->weighted).last(points->dimension)) {
      coordinate *= factor;
    }
  }
}

void require_object(const InputFile& file, Index object) {
  if (object < 0 || object >= count(file.objects)) {
    throw InputError({.cause = fmt::format("there is no object {}", object),
                      .remedy = fmt::format("choose one from 0 to {}", file.objects.size() - 1)});
  }
}

bool take_main_object(std::vector<InputObject>& objects, const std::string& flag) {
  if (objects.size() > 1 && objects[1].is_extra) {
    objects.front().notes.push_back(fmt::format(
        "{} takes one object, so the file's tensor-product patches, {} in all, were not examined. "
        "'splinecert check FILE' examines each.",
        flag, objects.size() - 1));
  }
  return objects.size() == 1 || objects[1].is_extra;
}

}  // namespace splinecert
