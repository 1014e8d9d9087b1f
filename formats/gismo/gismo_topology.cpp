#include "formats/gismo/gismo_topology.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "constructions/solver/solver_space.hpp"
#include "constructions/validation.hpp"
#include "formats/gismo/gismo_numbers.hpp"

namespace splinecert {
namespace {

/// The element itself or the first within it that is a basis; empty if there is none.
pugi::xml_node basis_within(pugi::xml_node member) {
  const auto is_basis = [](pugi::xml_node node) {
    return hierarchical_directions(node) + tensor_directions(node) > 0;
  };
  return is_basis(member) ? member : member.find_node(is_basis);
}

class TopologyReader {
 public:
  TopologyReader(const XmlDocument& document, pugi::xml_node node)
      : document_(document), node_(node) {}

  InputObject read(const std::function<InputObject(pugi::xml_node)>& read_basis,
                   pugi::xml_node matrix, std::set<pugi::xml_node>& used) && {
    const std::vector<pugi::xml_node> bases = read_members();
    used.insert(bases.begin(), bases.end());
    std::vector<InputObject> objects(bases.size());
    for_each_part(count(bases),
                  [&](PatchNumber patch) { objects[patch] = read_basis(bases[patch]); });
    std::vector<Notes> by_patch;
    std::set<bool> truncations;
    for (InputObject& object : objects) {
      if (const auto& own = std::get<HierarchyDescription>(object.description);
          !own.levels.empty()) {
        truncations.insert(own.truncated);
      }
      add_patch(std::move(object.description), document_.where(bases[by_patch.size()]), glued_);
      by_patch.push_back(std::move(object.notes));
    }
    notes_ = concatenated(std::vector{notes_by_patch(by_patch), notes_});
    if (truncations.size() > 1) {
      notes_.emplace_back(
          "Some patches are truncated and some are not, but one construction is used for all. "
          "Check both --construction hb and thb.");
    }
    read_interfaces();
    if (!matrix.empty()) {
      read_matrix(matrix);
    }
    return {.description = std::move(glued_), .notes = std::move(notes_)};
  }

 private:
  std::vector<int> whole_numbers(pugi::xml_node node) {
    std::vector<int> numbers;
    const Location where = document_.where(node);
    std::ranges::transform(numbers_.reals(node), std::back_inserter(numbers),
                           [&](const Rational& own) { return at_least(0, own, where); });
    return numbers;
  }

  std::vector<pugi::xml_node> read_members() {
    const pugi::xml_node list = node_.child("patches");
    const char* tag = is_of_bases() ? "Basis" : "Geometry";
    std::map<int, pugi::xml_node> by_id;
    for (const pugi::xml_node sibling : node_.parent().children(tag)) {
      by_id.try_emplace(sibling.attribute("id").as_int(kNone), sibling);
    }
    std::vector<int> ids = list.empty() ? std::vector<int>() : whole_numbers(list);
    if (std::string_view(list.attribute("type").value()) == "id_range" && ids.size() == 2) {
      const int first = ids[0];
      // One that is too long is cut, and its first unknown id reported.
      ids = all_indices(static_cast<Index>(std::clamp<std::int64_t>(
          std::int64_t{ids[1]} + 1 - first, 0, std::min(count(by_id), INT32_MAX - first) + 1)));
      std::ranges::for_each(ids, [&](int& id) { id += first; });
    } else if (std::string_view(list.attribute("type").value()) != "id_index") {
      ids.clear();
    }
    if (ids.empty()) {
      document_.fail(
          list.empty() ? node_ : list, "this names no patches",
          R"(give <patches type="id_range"> the first and the last id, or type="id_index" all)");
    }
    std::vector<pugi::xml_node> bases;
    for (const int id : ids) {
      const auto member = by_id.find(id);
      if (member == by_id.end()) {
        document_.fail(list, fmt::format("there is no <{}> with the id {}", tag, id),
                       "name only patches that the file holds");
      }
      positions_.try_emplace(id, count(bases));
      if (bases.emplace_back(basis_within(member->second)).empty()) {
        document_.fail(member->second, "this patch has no THB, HB or B-spline basis",
                       "write it as B-splines");
      }
    }
    return bases;
  }

