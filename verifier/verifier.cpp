#include "verifier/verifier.hpp"

#include <algorithm>

#include "verifier/hierarchy.hpp"
#include "verifier/space.hpp"

namespace splinecert::verifier {
namespace {

/// The indicator functions of the tiles and gaps add up to that of the bounds exactly if they fill
/// the bounds without overlap. That of a box is the alternating sum of steps at its corners.
void check_tiling(const Mesh& mesh, Budget& budget) {
  std::map<Tuple, int> steps;
  const auto add = [&](const Box& box, int weight) {
    for (unsigned choice = 0; choice < 1U << mesh.directions(); ++choice) {
      Tuple corner = box.low;
      int sign = weight;
      for (int k = 0; k < mesh.directions(); ++k) {
        if ((choice >> k) % 2 == 1) {
          corner[k] = box.high[k];
          sign = -sign;
        }
      }
      budget.spend(20);
      steps[corner] += sign;
      if (steps[corner] == 0) {
        steps.erase(corner);
      }
    }
  };
  add(mesh.bounds, -1);
  for (const auto* boxes : {mesh.hierarchy ? &mesh.hierarchy->boxes : &mesh.tiles, &mesh.gaps}) {
    for (const Box& box : *boxes) {
      add(box, 1);
    }
  }
  require(steps.empty(), "the cells and gaps overlap, or do not fill the bounds");
}

class Proof {
 public:
  /// `step` always names what is being checked.
  Proof(const Certificate& certificate, Budget& budget, std::string& step)
      : certificate_(certificate),
        claims_(certificate.claims),
        budget_(budget),
        step_(step),
        field_(certificate.prime),
        algebra_(certificate.mesh, budget) {}

  std::string check() {
    step_ = "mesh";
    if (const auto* triangles = std::get_if<Triangles>(&certificate_.mesh.smoothness)) {
      space_ = space_of(*triangles, budget_);
    } else {
      check_tiling(certificate_.mesh, budget_);
    }
    if (const std::optional<Hierarchy>& hierarchy = certificate_.mesh.hierarchy) {
      hierarchy_.emplace(*hierarchy, algebra_);
    }
    if (const auto* walls = std::get_if<Walls>(&certificate_.mesh.smoothness)) {
      space_ = space_of(*walls, algebra_);
    } else if (const auto* levels = std::get_if<Levels>(&certificate_.mesh.smoothness)) {
      space_ = space_of(*levels, algebra_);
    }
    const bool is_listed = certificate_.construction.empty();
    hierarchy_ && !is_listed ? check_selection(*hierarchy_) : check_rank();
    step_ = "independent";
    require(claims_.independent == (claims_.rank == claims_.functions), "the rank says otherwise");
    std::string proved = std::to_string(claims_.functions) + " functions of rank " +
                         std::to_string(claims_.rank) +
                         (claims_.independent ? ", independent" : ", dependent");
    if (hierarchy_ || space_) {
      hierarchy_ ? check_extras(*hierarchy_) : check_dimension();
      check_completeness();
      proved += "; space of dimension " + std::to_string(claims_.space_dimension) +
                (claims_.complete ? ", complete" : ", not complete");
    }
    const std::string name = certificate_.construction == "hb" ? "HB" : "THB";
    return is_listed ? proved : proved + "; they are the " + name + "-splines of its hierarchy";
  }

 private:
  using Rows = std::function<Jumps(int)>;

  /// The functions of both constructions are independent, one for each selected B-spline.
  void check_selection(const HierarchySpace& hierarchy) {
    step_ = "functions";
    require(claims_.functions == hierarchy.selected(), "their number is not as claimed");
    step_ = "rank lower bound";
    require(claims_.rank <= claims_.functions, "the functions are fewer than the rank");
    step_ = "rank upper bound";
    require(claims_.rank == claims_.functions, "the functions of a hierarchy have no relation");
  }

  void check_rank() {
    const auto& [pivots, relations] = certificate_.rank;
    step_ = "functions";
    require(claims_.functions == certificate_.function_count, "their number is not as claimed");

    step_ = "rank lower bound";
    require(claims_.rank == count(pivots), "the pivots are not as many as the rank");
    require_independent(pivots, functions_);

    step_ = "rank upper bound";
    require(claims_.functions - claims_.rank == count(relations),
            "the relations are not as many as the functions less the rank");
    check_relations(relations, functions_);
  }

  void check_relations(const std::vector<Relation>& relations, const Rows& rows) {
    std::map<int, int> uses;
    for (const Relation& relation : relations) {
      for (const auto& [row, factor] : relation) {
        require(factor != 0, "a relation has a coefficient that is zero");
        ++uses[row];
      }
    }
    for (const Relation& relation : relations) {
      // This makes the relations independent.
      require(std::ranges::any_of(relation, [&](const auto& t) { return uses[t.first] == 1; }),
              "a relation has no function of its own");
      Jumps sum;
      for (const auto& [row, factor] : relation) {
        algebra_.add(sum, rows(row), factor);
      }
      require(sum.empty(), "a relation does not add up to zero");
    }
  }

