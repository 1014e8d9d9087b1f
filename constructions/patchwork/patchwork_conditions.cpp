// The assumptions of Engleitner and Jüttler (2017, 2019), each tested on every contact or B-spline.
#include "constructions/patchwork/patchwork_conditions.hpp"

#include <fmt/core.h>

#include <map>

#include "exact/boxes/partition.hpp"

namespace splinecert {
namespace {

using Finding = std::optional<Counterexample>;

/// Takes each counterexample, and says whether that is enough.
using Enough = std::function<bool(const Counterexample&)>;

Enough one_is_enough() {
  return [](const Counterexample&) { return true; };
}

/// Boxes within the closed support, by the earlier patch that they belong to.
using Traces = std::map<PatchId, std::vector<Box>>;

Counterexample on_bspline(const Patchwork& patchwork, PatchId patch, const MultiIndex& index,
                          std::vector<PatchId> others, const std::string& fault) {
  std::vector<KnotValues> knots(index.size());
  for (Direction k = 0; k < index.size(); ++k) {
    knots[k] = patchwork.axes().value_of(k, patchwork.basis(patch)[k].local_knots(index[k]));
  }
  const ParameterBox place = patchwork.axes().value_of(patchwork.support(patch, index));
  others.insert(others.begin(), patch);
  return {
      .text = fmt::format("the B-spline of patch {} on {} {}", patch, readable_place(place), fault),
      .patches = others,
      .bspline = knots,
      .place = place};
}

/// `test(patch, contact)` for each contact of a patch with a lower one, until enough fail.
Finding first_contact(
    const Patchwork& patchwork, const Enough& is_enough,
    const std::function<std::optional<std::string>(PatchId, const Contact&)>& test) {
  for (Index box = 0; box < patchwork.boxes().size(); ++box) {
    const PatchId patch = patchwork.owner(box);
    for (const Contact& contact : patchwork.contacts_of(box)) {
      if (const std::optional<std::string> fault =
              contact.with < patch ? test(patch, contact) : std::nullopt) {
        const ParameterBox place = patchwork.axes().value_of(contact.box);
        Counterexample found{.text = fmt::format("patches {} and {} meet at {}, {}", contact.with,
                                                 patch, readable_place(place), *fault),
                             .patches = {contact.with, patch},
                             .place = place};
        if (is_enough(found)) {
          return found;
        }
      }
    }
  }
  return std::nullopt;
}

Counterexample overlap_of(const Patchwork& patchwork, PatchId patch, const MultiIndex& index,
                          PatchId other, PatchId last_constraint) {
  const std::string tail =
      last_constraint == kNone
          ? ""
          : fmt::format(" once the patches before {} are left out,", last_constraint + 1);
  return on_bspline(patchwork, patch, index, {other},
                    fmt::format("is selected{} and overlaps patch {}, {}", tail, other,
                                other < patch ? "which is earlier" : "whose space is not finer"));
}

/// A B-spline is selected in the tails that begin after its last constraint, so the longest of
/// those decides.
template <bool in_all_tails>
Finding incompatible_shadow(const Patchwork& patchwork, const Enough& is_enough) {
  for (PatchId patch = 0; patch < patchwork.patches(); ++patch) {
    for (const MultiIndex& index : patchwork.bsplines_on(patch)) {
      const Box support = patchwork.support(patch, index);
      const PatchId last = patchwork.last_constraint(patch, support);
      for (const PatchId other : in_all_tails || last == kNone ? patchwork.overlapped_by(support)
                                                               : std::vector<PatchId>()) {
        if (other <= last || other == patch ||
            (other > patch && patchwork.is_nested(patch, other))) {
          continue;
        }
        if (Counterexample found = overlap_of(patchwork, patch, index, other, last);
            is_enough(found)) {
          return found;
        }
      }
    }
  }
  return std::nullopt;
}

Finding unaligned_boundary(const Patchwork& patchwork, const Enough& is_enough) {
  return first_contact(patchwork, is_enough,
                       [&](PatchId patch, const Contact& contact) -> std::optional<std::string> {
                         for (Direction k = 0; k < contact.box.size(); ++k) {
                           if (contact.box[k].is_point() &&
                               patchwork.basis(patch)[k].multiplicity(contact.box[k].low) > 0) {
                             return std::nullopt;
                           }
                         }
                         return "off the knots of the later one";
                       });
}

/// Whether the two patches' contact fails to go on in direction `k` from some point of this piece.
bool is_transversal(const Patchwork& patchwork, const Contact& contact, Direction k) {
  std::vector<Box> onward;
  patchwork.boxes().for_each_touching(contact.box, [&](Index box) {
    for (const Contact& other : patchwork.contacts_of(box)) {
      if (patchwork.owner(box) == patchwork.owner(contact.own) && other.with == contact.with &&
          !other.box[k].is_point()) {
        onward.push_back(other.box);
      }
    }
  });
  return !partition(contact.box, onward).free.empty();
}

Finding rising_smoothness(const Patchwork& patchwork, const Enough& is_enough) {
  return first_contact(
      patchwork, is_enough,
      [&](PatchId patch, const Contact& contact) -> std::optional<std::string> {
        for (Direction k = 0; k < contact.box.size(); ++k) {
          const auto smoothness = [&](PatchId of) {
            return patchwork.basis(of)[k].degree -
                   patchwork.basis(of)[k].multiplicity(contact.box[k].low);
          };
          if (contact.box[k].is_point() && smoothness(patch) > smoothness(contact.with) &&
              is_transversal(patchwork, contact, k)) {
            return fmt::format("where the smoothness in direction {} rises from {} to {}", k,
                               smoothness(contact.with), smoothness(patch));
          }
        }
        return std::nullopt;
      });
}

Finding separate_patches(const Patchwork& patchwork, PatchId patch, const MultiIndex& index,
                         const Traces& traces) {
  for (auto a = traces.begin(); a != traces.end(); ++a) {
    for (auto b = std::next(a); b != traces.end(); ++b) {
      if (std::ranges::find_first_of(a->second, b->second, touches) == a->second.end()) {
        return on_bspline(
            patchwork, patch, index, {a->first, b->first},
            fmt::format("reaches patches {} and {}, but no point of both", a->first, b->first));
      }
    }
  }
  return std::nullopt;
}

Finding separate_traces(const Patchwork& patchwork, PatchId patch, const MultiIndex& index,
                        const Traces& traces) {
  for (const auto& [lower, boxes] : traces) {
    if (touching_components(boxes).size > 1) {
      return on_bspline(patchwork, patch, index, {lower},
                        fmt::format("reaches patch {} in separate pieces", lower));
    }
  }
  return std::nullopt;
}

Finding coarser_neighbour(const Patchwork& patchwork, const Enough& is_enough) {
  return first_contact(patchwork, is_enough,
                       [&](PatchId patch, const Contact& contact) -> std::optional<std::string> {
                         if (patchwork.is_nested(contact.with, patch)) {
                           return std::nullopt;
                         }
                         return "and the space of the first is not within that of the second";
                       });
}

Traces traces_of(const Patchwork& patchwork, const PatchBSplines& pieces, PatchBSplineId id) {
  const Box support = pieces.support(id);
  Traces traces;
  for (const Index box : pieces.boxes(id)) {
    for (const Contact& contact : patchwork.contacts_of(box)) {
      if (contact.with < pieces.patch(id) && meets(support, contact.box)) {
        traces[contact.with].push_back(contact.box);
      }
    }
  }
  return traces;
}

TraceFindings findings_on(const Patchwork& patchwork, const PatchBSplines& pieces) {
  Finding patches;
  Finding pieces_of_one;
  for (PatchBSplineId id = 0; id < pieces.size() && !(patches && pieces_of_one); ++id) {
    const Traces traces = traces_of(patchwork, pieces, id);
    if (!patches) {
      patches = separate_patches(patchwork, pieces.patch(id), pieces.index(id), traces);
    }
    if (!pieces_of_one) {
      pieces_of_one = separate_traces(patchwork, pieces.patch(id), pieces.index(id), traces);
    }
  }
  return {patches, pieces_of_one};
}

const TraceFindings& findings_on(const Patchwork& patchwork) {
  return patchwork.trace_findings().get(
      [&] { return findings_on(patchwork, PatchBSplines(patchwork)); });
}

template <Finding (*search)(const Patchwork&, const Enough&)>
Finding first_of(const Patchwork& patchwork) {
  return search(patchwork, one_is_enough());
}

constexpr std::array<ConditionTest<const Patchwork>, 7> kPatchworkConditions{{
    {"S2C", first_of<incompatible_shadow<false>>},
    {"FSC", first_of<incompatible_shadow<true>>},
    {"CBA", first_of<unaligned_boundary>},
    {"SMC", first_of<rising_smoothness>},
    {"NNC", unnested_neighbours},
    {"IPC", [](const Patchwork& own) { return findings_on(own).separate_patches; }},
    {"SIC", [](const Patchwork& own) { return findings_on(own).separate_traces; }},
}};

}  // namespace

std::optional<Counterexample> unnested_neighbours(const Patchwork& patchwork) {
  return coarser_neighbour(patchwork, one_is_enough());
}

bool meets_cba_ipc_and_sic(const Patchwork& patchwork, const PatchBSplines& pieces) {
  const auto& [patches, traces] =
      patchwork.trace_findings().get([&] { return findings_on(patchwork, pieces); });
  return !patches && !traces && !unaligned_boundary(patchwork, one_is_enough());
}

std::vector<Condition> patchwork_conditions(const Patchwork& patchwork,
                                            const ConditionFilter& wanted) {
  return decide_conditions(kPatchworkConditions, patchwork, wanted);
}

std::vector<Counterexample> all_counterexamples(const Patchwork& patchwork, std::string_view name) {
  const std::map<std::string_view, Finding (*)(const Patchwork&, const Enough&)> searches{
      {"S2C", incompatible_shadow<false>},
      {"FSC", incompatible_shadow<true>},
      {"CBA", unaligned_boundary},
      {"SMC", rising_smoothness},
      {"NNC", coarser_neighbour}};
  std::vector<Counterexample> all;
  if (searches.contains(name)) {
    static_cast<void>(searches.at(name)(patchwork, [&](const Counterexample& found) {
      all.push_back(found);
      return false;
    }));
    return all;
  }
  const PatchBSplines pieces(patchwork);
  for (PatchBSplineId id = 0; id < pieces.size(); ++id) {
    if (Finding found = (name == "IPC" ? separate_patches : separate_traces)(
            patchwork, pieces.patch(id), pieces.index(id), traces_of(patchwork, pieces, id))) {
      all.push_back(std::move(*found));
    }
  }
  return all;
}

std::vector<std::string> patchwork_condition_names() { return names_in(kPatchworkConditions); }

}  // namespace splinecert
