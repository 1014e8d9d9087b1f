#include <fmt/format.h>

#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

constexpr ReadOptions kGlued{.glue = true};

/// Linear, with one span across and these inner knots along the interface.
std::string gismo_strip_basis(const std::string& inner) {
  return fmt::format(R"(<Basis type="TensorBSplineBasis2">
      <Basis type="BSplineBasis" index="0"><KnotVector degree="1">0 0 1 1</KnotVector></Basis>
      <Basis type="BSplineBasis" index="1"><KnotVector degree="1">0 0 {} 1 1</KnotVector></Basis></Basis>)",
                     inner);
}

std::string gismo_strip(int id, const std::string& inner, const std::string& points) {
  return fmt::format(
      R"(<Geometry type="TensorBSpline2" id="{}">{}<coefs geoDim="2">{}</coefs></Geometry>)", id,
      gismo_strip_basis(inner), points);
}

/// The second is upside down.
std::string gismo_pair(const std::string& first, const std::string& second) {
  return "<xml>" + gismo_strip(7, first, "0 0 1 0  0 1 1 1  0 3 1 3") +
         gismo_strip(8, second, "1 3 2 3  1 1 2 1  1 0 2 0") +
         R"(<MultiPatch parDim="2" id="9"><patches type="id_range">7 8</patches>
            <interfaces>7 2 8 1 0 1 1 0</interfaces></MultiPatch></xml>)";
}

TEST(GluedFiles, GismoPatchesAreJoinedOnlyOnRequest) {
  const std::string text = gismo_pair("0.25", "0.75");
  EXPECT_EQ(read_objects(text).size(), 2);
  EXPECT_TRUE(mentions(notes_on(text), "--glue"));
  EXPECT_EQ(report_on(text, kGlued).functions, 9);
  EXPECT_EQ(report_on(text, kGlued).holds(Property::kComplete), true);
  EXPECT_EQ(notes_on(text, kGlued), "");
  EXPECT_TRUE(report_on(replaced(text, "0 1 1 0</interfaces>", "0 1 1 1</interfaces>"), kGlued)
                  .is_unglued());
  EXPECT_TRUE(
      mentions(notes_on(replaced(text, "7 2 8 1", "0 2 1 1"), kGlued), "by their positions"));
  EXPECT_THROW(static_cast<void>(report_on(replaced(text, "7 2 8 1", "7 2 5 1"), kGlued)),
               InputError);
  EXPECT_THROW(static_cast<void>(report_on(replaced(text, "7 2 8 1", "7 5 8 1"), kGlued)),
               InputError);
}

TEST(GluedFiles, SayWhereControlPointsDifferOrOnlyRoundingIsInTheWay) {
  EXPECT_TRUE(
      mentions(notes_on(replaced(gismo_pair("0.25", "0.75"), "1 1 2 1", "1 1.5 2 1"), kGlued),
               "The greatest distance is 0.5, on interface 0"));
  const std::string thirds = gismo_pair("0.3333333333333333", "0.6666666666666666");
  EXPECT_TRUE(report_on(thirds, kGlued).is_unglued());
  EXPECT_TRUE(mentions(notes_on(thirds, kGlued), "only by what looks like rounding"));
  EXPECT_EQ(report_on(thirds, {.snap = true, .glue = true}).functions, 9);
  EXPECT_FALSE(mentions(notes_on(gismo_pair("0.25", "0.7"), kGlued), "rounding"));
}

TEST(GluedFiles, NurbsConformOnlyIfTheirWeightsAgreeUpToAFactor) {
  const auto rational = [](int id, const char* weights) {
    return fmt::format(
        R"(<Geometry type="TensorNurbs2" id="{}"><Basis type="TensorNurbsBasis2">{}<weights>{}</weights></Basis>
        <coefs geoDim="2">0 0 0 0 0 0 0 0</coefs></Geometry>)",
        id, gismo_strip_basis(""), weights);
  };
  const auto report_with = [&](const char* weights) {
    return report_on("<xml>" + rational(0, "1 1 1 2") + rational(1, weights) +
                         R"(<MultiPatch parDim="2"><patches type="id_range">0 1</patches>
        <interfaces>0 2 1 1 0 1 1 1</interfaces></MultiPatch></xml>)",
                     kGlued);
  };
  EXPECT_EQ(report_with("1 5 2 7").functions, 6);
  EXPECT_EQ(report_with("3 5 6 7").holds(Property::kComplete), true);
  const Report apart = report_with("1 1 1 1");
  EXPECT_TRUE(apart.is_unglued());
  EXPECT_EQ(apart.mesh.space_dimension, 5);  // On the interface they share only the constants.
}

