#include "formats/pictures/findings.hpp"

#include <fmt/format.h>

#include "base/suggestion.hpp"
#include "checker/joined/patch_coordinates.hpp"
#include "checker/mesh_kind.hpp"
#include "constructions/condition_table.hpp"
#include "formats/pictures/scale.hpp"
#include "formats/reports/notation.hpp"

namespace splinecert {
namespace {

CellOutline box_outline(const ParameterBox& box) { return {{box}, {}}; }

ParameterBox box_at(const ParameterPoint& point) {
  ParameterBox box;
  std::ranges::for_each(point, [&](const Rational& x) { box.push_back({x, x}); });
  return box;
}

FindingMark supports_mark(const Relation& relation) {
  FindingMark mark{MarkRole::kSupports};
  for (const RelationTerm& term : relation) {
    mark.functions.push_back(term.function.number);
  }
  return mark;
}

std::vector<std::string> term_lines(const Relation& relation) {
  Notation notation(Detail::kShort);
  std::vector<std::string> lines;
  for (const auto& [function, coefficient] :
       std::span(relation).first(notation.shown(count(relation), 12))) {
    lines.push_back(notation.number(coefficient) +
                    fmt::format(" times function {}", function.number));
  }
  if (lines.size() < relation.size()) {
    lines.push_back(fmt::format("and {} more terms", relation.size() - lines.size()));
  }
  return lines;
}

/// A title, and what it means.
using FindingWords = std::pair<std::string, std::string>;

struct WitnessWords {
  const Report& report;

  FindingWords operator()(const witness::Dependence&) const { return {}; }
  FindingWords operator()(const witness::LocalDependence& w) const {
    return {"dependent on one cell",
            fmt::format("a combination of {} functions is zero on this cell", w.relation.size())};
  }
  FindingWords operator()(const witness::NotPolynomial& w) const {
    return outside(w.function, "is not one polynomial of the mesh's degree on this cell");
  }
  FindingWords operator()(const witness::NotSmooth& w) const {
    return outside(w.function, "is less smooth here than the mesh asks");
  }
  FindingWords operator()(const witness::Crease& w) const {
    return outside(w.function, "changes its polynomial here, where the mesh has no edge");
  }
  FindingWords operator()(const witness::MissingSpline&) const {
    const Index lack = report.mesh.space_dimension.value_or(0) - report.rank.value_or(0);
    return {
        "a missing spline",
        "no combination of the functions gives this spline of the mesh, which lies within the "
        "box" +
            (report.rank && lack > 1 ? fmt::format(" (one of {} that are missing)", lack) : "")};
  }
  FindingWords operator()(const witness::WrongSum& w) const {
    return {"sum not 1", fmt::format("the functions add up to {} here", short_number(w.value))};
  }
  FindingWords operator()(const witness::WrongWeight& w) const {
    return {"a wrong weight",
            fmt::format("the file gives function {} the weight {}, but sum 1 needs {}",
                        w.function.number, short_number(w.stored), short_number(w.exact))};
  }
  FindingWords operator()(const witness::NegativeValue& w) const {
    return {"a negative value",
            fmt::format("function {} is {} here", w.function.number, short_number(w.value))};
  }
  FindingWords operator()(const witness::NotPreserved& w) const {
    return {"coefficients not preserved",
            fmt::format("on this cell, function {} adds to the coefficient of another function of "
                        "the cell's level",
                        w.function.number)};
  }
  FindingWords operator()(const witness::NotContained& w) const {
    return {"not contained",
            fmt::format("no combination of the functions gives function {} of the other input",
                        w.function.number)};
  }
  FindingWords operator()(const witness::SharedPoint& w) const {
    return {"one Greville point",
            fmt::format("functions {} and {} share it, so interpolation fails", w.function.number,
                        w.other.number)};
  }
  FindingWords operator()(const witness::ZeroAtPoints& w) const {
    return {"no interpolation",
            fmt::format("a combination of these {} functions is zero at every Greville point",
                        w.relation.size())};
  }

  FindingWords operator()(const witness::Discontinuous& w) const {
    return outside(w.function, "does not join across this side");
  }
  FindingWords operator()(const witness::Unmatched& w) const {
    return {"not conforming", fmt::format("the sides of interface {}{} have different functions",
                                          w.interface, and_more(count(w.failing) - 1))};
  }
  FindingWords operator()(const witness::ZeroOnSides& w) const {
    return {"dependent traces",
            fmt::format("a combination of these {} dropped functions is zero on the clamped sides",
                        w.traces.size())};
  }

