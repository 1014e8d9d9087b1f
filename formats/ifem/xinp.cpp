#include "formats/ifem/xinp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "constructions/solver/solver_space.hpp"
#include "formats/gismo/xml_document.hpp"
#include "formats/gotools/gotools.hpp"
#include "formats/lrsplines/lrsplines.hpp"
#include "formats/solver_flags.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr const char* kTakeTheResult =
    "run the solver, and check its HDF5 result, which holds the basis that is in use";

std::string stripped(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  return std::string(text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start));
}

bool is_switched_on(pugi::xml_attribute attribute) {
  const std::string word = lower_case(stripped(attribute.value()));
  return word == "true" || word == "on" || word == "yes" || word == "1";
}

void refuse_refinement(const XmlDocument& document, pugi::xml_node node) {
  if (const std::string name = lower_case(node.name()); name == "refine" || name == "raiseorder") {
    document.fail(node,
                  "this changes the patches after they are read, so the file does not hold the "
                  "solver's basis",
                  kTakeTheResult);
  }
}

/// IFEM stores the control points of NURBS times their weights.
void divide_by_weights(StoredByFunction& stored) {
  const std::size_t points = stored.nurbs ? stored.nurbs->weights.size() : 0;
  if (stored.nurbs && points > 0 && stored.coordinates.size() % points == 0) {
    for (std::size_t at = 0; at < stored.coordinates.size(); ++at) {
      stored.coordinates[at] /=
          stored.nurbs->weights[at / (stored.coordinates.size() / points)].approximation();
    }
  }
}

/// The different knots of a patch in one direction, scaled to run from 0 to 1, or from 1 to 0.
KnotValues scaled_knots(const Description& patch, Direction k, bool is_reversed) {
  const auto* list = std::get_if<ListDescription>(&patch);
  KnotValues knots =
      list != nullptr ? list->values[k] : std::get<HierarchyDescription>(patch).knots[k];
  sort_unique(knots);
  if (is_reversed) {
    std::ranges::reverse(knots);
  }
  const Rational start = knots.front();
  const Rational width = knots.size() > 1 ? knots.back() - start : 1;
  std::ranges::for_each(knots, [&](Rational& knot) { knot = (knot - start) / width; });
  return knots;
}

/// Whether a knot misses one on the other side of an interface by a thousandth of a span, or less.
bool has_knots_that_nearly_meet(const SolverDescription& glued) {
  const auto nearly_meet = [&](const Seam& seam, Direction k) {
    const KnotValues own = scaled_knots(glued.patches[seam.sides[0].patch].description, k, false);
    const KnotValues others = scaled_knots(glued.patches[seam.sides[1].patch].description,
                                           seam.along[k], seam.is_reversed[k] != 0);
    return std::ranges::any_of(own, [&](const Rational& knot) {
      const auto above = std::ranges::lower_bound(others, knot);
      if (above == others.begin() || above == others.end()) {
        return false;
      }
      const Rational& nearest = *above - knot < knot - above[-1] ? *above : above[-1];
      return 1000 * abs(nearest - knot) < std::min(*above - above[-1], Rational(1) / 100) &&
             !std::ranges::binary_search(own, nearest);
    });
  };
  return std::ranges::any_of(glued.interfaces, [&](const InterfaceDescription& interface) {
    return std::ranges::any_of(all_indices(interface.seam.along.size()), [&](Direction k) {
      return k != interface.seam.sides[0].normal && nearly_meet(interface.seam, k);
    });
  });
}

class XinpReader {
 public:
  explicit XinpReader(ReadOptions options)
      : options_{.snap = options.snap,
                 .is_from_ifem = true,
                 .glue = true,
                 .path = options.path,
                 .keeps_geometry = options.keeps_geometry} {}

  InputObject read(std::string_view text) && {
    const XmlDocument document(text);
    const pugi::xml_node root = document.root().find_child(
        [](pugi::xml_node own) { return own.type() == pugi::node_element; });
    visit(document, root, "", 0);
    if (glued_.patches.empty()) {
      document.fail(root, "this input names no patches, so the solver generates them",
                    kTakeTheResult);
    }
    note_on_interfaces(glued_, notes_);
    notes_.emplace_back("Patches and directions count from 0 here, where IFEM counts from 1.");
    return {.description = std::move(glued_),
            .notes = concatenated(std::vector{notes_by_patch(by_patch_), notes_})};
  }

