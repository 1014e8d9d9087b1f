// MAT-files of level 5, which MATLAB, Octave and SciPy read.
//
// Debian's libmatio writes them too, but it would link HDF5 into every run of the program.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "exact/numbers/sparse.hpp"

namespace splinecert {

/// Each `add` throws LimitError for a variable that is too large for the format.
class MatFile {
 public:
  MatFile();

  /// The values go row by row.
  void add_matrix(std::string_view name, std::span<const double> values, Index columns = 1);
  /// The rows within a column ascend.
  void add_sparse(std::string_view name, Index rows, const Lists<Entry<double>>& columns);
  /// What is not ASCII becomes a question mark, since readers disagree on it.
  void add_text(std::string_view name, std::string_view text);

  [[nodiscard]] std::string take() { return std::move(bytes_); }

 private:
  struct Shape {
    Index rows;
    Index columns;
    Index nonzeros = 0;  ///< Of a sparse matrix.
  };

  /// `payload` is the bytes of the elements that follow, with their tags.
  void begin(std::string_view name, std::uint32_t array_class, Shape shape, std::size_t payload);
  template <class Value, class Produce>
  void put_element(std::size_t size, Produce value_at);
  template <class Value>
  void put(Value value);

  std::string bytes_;
};

}  // namespace splinecert