  static FindingWords outside(const FunctionName& function, const char* fault) {
    return {"not a spline of the mesh", fmt::format("function {} {}", function.number, fault)};
  }
};

/// Witnesses differ in which of the same few parts they have.
template <class Kind>
void mark_witness(const Kind& own, Finding& finding) {
  std::vector<FindingMark>& marks = finding.marks;
  if constexpr (requires { own.relation; }) {
    marks.push_back(supports_mark(own.relation));
    finding.details = term_lines(own.relation);
  }
  if constexpr (requires { own.function; } && !std::is_same_v<Kind, witness::NotContained>) {
    marks.push_back({.role = MarkRole::kSupports, .functions = {own.function.number}});
    finding.details.push_back(function_in_words(own.function));
  }
  if constexpr (requires { own.other; }) {
    marks.back().functions.push_back(own.other.number);
    finding.details.push_back(function_in_words(own.other));
  }
  const auto add_place = [&](const CellOutline& shape) {
    if (!marks.empty() && marks.back().role == MarkRole::kSupports) {
      marks.back().label = marks.back().functions.size() > 1 ? "the supports of those functions"
                                                             : "the support of that function";
    }
    marks.push_back({.role = MarkRole::kPlace, .shapes = {shape}});
  };
  if constexpr (requires { own.cell; }) {
    add_place(own.cell);
  }
  if constexpr (requires { own.face; }) {
    add_place(box_outline(own.face));
  }
  if constexpr (requires { own.from; }) {
    add_place({{}, {own.from, own.to}});
  }
  if constexpr (requires { own.point; }) {
    add_place(box_outline(box_at(own.point)));
  }
  if constexpr (requires { own.support; }) {
    finding.kind = FindingKind::kMissing;
    FindingMark& region = marks.emplace_back(
        FindingMark{.role = MarkRole::kRegion, .shapes = {box_outline(own.support)}});
    for (const WeightedBSpline& term : own.terms) {
      if (term.patch != own.terms.front().patch) {
        region.shapes.push_back(box_outline(support_of(term.knots)));
      }
    }
  }
}

class Finder {
 public:
  Finder(const System& system, const Report& report)
      : system_(system), mesh_(system.mesh()), report_(report) {}

  [[nodiscard]] Finding relation(Index number) const {
    const Relation& terms = report_.relations[number];
    Finding finding{
        .topic = fmt::format("relation:{}", number),
        .kind = FindingKind::kRelation,
        .title = fmt::format("relation {}", number),
        .meaning = terms.size() == 1
                       ? "this function is zero"
                       : fmt::format("a combination of these {} functions is zero", terms.size()),
        .marks = {supports_mark(terms)},
        .details = term_lines(terms),
        .is_usual = !report_.orphans};
    finding.outline = {.role = MarkRole::kRegion, .shapes = supports(finding.marks[0].functions)};
    return finding;
  }

  [[nodiscard]] Finding orphans(const std::vector<Orphan>& all) const {
    Finding finding{
        .topic = "orphans",
        .kind = FindingKind::kRelation,
        .title = all.size() == 1 ? "1 relation" : fmt::format("{} relations", all.size()),
        .meaning = "the elements of one level whose centres lie in a box are dependent (an orphan)",
        .marks = {{MarkRole::kRegion},
                  {MarkRole::kPlus, "an element with the coefficient 1"},
                  {MarkRole::kMinus, "an element with the coefficient -1"}},
        .is_usual = true};
    const auto& grid = mesh_.smoothness.as<CrissCross>();
    for (const Orphan& orphan : all) {
      std::vector<ParameterBox> centres;
      for (const auto& [function, sign] : orphan.signs) {
        const Piece mother = system_.pieces()[system_.origins()[function].mother];
        centres.push_back(box_at(grid.value_of(
            {std::clamp(mother.a, 0, grid.size.x), std::clamp(mother.b, 0, grid.size.y)})));
        finding.marks[sign > 0 ? 1 : 2].shapes.push_back(box_outline(centres.back()));
      }
      finding.marks[0].shapes.push_back(box_outline(bounding_box(centres)));
    }
    return finding;
  }

  [[nodiscard]] Finding property(Property which, const Witness& own) const {
    const auto [title, meaning] = std::visit(WitnessWords{report_}, own);
    Finding finding{std::string(name_of(which)), FindingKind::kOther, title, meaning};
    std::visit([&](const auto& kind) { mark_witness(kind, finding); }, own);
    mark_sides(own, finding);
    // If it fails, `complete` has the same witness.
    finding.is_listed = which != Property::kInSpace ||
                        report_.holds(Property::kComplete) != false || report_.is_mapped();
    finding.is_usual =
        finding.is_listed && ((which == Property::kComplete && !report_.is_mapped()) ||
                              which == Property::kInSpace || which == Property::kConforming);
    return finding;
  }

