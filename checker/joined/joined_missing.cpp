// The unknowns without a defect, and the relations of the others, are a basis of the space. The
// likeliest of them are tried first.
#include <algorithm>

#include "checker/joined/joined.hpp"
#include "checker/joined/joined_space.hpp"
#include "checker/properties/candidates.hpp"
#include "exact/algebra/linear_algebra.hpp"

namespace splinecert {
namespace {

/// Each is a combination of unknowns.
Candidates combinations_of_unknowns(const JoinedSpace& space, std::vector<Vector> members) {
  const Index size = count(members);
  return {size, [&space, members = std::move(members)](Index number, BSplineTable& table) {
            Accumulator sum;
            for (const auto& [unknown, coefficient] : members[number]) {
              const JoinedSpace::Unknown own = space.unknown(unknown);
              const Chart& chart = space.atlas().charts[own.patch];
              for (const auto& [id, weight] : own.terms) {
                MultiIndex factors;
                for (Direction k = 0; k < table.directions(); ++k) {
                  std::vector<KnotId> knots(own.bsplines->knots(id, k).begin(),
                                            own.bsplines->knots(id, k).end());
                  std::ranges::for_each(knots, [&](KnotId& knot) {
                    knot = chart.knots.empty() ? knot : chart.knots[k][knot];
                  });
                  factors.push_back(table.intern_factor(k, knots));
                }
                sum.add(table.intern(factors), weight * coefficient);
              }
            }
            return SplineCandidate{sum.take()};
          }};
}

/// A basis of the space has the functions in place of their first members, so those are left out.
std::vector<bool> first_members(const System& system, const JoinedSpace& space) {
  std::vector<bool> is_first(space.unknowns());
  const std::vector<Index> unknown_of = space.unknowns_of_functions();
  const Gluing& gluing = *system.gluing();
  for (FunctionId function = 0; !unknown_of.empty() && function < system.functions().size();
       ++function) {
    const VectorView members = gluing.mapping.rows[function];
    if (!system.functions()[function].empty() && (!gluing.is_mapped || members.size() == 1)) {
      is_first[unknown_of[members.front().index]] = true;
    }
  }
  return is_first;
}

}  // namespace

std::vector<witness::MissingSpline> joined_missing_splines(const Groundwork& known, Index wanted) {
  const JoinedSpace& space = joined_space_of(known);
  const Matrix& constraints = space.constraints();
  const std::vector<bool> is_first = first_members(known.system(), space);
  std::vector<Index> tied;
  std::array<std::vector<Index>, 2> free;  // The functions of the patches, and the added splines.
  for (Index unknown = 0; unknown < space.unknowns(); ++unknown) {
    if (!is_first[unknown]) {
      (constraints.rows[unknown].empty() ? free.at(space.unknown(unknown).is_added ? 1 : 0) : tied)
          .push_back(unknown);
    }
  }
  const auto singly = [&](const std::vector<Index>& unknowns) {
    std::vector<Vector> members(unknowns.size());
    std::ranges::transform(unknowns, members.begin(),
                           [](Index unknown) { return Vector{{unknown, 1}}; });
    return combinations_of_unknowns(space, std::move(members));
  };
  const auto across_seams = [&] {
    std::vector<Vector> members = relations(constraints.restricted_to(tied), known.primes());
    for (Vector& member : members) {
      std::ranges::for_each(member, [&](Entry<Rational>& term) { term.index = tied[term.index]; });
    }
    std::ranges::stable_sort(members, {}, [&](const Vector& member) {
      const auto is_added = [&](const Entry<Rational>& term) {
        return space.unknown(term.index).is_added;
      };
      return std::pair(std::ranges::none_of(member, is_added), member.size());
    });
    return combinations_of_unknowns(space, std::move(members));
  };
  std::vector<witness::MissingSpline> missing = missing_among(
      known, wanted,
      {[&] { return singly(free[1]); }, across_seams, [&] { return singly(free[0]); }},
      Supply::kEnough);
  // Terms may reach beyond the period, where they do not count.
  const Mesh& mesh = known.system().mesh();
  for (witness::MissingSpline& spline : missing) {
    if (space.atlas().seam_count(SeamKind::kPeriodic) > 0) {
      spline.support =
          mesh.axes.value_of(intersection(mesh.axes.find(spline.support), mesh.tiling.bounds()));
    }
  }
  return missing;
}

}  // namespace splinecert
