#include "formats/reports/explanations.hpp"

#include <fmt/format.h>

#include "analysis/properties.hpp"
#include "base/suggestion.hpp"
#include "constructions/table.hpp"
#include "formats/reports/conditions_text.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

/// A name in words.
struct Explanation {
  std::string name;
  std::string title;
  std::string paragraphs;
};

struct Word {
  std::string_view name;
  std::string_view title;
  std::string_view details;
};

constexpr std::array kWords{
    Word{"basis", "Functions that are independent and complete",
         "Every spline on the mesh is then one combination of them, and only one. To make the exit "
         "status say so, give --require independent,complete."},
    Word{"relation", "A combination of functions that is zero",
         "Its coefficients are whole numbers without a common divisor. A function that is one "
         "B-spline enters without its weight. Each function of a relation is a combination of the "
         "others. 'splinecert plot --show relation:N' draws relation N."},
    Word{
        "rank", "The dimension of the functions' span",
        "It is the number of functions if they are independent, and each relation lowers it by 1."},
    Word{"space_dimension", "The dimension of the splines on the mesh",
         "Those are the functions that are one polynomial on each cell, and as smooth across each "
         "mesh line as its multiplicity says. It is computed exactly from these conditions, and "
         "can depend on where the knots lie. 'splinecert dimension' gives it without the "
         "functions."},
    Word{"continuous_dimension", "That of the continuous combinations of the patches' functions",
         "It is given for several patches, also where they do not conform. It is less than "
         "space_dimension only if the functions of some patch are incomplete."},
    Word{"dropped", "How many functions trimming and clamping leave out",
         "Trimming drops those that are zero on all active cells, which are the cells that meet "
         "the shapes. Clamping then drops those that are not zero on a clamped side."},
    Word{"exact", "The de Rham complex has no spurious forms",
         "The spaces of k-forms have the same mesh, with the degree lowered along each "
         "differential. "
         "They are exact if each closed form is a derivative, but for the constants, or with "
         "clamped "
         "sides the form of integral 1. Otherwise a Maxwell or Stokes solver returns spurious "
         "modes. "
         "'splinecert complex' decides it, and 'splinecert repair --by refinement --require exact' "
         "restores it."},
    Word{
        "cohomology", "For each degree, how many closed forms are no derivatives",
        "It is the dimension of the k-forms, less the ranks of the derivative on them and on the "
        "forms of one degree less. 'splinecert complex' gives it beside that of an exact complex."},
    Word{"trace", "The values of a function on a side of its patch",
         "Functions of two patches are glued if they have the same trace on an interface. For the "
         "flag of this name, see 'splinecert check --help'."},
    Word{"patchwork_space_dimension", "That of the splines that are one spline on each patch",
         "These are the splines on the mesh that agree, on each whole patch, with one spline of "
         "that patch's space. They are fewer than all splines where a support meets a patch in "
         "several pieces. PB- and TPB-splines aim at this space (Engleitner, Jüttler 2017)."},
    Word{
        "overload", "More functions on a cell than it has polynomials",
        "The functions on such a cell are dependent there, but may well be a basis of the whole. "
        "A function is overloaded if all its cells are. The peeling test drops, again and again, "
        "one that is alone on a cell; if it leaves none, the LR B-splines are independent (Dokken, "
        "Lyche, Pettersen 2013, Algorithm 6.3). No verdict rests on these counts."},
    Word{"admissibility_class", "How many successive levels live on one cell, at most",
         "A small class bounds the number of functions on a cell, as the theory of adaptive "
         "methods assumes. 'splinecert refine --admissible M' keeps it at most M. In a patchwork, "
         "the patches count as levels, in their order."},
    Word{"continuities", "How smooth the splines are between cells",
         "Ck means that the derivatives up to order k agree across a face between two cells. The "
         "report lists each k that occurs, and a place of the lowest."},
    Word{
        "orphans", "Groups of Zwart-Powell elements with a relation of their own",
        "An orphan is a group of overlapping elements of one level, none of which reaches a cell "
        "of a coarser level. Each gives one relation, and there are no others (Zore, Jüttler 2014, "
        "Theorem 25)."},
    Word{"level", "One of the nested tensor-product spaces of a hierarchy",
         "Level 0 is the coarsest. Each level has a domain, within that of the level before, on "
         "which the mesh is at least as fine as that level. In a patchwork, the patches take the "
         "place of the levels, in the order of the file."},
    Word{"ring", "Everything outside the domain of the next level",
         "The ring of a level is the part of the whole domain that no finer level covers (Mokriš, "
         "Jüttler 2014). Reports speak of the next level's domain instead."},
    Word{"wall", "A piece of a mesh line, with its multiplicity",
         "In a volume it is a rectangle within a plane. Certificates list them under 'walls'; "
         "Dokken, Lyche and Pettersen (2013) call them mesh-rectangles."},
    Word{"jump_coordinates", "A spline, described by the jumps of its derivatives",
         "A spline is fixed by how its mixed derivatives jump at the points where knot lines "
         "cross, and a B-spline has only a few such jumps. So the rank of the functions is that of "
         "a sparse matrix, which is computed exactly."},
    Word{"mother", "The B-spline that a truncated function was cut from",
         "Truncation and decoupling write a B-spline in finer ones and drop some terms. Reports "
         "write T[...] for what is left, with the knots of that B-spline."},
};

