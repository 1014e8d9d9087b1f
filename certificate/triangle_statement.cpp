// On triangles a certificate lists each function's quadratic on each triangle, so that the verifier
// needs to know nothing of box splines or cones.

#include "certificate/statement.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

constexpr Index kMonomials = 6;
using Segment = std::array<LatticePoint, 2>;

std::int64_t turn(LatticePoint a, LatticePoint b, LatticePoint c) {
  return (std::int64_t{b.x - a.x} * (c.y - a.y)) - (std::int64_t{b.y - a.y} * (c.x - a.x));
}

Json point_json(LatticePoint point) { return index_list(std::array{point.x, point.y}); }

/// The edge of `a` that has more than a point in common with one of `b`.
std::optional<Segment> shared_edge(const Triangle& a, const Triangle& b) {
  for (int i = 0; i < 9; ++i) {
    const Segment own{a.corners.at(i / 3), a.corners.at(((i / 3) + 1) % 3)};
    const Segment other{b.corners.at(i % 3), b.corners.at((i + 1) % 3)};
    if (turn(own[0], own[1], other[0]) == 0 && turn(own[0], own[1], other[1]) == 0 &&
        meets(box_around(own), box_around(other))) {
      return own;
    }
  }
  return std::nullopt;
}

class TriangleStatement final : public Statement {
 public:
  explicit TriangleStatement(const System& system)
      : system_(system),
        lattice_(system.mesh().smoothness.as<CrissCross>()),
        triangles_(lattice_.triangles) {
    std::vector<Box> boxes;
    for (Triangle& triangle : triangles_) {
      if (auto& [a, b, c] = triangle.corners; turn(a, b, c) < 0) {
        std::swap(b, c);
      }
      boxes.push_back(box_around(triangle.corners));
    }
    index_ = BoxIndex(std::move(boxes));
  }

  [[nodiscard]] Json mesh() const override {
    return Json::object()
        .set("origin", rationals(lattice_.origin))
        .set("unit", rational(lattice_.unit))
        .set("size", point_json(lattice_.size))
        .set("triangles", Json::array(triangles_, [](const Triangle& triangle) {
               return Json::array(triangle.corners, point_json);
             }));
  }

  [[nodiscard]] Json functions() override {
    return Json::array(all_indices(system_.functions().size()),
                       [&](FunctionId function) { return monomials_json(coordinates(function)); });
  }

  [[nodiscard]] Vector coordinates(FunctionId function) override {
    for (const Entry<Rational>& term : system_.functions()[function]) {
      const Piece piece = system_.pieces()[term.index];
      const Box around = piece.kind == PieceKind::kElement
                             ? box_around(piece)
                             : Box{{0, lattice_.size.x}, {0, lattice_.size.y}};
      index_.for_each_meeting(around, [&](Index cell) {
        const Triangle& triangle = triangles_[cell];
        Index column = kMonomials * cell;
        for (const Rational& value : polynomial_on(system_.pieces(), {&term, 1}, triangle)) {
          sum_.add(column++, value);
        }
      });
    }
    return sum_.take();
  }

  [[nodiscard]] DescribedConstraints constraints() const override {
    DescribedConstraints result{.matrix = {.columns = kMonomials * index_.size()},
                                .descriptions = {}};
    for (Index a = 0; a < index_.size(); ++a) {
      index_.for_each_touching(index_[a], [&](Index b) {
        const auto edge = a < b ? shared_edge(triangles_[a], triangles_[b]) : std::nullopt;
        for (int join = 0; edge && join < 5; ++join) {
          add_join(a, 1, edge->at(join < 3 ? 0 : 1), join, result.matrix);
          add_join(b, -1, edge->at(join < 3 ? 0 : 1), join, result.matrix);
          result.matrix.rows.close();
          result.descriptions.append(std::array{a, b, join});
        }
      });
    }
    return result;
  }

  /// The members that are zero in the functions' pivots. Cones would reach across the domain.
  [[nodiscard]] WrittenSplines completion(const Analysis& inside, Index /*missing*/) override {
    const Primes primes = inside.primes();
    Matrix functions;
    for (FunctionId function = 0; function < system_.functions().size(); ++function) {
      functions.append(coordinates(function));
    }
    Matrix equations = constraints().matrix;
    for (const Index column : independent_rows(functions.transposed(), primes)) {
      equations.append(Vector{{column, 1}});
    }
    WrittenSplines splines;
    for (const Vector& member : relations(equations.transposed(), primes)) {
      splines.coordinates.append(member);
      splines.json.items.push_back(monomials_json(member));
    }
    return splines;
  }

 private:
  [[nodiscard]] static Json monomials_json(const Vector& function) {
    return Json::array(function, [](const Entry<Rational>& term) {
      return json_list(rational(term.value), Json::number(term.index / kMonomials),
                       Json::number(term.index % kMonomials));
    });
  }

  /// Join 0 is the value; odd ones are the derivative by x, and the others that by y.
  void add_join(Index cell, int sign, LatticePoint point, int join, Matrix& matrix) const {
    const std::int64_t x = point.x - triangles_[cell].corners[0].x;
    const std::int64_t y = point.y - triangles_[cell].corners[0].y;
    const std::array<std::array<std::int64_t, kMonomials>, 3> functionals{
        {{1, x, y, x * x, x * y, y * y}, {0, 1, 0, 2 * x, y, 0}, {0, 0, 1, 0, x, 2 * y}}};
    Index column = kMonomials * cell;
    for (const std::int64_t value : functionals.at(join < 3 ? join : join - 2)) {
      if (value != 0) {
        matrix.rows.push({column, sign * value});
      }
      ++column;
    }
  }

  const System& system_;
  const CrissCross& lattice_;
  std::vector<Triangle> triangles_;  ///< Counterclockwise.
  BoxIndex index_;
  Accumulator sum_;
};

}  // namespace

std::unique_ptr<Statement> statement_on_triangles(const Analysis& analysis) {
  if (analysis.violation()) {
    throw LimitError(
        {.cause = "on triangles a certificate holds only functions that lie in the space",
         .remedy = "give a mesh that has their edges"});
  }
  return std::make_unique<TriangleStatement>(analysis.system());
}

}  // namespace splinecert
