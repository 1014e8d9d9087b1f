#include "analysis/geometry/joint_weights.hpp"

#include <map>

#include "exact/numbers/decimal.hpp"

namespace splinecert {

std::optional<std::array<PatchNumber, 2>> join_weights(const System& glued,
                                                       std::span<Geometry> patches) {
  const Atlas& atlas = *atlas_of(glued.mesh());
  const auto is_near = [](const Rational& a, const Rational& b) {
    return abs(a - b) <= 10 * noise_of_insertion() * abs(b);
  };
  Rational polynomial = 1;
  const auto weight_of_member = [&](Index member) -> Rational& {
    const PatchNumber patch = atlas.patch_of_function(member);
    Coefficients& weights = patches[patch].denominator;
    return weights.empty() ? polynomial = 1
                           : weights.front()[member - atlas.charts[patch].first_function];
  };
  std::map<std::array<PatchNumber, 2>, Rational> ratios;
  for (const Matrix* functions : {&glued.gluing()->mapping, &glued.gluing()->clamped}) {
    for (Index function = 0; function < functions->rows.size(); ++function) {
      const VectorView members = functions->rows[function];
      const Rational& first = weight_of_member(members.front().index);
      for (const Entry<Rational>& member : members.subspan(1)) {
        const std::array pair{atlas.patch_of_function(members.front().index),
                              atlas.patch_of_function(member.index)};
        Rational& own = weight_of_member(member.index);
        if (!is_near(own / first, ratios.try_emplace(pair, own / first).first->second)) {
          return pair;
        }
        own = is_near(own, first) ? first : own;
      }
    }
  }
  return std::nullopt;
}

}  // namespace splinecert
