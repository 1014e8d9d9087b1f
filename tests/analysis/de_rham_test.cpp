#include "analysis/de_rham/de_rham.hpp"

#include <fmt/core.h>

#include <bit>

#include "tests/support/naive.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "tests/support/refining.hpp"

namespace splinecert::testing {
namespace {

/// Forms as the monomial coefficients of each component on each cell of a full grid.
class PolynomialForms {
 public:
  using Terms = std::vector<SpuriousForm::Term>;

  PolynomialForms(const Description& patch, unsigned low, unsigned high) {
    const Mesh mesh = build_mesh(patch);
    std::vector<KnotValues> values(mesh.axes.directions());
    for (Direction k = 0; k < count(values); ++k) {
      values[k].assign(mesh.axes[k].begin(), mesh.axes[k].end());
    }
    cells_ = naive::grid_cells(values);
    bases_.resize(values.size() + 1);
    for (unsigned set = 0; set < 1U << values.size(); ++set) {
      add_component(patch, set, {low & ~set, high & ~set},
                    mesh.axes.value_of(mesh.tiling.bounds()));
    }
  }

  [[nodiscard]] Index entries() const { return count(cells_) * count(bases_[0]) << bases_.size(); }

  /// Of the forms of a degree, or of their derivatives.
  [[nodiscard]] naive::Span span(int degree, bool derived) const {
    naive::Span span;
    for (const SpuriousForm::Term& form : degree < 0 ? Terms() : bases_[degree]) {
      span.add(coefficients({form}, derived));
    }
    return span;
  }

  [[nodiscard]] naive::Dense coefficients(const Terms& terms, bool derived) const {
    const int directions = count(bases_) - 1;
    const auto block = static_cast<Index>(std::pow(width_, directions));
    naive::Dense all((cells_.size() * block) << directions);
    for (const auto& [listed, bspline] : terms) {
      unsigned set = 0;
      std::ranges::for_each(listed, [&](Direction k) { set |= 1U << k; });
      for (Direction by = derived ? 0 : kNone; by < (derived ? directions : 0); ++by) {
        if (derived && (set >> by) % 2 == 1) {
          continue;
        }
        const bool is_odd = derived && std::popcount(set % (1U << by)) % 2 == 1;
        Index at = static_cast<Index>(derived ? set | 1U << by : set) * count(cells_) * block;
        for (const ParameterBox& cell : cells_) {
          for (const Rational& value : on_cell(bspline, cell, by)) {
            all[at++] += is_odd ? -value : value;
          }
        }
      }
    }
    return all;
  }

 private:
  static void lower(Direction k, Degree& degree, std::vector<KnotValues>& knots) {
    --degree[k];
    if (!knots.empty()) {
      knots[k] = KnotValues(knots[k].begin() + 1, knots[k].end() - 1);
    }
  }

  static Description lowered(Description patch, Direction k) {
    if (auto* lr = std::get_if<LrDescription>(&patch)) {
      std::erase_if(lr->splits, [&](const PlacedRectangle& split) {
        return split.at[k].high == lr->knots[k].front() || split.at[k].low == lr->knots[k].back();
      });
      lower(k, lr->degree, lr->knots);
      return patch;
    }
    auto& hierarchy = std::get<HierarchyDescription>(patch);
    lower(k, hierarchy.degree, hierarchy.knots);
    for (LevelDescription& level : hierarchy.levels) {
      lower(k, level.degree, level.knots);
    }
    return patch;
  }

