#include "formats/reports/report_json.hpp"

#include <fmt/core.h>

#include "formats/json/solver_fields.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

void set_figure(std::string_view key, std::optional<Index> figure, Json& json) {
  if (figure) {
    json.set(key, Json::number(*figure));
  }
}

Json relation_json(const Relation& relation) {
  return Json::array(relation, [](const RelationTerm& term) {
    Json json = function_json(term.function).set("coefficient", rational(term.coefficient));
    std::rotate(json.items.begin() + 1, json.items.end() - 1, json.items.end());
    return json;
  });
}

Json with_cell(Json json, const CellOutline& cell) {
  if (!cell.corners.empty()) {
    return json.set("triangle", Json::array(cell.corners, rationals));
  }
  json.set("cell", box_json(bounding_box(cell.boxes)));
  if (cell.boxes.size() > 1) {
    json.set("boxes", Json::array(cell.boxes, box_json));
  }
  return json;
}

struct WitnessJson {
  Json operator()(const witness::Dependence& w) const {
    return Json::object().set("relation", relation_json(w.relation));
  }
  Json operator()(const witness::LocalDependence& w) const {
    return with_cell(Json::object(), w.cell).set("relation", relation_json(w.relation));
  }
  Json operator()(const witness::NotPolynomial& w) const {
    return with_cell(function_json(w.function), w.cell);
  }
  Json operator()(const witness::NotSmooth& w) const {
    return function_json(w.function)
        .set("face", box_json(w.face))
        .set("derivative", integers(w.derivative));
  }
  Json operator()(const witness::Crease& w) const {
    return function_json(w.function).set("from", rationals(w.from)).set("to", rationals(w.to));
  }
  Json operator()(const witness::NotPreserved& w) const {
    return with_cell(function_json(w.function), w.cell);
  }
  Json operator()(const witness::NotContained& w) const { return function_json(w.function); }
  Json operator()(const witness::SharedPoint& w) const {
    return function_json(w.function)
        .set("other", function_json(w.other))
        .set("point", rationals(w.point));
  }
  Json operator()(const witness::ZeroAtPoints& w) const {
    return Json::object().set("relation", relation_json(w.relation));
  }
  Json operator()(const witness::Discontinuous& w) const {
    return function_json(w.function).set("face", box_json(w.face));
  }
  Json operator()(const witness::Unmatched& w) const {
    constexpr std::array kCauses{"no_partner", "repeated", "weight"};
    return function_json(w.lone)
        .set("interface", Json::number(w.interface))
        .set("patches",
             Json::array(w.sides, [](PatchSide side) { return Json::number(side.patch); }))
        .set("sides", Json::array(w.sides, side_json))
        .set("cause", Json::string(kCauses.at(static_cast<std::size_t>(w.cause))))
        .set("failing_interfaces", Json::array(w.failing, Json::number));
  }
  Json operator()(const witness::ZeroOnSides& w) const {
    return Json::object().set("relation", relation_json(w.traces));
  }
  Json operator()(const witness::MissingSpline& w) const {
    const Json terms =
        w.pieces.empty() ? Json::array(w.terms, term_json) : Json::array(w.pieces, piece_json);
    return Json::object()
        .set("spline", Json::object().set("terms", terms))
        .set("support", box_json(w.support));
  }
  Json operator()(const witness::WrongSum& w) const {
    return with_cell(Json::object(), w.cell)
        .set("point", rationals(w.point))
        .set("value", rational(w.value));
  }
  Json operator()(const witness::WrongWeight& w) const {
    return function_json(w.function)
        .set("stored", rational(w.stored))
        .set("exact", rational(w.exact));
  }
  Json operator()(const witness::NegativeValue& w) const {
    return function_json(w.function)
        .set("point", rationals(w.point))
        .set("value", rational(w.value));
  }
};

