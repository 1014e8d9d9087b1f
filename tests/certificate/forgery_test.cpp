#include <filesystem>

#include "certificate/certificate.hpp"
#include "constructions/build.hpp"
#include "formats/text_file.hpp"
#include "tests/support/inputs.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_inputs.hpp"
#include "verifier/verifier.hpp"

namespace splinecert::testing {
namespace {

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
  const std::string honest = to_text(
      certificate_of(system_of(R"({"kind": "functions", "functions": [{"knots": [[0, 1]]}]})")));
  ASSERT_EQ(verifier::verify(honest).status, Status::kVerified);
  for (const std::string& text :
       {std::string(), std::string("[]"), std::string("{}"), honest + "x", honest + '\0',
        honest.substr(0, honest.size() / 2), replaced(honest, "certificate/1", "certificate/2"),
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

std::vector<Index> indices_in(const Json& list) {
  std::vector<Index> indices(list.items.size());
  std::ranges::transform(list.items, indices.begin(),
                         [](const Json& item) { return std::stoi(item.text); });
  return indices;
}

Rational fraction_in(const Json& json) {
  Rational value;
  Rational numerator;
  for (const char digit : json.text) {
    if (digit == '/') {
      numerator = std::exchange(value, 0);
    } else if (digit != '-') {
      value = value * 10 + (digit - '0');
    }
  }
  value = json.text.find('/') == std::string::npos ? value : numerator / value;
  return json.text.starts_with('-') ? -value : value;
}

/// The system with the functions that a certificate on its boxes states.
System with_stated_functions(System system, const Json& certificate) {
  system.functions = {};
  system.origins.clear();
  system.in_space_theorem.reset();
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
  return system;
}

/// Likewise with its knots, and its degree and walls if it has any.
System with_stated_mesh(System system, const Json& mesh) {
  std::vector<RealKnots> axes;
  for (const Json& axis : mesh.find("axes")->items) {
    std::ranges::transform(axis.items, std::back_inserter(axes.emplace_back()), fraction_in);
  }
  system.mesh.axes = Axes(axes);
  if (const Json* stated = mesh.find("smoothness")->find("walls")) {
    const std::vector<Index> degree = indices_in(*mesh.find("smoothness")->find("degree"));
    Walls walls(count(axes));
    for (const Json& wall : stated->items) {
      Box box;
      for (const Json& side : wall.items[0].items) {
        box.push_back({indices_in(side)[0], indices_in(side)[1]});
      }
      walls.add({box, std::min(std::stoi(wall.items[1].text), degree[normal_of(box)] + 1)});
    }
    system.mesh.smoothness = WallSmoothness{Degree(degree), walls};
  }
  system.in_space_theorem.reset();
  return system;
}

void expect_true_claims(const Json& certificate, const System& system) {
  const Report report =
      check(system, {.only = std::set{Property::kIndependent, Property::kComplete}});
  const auto truth = [&](Property property) { return report.holds(property) == true; };
  EXPECT_EQ(at(certificate, "claims.functions"), std::to_string(report.functions));
  EXPECT_EQ(at(certificate, "claims.rank"), std::to_string(report.rank.value_or(kNone)));
  EXPECT_EQ(at(certificate, "claims.independent") == "true", truth(Property::kIndependent));
  EXPECT_EQ(at(certificate, "claims.space_dimension"),
            std::to_string(report.mesh.space_dimension.value_or(kNone)));
  EXPECT_EQ(at(certificate, "claims.complete") == "true", truth(Property::kComplete));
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
    const Json honest = certificate_of(system, tiny_primes(seed));
    const bool on_boxes = !std::holds_alternative<CrissCross>(system.mesh.smoothness);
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
      // Other tiles, levels or quadratics may ask a question that the library cannot be asked.
      if ((on_boxes && part != "mesh") || !difference_from(mutant, stated)) {
        expect_true_claims(mutant, stated);
      }
    }
  });
  EXPECT_GE(accepted, 50);
  EXPECT_GE(rejected, 500);
}

}  // namespace
}  // namespace splinecert::testing
