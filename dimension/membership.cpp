// Most terms lie in the space by their knots. The sum of the others is expanded on each cell, and
// its derivatives are compared where cells touch.
#include "dimension/membership.hpp"

#include "dimension/holes.hpp"
#include "dimension/level_terms.hpp"
#include "exact/boxes/partition.hpp"

namespace splinecert {

namespace {

class OnBoxMesh final : public Membership {
 public:
  using Membership::Membership;

 private:
  [[nodiscard]] bool fits(BSplineId id) override {
    const Box support = bsplines().support(id);
    const BoxIndex& gaps = mesh().tiling.gaps();
    const bool is_cut = gaps.any_meets(support);
    if (is_cut && !are_gaps_open_) {
      are_gaps_open_ = has_open_gaps(mesh());
    }
    if (bsplines().degree(id) != smoothness_.degree || (is_cut && are_gaps_open_ == false)) {
      return false;
    }
    std::vector<Box> near;
    if (is_cut) {
      gaps.for_each_touching(support, [&](Index gap) { near.push_back(gaps[gap]); });
    }
    for (Direction k = 0; k < support.size(); ++k) {
      const std::span<const KnotId> knots = bsplines().knots(id, k);
      for (const KnotId knot : knots) {
        const auto is_too_smooth = [&](const Box& face) {
          return smoothness_.rectangles.least(face) < std::ranges::count(knots, knot);
        };
        if (const Box face = section(support, k, knot);
            is_too_smooth(face) &&
            (!is_cut || std::ranges::any_of(partition(face, near).free, is_too_smooth))) {
          return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] Degree degree_on(CellId /*cell*/) const override { return smoothness_.degree; }

  void for_each_contact(TileId tile, const ContactVisitor& visit) const override {
    for (const Face& face : mesh().tiling.faces_of(tile)) {
      const Direction k = normal_of(face.box);
      MultiIndex shared(face.box.size(), kAllDerivatives);
      shared[k] = smoothness_.degree[k] + 1 - smoothness_.rectangles.least(face.box);
      visit(face.below == tile ? face.above : face.below, face.box, shared);
    }
  }

  const BoxMeshSmoothness& smoothness_ = mesh().smoothness.as<BoxMeshSmoothness>();
  std::optional<bool> are_gaps_open_;
};

class OnLevels final : public Membership {
 public:
  using Membership::Membership;

 private:
  [[nodiscard]] bool fits(BSplineId id) override { return terms_.fits(id); }

  [[nodiscard]] bool is_truncation(Terms terms, BSplineId mother) override {
    return terms_.is_truncation(terms, mother);
  }

  [[nodiscard]] Degree degree_on(CellId cell) const override { return smoothness_.degree_on(cell); }

  void for_each_contact(TileId tile, const ContactVisitor& visit) const override {
    const Tiling& tiling = mesh().tiling;
    tiling.tiles().for_each_touching(tiling.tiles()[tile], [&](TileId other) {
      const Box contact = intersection(tiling.tiles()[tile], tiling.tiles()[other]);
      if (tiling.are_joined(tile, other)) {
        visit(other, contact,
              smoothness_.shared_derivatives(tiling.cell_of(tile), tiling.cell_of(other), contact));
      }
    });
  }

  const LevelSmoothness& smoothness_ = mesh().smoothness.as<LevelSmoothness>();
  LevelTerms terms_{mesh(), bsplines()};
};

}  // namespace

std::unique_ptr<Membership> membership_on_box_mesh(const Mesh& mesh, const BSplineTable& bsplines) {
  return std::make_unique<OnBoxMesh>(mesh, bsplines);
}

std::unique_ptr<Membership> membership_on_levels(const Mesh& mesh, const BSplineTable& bsplines) {
  return std::make_unique<OnLevels>(mesh, bsplines);
}

std::optional<Violation> Membership::violation(Terms terms, BSplineId mother) {
  if (mother != kNone && terms.size() > 1 && is_truncation(terms, mother)) {
    return std::nullopt;
  }
  Vector doubtful;
  std::ranges::copy_if(terms, std::back_inserter(doubtful),
                       [&](const Entry<Rational>& term) { return !fits(term.index); });
  return doubtful.empty() ? std::nullopt : violation_by_cells(doubtful);
}

std::optional<Violation> Membership::violation_by_cells(Terms terms) {
  const Tiling& tiling = mesh_.tiling;
  std::map<TileId, Vector> living;
  top_ = Degree(bsplines_.directions(), 0);
  for (const Entry<Rational>& term : terms) {
    std::ranges::transform(top_, bsplines_.degree(term.index), top_.begin(), std::ranges::max);
    tiling.tiles().for_each_meeting(bsplines_.support(term.index),
                                    [&](TileId tile) { living[tile].push_back(term); });
  }
  limits::kCellDimension.enforce(polynomial_dimension(top_));
  polynomials_.clear();
  for (const auto& [tile, own] : living) {
    std::optional<Polynomial> polynomial = polynomial_on(own, tile);
    if (!polynomial) {
      return NotPolynomial{tiling.cell_of(tile)};
    }
    if (!std::ranges::all_of(*polynomial, &Rational::is_zero)) {
      polynomials_.emplace(tile, std::move(*polynomial));
    }
  }
  for (const auto& [tile, polynomial] : polynomials_) {
    if (std::optional<Violation> found = violation_around(tile)) {
      return found;
    }
  }
  return std::nullopt;
}

std::optional<Membership::Polynomial> Membership::polynomial_on(Terms terms, TileId tile) {
  const Box& box = mesh_.tiling.tiles()[tile];
  const Degree degree = degree_on(mesh_.tiling.cell_of(tile));
  coordinates_.add(terms, box, UpperSides::kOmit);
  Polynomial polynomial(polynomial_dimension(top_));
  for (auto& [column, value] : coordinates_.take()) {
    const MultiIndex powers = coordinates_.powers(column);
    Index offset = 0;
    for (Direction k = box.size() - 1; k >= 0; --k) {
      const auto [knot, exponent] = TruncatedPower::decode(powers[k]);
      if (knot != box[k].low || exponent > degree[k]) {
        return std::nullopt;
      }
      offset = (offset * (top_[k] + 1)) + exponent;
    }
    polynomial[offset] = std::move(value);
  }
  return polynomial;
}

std::optional<Violation> Membership::violation_around(TileId tile) {
  const Tiling& tiling = mesh_.tiling;
  std::optional<Violation> found;
  for_each_contact(tile, [&](TileId other, const Box& contact, const MultiIndex& shared) {
    if (found || (other >= tile && polynomials_.contains(other))) {
      return;  // That tile has its own turn.
    }
    if (const std::optional<MultiIndex> derivative = difference(tile, other, contact, shared)) {
      const bool same_cell = other != kNone && tiling.cell_of(other) == tiling.cell_of(tile);
      found = same_cell ? Violation(NotPolynomial{tiling.cell_of(tile)})
                        : Violation(NotSmooth{contact, *derivative});
    }
  });
  return found;
}

Membership::Polynomial Membership::expanded_about(TileId tile, const Vertex& origin) const {
  watch_the_time();
  const auto known = polynomials_.find(tile);
  if (known == polynomials_.end()) {
    return Polynomial(polynomial_dimension(top_));
  }
  Polynomial polynomial = known->second;
  Index stride = 1;
  for (Direction k = 0; k < origin.size(); stride *= top_[k++] + 1) {
    const Rational shift =
        mesh_.axes[k][origin[k]] - mesh_.axes[k][mesh_.tiling.tiles()[tile][k].low];
    // Horner's scheme, once for each coefficient.
    for (int done = 0; done < top_[k] && !shift.is_zero(); ++done) {
      for (Index at = count(polynomial) - 1; at >= 0; --at) {
        if (at / stride % (top_[k] + 1) > done) {
          polynomial[at - stride] += shift * polynomial[at];
        }
      }
    }
  }
  return polynomial;
}

std::optional<MultiIndex> Membership::difference(TileId tile, TileId other, const Box& contact,
                                                 const MultiIndex& shared) const {
  const Polynomial own = expanded_about(tile, lower_corner(contact));
  const Polynomial theirs = expanded_about(other, lower_corner(contact));
  Box exponents;
  for (const int p : top_) {
    exponents.push_back({0, p + 1});
  }
  std::optional<MultiIndex> lowest;
  Index at = 0;
  for_each_index(exponents, [&](const MultiIndex& derivative) {
    if (!lowest && own[at] != theirs[at] && std::ranges::equal(derivative, shared, std::less<>())) {
      lowest = derivative;
    }
    ++at;
  });
  return lowest;
}

}  // namespace splinecert
