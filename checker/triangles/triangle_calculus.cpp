#include "checker/triangles/triangle_calculus.hpp"

#include "checker/naming.hpp"
#include "dimension/cone_space.hpp"

namespace splinecert {
namespace {

/// An offset from a triangle's first corner.
using Offset = std::array<Rational, 2>;

/// The points of the closed triangle among which a quadratic takes its least value.
std::vector<Offset> critical_points(const Quadratic& q, const Triangle& triangle) {
  std::vector<Offset> corners;
  corners.reserve(triangle.corners.size());
  for (const LatticePoint corner : triangle.corners) {
    corners.push_back({corner.x - triangle.corners[0].x, corner.y - triangle.corners[0].y});
  }
  std::vector<Offset> points = corners;
  const Rational determinant = 4 * q[3] * q[5] - q[4] * q[4];
  const Offset summit = determinant.is_zero()
                            ? corners[0]
                            : Offset{(q[4] * q[2] - 2 * q[5] * q[1]) / determinant,
                                     (q[4] * q[1] - 2 * q[3] * q[2]) / determinant};
  int sides = 0;
  for (int i = 0; i < 3; ++i) {
    const auto& [x, y] = corners[i];
    const Rational dx = corners[(i + 1) % 3][0] - x;
    const Rational dy = corners[(i + 1) % 3][1] - y;
    sides += (dx * (summit[1] - y) - dy * (summit[0] - x)).sign();
    const Rational curvature = q[3] * dx * dx + q[4] * dx * dy + q[5] * dy * dy;
    const Rational slope = evaluate(q, x + dx, y + dy) - evaluate(q, x, y) - curvature;
    if (slope < 0 && -slope < 2 * curvature) {
      points.push_back({x - dx * slope / (2 * curvature), y - dy * slope / (2 * curvature)});
    }
  }
  if (std::abs(sides) == 3) {
    points.push_back(summit);
  }
  return points;
}

class TriangleCalculus final : public Calculus {
 public:
  explicit TriangleCalculus(const System& system)
      : Calculus(system),
        mesh_(std::get<CrissCross>(system.mesh.smoothness)),
        pieces_(system.pieces),
        global_(mesh_) {}

  Vector coordinates(Terms terms) override { return global_.of(pieces_, terms); }
  [[nodiscard]] Index columns() const override { return global_.columns().size(); }
  Vector unity() override { return {{global_.columns().intern({PieceKind::kMonomial, 0, 0}), 1}}; }

  witness::WrongSum locate(Terms /*terms*/, const Vector& /*defect*/) override {
    for (CellId cell = 0; cell < incidence().size(); ++cell) {
      Vector near;
      for (const FunctionId function : incidence()[cell]) {
        std::ranges::copy(system().functions[function], std::back_inserter(near));
      }
      const Quadratic sum = polynomial_on(near, cell);
      const auto& [a, b, c] = mesh_.triangles[cell].corners;
      // These six points determine a quadratic.
      for (const auto [i, j] : kQuadraticExponents) {
        const Offset at{Rational(((i + 1) * (b.x - a.x)) + ((j + 1) * (c.x - a.x))) / 5,
                        Rational(((i + 1) * (b.y - a.y)) + ((j + 1) * (c.y - a.y))) / 5};
        if (const Rational value = evaluate(sum, at[0], at[1]); value != 1) {
          return {.cell = real_cell(cell), .point = real_point(cell, at), .value = value};
        }
      }
    }
    return {.cell = {}, .point = {}, .value = 1};
  }

  Verdict sign_of(FunctionId function, Terms terms) override {
    const std::string method = "the least value on each triangle";
    for (CellId cell = 0; cell < incidence().size(); ++cell) {
      if (!std::ranges::binary_search(incidence()[cell], function)) {
        continue;
      }
      const Quadratic polynomial = polynomial_on(terms, cell);
      for (const Offset& at : critical_points(polynomial, mesh_.triangles[cell])) {
        if (const Rational value = evaluate(polynomial, at[0], at[1]); value < 0) {
          return Verdict::no(method, witness::NegativeValue{name_of(system(), function),
                                                            real_point(cell, at), value});
        }
      }
    }
    return Verdict::yes(method);
  }

  const Incidence& incidence() override {
    if (!incidence_) {
      incidence_ = inverted(cells_under_functions(), count(mesh_.triangles));
    }
    return *incidence_;
  }

  RealCell real_cell(CellId cell) override {
    RealCell result;
    for (const LatticePoint corner : mesh_.triangles[cell].corners) {
      result.corners.push_back(mesh_.real(corner));
    }
    return result;
  }

  Vector on_cell(Terms terms, CellId cell) override {
    Vector entries;
    Index column = 0;
    for (const Rational& coefficient : polynomial_on(terms, cell)) {
      if (!coefficient.is_zero()) {
        entries.push_back({column, coefficient});
      }
      ++column;
    }
    return entries;
  }

