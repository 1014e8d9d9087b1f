#pragma once

#include <string>

namespace bench {

// The plain method: writes the B-splines of an .lr file in the tensor-product basis of all their
// knots, and eliminates the dense matrix modulo 2^31 - 1. Each spelling is a knot of its own.
void print_dense_rank(const std::string& path);

}  // namespace bench
