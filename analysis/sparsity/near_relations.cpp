// Rows that are alone in a column, with an entry of some size, are set aside. The rest fall into
// groups that share no column, and each is eliminated densely with full pivoting.
#include "analysis/sparsity/near_relations.hpp"

#include <fmt/core.h>

#include <Eigen/LU>
#include <cmath>

#include "base/disjoint_sets.hpp"
#include "exact/algebra/peeling.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

constexpr Index kLargestGroup = 2000;

/// Without the entries that are mere noise.
Matrix significant_part(const Matrix& matrix, double noise) {
  Matrix part{.columns = matrix.columns};
  for (Index row = 0; row < matrix.rows.size(); ++row) {
    for (const Entry<Rational>& entry : matrix.rows[row]) {
      if (std::abs(entry.value.approximation()) > noise) {
        part.rows.push(entry);
      }
    }
    part.rows.close();
  }
  return part;
}

Lists<Index> groups_after_peeling(const Matrix& matrix) {
  Lists<Index> pattern;
  for (Index row = 0; row < matrix.rows.size(); ++row) {
    std::ranges::for_each(matrix.rows[row],
                          [&](const Entry<Rational>& entry) { pattern.push(entry.index); });
    pattern.close();
  }
  const std::vector<Index> left = peel(pattern, matrix.columns).left;
  DisjointSets sets(count(left));
  std::vector<Index> holder(matrix.columns, kNone);
  for (Index i = 0; i < count(left); ++i) {
    for (const Index column : pattern[left[i]]) {
      sets.unite(i, holder[column] = holder[column] == kNone ? i : holder[column]);
    }
  }
  const Classes groups = sets.classes();
  return Lists<Index>::grouped(groups.size, [&](auto put) {
    for (Index i = 0; i < count(left); ++i) {
      put(groups.of[i], left[i]);
    }
  });
}

Index numerical_relations(const Matrix& group, double noise) {
  if (group.columns == 0) {
    return group.rows.size();
  }
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(group.rows.size(), group.columns);
  for (Index row = 0; row < group.rows.size(); ++row) {
    for (const auto& [column, value] : group.rows[row]) {
      dense(row, column) = value.approximation();
    }
  }
  Eigen::FullPivLU<Eigen::MatrixXd> factors(dense);
  return group.rows.size() -
         static_cast<Index>(factors.setThreshold(noise * std::sqrt(group.rows.size())).rank());
}

}  // namespace

std::vector<std::string> notes_on_near_relations(const Matrix& rows, int digits,
                                                 Index exact_relations) {
  const double noise = error_of_weight(1, digits).approximation();
  const Matrix significant = significant_part(rows, noise);
  const Lists<Index> groups = groups_after_peeling(significant);
  Index relations = 0;
  Index passed_over = 0;
  for (Index group = 0; group < groups.size(); ++group) {
    watch_the_time();
    const Matrix part = significant.restricted_to(groups[group]);
    if (part.rows.size() > kLargestGroup || part.columns > 4 * kLargestGroup) {
      passed_over += part.rows.size();
    } else {
      relations += numerical_relations(part, noise);
    }
  }
  if (relations > exact_relations) {
    return {
        fmt::format("The mapping is within rounding of a matrix of the lower rank {}, as estimated "
                    "in floating point. The verdicts take its entries as written, but a solver "
                    "will find it singular; remove a function for each rank that is lost.",
                    rows.rows.size() - relations)};
  }
  if (passed_over > 0) {
    return {fmt::format(
        "Whether the mapping is within rounding of a lower rank was not examined for {} of its "
        "functions, as too many hang together. Estimate its least singular value.",
        passed_over)};
  }
  return {};
}

}  // namespace splinecert