  [[nodiscard]] bool is_of_bases() const { return std::string_view(node_.name()) == "MultiBasis"; }

  /// Of a MultiBasis, G+Smo reads only the first.
  std::vector<pugi::xml_node> children_named(const char* name) {
    std::vector<pugi::xml_node> nodes(node_.children(name).begin(), node_.children(name).end());
    if (is_of_bases() && nodes.size() > 1) {
      nodes.resize(1);
      notes_.push_back(fmt::format(
          "As in G+Smo, only the first <{}> of the MultiBasis was read. Merge them into one.",
          name));
    }
    return nodes;
  }

  /// G+Smo reads patch numbers as ids, but writes positions.
  void settle_numbering(const std::vector<std::pair<pugi::xml_node, std::vector<int>>>& records) {
    std::set<int> named;
    for (const auto& [node, record] : records) {
      named.insert({record[0], record[2]});
    }
    for (const pugi::xml_node node : children_named("boundary")) {
      const std::vector<int> pairs = whole_numbers(node);
      for (Index at = 0; at < count(pairs); at += 2) {
        named.insert(pairs[at]);
      }
    }
    const auto is_id = [&](int number) { return positions_.contains(number); };
    if (std::ranges::all_of(named, is_id)) {
      return;
    }
    if (*named.rbegin() >= count(glued_.patches)) {
      document_.fail(records.empty() ? node_ : records.front().first,
                     fmt::format("there is no patch {}",
                                 *std::ranges::find_if_not(named.rbegin(), named.rend(), is_id)),
                     "name all patches by their ids");
    }
    notes_.emplace_back(
        "The interfaces name patches by their positions, not by their ids, and were read so. G+Smo "
        "writes that, but takes an unknown id for the first patch; let the ids count from 0.");
    positions_.clear();
    std::ranges::for_each(named, [&](int number) { positions_[number] = number; });
  }

  [[nodiscard]] Seam seam_of(pugi::xml_node node, const std::vector<int>& record) const {
    const int directions = (count(record) - 4) / 2;
    const auto side = [&](int at) {
      if (record[at + 1] < 1 || record[at + 1] > 2 * directions) {
        document_.fail(node, fmt::format("patch {} has no side {}", record[at], record[at + 1]),
                       fmt::format("give one from 1 to {}", 2 * directions));
      }
      return PatchSide{positions_.at(record[at]), (record[at + 1] - 1) / 2,
                       record[at + 1] % 2 == 1 ? End::kLow : End::kHigh};
    };
    const PatchSide first = side(0);
    Seam seam = plain_seam(SeamKind::kInterface, first, side(2), directions);
    for (Direction k = 0; k < directions; ++k) {
      if (k != first.normal) {
        seam.along[k] = directions > 2 ? record[4 + k] : seam.along[k];  // An edge has no choice.
        seam.is_reversed[k] = record[4 + directions + k] == 0 ? 1 : 0;
      }
    }
    if (!std::ranges::is_permutation(seam.along, all_indices(directions))) {
      document_.fail(node,
                     fmt::format("the interface '{} {} {} {}' does not map the directions of one "
                                 "side to those of the other",
                                 record[0], record[1], record[2], record[3]),
                     "give each direction of the second patch once");
    }
    return seam;
  }

  void read_interfaces() {
    const Index length = 4 + (2 * directions_of_patch(glued_.patches.front().description));
    std::vector<std::pair<pugi::xml_node, std::vector<int>>> records;
    for (const pugi::xml_node node : children_named("interfaces")) {
      const std::vector<int> all = whole_numbers(node);
      if (count(all) % length != 0) {
        document_.fail(node, fmt::format("these {} numbers are no list of interfaces", all.size()),
                       fmt::format("give {} for each", length));
      }
      for (auto at = all.begin(); at != all.end(); at += length) {
        records.emplace_back(node, std::vector(at, at + length));
      }
    }
    settle_numbering(records);
    std::set<std::vector<int>> seen;
    for (const auto& [node, record] : records) {
      if (seen.insert(record).second) {
        glued_.interfaces.push_back({seam_of(node, record), document_.where(node)});
      }
    }
    note_on_interfaces(glued_, notes_);
  }

