#include "formats/gotools.hpp"

#include <fmt/core.h>

#include <map>

#include "exact/decimal.hpp"
#include "formats/lr_patch.hpp"
#include "formats/validation.hpp"

namespace splinecert {
namespace {

constexpr int kGotoolsDigits = 15;

class LrReader {
 public:
  LrReader(Scanner& scanner, int directions)
      : scanner_(scanner), patch_(directions, kGotoolsDigits) {}

  InputObject read(ReadOptions options) && {
    const Location start = scanner_.location();
    // The layout of 2012 begins with the tolerance, without the flag before it.
    const bool has_flag = scanner_.peek_word() == "0" || scanner_.peek_word() == "1";
    if (has_flag) {
      scanner_.word("the rational flag");
    }
    skip_number("the knot tolerance");
    for (Direction k = 0; k < patch_.directions(); ++k) {
      read_distinct_knots(k);
    }
    for (Direction k = 0; k < patch_.directions(); ++k) {
      read_planes(k);
    }
    scanner_.enter("functions");
    const Index functions = scanner_.item_count("the number of functions");
    const std::optional<Index> old_dimension = has_flag ? std::nullopt : dimension_in_old_layout();
    for (Index i = 0; i < functions; ++i) {
      scanner_.enter("function", i, functions);
      read_function(old_dimension);
    }
    return std::move(patch_).finish(options, start);
  }

 private:
  void skip_number(std::string_view what) {
    if (!significant_digits(scanner_.peek_word())) {
      scanner_.fail_expecting(what);
    }
    scanner_.word(what);
  }

  void read_distinct_knots(Direction k) {
    scanner_.enter("knots");
    const Index size = scanner_.item_count("the number of knots");
    const Location where = scanner_.location();
    std::vector<Index>& knots = knots_.emplace_back();
    RealKnots values;
    for (Index i = 0; i < size; ++i) {
      const std::string_view spelling = scanner_.peek_word();
      knots.push_back(patch_.read_knot(scanner_, k));
      values.push_back(parse_rational(spelling));
      patch_.keep_apart(k, {knots[std::max(i - 1, 0)], knots[i]});
    }
    require_knot_vector(values, 0, where);
  }

  Index read_position(Direction k, Index least = 0) {
    return static_cast<Index>(scanner_.integer("a knot's index", least, count(knots_[k]) - 1));
  }

  void add_piece(Box positions, int multiplicity, const Location& where) {
    if (multiplicity > 0 && codimension(positions) == 1) {
      for (Direction k = 0; k < positions.size(); ++k) {
        positions[k] = {knots_[k][positions[k].low], knots_[k][positions[k].high]};
      }
      patch_.add_rectangle(positions, multiplicity, where);
    }
  }

  void read_planes(Direction k) {
    const Index planes = count(knots_[k]);
    scanner_.enter("mesh");
    scanner_.integer("the number of mesh lines, one for each knot,", planes, planes);
    for (Index plane = 0; plane < planes; ++plane) {
      scanner_.enter("mesh line", plane, planes);
      const Box box(patch_.directions(), {plane, plane});
      const Index pieces = scanner_.item_count("the number of pieces");
      if (patch_.directions() == 2) {
        read_line(box, 1 - k, pieces);
      } else {
        read_rectangles(box, {(k + 1) % 3, (k + 2) % 3}, pieces);
      }
    }
  }

  /// Each piece runs up to the start of the next.
  void read_line(Box box, Direction along, Index pieces) {
    box[along] = {kNone, kNone};
    int multiplicity = 0;
    Location where;
    for (Index i = 0; i <= pieces; ++i) {
      Location next = scanner_.location();
      box[along] = {box[along].high, i < pieces ? read_position(along, box[along].high + 1)
                                                : count(knots_[along]) - 1};
      add_piece(box, multiplicity, std::exchange(where, std::move(next)));
      multiplicity = i < pieces ? static_cast<int>(scanner_.integer("a multiplicity")) : 0;
    }
  }

  void read_rectangles(Box box, std::array<Direction, 2> along, Index pieces) {
    for (Index i = 0; i < pieces; ++i) {
      const Location where = scanner_.location();
      for (const Direction k : along) {
        box[k].low = read_position(k);
      }
      for (const Direction k : along) {
        box[k].high = read_position(k, box[k].low);
      }
      add_piece(box, static_cast<int>(scanner_.integer("a multiplicity")), where);
    }
  }

