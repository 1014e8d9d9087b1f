// Marked cells go to the next level with some neighbours, and coarser domains grow to hold them.
#include "adaptive/refinement/domains.hpp"

#include "adaptive/refinement/strategies.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "constructions/table.hpp"
#include "constructions/zwart_powell/zwart_powell.hpp"

namespace splinecert {
namespace {

/// The spans of all levels, anywhere in the domain, without listing them.
class LevelGrids {
 public:
  LevelGrids(const HierarchyDescription& description, ParameterBox domain)
      : description_(description), domain_(std::move(domain)) {}

  /// The level's cells under the box, and so many more below and above it in each direction.
  [[nodiscard]] ParameterBox around(ParameterBox box, int level, const MultiIndex& below,
                                    const MultiIndex& above) const {
    watch_the_time();
    for (Direction k = 0; k < count(box); ++k) {
      auto& [low, high] = box[k];
      low = span_beside(k, level, low, low < domain_[k].high ? 1 : -1).low;
      high = span_beside(k, level, high, high > domain_[k].low ? -1 : 1).high;
      for (Index i = 0; i < below[k] && low > domain_[k].low; ++i) {
        low = span_beside(k, level, low, -1).low;
      }
      for (Index i = 0; i < above[k] && high < domain_[k].high; ++i) {
        high = span_beside(k, level, high, 1).high;
      }
    }
    return box;
  }

  [[nodiscard]] const Degree& degree(int level) const {
    return level == 0 ? description_.degree : description_.levels[level - 1].degree;
  }

 private:
  /// The one just above `x` if `side` is 1, and just below if it is -1.
  [[nodiscard]] ParameterInterval span_beside(Direction k, int level, const Rational& x,
                                              int side) const {
    const std::vector<KnotValues>& listed =
        level == 0 ? description_.knots : description_.levels[level - 1].knots;
    if (!listed.empty()) {
      const auto end = side > 0 ? std::ranges::upper_bound(listed[k], x)
                                : std::ranges::lower_bound(listed[k], x);
      return {*std::prev(end), *end};
    }
    const auto [low, high] = span_beside(k, level - 1, x, side);
    const Rational width = (high - low) / description_.levels[level - 1].split[k];
    const Rational start = side > 0 ? low + ((x - low) / width).floor() * width
                                    : high - (((high - x) / width).floor() + 1) * width;
    return {start, start + width};
  }

  const HierarchyDescription& description_;
  ParameterBox domain_;
};

/// The same union, in boxes that do not overlap.
std::vector<ParameterBox> without_overlap(const std::vector<ParameterBox>& boxes) {
  if (boxes.empty()) {
    return {};
  }
  std::vector<KnotValues> values(boxes.front().size());
  std::ranges::for_each(boxes, [&](const ParameterBox& box) { collect(box, values); });
  const Axes axes(std::move(values));
  std::vector<Box> indexed(boxes.size());
  std::ranges::transform(boxes, indexed.begin(),
                         [&](const ParameterBox& box) { return axes.find(box); });
  std::vector<ParameterBox> result;
  for (const Box& box : partition(axes.bounds(), indexed).covered) {
    result.push_back(axes.value_of(box));
  }
  return result;
}

enum class Generators : std::uint8_t { kBSplines, kElements };

/// A marked cell with the neighbours that go with it to the level `next`.
ParameterBox neighbourhood(const LevelGrids& grids, const ParameterBox& cell, int level,
                           const Marked& marked, const LevelDescription& next, const Rule& rule,
                           Generators generators) {
  if (!rule.extension && generators == Generators::kElements) {
    // No (A1) asks for whole squares, so this can be just the elements that live on the mark.
    ParameterBox part = cell;
    for (Direction k = 0; k < count(part); ++k) {
      if (marked.lean[k] != 0) {
        (marked.lean[k] < 0 ? part[k].high : part[k].low) = (cell[k].low + cell[k].high) / 2;
      }
    }
    return grids.around(part, level + 1, next.degree, next.degree);
  }
  MultiIndex below;
  MultiIndex above;
  for (Direction k = 0; k < count(cell); ++k) {
    const int more = next.degree[k] / (next.knots.empty() ? next.split[k] : 1);
    below.push_back(rule.extension.value_or((more + (marked.lean[k] <= 0 ? 1 : 0)) / 2));
    above.push_back(rule.extension.value_or((more + (marked.lean[k] >= 0 ? 1 : 0)) / 2));
  }
  return grids.around(cell, level, below, above);
}

/// The same hierarchy with one more level, while its domains are being enlarged.
class GrowingDomains {
 public:
  explicit GrowingDomains(const HierarchyDescription& description)
      : hierarchy_(hierarchy_of(description)),
        finer_(description),
        added_(hierarchy_.levels() + 1) {
    finer_.trim_to_cells = false;
    finer_.levels.push_back(next_level(description));
  }

  [[nodiscard]] const Hierarchy& hierarchy() const { return hierarchy_; }
  [[nodiscard]] const LevelGrids& grids() const { return grids_; }
  [[nodiscard]] const LevelDescription& level(int number) const {
    return finer_.levels[number - 1];
  }
  [[nodiscard]] bool has_grown() const { return has_grown_; }

  void add(int level, ParameterBox box) { added_[level].push_back(std::move(box)); }

