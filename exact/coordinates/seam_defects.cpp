// The columns of a seam are a basis among its distinct traces. The rows of a conforming interface
// then mostly have a single 1 or -1, and their rank is that of a graph.
#include "exact/coordinates/seam_defects.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "exact/algebra/linear_algebra.hpp"
#include "exact/coordinates/jump_coordinates.hpp"
#include "exact/splines/tensor_product.hpp"

namespace splinecert {
namespace {

/// Some columns, which count from 0 here.
struct DefectBlock {
  Index columns = 0;
  std::vector<std::pair<Index, Entry<Rational>>> entries{};  ///< With their rows; they add up.
  bool has_dependent_traces = false;
};

DefectBlock block_of(const SeamTraces& traces, const Seam& seam, std::span<const Index> first_row,
                     Primes primes) {
  DefectBlock block{.columns = traces.coordinates.rows.size()};
  std::vector<Vector> in_basis(block.columns);
  for (Index trace = 0; trace < block.columns; ++trace) {
    in_basis[trace] = {{trace, 1}};
  }
  for (auto& [trace, others] :
       solved_for_own_rows(relations(traces.coordinates, primes), block.columns)) {
    in_basis[trace] = std::move(others);
    block.has_dependent_traces = true;
  }
  for (int side = 0; side < seam.side_count(); ++side) {
    const Rational sign = 1 - (2 * side);
    for (const auto& [function, trace] : traces.sides.at(side)) {
      const Index row = first_row[seam.sides.at(side).patch] + function;
      for (const auto& [column, value] : in_basis[trace]) {
        block.entries.push_back({row, {column, sign * value}});
      }
    }
  }
  return block;
}

/// The Taylor coefficients that cells share across a periodic seam, contact by contact.
class ContactDefects {
 public:
  ContactDefects(const Mesh& mesh, const PatchSplines& splines,
                 std::vector<WrappedContact> contacts)
      : mesh_(mesh), splines_(splines), contacts_(std::move(contacts)) {}

  DefectBlock run() && {
    std::vector<Box> germs;
    for (const WrappedContact& contact : contacts_) {
      for (const int side : {0, 1}) {
        Box& germ = germs.emplace_back(point_box(contact.corners.at(side)));
        for (Direction k = 0; k < germ.size(); ++k) {
          germ[k].low < mesh_.tiling.tiles()[contact.tiles.at(side)][k].high ? ++germ[k].high
                                                                             : --germ[k].low;
        }
      }
    }
    const BoxIndex index(std::move(germs));
    for (FunctionId function = 0; function < splines_.functions->size(); ++function) {
      for (const Entry<Rational>& term : (*splines_.functions)[function]) {
        index.for_each_meeting(splines_.bsplines->support(term.index),
                               [&](Index germ) { add(function, term, germ, index[germ]); });
      }
    }
    block_.columns = columns_.size();
    return std::move(block_);
  }

 private:
  void add(FunctionId function, const Entry<Rational>& term, Index number, const Box& germ) {
    const WrappedContact& contact = contacts_[number / 2];
    const Vertex& corner = contact.corners.at(number % 2);
    std::vector<Vector> forms(germ.size());
    PerDirection<VectorView> factors;
    for (Direction k = 0; k < germ.size(); ++k) {
      forms[k] = jumps_.taylor_form(k, splines_.bsplines->factors(term.index)[k], corner[k],
                                    germ[k].low == corner[k]);
      std::erase_if(forms[k],
                    [&](const Entry<Rational>& own) { return own.index >= contact.shared[k]; });
      factors.push_back(forms[k]);
    }
    for_each_product(factors, number % 2 == 0 ? term.value : -term.value,
                     [&](const MultiIndex& order, Rational value) {
                       const Index column =
                           columns_.intern(std::array{number / 2, orders_.intern(order)});
                       block_.entries.push_back({function, {column, std::move(value)}});
                     });
    limits::kEntries.enforce(std::ssize(block_.entries));
  }

