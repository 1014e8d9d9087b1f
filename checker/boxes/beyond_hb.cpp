// The HB-splines span the members in which all parts of each B-spline have one coefficient. So the
// differences of those coefficients are coordinates modulo that span, and no function is looked at.
#include "checker/boxes/beyond_hb.hpp"

#include "checker/boxes/boxes.hpp"
#include "dimension/bspline_form.hpp"
#include "dimension/fitting_bsplines.hpp"
#include "exact/algebra/growing_span.hpp"

namespace splinecert {
namespace {

class BeyondHb {
 public:
  /// Simpler splines are looked for until `effort` cells or terms have been passed over.
  BeyondHb(const Mesh& mesh, const Surplus& surplus, std::int64_t effort)
      : mesh_(mesh), surplus_(surplus), effort_left_(effort) {}

  /// Each raises the rank modulo a prime. Single B-splines near the members come first, and then
  /// the members with the fewest terms.
  std::vector<witness::MissingSpline> choose(std::span<const Vector> members, Index wanted,
                                             Primes primes) && {
    std::vector<Candidate> candidates = singles_near(members);
    const Index singles = count(candidates);
    for (const Vector& member : members) {
      candidates.push_back(candidate_of(member));
    }
    std::ranges::stable_sort(std::span(candidates).subspan(singles), {},
                             [](const Candidate& own) { return own.terms.size(); });
    std::vector<Index> chosen;
    for (PrimeField field(primes.first_prime); count(chosen) < wanted; field = field.next()) {
      chosen.clear();
      GrowingSpan span({}, field);
      for (Index i = 0; i < count(candidates) && count(chosen) < wanted; ++i) {
        if (span.add(field.image(candidates[i].differences))) {
          chosen.push_back(i);
        }
      }
    }
    std::vector<witness::MissingSpline> splines(wanted);
    std::ranges::transform(chosen, splines.begin(),
                           [&](Index i) { return spelt(candidates[i].terms); });
    return splines;
  }

 private:
  struct Candidate {
    Vector terms;
    Vector differences;
  };

  Candidate candidate_of(const Vector& member) {
    BSplineParts::Extension extension = parts_.extend(surplus_.extras, member);
    Vector terms;
    for (const auto& [bspline, weight] : extension.terms) {
      terms.push_back({bsplines_.intern(levels_.basis(bspline.level), bspline.index), weight});
    }
    return {std::move(terms), std::move(extension.differences)};
  }

  /// The missed B-splines that fit the mesh under those that the members divide, smallest first.
  std::vector<Candidate> singles_near(std::span<const Vector> members) {
    std::vector<BSplineId> ids;
    for (const Vector& member : members) {
      Box window = parts_.support(surplus_.extras[member.front().index].bspline);
      for (const Entry<Rational>& term : member) {
        window = hull(window, parts_.support(surplus_.extras[term.index].bspline));
      }
      const Index cells = count(mesh_.tiling.tiles_touching(window));
      if (2 * cells > effort_left_) {
        break;
      }
      effort_left_ -= cells;
      std::ranges::copy(fitting_bsplines_on_levels(mesh_, window, bsplines_),
                        std::back_inserter(ids));
    }
    sort_unique(ids);
    std::ranges::stable_sort(ids, {},
                             [&](BSplineId id) { return index_count(bsplines_.support(id)); });
    std::vector<Candidate> singles;
    for (const BSplineId id : ids) {
      if (Vector differences = differences_of(id); !differences.empty()) {
        singles.push_back({{{id, 1}}, std::move(differences)});
      }
    }
    return singles;
  }

  /// On the knots that it needs, if that is no longer.
  witness::MissingSpline spelt(Terms terms) {
    if (terms.size() > 1 && count(terms) <= effort_left_) {
      effort_left_ -= count(terms);
      jumps_.add(terms, mesh_.tiling);
      const Degree lowest = degree_of(levels_.basis(levels_.rings->level_of.front()));
      std::vector<WeightedBSpline> shorter =
          bspline_form(jumps_.take(), jumps_, mesh_.axes, mesh_.tiling.bounds(), lowest);
      if (shorter.size() <= terms.size()) {
        return missing_spline_of(std::move(shorter));
      }
    }
    std::vector<WeightedBSpline> sum(terms.size());
    std::ranges::transform(terms, sum.begin(), [&](const Entry<Rational>& term) {
      return WeightedBSpline{bsplines_.value_of(term.index, mesh_.axes), term.value};
    });
    return missing_spline_of(std::move(sum));
  }

  /// It has none on the levels below it, or on those of which it is a spline.
  Vector differences_of(BSplineId id) {
    const Box support = bsplines_.support(id);
    Vector differences;
    int level = INT32_MAX;
    levels_.rings->boxes.for_each_meeting(
        support, [&](Index box) { level = std::min(level, levels_.rings->level_of[box]); });
    for (; !bsplines_.is_spline_of(id, levels_.basis(level), mesh_.tiling.bounds()); ++level) {
      for_each_index(bsplines_meeting(levels_.basis(level), support), [&](const MultiIndex& index) {
        parts_.add_differences(bsplines_, id, {level, index}, differences);
      });
    }
    return differences;
  }

  const Mesh& mesh_;
  const LevelSmoothness& levels_ = mesh_.smoothness.as<LevelSmoothness>();
  const Surplus& surplus_;
  BSplineParts parts_{mesh_};
  BSplineTable bsplines_{mesh_.axes.directions()};
  JumpCoordinates jumps_{mesh_.axes, bsplines_};
  std::int64_t effort_left_;
};

}  // namespace

std::vector<witness::MissingSpline> splines_beyond_hb(const Mesh& mesh, const Surplus& surplus,
                                                      Index wanted, Preference preference,
                                                      Primes primes) {
  constexpr Index kSamples = 64;
  std::vector<Vector> members = members_beyond_hb(surplus, primes, wanted);
  members.resize(std::min(count(members), std::max(wanted, kSamples)));
  const std::int64_t effort =
      preference == Preference::kSingles ? 10'000 + (mesh.tiling.cell_count() / 16) : 1'000;
  return BeyondHb(mesh, surplus, effort).choose(members, wanted, primes);
}

}  // namespace splinecert
