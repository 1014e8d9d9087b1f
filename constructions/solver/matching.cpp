// Floating point is used here only for notes.
#include "constructions/solver/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "base/suggestion.hpp"
#include "constructions/stored.hpp"
#include "exact/coordinates/traces.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

using FunctionPair = std::array<FunctionId, 2>;

struct InterfaceMatch {
  std::vector<FunctionPair> pairs{};  ///< Each within its patch.
  std::optional<Mismatch> mismatch{};
  bool is_only_rounding = false;
  bool has_rounded_weights = false;
};

/// The integral of a trace and its centre in each direction, and how wide it is at least.
struct TraceShape {
  std::vector<double> moments;
  double width = 1;

  [[nodiscard]] bool resembles(const TraceShape& other) const {
    const double tolerance = std::min(1e-5, 1e-3 * width);
    return std::abs(moments[0] - other.moments[0]) <= tolerance / width * std::abs(moments[0]) &&
           std::equal(moments.begin() + 1, moments.end(), other.moments.begin() + 1,
                      [&](double a, double b) { return std::abs(a - b) <= tolerance; });
  }
};

TraceShape shape_of_trace(const SeamTraces& traces, Index trace) {
  const int directions = traces.axes.directions();
  TraceShape shape{std::vector<double>(1 + (2 * directions))};
  for (const auto& [id, weight] : traces.terms[trace]) {
    double integral = weight.approximation();
    std::vector<double> means;
    for (const KnotValues& knots : traces.bsplines.value_of(id, traces.axes)) {
      const double width = (knots.back() - knots.front()).approximation();
      shape.width = std::min(shape.width, width);
      integral *= width / (count(knots) - 1);
      // The first two moments of a B-spline follow from the sums of its knots and their squares.
      double sum = 0;
      double squares = 0;
      for (const Rational& knot : knots) {
        sum += knot.approximation();
        squares += knot.approximation() * knot.approximation();
      }
      means.insert(means.end(), {sum / count(knots),
                                 ((sum * sum) + squares) / (count(knots) * (count(knots) + 1))});
    }
    shape.moments[0] += integral;
    for (Index i = 0; i < count(means); ++i) {
      shape.moments[i + 1] += integral * means[i];
    }
  }
  std::for_each(shape.moments.begin() + 1, shape.moments.end(),
                [&](double& own) { own /= shape.moments[0]; });
  return shape;
}

/// Whether the traces without a partner are nearly the same on both sides.
bool differ_only_by_rounding(const SeamTraces& traces,
                             const std::array<std::vector<Index>, 2>& left) {
  constexpr std::size_t kMostCompared = 20'000;
  if (left[0].size() != left[1].size() || left[0].empty() || left[0].size() > kMostCompared) {
    return false;
  }
  std::vector<TraceShape> others(left[1].size());
  std::ranges::transform(left[1], others.begin(),
                         [&](Index trace) { return shape_of_trace(traces, trace); });
  return std::ranges::all_of(left[0], [&](Index trace) {
    const TraceShape own = shape_of_trace(traces, trace);
    return std::ranges::any_of(others,
                               [&](const TraceShape& other) { return own.resembles(other); });
  });
}

/// The scaling weights that LR libraries store are rounded, and so only have to agree within that.
bool weights_agree(const Atlas& atlas, const Seam& seam, FunctionPair pair, InterfaceMatch& match) {
  std::array<Rational, 2> weights{1, 1};
  int digits = INT32_MAX;
  for (const int side : {0, 1}) {
    if (const std::optional<RoundedWeights>& rounded =
            atlas.charts[seam.sides.at(side).patch].system.rounded_weights()) {
      weights.at(side) = rounded->stored[pair.at(side)];
      digits = std::min(digits, rounded->digits);
    }
  }
  if (weights[0] == weights[1]) {
    return true;
  }
  // A weight also inherits the rounding of the knots, over the width of a support.
  const bool is_rounding =
      abs(weights[0] - weights[1]) <= 100 * error_of_weight(weights[0], digits);
  match.has_rounded_weights = match.has_rounded_weights || is_rounding;
  return is_rounding;
}

InterfaceMatch match_on(const Atlas& atlas, Index interface,
                        std::span<const PatchSplines> splines) {
  const Seam& seam = atlas.seams[interface];
  const SeamTraces traces = traces_on(atlas, seam, splines);
  std::array<Lists<FunctionId>, 2> holders;
  for (const int side : {0, 1}) {
    holders.at(side) = Lists<FunctionId>::grouped(traces.terms.size(), [&](auto put) {
      for (const auto& [function, trace] : traces.sides.at(side)) {
        put(trace, function);
      }
    });
  }
  InterfaceMatch match;
  std::array<std::vector<Index>, 2> left;
  bool has_other_fault = false;
  for (Index trace = 0; trace < traces.terms.size(); ++trace) {
    const int side = holders[0][trace].size() >= holders[1][trace].size() ? 0 : 1;
    const std::span<const FunctionId> own = holders.at(side)[trace];
    Mismatch::Cause cause =
        own.size() > 1 ? Mismatch::Cause::kRepeated : Mismatch::Cause::kNoPartner;
    if (own.size() == 1 && holders.at(1 - side)[trace].size() == 1) {
      const FunctionPair pair{holders[0][trace].front(), holders[1][trace].front()};
      if (weights_agree(atlas, seam, pair, match)) {
        match.pairs.push_back(pair);
        continue;
      }
      cause = Mismatch::Cause::kWeight;
    }
    left.at(side).push_back(trace);
    has_other_fault = has_other_fault || cause != Mismatch::Cause::kNoPartner;
    match.mismatch = match.mismatch.value_or(Mismatch{interface, side, own.back(), cause});
  }
  match.is_only_rounding = !has_other_fault && differ_only_by_rounding(traces, left);
  return match;
}

