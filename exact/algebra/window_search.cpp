#include "exact/algebra/window_search.hpp"

namespace splinecert {

WindowSearch::WindowSearch(std::vector<Box> places, ModularMatrix constraints,
                           const PrimeField& field)
    : constraints_(std::move(constraints)),
      field_(field),
      whole_(constraints_.transposed(), field),
      places_(std::move(places)) {}

ModularVector WindowSearch::run(std::vector<Residue> functional, Index most_trimmed) {
  functional_ = std::move(functional);
  if (choose_from(whole_, all_indices(count(places_))) && count(window_) <= most_trimmed) {
    for (Index parts = 2; parts < 2 * count(window_); parts *= 2) {
      while (trim(parts)) {
      }
    }
  }
  return std::exchange(best_, {});
}

std::vector<Index> WindowSearch::within(std::vector<Index> unknowns, const Box& box) const {
  std::erase_if(unknowns, [&](Index unknown) { return !contains(box, places_[unknown]); });
  return unknowns;
}

bool WindowSearch::try_window(const std::vector<Index>& unknowns) {
  ModularKernel kernel(constraints_.restricted_to(unknowns).transposed(), field_);
  return choose_from(kernel, unknowns);
}

bool WindowSearch::choose_from(ModularKernel& kernel, const std::vector<Index>& unknowns) {
  std::vector<Residue> values(unknowns.size());
  std::ranges::transform(unknowns, values.begin(), [&](Index u) { return functional_[u]; });
  const std::vector<Index> detected = kernel.detected_by(std::move(values));
  if (detected.empty()) {
    return false;
  }
  constexpr Index kSamples = 64;
  best_.clear();
  for (Index i = 0; i < count(detected); i += 1 + (count(detected) / kSamples)) {
    ModularVector member = kernel.member({{detected[i], 1}});
    if (best_.empty() || member.size() < best_.size()) {
      best_ = std::move(member);
    }
  }
  extent_ = places_[unknowns[best_.front().index]];
  for (Entry<Residue>& entry : best_) {
    entry.index = unknowns[entry.index];
    extent_ = hull(extent_, places_[entry.index]);
  }
  window_ = within(unknowns, extent_);
  return true;
}

bool WindowSearch::trim(Index parts) {
  for (Direction k = 0; k < extent_.size(); ++k) {
    std::vector<KnotId> lows;
    std::vector<KnotId> highs;
    for (const Index unknown : window_) {
      lows.push_back(places_[unknown][k].low);
      highs.push_back(places_[unknown][k].high);
    }
    const Index dropped = (count(window_) - 1) / parts;
    std::ranges::nth_element(lows, lows.begin() + dropped);
    std::ranges::nth_element(highs, highs.begin() + dropped, std::greater<>());
    for (const Interval side : {Interval{lows[dropped] + 1, extent_[k].high},
                                Interval{extent_[k].low, highs[dropped] - 1}}) {
      Box smaller = extent_;
      smaller[k] = side;
      if (try_window(within(window_, smaller))) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace splinecert
