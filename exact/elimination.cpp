#include "exact/elimination.hpp"

#include <algorithm>

namespace splinecert {
namespace {

/// The rows, or the columns, by their current length. Those of length zero are left out.
class LengthQueue {
 public:
  LengthQueue(Index size, Index longest) : lines_(size), first_(longest + 1, kNone) {}

  [[nodiscard]] Index length(Index line) const { return lines_[line].length; }

  void set_length(Index line, Index length) {
    Line& moved = lines_[line];
    if (moved.length > 0) {
      (moved.previous == kNone ? first_[moved.length] : lines_[moved.previous].next) = moved.next;
      if (moved.next != kNone) {
        lines_[moved.next].previous = moved.previous;
      }
      --queued_;
    }
    moved = {.length = length, .previous = kNone, .next = first_[length]};
    if (length > 0) {
      if (moved.next != kNone) {
        lines_[moved.next].previous = line;
      }
      first_[length] = line;
      least_ = std::min(least_, length);
      ++queued_;
    }
  }

  [[nodiscard]] bool empty() const { return queued_ == 0; }

  [[nodiscard]] Index shortest() {
    while (first_[least_] == kNone) {
      ++least_;
    }
    return first_[least_];
  }

 private:
  struct Line {
    Index length = 0;
    Index previous = kNone;
    Index next = kNone;
  };

  std::vector<Line> lines_;
  std::vector<Index> first_;
  Index least_ = 1;
  Index queued_ = 0;
};

class Eliminator {
 public:
  Eliminator(const ModularMatrix& matrix, const PrimeField& field, Index pivot_columns)
      : field_(field),
        pivot_columns_(std::min(pivot_columns, matrix.columns)),
        rows_(matrix.rows.size()),
        holders_(matrix.columns),
        row_queue_(matrix.rows.size(), matrix.columns),
        column_queue_(matrix.columns, matrix.rows.size()),
        result_{.pivots = {}, .others = {.columns = matrix.columns}} {
    for (Index row = count(rows_) - 1; row >= 0; --row) {
      rows_[row].assign(matrix.rows[row].begin(), matrix.rows[row].end());
      row_queue_.set_length(row, count(eligible(row)));
      for (const Entry<Residue>& entry : rows_[row]) {
        holders_[entry.index].push_back(row);
      }
    }
    for (Index column = pivot_columns_ - 1; column >= 0; --column) {
      column_queue_.set_length(column, count(holders_[column]));
    }
  }

  TriangularRows run() && {
    while (!row_queue_.empty()) {
      const Index row = row_queue_.shortest();
      const Index column = column_queue_.shortest();
      if (column_queue_.length(column) <= row_queue_.length(row)) {
        pivot(shortest_row_in(column), column);
      } else {
        pivot(row, shortest_column_in(row));
      }
    }
    for (const ModularVector& row : rows_) {
      if (!row.empty() && (result_.stranded == kNone || row.front().index < result_.stranded)) {
        result_.stranded = row.front().index;
      }
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] std::span<const Entry<Residue>> eligible(Index row) const {
    const ModularVector& entries = rows_[row];
    const bool all = entries.empty() || entries.back().index < pivot_columns_;
    return {entries.begin(),
            all ? entries.end()
                : std::ranges::lower_bound(entries, pivot_columns_, {}, &Entry<Residue>::index)};
  }

  [[nodiscard]] Residue entry(Index row, Index column) const {
    const auto found = std::ranges::lower_bound(rows_[row], column, {}, &Entry<Residue>::index);
    return found != rows_[row].end() && found->index == column ? found->value : 0;
  }

  [[nodiscard]] Index shortest_row_in(Index column) const {
    Index best = kNone;
    for (const Index row : holders_[column]) {
      if ((best == kNone || rows_[row].size() < rows_[best].size()) && entry(row, column) != 0) {
        best = row;
      }
    }
    return best;
  }

  [[nodiscard]] Index shortest_column_in(Index row) const {
    const auto length = [&](const Entry<Residue>& entry) {
      return column_queue_.length(entry.index);
    };
    return std::ranges::min_element(eligible(row), {}, length)->index;
  }

  void pivot(Index pivot_row, Index pivot_column) {
    const PrimeField::Multiplier scale =
        field_.multiplier(field_.inverse(entry(pivot_row, pivot_column)));
    ModularVector source = std::exchange(rows_[pivot_row], {});
    row_queue_.set_length(pivot_row, 0);
    growth_.assign(source.size(), -1);
    for (auto& [column, value] : source) {
      value = field_.multiply(scale, value);
      if (column != pivot_column) {
        result_.others.rows.push({column, value});
      }
    }
    result_.others.rows.close();
    result_.pivots.push_back(pivot_column);

    for (const Index row : std::exchange(holders_[pivot_column], {})) {
      if (const Residue value = entry(row, pivot_column); value != 0) {
        add_multiple(row, source, field_.multiplier(field_.negate(value)));
      }
    }
    for (Index i = 0; i < count(source) && source[i].index < pivot_columns_; ++i) {
      const Index column = source[i].index;
      column_queue_.set_length(column, column_queue_.length(column) + growth_[i]);
    }
  }

  void add_multiple(Index row, const ModularVector& source, PrimeField::Multiplier factor) {
    ModularVector& target = rows_[row];
    merged_.clear();
    auto own = target.cbegin();
    for (Index i = 0; i < count(source); ++i) {
      const Index column = source[i].index;
      for (; own != target.cend() && own->index < column; ++own) {
        merged_.push_back(*own);
      }
      Residue value = field_.multiply(factor, source[i].value);
      if (own != target.cend() && own->index == column) {
        value = field_.add(value, (own++)->value);
      } else {
        holders_[column].push_back(row);
        ++growth_[i];
      }
      if (value != 0) {
        merged_.push_back({column, value});
      } else {
        --growth_[i];
      }
    }
    merged_.insert(merged_.end(), own, target.cend());
    target.assign(merged_.begin(), merged_.end());
    row_queue_.set_length(row, count(eligible(row)));
  }

  PrimeField field_;
  Index pivot_columns_;
  std::vector<ModularVector> rows_;
  std::vector<std::vector<Index>> holders_;  ///< Of a column: every row that ever had an entry.
  LengthQueue row_queue_;
  LengthQueue column_queue_;
  std::vector<Index> growth_;  ///< Of each column of the pivot row, during its step.
  ModularVector merged_;
  TriangularRows result_;
};

}  // namespace

TriangularRows eliminate(const ModularMatrix& matrix, const PrimeField& field,
                         Index pivot_columns) {
  return Eliminator(matrix, field, pivot_columns).run();
}

}  // namespace splinecert
