// Along one axis, a level has the B-splines v_i, and between them the e_j of one degree less,
// scaled to integral 1. Then d v_i = e_(i-1) - e_i, whatever the knots. Their *slots* are 2i and 2j
// + 1.
#include <map>

#include "analysis/de_rham/forms.hpp"
#include "base/parallel.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

std::span<const KnotId> knots_of_slot(const SplineBasis& basis, Index slot) {
  return std::span(basis.knots).subspan((slot + 1) / 2, basis.degree + 2 - (slot % 2));
}

DirectionSet directions_of_slots(const MultiIndex& slots) {
  DirectionSet set = 0;
  for (Direction k = 0; k < slots.size(); ++k) {
    set |= static_cast<DirectionSet>(slots[k] % 2) << k;
  }
  return set;
}

/// Three maps from the slots of a level to those of the next, along one axis.
class SlotMaps {
 public:
  enum Kind : std::uint8_t {
    kInsertion,
    kFirstChild,  ///< Takes e_j to its first child, and v_i to what then has the right derivative.
    kHomotopy,    ///< Takes e_j to the antiderivative of the difference of those two.
  };

  explicit SlotMaps(const Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  VectorView of(Kind kind, int level, Direction k, Index slot) {
    const auto [known, is_new] = known_.try_emplace({kind, level, k, slot});
    if (is_new) {
      constexpr std::array kMaps{&SlotMaps::inserted, &SlotMaps::first_children,
                                 &SlotMaps::homotopy};
      known->second = (this->*kMaps.at(kind))(level, k, slot);
    }
    return known->second;
  }

  /// By which the B-spline of a slot is multiplied.
  [[nodiscard]] Rational scale(int level, Direction k, Index slot) const {
    const SplineBasis& basis = hierarchy_.bases[level][k];
    const std::span<const KnotId> knots = knots_of_slot(basis, slot);
    return slot % 2 == 0 ? Rational(1)
                         : basis.degree / (hierarchy_.axes[k][knots.back()] -
                                           hierarchy_.axes[k][knots.front()]);
  }

 private:
  [[nodiscard]] Index first_child(int level, Direction k, Index j) const {
    const SplineBasis& coarse = hierarchy_.bases[level][k];
    const SplineBasis& fine = hierarchy_.bases[level + 1][k];
    if (j < 0 || j == coarse.size() - 1) {
      return j < 0 ? -1 : fine.size() - 1;
    }
    const std::span<const KnotId> knots = knots_of_slot(coarse, (2 * j) + 1);
    return fine.span_above(knots.front()) - (fine.degree - coarse.degree) -
           static_cast<Index>(std::ranges::count(knots, knots.front()));
  }

  [[nodiscard]] Vector first_children(int level, Direction k, Index slot) const {
    const Index last = first_child(level, k, slot / 2);
    Vector children;
    for (Index i = slot % 2 == 1 ? last : first_child(level, k, (slot / 2) - 1) + 1; i <= last;
         ++i) {
      children.push_back({(2 * i) + (slot % 2), 1});
    }
    return children;
  }

  [[nodiscard]] Vector inserted(int level, Direction k, Index slot) const {
    const std::span<const KnotId> knots = knots_of_slot(hierarchy_.bases[level][k], slot);
    const SplineBasis& fine = hierarchy_.bases[level + 1][k];
    // Only the B-splines that live on the support, so that the work does not grow with the level.
    const Index first = fine.span_above(knots.front()) - fine.degree;
    const Index end = fine.span_above(knots.back() - 1) + fine.degree + 2;
    const SplineBasis near{
        fine.degree - (slot % 2),
        {fine.knots.begin() + first + (slot % 2), fine.knots.begin() + end - (slot % 2)}};
    Vector children = expansion(hierarchy_.axes, k, knots, near, {knots.front(), knots.back()});
    for (auto& [child, share] : children) {
      child = (2 * (first + child)) + (slot % 2);
      share *= scale(level, k, slot) / scale(level + 1, k, child);
    }
    return children;
  }

  [[nodiscard]] Vector homotopy(int level, Direction k, Index slot) const {
    Vector antiderivative;
    Rational sum = -1;
    for (const auto& [child, share] : slot % 2 == 1 ? inserted(level, k, slot) : Vector()) {
      if (sum += share; !sum.is_zero()) {
        antiderivative.push_back({child + 1, sum});
      }
    }
    return antiderivative;
  }

  const Hierarchy& hierarchy_;
  std::map<std::tuple<Kind, int, Direction, Index>, Vector> known_;
};

class LevelForms {
 public:
  LevelForms(Hierarchy hierarchy, Clamping clamping, Method method)
      : hierarchy_(std::move(hierarchy)),
        clamping_(clamping),
        step_(method == Method::kRank ? SlotMaps::kInsertion : SlotMaps::kFirstChild),
        selected_(hierarchy_.levels()),
        numbers_(hierarchy_.levels()),
        forms_(directions_ + 2) {
    for_each_part(hierarchy_.levels(), [&](int level) { select(level); });
    for (int level = 0; level < hierarchy_.levels(); ++level) {
      for (Index id = 0; id < selected_[level].size(); ++id) {
        auto& same = forms_[std::popcount(directions_of_slots(MultiIndex(selected_[level][id])))];
        numbers_[level].push_back(count(same));
        same.push_back({level, id});
      }
    }
  }

