// The functions of a System as a solver needs them: with all their weights, and on *elements*, the
// boxes or triangles on which each of them is one polynomial.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/cells.hpp"

namespace splinecert {

using ElementId = Index;

/// In the coordinates of its patch.
struct Element {
  CellId cell = 0;  ///< A cell that is no box has several elements.
  std::optional<PatchNumber> patch{};
  Degree degree{};
  ParameterBox box{};                     ///< Of a triangle, the box around it.
  std::vector<ParameterPoint> corners{};  ///< Only of a triangle.
};

/// It never changes, so threads may share it.
class ExplicitBasis {
 public:
  /// Throws InputError for patches that do not conform.
  explicit ExplicitBasis(System system);

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] int directions() const { return system_.mesh().axes.directions(); }
  [[nodiscard]] Index patches() const { return count(rounded_knots_); }

  [[nodiscard]] Index size() const { return system_.functions().size(); }
  /// Of NURBS, the numerator.
  [[nodiscard]] SplineSum function(FunctionId number) const;
  /// Of NURBS, with the terms of all patches that have one; else empty.
  [[nodiscard]] SplineSum denominator() const { return function(size()); }
  [[nodiscard]] bool is_rational() const { return !rows_[size()].empty(); }

  [[nodiscard]] Index element_count() const { return boxes_.size(); }
  [[nodiscard]] Element element(ElementId number) const;
  [[nodiscard]] Degree degree_on(ElementId number) const;

  // The rest is for extraction and evaluation.

  /// Null on boxes.
  [[nodiscard]] const CrissCross* triangles() const {
    return system_.mesh().smoothness.as_if<CrissCross>();
  }
  /// By element: in the layout's knots, or around a triangle in the lattice.
  [[nodiscard]] const BoxIndex& boxes() const { return boxes_; }
  [[nodiscard]] const Incidence& on_triangles() const { return on_triangles_; }
  [[nodiscard]] const BSplineTable& bsplines() const { return bsplines_; }

  /// Calls `visit(bspline, users)` for each term that lives just above the vertex. The users are
  /// functions with their weights, and the denominator has the number `size()`.
  template <class Visitor>
  void for_each_term_above(const Vertex& vertex, Visitor visit) const {
    Box cell;
    for (const KnotId knot : vertex) {
      cell.push_back({knot, knot + 1});
    }
    supports_.for_each_meeting(cell, [&](Index i) { visit(used_[i], users_[used_[i]]); });
  }

  /// In its own coordinates.
  [[nodiscard]] const Mesh& mesh_of(PatchNumber patch) const;
  [[nodiscard]] std::span<const double> rounded_knots(PatchNumber patch, Direction k) const {
    return rounded_knots_[patch][k];
  }

 private:
  void weigh_functions();
  void find_boxes(bool is_in_space);
  void index_terms();

  System system_;
  std::vector<std::string> notes_;
  BSplineTable bsplines_;
  Lists<Entry<Rational>> rows_;  ///< The functions, and then the denominator.
  Lists<Entry<Rational>> users_;
  std::vector<BSplineId> used_;
  BoxIndex supports_;  ///< Of those.

  BoxIndex boxes_;
  std::vector<CellId> cells_;            ///< By element.
  std::optional<Degree> common_degree_;  ///< Where the mesh's degrees do not serve.
  Incidence on_triangles_;
  std::vector<Lists<double>> rounded_knots_;  ///< By patch and direction.
};

}  // namespace splinecert
