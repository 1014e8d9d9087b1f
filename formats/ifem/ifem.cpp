#include "formats/ifem/ifem.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>

#include "base/suggestion.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

std::optional<std::int64_t> number_in(std::string_view name) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(name.begin(), name.end(), value);
  return error == std::errc() && end == name.end() ? std::optional(value) : std::nullopt;
}

/// Its order is that of the objects.
struct PatchName {
  std::int64_t level;
  std::string stem;  ///< Of the basis's name, before a number at its end.
  std::int64_t number;
  std::string basis;
  std::int64_t patch;

  friend auto operator<=>(const PatchName&, const PatchName&) = default;  // NOLINT(*-use-nullptr)
};

/// From `level/name/basis/patch`, or `level/basis/name/patch` as until 2018.
std::optional<PatchName> patch_named(std::string_view path) {
  const std::size_t first = path.find('/');
  const std::size_t last = path.rfind('/');
  const std::optional<std::int64_t> level = number_in(path.substr(0, first));
  const std::optional<std::int64_t> patch = number_in(path.substr(last + 1));
  if (first == last || !level || !patch) {
    return std::nullopt;
  }
  std::string_view basis = path.substr(first + 1, last - first - 1);
  constexpr std::size_t kMark = std::string_view("/basis").size();
  if (basis.ends_with("/basis") && !basis.ends_with("/fields/basis")) {
    basis.remove_suffix(kMark);
  } else if (basis.starts_with("basis/")) {
    basis.remove_prefix(kMark);
  } else {
    return std::nullopt;
  }
  const std::size_t digits = basis.find_last_not_of("0123456789") + 1;
  return PatchName{*level, std::string(basis.substr(0, digits)),
                   number_in(basis.substr(digits)).value_or(0), std::string(basis), *patch};
}

InputObject read_stored_patch(const Hdf5Text& stored, ReadOptions options) {
  const auto placed = [&](Diagnostic diagnostic) {
    std::string& path = diagnostic.where.path;
    path = "/" + stored.path + (path.empty() ? "" : ": " + path);
    return diagnostic;
  };
  try {
    options.is_from_ifem = true;
    std::vector<InputObject> objects = read_objects(stored.text, options);
    if (objects.size() > 1) {
      throw InputError({.cause = "this dataset holds more than one patch",
                        .remedy = "give the file as IFEM wrote it"});
    }
    return std::move(objects.front());
  } catch (const InputError& error) {
    throw InputError(placed(error.diagnostic()));
  }
}

}  // namespace

InputFile read_ifem(const BinarySource& source, ReadOptions options) {
  std::map<PatchName, Hdf5Text> patches;
  std::vector<std::string> empty;
  for (Hdf5Text& stored : read_hdf5_texts(
           source, [](std::string_view path) { return patch_named(path).has_value(); })) {
    stored.text.erase(stored.text.find_last_not_of('\0') + 1);
    if (stored.text.empty()) {
      empty.push_back(stored.path);
    } else if (std::optional<PatchName> name = patch_named(stored.path)) {
      patches.emplace(std::move(*name), std::move(stored));
    }
  }
  if (patches.empty()) {
    throw InputError(
        {.cause = "this HDF5 file holds no basis, as IFEM writes them under /0/NAME/basis/1",
         .remedy = "give the results of an IFEM solver"});
  }
  std::map<std::pair<std::int64_t, std::string>, Index> patches_of;
  for (const auto& [name, stored] : patches) {
    ++patches_of[{name.level, name.basis}];
  }
  InputFile file{.texts = {}, .objects = {}, .is_container = true};
  for (auto& [name, stored] : patches) {
    InputObject& object = file.objects.emplace_back(read_stored_patch(stored, options));
    object.title =
        fmt::format("level {}, basis {}, patch {}", name.level, valid_utf8(name.basis), name.patch);
    if (const Index all = patches_of.at({name.level, name.basis}); all > 1) {
      object.notes.push_back(
          fmt::format("This basis has {} patches. Their interfaces were not examined, as the file "
                      "does not hold them. For that, check an .xinp whose <patchfile> is a mesh "
                      "that <store_mesh> wrote.",
                      all));
    }
    if (!empty.empty()) {
      object.notes.push_back(
          fmt::format("The patch /{}{} is empty, and was not examined. Have the solver write it.",
                      valid_utf8(empty.front()), and_more(count(empty) - 1)));
    }
    file.texts.push_back(std::move(stored.text));
  }
  return file;
}

}  // namespace splinecert