  const Mesh& mesh_;
  const PatchSplines& splines_;
  std::vector<WrappedContact> contacts_;
  JumpCoordinates jumps_{mesh_.axes, *splines_.bsplines};
  TupleTable orders_;
  TupleTable columns_;
  DefectBlock block_;
};

/// The derivatives that all cells share along the seam are compared as traces, and only what some
/// contacts ask beyond that is looked at one by one.
std::vector<DefectBlock> periodic_blocks(const Atlas& atlas, Index seam,
                                         std::span<const PatchSplines> splines,
                                         std::vector<WrappedContact> contacts, Primes primes) {
  const Seam& own = atlas.seams[seam];
  const Direction k = own.sides[0].normal;
  std::erase_if(contacts, [&](const WrappedContact& contact) { return contact.seam != seam; });
  int least = kAllDerivatives;
  for (const WrappedContact& contact : contacts) {
    least = contact.is_face ? std::min(least, contact.shared[k]) : least;
  }
  std::vector<DefectBlock> blocks(least);
  for (int order = 0; order < least; ++order) {
    blocks[order] = block_of(traces_on(atlas, own, splines, order), own, std::array{0}, primes);
  }
  std::erase_if(contacts, [&](const WrappedContact& contact) {
    return contact.is_face && contact.shared[k] == least;
  });
  if (!contacts.empty()) {
    blocks.push_back(
        ContactDefects(atlas.charts.front().mesh(), splines.front(), std::move(contacts)).run());
  }
  return blocks;
}

Lists<Index> related_columns(const Atlas& atlas, std::span<const std::vector<DefectBlock>> by_seam,
                             std::span<const Index> seam_of) {
  Lists<Index> related;
  const Lists<Index> around = interfaces_around_edges(atlas);
  for (Index edge = 0; edge < around.size(); ++edge) {
    std::vector<Index> seams(around[edge].begin(), around[edge].end());
    sort_unique(seams);
    if (seams.size() > 1 && std::ranges::any_of(seams, [&](Index seam) {
          return by_seam[seam].front().has_dependent_traces;
        })) {
      for (const Index seam : seams) {
        for (const Index& column : std::ranges::equal_range(seam_of, seam)) {
          related.push(static_cast<Index>(&column - seam_of.data()));
        }
      }
      related.close();
    }
  }
  return related;
}

}  // namespace

Vector SeamDefects::of(VectorView combination, Accumulator& sum) const {
  for (const auto& [row, coefficient] : combination) {
    sum.add(rows.rows[row], coefficient);
  }
  return sum.take();
}

SeamDefects seam_defects(const Atlas& atlas, std::span<const PatchSplines> splines, Primes primes,
                         std::optional<SeamKind> only) {
  std::vector<Index> first_row{0};
  for (const PatchSplines& own : splines) {
    first_row.push_back(first_row.back() + own.functions->size());
  }
  const std::vector<WrappedContact> contacts =
      only ? std::vector<WrappedContact>() : wrapped_contacts(atlas);
  std::vector<std::vector<DefectBlock>> by_seam(atlas.seams.size());
  for_each_part(count(by_seam), [&](Index seam) {
    const Seam& own = atlas.seams[seam];
    if (only.value_or(own.kind) != own.kind) {
      return;
    }
    if (own.kind == SeamKind::kPeriodic) {
      by_seam[seam] = periodic_blocks(atlas, seam, splines, contacts, primes);
    } else {
      by_seam[seam].push_back(block_of(traces_on(atlas, own, splines), own, first_row, primes));
    }
  });

  SeamDefects defects;
  for (Index seam = 0; seam < count(by_seam); ++seam) {
    for (DefectBlock& block : by_seam[seam]) {
      for (auto& [row, entry] : block.entries) {
        entry.index += count(defects.seam_of);
      }
      defects.seam_of.insert(defects.seam_of.end(), block.columns, seam);
    }
  }
  const auto summands = Lists<Entry<Rational>>::grouped(first_row.back(), [&](auto put) {
    for (const std::vector<DefectBlock>& blocks : by_seam) {
      for (const DefectBlock& block : blocks) {
        for (const auto& [row, entry] : block.entries) {
          put(row, entry);
        }
      }
    }
  });
  defects.rows.columns = count(defects.seam_of);
  if (!only && atlas.charts.front().mesh().axes.directions() > 2) {
    defects.related = related_columns(atlas, by_seam, defects.seam_of);
  }
  Accumulator sum;
  for (Index row = 0; row < summands.size(); ++row) {
    sum.add(summands[row], 1);
    defects.rows.rows.append(sum.take());
  }
  return defects;
}

}  // namespace splinecert
