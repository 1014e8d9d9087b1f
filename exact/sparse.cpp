#include "exact/sparse.hpp"

namespace splinecert {

void Accumulator::add(Index index, const Rational& value) {
  if (index >= count(position_)) {
    position_.resize(index + 1, kNone);
  }
  if (position_[index] == kNone) {
    position_[index] = count(entries_);
    entries_.push_back({index, value});
  } else {
    entries_[position_[index]].value += value;
  }
}

void Accumulator::add(VectorView vector, const Rational& factor) {
  for (const auto& [index, value] : vector) {
    add(index, value * factor);
  }
}

Rational Accumulator::operator[](Index index) const {
  const bool present = index < count(position_) && position_[index] != kNone;
  return present ? entries_[position_[index]].value : Rational();
}

Vector Accumulator::take() {
  std::vector<Index> nonzero;
  for (const auto& [index, value] : entries_) {
    if (!value.is_zero()) {
      nonzero.push_back(index);
    }
  }
  std::ranges::sort(nonzero);
  Vector sum;
  sum.reserve(nonzero.size());
  for (const Index index : nonzero) {
    sum.push_back(std::move(entries_[position_[index]]));
  }
  for (const Entry<Rational>& entry : entries_) {
    position_[entry.index] = kNone;
  }
  entries_.clear();
  return sum;
}

Vector primitive(Vector vector) {
  Rational content;
  for (const Entry<Rational>& entry : vector) {
    content = gcd(content, entry.value);
  }
  for (Entry<Rational>& entry : vector) {
    entry.value /= content;
  }
  return vector;
}

}  // namespace splinecert