  [[nodiscard]] static Finding unsplit(const std::vector<Unsplit>& all) {
    Finding finding{
        .topic = "unsplit",
        .kind = FindingKind::kOther,
        .title = "never split",
        .meaning = fmt::format(
            "a mesh line runs right across {}, but did not split {}",
            all.size() == 1 ? "this function" : fmt::format("each of {} functions", all.size()),
            all.size() == 1 ? "it" : "them"),
        .marks = {{MarkRole::kSupports}, {MarkRole::kPlace, "such a line"}},
        .is_usual = true};
    for (const auto& [function, line] : all) {
      finding.marks[0].functions.push_back(function.number);
      finding.marks[1].shapes.push_back(box_outline(line));
    }
    return finding;
  }

  [[nodiscard]] Finding condition(const std::string& name, const Counterexample& at) const {
    const bool is_own = is_assumed_by(name, report_.construction);
    Finding finding{
        .topic = name,
        .kind = FindingKind::kOther,
        .title = fmt::format("condition {} fails", name),
        .meaning = condition_named(name)->consequence->paper.empty()
                       ? at.text
                       : fmt::format("the paper assumes “{}”", condition_named(name)->title),
        .details = {at.text},
        .is_usual = is_own,
        .is_listed = is_own};
    if (!at.bspline.empty() && support_of(at.bspline) != at.place) {
      finding.marks.push_back(
          {MarkRole::kSupports, "the B-spline at fault", {box_outline(support_of(at.bspline))}});
    }
    if (!at.place.empty()) {
      finding.marks.push_back({.role = MarkRole::kPlace, .shapes = {box_outline(at.place)}});
    } else if (!at.patches.empty()) {
      FindingMark& patches = finding.marks.emplace_back(FindingMark{MarkRole::kRegion});
      for (CellId cell = 0; cell < cell_count(mesh_); ++cell) {
        if (std::ranges::count(at.patches, kind_of(mesh_).level_of(mesh_, cell)) > 0) {
          patches.shapes.push_back(shape_of(mesh_).outline(mesh_, cell));
        }
      }
    }
    return finding;
  }

  [[nodiscard]] Finding lowest_continuity(const Continuities& found) const {
    const int order = found.orders.front();
    return {.topic = "continuities",
            .kind = FindingKind::kOther,
            .title = order < 0 ? "splines may jump here" : fmt::format("only C{} here", order),
            .meaning = "the mesh asks for more smoothness elsewhere",
            .marks = {{.role = MarkRole::kPlace,
                       .shapes = {box_outline(in_layout(mesh_, found.patch, found.lowest_at))}}}};
  }

  [[nodiscard]] Finding overload(const Cells& cells) const {
    // It shows where a relation has room. On larger meshes that is nearly everywhere.
    constexpr Index kFewCells = 40;
    FindingMark tint{MarkRole::kTint};
    for (CellId cell = 0; cell < cells.incidence().size(); ++cell) {
      if (cells.is_overloaded(cell)) {
        tint.cells.push_back(cell);
      }
    }
    return {.topic = "overload",
            .kind = FindingKind::kOverload,
            .title = "overloaded cells",
            .meaning = "each has more functions than polynomials, which alone is no fault",
            .marks = {std::move(tint)},
            .is_usual = !report_.relations.empty() && kind_of(mesh_).level_of == nullptr &&
                        cells.incidence().size() <= kFewCells};
  }

  /// Sets its bounds, spot and core.
  void locate(Finding& finding) const {
    std::vector<ParameterBox> all;
    for (const FindingMark& mark : finding.marks) {
      std::vector<ParameterBox> own = boxes_around(mark.shapes);
      std::ranges::move(
          boxes_around(finding.outline ? finding.outline->shapes : supports(mark.functions)),
          std::back_inserter(own));
      if (!own.empty()) {
        all.push_back(bounding_box(own));
        finding.core = own.front();
        finding.spot = mark.role == MarkRole::kPlace ? own.front() : all.back();
      }
    }
    finding.bounds = all.empty() ? ParameterBox() : bounding_box(all);
    finding.place = place_in_words(finding.bounds);
    if (const std::optional<PatchNumber> patch = patch_at(mesh_, finding.core)) {
      finding.place = place_in_words(in_patch(mesh_, patch, finding.core)) + in_patch_text(patch);
    }
  }

