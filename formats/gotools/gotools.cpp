#include "formats/gotools/gotools.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "formats/gotools/gotools_splines.hpp"
#include "formats/solver_flags.hpp"

namespace splinecert {
namespace {

using ClassId = std::int64_t;

constexpr ClassId kSplineCurve = 100;
constexpr ClassId kCurveOnSurface = 110;
constexpr ClassId kTrimmedSurface = 210;
constexpr ClassId kPointCloud = 400;
constexpr ClassId kLineCloud = 410;
constexpr ClassId kPointGrid = 510;

/// A class, the version 1 0, and no colour or one.
bool is_header(std::string_view line) {
  std::vector<std::string_view> words;
  for (Scanner scanner(line, ""); !scanner.peek_word().empty() && words.size() < 9;) {
    words.push_back(scanner.word(""));
  }
  return words.size() >= 4 && words[0].size() == 3 && words[0] >= "100" &&
         words[0].find_first_not_of("0123456789") == std::string_view::npos && words[1] == "1" &&
         words[2] == "0" && words[3] == std::to_string(words.size() - 4) && words.size() % 4 == 0;
}

class G2Reader {
 public:
  G2Reader(std::string_view text, ReadOptions options)
      : scanner_(text,
                 "see that the .g2 file is whole, and that each count matches what follows it"),
        options_(options) {}

  std::vector<InputObject> read() && {
    const Location start = scanner_.location();
    while (!scanner_.at_end()) {
      read_object(read_header());
    }
    if (lr_.empty() && tensor_.empty()) {
      throw InputError(
          {.where = start,
           .cause = fmt::format("the file holds no spline, but only objects of class {}",
                                fmt::join(passed_over_, ", ")),
           .remedy = "give LR splines (293, 793) or B-splines (100, 200, 700)"});
    }
    Notes notes;
    if (!passed_over_.empty()) {
      notes.push_back(fmt::format(
          "Objects of GoTools' class {} are no splines to check, and were passed over. To have a "
          "curve or surface among them checked, write it as a spline.",
          fmt::join(passed_over_, ", ")));
    }
    return in_file_order(std::move(lr_), std::move(tensor_), notes);
  }

 private:
  ClassId read_header() {
    scanner_.enter("header");
    class_offset_ = scanner_.offset();
    const ClassId type = scanner_.integer("a class", 100, 999);
    scanner_.integer("the major version", 1, 1);
    scanner_.integer("the minor version");
    for (Index left = scanner_.item_count("the number of colour values"); left > 0; --left) {
      scanner_.integer("a colour value");
    }
    return type;
  }

  /// Nothing if the class is no spline.
  InputObject* read_spline(ClassId type) {
    const std::map<ClassId, int> lr_classes{{293, 2}, {793, 3}};
    const std::map<ClassId, int> tensor_classes{{kSplineCurve, 1}, {200, 2}, {700, 3}};
    if (lr_classes.contains(type)) {
      return &lr_.emplace_back(read_gotools_lr(scanner_, lr_classes.at(type), options_));
    }
    if (tensor_classes.contains(type)) {
      return &tensor_.emplace_back(
          read_gotools_tensor(scanner_, tensor_classes.at(type), options_));
    }
    return nullptr;
  }

  void read_object(ClassId type) {
    const bool is_trimmed = type == kTrimmedSurface;
    if (is_trimmed) {
      scanner_.enter("trimmed surface");
      class_offset_ = scanner_.offset();
      type = scanner_.integer("the class of its surface", 100, 999);
    }
    const std::size_t body = scanner_.offset();
    InputObject* spline = read_spline(type);
    if (spline == nullptr) {
      passed_over_.insert(type);
    } else {
      auto* list = std::get_if<ListDescription>(&spline->description);
      Provenance& source = list != nullptr
                               ? list->stored.source
                               : std::get<HierarchyDescription>(spline->description).stored.source;
      source = {class_offset_,     body,
                scanner_.offset(), false,
                source.tolerance,  is_trimmed ? "trimming curves" : ""};
    }
    loops_.clear();
    const bool is_at_end =
        spline != nullptr ? !is_trimmed || read_loops() : !is_trimmed && skip_body(type);
    if (spline != nullptr && is_trimmed) {
      trim_by_curves(options_, [&] { return loops_; }, *spline);
    }
    // An object states no length, but the next one begins on a line of its own.
    while (!is_at_end && !scanner_.at_end() && !is_header(scanner_.peek_line())) {
      scanner_.skip(scanner_.peek_line());
    }
  }

  // These return false where they meet a class whose layout is not known.

  bool read_loops() {
    scanner_.enter("trimming loops");
    loops_.resize(scanner_.item_count("the number of loops"));
    for (TrimmingLoop& loop : loops_) {
      TrimmingLoop corners(std::in_place);
      Index curves = scanner_.item_count("the number of curves");
      scanner_.word("a tolerance");
      for (; curves > 0; --curves) {
        if (!read_curve_on_surface(corners)) {
          return false;
        }
      }
      loop = corners && corners->empty() ? std::nullopt : std::move(corners);
    }
    return true;
  }

  /// Adds its parameter curve to the loop.
  bool read_curve_on_surface(TrimmingLoop& loop) {
    scanner_.integer("the preferred form", 0, 1);
    const std::array types{scanner_.integer("the class of the parameter curve"),
                           scanner_.integer("the class of the space curve")};
    // Old files have 1 for a spline curve, and all have 0 for none.
    const auto is_spline = [](ClassId type) { return type == 1 || type == kSplineCurve; };
    if (!is_spline(types[0]) || options_.trim != kTrimByCurves) {
      loop.reset();
    }
    TrimmingLoop unused;
    return std::ranges::all_of(types, [&](const ClassId& type) {
      if (is_spline(type)) {
        read_gotools_curve(scanner_, &type == types.data() ? loop : unused);
      }
      return type == 0 || is_spline(type);
    });
  }

  bool skip_body(ClassId type) {
    scanner_.enter("an object that is no spline");
    if (type == kCurveOnSurface) {
      TrimmingLoop unused;
      return read_curve_on_surface(unused);
    }
    if (type != kPointCloud && type != kLineCloud && type != kPointGrid) {
      return false;
    }
    std::int64_t numbers = type == kLineCloud ? 6 : 3;
    if (type == kPointGrid) {
      numbers = scanner_.item_count("the dimension");
      numbers *= scanner_.item_count("the number of points");
    }
    for (numbers = saturating_product(numbers, scanner_.item_count("the number of points"));
         numbers > 0; --numbers) {
      scanner_.word("a coordinate");
    }
    return true;
  }

  Scanner scanner_;
  ReadOptions options_;
  std::vector<InputObject> lr_;
  std::vector<InputObject> tensor_;
  std::vector<TrimmingLoop> loops_;  ///< Of the object that is being read.
  std::set<ClassId> passed_over_;
  std::size_t class_offset_ = 0;
};

}  // namespace

std::vector<InputObject> read_gotools(std::string_view text, ReadOptions options) {
  return G2Reader(text, options).read();
}

}  // namespace splinecert
