#include "formats/report_json.hpp"

namespace splinecert {
namespace {

Json rational(const Rational& value) { return Json::string(value.str()); }

Json rationals(const std::vector<Rational>& values) { return Json::array(values, rational); }

Json box_json(const RealBox& box) {
  return Json::array(box, [](const RealInterval& side) {
    return side.low == side.high ? rational(side.low) : rationals({side.low, side.high});
  });
}

Json integers(const MultiIndex& values) { return Json::array(values, Json::number); }

Json function_json(const FunctionName& name) {
  Json json = Json::object().set("function", Json::number(name.number));
  if (!name.knots.empty()) {
    json.set("knots", Json::array(name.knots, rationals));
  }
  if (name.level) {
    json.set("level", Json::number(*name.level));
  }
  if (!name.mother.empty()) {
    json.set("mother", Json::array(name.mother, rationals));
  }
  return json;
}

Json relation_json(const Relation& relation) {
  return Json::array(relation, [](const RelationTerm& term) {
    Json json = function_json(term.function).set("coefficient", rational(term.coefficient));
    std::rotate(json.items.begin() + 1, json.items.end() - 1, json.items.end());
    return json;
  });
}

Json with_cell(Json json, const RealCell& cell) {
  json.set("cell", box_json(bounding_box(cell)));
  if (cell.size() > 1) {
    json.set("boxes", Json::array(cell, box_json));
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
  Json operator()(const witness::MissingSpline& w) const {
    const Json terms = Json::array(w.terms, [](const RealTerm& term) {
      return Json::object()
          .set("knots", Json::array(term.knots, rationals))
          .set("weight", rational(term.weight));
    });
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
    json.set("witness", std::visit(WitnessJson(), *witness));
  }
  return json;
}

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

void add_mesh(const MeshSummary& mesh, Json& json) {
  json.set("degrees", Json::array(mesh.degrees, integers));
  json.set("cells", {Json::Type::kNumber, mesh.cells.str()});
  if (mesh.space_dimension) {
    json.set("space_dimension", Json::number(*mesh.space_dimension));
    if (mesh.combinatorial) {
      json.set("combinatorial", Json::number(*mesh.combinatorial));
      json.set("homology_correction", Json::number(*mesh.space_dimension - *mesh.combinatorial));
    }
  }
}

}  // namespace

Json report_json(const Subject& subject, const Report& report) {
  Json json = heading("splinecert-report/1", subject);
  json.set("construction", Json::string(report.construction));
  json.set("functions", Json::number(report.functions));
  if (report.rank) {
    json.set("rank", Json::number(*report.rank));
  }
  add_mesh(report.mesh, json);
  Json properties = Json::object();
  for (const auto& [property, verdict] : report.properties) {
    properties.set(name_of(property), verdict_json(verdict));
  }
  json.set("properties", std::move(properties)).set("conditions", Json::object());
  if (const std::optional<Overload>& overload = report.overload) {
    json.set("overload",
             Json::object()
                 .set("cells", Json::number(overload->cells))
                 .set("functions", Json::number(overload->functions))
                 .set("left_after_peeling", Json::number(overload->left_after_peeling)));
  }
  if (report.rank) {
    json.set("relations", Json::array(report.relations, relation_json));
  }
  std::vector<std::string> notes = subject.notes;
  notes.insert(notes.end(), report.notes.begin(), report.notes.end());
  json.set("notes", Json::array(notes, Json::string));
  return json;
}

Json dimension_json(const Subject& subject, const MeshSummary& mesh) {
  Json json = heading("splinecert-dimension/1", subject);
  add_mesh(mesh, json);
  json.set("notes", Json::array(subject.notes, Json::string));
  return json;
}

}  // namespace splinecert