/// Two bilinear squares side by side, whose functions 1 and 4, and 3 and 6, meet.
std::string gismo_mapped(int functions, const std::string& entries) {
  const auto basis = [](int id) {
    return replaced(gismo_strip_basis(""), "<Basis", fmt::format(R"(<Basis id="{}")", id));
  };
  return fmt::format(
      R"(<xml>{}{}<MultiBasis parDim="2" id="2"><patches type="id_range">0 1</patches>
      <interfaces>0 2 1 1 0 1 1 1</interfaces></MultiBasis>
      <SparseMatrix rows="8" cols="{}" id="3">{}</SparseMatrix></xml>)",
      basis(0), basis(1), functions, entries);
}

TEST(GluedFiles, AMappedBasisHasItsExactRankSumAndContinuity) {
  const std::string entries = "0 0 1  1 1 1 4 1 1  2 2 1  3 3 1 6 3 1  5 4 1  7 5 1";
  const Report whole = report_on(gismo_mapped(6, entries), kGlued);
  EXPECT_EQ(whole.rank, 6);
  EXPECT_EQ(whole.holds(Property::kComplete), true);
  EXPECT_EQ(whole.holds(Property::kPartitionOfUnity), true);
  const Report torn = report_on(gismo_mapped(7, replaced(entries, "6 3 1", "6 6 1")), kGlued);
  EXPECT_EQ(witness_of<witness::Discontinuous>(torn, Property::kInSpace).function.number, 3);
  EXPECT_EQ(report_on(gismo_mapped(7, entries + " 0 6 0.5 2 6 0.25"), kGlued).rank, 6);
  EXPECT_EQ(report_on(gismo_mapped(6, replaced(entries, "7 5 1", "7 5 0.5")), kGlued)
                .holds(Property::kPartitionOfUnity),
            false);
}

TEST(GluedFiles, AMappingWithinRoundingOfALowerRankGetsANote) {
  const std::string text = gismo_mapped(2, "0 0 1  2 0 0.3333333333333333  0 1 3  2 1 1");
  EXPECT_EQ(report_on(text, kGlued).rank, 2);
  EXPECT_TRUE(mentions(notes_on(text, kGlued), "within rounding of a matrix of the lower rank 1"));
  EXPECT_FALSE(mentions(notes_on(replaced(text, "0 1 3", "0 1 3.001"), kGlued), "lower rank"));
}

std::string g2_strip(const std::string& inner) {
  return fmt::format("200 1 0 0\n2 0\n2 2\n0 0 1 1\n3 2\n0 0 {} 1 1\n0 0 0 0 0 0 0 0 0 0 0 0\n",
                     inner);
}

constexpr const char* kXinp = R"(<simulation><geometry><patchfile>two.g2</patchfile>
    <topology><connection master="1" medge="2" slave="2" sedge="1" reverse="true"/></topology>
    </geometry></simulation>)";

TEST(GluedFiles, AnXinpIsOneObject) {
  const Scratch scratch;
  const auto check_with = [&](const std::string& second, const std::string& xinp) {
    static_cast<void>(scratch.write("two.g2", g2_strip("0.3333333333333333") + g2_strip(second)));
    return run({"check", scratch.write("model.xinp", xinp)});
  };
  const Outcome rounded = check_with("0.6666666666666666", kXinp);
  EXPECT_TRUE(mentions(rounded.out, "9 tensor-product B-splines"));
  EXPECT_TRUE(mentions(rounded.out, "read as with --snap"));
  EXPECT_EQ(check_with("0.3333333333333333", kXinp).status, 1);
  const Outcome straight = check_with("0.3333333333333333", replaced(kXinp, "true", "false"));
  EXPECT_EQ(straight.status, 0);
  EXPECT_FALSE(mentions(straight.out, "snap"));
  for (const auto& [xinp, cause] : std::map<std::string, std::string>{
           {replaced(kXinp, "<topology>", R"(<refine patch="1" u="1"/><topology>)"), "HDF5"},
           {replaced(kXinp, R"(slave="2")", R"(slave="3")"), "names no patch"},
           {replaced(kXinp, R"(sedge="1")", ""), "is missing"},
           {replaced(kXinp, "two.g2", "three.g2"), "'three.g2' is not there"},
           {"<simulation><include>model.xinp</include></simulation>", "without end"}}) {
    const Outcome outcome = check_with("0.5", xinp);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(mentions(outcome.err, cause));
  }
}

