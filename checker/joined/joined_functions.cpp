#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/parallel.hpp"
#include "checker/boxes/boxes.hpp"
#include "checker/joined/joined.hpp"
#include "checker/joined/joined_space.hpp"
#include "checker/naming.hpp"
#include "checker/properties/decide.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

/// Writes functions of the patches in a basis of their spans: one of each relation by the others.
class PatchSpans {
 public:
  explicit PatchSpans(const JoinedSpace& space) : atlas_(space.atlas()) {
    for_each_part(count(atlas_.charts),
                  [&](PatchNumber patch) { static_cast<void>(space.patch(patch).independence()); });
    for (PatchNumber patch = 0; patch < count(atlas_.charts); ++patch) {
      const Chart& chart = atlas_.charts[patch];
      for (auto& [function, others] : solved_for_own_rows(
               space.patch(patch).independence().relations, chart.system.functions().size())) {
        for (Entry<Rational>& term : others) {
          term.index += chart.first_function;
        }
        replacements_[chart.first_function + function] = std::move(others);
      }
    }
  }

  [[nodiscard]] Vector of(VectorView members, const Rational& factor) {
    for (const auto& [member, coefficient] : members) {
      const Chart& chart = atlas_.charts[atlas_.patch_of_function(member)];
      const Rational share =
          coefficient * factor * weight_of(chart.system, member - chart.first_function);
      const auto found = replacements_.find(member);
      found == replacements_.end() ? sum_.add(member, share) : sum_.add(found->second, share);
    }
    return sum_.take();
  }

 private:
  const Atlas& atlas_;
  std::map<Index, Vector> replacements_;
  Accumulator sum_;
};

class JoinedMembership {
 public:
  explicit JoinedMembership(const Groundwork& known)
      : system_(known.system()),
        space_(joined_space_of(known)),
        is_outside_(atlas_.patch_functions()) {
    for_each_part(count(atlas_.charts),
                  [&](PatchNumber patch) { static_cast<void>(space_.patch(patch).violation()); });
    for (PatchNumber patch = 0; patch < count(atlas_.charts); ++patch) {
      for (const FunctionId function : space_.patch(patch).outsiders()) {
        is_outside_[atlas_.charts[patch].first_function + function] = true;
      }
    }
  }

  std::optional<Witness> violation(FunctionId function) {
    const VectorView members = system_.functions()[function].empty()
                                   ? VectorView()
                                   : system_.gluing()->mapping.rows[function];
    for (const Entry<Rational>& member : members) {
      if (std::optional<Witness> found =
              is_outside_[member.index] ? on_patch(function, atlas_.patch_of_function(member.index))
                                        : std::nullopt) {
        return found;
      }
    }
    const Vector defect = space_.defects().of(members, sum_);
    if (defect.empty()) {
      return std::nullopt;
    }
    const Seam& seam = atlas_.seams[space_.defects().seam_of[defect.front().index]];
    const bool is_on_first = std::ranges::any_of(members, [&](const Entry<Rational>& member) {
      return atlas_.patch_of_function(member.index) == seam.sides[0].patch;
    });
    return witness::Discontinuous{
        name_of(system_, function),
        system_.mesh().axes.value_of(atlas_.box_of(seam.sides.at(is_on_first ? 0 : 1))), seam.kind};
  }

 private:
  /// Members that lie outside the space of their patch may still add up to one within.
  std::optional<Witness> on_patch(FunctionId function, PatchNumber patch) {
    const Chart& chart = atlas_.charts[patch];
    for (const auto& [member, coefficient] : system_.gluing()->mapping.rows[function]) {
      if (atlas_.patch_of_function(member) == patch) {
        sum_.add(chart.system.functions()[member - chart.first_function], coefficient);
      }
    }
    const std::optional<Violation> found = kind_of(chart.mesh())
                                               .membership(chart.mesh(), chart.system.bsplines())
                                               ->violation(sum_.take());
    if (!found) {
      return std::nullopt;
    }
    if (const auto* rough = std::get_if<NotSmooth>(&*found)) {
      return witness::NotSmooth{name_of(system_, function),
                                system_.mesh().axes.value_of(chart.in_layout(rough->contact)),
                                rough->derivative};
    }
    return witness::NotPolynomial{
        name_of(system_, function),
        kBoxes.outline(system_.mesh(), chart.first_cell + std::get<NotPolynomial>(*found).cell)};
  }

