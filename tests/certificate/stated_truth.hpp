#pragma once

// What is true of the mesh and the functions in a certificate, by dense elimination on the cells'
// polynomials. It follows docs/certificate.md, and asks neither the library nor the verifier.

#include "formats/json/json.hpp"
#include "tests/support/naive.hpp"

namespace splinecert::naive {

struct StatedTruth {
  bool is_tiling;
  Index rank;
  Index dimension;
  bool all_in_space;
};

/// The certificate must be well formed, and have a space.
[[nodiscard]] StatedTruth stated_truth(const Json& certificate);

/// The claims of a certificate that names a construction, on the full grid of its knots in the
/// first format, with the HB-splines as their definition selects them.
[[nodiscard]] Json with_hierarchy_spelt_out(const Json& certificate);

[[nodiscard]] std::vector<Index> indices_in(const Json& list);
[[nodiscard]] Rational fraction_in(const Json& json);
[[nodiscard]] Box box_in(const Json& json);

}  // namespace splinecert::naive