  std::int64_t polynomials_on(CellId /*cell*/) override { return count(kQuadraticExponents); }
  [[nodiscard]] int level_of(CellId cell) const override { return mesh_.triangles[cell].level; }

  std::vector<Index> generators_on(CellId cell) override {
    std::vector<Index> ids;
    for (const Piece& element : elements_on(mesh_, mesh_.triangles[cell])) {
      ids.push_back(pieces_.intern(element));
    }
    return ids;
  }

  const ConeSpace& space() override {
    if (!space_) {
      space_ = std::make_unique<ConeSpace>(mesh_);
    }
    return *space_;
  }

  std::optional<Witness> violation(FunctionId function) override {
    const auto crease =
        space().crease(global_.columns(), coordinates(system().functions[function]));
    if (!crease) {
      return std::nullopt;
    }
    return witness::Crease{name_of(system(), function), mesh_.real(crease->front()),
                           mesh_.real(crease->back())};
  }

  Vector coordinates_of_unknown(Index unknown) override {
    return {{global_.columns().intern(space().piece(unknown)), 1}};
  }

  witness::MissingSpline describe(
      const Vector& member, const std::function<bool(const Vector&)>& /*is_missed*/) override {
    witness::MissingSpline missing;
    Vector terms;
    for (const auto& [unknown, coefficient] : member) {
      missing.pieces.push_back(real_piece(mesh_, space().piece(unknown), coefficient));
      terms.push_back({pieces_.intern(space().piece(unknown)), coefficient});
    }
    make_weights_coprime(missing.pieces);
    std::vector<RealBox> under;
    for (const CellId cell : cells_with_a_polynomial(terms)) {
      const Box box = bounds_of(mesh_.triangles[cell]);
      const RealPoint low = mesh_.real({box[0].low, box[1].low});
      const RealPoint high = mesh_.real({box[0].high, box[1].high});
      under.push_back({{low[0], high[0]}, {low[1], high[1]}});
    }
    missing.support = bounding_box(under);
    return missing;
  }

 private:
  /// A member of the space has one polynomial on a cell, though its terms may have several.
  [[nodiscard]] Quadratic polynomial_on(Terms terms, CellId cell) const {
    const Triangle& triangle = mesh_.triangles[cell];
    return polynomial_at(pieces_, terms, centroid(triangle), triangle.corners[0]);
  }

  [[nodiscard]] RealPoint real_point(CellId cell, const Offset& at) const {
    const RealPoint corner = mesh_.real(mesh_.triangles[cell].corners[0]);
    return {corner[0] + at[0] * mesh_.unit, corner[1] + at[1] * mesh_.unit};
  }

  static Box bounds_of(const Triangle& triangle) {
    const auto& [a, b, c] = triangle.corners;
    return hull(hull(point_box({a.x, a.y}), point_box({b.x, b.y})), point_box({c.x, c.y}));
  }

  std::vector<CellId> cells_with_a_polynomial(Terms terms) {
    std::vector<CellId> cells = all_indices(count(mesh_.triangles));
    std::erase_if(cells, [&](CellId cell) { return on_cell(terms, cell).empty(); });
    return cells;
  }

  Lists<CellId> cells_under_functions() {
    std::vector<Box> boxes(mesh_.triangles.size());
    std::ranges::transform(mesh_.triangles, boxes.begin(), bounds_of);
    const BoxIndex index(std::move(boxes));
    Lists<CellId> under;
    for (FunctionId function = 0; function < system().functions.size(); ++function) {
      if (violation(function)) {
        throw LimitError(
            {.cause = "on triangles this is decided only for functions that lie in the space",
             .remedy = "give a mesh that has their edges"});
      }
      const Terms terms = system().functions[function];
      std::vector<CellId> cells;
      for (const Entry<Rational>& term : terms) {
        const Piece piece = pieces_[term.index];
        if (piece.kind != PieceKind::kElement) {
          cells = cells_with_a_polynomial(terms);
          break;
        }
        const Index reach = 3 * piece.c / 2;
        index.for_each_meeting(
            {{piece.a - reach, piece.a + reach}, {piece.b - reach, piece.b + reach}},
            [&](CellId cell) {
              if (lives_on(piece, mesh_.triangles[cell])) {
                cells.push_back(cell);
              }
            });
      }
      sort_unique(cells);
      under.append(cells);
    }
    return under;
  }

  const CrissCross& mesh_;
  PieceTable pieces_;  ///< The system's, and those that checks add.
  ConeCoordinates global_;
  std::optional<Incidence> incidence_;
  std::unique_ptr<ConeSpace> space_;
};

}  // namespace

std::unique_ptr<Calculus> triangle_calculus(const System& system) {
  return std::make_unique<TriangleCalculus>(system);
}

}  // namespace splinecert