std::vector<Explanation> construction_explanations() {
  std::vector<Explanation> all;
  for (const Construction& row : all_constructions()) {
    std::vector<std::string_view> conditions;
    for (const ConditionRow& condition : all_conditions()) {
      if (is_assumed_by(condition.name, row.name)) {
        conditions.push_back(condition.name);
      }
    }
    all.push_back(
        {std::string(row.name), fmt::format("{} ({})", row.noun, row.paper),
         fmt::format("{}\n\nChoose it with --construction {}.{}\n", row.details, row.name,
                     conditions.empty() ? ""
                                        : fmt::format(" Its theorems use the conditions {}.",
                                                      fmt::join(conditions, ", ")))});
  }
  return all;
}

std::vector<Explanation> property_explanations() {
  std::vector<Explanation> all;
  for (const PropertyRow& row : all_properties()) {
    all.push_back(
        {std::string(row.name), std::string(row.meaning),
         fmt::format("{}\n\n{}With --require {}, the exit status is 1 if it fails.\n", row.details,
                     row.is_only_on_request ? "It is decided only when named. " : "", row.name)});
  }
  return all;
}

std::vector<Explanation> condition_explanations() {
  std::vector<Explanation> all;
  for (const ConditionRow& row : all_conditions()) {
    all.push_back(
        {std::string(row.name), std::string(row.title),
         fmt::format(
             "It holds if {}.{}\n\n{}.\n{}", row.statement,
             row.in_paper.empty()
                 ? ""
                 : fmt::format(" In {}, this is {}.", row.consequence->paper, row.in_paper),
             consequence_text(*row.consequence),
             row.consequence->paper.empty()
                 ? ""
                 : "\nSuch a condition is sufficient, not necessary. If it fails, the functions "
                   "may still be a basis; 'splinecert check' decides that on its own.\n")});
  }
  return all;
}

std::vector<Explanation> word_explanations() {
  std::vector<Explanation> all;
  all.reserve(kWords.size());
  for (const auto& [name, title, details] : kWords) {
    all.push_back({std::string(name), std::string(title), std::string(details) + "\n"});
  }
  return all;
}

std::string titles_under(std::string_view heading, const std::vector<Explanation>& all) {
  std::string text = fmt::format("{}:\n", heading);
  for (const Explanation& own : all) {
    text += fmt::format("  {:28}{}\n", own.name, own.title);
  }
  return folded(text);
}

}  // namespace

std::string names_text() {
  return titles_under("Constructions", construction_explanations()) + "\n" +
         titles_under("Properties", property_explanations()) + "\n" +
         titles_under("Conditions", condition_explanations());
}

std::string words_text() { return titles_under("Other words", word_explanations()); }

std::string explanation_of(const std::string& name) {
  std::string key = lower_case(name);
  std::ranges::replace_if(key, [](char c) { return c == ' ' || c == '-'; }, '_');
  const std::vector<Explanation> all =
      concatenated(std::vector{construction_explanations(), property_explanations(),
                               condition_explanations(), word_explanations()});
  for (const Explanation& own : all) {
    if (lower_case(own.name) == key) {
      return folded(fmt::format("{}: {}\n\n{}", own.name, own.title, own.paragraphs), 0);
    }
  }
  throw InputError(
      {.cause = fmt::format("'{}' is no property, condition or construction", name),
       .remedy = suggestion(name, names_in(all)) + "'splinecert explain' lists all names"});
}

}  // namespace splinecert
