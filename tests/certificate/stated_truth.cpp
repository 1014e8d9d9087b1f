#include "tests/certificate/stated_truth.hpp"

#include "certificate/statement.hpp"

namespace splinecert::naive {
namespace {

const std::vector<Json>& items_of(const Json& json, std::string_view key) {
  return json.find(key)->items;
}

StatedTruth truth_of(bool is_tiling, const std::vector<Dense>& functions,
                     const std::vector<Vector>& conditions, Index unknowns) {
  Span forms;
  for (const Vector& form : conditions) {
    Dense row(unknowns);
    for (const auto& [column, value] : form) {
      row[column] = value;
    }
    forms.add(std::move(row));
  }
  return {is_tiling, Span(functions).rank(), unknowns - forms.rank(),
          std::ranges::all_of(functions, [&](const Dense& f) { return satisfies(f, conditions); })};
}

/// A mesh of boxes on the full grid of its knots.
class StatedBoxes {
 public:
  explicit StatedBoxes(const Json& mesh) : smoothness_(*mesh.find("smoothness")) {
    std::vector<KnotValues> values;
    for (const Json& axis : items_of(mesh, "axes")) {
      std::ranges::transform(axis.items, std::back_inserter(values.emplace_back()), fraction_in);
    }
    axes_ = Axes(values);
    std::ranges::transform(items_of(mesh, "tiles"), std::back_inserter(tiles_), box_in);
    std::vector<Box> pieces = tiles_;
    std::ranges::transform(items_of(mesh, "gaps"), std::back_inserter(pieces), box_in);
    const Box bounds = box_in(*mesh.find("bounds"));
    is_tiling_ = std::ranges::all_of(
        pieces, [&](const Box& box) { return splinecert::contains(bounds, box); });
    for_each_index(bounds, [&](const Vertex& corner) {
      Box cell = point_box(corner);
      std::ranges::for_each(cell, [](Interval& side) { ++side.high; });
      const auto holds = [&](const Box& box) { return splinecert::contains(box, cell); };
      is_tiling_ = is_tiling_ && std::ranges::count_if(pieces, holds) == 1;
      const auto tile = static_cast<Index>(std::ranges::find_if(tiles_, holds) - tiles_.begin());
      // Mesh-rectangles join a member to the zero in a gap; levels do not.
      if (tile < count(tiles_) || has_no_levels()) {
        grid_.cells.push_back(axes_.value_of(cell));
        grid_.degrees.push_back(tile < count(tiles_) ? degree_on(tile) : Degree(cell.size(), -1));
        tile_of_.push_back(tile);
      }
    });
  }

  StatedTruth truth(const std::vector<Json>& stated) {
    grid_.top = Degree(axes_.directions(), 0);
    std::ranges::for_each(grid_.degrees, [&](const Degree& degree) { raise_top(degree); });
    std::vector<std::vector<WeightedBSpline>> terms;
    for (const Json& function : stated) {
      std::ranges::transform(function.items, std::back_inserter(terms.emplace_back()),
                             [&](const Json& term) { return term_in(term); });
    }
    grid_.continuous = [&](Index a, Index b, const ParameterBox& contact) {
      return has_no_levels() ? across_wall(contact) : between_tiles(tile_of_[a], tile_of_[b]);
    };
    if (has_no_levels()) {
      grid_.at_boundary = [&](const ParameterBox& side) { return across_wall(side); };
    }
    std::vector<Dense> functions(terms.size());
    std::ranges::transform(terms, functions.begin(),
                           [&](const auto& sum) { return on_domain(sum); });
    return truth_of(is_tiling_, functions, grid_.constraints(), count(grid_.function({})));
  }

 private:
  [[nodiscard]] bool has_no_levels() const { return smoothness_.find("walls") != nullptr; }
  [[nodiscard]] int level_of(Index tile) const {
    return std::stoi(items_of(smoothness_, "level_of_tile").at(tile).text);
  }
  [[nodiscard]] const Json& basis_of(int level) const {
    return items_of(smoothness_, "bases")
        .at(indices_in(*smoothness_.find("basis_of_level")).at(level));
  }
  [[nodiscard]] Degree degree_on(Index tile) const {
    return Degree(
        indices_in(*(has_no_levels() ? smoothness_ : basis_of(level_of(tile))).find("degree")));
  }

  [[nodiscard]] Dense on_domain(const std::vector<WeightedBSpline>& terms) const {
    Dense function = grid_.function(terms);
    for (Index i = 0; i < count(function); ++i) {
      if (tile_of_[i / polynomial_dimension(grid_.top)] == count(tiles_)) {
        function[i] = 0;
      }
    }
    return function;
  }

  void raise_top(const Degree& degree) {
    std::ranges::transform(grid_.top, degree, grid_.top.begin(), std::ranges::max);
  }

