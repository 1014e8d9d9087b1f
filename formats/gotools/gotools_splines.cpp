#include "formats/gotools/gotools_splines.hpp"

#include "constructions/validation.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/knot_notes.hpp"
#include "formats/lrsplines/lr_patch.hpp"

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
    patch_.stored().source.tolerance = scanner_.peek_word();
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
      read_function(old_dimension, options.keeps_geometry);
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
    KnotValues values;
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
    if (multiplicity > 0) {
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

  void read_function(std::optional<Index> old_dimension, bool keeps_geometry) {
    const Scanner start = scanner_;
    const Index dimension = old_dimension ? *old_dimension : scanner_.item_count("the dimension");
    const bool is_rational = !old_dimension && scanner_.integer("the rational flag", 0, 1) == 1;
    std::optional<ControlPoints>& points = patch_.stored().geometry;
    if (keeps_geometry && !points) {
      points = {.dimension = dimension};
    }
    if (points && points->dimension != dimension) {
      points = {.dimension = dimension, .are_numbers = false};
    }
    for (Index i = 0; i < dimension; ++i) {
      keep_coordinate(scanner_.peek_word(), {}, patch_.stored());
      LrPatch::skip_coefficient(scanner_);
    }
    Rational scaling = patch_.read_weight(scanner_);
    if (is_rational) {
      if (points && significant_digits(scanner_.peek_word())) {
        weigh_last_point(parse_rational(scanner_.peek_word()), patch_.stored());
      }
      patch_.read_nurbs_weight(scanner_, false);
    } else if (!old_dimension) {
      LrPatch::skip_coefficient(scanner_);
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

KnotValues read_tensor_knots(Scanner& scanner, Index size, Direction k, ReadOptions options,
                             Notes& notes) {
  const Location where = scanner.location();
  KnotValues knots;
  std::vector<KnotPair> distinct;
  for (Index i = 0; i < size; ++i) {
    const Location place = scanner.location();
    knots.push_back(parse_rational(scanner.word("a knot"), place));
    distinct.emplace_back(std::max(i - 1, 0), i);
  }
  require_knot_vector(knots, size, where);
  merge_spellings(knots, distinct, k, notes);
  if (options.snap) {
    snap(knots, kGotoolsDigits, k, notes);
  }
  return knots;
}

}  // namespace

InputObject read_gotools_lr(Scanner& scanner, int directions, ReadOptions options) {
  return LrReader(scanner, directions).read(options);
}

InputObject read_gotools_tensor(Scanner& scanner, int directions, ReadOptions options) {
  scanner.enter("tensor-product spline");
  HierarchyDescription basis{.degree = {}, .knots = {}, .where = scanner.location()};
  Notes notes;
  const Index dimension = scanner.item_count("the dimension");
  const bool is_rational = scanner.integer("the rational flag", 0, 1) == 1;
  std::int64_t points = 1;
  for (Direction k = 0; k < directions; ++k) {
    const Index functions = scanner.item_count("the number of functions");
    const auto order =
        static_cast<Index>(scanner.integer("an order", 1, limits::kDegree.current() + 1));
    basis.knots.push_back(read_tensor_knots(scanner, functions + order, k, options, notes));
    basis.degree.push_back(order - 1);
    points = saturating_product(points, functions);
  }
  require_supported(basis.degree, basis.where);
  set_aside_zero_functions(basis, notes);
  if (options.keeps_geometry) {
    basis.stored.geometry = {.dimension = dimension};
  }
  Nurbs nurbs;
  for (; points > 0 && (dimension > 0 || is_rational); --points) {
    for (Index i = 0; i < dimension; ++i) {
      keep_coordinate(scanner.word("a coefficient"), options, basis.stored);
    }
    const Location place = is_rational ? scanner.location() : Location();
    if (const std::string_view weight = is_rational ? scanner.word("a weight") : "";
        significant_digits(weight)) {
      nurbs.weights.push_back(parse_rational(weight, place));
    }
  }
  if (is_rational) {
    basis.stored.nurbs = std::move(nurbs);
  }
  return {.description = std::move(basis), .notes = std::move(notes)};
}

void read_gotools_curve(Scanner& scanner, TrimmingLoop& loop) {
  const Index dimension = scanner.item_count("the dimension");
  const bool is_rational = scanner.integer("the rational flag", 0, 1) == 1;
  const std::int64_t functions = scanner.item_count("the number of functions");
  const std::int64_t order = scanner.item_count("an order");
  if (order != 2 || dimension != 2) {
    loop.reset();
  }
  for (std::int64_t left =
           order + functions + (loop ? 0 : functions * (dimension + std::int64_t{is_rational}));
       left > 0; --left) {
    scanner.word("a knot or a coefficient");
  }
  const auto number = [&] {
    const Location where = scanner.location();
    return parse_rational(scanner.word("a coefficient"), where);
  };
  for (std::int64_t left = functions; loop && left > 0; --left) {
    const Location where = scanner.location();
    const std::array corner{number(), number(), is_rational ? number() : 1};
    if (corner[2].sign() <= 0) {
      throw InputError({where, "this point of a trimming curve has a weight that is not positive",
                        "give it a positive one"});
    }
    loop->push_back({corner[0] / corner[2], corner[1] / corner[2]});
  }
}

}  // namespace splinecert
