#include "checker/joined/patch_coordinates.hpp"

#include <algorithm>

namespace splinecert {
namespace {

/// Moves places from a patch to the layout, or with the sign -1 back.
struct PatchShift {
  const Mesh* mesh;
  std::optional<PatchNumber> patch;
  int sign;

  void operator()(Direction k, Rational& value) const {
    value += patch ? sign * atlas_of(*mesh)->charts[*patch].shift[k] : 0;
  }
  void operator()(ParameterBox& box) const {
    for (Direction k = 0; k < count(box); ++k) {
      (*this)(k, box[k].low);
      (*this)(k, box[k].high);
    }
  }
  void operator()(WeightedBSpline& term) const {
    for (Direction k = 0; k < count(term.knots); ++k) {
      std::ranges::for_each(term.knots[k], [&](Rational& knot) { (*this)(k, knot); });
    }
  }

  /// Witnesses differ in which of the same few parts they have.
  template <class Kind>
  void of_witness(Kind& own) const {
    if constexpr (requires { own.cell; }) {
      std::ranges::for_each(own.cell.boxes, *this);
    }
    if constexpr (requires { own.face; }) {
      (*this)(own.face);
    }
    if constexpr (requires { own.point; }) {
      for (Direction k = 0; k < count(own.point); ++k) {
        (*this)(k, own.point[k]);
      }
    }
    if constexpr (requires { own.support; }) {
      (*this)(own.support);
      for (WeightedBSpline& term : own.terms) {
        PatchShift{mesh, term.patch, sign}(term);
      }
    }
  }
};

/// Empty if it has none.
template <class Kind>
ParameterBox place_of_witness(const Kind& own) {
  ParameterBox place;
  if constexpr (requires { own.cell; }) {
    place = own.cell.boxes.front();
  } else if constexpr (requires { own.face; }) {
    place = own.face;
  } else if constexpr (requires { own.point; }) {
    std::ranges::for_each(own.point, [&](const Rational& x) { place.push_back({x, x}); });
  }
  return place;
}

bool has_several_patches(const Mesh& mesh) {
  return atlas_of(mesh) != nullptr && atlas_of(mesh)->is_multipatch;
}

}  // namespace

std::optional<PatchNumber> patch_at(const Mesh& mesh, const ParameterBox& place) {
  return has_several_patches(mesh) && !place.empty()
             ? std::optional(
                   atlas_of(mesh)->patch_at(point_box(lower_corner(mesh.axes.find(place)))))
             : std::nullopt;
}

ParameterBox in_patch(const Mesh& mesh, std::optional<PatchNumber> patch, ParameterBox place) {
  PatchShift{&mesh, patch, -1}(place);
  return place;
}

ParameterBox in_layout(const Mesh& mesh, std::optional<PatchNumber> patch, ParameterBox place) {
  PatchShift{&mesh, patch, 1}(place);
  return place;
}

WeightedBSpline in_its_patch(const Mesh& mesh, WeightedBSpline term) {
  term.patch = patch_at(mesh, support_of(term.knots));
  PatchShift{&mesh, term.patch, -1}(term);
  return term;
}

witness::MissingSpline in_its_patches(const Mesh& mesh, witness::MissingSpline spline) {
  if (!has_several_patches(mesh)) {
    return spline;
  }
  std::vector<ParameterBox> supports;
  for (WeightedBSpline& term : spline.terms) {
    term = in_its_patch(mesh, std::move(term));
    if (term.patch == spline.terms.front().patch) {
      supports.push_back(support_of(term.knots));
    }
  }
  spline.support = bounding_box(supports);
  return spline;
}

Verdict in_its_patch(const Mesh& mesh, Verdict verdict) {
  std::optional<Witness> witness =
      has_several_patches(mesh) && !verdict.patch() ? verdict.witness() : std::nullopt;
  if (!witness) {
    return verdict;
  }
  if (const auto* missing = std::get_if<witness::MissingSpline>(&*witness)) {
    const witness::MissingSpline local = in_its_patches(mesh, *missing);
    return Verdict::no(verdict.explanation(), local, local.terms.front().patch);
  }
  const PatchShift shift{
      &mesh,
      patch_at(mesh, std::visit([](const auto& own) { return place_of_witness(own); }, *witness)),
      -1};
  std::visit([&](auto& own) { shift.of_witness(own); }, *witness);
  return Verdict::no(verdict.explanation(), std::move(*witness), shift.patch);
}

Witness witness_in_layout(const Mesh& mesh, const Verdict& verdict) {
  Witness witness = verdict.witness().value_or(Witness());
  std::visit([&](auto& own) { PatchShift{&mesh, verdict.patch(), 1}.of_witness(own); }, witness);
  return witness;
}

}  // namespace splinecert