  WeightedBSpline term_in(const Json& json) {
    WeightedBSpline term{.knots = {}, .weight = fraction_in(json.items[0])};
    Degree degree;
    for (Direction k = 0; k < axes_.directions(); ++k) {
      degree.push_back(
          count(term.knots.emplace_back(axes_.value_of(k, indices_in(json.items[k + 1])))) - 2);
    }
    raise_top(degree);
    return term;
  }

  [[nodiscard]] MultiIndex across_wall(const ParameterBox& contact) const {
    const Box face = axes_.find(contact);
    MultiIndex orders(face.size(), codimension(face) == 1 ? kAllDerivatives : 0);
    int multiplicity = 0;
    for (const Json& wall : items_of(smoothness_, "walls")) {
      if (splinecert::contains(box_in(wall.items[0]), face)) {
        multiplicity = std::max(multiplicity, std::stoi(wall.items[1].text));
      }
    }
    orders[normal_of(face)] = degree_on(0)[normal_of(face)] + 1 - multiplicity;
    return orders;
  }

  [[nodiscard]] MultiIndex between_tiles(Index a, Index b) const {
    const int n = std::stoi(smoothness_.find("row_length")->text);
    const Json& basis = basis_of((n * std::max(level_of(a) / n, level_of(b) / n)) +
                                 std::max(level_of(a) % n, level_of(b) % n));
    const Box contact = intersection(tiles_[a], tiles_[b]);
    MultiIndex orders(contact.size(), kAllDerivatives);
    for (Direction k = 0; k < contact.size(); ++k) {
      if (contact[k].is_point()) {
        const auto repeats =
            std::ranges::count(indices_in(items_of(basis, "knots")[k]), contact[k].low);
        orders[k] = indices_in(*basis.find("degree"))[k] + 1 - static_cast<int>(repeats);
      }
    }
    return orders;
  }