 private:
  void visit(const XmlDocument& document, pugi::xml_node node, std::string_view parent, int depth) {
    limits::kNesting.enforce(depth, document.where(node));
    const std::string name = lower_case(node.name());
    if (name == "include") {
      with_named_file(document, node, [&](const std::string& text) {
        const XmlDocument included(text);
        std::ranges::for_each(included.root().children(),
                              [&](pugi::xml_node own) { visit(included, own, parent, depth + 1); });
      });
    } else if (name == "simulation" || name == "geometry" ||
               (name == "topology" && parent == "geometry")) {
      offset_ = node.attribute("offset").as_int();
      // Before the patches are looked for, since finding them would not help.
      for (const pugi::xml_node own :
           name == "geometry" ? node.children() : pugi::xml_node().children()) {
        refuse_refinement(document, own);
      }
      std::ranges::for_each(node.children(),
                            [&](pugi::xml_node own) { visit(document, own, name, depth + 1); });
    } else if (name == "connection" && parent == "topology") {
      read_connection(document, node);
    } else if (parent == "geometry") {
      read_in_geometry(document, node, name);
    } else if (name == "boundaryconditions" && !node.child("dirichlet").empty()) {
      push_if_new<std::string>(notes_,
                               "The file's Dirichlet conditions were not applied. Name the clamped "
                               "sides with --vanish.");
    } else if (name == "adaptive") {
      push_if_new<std::string>(notes_,
                               "These are the patches before any adaptive step. Check the HDF5 "
                               "result for the later ones.");
    }
  }

  void read_in_geometry(const XmlDocument& document, pugi::xml_node node, const std::string& name) {
    refuse_refinement(document, node);
    if (name == "patchfile") {
      with_named_file(document, node, [&](const std::string& text) { add_patches(text); });
    } else if (name == "patch" || name == "patches") {
      std::string text = node.text().get();
      std::ranges::replace_if(text, [](char c) { return c == '\\' || c == '|'; }, '\n');
      with_place(document, node, "the patch that it holds", [&] { add_patches(text); });
    } else if (name == "periodic") {
      read_periodic(document, node);
    }
  }

  /// An error in another text is reported at the element that leads to it.
  static void with_place(const XmlDocument& document, pugi::xml_node node, const std::string& name,
                         const Task& read) {
    try {
      read();
    } catch (const InputError& error) {
      const auto& [where, cause, remedy] = error.diagnostic();
      document.fail(node,
                    fmt::format("in {}{}: {}", name,
                                where.line > 0 ? fmt::format(", line {}", where.line) : "", cause),
                    remedy);
    }
  }

  void with_named_file(const XmlDocument& document, pugi::xml_node node,
                       const std::function<void(const std::string&)>& read) {
    constexpr int kMostFiles = 100'000;  // Files that include each other several times never end.
    const std::string name = stripped(node.text().get());
    std::error_code unknown;
    std::filesystem::path path = std::filesystem::path(options_.path).parent_path() / name;
    path =
        std::filesystem::is_regular_file(path, unknown) ? path : std::filesystem::path(".") / name;
    if (!std::filesystem::is_regular_file(path, unknown)) {
      document.fail(node, fmt::format("the file '{}' is not there", name),
                    "put it beside this one, or run from the folder in which the solver runs");
    }
    if (std::ranges::count(open_, path) > 0 || ++files_ > kMostFiles) {
      document.fail(node, fmt::format("the file '{}' is included without end", name),
                    "let no file include itself");
    }
    open_.push_back(path);
    with_place(document, node, name, [&] { read(decode_text(read_bytes(path))); });
    open_.pop_back();
  }

  void add_patches(std::string_view text) {
    for (InputObject& object :
         is_lrsplines(text) ? read_lrsplines(text, options_) : read_gotools(text, options_)) {
      auto* list = std::get_if<ListDescription>(&object.description);
      divide_by_weights(list != nullptr
                            ? list->stored
                            : std::get<HierarchyDescription>(object.description).stored);
      add_patch(std::move(object.description), {}, glued_);
      by_patch_.push_back(std::move(object.notes));
    }
  }

  /// The first of the attributes that is there, which counts from 1, less 1.
  static int number_from_one(const XmlDocument& document, pugi::xml_node node,
                             std::initializer_list<const char*> names, Index most, const char* what,
                             int offset = 0) {
    const auto* name =
        std::ranges::find_if(names, [&](const char* own) { return !node.attribute(own).empty(); });
    if (name == names.end()) {
      document.fail(node, fmt::format("the attribute '{}' is missing", *names.begin()),
                    fmt::format("give it the number of a {}", what));
    }
    const std::int64_t number = std::int64_t{node.attribute(*name).as_int()} + offset;
    if (number < 1 || number > most) {
      document.fail(
          node,
          fmt::format("{}=\"{:.40}\" names no {}", *name, node.attribute(*name).value(), what),
          most > 0 ? fmt::format("give one from 1 to {}", most)
                   : "name the <patchfile> before this");
    }
    return static_cast<int>(number) - 1;
  }