  void add_component(Description patch, unsigned set, std::array<unsigned, 2> clamped,
                     const ParameterBox& domain) {
    std::vector<Direction> listed = all_indices(count(domain));
    std::erase_if(listed, [&](Direction k) { return (set >> k) % 2 == 0; });
    std::ranges::for_each(listed, [&](Direction k) { patch = lowered(patch, k); });
    const System system =
        build_system(patch, std::holds_alternative<LrDescription>(patch) ? "lr" : "hb");
    for (FunctionId function = 0; function < system.functions().size(); ++function) {
      const WeightedBSpline own = naive::terms_of(system, function).front();
      bool is_kept = true;
      for (Direction k = 0; k < count(domain); ++k) {
        width_ = std::max(width_, count(own.knots[k]) - 1);
        is_kept = is_kept &&
                  ((clamped[0] >> k) % 2 == 0 || own.knots[k].end()[-2] != domain[k].low) &&
                  ((clamped[1] >> k) % 2 == 0 || own.knots[k][1] != domain[k].high);
      }
      bases_[listed.size()].insert(bases_[listed.size()].end(), is_kept ? 1 : 0, {listed, own});
    }
  }

  [[nodiscard]] naive::Dense on_cell(const WeightedBSpline& bspline, const ParameterBox& cell,
                                     Direction by) const {
    naive::Dense product{bspline.weight};
    for (Direction k = 0; k < count(cell); ++k) {
      naive::Dense factor = naive::polynomial(bspline.knots[k], cell[k].low);
      factor.resize(width_ + 1);
      naive::Dense next;
      for (int i = 0; i < width_; ++i) {
        for (const Rational& value : product) {
          next.push_back(value * (k == by ? factor[i + 1] * (i + 1) : factor[i]));
        }
      }
      product = std::move(next);
    }
    return product;
  }

