#include "formats/reports/dimension_text.hpp"

#include <fmt/format.h>

#include "formats/reports/notation.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

std::string generic_text(const GenericDimension& generic, Index dimension) {
  const std::string grounds = generic.certainty
                                  ? fmt::format(
                                        "It is exact for one random choice of knots, and too large "
                                        "with a probability below 2^-{}",
                                        *generic.certainty)
                                  : "That figure is proved";
  return fmt::format(
      "\nKnots in general position give {}{}. {}.\n", generic.value,
      generic.value < dimension ? ", so the dimension depends on where they lie" : " too", grounds);
}

}  // namespace

std::string mesh_text(const MeshSummary& mesh) {
  constexpr std::size_t kMostDegrees = 4;
  std::vector<std::string> degrees(mesh.degrees.size());
  std::ranges::transform(mesh.degrees, degrees.begin(), tuple_text);
  std::string text;
  if (degrees.size() > kMostDegrees) {
    text = fmt::format("of {} degrees ", degrees.size());
  } else if (!degrees.empty()) {
    text = fmt::format("of degree {} ", fmt::join(degrees, " and "));
  }
  return text + "on " + counted(mesh.cells.str(), "cells") +
         (mesh.patches ? fmt::format(" in {} patch{}", *mesh.patches, mesh.patches == 1 ? "" : "es")
                       : "");
}

std::string dimension_line(const MeshSummary& mesh) {
  return fmt::format(
      "dimension {}, of the splines {}{}.", mesh.space_dimension.value_or(0), mesh_text(mesh),
      mesh.generic && mesh.generic->value != mesh.space_dimension
          ? fmt::format("; but {} with knots in general position", mesh.generic->value)
          : "");
}

std::string dimension_text(const Subject& subject, const MeshSummary& mesh) {
  const Index dimension = mesh.space_dimension.value_or(0);
  std::string text = fmt::format("{}: {}\n{}", printable(subject.name()), dimension_line(mesh),
                                 title_text(subject));
  if (mesh.combinatorial) {
    text += fmt::format(
        "\n  dimension    {:<8}from the smoothness conditions, exactly\n"
        "  formula      {:<8}by counting cells, edges and vertices (Dokken, Lyche, Pettersen 2013, "
        "(32))\n"
        "  difference   {:<8}the part that counting cannot see: that paper's homology terms\n",
        fmt::format("{} ", dimension), fmt::format("{} ", *mesh.combinatorial),
        fmt::format("{} ", dimension - *mesh.combinatorial));
  }
  return folded(text + (mesh.generic ? generic_text(*mesh.generic, dimension) : "") +
                (subject.notes.empty() ? "" : "\n") + notes_text(subject.notes));
}

}  // namespace splinecert
