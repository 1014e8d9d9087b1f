#include "exact/dense_elimination.hpp"

#include <array>

#include "exact/parallel.hpp"

// The loader picks the widest vector instructions that the processor has.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define SPLINECERT_VECTORISED [[gnu::target_clones("avx512f", "avx2", "default")]]
#else
#define SPLINECERT_VECTORISED
#endif

namespace splinecert {
namespace {

using DenseRow = std::vector<Residue>;

// Vector instructions multiply 32 bits by 32. So pivot rows are cut into halves, and their factors
// into thirds: then the products of a whole panel add up in three words, and are reduced once.
constexpr Index kPanelRows = 64;
constexpr int kHalf = 32;
constexpr int kThird = 21;
using Pieces = std::array<std::uint32_t, 2 * kPanelRows>;

SPLINECERT_VECTORISED void add_products(const std::vector<Pieces>& halves,
                                        const std::array<Pieces, 3>& thirds,
                                        const PrimeField& field, DenseRow& row) {
  for (std::size_t column = 0; column < halves.size(); ++column) {
    const Pieces& own = halves[column];
    std::uint64_t low = 0;
    std::uint64_t middle = 0;
    std::uint64_t high = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
      low += std::uint64_t{own[i]} * thirds[0][i];
      middle += std::uint64_t{own[i]} * thirds[1][i];
      high += std::uint64_t{own[i]} * thirds[2][i];
    }
    row[column] = field.residue(__uint128_t{row[column]} + low + (__uint128_t{middle} << kThird) +
                                (__uint128_t{high} << (2 * kThird)));
  }
}

/// A few pivot rows, each with a 1 where the others have a 0.
class Panel {
 public:
  explicit Panel(const PrimeField& field) : field_(field) {}

  [[nodiscard]] bool is_full() const { return count(rows_) == kPanelRows; }

  /// Takes the row in, unless it is a combination of the others.
  void offer(DenseRow row) {
    for (Index i = 0; i < count(rows_); ++i) {
      clear(row, i);
    }
    const auto pivot = std::ranges::find_if(row, [](Residue value) { return value != 0; });
    if (pivot == row.end()) {
      return;
    }
    pivots_.push_back(static_cast<Index>(pivot - row.begin()));
    const PrimeField::Multiplier scale = field_.multiplier(field_.inverse(*pivot));
    for (Residue& value : row) {
      value = field_.multiply(scale, value);
    }
    rows_.push_back(std::move(row));
    for (Index i = 0; i + 1 < count(rows_); ++i) {
      clear(rows_[i], count(rows_) - 1);
    }
  }

  /// Passes its rows on to the result, and takes its pivots' columns out of all that is left.
  void retire(std::span<DenseRow> others, std::vector<Index>& columns, TriangularRows& result) {
    std::vector<Index> kept = all_indices(count(columns));
    for (const Index pivot : pivots_) {
      kept[pivot] = kNone;
    }
    std::erase(kept, kNone);
    std::vector<Pieces> halves(kept.size());
    for (Index i = 0; i < count(rows_); ++i) {
      result.pivots.push_back(columns[pivots_[i]]);
      for (Index at = 0; at < count(kept); ++at) {
        if (const Residue value = rows_[i][kept[at]]; value != 0) {
          result.others.rows.push({columns[kept[at]], value});
          halves[at][2 * i] = static_cast<std::uint32_t>(value);
          halves[at][(2 * i) + 1] = static_cast<std::uint32_t>(value >> kHalf);
        }
      }
      result.others.rows.close();
    }
    const auto keep = [&](auto& items) {
      std::ranges::transform(kept, items.begin(), [&](Index at) { return items[at]; });
      items.resize(kept.size());
    };
    for_each_part(count(others), [&](Index i) {
      const std::array<Pieces, 3> thirds = factors_for(others[i]);
      keep(others[i]);
      add_products(halves, thirds, field_, others[i]);
    });
    keep(columns);
  }

 private:
  /// Subtracts from `row` as much of row `i` as leaves it nothing at that one's pivot.
  void clear(DenseRow& row, Index i) const {
    if (const Residue value = row[pivots_[i]]; value != 0) {
      const PrimeField::Multiplier factor = field_.multiplier(field_.negate(value));
      std::ranges::transform(row, rows_[i], row.begin(), [&](Residue own, Residue source) {
        return field_.add(own, field_.multiply(factor, source));
      });
    }
  }

  [[nodiscard]] std::array<Pieces, 3> factors_for(const DenseRow& row) const {
    std::array<Pieces, 3> thirds{};
    for (Index i = 0; i < 2 * count(pivots_); ++i) {
      Residue factor =
          field_.residue(__uint128_t{field_.negate(row[pivots_[i / 2]])} << (i % 2 * kHalf));
      for (Pieces& third : thirds) {
        third[i] = static_cast<std::uint32_t>(factor % (1U << kThird));
        factor >>= kThird;
      }
    }
    return thirds;
  }

  PrimeField field_;
  std::vector<DenseRow> rows_;
  std::vector<Index> pivots_;  ///< By row, as positions.
};

}  // namespace

void eliminate_dense(std::vector<DenseRow> rows, std::vector<Index> columns,
                     const PrimeField& field, TriangularRows& result) {
  while (!rows.empty()) {
    Panel panel(field);
    for (; !rows.empty() && !panel.is_full(); rows.pop_back()) {
      panel.offer(std::move(rows.back()));
    }
    panel.retire(rows, columns, result);
  }
}

}  // namespace splinecert
