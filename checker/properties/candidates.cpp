// A candidate that the functions span is a combination of the suspects near it. So it is missing if
// it raises their rank, and a prime shows that if they have their true rank modulo it.
#include "checker/properties/candidates.hpp"

#include <algorithm>

#include "checker/boxes/boxes.hpp"
#include "checker/naming.hpp"
#include "checker/properties/suspects.hpp"
#include "dimension/bspline_form.hpp"
#include "dimension/surplus.hpp"
#include "exact/algebra/growing_span.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

class CandidateSearch {
 public:
  CandidateSearch(const Groundwork& known, Index wanted) : known_(known), wanted_(wanted) {}

  [[nodiscard]] bool is_done() const { return count(chosen_) == wanted_; }

  /// In ever larger batches. Gives up at an unlucky prime.
  void offer(const Candidates& candidates, const PrimeField& field) {
    std::int64_t size = 4 * std::int64_t{wanted_};
    for (Index next = 0; next < candidates.size && !is_done(); size *= 16) {
      std::vector<SplineCandidate> batch = chosen_;
      for (; next < candidates.size && count(batch) < size; ++next) {
        batch.push_back(candidates.make(next, coordinates_.bsplines));
      }
      if (!choose(std::move(batch), field)) {
        return;
      }
    }
  }

  [[nodiscard]] std::vector<witness::MissingSpline> found() {
    std::vector<witness::MissingSpline> splines(chosen_.size());
    std::ranges::transform(chosen_, splines.begin(),
                           [&](const SplineCandidate& own) { return spelt(own); });
    return splines;
  }

 private:
  Vector jumps_of(const SplineCandidate& candidate) {
    for (const auto& [term, box] : candidate.cut_terms) {
      coordinates_.jumps.add({&term, 1}, box);
    }
    return coordinates_.of(candidate.terms);
  }

  /// The batch begins with those chosen before.
  bool choose(std::vector<SplineCandidate> batch, const PrimeField& field) {
    std::vector<Box> supports;
    for (const auto& [terms, cut_terms] : batch) {
      std::ranges::for_each(terms, [&](const Entry<Rational>& term) {
        supports.push_back(coordinates_.bsplines.support(term.index));
      });
      std::ranges::for_each(cut_terms, [&](const auto& cut) {
        supports.push_back(coordinates_.bsplines.support(cut.first.index));
      });
    }
    ModularMatrix rows;
    for (const FunctionId function : suspects(known_, BoxIndex(std::move(supports)))) {
      rows.append(field.image(coordinates_.of(unweighted(known_.system(), function))));
    }
    GrowingSpan span(rows, field);
    if (span.rank() + count(known_.independence().relations) != rows.rows.size()) {
      return false;
    }
    const Index before = count(chosen_);
    for (Index i = 0; i < count(batch) && !is_done(); ++i) {
      const bool is_missing = span.add(field.image(jumps_of(batch[i])));
      if (i < before && !is_missing) {
        return false;
      }
      if (i >= before && is_missing) {
        chosen_.push_back(std::move(batch[i]));
      }
    }
    return true;
  }

  witness::MissingSpline spelt(const SplineCandidate& candidate) {
    const Mesh& mesh = known_.system().mesh();
    if (!candidate.cut_terms.empty()) {
      return missing_spline_of(
          bspline_form(jumps_of(candidate), coordinates_.jumps, mesh.axes, mesh.tiling.bounds(),
                       coordinates_.bsplines.degree(candidate.cut_terms.front().first.index)));
    }
    std::vector<WeightedBSpline> terms(candidate.terms.size());
    std::ranges::transform(candidate.terms, terms.begin(), [&](const Entry<Rational>& term) {
      return WeightedBSpline{coordinates_.bsplines.value_of(term.index, mesh.axes), term.value};
    });
    return missing_spline_of(std::move(terms));
  }

  const Groundwork& known_;
  Index wanted_;
  BoxCoordinates coordinates_{known_.system()};
  std::vector<SplineCandidate> chosen_;
};

}  // namespace

