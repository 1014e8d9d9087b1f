#include "formats/output.hpp"

#include <fmt/format.h>

#include "constructions/builder.hpp"
#include "constructions/lr/lr_bsplines.hpp"
#include "constructions/lr/lr_mesh.hpp"
#include "constructions/stored.hpp"
#include "formats/gismo/gismo_writer.hpp"
#include "formats/gotools/gotools_writer.hpp"
#include "formats/lrsplines/lrsplines_writer.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr std::string_view kGzipEnding = ".gz";

InputError cannot_hold(OutputFormat format, const std::string& what, std::string_view others) {
  return InputError(
      {.cause = fmt::format("a file of the type {} cannot hold {}", ending_of(format), what),
       .remedy = fmt::format("give the output a name that ends in {}", others)});
}

/// Nothing unless the functions are all B-splines of a full grid, with open ends.
std::optional<HierarchyDescription> as_tensor(const Description& patch) {
  const System system = build_system(patch);
  const std::optional<SystemDraft> built =
      system.mesh().smoothness.as_if<BoxMeshSmoothness>() != nullptr ? lr_bsplines_on(system.mesh())
                                                                     : std::nullopt;
  if (!built || !are_lr_bsplines(system, System(*built))) {
    return std::nullopt;
  }
  const TensorBasis basis = basis_of_whole_lines(system.mesh());
  HierarchyDescription tensor{.degree = degree_of(basis), .knots = {}};
  const MeshRectangles whole = tensor_rectangles(basis);
  const MeshRectangles& lines = system.mesh().smoothness.as<BoxMeshSmoothness>().rectangles;
  for (const SplineBasis& factor : basis) {
    tensor.knots.push_back(system.mesh().axes.value_of(count(tensor.knots), factor.knots));
  }
  return std::ranges::all_of(
             lines.boxes(), [&](const Box& box) { return whole.least(box) == lines.greatest(box); })
             ? std::optional(tensor)
             : std::nullopt;
}

void require_single_bsplines(OutputFormat format, const ListDescription& list) {
  const auto is_fit = [&](FunctionId function) {
    const Terms terms = list.functions[function];
    return terms.empty() || (terms.size() == 1 && list.mesh &&
                             list.bsplines.degree(terms.front().index) == list.mesh->degree);
  };
  if (!list.mesh || !std::holds_alternative<LinesDescription>(list.mesh->shape) ||
      list.functions.items().empty() ||
      !std::ranges::all_of(all_indices(list.functions.size()), is_fit)) {
    throw cannot_hold(format, "functions other than single B-splines on a mesh of lines", ".json");
  }
}

Description in_lr_kind(OutputFormat format, Description patch) {
  const int directions = directions_of_patch(patch);
  const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
  if (hierarchy != nullptr && !hierarchy->levels.empty()) {
    throw cannot_hold(format, "hierarchical B-splines", ".xml or .json");
  }
  if (format == OutputFormat::kGotools && directions == 1 && hierarchy == nullptr) {
    if (std::optional<HierarchyDescription> curve = as_tensor(patch)) {
      return std::move(*curve);
    }
  }
  if (format == OutputFormat::kGotools && directions <= 3 && hierarchy != nullptr) {
    return patch;
  }
  if (directions != 2 && directions != 3) {
    throw cannot_hold(format, fmt::format("such splines in {}", counted(directions, "directions")),
                      ".json");
  }
  patch = as_lr_if_tensor(std::move(patch));
  if (std::holds_alternative<HierarchyDescription>(patch)) {
    throw cannot_hold(format, "the domain of knots whose ends are not open", ".g2, .xml or .json");
  }
  if (const auto* list = std::get_if<ListDescription>(&patch)) {
    require_single_bsplines(format, *list);
  }
  return patch;
}

}  // namespace

OutputFormat output_format_of(const std::string& path) {
  std::string name = lower_case(path);
  name.resize(name.size() - (name.ends_with(kGzipEnding) ? kGzipEnding.size() : 0));
  for (std::size_t i = 0; i < kOutputEndings.size(); ++i) {
    if (name.ends_with(kOutputEndings.at(i))) {
      return static_cast<OutputFormat>(i);
    }
  }
  for (const Format& format : all_formats()) {
    if (std::ranges::any_of(format.endings, [&](std::string_view own) {
          return !own.empty() && name.ends_with(own);
        })) {
      throw InputError({.cause = fmt::format("{} can be read, but not written", format.name),
                        .remedy = "write the patches as .lr or .g2, and name that in <patchfile>"});
    }
  }
  return OutputFormat::kJson;
}

