// The formats that a mesh can be written in, and what each can hold.
#pragma once

#include "analysis/pruning.hpp"
#include "formats/input.hpp"
#include "formats/spelling.hpp"

namespace splinecert {

enum class OutputFormat : std::uint8_t { kJson, kLrsplines, kGotools, kGismo };

inline constexpr std::array<std::string_view, 4> kOutputEndings{".json", ".lr", ".g2", ".xml"};

[[nodiscard]] inline std::string_view ending_of(OutputFormat format) {
  return kOutputEndings.at(static_cast<std::size_t>(format));
}

/// By the ending, before any `.gz`. It is JSON unless that is another program's. Throws InputError
/// for one that can only be read.
[[nodiscard]] OutputFormat output_format_of(const std::string& path);

/// The content, as gzip if the name says so.
[[nodiscard]] std::string as_named(const std::string& path, std::string content);

/// Whether the format has LR B-splines, and no hierarchies.
[[nodiscard]] inline bool takes_lines(OutputFormat format) {
  return format == OutputFormat::kLrsplines || format == OutputFormat::kGotools;
}

/// A tensor product with open ends as an LR mesh. Anything else stays as it is.
[[nodiscard]] Description as_lr_if_tensor(Description patch);

/// The same functions, in the kind that the format of another program has for them, and without
/// what a file stores for each. Throws InputError, with the remedy, if it has none.
[[nodiscard]] Description in_kind_for(OutputFormat format, Description patch,
                                      const std::string& construction, bool is_rational);

/// Of a patch in that kind, with a geometry on its functions. Without a numerator, a format that
/// needs control points gets the identity map.
[[nodiscard]] PatchText patch_text(OutputFormat format, const Description& patch, Geometry geometry,
                                   const Provenance& source, const Pruning* pruning);

/// A patch's text, and the place of the old one.
struct PlacedText {
  std::string text;
  Provenance source;
};

/// The file that the patches come from, with these in their places.
[[nodiscard]] std::string spliced_file(OutputFormat format, std::string_view source,
                                       std::span<const PlacedText> patches, bool drops_matrix);

/// Of these patches alone.
[[nodiscard]] std::string fresh_file(OutputFormat format, std::span<const PlacedText> patches,
                                     const SolverDescription* glued);

}  // namespace splinecert
