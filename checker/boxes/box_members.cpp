#include <algorithm>

#include "checker/boxes/boxes.hpp"
#include "checker/groundwork.hpp"
#include "checker/naming.hpp"
#include "dimension/bspline_form.hpp"

namespace splinecert {

namespace {

class BoxMembers final : public Members {
 public:
  BoxMembers(const System& system, const SpaceOnBoxes& space)
      : mesh_(system.mesh()), space_(space), coordinates_(system) {}

  Vector of_terms(Terms terms) override { return below_the_top(coordinates_.of(terms)); }

  Vector of_unknown(Index unknown) override {
    Vector jumps = space_.jumps(unknown, of_space_);
    for (Entry<Rational>& jump : jumps) {
      jump.index = coordinates_.jumps.column(of_space_.powers(jump.index));
    }
    return below_the_top(std::move(jumps));
  }

  std::vector<BSplineId> singles() override {
    std::vector<BSplineId> ids = kind_.fitting_bsplines(mesh_, bsplines_);
    std::vector<std::int64_t> sizes(bsplines_.size());
    for (const BSplineId id : ids) {
      sizes[id] = index_count(bsplines_.support(id));
    }
    std::ranges::stable_sort(ids, {}, [&](BSplineId id) { return sizes[id]; });
    return ids;
  }

  [[nodiscard]] witness::MissingSpline describe_single(BSplineId id) const override {
    return missing_spline_of({{bsplines_.value_of(id, mesh_.axes)}});
  }

  witness::MissingSpline describe(const Vector& member,
                                  const std::function<bool(const Vector&)>& is_missed) override {
    Accumulator sum;
    for (const auto& [unknown, coefficient] : member) {
      sum.add(of_unknown(unknown), coefficient);
    }
    witness::MissingSpline missing = missing_spline_of(bspline_form(
        sum.take(), coordinates_.jumps, mesh_.axes, mesh_.tiling.bounds(), lowest_degree()));
    if (kind_.fitting_within != nullptr && missing.terms.size() > 1) {
      for (const BSplineId id :
           kind_.fitting_within(mesh_, mesh_.axes.find(missing.support), bsplines_)) {
        if (is_missed(of_terms(Vector{{id, 1}}))) {
          return describe_single(id);
        }
      }
    }
    return missing;
  }

 private:
  /// The jumps on the domain's upper sides follow from the others.
  [[nodiscard]] Vector below_the_top(Vector jumps) const {
    std::erase_if(jumps, [&](const Entry<Rational>& jump) {
      return !coordinates_.jumps.is_below_top(jump.index, mesh_.tiling.bounds());
    });
    return jumps;
  }

  [[nodiscard]] Degree lowest_degree() const {
    Degree lowest = kind_.degree_on(mesh_, 0);
    for (CellId cell = 1; cell < mesh_.tiling.cell_count(); ++cell) {
      std::ranges::transform(lowest, kind_.degree_on(mesh_, cell), lowest.begin(),
                             std::ranges::min);
    }
    return lowest;
  }

  const Mesh& mesh_;
  const MeshKind& kind_ = kind_of(mesh_);
  const SpaceOnBoxes& space_;
  BoxCoordinates coordinates_;
  BSplineTable& bsplines_ = coordinates_.bsplines;
  JumpCoordinates of_space_{mesh_.axes, space_.bsplines()};
};

}  // namespace

witness::MissingSpline missing_spline_of(std::vector<WeightedBSpline> terms) {
  make_weights_coprime(terms);
  std::vector<ParameterBox> supports(terms.size());
  std::ranges::transform(terms, supports.begin(),
                         [](const WeightedBSpline& term) { return support_of(term.knots); });
  return {.terms = std::move(terms), .pieces = {}, .support = bounding_box(supports)};
}

std::unique_ptr<Members> box_members(const System& system, const SplineSpace& space) {
  return std::make_unique<BoxMembers>(system, dynamic_cast<const SpaceOnBoxes&>(space));
}

Violations box_violations(const Groundwork& known) {
  const System& system = known.system();
  const std::shared_ptr<Membership> membership =
      known.kind().membership(system.mesh(), system.bsplines());
  return [&system, membership](FunctionId function) -> std::optional<Witness> {
    const std::optional<Violation> found =
        membership->violation(system.functions()[function],
                              system.origins().empty() ? kNone : system.origins()[function].mother);
    if (!found) {
      return std::nullopt;
    }
    if (const auto* rough = std::get_if<NotSmooth>(&*found)) {
      return witness::NotSmooth{name_of(system, function),
                                system.mesh().axes.value_of(rough->contact), rough->derivative};
    }
    return witness::NotPolynomial{
        name_of(system, function),
        kBoxes.outline(system.mesh(), std::get<NotPolynomial>(*found).cell)};
  };
}

}  // namespace splinecert