  /// In 2012 a function began with one line of its coefficients and its scaling, and no count.
  [[nodiscard]] std::optional<Index> dimension_in_old_layout() const {
    Index numbers = 0;
    for (Scanner ahead = scanner_;
         !ahead.peek_word().empty() && ahead.location().line == scanner_.location().line;
         ++numbers) {
      ahead.word("a number");
    }
    Scanner ahead = scanner_;
    const auto next_is = [&](std::string_view among) {
      return ahead.peek_word().size() == 1 && among.find(ahead.word("")) != std::string_view::npos;
    };
    // Today's `dim rat` looks like one coefficient and its scaling, except that no scaling is 0.
    return numbers == 2 && next_is("123456789") && next_is("0") ? std::nullopt
                                                                : std::optional(numbers - 1);
  }

  void read_function(std::optional<Index> old_dimension) {
    const Scanner start = scanner_;
    const Index dimension = old_dimension ? *old_dimension : scanner_.item_count("the dimension");
    if (!old_dimension) {
      scanner_.integer("the rational flag", 0, 1);
    }
    for (Index i = 0; i < dimension; ++i) {
      patch_.skip_coefficient(scanner_);
    }
    Rational scaling = patch_.read_weight(scanner_);
    if (!old_dimension) {
      patch_.skip_coefficient(scanner_);
    }
    MultiIndex factors;
    for (Direction k = 0; k < patch_.directions(); ++k) {
      local_.resize(
          scanner_.integer("the number of local knots", 2, limits::kDegree.current() + 2));
      std::ranges::generate(local_, [&] { return knots_[k][read_position(k)]; });
      factors.push_back(patch_.add_factor(k, local_, start));
    }
    patch_.add_function(factors, std::move(scaling));
  }

  Scanner& scanner_;
  LrPatch patch_;
  std::vector<std::vector<Index>> knots_;  ///< For each direction, the patch's numbers for them.
  std::vector<Index> local_;
};

InputObject read_tensor_spline(Scanner& scanner, int directions, ReadOptions options) {
  scanner.enter("tensor-product spline");
  HierarchyDescription basis{.degree = {}, .knots = {}, .where = scanner.location()};
  std::vector<std::string> notes;
  std::int64_t numbers = scanner.item_count("the dimension");
  numbers += scanner.integer("the rational flag", 0, 1);
  for (Direction k = 0; k < directions; ++k) {
    const Index functions = scanner.item_count("the number of functions");
    const auto order =
        static_cast<Index>(scanner.integer("an order", 1, limits::kDegree.current() + 1));
    const Location where = scanner.location();
    RealKnots& knots = basis.knots.emplace_back();
    while (count(knots) < functions + order) {
      const Location place = scanner.location();
      knots.push_back(parse_rational(scanner.word("a knot"), place));
    }
    require_knot_vector(knots, order - 1, where);
    if (options.snap) {
      snap(knots, kGotoolsDigits, k, notes);
    }
    basis.degree.push_back(order - 1);
    numbers = saturating_product(numbers, functions);
  }
  require_supported(basis.degree, basis.where);
  for (; numbers > 0; --numbers) {
    scanner.word("a coefficient");
  }
  return {.description = std::move(basis), .notes = std::move(notes)};
}

}  // namespace

std::vector<InputObject> read_gotools(std::string_view text, ReadOptions options) {
  const std::map<std::int64_t, int> lr_classes{{293, 2}, {793, 3}};
  const std::map<std::int64_t, int> tensor_classes{{100, 1}, {200, 2}, {700, 3}};
  Scanner scanner(text,
                  "see that the .g2 file is whole, and that each count matches what follows it");
  std::vector<InputObject> lr;
  std::vector<InputObject> tensor;
  while (!scanner.at_end()) {
    scanner.enter("header");
    const Location where = scanner.location();
    const std::int64_t type = scanner.integer("a class");
    if (!lr_classes.contains(type) && !tensor_classes.contains(type)) {
      throw InputError(
          {.where = where,
           .cause = fmt::format("an object of class {} can be neither read nor skipped", type),
           .remedy = "keep only LR splines (293, 793) and B-splines (100, 200, 700) in the file"});
    }
    scanner.integer("the major version", 1, 1);
    scanner.integer("the minor version");
    for (Index left = scanner.item_count("the number of colour values"); left > 0; --left) {
      scanner.integer("a colour value");
    }
    if (lr_classes.contains(type)) {
      lr.push_back(LrReader(scanner, lr_classes.at(type)).read(options));
    } else {
      tensor.push_back(read_tensor_spline(scanner, tensor_classes.at(type), options));
    }
  }
  return lr.empty() ? tensor : lr;
}

}  // namespace splinecert
