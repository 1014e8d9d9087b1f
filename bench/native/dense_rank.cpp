#include "bench/native/dense_rank.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <utility>
#include <vector>

namespace bench {
namespace {

constexpr std::uint64_t kPrime = (1U << 31U) - 1;
constexpr double kMostEntries = 1e9;  // 4 GB

using Row = std::vector<std::uint32_t>;

struct Knot {
  double value;
  std::uint64_t residue;
  bool operator<(const Knot& other) const { return value < other.value; }
};
using Knots = std::vector<Knot>;
using Function = std::vector<Knots>;

std::uint64_t power(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t result = 1;
  for (; exponent > 0; exponent /= 2, base = base * base % kPrime) {
    result = exponent % 2 == 1 ? result * base % kPrime : result;
  }
  return result;
}

std::uint64_t inverse(std::uint64_t x) { return power(x, kPrime - 2); }

Knot parse_knot(const std::string& word) {
  const std::size_t end = word.find_first_of("eE");
  int exponent = end == std::string::npos ? 0 : std::stoi(word.substr(end + 1));
  std::uint64_t digits = 0;
  bool after_point = false;
  for (const char c : word.substr(0, end)) {
    if (c >= '0' && c <= '9') {
      digits = (10 * digits + (c - '0')) % kPrime;
      exponent -= after_point ? 1 : 0;
    }
    after_point = after_point || c == '.';
  }
  const std::uint64_t size =
      digits * power(exponent < 0 ? inverse(10) : 10, std::abs(exponent)) % kPrime;
  return {std::stod(word), word[0] == '-' ? (kPrime - size) % kPrime : size};
}

// Of the lines of an .lr file, only those of functions have a bracket right after the colon.
std::vector<Function> read_functions(const std::string& path) {
  std::ifstream file(path);
  std::vector<Function> functions;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#') || line.find(": [") == std::string::npos) {
      continue;
    }
    Function& function = functions.emplace_back();
    for (auto at = line.find('['); at != std::string::npos; at = line.find('[', at + 1)) {
      std::istringstream words(line.substr(at + 1, line.find(']', at) - at - 1));
      Knots& knots = function.emplace_back();
      for (std::string word; words >> word;) {
        knots.push_back(parse_knot(word));
      }
    }
  }
  if (functions.empty()) {
    throw std::runtime_error(path + ": no functions of a plain .lr file");
  }
  return functions;
}

Knots all_knots(const std::vector<Function>& functions, std::size_t k) {
  std::map<Knot, std::ptrdiff_t> multiplicities;
  for (const Function& function : functions) {
    for (const Knot& knot : function.at(k)) {
      const auto [first, last] = std::equal_range(function[k].begin(), function[k].end(), knot);
      multiplicities[knot] = std::max(multiplicities[knot], last - first);
    }
  }
  Knots all;
  for (const auto& [knot, multiplicity] : multiplicities) {
    all.insert(all.end(), multiplicity, knot);
  }
  return all;
}

// The B-spline on `local` in the basis on `all`, by the recurrence of the discrete B-splines.
Row coefficients(const Knots& local, const Knots& all) {
  const std::size_t order = local.size() - 1;
  std::vector<Row> reciprocal(order, Row(order));  // of the length of d spans from knot i
  for (std::size_t d = 1; d < order; ++d) {
    for (std::size_t i = 0; i + d <= order; ++i) {
      reciprocal[d][i] = static_cast<std::uint32_t>(
          inverse((local[i + d].residue + kPrime - local[i].residue) % kPrime));
    }
  }
  Row result(all.size() - order);
  for (std::size_t j = 0; j < result.size(); ++j) {
    if (all[j] < local.front() || !(all[j] < local.back())) {
      continue;
    }
    std::vector<std::uint64_t> b(order);
    b[std::ranges::upper_bound(local, all[j].value, {}, &Knot::value) - local.begin() - 1] = 1;
    for (std::size_t d = 1; d < order; ++d) {
      const std::uint64_t x = all[j + d].residue;
      for (std::size_t i = 0; i + d < order; ++i) {
        const std::uint64_t rise = (x + kPrime - local[i].residue) * reciprocal[d][i] % kPrime;
        const std::uint64_t fall =
            (local[i + d + 1].residue + kPrime - x) * reciprocal[d][i + 1] % kPrime;
        b[i] = (rise * b[i] + fall * b[i + 1]) % kPrime;
      }
    }
    result[j] = static_cast<std::uint32_t>(b[0]);
  }
  return result;
}

Row tensor_row(const Function& function, const std::vector<Knots>& grid) {
  Row row{1};
  for (std::size_t k = 0; k < grid.size(); ++k) {
    const Row factor = coefficients(function[k], grid[k]);
    Row product(row.size() * factor.size());
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (std::size_t j = 0; row[i] != 0 && j < factor.size(); ++j) {
        product[i * factor.size() + j] =
            static_cast<std::uint32_t>(std::uint64_t{row[i]} * factor[j] % kPrime);
      }
    }
    row = std::move(product);
  }
  return row;
}

std::size_t rank(std::vector<Row> rows) {
  std::vector<const Row*> pivots(rows.front().size());
  std::size_t found = 0;
  for (Row& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (row[j] == 0) {
        continue;
      }
      if (pivots[j] == nullptr) {
        pivots[j] = &row;
        ++found;
        break;
      }
      const Row& pivot = *pivots[j];
      const std::uint64_t factor = (kPrime - row[j]) * inverse(pivot[j]) % kPrime;
      for (std::size_t i = j; i < row.size(); ++i) {
        if (pivot[i] != 0) {
          row[i] = static_cast<std::uint32_t>((row[i] + factor * pivot[i]) % kPrime);
        }
      }
    }
  }
  return found;
}

}  // namespace

void print_dense_rank(const std::string& path) {
  const std::vector<Function> functions = read_functions(path);
  std::vector<Knots> grid;
  auto entries = static_cast<double>(functions.size());
  for (std::size_t k = 0; k < functions.front().size(); ++k) {
    grid.push_back(all_knots(functions, k));
    entries *= static_cast<double>(grid.back().size());
  }
  if (entries > kMostEntries) {
    throw std::runtime_error(path + ": too large for a dense matrix");
  }
  std::vector<Row> rows;
  rows.reserve(functions.size());
  for (const Function& function : functions) {
    rows.push_back(tensor_row(function, grid));
  }
  std::cout << "rank " << rank(std::move(rows)) << " of " << functions.size() << '\n';
}

}  // namespace bench
