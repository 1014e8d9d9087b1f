#include "api/values.hpp"

namespace splinecert::api {
namespace {

namespace found = splinecert::witness;

exact::Spline one_term(const std::vector<KnotValues>& knots,
                       const std::optional<WeightedPiece>& piece, std::optional<Index> patch) {
  exact::Spline spline;
  if (piece) {
    spline.pieces.push_back(published(*piece));
  } else if (!knots.empty()) {
    spline.terms.push_back({published(knots), 1, published(patch)});
  }
  return spline;
}

witness::Cell public_cell(const CellOutline& cell) {
  return {published(cell.boxes), published(cell.corners)};
}

exact::Side public_side(PatchSide side) {
  return {side.normal, side.end == End::kLow ? exact::End::kLow : exact::End::kHigh};
}

struct PublicWitness {
  Witness operator()(const found::Dependence& w) const {
    return witness::Dependence{published(w.relation)};
  }
  Witness operator()(const found::LocalDependence& w) const {
    return witness::LocalDependence{public_cell(w.cell), published(w.relation)};
  }
  Witness operator()(const found::NotPolynomial& w) const {
    return witness::NotPolynomial{published(w.function), public_cell(w.cell)};
  }
  Witness operator()(const found::NotSmooth& w) const {
    return witness::NotSmooth{
        published(w.function), published(w.face), {w.derivative.begin(), w.derivative.end()}};
  }
  Witness operator()(const found::Crease& w) const {
    return witness::Crease{published(w.function), published(w.from), published(w.to)};
  }
  Witness operator()(const found::Discontinuous& w) const {
    return witness::Discontinuous{published(w.function), published(w.face)};
  }
  Witness operator()(const found::MissingSpline& w) const {
    return witness::MissingSpline{{published(w.terms), published(w.pieces)}, published(w.support)};
  }
  Witness operator()(const found::WrongSum& w) const {
    return witness::WrongSum{public_cell(w.cell), published(w.point), published(w.value)};
  }
  Witness operator()(const found::WrongWeight& w) const {
    return witness::WrongWeight{published(w.function), published(w.stored), published(w.exact)};
  }
  Witness operator()(const found::NegativeValue& w) const {
    return witness::NegativeValue{published(w.function), published(w.point), published(w.value)};
  }
  Witness operator()(const found::NotPreserved& w) const {
    return witness::NotPreserved{published(w.function), public_cell(w.cell)};
  }
  Witness operator()(const found::NotContained& w) const {
    return witness::NotContained{published(w.function)};
  }
  Witness operator()(const found::SharedPoint& w) const {
    return witness::SharedPoint{published(w.function), published(w.other), published(w.point)};
  }
  Witness operator()(const found::ZeroAtPoints& w) const {
    return witness::ZeroAtPoints{published(w.relation)};
  }
  Witness operator()(const found::ZeroOnSides& w) const {
    return witness::ZeroOnSides{published(w.traces)};
  }
  Witness operator()(const found::Unmatched& w) const {
    return witness::Unmatched{published(w.lone),
                              published(w.interface),
                              {published(w.sides[0].patch), published(w.sides[1].patch)},
                              {public_side(w.sides[0]), public_side(w.sides[1])},
                              static_cast<witness::Unmatched::Cause>(w.cause),
                              published(w.failing)};
  }
};

}  // namespace

Answer published(std::optional<bool> holds) {
  if (!holds) {
    return Answer::kUndecided;
  }
  return *holds ? Answer::kYes : Answer::kNo;
}

exact::Interval published(const ParameterInterval& interval) {
  return {published(interval.low), published(interval.high)};
}

exact::BSpline published(const WeightedBSpline& term) {
  return {published(term.knots), published(term.weight), published(term.patch)};
}

exact::Piece published(const WeightedPiece& piece) {
  return {static_cast<exact::Piece::Kind>(piece.kind), published(piece.parameters),
          published(piece.weight)};
}

exact::Spline published(const SplineSum& sum) {
  return {published(sum.terms), published(sum.pieces)};
}

witness::Function published(const FunctionName& name) {
  return {published(name.number),
          one_term(name.knots, name.piece, name.patch),
          one_term(name.mother, name.mother_piece, name.patch),
          name.level,
          published(name.patch),
          published(name.number_in_patch),
          name.is_joined};
}

witness::Multiple published(const RelationTerm& term) {
  return {published(term.function), published(term.coefficient)};
}

Verdict published(const splinecert::Verdict& verdict) {
  Verdict result{published(verdict.holds()), verdict.explanation(), {}, published(verdict.patch())};
  if (const std::optional<splinecert::Witness>& own = verdict.witness()) {
    result.witness = std::visit(PublicWitness(), *own);
  }
  return result;
}

Verdict published(const Condition& condition) {
  Verdict result{published(std::optional(condition.holds())), condition.statement};
  if (const std::optional<Counterexample>& own = condition.counterexample) {
    result.witness = witness::Counterexample{own->text, own->patches, own->level,
                                             published(own->bspline), published(own->place)};
  }
  return result;
}

}  // namespace splinecert::api
