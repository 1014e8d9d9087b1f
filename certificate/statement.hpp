#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analysis/analysis.hpp"
#include "checker/properties/missing_spline.hpp"
#include "exact/meshes/system.hpp"
#include "exact/numbers/prime_field.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

/// Constraints on the unknowns that the verifier derives from a mesh.
struct DescribedConstraints {
  Matrix matrix;              ///< A row for each constraint, a column for each unknown.
  Lists<Index> descriptions;  ///< From which the verifier derives each row.
};

/// Members of the space, as a certificate lists them.
struct WrittenSplines {
  Json json = Json::array();
  Matrix coordinates{};
};

/// A system in the terms of a certificate. Coordinates are the verifier's, in any order of columns.
class Statement : public Interface {
 public:
  [[nodiscard]] virtual Json mesh() const = 0;
  [[nodiscard]] virtual Json functions() = 0;
  [[nodiscard]] virtual Vector coordinates(FunctionId function) = 0;

  /// Whether a function of a verified certificate on this mesh is that one, though in other terms.
  [[nodiscard]] virtual bool is_same(FunctionId /*function*/, const Json& /*stated*/) {
    return false;
  }

  /// Their solutions are the space.
  [[nodiscard]] virtual DescribedConstraints constraints() const = 0;

  /// Members that, with the functions of `inside`, span the space. Those all lie in it.
  [[nodiscard]] virtual WrittenSplines completion(const Analysis& inside, Index missing) = 0;
};

[[nodiscard]] DescribedConstraints box_mesh_constraints(const Mesh& mesh);
[[nodiscard]] DescribedConstraints level_constraints(const Mesh& mesh);

/// The mesh of a hierarchy as the second format states it, without its cells.
[[nodiscard]] Json hierarchy_json(const Mesh& mesh);

// The argument must outlive the result.
[[nodiscard]] std::unique_ptr<Statement> statement_without_space(const System& system);
[[nodiscard]] std::unique_ptr<Statement> statement_on_box_mesh(const System& system);
[[nodiscard]] std::unique_ptr<Statement> statement_on_levels(const System& system);
[[nodiscard]] std::unique_ptr<Statement> statement_on_triangles(const Analysis& analysis);

[[nodiscard]] inline Json index_list(std::span<const Index> indices) {
  return Json::array(indices, Json::number);
}

template <class... Items>
[[nodiscard]] Json json_list(Items... items) {
  Json list = Json::array();
  (list.items.push_back(std::move(items)), ...);
  return list;
}

}  // namespace splinecert
