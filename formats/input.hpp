#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "constructions/description.hpp"

namespace splinecert {

struct ReadOptions {
  /// Takes for each rounded knot of another program the simplest fraction that it could stand for.
  bool snap = false;
};

/// One thing to check: a JSON file, an LR patch, or a basis.
struct InputObject {
  Description description;
  std::string title{};
  std::vector<std::string> notes{};
};

/// The objects of a decoded text, at least one, in order. The format is told from the content.
[[nodiscard]] std::vector<InputObject> read_objects(std::string_view text,
                                                    ReadOptions options = {});

}  // namespace splinecert
