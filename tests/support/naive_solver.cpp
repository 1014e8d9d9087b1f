#include "tests/support/naive_solver.hpp"

#include <algorithm>
#include <numeric>

#include "constructions/builder.hpp"
#include "tests/support/naive_constructions.hpp"

namespace splinecert::naive {
namespace {

using Ring = std::vector<ParameterPoint>;

struct Patch {
  Grid grid;
  ParameterBox bounds;
  std::vector<Dense> functions{};
  std::vector<Vector> constraints{};
};

Rational turn_of(const ParameterPoint& a, const ParameterPoint& b, const ParameterPoint& c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

Rational signed_area(const Ring& ring) {
  Rational twice;
  for (Index i = 2; i < count(ring); ++i) {
    twice += turn_of(ring[0], ring[i - 1], ring[i]);
  }
  return twice / 2;
}

/// The part of a convex ring within another.
Ring clipped(Ring ring, const Ring& convex) {
  const int sense = signed_area(convex).sign();
  for (Index edge = 0; edge < count(convex); ++edge) {
    const auto side = [&](const ParameterPoint& point) {
      return sense * turn_of(convex[edge], convex[(edge + 1) % count(convex)], point);
    };
    const Ring whole = std::exchange(ring, {});
    for (Index i = 0; sense != 0 && i < count(whole); ++i) {
      const ParameterPoint& a = whole[i];
      const ParameterPoint& b = whole[(i + 1) % count(whole)];
      ring.insert(ring.end(), side(a) >= 0 ? 1 : 0, a);
      if (side(a) * side(b) < 0) {
        const Rational share = side(a) / (side(a) - side(b));
        ring.push_back({a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])});
      }
    }
  }
  return ring;
}

int flat_directions(const ParameterBox& box) {
  return static_cast<int>(std::ranges::count_if(
      box, [](const ParameterInterval& side) { return side.low == side.high; }));
}

bool meets_shapes(const TrimDescription& trim, const ParameterBox& cell) {
  const auto meets_box = [&](const PlacedBox& shape) {
    const std::optional<ParameterBox> common = contact_of(cell, shape.box);
    return common && flat_directions(*common) == 0;
  };
  const auto meets_polygon = [&](const Polygon& polygon) {
    const auto [x, y] = std::pair(cell[0], cell[1]);
    const Ring part =
        clipped({{x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}}, polygon[0]);
    return signed_area(part) > (polygon.size() > 1 ? signed_area(clipped(part, polygon[1])) : 0);
  };
  return std::ranges::any_of(trim.boxes, meets_box) ||
         std::ranges::any_of(trim.polygons, meets_polygon);
}

/// Keeps some cells, each of some boxes. Two ask nothing where one that is left out touches both.
Grid part_of(const Grid& whole, const std::vector<std::vector<ParameterBox>>& kept) {
  Grid part{whole.top, {}, {}, {}, {}};
  std::vector<Index> numbers;
  std::vector<std::ptrdiff_t> owners;
  std::vector<ParameterBox> others;
  for (Index cell = 0; cell < count(whole.cells); ++cell) {
    const auto owner = std::ranges::find_if(kept, [&](const std::vector<ParameterBox>& boxes) {
      return std::ranges::any_of(
          boxes, [&](const ParameterBox& box) { return contains(box, whole.cells[cell]); });
    });
    if (owner != kept.end()) {
      numbers.push_back(cell);
      owners.push_back(owner - kept.begin());
      part.cells.push_back(whole.cells[cell]);
      part.degrees.push_back(whole.degrees[cell]);
    } else {
      others.push_back(whole.cells[cell]);
    }
  }
  part.continuous = [=](Index a, Index b, const ParameterBox& contact) {
    const bool is_open =
        owners[a] != owners[b] && std::ranges::any_of(others, [&](const ParameterBox& other) {
          return contains(other, contact);
        });
    return is_open ? MultiIndex(whole.top.size(), 0)
                   : whole.continuous(numbers[a], numbers[b], contact);
  };
  return part;
}

Patch open_patch(const Description& description, const std::optional<TrimDescription>& trim,
                 bool truncated, Index& dropped) {
  const auto* lr = std::get_if<LrDescription>(&description);
  const System system =
      lr != nullptr ? build_system(*lr) : build_system(description, truncated ? "thb" : "hb");
  Patch patch{
      lr != nullptr ? grid_of(mesh_of(*lr)) : grid_of(std::get<HierarchyDescription>(description)),
      {}};
  patch.bounds = bounding_box(patch.grid.cells);
  if (trim) {
    const Mesh& mesh = system.mesh();
    std::vector<std::vector<ParameterBox>> active;
    for (CellId cell = 0; cell < mesh.tiling.cell_count(); ++cell) {
      std::vector<ParameterBox> boxes;
      std::ranges::for_each(mesh.tiling.tiles_of(cell), [&](TileId tile) {
        boxes.push_back(mesh.axes.value_of(mesh.tiling.tiles()[tile]));
      });
      if (std::ranges::any_of(boxes,
                              [&](const ParameterBox& box) { return meets_shapes(*trim, box); })) {
        active.push_back(boxes);
      }
    }
    patch.grid = part_of(patch.grid, active);
  }
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    patch.functions.push_back(patch.grid.function(terms_of(system, function)));
  }
  dropped += trim ? static_cast<Index>(std::erase_if(patch.functions, is_zero)) : 0;
  patch.constraints = patch.grid.cells.empty() ? std::vector<Vector>() : patch.grid.constraints();
  return patch;
}