  void read_matrix(pugi::xml_node node) {
    constexpr int kFewestDigits = 6;
    constexpr int kGismoDigits = 16;
    const Location where = document_.where(node);
    const std::array sizes{numbers_.integer(node, "rows"), numbers_.integer(node, "cols")};
    limits::kFunctions.enforce(std::max(sizes[0], sizes[1]), where);
    const std::vector<Rational> triples = numbers_.reals(node);
    if (triples.size() % 3 != 0) {
      document_.fail(node, "the entries are no triples",
                     "give a row, a column and a value for each");
    }
    const auto place = [&](Index at, int which) {
      const int number = at_least(0, triples[at + which], where);
      if (number >= sizes.at(which)) {
        document_.fail(node, fmt::format("entry {} lies outside the matrix", at / 3),
                       "count rows and columns from 0");
      }
      return number;
    };
    const auto entries = Lists<Entry<Rational>>::grouped(sizes[1], [&](auto put) {
      for (Index at = 0; at < count(triples); at += 3) {
        put(place(at, 1), {place(at, 0), triples[at + 2]});
      }
    });
    const int digits = numbers_.digits(node);
    MappingDescription& mapping = glued_.mapping.emplace(MappingDescription{
        {.columns = sizes[0]}, digits < kFewestDigits ? kGismoDigits : digits, where});
    Accumulator sum;
    for (FunctionId function = 0; function < entries.size(); ++function) {
      sum.add(entries[function], 1);
      mapping.rows.rows.append(sum.take());
    }
  }

  const XmlDocument& document_;
  pugi::xml_node node_;
  Notes notes_;
  GismoNumbers numbers_{document_, notes_};
  SolverDescription glued_{.patches = {}, .is_multipatch = true};
  std::map<int, PatchNumber> positions_;  ///< By the number that an interface gives a patch.
};

}  // namespace

std::vector<InputObject> glued_objects(
    const XmlDocument& document, const GismoContents& contents,
    const std::function<InputObject(pugi::xml_node)>& read_basis) {
  std::vector<pugi::xml_node> topologies = contents.topologies;
  if (!contents.matrix.empty()) {
    topologies = {*std::ranges::find(contents.topologies, std::string_view("MultiBasis"),
                                     &pugi::xml_node::name)};
  }
  std::set<pugi::xml_node> used;
  std::vector<InputObject> objects(topologies.size());
  std::ranges::transform(topologies, objects.begin(), [&](pugi::xml_node node) {
    return TopologyReader(document, node).read(read_basis, contents.matrix, used);
  });
  Notes notes = contents.notes;
  if (const Index others = count(contents.hierarchical) + count(contents.tensor) - count(used);
      others > 0) {
    notes.push_back(
        fmt::format("The file's bases outside {}, {} in all, were not examined. Leave out --glue "
                    "to check each basis by itself.",
                    contents.matrix.empty() ? "any MultiPatch or MultiBasis"
                                            : "the first MultiBasis, to which the mapping belongs",
                    others));
  }
  return in_file_order(std::move(objects), {}, notes);
}

std::vector<TrimmingLoop> trimming_loops(const XmlDocument& document, pugi::xml_node surface) {
  Notes ignored;
  GismoNumbers numbers(document, ignored);
  std::vector<TrimmingLoop> loops;
  for (const pugi::xml_node loop : surface.child("PlanarDomain").children("CurveLoop")) {
    std::vector<ParameterPoint> corners;
    bool is_straight = true;
    for (const pugi::xml_node curve : loop.children("Geometry")) {
      const pugi::xml_node points = curve.child("coefs");
      is_straight = is_straight && points.attribute("geoDim").as_int() == 2 &&
                    basis_within(curve).child("KnotVector").attribute("degree").as_int() == 1;
      const std::vector<Rational> values =
          is_straight ? numbers.reals(points) : std::vector<Rational>();
      for (Index at = 0; at + 1 < count(values); at += 2) {
        corners.push_back({values[at], values[at + 1]});
      }
    }
    loops.push_back(is_straight && !corners.empty() ? TrimmingLoop(std::move(corners))
                                                    : std::nullopt);
  }
  return loops;
}

}  // namespace splinecert