Json verdict_json(const Verdict& verdict) {
  const std::optional<bool> holds = verdict.holds();
  Json json = Json::object()
                  .set("holds", holds ? Json::boolean(*holds) : Json())
                  .set(holds ? "method" : "reason", Json::string(verdict.explanation()));
  if (const std::optional<Witness>& witness = verdict.witness()) {
    Json own = std::visit(WitnessJson(), *witness);
    set_figure("in_patch", verdict.patch(), own);
    json.set("witness", std::move(own));
  }
  return json;
}

void add_mesh(const MeshSummary& mesh, Json& json) {
  json.set("degrees", Json::array(mesh.degrees, integers));
  json.set("cells", {Json::Type::kNumber, mesh.cells.str()});
  if (mesh.patches) {
    json.set("patches", Json::number(*mesh.patches))
        .set("interfaces", Json::number(mesh.interfaces));
  }
  if (mesh.space_dimension) {
    json.set("space_dimension", Json::number(*mesh.space_dimension));
    if (mesh.combinatorial) {
      json.set("combinatorial", Json::number(*mesh.combinatorial));
      json.set("homology_correction", Json::number(*mesh.space_dimension - *mesh.combinatorial));
    }
  }
}

Json condition_json(const Condition& condition) {
  Json json = Json::object()
                  .set("holds", Json::boolean(condition.holds()))
                  .set("method", Json::string(condition.statement));
  if (const std::optional<Counterexample>& found = condition.counterexample) {
    Json witness = Json::object().set("text", Json::string(found->text));
    if (!found->patches.empty()) {
      witness.set("patches", Json::array(found->patches, Json::number));
    }
    set_figure("level", found->level, witness);
    if (!found->bspline.empty()) {
      witness.set("knots", Json::array(found->bspline, rationals));
    }
    if (!found->place.empty()) {
      witness.set("place", box_json(found->place));
    }
    json.set("witness", std::move(witness));
  }
  return json;
}

Json orphan_json(const Orphan& orphan) {
  return Json::object()
      .set("level", Json::number(orphan.level))
      .set("functions", Json::array(orphan.signs,
                                    [](const Entry<Rational>& e) { return Json::number(e.index); }))
      .set("signs", Json::array(orphan.signs, [](const Entry<Rational>& e) {
             return Json::number(e.value.sign());
           }));
}

Json sparsity_json(const Sparsity& sparsity) {
  const auto estimate = [](std::optional<double> value) {
    return value ? Json{Json::Type::kNumber, fmt::format("{:.4g}", *value)} : Json();
  };
  return Json::object()
      .set("most_on_a_cell", Json::number(sparsity.most_on_a_cell))
      .set("mean_on_a_cell", rational(sparsity.mean_on_a_cell))
      .set("mass_nonzeros", Json::number(sparsity.mass_nonzeros))
      .set("approximate_mass_condition", estimate(sparsity.mass_condition))
      .set("approximate_stiffness_condition", estimate(sparsity.stiffness_condition));
}

Json step_json(const TraceStep& step) {
  Json json = Json::object()
                  .set("functions", Json::number(step.after.functions))
                  .set("rank", Json::number(step.after.rank))
                  .set("space_dimension", Json::number(step.after.space_dimension))
                  .set("hand_in_hand", Json::boolean(step.hand_in_hand()))
                  .set("jump_rank", Json::number(step.jump_rank));
  set_figure("predicted_increase", step.predicted_increase, json);
  return json;
}

