// A rank is proved by rows that are independent modulo a prime, and by exact relations for the
// rest. A dimension is proved by independent constraints and independent members, as many together
// as there are unknowns. On a hierarchy, the second format needs only the rank of the defects.
#include "certificate/certificate.hpp"

#include <fmt/core.h>

#include "certificate/statement.hpp"
#include "dimension/surplus.hpp"
#include "exact/algebra/elimination.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "formats/json/spline_json.hpp"

namespace splinecert {
namespace {

/// The format has a part for each kind of mesh.
std::unique_ptr<Statement> statement_of(const Analysis& analysis) {
  const System& system = analysis.system();
  return system.mesh().smoothness.by_kind(
      [&](const NoSmoothness&) { return statement_without_space(system); },
      [&](const BoxMeshSmoothness&) { return statement_on_box_mesh(system); },
      [&](const LevelSmoothness&) { return statement_on_levels(system); },
      [&](const SeamSmoothness&) { return statement_on_levels(system); },
      [&](const CrissCross&) { return statement_on_triangles(analysis); });
}

bool is_hierarchy(const Mesh& mesh) {
  const auto* levels = mesh.smoothness.as_if<LevelSmoothness>();
  return levels != nullptr && levels->rings != nullptr && mesh.tiling.gaps().size() == 0;
}

/// What a certificate says in place of a list.
struct Shorthand {
  bool states_hierarchy = false;
  std::optional<std::string> construction{};

  [[nodiscard]] Json mesh(const System& system, const Statement& statement) const {
    return states_hierarchy ? hierarchy_json(system.mesh()) : statement.mesh();
  }
  [[nodiscard]] Json functions(Statement& statement) const {
    return construction ? Json::string(*construction) : statement.functions();
  }
};

Json relations_json(std::span<const Vector> relations) {
  return Json::array(relations, [](const Vector& relation) {
    return Json::array(relation, [](const Entry<Rational>& term) {
      return json_list(Json::number(term.index), rational(term.value));
    });
  });
}

/// The Analysis takes a single B-spline without its weight, and a certificate with it.
Vector with_weights(const System& system, Vector relation) {
  for (auto& [function, coefficient] : relation) {
    coefficient /= weight_of(system, function);
  }
  return primitive(std::move(relation));
}

/// A basis of the rows modulo the prime, in an order that keeps elimination sparse.
/// Nothing if the prime divides a denominator.
std::optional<std::vector<Index>> pivot_rows(const Matrix& matrix, const PrimeField& field) {
  const std::optional<ModularMatrix> reduced = field.reduce(matrix);
  return reduced ? std::optional(eliminate(reduced->transposed(), field).pivots) : std::nullopt;
}

/// Finds the evidence. One prime serves for all of it, so an unlucky one starts the search anew.
class Prover {
 public:
  Prover(const Analysis& analysis, Statement& statement, const Shorthand& shorthand)
      : system_(analysis.system()),
        statement_(statement),
        primes_(analysis.primes()),
        lists_functions_(!shorthand.construction),
        surplus_(shorthand.states_hierarchy ? analysis.space().surplus() : nullptr) {
    for (FunctionId function = 0; lists_functions_ && function < size(); ++function) {
      functions_.append(statement.coordinates(function));
    }
    for (const Vector& relation : analysis.independence().relations) {
      relations_.push_back(with_weights(system_, relation));
    }
    if (!has_space(system_.mesh())) {
      return;
    }
    const std::vector<FunctionId> outside = analysis.outsiders();
    std::ranges::set_difference(all_indices(size()), outside, std::back_inserter(inside_));
    if (surplus_ != nullptr) {
      beyond_hb_ = members_beyond_hb(*surplus_, primes_);
      dimension_ = surplus_->hb_splines + count(beyond_hb_);
    } else {
      find_space(analysis, outside);
    }
  }

  [[nodiscard]] Json claims() const {
    Json claims = Json::object();
    claims.set("functions", Json::number(size()))
        .set("rank", Json::number(true_rank()))
        .set("independent", Json::boolean(relations_.empty()));
    if (has_space(system_.mesh())) {
      claims.set("space_dimension", Json::number(dimension_))
          .set("complete", Json::boolean(all_inside() && true_rank() == dimension_));
    }
    return claims;
  }