std::string as_named(const std::string& path, std::string content) {
  return lower_case(path).ends_with(kGzipEnding) ? gzipped(std::move(content)) : std::move(content);
}

Description as_lr_if_tensor(Description patch) {
  const auto* tensor = std::get_if<HierarchyDescription>(&patch);
  const auto is_open = [](const KnotValues& knots, int degree) {
    return count(knots) > degree && knots[degree] == knots.front() &&
           knots.end()[-1 - degree] == knots.back();
  };
  return tensor != nullptr && tensor->levels.empty() && tensor->periodic == 0 &&
                 std::ranges::equal(tensor->knots, tensor->degree, is_open)
             ? LrDescription{tensor->degree, tensor->knots}
             : std::move(patch);
}

Description in_kind_for(OutputFormat format, Description patch, const std::string& construction,
                        bool is_rational) {
  Notes ignored;
  patch = without_stored(std::move(patch), ignored);
  const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
  const auto* list = std::get_if<ListDescription>(&patch);
  if (hierarchy == nullptr && !std::holds_alternative<LrDescription>(patch) &&
      (list == nullptr || list->space)) {
    throw cannot_hold(format, "this kind of splines", ".json");
  }
  if (hierarchy != nullptr && hierarchy->periodic != 0) {
    throw cannot_hold(format, "periodic splines", ".json");
  }
  if (takes_lines(format)) {
    return in_lr_kind(format, std::move(patch));
  }
  if (hierarchy == nullptr) {
    std::optional<HierarchyDescription> tensor = as_tensor(patch);
    if (!tensor) {
      throw cannot_hold(format, "LR B-splines", ".lr, .g2 or .json");
    }
    return in_kind_for(format, std::move(*tensor), "thb", is_rational);
  }
  if (!hierarchy->levels.empty() && construction != "thb" &&
      (construction != "hb" || is_rational)) {
    throw cannot_hold(
        format, fmt::format("the {}construction {}", is_rational ? "rational " : "", construction),
        ".json, or give --construction thb");
  }
  require_gismo_levels(*hierarchy);
  return patch;
}

PatchText patch_text(OutputFormat format, const Description& patch, Geometry geometry,
                     const Provenance& source, const Pruning* pruning) {
  const auto* hierarchy = std::get_if<HierarchyDescription>(&patch);
  if (format == OutputFormat::kGismo) {
    return gismo_text(*hierarchy, geometry, source.has_levels);
  }
  if (geometry.system.functions().items().empty()) {
    throw cannot_hold(format, "a patch without functions", ".json");
  }
  if (geometry.numerator.empty()) {
    geometry.numerator = identity_map(geometry.system);
  }
  if (hierarchy != nullptr) {
    return gotools_text(*hierarchy, geometry);
  }
  const LrRecords records = lr_records(patch, geometry, pruning);
  return format == OutputFormat::kLrsplines ? lrsplines_text(records)
                                            : gotools_text(records, source.tolerance);
}

std::string spliced_file(OutputFormat format, std::string_view source,
                         std::span<const PlacedText> patches, bool drops_matrix) {
  if (format == OutputFormat::kGismo) {
    std::map<std::size_t, std::string> texts;
    std::ranges::for_each(patches,
                          [&](const PlacedText& own) { texts[own.source.begin] = own.text; });
    return gismo_file(source, texts, drops_matrix);
  }
  std::map<std::size_t, const PlacedText*> in_order;
  std::ranges::for_each(patches, [&](const PlacedText& own) { in_order[own.source.begin] = &own; });
  std::string file;
  std::size_t copied = 0;
  for (const auto& [begin, patch] : in_order) {
    file += source.substr(copied, begin - copied);
    copied = patch->source.end;
    if (format == OutputFormat::kLrsplines) {
      file += patch->text;
      continue;
    }
    // The class may be another, while the colour stays.
    constexpr std::size_t kClassDigits = 3;
    file += patch->text.substr(0, kClassDigits);
    const std::size_t colour = source.find_first_of(" \t\n", begin);
    file += source.substr(colour, patch->source.body - colour);
    file += std::string_view(patch->text).substr(patch->text.find('\n') + 1);
  }
  return file.append(source.substr(copied));
}

std::string fresh_file(OutputFormat format, std::span<const PlacedText> patches,
                       const SolverDescription* glued) {
  std::vector<std::string> texts(patches.size());
  std::ranges::transform(patches, texts.begin(), &PlacedText::text);
  return format == OutputFormat::kGismo ? gismo_file(texts, glued)
                                        : fmt::format("{}", fmt::join(texts, ""));
}

}  // namespace splinecert