 private:
  /// For the witnesses whose functions the system does not have.
  void mark_sides(const Witness& own, Finding& finding) const {
    FindingMark supports{MarkRole::kSupports};
    const auto add_support = [&](const FunctionName& name) {
      if (const std::vector<KnotValues>& knots = name.knots.empty() ? name.mother : name.knots;
          !knots.empty()) {
        supports.shapes.push_back(box_outline(in_layout(mesh_, name.patch, support_of(knots))));
      }
    };
    if (const auto* zero = std::get_if<witness::ZeroOnSides>(&own)) {
      std::ranges::for_each(zero->traces, add_support, &RelationTerm::function);
      finding.details = term_lines(zero->traces);
      finding.marks = {supports};
    } else if (const auto* unmatched = std::get_if<witness::Unmatched>(&own)) {
      add_support(unmatched->lone);
      supports.label = "a function without a single partner";
      FindingMark sides{MarkRole::kPlace};
      for (const Index interface : unmatched->failing) {
        for (const PatchSide side : atlas_of(mesh_)->seams[interface].sides) {
          sides.shapes.push_back(box_outline(mesh_.axes.value_of(atlas_of(mesh_)->box_of(side))));
        }
      }
      finding.details = {function_in_words(unmatched->lone)};
      finding.marks = {sides, supports};
    }
  }

  /// On boxes, these do not overlap.
  [[nodiscard]] std::vector<CellOutline> supports(const std::vector<FunctionId>& functions) const {
    Vector terms;
    for (const FunctionId function : functions) {
      std::ranges::copy(system_.functions()[function], std::back_inserter(terms));
    }
    return shape_of(mesh_).support(system_, terms);
  }

  [[nodiscard]] std::vector<ParameterBox> boxes_around(
      const std::vector<CellOutline>& shapes) const {
    std::vector<ParameterBox> boxes;
    for (const auto& [own, corners] : shapes) {
      std::ranges::copy(own, std::back_inserter(boxes));
      std::ranges::transform(corners, std::back_inserter(boxes), box_at);
    }
    const ParameterBox domain = domain_of(mesh_);
    for (ParameterBox& box : boxes) {
      for (Direction k = 0; k < count(box); ++k) {
        const auto& [low, high] = domain[k];
        box[k] = {std::clamp(box[k].low, low, high), std::clamp(box[k].high, low, high)};
      }
    }
    return boxes;
  }

  const System& system_;
  const Mesh& mesh_;
  const Report& report_;
};

}  // namespace

std::vector<Finding> findings_of(const Analysis& analysis, const Report& report,
                                 std::vector<Finding> further) {
  const Finder finder(analysis.system(), report);
  std::vector<Finding> findings;
  if (report.overload && report.overload->cells > 0) {
    findings.push_back(finder.overload(analysis.cells()));
  }
  if (report.orphans && !report.orphans->empty()) {
    findings.push_back(finder.orphans(*report.orphans));
  }
  for (Index i = 0; i < count(report.relations); ++i) {
    findings.push_back(finder.relation(i));
  }
  for (const auto& [property, verdict] : report.properties) {
    if (verdict.witness() && property != Property::kIndependent) {
      findings.push_back(
          finder.property(property, witness_in_layout(analysis.system().mesh(), verdict)));
    }
  }
  if (!report.unsplit.empty()) {
    findings.push_back(Finder::unsplit(report.unsplit));
  }
  for (const Condition& condition : report.conditions) {
    if (const std::optional<Counterexample>& at = condition.counterexample) {
      findings.push_back(finder.condition(condition.name, *at));
    }
  }
  if (report.continuities && report.continuities->orders.size() > 1) {
    findings.push_back(finder.lowest_continuity(*report.continuities));
  }
  std::ranges::move(further, std::back_inserter(findings));
  std::ranges::for_each(findings, [&](Finding& finding) { finder.locate(finding); });
  return findings;
}

std::string function_in_words(const FunctionName& name) {
  const std::string head = fmt::format("function {}", name.number);
  const char* part = name.is_joined ? ", joined from " : ", a part of ";
  const std::string joint = name.mother.empty() && !name.mother_piece ? ", " : part;
  if (const std::optional<WeightedPiece>& piece = name.piece ? name.piece : name.mother_piece) {
    const std::vector<Rational>& at = piece->parameters;
    return piece->kind != PieceKind::kElement
               ? head
               : fmt::format("{}{}the element with centre ({}, {}) and spacing {}", head, joint,
                             short_number(at[0]), short_number(at[1]), short_number(at[2]));
  }
  const std::vector<KnotValues>& knots = name.knots.empty() ? name.mother : name.knots;
  return knots.empty() ? head
                       : head + (name.knots.empty() ? joint : ", ") +
                             symbol({.knots = knots, .patch = name.patch});
}

}  // namespace splinecert