  const System& system_;
  const JoinedSpace& space_;
  const Atlas& atlas_ = space_.atlas();
  std::vector<bool> is_outside_;  ///< By function of the patches.
  Accumulator sum_;
};

/// The sum of glued functions is, on each patch, that of its own.
Verdict unity_on_patches(const Groundwork& known) {
  const JoinedSpace& space = joined_space_of(known);
  const Atlas& atlas = space.atlas();
  std::vector<Verdict> verdicts(atlas.charts.size(), Verdict::yes(""));
  for_each_part(count(verdicts), [&](PatchNumber patch) {
    verdicts[patch] = partition_of_unity(space.patch(patch));
  });
  const auto worst = std::ranges::min_element(verdicts, {}, [](const Verdict& own) {
    return own.holds() == false ? 0 : 1 + own.holds().has_value();
  });
  const auto patch = static_cast<PatchNumber>(worst - verdicts.begin());
  std::optional<Witness> witness = worst->witness();
  if (!atlas.is_multipatch || (!witness && verdicts.size() == 1)) {
    return *worst;
  }
  if (!witness) {
    return worst->holds()
               ? Verdict::yes("on each patch; on the first, " + worst->explanation())
               : Verdict::undecided(fmt::format("in patch {}, {}", patch, worst->explanation()));
  }
  if (auto* wrong = std::get_if<witness::WrongWeight>(&*witness)) {
    const Matrix holders = known.system().gluing()->mapping.transposed();
    wrong->function.patch = patch;
    wrong->function.number_in_patch = wrong->function.number;
    wrong->function.number =
        holders.rows[atlas.charts[patch].first_function + wrong->function.number].front().index;
  }
  return Verdict::no(worst->explanation(), std::move(*witness), patch);
}

/// Whether each function of a patch is shared out in full, as far as the digits can tell.
bool are_shares_whole(const Matrix& mapping, int digits) {
  const Matrix shares = mapping.transposed();
  return std::ranges::all_of(all_indices(shares.rows.size()), [&](Index member) {
    Rational sum;
    Rational error;
    for (const Entry<Rational>& share : shares.rows[member]) {
      sum += share.value;
      error += error_of_weight(share.value, digits);
    }
    return abs(sum - 1) <= error;
  });
}

}  // namespace

Independence joined_independence(const Groundwork& known) {
  const System& system = known.system();
  PatchSpans spans(joined_space_of(known));
  Matrix rows;
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    rows.append(system.functions()[function].empty()
                    ? Vector()
                    : spans.of(system.gluing()->mapping.rows[function],
                               weight_of(system, function).inverse()));
  }
  std::vector<Vector> found = relations(rows, known.primes());
  std::ranges::stable_sort(found, {}, &Vector::size);
  return {.rank = system.functions().size() - count(found),
          .relations = std::move(found),
          .method = "their coefficients in a basis of each patch's functions have full rank"};
}

Violations joined_violations(const Groundwork& known) {
  return [membership = std::make_shared<JoinedMembership>(known)](FunctionId function) {
    return membership->violation(function);
  };
}