std::vector<witness::MissingSpline> missing_among(
    const Groundwork& known, Index wanted, const std::vector<std::function<Candidates()>>& sources,
    Supply supply) {
  CandidateSearch search(known, wanted);
  int large_primes = 0;
  for (PrimeField field(known.primes().first_prime);; field = field.next()) {
    for (auto source = sources.begin(); source != sources.end() && !search.is_done(); ++source) {
      search.offer((*source)(), field);
    }
    if (search.is_done() || supply == Supply::kUnknown) {
      return search.found();
    }
    // Hardly a large prime is unlucky.
    if (large_primes += field.prime() >> 40 == 0 ? 0 : 1; large_primes > 20) {
      throw std::logic_error("the candidates for a missing spline do not span the space");
    }
  }
}

// The space has as a basis the B-splines that meet their own level's active cells and no coarser
// one, and the members beyond those. Of the first, only some at the gaps are no mothers.
std::vector<witness::MissingSpline> missing_on_trimmed_levels(const Groundwork& known,
                                                              Index wanted) {
  const Mesh& mesh = known.system().mesh();
  const auto& levels = mesh.smoothness.as<LevelSmoothness>();
  const Surplus& surplus = *known.space().surplus();
  const auto id_of = [&](const LevelBSpline& bspline, BSplineTable& table) {
    return table.intern(levels.basis(bspline.level), bspline.index);
  };
  BSplineParts parts(mesh);
  std::vector<Vector> members;
  const auto beyond_hb = [&] {
    members = members_beyond_hb(surplus, known.primes(), wanted);
    return Candidates{count(members), [&](Index number, BSplineTable& table) {
                        const BSplineParts::Extension extension =
                            parts.extend(surplus.extras, members[number]);
                        SplineCandidate candidate;
                        for (const auto& [bspline, weight] : extension.terms) {
                          candidate.terms.push_back({id_of(bspline, table), weight});
                        }
                        for (const auto& [bspline, weight, box] : extension.cut_terms) {
                          candidate.cut_terms.push_back({{id_of(bspline, table), weight}, box});
                        }
                        return candidate;
                      }};
  };
  std::vector<LevelBSpline> unselected;
  const auto beside_gaps = [&] {
    BSplineTable table = known.system().bsplines();
    std::vector<bool> is_mother(table.size());
    std::ranges::for_each(known.system().origins(),
                          [&](const Origin& origin) { is_mother[origin.mother] = true; });
    unselected = surplus.beside_gaps;
    std::erase_if(unselected, [&](const LevelBSpline& own) {
      const BSplineId id = id_of(own, table);
      return id < count(is_mother) && is_mother[id];
    });
    return Candidates{count(unselected), [&](Index number, BSplineTable& grown) {
                        return SplineCandidate{{{id_of(unselected[number], grown), 1}}};
                      }};
  };
  return missing_among(known, wanted, {beyond_hb, beside_gaps}, Supply::kEnough);
}

std::vector<witness::MissingSpline> missing_part_of_bspline(const Groundwork& known) {
  const System& system = known.system();
  const Tiling& tiling = system.mesh().tiling;
  std::vector<SplineCandidate> parts;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    const Terms terms = system.functions()[function];
    if (terms.size() != 1 || !tiling.gaps().any_meets(system.bsplines().support(terms))) {
      continue;
    }
    const BoxIndex boxes(tiling.clip(system.bsplines().support(terms)));
    const Classes pieces =
        components(boxes, [](const Box& contact) { return codimension(contact) == 1; });
    SplineCandidate part;
    for (Index box = 0; box < boxes.size(); ++box) {
      if (pieces.of[box] == 1) {
        part.cut_terms.emplace_back(terms.front(), boxes[box]);
      }
    }
    parts.insert(parts.end(), pieces.size > 1 ? 1 : 0, part);
  }
  return missing_among(
      known, 1, {[&] {
        return Candidates{count(parts), [&](Index number, BSplineTable&) { return parts[number]; }};
      }},
      Supply::kUnknown);
}

}  // namespace splinecert