  std::vector<ParameterBox> cells_;
  std::vector<Terms> bases_;
  Index width_ = 0;
};

struct ComplexTally {
  int decided = 0;
  int inexact = 0;
};

void expect_spurious(const DeRham& found, const PolynomialForms& forms) {
  EXPECT_EQ(found.witnesses.empty(), found.is_exact());
  for (const SpuriousForm& form : found.witnesses) {
    const naive::Dense own = forms.coefficients(form.terms, false);
    EXPECT_TRUE(forms.span(form.degree, false).contains(own));
    EXPECT_TRUE(naive::is_zero(forms.coefficients(form.terms, true)));
    EXPECT_FALSE(forms.span(form.degree - 1, true).contains(own));
  }
}

void hold_against_polynomials(const Description& patch, unsigned seed, ComplexTally& tally) {
  constexpr Index kMostEntries = 200'000;
  Random random(seed);
  const int directions = directions_of_patch(patch);
  const unsigned all = (1U << directions) - 1;
  const std::array<unsigned, 3> choices{0, all, static_cast<unsigned>(random.between(0, 7)) & all};
  const unsigned low = choices.at(seed / 3 % 3);
  const unsigned high = seed / 3 % 3 == 2 ? random.between(0, 7) & all : low;
  Description clamped = patch;
  for (Direction k = 0; k < directions; ++k) {
    for (const End end : {End::kLow, End::kHigh}) {
      if (((end == End::kLow ? low : high) >> k) % 2 == 1) {
        as_solver_description(clamped).vanish.push_back({.normal = k, .end = end});
      }
    }
  }
  std::vector<DeRham> answers;
  try {
    answers = {
        de_rham(clamped, {.witnesses = seed % 2 == 0 ? FormsWanted::kOne : FormsWanted::kEverywhere,
                          .primes = tiny_primes(seed)}),
        de_rham(clamped, {.method = Method::kRank})};
  } catch (const InputError& error) {
    EXPECT_TRUE(mentions(error.diagnostic().cause, "there is no de Rham complex here"));
    return;
  }
  EXPECT_EQ(answers[0].cohomology, answers[1].cohomology);
  const PolynomialForms forms(patch, low, high);
  if (forms.entries() > kMostEntries) {
    return;
  }
  std::vector<Index> dimensions;
  std::vector<Index> cohomology;
  for (Index degree = 0, before = 0; degree <= directions; ++degree) {
    dimensions.push_back(forms.span(degree, false).rank());
    const Index rank = forms.span(degree, true).rank();
    cohomology.push_back(dimensions.back() - rank - std::exchange(before, rank));
  }
  for (const DeRham& found : answers) {
    EXPECT_TRUE(found.is_complex);
    EXPECT_EQ(found.dimensions, dimensions);
    EXPECT_EQ(found.cohomology, cohomology);
    expect_spurious(found, forms);
  }
  ++tally.decided;
  tally.inexact += answers[0].is_exact() ? 0 : 1;
}

/// Uneven knots, and domains of a few small boxes, which is where spurious forms arise.
HierarchyDescription scattered_hierarchy(Random& random, int directions) {
  const int degree = random.between(1, directions == 3 ? 2 : 3);
  auto hierarchy = std::get<HierarchyDescription>(
      description_in(unit_cube("hierarchical", directions, degree, 6 - directions)));
  std::vector<ParameterBox> cells = naive::grid_cells(hierarchy.knots);
  for (int level = random.between(1, directions == 3 ? 1 : 2); level > 0; --level) {
    LevelDescription& next =
        hierarchy.levels.emplace_back(LevelDescription{{}, hierarchy.degree, {}, {}});
    for (Direction k = 0; k < directions; ++k) {
      next.split.push_back(2);
      next.multiplicity.push_back(random.one_in(4) ? degree : 1);
    }
    const ParameterBox kept = random.pick(cells);
    std::erase_if(cells,
                  [&](const ParameterBox& cell) { return cell != kept && !random.one_in(2); });
    std::ranges::for_each(cells, [&](const ParameterBox& cell) { next.domain.push_back({cell}); });
  }
  for (KnotValues& knots : hierarchy.knots) {
    std::ranges::for_each(knots, [](Rational& knot) { knot *= knot; });
  }
  for (LevelDescription& level : hierarchy.levels) {
    for (PlacedBox& placed : level.domain) {
      for (ParameterInterval& side : placed.box) {
        side = {side.low * side.low, side.high * side.high};
      }
    }
  }
  return hierarchy;
}

TEST(DeRham, AgreesWithPolynomialsOnScatteredDomains) {
  ComplexTally tally;
  for_seeds(36, [&](unsigned seed) {
    Random random(seed);
    hold_against_polynomials(
        scattered_hierarchy(random, seed % 6 < 2 ? 1 + (2 * static_cast<int>(seed % 6)) : 2), seed,
        tally);
  });
  EXPECT_GE(tally.decided, 20);
  EXPECT_GE(tally.inexact, 8);
}

TEST(DeRham, AgreesWithPolynomialsOnAnyHierarchy) {
  ComplexTally tally;
  for_seeds(600, [&](unsigned seed) {
    Random random(seed);
    hold_against_polynomials(random_hierarchy(random, directions_for(seed)), seed, tally);
  });
  EXPECT_GE(tally.decided, 40);
}

TEST(DeRham, AgreesWithPolynomialsOnLrMeshes) {
  ComplexTally tally;
  for_seeds(600, [&](unsigned seed) {
    Random random(seed);
    hold_against_polynomials(random_lr(random, directions_for(seed)), seed, tally);
  });
  EXPECT_GE(tally.decided, 40);
}

TEST(DeRham, IsRefusedWithTheReason) {
  const Scratch scratch;
  for (const std::string kind : {"lr", "hierarchical"}) {
    for (const auto& [space, reason] : std::vector<std::pair<std::string, std::string>>{
             {R"([0],"knots":[[0,1,2]])", "degree 0"},
             {R"([1],"knots":[[0,0,1,1,2,2]])", "may jump across"},
             {R"([1],"knots":[[0,1,2,3,3]])", "not open"}}) {
      const Outcome outcome = run(
          {"complex",
           scratch.write("in.json", fmt::format(R"({{"kind":"{}","degree":{}}})", kind, space))});
      EXPECT_EQ(outcome.status, 2);
      EXPECT_TRUE(mentions(outcome.err, reason));
    }
  }
}

}  // namespace
}  // namespace splinecert::testing