void add_findings(const Report& report, Json& json) {
  if (const std::optional<Overload>& overload = report.overload) {
    json.set("overload",
             Json::object()
                 .set("cells", Json::number(overload->cells))
                 .set("functions", Json::number(overload->functions))
                 .set("left_after_peeling", Json::number(overload->left_after_peeling)));
  }
  if (const std::optional<Continuities>& found = report.continuities) {
    json.set("continuities", Json::array(found->orders, Json::number));
    if (!found->orders.empty()) {
      json.set("lowest_continuity_at", box_json(found->lowest_at));
      set_figure("lowest_continuity_in_patch", found->patch, json);
    }
  }
  if (!report.unsplit.empty()) {
    json.set("unsplit", Json::array(report.unsplit, [](const Unsplit& one) {
               return function_json(one.function).set("line", box_json(one.line));
             }));
  }
  set_figure("admissibility_class", report.admissibility_class, json);
  set_figure("patchwork_space_dimension", report.patchwork_space_dimension, json);
  if (const std::optional<std::vector<Orphan>>& orphans = report.orphans) {
    json.set("orphans", Json::number(count(*orphans)))
        .set("orphan_components", Json::array(*orphans, orphan_json));
  }
  if (report.trace) {
    json.set("trace", Json::array(*report.trace, step_json));
  }
  if (report.sparsity) {
    json.set("sparsity", sparsity_json(*report.sparsity));
  }
  if (report.rank) {
    json.set("relations", Json::array(report.relations, relation_json));
  }
}

}  // namespace

Json heading(std::string format, const Subject& subject) {
  Json json = Json::object()
                  .set("format", Json::string(std::move(format)))
                  .set("file", Json::string(subject.file))
                  .set("object", Json::number(subject.object));
  if (!subject.title.empty()) {
    json.set("title", Json::string(subject.title));
  }
  return json;
}

Json function_json(const FunctionName& name) {
  Json json = Json::object().set("function", Json::number(name.number));
  if (!name.knots.empty()) {
    json.set("knots", Json::array(name.knots, rationals));
  }
  if (name.piece) {
    json.set("element", rationals(name.piece->parameters));
  }
  if (name.mother_piece) {
    json.set("mother", rationals(name.mother_piece->parameters));
  }
  if (name.level) {
    json.set("level", Json::number(*name.level));
  }
  if (!name.mother.empty()) {
    json.set("mother", Json::array(name.mother, rationals));
  }
  set_figure("patch", name.patch, json);
  set_figure("number_in_patch", name.number_in_patch, json);
  if (name.is_joined) {
    json.set("joined", Json::boolean(true));
  }
  return json;
}

Json report_json(const Subject& subject, const Report& report) {
  Json json = heading("splinecert-report/1", subject);
  json.set("construction", Json::string(report.construction));
  if (report.undefined || !report.is_built) {
    json.set("functions", Json())
        .set("reason", Json::string(report.undefined.value_or(out_of_time().what())));
  } else if (report.is_unglued()) {
    json.set("functions", Json()).set("reason", Json::string("the patches do not conform"));
    add_mesh(report.mesh, json);
  } else {
    json.set("functions", Json::number(report.functions));
    set_figure("rank", report.rank, json);
    set_figure("dropped", report.dropped, json);
    add_mesh(report.mesh, json);
  }
  if (const std::optional<PatchFigures>& patches = report.patches) {
    json.set("patch_functions", Json::number(patches->functions));
    set_figure("continuous_dimension", patches->continuous_dimension, json);
  }
  Json properties = Json::object();
  for (const auto& [property, verdict] : report.properties) {
    properties.set(name_of(property), verdict_json(verdict));
  }
  Json conditions = Json::object();
  for (const Condition& condition : report.conditions) {
    conditions.set(condition.name, condition_json(condition));
  }
  json.set("properties", std::move(properties)).set("conditions", std::move(conditions));
  add_findings(report, json);
  std::vector<std::string> notes = subject.notes;
  notes.insert(notes.end(), report.notes.begin(), report.notes.end());
  json.set("notes", Json::array(notes, Json::string));
  return json;
}

Json dimension_json(const Subject& subject, const MeshSummary& mesh) {
  Json json = heading("splinecert-dimension/1", subject);
  add_mesh(mesh, json);
  if (const std::optional<GenericDimension>& generic = mesh.generic) {
    json.set("generic_dimension", Json::number(generic->value))
        .set("generic_proved", Json::boolean(!generic->certainty));
    set_figure("generic_certainty_bits", generic->certainty, json);
  }
  json.set("notes", Json::array(subject.notes, Json::string));
  return json;
}

}  // namespace splinecert
