// The unknowns are each triangle's quadratic. Two quadratics join with one derivative along a line
// exactly if they have the same value at one point of it, and the same gradient at two.

#include <algorithm>
#include <numeric>

#include "verifier/space.hpp"

namespace splinecert::verifier {
namespace {

inline constexpr int kMonomials = 6;
inline constexpr int kJoins = 5;
using Edge = std::array<Point, 2>;

/// The edges on one line.
struct Line {
  struct Stretch {
    std::int64_t low;
    std::int64_t high;
    int triangle;
    Edge edge;
  };
  std::array<std::vector<Stretch>, 2> sides;
  std::map<std::int64_t, int> steps;  ///< Of the sum of the directed edges, along the line.
};

class TriangleSpace final : public Space {
 public:
  TriangleSpace(const Triangles& mesh, Budget& budget)
      : mesh_(mesh), budget_(budget), contacts_(mesh.corners.size()) {
    limit(kMonomials * mesh.corners.size(), kUnknowns, "unknowns");
    const auto [width, height] = mesh.size;
    require(width > 0 && height > 0, "the rectangle is empty");
    for (int triangle = 0; triangle < count(mesh.corners); ++triangle) {
      const auto& [a, b, c] = mesh.corners[triangle];
      require((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]),
              "a triangle does not turn counterclockwise");
      add_outline({a, b, c}, triangle);
    }
    // If the outlines add up to the rectangle's, so do the winding numbers.
    add_outline({{0, 0}, {0, height}, {width, height}, {width, 0}}, -1);
    for (auto& [equation, line] : lines_) {
      require(std::ranges::all_of(line.steps, [](const auto& step) { return step.second == 0; }),
              "the cells overlap, or do not fill the rectangle");
    }
    for (auto& [equation, line] : lines_) {
      add_contacts(line);
    }
  }

  [[nodiscard]] bool holds(const Jumps& jumps) const override {
    std::map<std::array<int, 3>, mpq_class> defects;
    for (const auto& [power, value] : jumps) {
      const int triangle = power.knot[0];
      for (const auto& [other, own_edge] : contacts_[triangle]) {
        const auto [a, b] = std::minmax(triangle, other);
        budget_.spend(100 + (10 * mpz_size(value.get_num_mpz_t())));
        for (int join = 0; join < kJoins; ++join) {
          mpq_class& defect = defects[{a, b, join}];
          defect += value * functional(a, b, join, triangle)[power.exponent[0]];
          budget_.spend(10 * mpz_size(defect.get_den_mpz_t()));
        }
      }
    }
    return std::ranges::all_of(defects, [](const auto& defect) { return defect.second == 0; });
  }

  [[nodiscard]] int unknowns() const override { return kMonomials * count(mesh_.corners); }

  [[nodiscard]] Row condition(const std::vector<int>& description, const Field& field) override {
    require(description.size() == 3 && description[2] < kJoins, "a condition is malformed");
    const int a = description[0];
    const int b = description[1];
    require(a < count(contacts_) && contacts_[a].contains(b),
            "a condition is not between two cells that share an edge");
    Row row;
    for (const int triangle : {a, b}) {
      int unknown = kMonomials * triangle;
      for (const std::int64_t value : functional(a, b, description[2], triangle)) {
        row.emplace_back(unknown++, field.residue(value));
      }
    }
    return row;
  }

 private:
  void add_outline(const std::vector<Point>& corners, int triangle) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Edge edge{corners[i], corners[(i + 1) % corners.size()]};
      const auto [from, to] = std::minmax(edge[0], edge[1]);
      const std::int64_t divisor = std::gcd(to[0] - from[0], to[1] - from[1]);
      const std::int64_t x = (to[0] - from[0]) / divisor;
      const std::int64_t y = (to[1] - from[1]) / divisor;
      const auto position = [&](const Point& point) { return (x * point[0]) + (y * point[1]); };
      Line& line = lines_[{x, y, (x * from[1]) - (y * from[0])}];
      ++line.steps[position(edge[0])];
      --line.steps[position(edge[1])];
      if (triangle >= 0) {
        line.sides[from == edge[0] ? 0 : 1].push_back(
            {position(from), position(to), triangle, edge});
      }
    }
  }

  /// The stretches on one side do not overlap, since the triangles do not.
  void add_contacts(Line& line) {
    auto& [left, right] = line.sides;
    std::ranges::sort(left, {}, &Line::Stretch::low);
    std::ranges::sort(right, {}, &Line::Stretch::low);
    for (auto a = left.begin(), b = right.begin(); a != left.end() && b != right.end();) {
      if (a->low < b->high && b->low < a->high) {
        contacts_[a->triangle][b->triangle] = a->edge;
        contacts_[b->triangle][a->triangle] = b->edge;
      }
      ++(a->high < b->high ? a : b);
    }
  }

  /// A condition between a and b, on the monomials of one of the two.
  [[nodiscard]] std::array<std::int64_t, kMonomials> functional(int a, int b, int join,
                                                                int triangle) const {
    const Point& point = contacts_[a].at(b)[join < 3 ? 0 : 1];
    const std::int64_t x = point[0] - mesh_.corners[triangle][0][0];
    const std::int64_t y = point[1] - mesh_.corners[triangle][0][1];
    const std::int64_t s = triangle == a ? 1 : -1;
    if (join == 0) {
      return {s, s * x, s * y, s * x * x, s * x * y, s * y * y};
    }
    if (join % 2 == 1) {
      return {0, s, 0, 2 * s * x, s * y, 0};
    }
    return {0, 0, s, 0, s * x, 2 * s * y};
  }

  const Triangles& mesh_;
  Budget& budget_;
  std::map<std::array<std::int64_t, 3>, Line> lines_;  ///< By direction and offset.
  std::vector<std::map<int, Edge>> contacts_;  ///< By triangle and neighbour, its own whole edge.
};

}  // namespace

std::unique_ptr<Space> space_of(const Triangles& triangles, Budget& budget) {
  return std::make_unique<TriangleSpace>(triangles, budget);
}

}  // namespace splinecert::verifier
