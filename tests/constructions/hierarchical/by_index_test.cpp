#include <fmt/format.h>

#include "constructions/builder.hpp"
#include "formats/json/description_writer.hpp"
#include "formats/json/json.hpp"
#include "formats/json/spline_json.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/naive_constructions.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

Json& member_named(Json& object, const std::string& key) {
  return *std::ranges::find(object.items, key, &Json::key);
}

/// The same input with the cells that each level refines, and the B-splines that it selects.
Json by_index(const HierarchyDescription& hierarchy) {
  const std::vector<std::vector<KnotValues>> knots = naive::level_knots(hierarchy);
  Json input = parse_json(input_file(hierarchy, ""));
  for (int level = 0; level < count(hierarchy.levels); ++level) {
    const Axes grid(knots[level]);
    Json& cells = member_named(member_named(input, "levels").items[level], "domain");
    cells.key = "refine";
    cells.items.clear();
    for (const PlacedBox& placed : hierarchy.levels[level].domain) {
      for_each_index(grid.find(placed.box),
                     [&](const MultiIndex& cell) { cells.items.push_back(integers(cell)); });
    }
  }
  Json active = Json::array(knots, [](const auto&) { return Json::array(); });
  const System system = build_system(hierarchy, "hb");
  for (const auto [level, mother] : system.origins()) {
    MultiIndex index;
    for (const KnotValues& local : system.bsplines().value_of(mother, system.mesh().axes)) {
      const KnotValues& all = knots[level][index.size()];
      index.push_back(static_cast<Index>(std::ranges::search(all, local).begin() - all.begin()));
    }
    active.items[level].items.push_back(integers(index));
  }
  return input.set("active", std::move(active));
}

Report report_by_index(const Json& input) {
  return report_on(read_objects(to_text(input)).front().description);
}

TEST(ByIndex, GivesTheSameHierarchyAndFindsEachFaultOfTheList) {
  for_seeds(60, [](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy = random_aligned_hierarchy(random, directions_for(seed));
    Json input = by_index(hierarchy);
    const Report report = report_by_index(input);
    expect_same_findings(report, report_on(hierarchy));
    EXPECT_EQ(report.holds("as_listed"), true);
    std::vector<Json>& levels = member_named(input, "active").items;
    std::vector<Json>& listed =
        std::ranges::find_if(levels, [](const Json& own) { return !own.items.empty(); })->items;
    const Json entry = random.pick(listed);
    const bool is_missing = random.one_in(2);
    if (is_missing) {
      std::erase_if(listed, [&](const Json& own) { return to_text(own) == to_text(entry); });
    } else {
      listed.push_back(entry);
    }
    const Scratch scratch;
    const Outcome outcome =
        run({"check", scratch.write("input.json", to_text(input)), "--require", "as_listed"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.out, "the B-spline " + to_text(entry)));
    EXPECT_TRUE(mentions(outcome.out, is_missing ? "is missing" : "one too many"));
  });
}

TEST(ByIndex, CountsCellsAndBSplinesWhereDegreeAndMultiplicityRise) {
  const std::string input = R"({"kind": "hierarchical", "degree": [1], "knots": [[0, 0, 0.1, 1, 1]],
      "levels": [{"refine": [[1]], "degree": [2], "split": 3}, {"refine": [[5]], "multiplicity": 2}],
      "active": [[[0], [1]], [[5], [6], [7]], [[22], [23], [24]]]})";
  const Report report = report_on(read_objects(input).front().description);
  EXPECT_EQ(report.by_level, (std::vector<Index>{2, 3, 4}));
  EXPECT_EQ(report.holds("as_listed"), false);
  const std::string whole = replaced(input, "[22]", "[21], [22]");
  EXPECT_EQ(report_on(read_objects(whole).front().description).holds("as_listed"), true);
}

TEST(ByIndex, NamesACellThatIsNotThere) {
  const std::string input =
      R"({"kind": "hierarchical", "degree": [2], "knots": [{"from": 0, "to": 1, "spans": 3}],
      "levels": [{"refine": [[0], [1]]}, {"refine": [[0], CELL]}]})";
  EXPECT_TRUE(mentions(complaint_about(replaced(input, "CELL", "[6]")),
                       "levels[1].refine[1]: level 1 has no cell [6]"));
  EXPECT_TRUE(mentions(complaint_about(replaced(input, "CELL", "[5]")), "levels[1].refine[1]"));
  EXPECT_TRUE(mentions(complaint_about(replaced(input, "CELL", "[0.5]")), "levels[1].refine[1]"));
  EXPECT_TRUE(mentions(complaint_about(replaced(input, "CELL", "[1, 1]")), "levels[1].refine[1]"));
}

}  // namespace
}  // namespace splinecert::testing
