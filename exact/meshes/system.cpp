#include "exact/meshes/system.hpp"

#include <algorithm>

namespace splinecert {

System::System() : System(SystemDraft()) {}
System::System(SystemDraft draft) : parts_(std::make_shared<SystemDraft>(std::move(draft))) {}

SystemDraft System::draft() const {
  SystemDraft copy = *parts_;
  copy.theorems = {};
  return copy;
}

SystemDraft System::draft(std::span<const FunctionId> kept, Mesh mesh) const {
  const auto among = [&]<class Item>(const std::vector<Item>& all) {
    std::vector<Item> part(all.empty() ? 0 : kept.size());
    for (Index i = 0; i < count(part); ++i) {
      part[i] = all[kept[i]];
    }
    return part;
  };
  SystemDraft part{.construction = construction(),
                   .noun = noun(),
                   .mesh = std::move(mesh),
                   .bsplines = bsplines(),
                   .origins = among(origins()),
                   .generators = generators(),
                   .notes = notes()};
  for (const FunctionId function : kept) {
    part.functions.append(functions()[function]);
  }
  if (const std::optional<RoundedWeights>& rounded = rounded_weights()) {
    part.rounded_weights = {.stored = among(rounded->stored), .digits = rounded->digits};
  }
  if (const std::optional<Nurbs>& rational = nurbs()) {
    part.nurbs = {among(rational->weights), rational->is_denominator_scaled};
  }
  return part;
}

System System::without(std::span<const FunctionId> dropped) const {
  SystemDraft rest = draft();
  rest.functions = {};
  for (FunctionId function = 0; function < functions().size(); ++function) {
    rest.functions.append(std::ranges::binary_search(dropped, function) ? Terms()
                                                                        : functions()[function]);
  }
  return System(std::move(rest));
}

Vector denominator_of(const Nurbs& nurbs, const Lists<Entry<Rational>>& functions,
                      const std::optional<RoundedWeights>& scaling) {
  Accumulator sum;
  for (FunctionId function = 0; function < functions.size(); ++function) {
    const bool is_scaled = scaling && nurbs.is_denominator_scaled;
    sum.add(functions[function],
            nurbs.weights[function] * (is_scaled ? scaling->stored[function] : 1));
  }
  return sum.take();
}

}  // namespace splinecert