  [[nodiscard]] Index size(int degree) const { return count(forms_[degree]); }

  [[nodiscard]] Box support(int degree, Index form) const {
    const auto [level, id] = forms_[degree][form];
    return support(level, MultiIndex(selected_[level][id]));
  }

  [[nodiscard]] Matrix derivative(int degree) const {
    constexpr Index kLeastRun = 20'000;
    return {size(degree + 1), joined(by_runs(size(degree), kLeastRun, [&](Run run) {
              SlotMaps maps(hierarchy_);
              Lists<Entry<Rational>> rows;
              std::vector<Term> room;
              for (Index form = run.begin; form < run.end; ++form) {
                const auto [level, id] = forms_[degree][form];
                const MultiIndex slots(selected_[level][id]);
                follow_derivative(level, slots, maps, room,
                                  [&](int, const Term& term, Index number) {
                                    if (number != kNone) {
                                      rows.push({number, term.weight});
                                    }
                                  });
                if (has_integral(slots)) {
                  rows.push({size(degree + 1), 1});
                }
                rows.close();
              }
              return rows;
            }))};
  }

  /// Wherever a first child has stood for knot insertion, the homotopy makes up for it.
  [[nodiscard]] Form spelt(int degree, VectorView cocycle) const {
    SlotMaps maps(hierarchy_);
    Form form{BSplineTable(directions_), {}};
    std::vector<Accumulator> sums(1U << directions_);
    const auto add = [&](int level, const MultiIndex& slots, Rational weight) {
      MultiIndex factors;
      for (Direction k = 0; k < directions_; ++k) {
        factors.push_back(
            form.bsplines.intern_factor(k, knots_of_slot(hierarchy_.bases[level][k], slots[k])));
        weight *= maps.scale(level, k, slots[k]);
      }
      sums[directions_of_slots(slots)].add(form.bsplines.intern(factors), weight);
    };
    std::vector<Term> room;
    for (const Entry<Rational>& entry : cocycle) {
      const auto [level, id] = forms_[degree][entry.index];
      const MultiIndex slots(selected_[level][id]);
      add(level, slots, entry.value);
      form.level = std::max(form.level, level);
      follow_derivative(level, slots, maps, room, [&](int at, const Term& term, Index number) {
        for (Direction k = 0; number == kNone && step_ == SlotMaps::kFirstChild && k < directions_;
             ++k) {
          const int sign = -wedge_sign(k, directions_of_slots(term.slots));
          for_each_product(homotopy_along(k, at, term.slots, maps),
                           sign * entry.value * term.weight,
                           [&](const MultiIndex& child, Rational weight) {
                             add(at + 1, child, std::move(weight));
                           });
        }
      });
    }
    std::ranges::transform(sums, std::back_inserter(form.components), &Accumulator::take);
    return form;
  }

 private:
  struct Term {
    MultiIndex slots;
    Rational weight;
  };

  struct Selected {
    int level;
    Index id;
  };

  [[nodiscard]] Box support(int level, const MultiIndex& slots) const {
    Box box;
    for (Direction k = 0; k < directions_; ++k) {
      const std::span<const KnotId> knots = knots_of_slot(hierarchy_.bases[level][k], slots[k]);
      box.push_back({knots.front(), knots.back()});
    }
    return box;
  }

  /// Each box of the domain brings the slots whose supports begin in it.
  void select(int level) {
    for (const Box& box : hierarchy_.domains[level].inside().boxes()) {
      Box range;
      for (Direction k = 0; k < directions_; ++k) {
        const SplineBasis& basis = hierarchy_.bases[level][k];
        const auto first_from = [&](KnotId knot) {
          return (2 * static_cast<Index>(std::ranges::lower_bound(basis.knots, knot) -
                                         basis.knots.begin())) -
                 1;
        };
        range.push_back(
            {std::max(first_from(box[k].low), has_direction(clamping_.low, k) ? 1 : 0),
             std::min(first_from(box[k].high),
                      (2 * basis.size()) - (has_direction(clamping_.high, k) ? 2 : 1))});
      }
      limits::kFunctions.enforce(selected_[level].size() + index_count(range));
      for_each_index(range, [&](const MultiIndex& slots) {
        const Box own = support(level, slots);
        if ((contains(box, own) || hierarchy_.domains[level].covers(own)) &&
            !hierarchy_.domains[level + 1].covers(own)) {
          watch_the_time();
          selected_[level].intern(slots);
        }
      });
    }
  }