/// By direction, the periods from one before the given one to those that a B-spline reaches.
Box turns_of(const HierarchyDescription& hierarchy) {
  Box turns;
  for (Direction k = 0; k < hierarchy.degree.size(); ++k) {
    const KnotValues& knots = hierarchy.knots[k];
    const auto in_period = static_cast<int>(count(knots) - std::ranges::count(knots, knots[0]));
    turns.push_back(hierarchy.is_periodic(k) ? Interval{-1, 3 + (hierarchy.degree[k] / in_period)}
                                             : Interval{0, 1});
  }
  return turns;
}

ParameterBox shifted(ParameterBox box, const MultiIndex& turn, const ParameterBox& period) {
  for (Direction k = 0; k < turn.size(); ++k) {
    const Rational shift = turn[k] * (period[k].high - period[k].low);
    box[k] = {box[k].low + shift, box[k].high + shift};
  }
  return box;
}

HierarchyDescription unrolled(const HierarchyDescription& hierarchy) {
  const Box turns = turns_of(hierarchy);
  const ParameterBox period = support_of(hierarchy.knots);
  HierarchyDescription open = hierarchy;
  open.periodic = 0;
  for (Direction k = 0; k < turns.size(); ++k) {
    if (!hierarchy.is_periodic(k)) {
      continue;
    }
    const Rational length = period[k].high - period[k].low;
    KnotValues& knots = open.knots[k] = KnotValues(hierarchy.degree[k] + 1, period[k].low - length);
    for (int turn = turns[k].low; turn < turns[k].high; ++turn) {
      for (const Rational& knot : hierarchy.knots[k]) {
        knots.insert(knots.end(), knot == period[k].low ? 0 : 1, knot + turn * length);
      }
    }
    knots.insert(knots.end(), hierarchy.degree[k] + 1 - std::ranges::count(knots, knots.back()),
                 Rational(knots.back()));
  }
  for (LevelDescription& level : open.levels) {
    for (const PlacedBox& placed : std::exchange(level.domain, {})) {
      for_each_index(turns, [&](const MultiIndex& turn) {
        level.domain.push_back({shifted(placed.box, turn, period)});
      });
    }
  }
  return open;
}

