// A periodic B-spline is the sum of all translates of a B-spline by periods. Of those that live on
// the period, the first stands for it. Selection and truncation are then as on any hierarchy.
#include "constructions/hierarchical/periodic.hpp"

#include "constructions/hierarchical/assembly.hpp"

namespace splinecert {
namespace {

class PeriodicLevels final : public GeneratingSystems {
 public:
  PeriodicLevels(const Hierarchy& hierarchy, BSplineLevels& levels)
      : hierarchy_(hierarchy), levels_(levels) {
    for (const TensorBasis& basis : hierarchy.bases) {
      MultiIndex& own = sizes_.emplace_back();
      for (const SplineBasis& factor : basis) {
        const Direction k = own.size();
        const int wrapped = factor.degree + 1 - factor.multiplicity(hierarchy.bounds[k].low);
        own.push_back(factor.size() - ((hierarchy.periodic >> k) % 2 == 1 ? wrapped : 0));
      }
    }
  }

  [[nodiscard]] Placement placement(GeneratorId generator) override {
    supports_.clear();
    for_each_translate(generator,
                       [&](GeneratorId own) { supports_.push_back(levels_.support(own)); });
    const int level = levels_.level_of(generator);
    return placement_of(supports_, hierarchy_.domains[level], hierarchy_.domains[level + 1]);
  }

  [[nodiscard]] Vector children(GeneratorId generator) override {
    for_each_translate(generator, [&](GeneratorId own) { sum_.add(levels_.children(own), 1); });
    Vector all = sum_.take();
    std::erase_if(all, [&](const Entry<Rational>& child) { return !is_first(child.index); });
    return all;
  }

  [[nodiscard]] bool is_first(GeneratorId generator) const {
    const MultiIndex& sizes = sizes_[levels_.level_of(generator)];
    return std::ranges::equal(levels_.address(generator).first(sizes.size()), sizes, std::less<>());
  }

  template <class Visitor>
  void for_each_translate(GeneratorId first, Visitor visit) {
    const int level = levels_.level_of(first);
    const MultiIndex& sizes = sizes_[level];
    const MultiIndex index(levels_.address(first).first(sizes.size()));
    Box turns;
    for (Direction k = 0; k < sizes.size(); ++k) {
      turns.push_back({0, 1 + ((hierarchy_.bases[level][k].size() - 1 - index[k]) / sizes[k])});
    }
    if (index_count(turns) == 1) {
      visit(first);
      return;
    }
    std::vector<Index> address(sizes.size() + 1, level);
    for_each_index(turns, [&](const MultiIndex& turn) {
      for (Direction k = 0; k < sizes.size(); ++k) {
        address[k] = index[k] + (turn[k] * sizes[k]);
      }
      visit(levels_.generator(address));
    });
  }

 private:
  const Hierarchy& hierarchy_;
  BSplineLevels& levels_;
  std::vector<MultiIndex> sizes_;  ///< By level, how many B-splines each direction has.
  std::vector<Box> supports_;
  Accumulator sum_;
};

}  // namespace

SystemDraft periodic_bsplines(const Hierarchy& hierarchy, Truncation truncation) {
  const auto select = [&](BSplineLevels& levels, std::span<const GeneratorId> all) {
    PeriodicLevels periodic(hierarchy, levels);
    std::vector<GeneratorId> candidates(all.begin(), all.end());
    std::erase_if(candidates, [&](GeneratorId own) { return !periodic.is_first(own); });
    const HierarchicalFunctions wrapped = hierarchical_functions(periodic, candidates, truncation);
    HierarchicalFunctions functions{wrapped.mothers, {}};
    for (FunctionId function = 0; function < wrapped.terms.size(); ++function) {
      for (const Entry<Rational>& term : wrapped.terms[function]) {
        periodic.for_each_translate(
            term.index, [&](GeneratorId own) { functions.terms.push({own, term.value}); });
      }
      functions.terms.close();
    }
    return functions;
  };
  SystemDraft system =
      system_on(hierarchy, [&] { return beginning_in_domains(hierarchy); }, select);
  system.theorems = theorems_of_levels(truncation);
  system.theorems.independence =
      "theorem: on each level's cells, its functions are sums of different B-splines";
  system.theorems.anchors = {.is_truncated = truncation == Truncation::kOn};
  if (truncation == Truncation::kOn) {
    system.theorems.unity = "theorem: Zore, Jüttler 2014, Corollary 13";
  }
  return system;
}

}  // namespace splinecert
