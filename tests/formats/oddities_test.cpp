// Random inputs, written as each program writes them and with its oddities, give the findings of
// the clean input.

#include <fmt/format.h>

#include "constructions/builder.hpp"
#include "constructions/hierarchical/hierarchy.hpp"
#include "formats/json/description_writer.hpp"
#include "formats/json/json.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/peer_text.hpp"
#include "tests/support/random_inputs.hpp"

namespace splinecert::testing {
namespace {

/// For random LR B-splines in two and three directions, with open ends.
void for_lr_systems(unsigned seeds, const std::function<void(Random&, const System&)>& test) {
  for_seeds(seeds, [&](unsigned seed) {
    Random random(seed);
    const System system = build_system(random_lr(random, 2 + static_cast<int>(seed % 2)));
    if (system.theorems().unity) {
      test(random, system);
    }
  });
}

/// The file with one more mesh line.
std::string with_line(const System& system, const ParameterBox& box, int multiplicity) {
  std::vector<std::string> sides;
  for (const auto& [low, high] : box) {
    sides.push_back(fmt::format("[{:.16g}, {:.16g}]", low.approximation(), high.approximation()));
  }
  const std::size_t lines =
      system.mesh().smoothness.as<BoxMeshSmoothness>().rectangles.boxes().size();
  const auto counts = [&](std::size_t own) {
    return fmt::format(" {} {} 1 0\n", own, system.mesh().tiling.cell_count());
  };
  return replaced(replaced(lrsplines_text(system), counts(lines), counts(lines + 1)),
                  "# Mesh lines:\n",
                  fmt::format("{} ({})\n", fmt::join(sides, " x "), multiplicity));
}

TEST(Oddities, OfLrsplinesLinesChangeNoFindingAndGetANote) {
  for_lr_systems(40, [](Random& random, const System& system) {
    const Report clean = check(system);
    const ParameterBox domain = domain_of(system.mesh());
    const Direction k = random.between(0, count(domain) - 1);
    const Direction along = (k + 1) % count(domain);
    ParameterBox side = domain;
    side[k].low = side[k].high;
    ParameterBox flat =
        system.mesh().axes.value_of(random.pick(system.mesh().tiling.tiles().boxes()));
    flat[k].low = flat[k].high;
    flat[along].high = flat[along].low;
    ParameterBox longer = side;
    longer[along].high += 2;
    ParameterBox beyond = domain;
    beyond[k].low = beyond[k].high += 1;
    const int order = kind_of(system.mesh()).degree_on(system.mesh(), 0)[k] + 1;
    EXPECT_EQ(notes_on(lrsplines_text(system)), "");
    for (const auto& [text, note] : {std::pair(with_line(system, flat, 1), "has no extent"),
                                     {with_line(system, side, order + 2), "above the order"},
                                     {with_line(system, longer, order), "was cut"},
                                     {with_line(system, beyond, 1), "leaves the domain"}}) {
      expect_same_findings(report_on(text, {.snap = true}), clean);
      EXPECT_TRUE(mentions(notes_on(text), note));
    }
  });
}

TEST(Oddities, InCellRecordsGetANote) {
  for_lr_systems(40, [](Random& random, const System& system) {
    const auto clean =
        std::get<ListDescription>(read_objects(lrsplines_text(system)).front().description);
    const Lists<Index>& lists = clean.cells.functions;
    const Index cell = random.between(0, lists.size() - 1);
    const auto note_with = [&](const std::vector<Index>& own) {
      ListDescription list = clean;
      list.cells.functions = {};
      for (Index other = 0; other < lists.size(); ++other) {
        list.cells.functions.append(other == cell ? std::span(own) : lists[other]);
      }
      return build_system(list).notes().at(0);
    };
    std::vector<Index> own(lists[cell].begin(), lists[cell].end());
    own.push_back(random.between(-1, system.functions().size()));
    EXPECT_TRUE(
        mentions(note_with(own), fmt::format("cell {} lists function {}", cell, own.back())));
    own.pop_back();
    const Index lost = own.back();
    own.pop_back();
    EXPECT_TRUE(mentions(note_with(own), fmt::format("cell {} omits function {},", cell, lost)));
    ListDescription moved = clean;
    moved.cells.sides[0] = moved.cells.sides[1];
    EXPECT_TRUE(mentions(build_system(moved).notes().at(0), "is no cell of its lines"));
  });
}

TEST(Oddities, NoWrongWeightPassesWhereverTheKnotsLieAndHoweverPointsArePrinted) {
  int refuted = 0;
  for_seeds(60, [&](unsigned seed) {
    Random random(seed);
    LrDescription lr = random_lr(random, 2);
    const Rational shift = random.pick(std::vector{0, 1000, 6'554'400});
    for (Rational& knot : lr.knots[0]) {
      knot += shift;
    }
    for (PlacedRectangle& split : lr.splits) {
      split.at[0] = {split.at[0].low + shift, split.at[0].high + shift};
    }
    System system = build_system(lr);
    if (!system.theorems().unity) {
      return;
    }
    const auto unity = [&](const char* point) {
      return report_on(replaced(lrsplines_text(system), "] 0.5 (", point))
          .holds(Property::kPartitionOfUnity);
    };
    EXPECT_EQ(unity("] 0.1234567 ("), true);
    Vector terms(system.functions().items().begin(), system.functions().items().end());
    terms[random.between(0, count(terms) - 1)].value +=
        random.pick(std::vector<Rational>{-1, 1, power(10, -4)});
    SystemDraft draft = system.draft();
    draft.functions = {all_indices(count(terms) + 1), terms};
    system = System(std::move(draft));
    EXPECT_NE(unity("] 0.1234567 ("), true);
    EXPECT_EQ(unity("] 0.1234567 ("), unity("] 0.12345678901234567 ("));
    refuted += unity("] 1 (") == false ? 1 : 0;
  });
  EXPECT_GT(refuted, 30);
}

TEST(Oddities, OtherObjectsOfGotoolsHideNoSpline) {
  const std::vector<std::string> others{
      "400 1 0 4 255 0 0 255\n2\n200 1 0\n0 1 1\n", "410 1 0 0\n1\n0 0 0 1 1 1\n",
      "510 1 0 0\n1\n2 2\n1 2 3 4\n", "250 1 0 0\n3\n0 0 0\n0 0 1\n1 0 0\n0\n0\n"};
  const std::vector<std::string> loops{
      "1\n1 1e-6\n1 100 100\n2 0\n2 2\n0 0 1 1\n0 0\n1 1\n3 1\n2 2\n0 0 1 1\n0 0 0 1\n1 1 1 1\n",
      "1\n1 1e-6\n0 0 130\n3\n1.5\n0 0 0\n0 0 1\n1 0 0\n0 6.28\n0\n"};
  for_lr_systems(24, [&](Random& random, const System& system) {
    const std::string plain = gotools_text(system);
    std::string text = random.pick(others);
    if (system.mesh().axes.directions() == 2) {
      text += "210 1 0 0\n293" + plain.substr(plain.find('\n')) + random.pick(loops);
      EXPECT_TRUE(mentions(notes_on(text), "trimming was not used"));
    } else {
      text += plain;
    }
    text += random.pick(others) + plain;
    const std::vector<InputObject> objects = read_objects(text, {.snap = true});
    ASSERT_EQ(objects.size(), 2);
    for (const InputObject& object : objects) {
      expect_same_findings(check(build_system(object.description)), check(system));
      EXPECT_TRUE(mentions(object.notes.back(), "passed over"));
    }
  });
}

/// As G+Smo writes a hierarchy of halved unit spans: each level's domain less the next.
std::string gismo_leaves(const HierarchyDescription& description) {
  const int directions = description.degree.size();
  std::string text = fmt::format(
      R"(<xml><Basis type="THBSplineBasis{0}"><Basis type="TensorBSplineBasis{0}">)", directions);
  for (Direction k = 0; k < directions; ++k) {
    text += fmt::format(R"(<Basis type="BSplineBasis"><KnotVector degree="{}">)",
                        description.degree[k]);
    for (const Rational& knot : description.knots[k]) {
      text += knot.str() + " ";
    }
    text += "</KnotVector></Basis>";
  }
  text += "</Basis>\n";
  const Hierarchy hierarchy = hierarchy_of(description);
  const std::vector<std::vector<Box>> rings = hierarchy.rings();
  for (int level = 1; level < count(rings); ++level) {
    for (const Box& leaf : rings[level]) {
      std::array<std::string, 2> corners;
      for (const auto& [low, high] : hierarchy.axes.value_of(leaf)) {
        corners[0] += (low * power(2, level)).str() + " ";
        corners[1] += (high * power(2, level)).str() + " ";
      }
      text += fmt::format("<box level=\"{}\">{}{}</box>\n", level, corners[0], corners[1]);
    }
  }
  return text + "</Basis></xml>";
}

TEST(Oddities, LeavesAsGismoWritesThemGiveTheHierarchyAndNoNote) {
  int written = 0;
  for_seeds(40, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription hierarchy =
        random_aligned_hierarchy(random, 1 + static_cast<int>(seed % 2));
    if (std::ranges::all_of(hierarchy.levels, [](const LevelDescription& level) {
          return level.split[0] == 2 && level.multiplicity[0] == 1;
        })) {
      ++written;
      expect_same_findings(report_on(gismo_leaves(hierarchy)), check(build_system(hierarchy)));
      EXPECT_EQ(notes_on(gismo_leaves(hierarchy)), "");
    }
  });
  EXPECT_GT(written, 12);
}

/// Scales coordinates by a tenth, in one of the ways in which a script would.
void print_as_doubles(Json& value, Random& random, bool is_coordinate) {
  is_coordinate =
      value.key.empty()
          ? is_coordinate
          : std::set<std::string>{"knots", "at", "domain", "from", "to"}.contains(value.key);
  if (is_coordinate && (value.type == Json::Type::kNumber || value.type == Json::Type::kString)) {
    const double x = parse_rational(value.text).approximation();
    value.text = fmt::format("{}", random.pick(std::array{x * 0.1, x / 10, ((x + 1) * 0.1) - 0.1}));
    value.type = Json::Type::kNumber;
  }
  for (Json& item : value.items) {
    print_as_doubles(item, random, is_coordinate);
  }
}

TEST(Oddities, DoublesInJsonSnapToTheInputThatWasMeant) {
  for_seeds(60, [](unsigned seed) {
    Random random(seed);
    const int directions = 1 + static_cast<int>(seed / 2 % 2);
    const Description meant = seed % 2 == 0 ? Description(random_lr(random, directions))
                                            : Description(random_hierarchy(random, directions));
    Json document = parse_json(input_file(meant, ""));
    print_as_doubles(document, random, false);
    const System exact = build_system(meant);
    const System snapped = system_of(to_text(document), {.snap = true});
    expect_same_findings(check(snapped), check(exact));
    EXPECT_TRUE(
        std::ranges::equal(snapped.mesh().axes[0], exact.mesh().axes[0],
                           [](const Rational& a, const Rational& b) { return 10 * a == b; }));
  });
}

TEST(Oddities, SnappingKeepsKnotsThatAreMeantToDiffer) {
  KnotValues meant{0, 1, Rational(1) / 2 + power(2, -30)};
  for (int exponent = -60; exponent < 0; ++exponent) {
    meant.push_back(power(2, exponent));
  }
  std::ranges::sort(meant);
  std::vector<double> knots(meant.size());
  std::ranges::transform(meant, knots.begin(), &Rational::approximation);
  const System system = system_of(
      fmt::format(R"({{"kind":"lr","degree":[0],"knots":[[{}]]}})", fmt::join(knots, ",")),
      {.snap = true});
  EXPECT_TRUE(std::ranges::equal(system.mesh().axes[0], meant));
}

TEST(Oddities, ShortKnotVectorsGetANote) {
  for (const auto& [knots, note] : {std::pair("0,0,0,1", "too few for all polynomials"),
                                    {"0,1", "too few for a B-spline"},
                                    {"0,0,1,2,3,3", "If 2 is the order"}}) {
    EXPECT_TRUE(mentions(
        notes_on(fmt::format(R"({{"kind":"lr","degree":[2],"knots":[[{}]]}})", knots)), note));
  }
}

TEST(Oddities, AnErrorThatRoundingCausesNamesTheRemedy) {
  EXPECT_TRUE(mentions(
      complaint_about(R"({"kind":"lr","degree":[1],"knots":[[0,0.30000000000000004,0.3,1]]})"),
      "--snap"));
}

}  // namespace
}  // namespace splinecert::testing