ParameterPoint corner_of(const ParameterBox& box) {
  ParameterPoint corner(box.size());
  std::ranges::transform(box, corner.begin(), &ParameterInterval::low);
  return corner;
}

Vector difference(Vector form, const Vector& other) {
  std::ranges::for_each(
      other, [&](const Entry<Rational>& own) { form.push_back({own.index, -own.value}); });
  return form;
}

/// Between the cells of the period and those of this turn.
void add_wrapped(const Grid& whole, const MultiIndex& turn, Patch& patch) {
  const Grid& grid = patch.grid;
  const auto number_of = [&](const ParameterBox& cell) {
    return static_cast<Index>(std::ranges::find(whole.cells, cell) - whole.cells.begin());
  };
  MultiIndex back = turn;
  std::ranges::for_each(back, [](Index& own) { own = -own; });
  for (Index b = 0; b < count(grid.cells); ++b) {
    const ParameterBox moved = shifted(grid.cells[b], turn, patch.bounds);
    for (Index a = 0; a < count(grid.cells); ++a) {
      if (const std::optional<ParameterBox> contact = contact_of(grid.cells[a], moved)) {
        Box orders;
        for (const int shared :
             whole.continuous(number_of(grid.cells[a]), number_of(moved), *contact)) {
          orders.push_back({0, shared});
        }
        for_each_index(orders, [&](const MultiIndex& order) {
          patch.constraints.push_back(difference(
              grid.derivative(a, order, corner_of(*contact)),
              grid.derivative(b, order, corner_of(shifted(*contact, back, patch.bounds)))));
        });
      }
    }
  }
}

/// A function of the unrolled hierarchy that begins in the period, and all its translates.
Patch periodic_patch(const HierarchyDescription& hierarchy, bool truncated) {
  const HierarchyDescription open = unrolled(hierarchy);
  const Grid whole = grid_of(open);
  const ParameterBox period = support_of(hierarchy.knots);
  Patch patch{part_of(whole, {std::vector<ParameterBox>(1, period)}), {}};
  patch.bounds = bounding_box(patch.grid.cells);
  patch.constraints = patch.grid.constraints();
  Box near = turns_of(hierarchy);
  std::ranges::for_each(near, [](Interval& own) { own.high = std::min(own.high, 2); });
  for_each_index(near, [&](const MultiIndex& turn) {
    if (std::ranges::max(turn) > 0) {
      add_wrapped(whole, turn, patch);
    }
  });
  const System system = build_system(open, truncated ? "thb" : "hb");
  for (FunctionId function = 0; function < system.functions().size(); ++function) {
    const ParameterBox support =
        system.mesh().axes.value_of(system.bsplines().support(system.origins()[function].mother));
    if (std::ranges::any_of(all_indices(near.size()), [&](Direction k) {
          return support[k].low < period[k].low || support[k].low >= period[k].high;
        })) {
      continue;
    }
    std::vector<WeightedBSpline> terms;
    for_each_index(turns_of(hierarchy), [&](const MultiIndex& turn) {
      for (WeightedBSpline term : terms_of(system, function)) {
        for (Direction k = 0; k < turn.size(); ++k) {
          std::ranges::for_each(term.knots[k], [&](Rational& knot) {
            knot -= turn[k] * (period[k].high - period[k].low);
          });
        }
        terms.push_back(term);
      }
    });
    patch.functions.push_back(patch.grid.function(terms));
  }
  return patch;
}

Vector moved_by(Vector form, Index columns) {
  std::ranges::for_each(form, [&](Entry<Rational>& own) { own.index += columns; });
  return form;
}

bool runs_backwards(const Seam& seam, int side, Direction k) {
  return k == seam.sides[0].normal ? seam.sides.at(side).end == End::kHigh
                                   : side == 1 && seam.is_reversed[k] != 0;
}