  /// Each relation among the defects is one more member than the selected B-splines give.
  void check_extras(const HierarchySpace& hierarchy) {
    const auto& [pivots, relations] = certificate_.extras;
    const Rows defects = [&](int extra) {
      require(extra < count(hierarchy.defects()), "there is no such extra part");
      budget_.spend(20 * hierarchy.defects()[extra].size());
      return hierarchy.defects()[extra];
    };
    step_ = "dimension lower bound";
    require(claims_.space_dimension == hierarchy.selected() + count(relations),
            "the selected B-splines and the relations are not as many as the dimension");
    check_relations(relations, defects);

    step_ = "dimension upper bound";
    require(count(pivots) + count(relations) == count(hierarchy.defects()),
            "the pivots and the relations are not as many as the extra parts");
    require_independent(pivots, defects);
  }

  void check_dimension() {
    step_ = "dimension lower bound";
    require(claims_.space_dimension == count(certificate_.members),
            "the members are not as many as the dimension");
    for (const int member : certificate_.members) {
      if (!in_space(member)) {
        reject("member " + std::to_string(member) + " does not lie in the space");
      }
    }
    if (certificate_.members != certificate_.rank.pivots) {
      require_independent(certificate_.members, functions_);
    }

    step_ = "dimension upper bound";
    require(claims_.space_dimension == space_->unknowns() - count(certificate_.conditions),
            "the unknowns less the conditions are not the dimension");
    std::vector<Row> rows;
    for (const std::vector<int>& description : certificate_.conditions) {
      keep(space_->condition(description, field_), rows);
    }
    field_.require_independent(std::move(rows), budget_);
  }

  void check_completeness() {
    step_ = "complete";
    bool all_in_space = true;
    for (int function = 0; function < certificate_.function_count; ++function) {
      all_in_space = all_in_space && in_space(function);
    }
    require(claims_.complete == (all_in_space && claims_.rank == claims_.space_dimension),
            all_in_space ? "the rank and the dimension say otherwise"
                         : "a function lies outside the space");
  }

  /// Of a function, or of a spline that is numbered after them. They cost more than the test of
  /// membership, so that is made in passing.
  Jumps jumps(int number) {
    const int functions = count(certificate_.functions);
    Jumps result = number < functions
                       ? algebra_.on_domain(certificate_.functions[number])
                       : algebra_.on_domain(certificate_.splines[number - functions]);
    if (space_ && !in_space_.contains(number)) {
      in_space_[number] = space_->holds(result);
    }
    return result;
  }

  bool in_space(int number) {
    if (!in_space_.contains(number)) {
      jumps(number);
    }
    return in_space_.at(number);
  }

  void require_independent(const std::vector<int>& numbers, const Rows& of) {
    std::map<Power, int> columns;
    std::vector<Row> rows;
    for (const int number : numbers) {
      Row row;
      for (const auto& [power, value] : of(number)) {
        const int column = columns.try_emplace(power, count(columns)).first->second;
        row.emplace_back(column, field_.residue(value));
      }
      limit(columns.size(), kUnknowns, "truncated powers");
      keep(std::move(row), rows);
    }
    field_.require_independent(std::move(rows), budget_);
  }

  void keep(Row row, std::vector<Row>& rows) {
    limit(entries_ += row.size(), 200'000'000, "matrix entries");
    rows.push_back(std::move(row));
  }

  const Certificate& certificate_;
  const Claims& claims_;
  Budget& budget_;
  std::string& step_;
  Field field_;
  JumpAlgebra algebra_;
  std::unique_ptr<Space> space_;
  std::optional<HierarchySpace> hierarchy_;
  Rows functions_ = [this](int number) { return jumps(number); };
  std::map<int, bool> in_space_;
  std::size_t entries_ = 0;
};

}  // namespace

Outcome verify(std::string_view text, void (*watch)()) {
  caller_watch = watch != nullptr ? watch : +[] {};
  std::string step = "reading";
  try {
    const Certificate certificate = read_certificate(text);
    Budget budget(1'000'000'000 + (5'000 * text.size()));
    step = "prime";
    return {Status::kVerified, "verified: " + Proof(certificate, budget, step).check()};
  } catch (const Failure& failure) {
    return {failure.status, step + ": " + failure.what()};
  } catch (const std::bad_alloc&) {
    return {Status::kLimit, step + ": out of memory"};
  } catch (const std::exception& error) {
    return {Status::kLimit, step + ": internal error: " + error.what()};  // No rejection.
  }
}

}  // namespace splinecert::verifier
