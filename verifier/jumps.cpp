#include "verifier/jumps.hpp"

#include <algorithm>
#include <numeric>

namespace splinecert::verifier {
namespace {

mpz_class binomial(int n, int k) {
  mpz_class result;
  mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

std::size_t cost(const mpq_class& value) {
  const std::size_t words = mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
  return 20 + (4 * words) + (words * words / 16);
}

}  // namespace

Box extent(const Jumps& jumps) {
  Box box{jumps.begin()->first.knot, jumps.begin()->first.knot};
  for (const auto& [power, value] : jumps) {
    box = hull(box, {power.knot, power.knot});
  }
  return box;
}

void JumpAlgebra::add(Jumps& sum, const Power& power, const mpq_class& value) const {
  const auto [entry, is_new] = sum.try_emplace(power, value);
  budget_.spend(cost(entry->second));
  if (!is_new) {
    entry->second += value;
  }
  if (entry->second == 0) {
    sum.erase(entry);
  }
  limit(sum.size(), 4'000'000, "truncated powers in one function");
}

void JumpAlgebra::add(Jumps& sum, const Jumps& jumps, const mpq_class& factor) const {
  for (const auto& [power, value] : jumps) {
    add(sum, power, value * factor);
  }
}

mpq_class JumpAlgebra::taylor(const mpq_class& shift, int exponent, int order) const {
  budget_.spend(cost(shift));
  mpq_class result(binomial(exponent, order));
  for (int i = order; i < exponent; ++i) {
    result *= shift;
    budget_.spend(cost(result));
  }
  return result;
}

mpq_class JumpAlgebra::taylor(const Power& power, const Power& at) const {
  budget_.spend(5);
  mpq_class value = std::ranges::equal(at.exponent, power.exponent, std::less_equal<>()) ? 1 : 0;
  for (int k = 0; k < mesh_.directions() && value != 0; ++k) {
    if (at.exponent[k] < power.exponent[k]) {
      value *= taylor(mesh_.axes[k][at.knot[k]] - mesh_.axes[k][power.knot[k]], power.exponent[k],
                      at.exponent[k]);
    }
  }
  return value;
}

// B(x) is (-1)^(p+1) (t_last - t_first) times the divided difference in t of (x - t)_+^p.
const Jumps& JumpAlgebra::bspline(int k, const Knots& knots) {
  const auto [entry, is_new] = bsplines_.try_emplace({k, knots});
  if (!is_new) {
    return entry->second;
  }
  const std::vector<mpq_class>& axis = mesh_.axes[k];
  const int degree = count(knots) - 2;
  std::vector<Jumps> table(knots.size());  // Each order's differences, times (-1)^order.
  for (int order = 0; order <= degree + 1; ++order) {
    for (int i = 0; i + order < count(knots); ++i) {
      Jumps next;
      if (knots[i] == knots[i + order]) {
        Power power;
        power.knot[k] = knots[i];
        power.exponent[k] = degree - order;
        add(next, power, mpq_class(binomial(degree, order)));
      } else {
        const mpq_class scale = 1 / (axis[knots[i + order]] - axis[knots[i]]);
        add(next, table[i], scale);
        add(next, table[i + 1], -scale);
      }
      table[i] = std::move(next);
    }
  }
  add(entry->second, table[0], axis[knots.back()] - axis[knots.front()]);
  return entry->second;
}

// That of (x - v)^e is the mean of the products of e of the differences from v.
mpq_class JumpAlgebra::blossom(int k, const Knots& knots, int from, std::span<const int> at) {
  mpq_class sum;
  for (const auto& [power, value] : bspline(k, knots)) {
    std::vector<mpq_class> products(power.exponent[k] + 1);
    products.front() = power.knot[k] <= from ? 1 : 0;
    for (const int knot : at) {
      const mpq_class difference = mesh_.axes[k][knot] - mesh_.axes[k][power.knot[k]];
      for (int e = power.exponent[k]; e > 0; --e) {
        budget_.spend(cost(products[e] += products[e - 1] * difference));
      }
    }
    sum += value * products.back() / binomial(count(at), power.exponent[k]);
  }
  return sum;
}

Jumps JumpAlgebra::on_domain(const Function& function) {
  Jumps sum;
  for (const Term& term : function) {
    Jumps product{{Power(), term.weight}};
    for (int k = 0; k < mesh_.directions(); ++k) {
      const Jumps& factor = bspline(k, term.knots[k]);
      Jumps next;
      for (const auto& [first, value] : product) {
        for (const auto& [last, coefficient] : factor) {
          Power power = first;
          power.knot[k] = last.knot[k];
          power.exponent[k] = last.exponent[k];
          add(k + 1 == mesh_.directions() ? sum : next, power, value * coefficient);
        }
      }
      product = std::move(next);
    }
  }
  if (!sum.empty() && !contains(mesh_.bounds, extent(sum))) {
    sum = cut(std::move(sum), mesh_.bounds);
  }
  return without_gaps(std::move(sum));
}

Jumps JumpAlgebra::on_domain(const Spline& spline) const {
  Jumps sum;
  for (const auto& [power, value] : spline) {
    add(sum, power, value);
  }
  return without_gaps(cut(std::move(sum), mesh_.bounds));
}

Jumps JumpAlgebra::without_gaps(Jumps jumps) const {
  Jumps in_gaps;
  if (!jumps.empty()) {
    for (const int gap : gaps_.touching(extent(jumps))) {
      add(in_gaps, cut(jumps, mesh_.gaps[gap]), 1);
    }
  }
  add(jumps, in_gaps, -1);
  return jumps;
}

Jumps JumpAlgebra::above(const Jumps& jumps, int k, int origin) const {
  Jumps result;
  std::map<std::array<int, 3>, mpq_class> known;  // Many products share a factor.
  for (const auto& [power, value] : jumps) {
    if (power.knot[k] >= origin) {
      add(result, power, value);
      continue;
    }
    Power moved = power;
    moved.knot[k] = origin;
    for (int order = 0; order <= power.exponent[k]; ++order) {
      moved.exponent[k] = order;
      const auto [entry, is_new] = known.try_emplace({power.knot[k], power.exponent[k], order});
      if (is_new) {
        entry->second =
            taylor(mesh_.axes[k][origin] - mesh_.axes[k][power.knot[k]], power.exponent[k], order);
      }
      add(result, moved, value * entry->second);
    }
  }
  return result;
}

Jumps JumpAlgebra::cut(Jumps jumps, const Box& box) const {
  for (int k = 0; k < mesh_.directions(); ++k) {
    jumps = above(jumps, k, box.low[k]);
    add(jumps, above(jumps, k, box.high[k]), -1);
  }
  return jumps;
}

Jumps JumpAlgebra::within(Jumps jumps, const Box& box) const {
  budget_.spend(20 * jumps.size());
  for (int k = 0; k < mesh_.directions(); ++k) {
    if (!box.is_flat(k)) {
      std::erase_if(jumps, [&](const auto& entry) { return entry.first.knot[k] >= box.high[k]; });
      if (!jumps.empty() && extent(jumps).low[k] < box.low[k]) {
        jumps = above(jumps, k, box.low[k]);
      }
    }
  }
  return jumps;
}

// Halving keeps a function with a large support from costing its size in every box.
std::map<int, Jumps> JumpAlgebra::within_each(const Jumps& jumps, std::span<const Box> boxes,
                                              int first) const {
  std::map<int, Jumps> found;
  if (boxes.empty()) {
    return found;
  }
  budget_.spend(boxes.size());
  Jumps part = within(jumps, std::accumulate(boxes.begin(), boxes.end(), boxes[0], hull));
  if (const int half = count(boxes) / 2; !part.empty() && half > 0) {
    found = within_each(part, boxes.first(half), first);
    found.merge(within_each(part, boxes.subspan(half), first + half));
  } else if (!part.empty()) {
    found[first] = std::move(part);
  }
  return found;
}

bool JumpAlgebra::is_smooth(const Jumps& jumps, const Forbidden& forbidden) const {
  for (int k = 0; k < mesh_.directions() && !jumps.empty(); ++k) {
    Box plane = extent(jumps);
    std::map<std::pair<int, int>, Jumps> parts;
    for (const auto& [power, value] : jumps) {
      parts[{power.knot[k], power.exponent[k]}].emplace(power, value);
    }
    for (const auto& [factor, part] : parts) {
      plane.low[k] = plane.high[k] = factor.first;
      if (!within_each(part, forbidden(plane, k, factor.second)).empty()) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace splinecert::verifier