  void read_connection(const XmlDocument& document, pugi::xml_node node) {
    const PatchNumber master =
        number_from_one(document, node, {"master"}, count(glued_.patches), "patch", offset_);
    const PatchNumber slave =
        number_from_one(document, node, {"slave"}, count(glued_.patches), "patch", offset_);
    const int directions = directions_of_patch(glued_.patches.front().description);
    const std::string_view bases = node.attribute("basis").as_string("0");
    if (node.attribute("dim").as_int(directions - 1) < directions - 1) {
      push_if_new<std::string>(
          notes_,
          "Connections of mere edges or vertices serve parallel runs, and were passed over.");
      return;
    }
    if (node.attribute("basis").as_int() != 0 && bases.find('1') == std::string_view::npos) {
      push_if_new<std::string>(notes_,
                               "Connections for other bases than the first were passed over. Check "
                               "those bases in the HDF5 result.");
      return;
    }
    const auto side = [&](PatchNumber patch, std::initializer_list<const char*> names) {
      const int number = number_from_one(document, node, names, 2 * directions, "side");
      return PatchSide{patch, number / 2, number % 2 == 0 ? End::kLow : End::kHigh};
    };
    const PatchSide first = side(master, {"midx", "medge", "mface", "mvert"});
    Seam seam = plain_seam(SeamKind::kInterface, first,
                           side(slave, {"sidx", "sedge", "sface", "svert"}), directions);
    const int orient =
        node.attribute("orient").as_int(is_switched_on(node.attribute("reverse")) ? 1 : 0);
    std::vector<Direction> along = all_indices(directions);
    std::erase(along, first.normal);
    if (directions == 2) {
      seam.is_reversed[along[0]] = orient != 0 ? 1 : 0;
    } else if (directions == 3) {
      if (orient < 0 || orient > 7) {
        document.fail(node, fmt::format("{} is no orientation", orient), "give one from 0 to 7");
      }
      // The swap comes first, so the two reversals belong to the slave's directions.
      if (orient / 4 == 1) {
        std::swap(seam.along[along[0]], seam.along[along[1]]);
        std::swap(along[0], along[1]);
      }
      seam.is_reversed[along[0]] = orient / 2 % 2;
      seam.is_reversed[along[1]] = orient % 2;
    }
    glued_.interfaces.push_back(
        {seam, document.where(node), !is_switched_on(node.attribute("periodic"))});
  }

  void read_periodic(const XmlDocument& document, pugi::xml_node node) {
    const PatchNumber patch =
        number_from_one(document, node, {"patch"}, count(glued_.patches), "patch");
    const Description& own = glued_.patches[patch].description;
    if (std::holds_alternative<ListDescription>(own)) {
      push_if_new<std::string>(notes_,
                               "As in IFEM, <periodic> has no effect on an LR patch. Cut it in "
                               "two, and join both ends with connections.");
      return;
    }
    const Direction k =
        node.attribute("dir").empty()
            ? 0
            : number_from_one(document, node, {"dir"}, directions_of_patch(own), "direction");
    glued_.interfaces.push_back({plain_seam(SeamKind::kInterface, {patch, k, End::kLow},
                                            {patch, k, End::kHigh}, directions_of_patch(own)),
                                 document.where(node), false});
  }

  ReadOptions options_;
  SolverDescription glued_{.patches = {}, .is_multipatch = true};
  std::vector<Notes> by_patch_;
  Notes notes_;
  int offset_ = 0;  ///< Of the patch numbers in the topology that is being read.
  std::vector<std::filesystem::path> open_;
  int files_ = 0;
};

}  // namespace

bool is_xinp(std::string_view text) {
  for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<')) {
    text.remove_prefix(at + 1);
    if (text.starts_with("!--")) {
      text.remove_prefix(std::min(text.find("-->"), text.size()));
    } else if (!text.starts_with('?') && !text.starts_with('!')) {
      const std::string_view name = text.substr(0, text.find_first_of(" \t\r\n/>"));
      return name == "simulation" || name == "geometry";
    }
  }
  return false;
}

std::vector<InputObject> read_xinp(std::string_view text, ReadOptions options) {
  std::vector<InputObject> objects;
  objects.push_back(XinpReader(options).read(text));
  if (!options.snap &&
      has_knots_that_nearly_meet(std::get<SolverDescription>(objects[0].description))) {
    options.snap = true;
    objects[0] = XinpReader(options).read(text);
    objects[0].notes.emplace_back(
        "Knots on the two sides of a connection differ by rounding. IFEM takes no notice of that, "
        "so all knots were read as with --snap.");
  }
  return objects;
}

}  // namespace splinecert