  [[nodiscard]] Json evidence() {
    // Hardly a large prime is unlucky; if many seem so, the bounds do not meet.
    int large_primes = 0;
    for (PrimeField field(primes_.first_prime); large_primes < 20; field = field.next()) {
      if (std::optional<Json> found = evidence_modulo(field)) {
        return std::move(*found);
      }
      large_primes += field.prime() >> 40 == 0 ? 0 : 1;
    }
    throw LimitError({.cause = "no prime was found that proves the claims of a certificate",
                      .remedy = "use 'check' without a certificate, and report this input"});
  }

 private:
  [[nodiscard]] Index size() const { return system_.functions().size(); }
  [[nodiscard]] Index true_rank() const { return size() - count(relations_); }
  [[nodiscard]] bool all_inside() const { return count(inside_) == size(); }

  void find_space(const Analysis& analysis, std::span<const FunctionId> outside) {
    dimension_ = analysis.dimension();
    const auto complete = [&](const Analysis& inside) {
      if (const Index spanned = inside.independence().rank; spanned < dimension_) {
        splines_ = statement_.completion(inside, dimension_ - spanned);
      }
    };
    outside.empty() ? complete(analysis)
                    : complete(Analysis(system_.without(outside), analysis.options()));
    constraints_ = statement_.constraints();
  }

  [[nodiscard]] std::optional<Json> evidence_modulo(const PrimeField& field) {
    const std::optional<std::vector<Index>> pivots = pivot_rows(functions_, field);
    if (!pivots || (lists_functions_ && count(*pivots) != true_rank()) ||
        !are_knots_finite(field)) {
      return std::nullopt;
    }
    Json evidence = Json::object();
    evidence.set("prime", Json::string(std::to_string(field.prime())));
    if (lists_functions_) {
      evidence.set("pivots", index_list(*pivots)).set("relations", relations_json(relations_));
    }
    if (!has_space(system_.mesh())) {
      return evidence;
    }
    if (surplus_ != nullptr) {
      const std::optional<std::vector<Index>> tied = pivot_rows(surplus_->defects, field);
      if (!tied || count(*tied) + count(beyond_hb_) != count(surplus_->extras)) {
        return std::nullopt;
      }
      evidence.set("extra_pivots", index_list(*tied))
          .set("extra_relations", relations_json(beyond_hb_));
      return evidence;
    }
    const std::optional<std::vector<Index>> chosen = pivot_rows(constraints_.matrix, field);
    if (!chosen || constraints_.matrix.columns - count(*chosen) != dimension_) {
      return std::nullopt;
    }
    if (all_inside() && true_rank() == dimension_) {
      evidence.set("splines", Json::array()).set("members", index_list(*pivots));
    } else if (!add_members(field, evidence)) {
      return std::nullopt;
    }
    evidence.set("conditions", Json::array(*chosen, [&](Index row) {
                   return index_list(constraints_.descriptions[row]);
                 }));
    return evidence;
  }

  /// The verifier expands splines about knots, which must bring no vanishing denominator.
  [[nodiscard]] bool are_knots_finite(const PrimeField& field) const {
    return std::ranges::all_of(all_indices(system_.mesh().axes.directions()), [&](Direction k) {
      return std::ranges::all_of(system_.mesh().axes[k], [&](const Rational& knot) {
        return knot.residues(field.prime()).second != 0;
      });
    });
  }

  /// Chooses a basis of the space among the functions in it and the splines.
  [[nodiscard]] bool add_members(const PrimeField& field, Json& evidence) {
    Matrix members;
    for (const FunctionId function : inside_) {
      members.append(functions_.rows[function]);
    }
    for (Index spline = 0; spline < splines_.coordinates.rows.size(); ++spline) {
      members.append(splines_.coordinates.rows[spline]);
    }
    const std::optional<std::vector<Index>> basis = pivot_rows(members, field);
    if (!basis || count(*basis) != dimension_) {
      return false;
    }
    const Index inside = count(inside_);
    const auto number = [&](Index row) {
      return Json::number(row < inside ? inside_[row] : size() + row - inside);
    };
    evidence.set("splines", splines_.json).set("members", Json::array(*basis, number));
    return true;
  }