/// The greatest distance of two control points that are joined, if rounding does not explain it.
struct PointGap {
  double distance = 0;
  FunctionPair pair{};
};

PointGap point_gap(const Atlas& atlas, const SolverDescription& description, const Seam& seam,
                   std::span<const FunctionPair> pairs) {
  std::array<std::span<const double>, 2> points;
  std::array<Index, 2> widths{};
  for (const int side : {0, 1}) {
    const PatchNumber patch = seam.sides.at(side).patch;
    const StoredByFunction* stored = stored_in(description.patches[patch].description);
    const System& system = atlas.charts[patch].system;
    if (stored == nullptr || stored->coordinates.empty() || system.functions().size() == 0 ||
        count(stored->coordinates) % system.functions().size() != 0 ||
        !has_own_functions(description.patches[patch].description, system.construction())) {
      return {};
    }
    points.at(side) = stored->coordinates;
    widths.at(side) = count(stored->coordinates) / system.functions().size();
  }
  PointGap gap;
  double size = 0;
  for (const FunctionPair& pair : pairs) {
    double distance = 0;
    for (Index i = 0; i < std::min(widths[0], widths[1]); ++i) {
      const double own = points[0][(pair[0] * widths[0]) + i];
      distance = std::hypot(distance, own - points[1][(pair[1] * widths[1]) + i]);
      size = std::max(size, std::abs(own));
    }
    gap = distance > gap.distance ? PointGap{distance, pair} : gap;
  }
  return gap.distance > 1e-10 * std::max(size, 1e-3) ? gap : PointGap();
}

std::string interfaces_text(std::span<const Index> interfaces) {
  constexpr Index kNamed = 8;
  return fmt::format("interface{} {}{}", interfaces.size() == 1 ? "" : "s",
                     fmt::join(interfaces.first(std::min(count(interfaces), kNamed)), ", "),
                     and_more(count(interfaces) - kNamed));
}

std::vector<std::string> notes_on_matches(const Atlas& atlas, const SolverDescription& description,
                                          std::span<const InterfaceMatch> matches) {
  std::vector<Index> rounded;
  std::vector<Index> weighted;
  std::vector<Index> apart;
  std::pair<PointGap, Index> widest;
  for (Index interface = 0; interface < count(matches); ++interface) {
    const InterfaceMatch& match = matches[interface];
    rounded.insert(rounded.end(), match.is_only_rounding ? 1 : 0, interface);
    weighted.insert(weighted.end(), match.has_rounded_weights ? 1 : 0, interface);
    // A mapping has control points of its own.
    if (description.interfaces[interface].joins_points && !description.mapping) {
      const PointGap gap = point_gap(atlas, description, atlas.seams[interface], match.pairs);
      apart.insert(apart.end(), gap.distance > 0 ? 1 : 0, interface);
      widest = gap.distance > widest.first.distance ? std::pair(gap, interface) : widest;
    }
  }
  std::vector<std::string> notes;
  if (!rounded.empty()) {
    notes.push_back(fmt::format(
        "On {}, the two sides differ only by what looks like rounding, in knots or in NURBS "
        "weights. Give --snap to read such numbers as the simplest fractions, or spell them alike.",
        interfaces_text(rounded)));
  }
  if (!weighted.empty()) {
    notes.push_back(
        fmt::format("On {}, the stored scaling weights of functions that are joined differ by "
                    "rounding, and were taken as equal.",
                    interfaces_text(weighted)));
  }
  if (!apart.empty()) {
    const auto& [gap, interface] = widest;
    const auto [first, second] = atlas.seams[interface].sides;
    notes.push_back(
        fmt::format("On {}, control points that are joined differ, so the geometry has a gap "
                    "there, or the interface a wrong side or orientation. The greatest distance is "
                    "{:.3g}, on interface {}, between function {} of patch {} and function {} of "
                    "patch {}. No verdict depends on control points.",
                    interfaces_text(apart), gap.distance, interface, gap.pair[0], first.patch,
                    gap.pair[1], second.patch));
  }
  return notes;
}

}  // namespace

Matching match_traces(const Atlas& atlas, const SolverDescription& description) {
  std::vector<PatchSplines> splines = splines_of(atlas);
  for (PatchNumber patch = 0; patch < count(splines); ++patch) {
    if (const std::optional<Nurbs>& nurbs = atlas.charts[patch].system.nurbs()) {
      splines[patch].weights = nurbs->weights;
    }
  }
  std::vector<InterfaceMatch> matches(description.interfaces.size());
  for_each_part(count(matches),
                [&](Index interface) { matches[interface] = match_on(atlas, interface, splines); });

  DisjointSets joined(atlas.patch_functions());
  Matching matching{.classes = {}, .notes = notes_on_matches(atlas, description, matches)};
  for (Index interface = 0; interface < count(matches); ++interface) {
    const auto [first, second] = atlas.seams[interface].sides;
    for (const FunctionPair& pair : matches[interface].pairs) {
      joined.unite(atlas.charts[first.patch].first_function + pair[0],
                   atlas.charts[second.patch].first_function + pair[1]);
    }
    if (const std::optional<Mismatch>& mismatch = matches[interface].mismatch) {
      matching.mismatches.push_back(*mismatch);
    }
  }
  matching.classes = joined.classes();
  return matching;
}

}  // namespace splinecert