Verdict joined_unity(const Groundwork& known) {
  const Gluing& gluing = *known.system().gluing();
  if (!gluing.is_mapped) {
    return unity_on_patches(known);
  }
  const std::string method = "the exact sum of all functions";
  std::optional<witness::WrongSum> found = wrong_sum(known, known.system().functions().items());
  if (!found) {
    return Verdict::yes(method);
  }
  if (!gluing.digits) {
    return Verdict::no(method, std::move(*found));
  }
  if (unity_on_patches(known).holds() == true && are_shares_whole(gluing.mapping, *gluing.digits)) {
    return Verdict::yes(fmt::format(
        "exact entries with sum 1 lie within what rounding to {} digits explains", *gluing.digits));
  }
  // The first point at which the sum is wrong may show only rounding, so look for a grosser error.
  const Mesh& mesh = known.system().mesh();
  for (CellId cell = 0; cell < cell_count(mesh); ++cell) {
    witness::WrongSum at{.cell = known.cells().outline(cell), .point = {}, .value = 0};
    at.point = centre_of(at.cell.boxes.front());
    Rational explained;
    for (const FunctionId function : known.cells().incidence()[cell]) {
      const Terms terms = known.system().functions()[function];
      at.value += known.system().bsplines().evaluate(terms, mesh.axes, at.point);
      std::ranges::for_each(terms, [&](const Entry<Rational>& term) {
        explained += error_of_weight(term.value, *gluing.digits);
      });
    }
    if (abs(at.value - 1) > explained) {
      return Verdict::no("the sum misses 1 by more than the rounding of the entries explains",
                         std::move(at));
    }
  }
  return Verdict::undecided(
      "the sum is not exactly 1, but at the centre of each cell rounding could explain that");
}

Verdict conformity(const Groundwork& known) {
  const std::string method = "the exact traces of the functions on both sides of each interface";
  const std::vector<Mismatch>& mismatches = known.system().gluing()->mismatches;
  if (mismatches.empty()) {
    return Verdict::yes(method);
  }
  const Atlas& atlas = *atlas_of(known.system().mesh());
  const auto& [interface, side, function, cause] = mismatches.front();
  const std::array<PatchSide, 2>& sides = atlas.seams[interface].sides;
  witness::Unmatched unmatched{
      interface,
      {sides.at(side), sides.at(1 - side)},
      name_of_member(atlas, atlas.charts[sides.at(side).patch].first_function + function),
      cause,
      {}};
  std::ranges::transform(mismatches, std::back_inserter(unmatched.failing), &Mismatch::interface);
  return Verdict::no(method, std::move(unmatched));
}

Verdict independence_of_traces(const Groundwork& known) {
  const Atlas& atlas = *atlas_of(known.system().mesh());
  const Gluing& gluing = *known.system().gluing();
  const SeamDefects traces =
      seam_defects(atlas, splines_of(atlas), known.primes(), SeamKind::kClamped);
  Matrix rows;
  Accumulator sum;
  for (Index dropped = 0; dropped < gluing.clamped.rows.size(); ++dropped) {
    rows.append(traces.of(gluing.clamped.rows[dropped], sum));
  }
  const std::vector<Vector> found = relations(rows, known.primes());
  if (found.empty()) {
    return Verdict::yes(
        fmt::format("the traces of the {} functions that are dropped for them have full rank",
                    rows.rows.size()));
  }
  Vector shortest = std::ranges::min(found, {}, &Vector::size);
  std::vector<FunctionName> names;
  for (auto& [dropped, coefficient] : shortest) {
    const VectorView members = gluing.clamped.rows[dropped];
    const Chart& chart = atlas.charts[atlas.patch_of_function(members.front().index)];
    names.push_back(gluing.is_mapped ? FunctionName{.number = gluing.numbers_of_clamped[dropped]}
                                     : name_of_combination(atlas, members));
    // As in any relation, a single B-spline enters without its weight.
    coefficient *= names.back().knots.empty()
                       ? 1
                       : members.front().value *
                             weight_of(chart.system, members.front().index - chart.first_function);
  }
  witness::ZeroOnSides zero;
  for (const Entry<Rational>& term : primitive(std::move(shortest))) {
    zero.traces.push_back({std::move(names[zero.traces.size()]), term.value});
  }
  return Verdict::no("a relation of the traces, confirmed over the rationals", std::move(zero));
}

}  // namespace splinecert
