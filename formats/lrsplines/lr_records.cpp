#include "formats/lrsplines/lr_records.hpp"

#include "constructions/given/cell_records.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// A list keeps its own. Otherwise it is the file's, handed on by knot insertion, unless that is
/// more than rounding away from the scaling with sum 1. So untouched functions keep their numbers.
Rational scaling_of(const Geometry& geometry, FunctionId function, const Rational& weight) {
  if (const std::optional<RoundedWeights>& listed = geometry.system.rounded_weights()) {
    return listed->stored[function];
  }
  const Rational share = geometry.unity.empty() ? 1 : geometry.unity.front()[function];
  return abs(share - 1) <= 10 * noise_of_insertion() ? share * weight : weight;
}

void hand_over(const Pruning& pruning, std::vector<LrRecords::Function>& functions) {
  for (const Pruning::Drop& drop : pruning.drops) {
    const LrRecords::Function& dropped = functions[drop.function];
    for (const auto& [function, share] : drop.equals) {
      LrRecords::Function& heir = functions[function];
      for (std::size_t i = 0; i < heir.numerator.size(); ++i) {
        heir.numerator[i] += share * dropped.numerator[i];
      }
      if (heir.denominator) {
        *heir.denominator += share * dropped.denominator.value_or(0);
      }
    }
  }
  for (FunctionId function = 0; function < count(functions); ++function) {
    functions[function].scaling = pruning.weights[function];
    functions[function].bspline =
        pruning.weights[function].is_zero() ? kNone : functions[function].bspline;
  }
}

/// Lines that form no mesh are written as they were read.
BoxMeshSmoothness lines_to_record(const ListDescription* list, const Mesh& mesh) {
  if (const auto* lines = mesh.smoothness.as_if<BoxMeshSmoothness>()) {
    return *lines;
  }
  const MeshDescription given = list->mesh.value_or(MeshDescription());
  BoxMeshSmoothness lines{given.degree, MeshRectangles(given.degree.size())};
  for (const PlacedRectangle& line : std::get<LinesDescription>(given.shape).lines) {
    lines.rectangles.add({mesh.axes.find(line.at), line.multiplicity});
  }
  return lines;
}

}  // namespace

LrRecords lr_records(const Description& patch, const Geometry& geometry, const Pruning* pruning) {
  const System& system = geometry.system;
  const Mesh& mesh = system.mesh();
  const auto* list = std::get_if<ListDescription>(&patch);
  BoxMeshSmoothness lines = lines_to_record(list, mesh);
  LrRecords records{.system = system, .degree = lines.degree, .lines = std::move(lines.rectangles)};
  const std::span<const Box> tiles = mesh.tiling.tiles().boxes();
  records.cells =
      list != nullptr ? cells_to_record(*list, mesh) : std::vector(tiles.begin(), tiles.end());
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    const Terms terms = system.functions()[function];
    const Entry<Rational> term = terms.empty() ? Entry<Rational>{kNone, 0} : terms.front();
    LrRecords::Function& own = records.functions.emplace_back(
        LrRecords::Function{term.index, scaling_of(geometry, function, term.value)});
    for (const std::vector<Rational>& coordinate : geometry.numerator) {
      own.numerator.push_back(coordinate[function] * term.value);
    }
    for (const std::vector<Rational>& weights : geometry.denominator) {
      own.denominator = weights[function] * term.value;
    }
  }
  if (pruning != nullptr) {
    hand_over(*pruning, records.functions);
  }
  std::erase_if(records.functions,
                [](const LrRecords::Function& own) { return own.bspline == kNone; });
  KnotSpelling spelling;
  for (Direction k = 0; k < mesh.axes.directions(); ++k) {
    records.knots.push_back(spelling.of(mesh.axes[k]));
  }
  records.has_rounded_knots = spelling.has_rounded;
  return records;
}

}  // namespace splinecert
