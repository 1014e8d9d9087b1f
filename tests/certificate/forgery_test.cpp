#include <filesystem>

#include "certificate/certificate.hpp"
#include "constructions/builder.hpp"
#include "formats/text/text_file.hpp"
#include "tests/certificate/stated_truth.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "verifier/verifier.hpp"

namespace splinecert::testing {
namespace {

using naive::fraction_in;
using naive::indices_in;
using verifier::Status;

Json& part_of(Json& json, std::string_view key) {
  return *std::ranges::find(json.items, key, &Json::key);
}

TEST(Verifier, RejectsEachForgeryAtItsFlaw) {
  int forgeries = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(case_path("../tests/certificate/forged"))) {
    SCOPED_TRACE(file.path().string());
    const std::string text = read_bytes(file.path());
    Json json = parse_json(text);
    const verifier::Outcome outcome = verifier::verify(text);
    EXPECT_EQ(outcome.status, Status::kWrong);
    EXPECT_TRUE(mentions(outcome.message, part_of(part_of(json, "comment"), "rejection").text));
    ++forgeries;
  }
  EXPECT_GE(forgeries, 30);
}

TEST(Verifier, TellsOtherFilesFromWrongCertificates) {
  const std::string honest = to_text(certificate_of(
      Analysis(system_of(R"({"kind": "functions", "functions": [{"knots": [[0, 1]]}]})"))));
  ASSERT_EQ(verifier::verify(honest).status, Status::kVerified);
  for (const std::string& text :
       {std::string(), std::string("[]"), std::string("{}"), honest + "x", honest + '\0',
        honest.substr(0, honest.size() / 2), replaced(honest, "certificate/1", "certificate/3"),
        replaced(honest, R"("rank")", R"("rank": 0, "rank")")}) {
    EXPECT_EQ(verifier::verify(text).status, Status::kNotACertificate) << text;
  }
  EXPECT_EQ(verifier::verify(std::string(100'000, '[')).status, Status::kLimit);
}

void list_values(Json& json, std::vector<Json*>& values) {
  for (Json& item : json.items) {
    values.push_back(&item);
    list_values(item, values);
  }
}

void mutate(Json& json, Random& random) {
  std::vector<Json*> values{&json};
  list_values(json, values);
  Json& value = *random.pick(values);
  std::vector<Json>& items = value.items;
  if (random.one_in(12)) {
    value.type = Json::Type::kNumber;
    value.text = random.pick(std::vector{"-1", "0.5", "2147483646", "4294967296", "1e30"});
    items.clear();
  } else if (value.type == Json::Type::kBoolean) {
    value.text = value.text == "true" ? "false" : "true";
  } else if (value.type == Json::Type::kNumber) {
    value.text = std::to_string(std::stoll(value.text) + (random.one_in(2) ? 1 : -1));
  } else if (value.type == Json::Type::kString) {
    value.text = random.one_in(3) ? "0" : random.rational().str();
  } else if (!items.empty() && random.one_in(2)) {
    items.erase(items.begin() + random.between(0, count(items) - 1));
  } else if (!items.empty()) {
    items.push_back(random.pick(items));
  }
}

/// Makes the claims say what the lengths of the lists suggest, as a forger would.
void match_claims(Json& certificate, Random& random) {
  const Json* evidence = certificate.find("evidence");
  const Json* pivots = evidence->find("pivots");
  const Json* members = evidence->find("members");
  const Index functions = count(certificate.find("functions")->items);
  const Index rank = pivots == nullptr ? 0 : count(pivots->items);
  const Index dimension = members == nullptr ? 0 : count(members->items);
  part_of(certificate, "claims").items =
      Json::object()
          .set("functions", Json::number(functions))
          .set("rank", Json::number(rank))
          .set("independent", Json::boolean(rank == functions))
          .set("space_dimension", Json::number(dimension))
          .set("complete", Json::boolean(rank == dimension && !random.one_in(3)))
          .items;
}

/// The system with the functions that a certificate on its boxes states.
System with_stated_functions(const System& honest, const Json& certificate) {
  SystemDraft system = honest.draft();
  system.functions = {};
  system.origins.clear();
  Accumulator sum;
  for (const Json& function : certificate.find("functions")->items) {
    for (const Json& term : function.items) {
      MultiIndex factors;
      for (Direction k = 0; k + 1 < count(term.items); ++k) {
        factors.push_back(system.bsplines.intern_factor(k, indices_in(term.items[k + 1])));
      }
      sum.add(system.bsplines.intern(factors), fraction_in(term.items[0]));
    }
    system.functions.append(sum.take());
  }
  return System(std::move(system));
}

/// Likewise with its knots, and its degree and mesh-rectangles if it has any.
System with_stated_mesh(const System& honest, const Json& mesh) {
  SystemDraft system = honest.draft();
  std::vector<KnotValues> axes;
  for (const Json& axis : mesh.find("axes")->items) {
    std::ranges::transform(axis.items, std::back_inserter(axes.emplace_back()), fraction_in);
  }
  system.mesh.axes = Axes(axes);
  if (const Json* stated = mesh.find("smoothness")->find("walls")) {
    const std::vector<Index> degree = indices_in(*mesh.find("smoothness")->find("degree"));
    MeshRectangles rectangles(count(axes));
    for (const Json& rectangle : stated->items) {
      const Box box = naive::box_in(rectangle.items[0]);
      rectangles.add(
          {box, std::min(std::stoi(rectangle.items[1].text), degree[normal_of(box)] + 1)});
    }
    system.mesh.smoothness = BoxMeshSmoothness{Degree(degree), rectangles};
  }
  return System(std::move(system));
}

void expect_true_claims(const Json& certificate, const System& system) {
  const Report report = check(system, {.only = {"independent", "complete"}});
  const auto truth = [&](Property property) { return report.holds(property) == true; };
  EXPECT_EQ(at(certificate, "claims.functions"), std::to_string(report.functions));
  EXPECT_EQ(at(certificate, "claims.rank"), std::to_string(report.rank.value_or(kNone)));
  EXPECT_EQ(at(certificate, "claims.independent") == "true", truth(Property::kIndependent));
  EXPECT_EQ(at(certificate, "claims.space_dimension"),
            std::to_string(report.mesh.space_dimension.value_or(kNone)));
  EXPECT_EQ(at(certificate, "claims.complete") == "true", truth(Property::kComplete));
}

void expect_true_claims(const Json& certificate) {
  const naive::StatedTruth truth = naive::stated_truth(certificate);
  const Index functions = count(certificate.find("functions")->items);
  EXPECT_TRUE(truth.is_tiling);
  EXPECT_EQ(at(certificate, "claims.functions"), std::to_string(functions));
  EXPECT_EQ(at(certificate, "claims.rank"), std::to_string(truth.rank));
  EXPECT_EQ(at(certificate, "claims.independent") == "true", truth.rank == functions);
  EXPECT_EQ(at(certificate, "claims.space_dimension"), std::to_string(truth.dimension));
  EXPECT_EQ(at(certificate, "claims.complete") == "true",
            truth.all_in_space && truth.rank == truth.dimension);
}

System system_to_forge(Random& random, unsigned seed) {
  const int directions = 1 + static_cast<int>(seed / 4 % 2);
  if (seed % 4 == 0) {
    return build_system(random_lr(random, directions));
  }
  if (seed % 4 == 1) {
    return build_system(random_hierarchy(random, directions));
  }
  if (seed % 8 == 2) {
    return build_system(random_zwart_powell(random, 2, 1));
  }
  const MeshDescription mesh = random_cells(random, directions);
  ListDescription list = random_functions(random, mesh);
  list.mesh = mesh;
  return build_system(list);
}

TEST(Verifier, AcceptsAMutantOnlyIfItsClaimsAreTrue) {
  int accepted = 0;
  int rejected = 0;
  for_seeds(32, [&](unsigned seed) {
    Random random(seed);
    const System system = system_to_forge(random, seed);
    const Json honest = certificate_of(Analysis(system, {.primes = tiny_primes(seed)}));
    const bool on_boxes = shape_of(system.mesh()).has_bsplines;
    for (int round = 0; round < 50; ++round) {
      Json mutant = honest;
      const std::string_view part =
          random.pick(std::vector{"claims", "mesh", "functions", "functions", "evidence"});
      for (int changes = random.between(1, 2); changes > 0; --changes) {
        mutate(part_of(mutant, part), random);
      }
      if (part != "claims" && random.one_in(2)) {
        match_claims(mutant, random);
      }
      const Status status = verifier::verify(to_text(mutant)).status;
      ++(status == Status::kVerified ? accepted : rejected);
      if (status != Status::kVerified) {
        continue;
      }
      const System stated =
          on_boxes ? with_stated_functions(with_stated_mesh(system, *mutant.find("mesh")), mutant)
                   : system;
      // Other tiles, levels or quadratics ask a question that the library cannot be asked.
      if ((on_boxes && part != "mesh") || !difference_from(mutant, Analysis(stated))) {
        expect_true_claims(mutant, stated);
      } else {
        expect_true_claims(mutant);
      }
    }
  });
  EXPECT_GE(accepted, 50);
  EXPECT_GE(rejected, 500);
}

/// Moves one coordinate wherever it occurs in the cells, so that they often still tile.
void move_coordinate(Json& cells, bool are_triangles, Random& random) {
  const Json& sample = random.pick(cells.items);
  const int outer = random.between(0, count(sample.items) - 1);
  const int inner = random.between(0, 1);
  const Json old = sample.items[outer];
  const Json moved = Json::number(std::stoi(old.items[inner].text) + (random.one_in(2) ? 1 : -1));
  for (Json& cell : cells.items) {
    for (Index i = 0; i < count(cell.items); ++i) {
      for (Index j = 0; j < 2; ++j) {
        if (are_triangles ? j == inner && to_text(cell.items[i]) == to_text(old)
                          : i == outer && cell.items[i].items[j].text == old.items[inner].text) {
          cell.items[i].items[j] = moved;
        }
      }
    }
  }
}

/// Changes the tiles or the triangles in a way that a single wrong number hardly does.
void reshape(Json& mesh, Random& random) {
  const bool are_triangles = mesh.find("triangles") != nullptr;
  Json& cells = part_of(mesh, are_triangles ? "triangles" : "tiles");
  const auto some_cell = [&]() -> Json& {
    return cells.items[random.between(0, count(cells.items) - 1)];
  };
  Json& cell = some_cell();
  if (random.one_in(3)) {
    move_coordinate(cells, are_triangles, random);
  } else if (random.one_in(2)) {
    cell.items.swap(some_cell().items);
  } else if (are_triangles) {
    std::ranges::rotate(cell.items, cell.items.begin() + 1);
  } else {
    part_of(mesh, "gaps").items.push_back(cells.items.back());
    cells.items.pop_back();
    if (Json& smoothness = part_of(mesh, "smoothness"); smoothness.find("bases") != nullptr) {
      part_of(smoothness, "level_of_tile").items.pop_back();
    }
  }
}

/// Exchanges two triangles, and their numbers in most of the lists that refer to them.
void exchange_triangles(Json& certificate, Random& random) {
  std::vector<Json>& triangles = part_of(part_of(certificate, "mesh"), "triangles").items;
  const int a = random.between(0, count(triangles) - 1);
  const int b = random.between(0, count(triangles) - 1);
  triangles[a].items.swap(triangles[b].items);
  const auto renumber = [&](Json& number) {
    if (const int old = std::stoi(number.text); old == a || old == b) {
      number = Json::number(a + b - old);
    }
  };
  Json& evidence = part_of(certificate, "evidence");
  for (Json* list : {&part_of(certificate, "functions"), &part_of(evidence, "splines")}) {
    for (Json& function : list->items) {
      for (Json& term : random.one_in(40) ? std::span<Json>() : std::span(function.items)) {
        renumber(term.items[1]);
      }
    }
  }
  for (Json& condition : part_of(evidence, "conditions").items) {
    renumber(condition.items[0]);
    renumber(condition.items[1]);
  }
}

/// Adds one function or spline to a function, or puts it in its place. That keeps it smooth.
void mix_functions(Json& certificate, Random& random) {
  std::vector<Json>& functions = part_of(certificate, "functions").items;
  const std::vector<Json>& splines = part_of(part_of(certificate, "evidence"), "splines").items;
  const Json other = random.pick(splines.empty() || random.one_in(2) ? functions : splines);
  std::vector<Json>& terms = functions[random.between(0, count(functions) - 1)].items;
  if (random.one_in(3)) {
    terms.clear();
  }
  terms.insert(terms.end(), other.items.begin(), other.items.end());
}

enum Target : std::uint8_t { kFills, kLevels, kTriangles, kQuadratics };

System system_with(Target target, Random& random, unsigned seed) {
  const int directions = 1 + static_cast<int>(seed / 4 % 2);
  if (target == kTriangles || target == kQuadratics) {
    return build_system(random_zwart_powell(random, 2, 1));
  }
  if (target == kFills && seed / 8 % 2 == 0) {
    return build_system(random_lr(random, directions));
  }
  return build_system(random_hierarchy(random, directions));
}

TEST(Verifier, AcceptsOtherTilesLevelsAndTrianglesOnlyIfTheClaimsAreTrueOfThem) {
  std::array<int, 4> accepted{};
  for_seeds(32, [&](unsigned seed) {
    Random random(seed);
    const auto target = static_cast<Target>(seed % 4);
    const Json honest = certificate_of(Analysis(system_with(target, random, seed)));
    expect_true_claims(honest);
    // The truth is slow to find, so a few accepted mutants of each must do.
    for (int round = 0, compared = 0; round < 60 && compared < 4; ++round) {
      Json mutant = honest;
      Json& mesh = part_of(mutant, "mesh");
      if (target == kLevels) {
        mutate(part_of(mesh, "smoothness"), random);
      } else if (target == kQuadratics) {
        mix_functions(mutant, random);
      } else if (target == kTriangles && random.one_in(3)) {
        exchange_triangles(mutant, random);
      } else {
        reshape(mesh, random);
      }
      if (target == kQuadratics && random.one_in(3)) {
        mutate(part_of(mutant, "functions"), random);
      }
      if (random.one_in(3)) {
        match_claims(mutant, random);
      }
      if (const std::string text = to_text(mutant);
          text != to_text(honest) && verifier::verify(text).status == Status::kVerified) {
        expect_true_claims(mutant);
        ++compared;
        ++accepted.at(target);
      }
    }
  });
  EXPECT_GE(std::ranges::min(accepted), 10) << ::testing::PrintToString(accepted);
}

/// Gives a box of a stated hierarchy to another level, which keeps the tiling.
void move_box(Json& levels, Random& random) {
  const auto boxes = [&]() -> std::vector<Json>& {
    return part_of(levels.items[random.between(0, count(levels.items) - 1)], "boxes").items;
  };
  if (std::vector<Json>& from = boxes(); !from.empty()) {
    Json box = std::move(from.back());
    from.pop_back();
    boxes().push_back(std::move(box));
  }
}

TEST(Verifier, AcceptsAnotherHierarchyOnlyIfTheClaimsAreTrueOfIt) {
  int accepted = 0;
  for_seeds(48, [&](unsigned seed) {
    Random random(seed);
    const HierarchyDescription input = seed % 2 == 0
                                           ? random_hierarchy(random, seed % 8 == 0 ? 2 : 1)
                                           : random_speckled_hierarchy(random, 1);
    const Json honest = certificate_of(Analysis(build_system(input)), CertificateFormat::kSecond);
    for (int round = 0, compared = 0; round < 40 && compared < 4; ++round) {
      Json mutant = honest;
      Json& mesh = part_of(mutant, "mesh");
      random.one_in(2) ? move_box(part_of(mesh, "levels"), random)
                       : mutate(random.one_in(4) ? part_of(mutant, "evidence") : mesh, random);
      // A forger would try the numbers nearby.
      const int change = random.between(-2, 2);
      for (const char* key : {"functions", "rank", "space_dimension"}) {
        Json& claim = part_of(part_of(mutant, "claims"), key);
        claim.text = std::to_string(std::stoi(claim.text) + change);
      }
      if (const std::string text = to_text(mutant);
          text != to_text(honest) && verifier::verify(text).status == Status::kVerified) {
        expect_true_claims(naive::with_hierarchy_spelt_out(mutant));
        ++compared;
        ++accepted;
      }
    }
  });
  EXPECT_GE(accepted, 30);
}

}  // namespace
}  // namespace splinecert::testing