  const System& system_;
  Statement& statement_;
  Primes primes_;
  bool lists_functions_;
  const Surplus* surplus_;  ///< Null unless a hierarchy is stated.
  std::vector<Vector> beyond_hb_;
  Matrix functions_;
  std::vector<Vector> relations_;
  std::vector<FunctionId> inside_;  ///< Those that lie in the space.
  Index dimension_ = 0;
  WrittenSplines splines_;
  DescribedConstraints constraints_;
};

/// The path to it, and what stands there. The order of an object's keys does not count.
std::optional<std::string> first_difference(const Json* stated, const Json& actual) {
  if (stated == nullptr || stated->type != actual.type) {
    return " is missing from the certificate, or of another kind than in the input";
  }
  if (actual.type != Json::Type::kNull && stated->text != actual.text) {
    return fmt::format(" is {} in the certificate, and {} in the input", to_text(*stated),
                       to_text(actual));
  }
  if (stated->items.size() != actual.items.size()) {
    return fmt::format(" has {} items in the certificate, and {} in the input",
                       stated->items.size(), actual.items.size());
  }
  const bool has_keys = actual.type == Json::Type::kObject;
  for (Index i = 0; i < count(actual.items); ++i) {
    const Json& item = actual.items[i];
    if (const std::optional<std::string> rest =
            first_difference(has_keys ? stated->find(item.key) : &stated->items[i], item)) {
      return (has_keys ? "." + item.key : fmt::format("[{}]", i)) + *rest;
    }
  }
  return std::nullopt;
}

}  // namespace

Json certificate_of(const Analysis& analysis, CertificateFormat format) {
  const System& system = analysis.system();
  const bool is_second = format == CertificateFormat::kSecond;
  const Shorthand shorthand = is_second && is_hierarchy(system.mesh())
                                  ? Shorthand{true, analysis.theorems().hierarchical_basis}
                                  : Shorthand();
  const std::unique_ptr<Statement> statement = statement_of(analysis);
  Json mesh = shorthand.mesh(system, *statement);
  if (const Json* smoothness = mesh.find("smoothness");
      !is_second && smoothness != nullptr && smoothness->find("joins") != nullptr) {
    throw LimitError(
        {.cause =
             "the first format of certificates cannot state what this space asks at its borders",
         .remedy = "use 'splinecert certify'"});
  }
  Prover prover(analysis, *statement, shorthand);
  Json certificate = Json::object();
  certificate
      .set("format",
           Json::string(is_second ? "splinecert-certificate/2" : "splinecert-certificate/1"))
      .set("claims", prover.claims())
      .set("mesh", std::move(mesh))
      .set("functions", shorthand.functions(*statement))
      .set("evidence", prover.evidence());
  return certificate;
}

bool is_first_format_slow(const System& system) {
  constexpr std::int64_t kMostUnknowns = 50'000;
  const Mesh& mesh = system.mesh();
  return is_hierarchy(mesh) &&
         cell_count(mesh) * polynomial_dimension(kind_of(mesh).degree_on(mesh, 0)) > kMostUnknowns;
}

std::optional<std::string> difference_from(const Json& certificate, const Analysis& analysis) {
  const System& system = analysis.system();
  const Json* mesh = certificate.find("mesh");
  const Json* stated = certificate.find("functions");
  Shorthand shorthand{mesh != nullptr && mesh->find("levels") != nullptr &&
                      is_hierarchy(system.mesh())};
  const std::unique_ptr<Statement> statement = statement_of(analysis);
  if (const auto found = first_difference(mesh, shorthand.mesh(system, *statement))) {
    return "mesh" + *found;
  }
  if (stated != nullptr && stated->type == Json::Type::kString) {
    shorthand.construction = analysis.theorems().hierarchical_basis.value_or(system.construction());
  }
  const Json functions = shorthand.functions(*statement);
  if (stated == nullptr || functions.items.empty() ||
      stated->items.size() != functions.items.size()) {
    const std::optional<std::string> found = first_difference(stated, functions);
    return found ? std::optional("functions" + *found) : std::nullopt;
  }
  for (FunctionId function = 0; function < count(functions.items); ++function) {
    const Json& own = stated->items[function];
    if (const auto found = first_difference(&own, functions.items[function]);
        found && !statement->is_same(function, own)) {
      return fmt::format("functions[{}]{}", function, *found);
    }
  }
  return std::nullopt;
}

}  // namespace splinecert