  const Json& smoothness_;
  Axes axes_;
  std::vector<Box> tiles_;
  std::vector<Index> tile_of_;  ///< By cell of the grid.
  Grid grid_;
  bool is_tiling_ = true;
};

using Corners = std::vector<ParameterPoint>;
constexpr Index kQuadratics = 6;

Rational twice_area(const ParameterPoint& a, const ParameterPoint& b, const ParameterPoint& c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/// Whether some edge of `a` has all of `b` on its outer side.
bool separates(const Corners& a, const Corners& b) {
  return std::ranges::any_of(all_indices(3), [&](Index i) {
    return std::ranges::all_of(
        b, [&](const ParameterPoint& p) { return twice_area(a[i], a[(i + 1) % 3], p) <= 0; });
  });
}

/// The corners of either that lie in both: two where they share a piece of an edge.
Corners common_corners(const Corners& a, const Corners& b) {
  const auto holds = [](const Corners& t, const ParameterPoint& p) {
    return std::ranges::all_of(all_indices(3),
                               [&](Index i) { return twice_area(t[i], t[(i + 1) % 3], p) >= 0; });
  };
  Corners common = a;
  common.insert(common.end(), b.begin(), b.end());
  std::erase_if(common, [&](const ParameterPoint& p) { return !holds(a, p) || !holds(b, p); });
  sort_unique(common);
  return common;
}

/// The two quadratics have the same value and gradient at the point.
void add_contact(const std::vector<Corners>& triangles, Index a, Index b,
                 const ParameterPoint& point, std::vector<Vector>& conditions) {
  std::array<Vector, 3> forms;
  for (const Index triangle : {a, b}) {
    const Rational x = point[0] - triangles[triangle][0][0];
    const Rational y = point[1] - triangles[triangle][0][1];
    const std::array<Dense, 3> jets{Dense{1, x, y, x * x, x * y, y * y},
                                    Dense{0, 1, 0, x * 2, y, 0}, Dense{0, 0, 1, 0, x, y * 2}};
    for (Index i = 0; i < 3 * kQuadratics; ++i) {
      const Rational& value = jets.at(i % 3)[i / 3];
      forms.at(i % 3).push_back(
          {(kQuadratics * triangle) + (i / 3), triangle == a ? value : -value});
    }
  }
  conditions.insert(conditions.end(), forms.begin(), forms.end());
}

StatedTruth truth_on_triangles(const Json& mesh, const std::vector<Json>& stated) {
  const std::vector<Index> size = indices_in(*mesh.find("size"));
  std::vector<Corners> triangles;
  std::vector<Vector> conditions;
  bool is_tiling = true;
  Rational area;
  for (const Json& triangle : items_of(mesh, "triangles")) {
    Corners& own = triangles.emplace_back();
    for (const Json& corner : triangle.items) {
      own.push_back({indices_in(corner)[0], indices_in(corner)[1]});
      is_tiling = is_tiling && std::ranges::equal(indices_in(corner), size, std::less_equal<>());
    }
    area += twice_area(own[0], own[1], own[2]) / 2;
    for (Index other = 0; other + 1 < count(triangles); ++other) {
      is_tiling =
          is_tiling && (separates(own, triangles[other]) || separates(triangles[other], own));
      if (const Corners ends = common_corners(own, triangles[other]); ends.size() == 2) {
        for (const ParameterPoint& end : ends) {
          add_contact(triangles, other, count(triangles) - 1, end, conditions);
        }
      }
    }
  }
  std::vector<Dense> functions;
  for (const Json& function : stated) {
    Dense& sum = functions.emplace_back(kQuadratics * triangles.size());
    for (const Json& term : function.items) {
      sum.at((kQuadratics * std::stoi(term.items[1].text)) + std::stoi(term.items[2].text)) +=
          fraction_in(term.items[0]);
    }
  }
  return truth_of(is_tiling && area == Rational(size[0]) * size[1], functions, conditions,
                  kQuadratics * count(triangles));
}

}  // namespace

StatedTruth stated_truth(const Json& certificate) {
  const Json& mesh = *certificate.find("mesh");
  const std::vector<Json>& functions = items_of(certificate, "functions");
  return mesh.find("triangles") != nullptr ? truth_on_triangles(mesh, functions)
                                           : StatedBoxes(mesh).truth(functions);
}

std::vector<Index> indices_in(const Json& list) {
  std::vector<Index> indices(list.items.size());
  std::ranges::transform(list.items, indices.begin(),
                         [](const Json& item) { return std::stoi(item.text); });
  return indices;
}

Json with_hierarchy_spelt_out(const Json& certificate) {
  const Json& mesh = *certificate.find("mesh");
  const std::vector<Json>& levels = items_of(mesh, "levels");
  std::vector<Box> cells;
  std::vector<Index> level_of;
  for (Index level = 0; level < count(levels); ++level) {
    for (const Json& box : items_of(levels[level], "boxes")) {
      for_each_index(box_in(box), [&](const Vertex& corner) {
        std::ranges::for_each(cells.emplace_back(point_box(corner)), [](Interval& s) { ++s.high; });
        level_of.push_back(level);
      });
    }
  }
  Json functions = Json::array();
  for (Index level = 0; level < count(levels); ++level) {
    const std::vector<Index> degree = indices_in(*levels[level].find("degree"));
    const std::vector<Json>& knots = items_of(levels[level], "knots");
    Box range;
    for (Direction k = 0; k < count(degree); ++k) {
      range.push_back({0, count(knots[k].items) - degree[k] - 1});
    }
    for_each_index(range, [&](const MultiIndex& index) {
      Json term = json_list(Json::string("1"));
      Box support;
      for (Direction k = 0; k < index.size(); ++k) {
        const std::vector<Index> all = indices_in(knots[k]);
        term.items.push_back(index_list(std::span(all).subspan(index[k], degree[k] + 2)));
        support.push_back({all[index[k]], all[index[k] + degree[k] + 1]});
      }
      Index lowest = INT32_MAX;
      for (Index cell = 0; cell < count(cells); ++cell) {
        lowest = meets(cells[cell], support) ? std::min(lowest, level_of[cell]) : lowest;
      }
      if (lowest == level) {
        functions.items.push_back(json_list(std::move(term)));
      }
    });
  }
  const auto tile = [](const Box& box) {
    return Json::array(box, [](Interval s) { return index_list(std::array{s.low, s.high}); });
  };
  const Json smoothness = Json::object()
                              .set("bases", *mesh.find("levels"))
                              .set("basis_of_level", index_list(all_indices(count(levels))))
                              .set("level_of_tile", index_list(level_of))
                              .set("row_length", Json::number(1));
  Json grid = mesh;
  grid.set("tiles", Json::array(cells, tile))
      .set("gaps", Json::array())
      .set("smoothness", smoothness);
  return Json::object()
      .set("claims", *certificate.find("claims"))
      .set("mesh", std::move(grid))
      .set("functions", std::move(functions));
}

Rational fraction_in(const Json& json) {
  Rational value;
  Rational numerator;
  for (const char digit : json.text) {
    if (digit == '/') {
      numerator = std::exchange(value, 0);
    } else if (digit != '-') {
      value = value * 10 + (digit - '0');
    }
  }
  value = json.text.find('/') == std::string::npos ? value : numerator / value;
  return json.text.starts_with('-') ? -value : value;
}

Box box_in(const Json& json) {
  Box box;
  for (const Json& side : json.items) {
    box.push_back({indices_in(side)[0], indices_in(side)[1]});
  }
  return box;
}

}  // namespace splinecert::naive