/// The values at enough points of a side to fix a trace, as each of the two patches has them.
std::array<std::vector<Vector>, 2> values_on(const Seam& seam, const std::vector<Patch>& patches,
                                             const SolverSpace& space) {
  const int directions = seam.along.size();
  // From a share of the first side's direction k to a coordinate, and back.
  const auto range = [&](int side, Direction k) {
    const ParameterInterval own =
        patches[seam.sides.at(side).patch].bounds[side == 0 ? k : seam.along[k]];
    return runs_backwards(seam, side, k) ? std::pair(own.high, own.low - own.high)
                                         : std::pair(own.low, own.high - own.low);
  };
  std::vector<KnotValues> shares(directions, {0, 1});
  Box samples(directions, {0, 1});
  for (int side = 0; side < 2; ++side) {
    const Grid& grid = patches[seam.sides.at(side).patch].grid;
    for (Direction k = 0; k < directions; ++k) {
      const Direction own = side == 0 ? k : seam.along[k];
      for (const ParameterBox& cell :
           k == seam.sides[0].normal ? std::vector<ParameterBox>() : grid.cells) {
        const auto [start, length] = range(side, k);
        shares[k].insert(shares[k].end(),
                         {(cell[own].low - start) / length, (cell[own].high - start) / length});
        samples[k].high = std::max(samples[k].high, grid.top[own] + 1);
      }
    }
  }
  std::array<std::vector<Vector>, 2> forms;
  const auto add = [&](int side, const ParameterBox& piece, const MultiIndex& sample) {
    const PatchNumber patch = seam.sides.at(side).patch;
    ParameterBox point(directions);
    for (Direction k = 0; k < directions; ++k) {
      const Rational share =
          piece[k].low + (piece[k].high - piece[k].low) * (sample[k] + 1) / (samples[k].high + 1);
      const Rational x =
          range(side, k).first + (k == seam.sides[0].normal ? 0 : share * range(side, k).second);
      point[side == 0 ? k : seam.along[k]] = {x, x};
    }
    const Grid& grid = patches[patch].grid;
    const auto cell = std::ranges::find_if(
        grid.cells, [&](const ParameterBox& own) { return contains(own, point); });
    forms.at(side).push_back(
        cell == grid.cells.end()
            ? Vector()
            : moved_by(grid.derivative(static_cast<Index>(cell - grid.cells.begin()),
                                       MultiIndex(directions, 0), corner_of(point)),
                       space.first_column[patch]));
  };
  for (const ParameterBox& piece : grid_cells(shares)) {
    for_each_index(samples, [&](const MultiIndex& sample) {
      add(0, piece, sample);
      add(1, piece, sample);
    });
  }
  return forms;
}

Dense values_of(const Dense& function, const std::vector<Vector>& forms) {
  Dense values(forms.size());
  std::ranges::transform(forms, values.begin(),
                         [&](const Vector& form) { return applied(form, function); });
  return values;
}

/// Gives functions with the same trace the least of their labels.
void match(const std::array<std::vector<Vector>, 2>& forms, std::vector<Index>& labels,
           SolverSpace& space) {
  std::map<Dense, std::array<std::vector<Index>, 2>> holders;
  for (Index function = 0; function < count(space.functions); ++function) {
    for (const int side : {0, 1}) {
      if (const Dense trace = values_of(space.functions[function], forms.at(side));
          !is_zero(trace)) {
        holders[trace].at(side).push_back(function);
      }
    }
  }
  for (const auto& [trace, sides] : holders) {
    if (sides[0].size() == 1 && sides[1].size() == 1) {
      const auto [low, high] = std::minmax({labels[sides[0][0]], labels[sides[1][0]]});
      std::ranges::replace(labels, high, low);
    } else {
      space.is_conforming = false;
    }
  }
}

