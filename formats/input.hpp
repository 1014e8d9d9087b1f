#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "constructions/description.hpp"

namespace splinecert {

/// Sentences on what was changed, dropped or not examined, each with its remedy.
using Notes = std::vector<std::string>;

/// Among the belongings of a patch. It is void once the patch has other functions.
inline constexpr const char* kMappingMatrix = "mapping matrix";

struct ReadOptions {
  /// Takes for each rounded knot the simplest fraction that it could stand for.
  bool snap = false;

  /// IFEM keeps a NURBS weight as the fourth coordinate of an LR B-spline's control point.
  bool is_from_ifem = false;
  /// Reads the patches of a G+Smo file as one object. Readers then keep their control points.
  bool glue = false;
  // These two are as the flags take them, and empty if they are not given.
  std::string_view trim{};
  std::string_view vanish{};
  std::string_view path{};      ///< Of the file, for those that it names.
  bool keeps_geometry = false;  ///< The control points are read exactly, to be written again.
};

/// A file, or else the bytes of one.
struct BinarySource {
  std::string path{};
  std::string_view image{};
};

/// One thing to check: a JSON file, an LR patch, or a basis.
struct InputObject {
  Description description;
  std::string title{};
  Notes notes{};

  /// A tensor-product patch beside refined ones. Those come first, and are the file's main objects.
  bool is_extra = false;
};

struct InputFile {
  std::vector<std::string> texts;  ///< One for the whole file, or one for each object.
  std::vector<InputObject> objects;
  bool is_container = false;  ///< Of texts, as IFEM's results are.

  [[nodiscard]] const std::string& text_of(Index object) const {
    return texts[texts.size() == 1 ? 0 : object];
  }
};

/// A row of the table of formats.
struct Format {
  std::string_view name;
  std::array<std::string_view, 2> endings;  ///< Of its files' names, though the content decides.
  /// Given the decoded text, and its first word or sign.
  bool (*recognises)(std::string_view text, std::string_view start) = nullptr;
  std::vector<InputObject> (*read)(std::string_view text, ReadOptions) = nullptr;
  // In their place, if it is no text.
  std::string_view first_bytes{};
  InputFile (*read_binary)(const BinarySource&, ReadOptions) = nullptr;
};

[[nodiscard]] std::span<const Format> all_formats();

/// Their names, as in "a, b or c".
[[nodiscard]] std::string format_names();

/// Of a decoded text. Throws InputError if there is none.
[[nodiscard]] const Format& format_of_text(std::string_view text);

/// The objects of a decoded text, at least one, in order. The format is told from the content.
[[nodiscard]] std::vector<InputObject> read_objects(std::string_view text,
                                                    ReadOptions options = {});

/// Of bytes in any format and encoding.
[[nodiscard]] InputFile read_input(std::string bytes, ReadOptions options = {});

/// Of a file, or of standard input for `-`.
[[nodiscard]] InputFile read_input_file(const std::string& path, ReadOptions options = {});

/// The refined objects and then the tensor-product ones, each with the notes on the whole file.
[[nodiscard]] std::vector<InputObject> in_file_order(std::vector<InputObject> refined,
                                                     std::vector<InputObject> tensor,
                                                     const Notes& on_file);

/// Keeps the next coordinate of a control point, as far as the options ask for that.
void keep_coordinate(std::string_view word, const ReadOptions& options, StoredByFunction& stored);

/// Multiplies the last control point, if those are kept exactly.
void weigh_last_point(const Rational& factor, StoredByFunction& stored);

/// Throws InputError if there is none of that number.
void require_object(const InputFile& file, Index object);

/// Whether the first object is the only main one. It is then the one for a `flag` that takes one,
/// and gets a note that says so, if there are others.
[[nodiscard]] bool take_main_object(std::vector<InputObject>& objects, const std::string& flag);

}  // namespace splinecert