TEST(GluedFiles, AnXinpTurnsAFaceBeforeItReversesIt) {
  const auto cube = [](const char* v, const char* w) {
    std::string points;
    for (int left = 18 * 3; left > 0; --left) {
      points += "0 ";
    }
    return fmt::format("700 1 0 0|3 0|2 2|0 0 1 1|3 2|0 0 {} 1 1|3 2|0 0 {} 1 1|{}|", v, w, points);
  };
  const std::array<std::string, 8> seconds{
      cube("0.1", "0.2"), cube("0.1", "0.8"), cube("0.9", "0.2"), cube("0.9", "0.8"),
      cube("0.2", "0.1"), cube("0.2", "0.9"), cube("0.8", "0.1"), cube("0.8", "0.9")};
  for (int orient = 0; orient < 8; ++orient) {
    for (int turned = 0; turned < 8; ++turned) {
      const std::string text = fmt::format(R"(<geometry><patches>{}{}</patches><topology>
          <connection master="1" mface="2" slave="2" sface="1" orient="{}"/></topology></geometry>)",
                                           seconds[0], seconds.at(turned), orient);
      EXPECT_EQ(report_on(text).holds(Property::kConforming), orient == turned);
    }
  }
}

TEST(TrimmingCurves, OfDegreeOneAreUsedOnRequestAndTheOthersNamed) {
  const auto loop = [](const char* knots, int degree, const char* points) {
    return fmt::format(
        R"(<CurveLoop><Geometry type="BSpline"><Basis type="BSplineBasis"><KnotVector degree="{}">{}</KnotVector></Basis>
        <coefs geoDim="2">{}</coefs></Geometry></CurveLoop>)",
        degree, knots, points);
  };
  const std::string text =
      fmt::format(R"(<xml><TrimSurface>{}<PlanarDomain>{}{}</PlanarDomain></TrimSurface></xml>)",
                  gismo_strip(0, "0.5", "0 0 1 0  0 1 1 1  0 3 1 3"),
                  loop("0 0 1 2 3 3", 1, "0 0  1 0  0 0.5  0 0"),
                  loop("0 0 0 1 2 2 2", 2, "0.1 0.1  0.2 0.1  0.1 0.2  0.1 0.1"));
  EXPECT_EQ(report_on(text).functions, 6);
  EXPECT_TRUE(mentions(notes_on(text), "--trim curves"));
  EXPECT_EQ(report_on(text, {.trim = "curves"}).functions, 4);
  EXPECT_TRUE(mentions(notes_on(text, {.trim = "curves"}), "The trimming loop 1 was not used"));
}

TEST(TrimmingCurves, OfGotoolsAreUsedAlike) {
  const std::string edge =
      "1 100 100\n2 0\n4 2\n0 0 1 2 3 3\n0 0 1 0 0 0.5 0 0\n3 0\n2 2\n0 0 1 1\n0 0 0 1 1 1\n";
  const std::string text =
      replaced(g2_strip("0.5"), "200 1 0 0\n", "210 1 0 0\n200\n") + "1\n1 1e-6\n" + edge;
  EXPECT_EQ(report_on(text).functions, 6);
  EXPECT_EQ(report_on(text, {.trim = "curves"}).functions, 4);
  EXPECT_TRUE(mentions(notes_on(g2_strip("0.5"), {.trim = "curves"}), "no trimming curves"));
}

}  // namespace
}  // namespace splinecert::testing