void glue(const SolverDescription& description, const std::vector<Patch>& patches,
          SolverSpace& space) {
  std::vector<Index> labels = all_indices(count(space.functions));
  std::vector<Vector> jumps;
  for (const InterfaceDescription& interface : description.interfaces) {
    const std::array<std::vector<Vector>, 2> forms = values_on(interface.seam, patches, space);
    std::ranges::transform(forms[0], forms[1], std::back_inserter(jumps), difference);
    match(forms, labels, space);
  }
  Span of_jumps;
  std::map<Index, Dense> sums;
  for (Index function = 0; function < count(labels); ++function) {
    of_jumps.add(values_of(space.functions[function], jumps));
    add_to(sums[labels[function]], space.functions[function], 1);
  }
  space.continuous_dimension = Span(std::exchange(space.functions, {})).rank() - of_jumps.rank();
  std::ranges::for_each(sums, [&](const auto& sum) { space.functions.push_back(sum.second); });
  space.constraints.insert(space.constraints.end(), jumps.begin(), jumps.end());
}

void clamp(const SolverDescription& description, const std::vector<Patch>& patches,
           SolverSpace& space) {
  std::vector<Vector> forms;
  for (const ClampedSides& named : description.vanish) {
    const PatchSide side{named.patch.value_or(0), named.normal.value_or(0), named.end};
    const Seam seam{.sides = {side, side},
                    .along = MultiIndex(all_indices(count(patches[0].bounds))),
                    .is_reversed = MultiIndex(count(patches[0].bounds), 0)};
    std::ranges::copy(values_on(seam, patches, space)[0], std::back_inserter(forms));
  }
  Span traces;
  for (Dense& function : std::exchange(space.functions, {})) {
    if (const Dense trace = values_of(function, forms); is_zero(trace)) {
      space.functions.push_back(std::move(function));
    } else {
      ++space.dropped;
      space.are_traces_independent = traces.add(trace) && space.are_traces_independent;
    }
  }
  space.constraints.insert(space.constraints.end(), forms.begin(), forms.end());
}

}  // namespace

Index SolverSpace::dimension() const {
  return first_column.back() - rank_of(constraints, first_column.back());
}

Dense SolverSpace::function(const std::vector<WeightedBSpline>& terms) const {
  Dense all;
  for (PatchNumber patch = 0; patch < count(grids); ++patch) {
    std::vector<WeightedBSpline> own = terms;
    std::erase_if(own,
                  [&](const WeightedBSpline& term) { return term.patch.value_or(0) != patch; });
    std::ranges::copy(grids[patch].function(own), std::back_inserter(all));
  }
  return all;
}

Dense SolverSpace::one() const {
  Dense all;
  std::ranges::for_each(
      grids, [&](const Grid& grid) { std::ranges::copy(grid.one(), std::back_inserter(all)); });
  return all;
}

SolverSpace solver_space(const SolverDescription& description, bool truncated) {
  SolverSpace space;
  std::vector<Patch> patches;
  for (const PatchDescription& own : description.patches) {
    const auto* hierarchy = std::get_if<HierarchyDescription>(&own.description);
    const Patch& patch = patches.emplace_back(
        hierarchy != nullptr && hierarchy->periodic != 0
            ? periodic_patch(*hierarchy, truncated)
            : open_patch(own.description, description.trim, truncated, space.dropped));
    space.grids.push_back(patch.grid);
    space.first_column.push_back(space.first_column.back() + count(patch.grid.one()));
  }
  for (PatchNumber patch = 0; patch < count(patches); ++patch) {
    for (const Dense& own : patches[patch].functions) {
      std::ranges::copy(own, space.functions.emplace_back(space.first_column.back()).begin() +
                                 space.first_column[patch]);
    }
    for (const Vector& form : patches[patch].constraints) {
      space.constraints.push_back(moved_by(form, space.first_column[patch]));
    }
  }
  space.patch_functions = count(space.functions);
  glue(description, patches, space);
  clamp(description, patches, space);
  return space;
}

}  // namespace splinecert::naive
