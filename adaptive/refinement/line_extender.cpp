#include "adaptive/refinement/line_extender.hpp"

#include <deque>

#include "constructions/lr/splitting.hpp"

namespace splinecert {
namespace {

// The cost of a trial line is counted in the cells that it cuts. These weights only steer the
// search, and were chosen on meshes that are refined along a diagonal.
constexpr Index kCostOfFunction = 2;
constexpr Index kCostOfRelationLeft = 4;
constexpr Index kCostOfKnotLacking = 3;
constexpr Index kMostKnotsLacking = 8;

constexpr Index kTermsToSplit = 4;
constexpr Index kTrialsForRelation = 3000;

}  // namespace

std::vector<BSplineId> LineExtender::insert(const MeshRectangle& line) {
  if (refinement_.rectangles().least(line.box) >= line.multiplicity) {
    return {};
  }
  splits_.push_back({axes_.value_of(line.box), line.multiplicity});
  return refinement_.insert(line).added;
}

std::vector<MeshRectangle> LineExtender::lines_for(Pair pair, Direction k) const {
  const Box support = bsplines().support(pair.lacking);
  const std::span<const KnotId> knots = bsplines().knots(pair.having, k);
  std::vector<MeshRectangle> lines;
  for (auto knot = knots.begin(); knot != knots.end();) {
    const auto repeats = static_cast<int>(std::ranges::count(knots, *knot));
    if (support[k].surrounds(*knot) &&
        repeats > std::ranges::count(bsplines().knots(pair.lacking, k), *knot)) {
      lines.push_back({section(support, k, *knot), repeats});
    }
    knot += repeats;
  }
  return lines;
}

Index LineExtender::knots_lacking(Pair pair) const {
  Index knots = 0;
  for (Direction k = 0; k < axes_.directions(); ++k) {
    knots += count(lines_for(pair, k));
  }
  return knots;
}

std::vector<LineExtender::Candidate> LineExtender::shortest_lines(
    std::span<const Pair> pairs) const {
  TupleTable seen;
  std::vector<Index> key;
  std::vector<Candidate> candidates;
  for (const Pair pair : pairs) {
    for (Direction k = 0; k < axes_.directions(); ++k) {
      for (const MeshRectangle& line : lines_for(pair, k)) {
        key.assign(1, line.multiplicity);
        std::ranges::for_each(line.box,
                              [&](Interval side) { key.insert(key.end(), {side.low, side.high}); });
        if (seen.insert(key)) {
          candidates.push_back({0, line});
          cells_.for_each_meeting(line.box, [&](Index) { ++candidates.back().cells; });
        }
      }
    }
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::cells);
  return candidates;
}

// One short line can set off a chain of splits, each of which lets another line cross.
bool LineExtender::step(std::span<const Pair> pairs, const Distance& distance, Index trials) {
  const std::vector<Candidate> candidates = shortest_lines(pairs);
  const Candidate* best = nullptr;
  Index least = INT32_MAX;
  for (const Candidate& candidate :
       std::span(candidates).first(std::min(count(candidates), trials))) {
    if (candidate.cells >= least) {
      break;
    }
    watch_the_time();
    refinement_.try_out(candidate.line, [&](const StepwiseRefinement::Change& change) {
      if (const Index cost = candidate.cells + distance(change); cost < least) {
        least = cost;
        best = &candidate;
      }
    });
  }
  if (best != nullptr) {
    insert(best->line);
  }
  return best != nullptr;
}

void LineExtender::cancel(Terms relation, const Tiling& kept) {
  const auto is_kept = [&](BSplineId id) {
    return kept.gaps().size() == 0 || kept.tiles().any_meets(bsplines().support(id));
  };
  Vector terms(relation.begin(), relation.end());
  const auto kept_parts = [&](const std::function<bool(BSplineId)>& is_last) {
    Vector parts =
        split_terms(terms, axes_, refinement_.rectangles(), refinement_.bsplines(), is_last);
    std::erase_if(parts, [&](const Entry<Rational>& part) { return !is_kept(part.index); });
    return parts;
  };
  // A term that is neither split nor nested in one that is stays. That needs no arithmetic.
  const Distance terms_left = [&](const StepwiseRefinement::Change& change) {
    std::vector<Box> split(change.removed.size());
    std::ranges::transform(change.removed, split.begin(),
                           [&](BSplineId id) { return bsplines().support(id); });
    const auto stays = [&](const Entry<Rational>& term) {
      const Box support = bsplines().support(term.index);
      for (Index i = 0; i < count(split); ++i) {
        if (const BSplineId id = change.removed[i];
            contains(split[i], support) &&
            (id == term.index || is_nested_in(bsplines(), term.index, id))) {
          return false;
        }
      }
      return true;
    };
    const auto left = static_cast<Index>(std::ranges::count_if(terms, stays));
    return kCostOfFunction * std::max(count(change.added) - count(change.removed) + 1, 0) +
           (left > 0 || !kept_parts(is_kept).empty() ? left + kCostOfRelationLeft : 0);
  };
  for (bool goes_on = true; goes_on;) {
    terms = kept_parts({});
    // The largest terms are parts of no other, so they must be split. They come first.
    std::vector<Pair> pairs;
    for (const Entry<Rational>& large :
         std::span(terms).first(std::min(count(terms), kTermsToSplit))) {
      const Box support = bsplines().support(large.index);
      for (const Entry<Rational>& term : terms) {
        pairs.insert(pairs.end(), meets(bsplines().support(term.index), support) ? 1 : 0,
                     {large.index, term.index});
      }
    }
    goes_on = step(pairs, terms_left, kTrialsForRelation);
  }
}

void LineExtender::reach(const std::vector<KnotValues>& bspline, Index trials) {
  std::vector<BSplineId> absent{refinement_.bsplines().intern(bspline, axes_)};
  const Distance knots_left = [&](const StepwiseRefinement::Change& change) {
    Index sum = 0;
    for (const BSplineId part : refinement_.absent_parts(absent)) {
      Index nearest = kMostKnotsLacking;
      for (const BSplineId id : change.added) {
        if (id == part || is_nested_in(bsplines(), part, id)) {
          nearest = std::min(nearest, knots_lacking({id, part}));
        }
      }
      sum += nearest;
    }
    return kCostOfKnotLacking * sum;
  };
  for (bool goes_on = true; goes_on;) {
    absent = refinement_.absent_parts(absent);
    std::vector<Pair> pairs;
    for (const BSplineId part : absent) {
      const Box support = bsplines().support(part);
      for (const BSplineId id : refinement_.touching(support)) {
        pairs.insert(pairs.end(), meets(bsplines().support(id), support) ? 1 : 0, {id, part});
      }
    }
    goes_on = step(pairs, knots_left, trials);
  }
}

void LineExtender::unnest(Direction normal, const Box& window, const Nesting& counts) {
  const auto is_inside = [&](BSplineId inner, BSplineId outer) {
    return is_nested_in(bsplines(), inner, outer) && (!counts || counts(inner, outer));
  };
  std::vector<BSplineId> start = refinement_.touching(window);
  std::ranges::sort(start, {}, [&](BSplineId id) { return splitting_order(bsplines(), id); });
  // The smaller ones first, since their lines may spare the larger ones some.
  for (std::deque<BSplineId> queue(start.begin(), start.end()); !queue.empty(); queue.pop_front()) {
    const BSplineId id = queue.front();
    if (!refinement_.is_present(id) || !touches(bsplines().support(id), window)) {
      continue;
    }
    watch_the_time();
    std::vector<BSplineId> inner;
    for (const BSplineId other :
         refinement_.touching(intersection(bsplines().support(id), window))) {
      inner.insert(inner.end(), is_inside(other, id) ? 1 : 0, other);
      queue.insert(queue.end(), is_inside(id, other) ? 1 : 0, other);
    }
    std::vector<MeshRectangle> lines;
    for (Direction turn = 0; turn < axes_.directions() && lines.empty(); ++turn) {
      for (const BSplineId other : inner) {
        std::ranges::copy(lines_for({id, other}, (normal + turn) % axes_.directions()),
                          std::back_inserter(lines));
      }
    }
    for (const MeshRectangle& line : lines) {
      std::ranges::copy(insert(line), std::back_inserter(queue));
    }
  }
}

void LineExtender::fill(const Box& place) {
  std::vector<MeshRectangle> lines;
  for (const BSplineId id : refinement_.touching(place)) {
    const Box support = bsplines().support(id);
    for (Direction k = 0; k < place.size() && meets(support, place); ++k) {
      const Box common = intersection(support, place);
      for (KnotId knot = common[k].low; knot <= common[k].high; ++knot) {
        if (const int repeats = refinement_.rectangles().greatest(section(common, k, knot));
            support[k].surrounds(knot) &&
            repeats > std::ranges::count(bsplines().knots(id, k), knot)) {
          lines.push_back({section(support, k, knot), repeats});
        }
      }
    }
  }
  std::ranges::for_each(lines, [&](const MeshRectangle& line) { insert(line); });
}

void LineExtender::follow(const MeshRectangles& lines, const Box& window,
                          const std::function<bool(BSplineId)>& chosen) {
  std::vector<KnotId> knots;
  for (std::vector<BSplineId> pending = refinement_.touching(window); !pending.empty();) {
    const BSplineId id = pending.back();
    pending.pop_back();
    const Direction k = refinement_.is_present(id) && chosen(id)
                            ? direction_to_split(bsplines(), id, lines, knots)
                            : kNone;
    const Box support = bsplines().support(id);
    for (const KnotId knot :
         k == kNone ? std::span<const KnotId>() : std::span<const KnotId>(knots)) {
      if (support[k].surrounds(knot)) {
        const auto repeats = static_cast<int>(std::ranges::count(knots, knot));
        std::ranges::copy(insert({section(support, k, knot), repeats}),
                          std::back_inserter(pending));
      }
    }
  }
}

}  // namespace splinecert
