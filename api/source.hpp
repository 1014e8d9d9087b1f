// What an input was read from. Its control points are read only once they are to be written.
#pragma once

#include "api/calls.hpp"
#include "formats/input.hpp"

namespace splinecert::api {

class Source {
 public:
  Source() = default;
  Source(Origin origin, const ReadOptions& options);

  [[nodiscard]] const Origin& origin() const { return origin_; }

  /// It refers to this source.
  [[nodiscard]] splinecert::ReadOptions reading() const;

  void take_texts_of(InputFile& file);

  /// False for a mesh that was given in memory.
  [[nodiscard]] bool has_text() const { return !texts_.empty(); }
  [[nodiscard]] InputFile read_with_geometry() const;

 private:
  Origin origin_;
  ReadOptions options_;
  std::vector<std::string> texts_;
  bool is_container_ = false;
};

}  // namespace splinecert::api