  [[nodiscard]] bool has_integral(const MultiIndex& slots) const {
    return directions_of_slots(slots) == clamping_.harmonic() &&
           std::ranges::all_of(slots, [](Index slot) { return slot == 0 || slot % 2 == 1; });
  }

  /// Visits each term of the derivative with its level, and its number if it is selected. If not,
  /// it lies in the next domain, and is handed on to that level.
  template <class Visitor>
  void follow_derivative(int level, const MultiIndex& slots, SlotMaps& maps,
                         std::vector<Term>& terms, Visitor visit) const {
    const DirectionSet set = directions_of_slots(slots);
    terms.clear();
    for (Direction k = 0; k < directions_; ++k) {
      for (const int step : {-1, 1}) {
        if (const Index slot = slots[k] + step;
            !has_direction(set, k) && slot > 0 &&
            slot < (2 * hierarchy_.bases[level][k].size()) - 1) {
          terms.push_back({slots, -step * wedge_sign(k, set)});
          terms.back().slots[k] = slot;
        }
      }
    }
    for (; !terms.empty(); ++level) {
      std::vector<Term> next;
      for (const Term& term : terms) {
        const Index id = selected_[level].find(term.slots);
        visit(level, term, id == kNone ? kNone : numbers_[level][id]);
        if (id == kNone) {
          hand_on(level, term, maps, next);
        }
      }
      collect_terms(std::move(next), terms);
    }
  }

  void hand_on(int level, const Term& term, SlotMaps& maps, std::vector<Term>& next) const {
    PerDirection<VectorView> factors;
    for (Direction k = 0; k < directions_; ++k) {
      factors.push_back(maps.of(step_, level, k, term.slots[k]));
    }
    for_each_product(factors, term.weight, [&](const MultiIndex& child, Rational weight) {
      next.push_back({child, std::move(weight)});
    });
    limits::kEntries.enforce(std::ssize(next));
  }

  static void collect_terms(std::vector<Term> terms, std::vector<Term>& sum) {
    sum.clear();
    std::ranges::sort(terms, kLastDirectionSlowest, &Term::slots);
    for (Term& term : terms) {
      if (!sum.empty() && sum.back().slots == term.slots) {
        sum.back().weight += term.weight;
      } else {
        sum.push_back(std::move(term));
      }
    }
    std::erase_if(sum, [](const Term& term) { return term.weight.is_zero(); });
  }

  [[nodiscard]] PerDirection<VectorView> homotopy_along(Direction along, int level,
                                                        const MultiIndex& slots,
                                                        SlotMaps& maps) const {
    PerDirection<VectorView> factors;
    for (Direction k = 0; k < directions_; ++k) {
      const SlotMaps::Kind other = k < along ? SlotMaps::kFirstChild : SlotMaps::kInsertion;
      factors.push_back(maps.of(k == along ? SlotMaps::kHomotopy : other, level, k, slots[k]));
    }
    return factors;
  }

  Hierarchy hierarchy_;
  int directions_ = hierarchy_.bounds.size();
  Clamping clamping_;
  SlotMaps::Kind step_;
  std::vector<TupleTable> selected_;          ///< By level.
  std::vector<std::vector<Index>> numbers_;   ///< Of those, among the forms of their degree.
  std::vector<std::vector<Selected>> forms_;  ///< By degree, and none after the last.
};

}  // namespace

FormComplex forms_on_levels(Hierarchy hierarchy, Clamping clamping, Method method) {
  FormComplex complex{hierarchy.axes, hierarchy.bounds};
  const auto forms = std::make_shared<const LevelForms>(std::move(hierarchy), clamping, method);
  for (int degree = 0; degree <= complex.bounds.size(); ++degree) {
    complex.dimensions.push_back(forms->size(degree));
    complex.derivatives.push_back(forms->derivative(degree));
  }
  complex.support = [forms](int degree, Index form) { return forms->support(degree, form); };
  complex.spelt = [forms](int degree, VectorView cocycle) { return forms->spelt(degree, cocycle); };
  return complex;
}

}  // namespace splinecert