  /// Once.
  HierarchyDescription finish(std::optional<int> admissibility = {}, bool is_truncated = true) {
    const MultiIndex none(finer_.degree.size(), 0);
    for (int level = hierarchy_.levels(); level > 0; --level) {
      const std::vector<ParameterBox> boxes = without_overlap(added_[level]);
      for (const ParameterBox& box : level > 1 ? boxes : std::span<const ParameterBox>()) {
        add(level - 1, grids_.around(box, level - 2, none, none));
      }
      // The supports that reach this domain from m - 1 levels below must lie in their own domain.
      // Without truncation, so must those of the level before that one.
      const int far = admissibility ? level - *admissibility + 1 : 0;
      const int reaching = is_truncated ? far : far - 1;
      std::vector<PlacedBox>& domain = finer_.levels[level - 1].domain;
      domain.clear();
      for (const ParameterBox& box : with_old_domain(level, boxes)) {
        domain.push_back({box});
        if (far > 0) {
          const Degree& reach = grids_.degree(reaching);
          add(far, grids_.around(grids_.around(box, reaching, reach, reach), far - 1, none, none));
        }
      }
    }
    if (finer_.levels.back().domain.empty()) {
      finer_.levels.pop_back();
    }
    limits::kLevels.enforce(count(finer_.levels));
    return std::move(finer_);
  }

 private:
  std::vector<ParameterBox> with_old_domain(int level, std::vector<ParameterBox> boxes) {
    const auto volume = [](std::span<const ParameterBox> all) {
      Rational sum;
      for (const ParameterBox& box : all) {
        sum += volume_of(box);
      }
      return sum;
    };
    const BoxIndex& old = hierarchy_.domains[level].inside();
    for (const Box& box : old.boxes()) {
      boxes.push_back(hierarchy_.axes.value_of(box));
    }
    std::vector<ParameterBox> united = without_overlap(boxes);
    has_grown_ = has_grown_ || volume(united) != volume(std::span(boxes).last(old.size()));
    return united;
  }

  Hierarchy hierarchy_;
  HierarchyDescription finer_;
  LevelGrids grids_{finer_, hierarchy_.axes.value_of(hierarchy_.bounds)};
  std::vector<std::vector<ParameterBox>> added_;  ///< By level.
  bool has_grown_ = false;
};

Refinement enlarged(const HierarchyDescription& description, const Marks& marks, const Rule& rule,
                    Generators generators) {
  const bool is_truncated = generators == Generators::kBSplines &&
                            construction_for(description, rule.construction).has_truncated_supports;
  GrowingDomains domains(description);
  const Mesh mesh = domains.hierarchy().mesh();
  const std::vector<Marked> marked = marked_among(mesh.tiling.tiles(), mesh, marks);
  for (const Marked& own : marked) {
    const int level =
        mesh.smoothness.as<LevelSmoothness>().level_of[mesh.tiling.cell_of(own.candidate)];
    domains.add(level + 1, neighbourhood(domains.grids(),
                                         mesh.axes.value_of(mesh.tiling.tiles()[own.candidate]),
                                         level, own, domains.level(level + 1), rule, generators));
  }
  return {.description = domains.finish(rule.admissibility, is_truncated),
          .marked = count(candidates_in(marked))};
}

}  // namespace

LevelDescription next_level(const HierarchyDescription& description) {
  const int directions = description.degree.size();
  LevelDescription level{.domain = {},
                         .degree = description.degree,
                         .split = MultiIndex(directions, 2),
                         .multiplicity = MultiIndex(directions, 1)};
  if (!description.levels.empty()) {
    const LevelDescription& last = description.levels.back();
    level.degree = last.degree;
    if (last.knots.empty()) {
      level.multiplicity = last.multiplicity;
      level.split = std::ranges::min(last.split) > 1 ? last.split : level.split;
    }
  }
  return level;
}

std::optional<HierarchyDescription> with_refined(const HierarchyDescription& description,
                                                 std::span<const LevelCells> cells) {
  GrowingDomains domains(description);
  for (const auto& [level, box, layers] : cells) {
    const MultiIndex around(count(box), layers);
    domains.add(level + 1, domains.grids().around(box, level, around, around));
  }
  HierarchyDescription finer = domains.finish();
  return domains.has_grown() ? std::optional(std::move(finer)) : std::nullopt;
}

Refinement enlarge_domains(const HierarchyDescription& description, const Marks& marks,
                           const Rule& rule) {
  return enlarged(description, marks, rule, Generators::kBSplines);
}

HierarchyDescription squares_of(const ZwartPowellDescription& elements) {
  static_cast<void>(zwart_powell_mesh(elements));  // It refuses in the input's own terms.
  HierarchyDescription squares{.degree = {2, 2}, .knots = {}};
  for (const auto& [low, high] : elements.domain.box) {
    KnotValues& knots = squares.knots.emplace_back(2, low);
    for (Rational knot = low; knot <= high; knot += elements.spacing) {
      limits::kKnots.enforce(count(knots));
      knots.push_back(knot);
    }
    knots.insert(knots.end(), 2, high);
  }
  for (const std::vector<PlacedBox>& domain : elements.levels) {
    squares.levels.push_back(next_level(squares));
    squares.levels.back().domain = domain;
  }
  return squares;
}

ZwartPowellDescription on_squares(ZwartPowellDescription elements,
                                  const HierarchyDescription& squares) {
  elements.levels.resize(squares.levels.size());
  std::ranges::transform(squares.levels, elements.levels.begin(), &LevelDescription::domain);
  return elements;
}

Refinement enlarge_domains(const ZwartPowellDescription& description, const Marks& marks,
                           const Rule& rule) {
  Refinement result = enlarged(squares_of(description), marks, rule, Generators::kElements);
  result.description = on_squares(description, std::get<HierarchyDescription>(result.description));
  return result;
}

}  // namespace splinecert
