#include "formats/lrsplines/lrsplines.hpp"

#include "exact/numbers/decimal.hpp"
#include "formats/lrsplines/lr_patch.hpp"

namespace splinecert {
namespace {

constexpr int kLrsplinesDigits = 16;

struct Header {
  Degree degree;
  Index functions = 0;
  Index rectangles = 0;
  Index cells = 0;
  Index coefficients = 0;
  bool is_homogeneous = false;  ///< The last coefficient is a NURBS weight.
};

/// A volume has an eighth number, where a surface goes on with `0:` or a mesh line.
bool is_volume(Scanner ahead) {
  for (int i = 0; i < 7; ++i) {
    ahead.integer("a whole number");
  }
  if (ahead.peek_word().empty()) {
    return false;
  }
  ahead.word("a number");
  return !ahead.accept(':') && !ahead.accept('x');
}

Header read_header(Scanner& scanner) {
  Header header;
  for (int left = is_volume(scanner) ? 3 : 2; left > 0; --left) {
    const Location where = scanner.location();
    header.degree.push_back(static_cast<int>(scanner.integer("an order", 1)) - 1);
    limits::kDegree.enforce(header.degree.end()[-1], where);
  }
  header.functions = scanner.item_count("the number of functions");
  header.rectangles = scanner.item_count("the number of mesh lines");
  header.cells = scanner.item_count("the number of elements");
  header.coefficients = scanner.item_count("the dimension");
  scanner.integer("the rational flag", 0, 1);
  return header;
}

/// Few local knot vectors differ, so each spelling of one is read once.
using KnownFactors = std::vector<std::unordered_map<std::string_view, FactorId>>;

void read_function(Scanner& scanner, const Header& header, const ReadOptions& options,
                   LrPatch& patch, KnownFactors& known) {
  const Scanner start = scanner;
  scanner.integer("a function's number", -1);
  scanner.expect(':');
  MultiIndex factors;
  for (Direction k = 0; k < patch.directions(); ++k) {
    if (k > 0) {
      scanner.expect('x');
    }
    const std::string_view spelling = scanner.peek_through(']');
    if (const auto found = known[k].find(spelling); found != known[k].end()) {
      scanner.skip(spelling);
      factors.push_back(found->second);
      continue;
    }
    scanner.expect('[');
    std::vector<Index> knots(header.degree[k] + 2);
    std::ranges::generate(knots, [&] { return patch.read_knot(scanner, k); });
    scanner.expect(']');
    factors.push_back(patch.add_factor(k, knots, start));
    if (!spelling.empty() && spelling.find('\n') == std::string_view::npos &&
        spelling.find('#') == std::string_view::npos) {
      known[k].emplace(spelling, factors[k]);
    }
  }
  for (Index i = 0; i < header.coefficients; ++i) {
    if (header.is_homogeneous && i + 1 == header.coefficients) {
      patch.read_nurbs_weight(scanner, true);
    } else {
      keep_coordinate(scanner.peek_word(), options, patch.stored());
      LrPatch::skip_coefficient(scanner);
    }
  }
  scanner.expect('(');
  Rational scaling = patch.read_weight(scanner);
  weigh_last_point(scaling, patch.stored());
  patch.add_function(factors, std::move(scaling));
  scanner.expect(')');
}

void read_rectangle(Scanner& scanner, LrPatch& patch) {
  Location where = scanner.location();
  Box box;
  for (Direction k = 0; k < patch.directions(); ++k) {
    if (k > 0) {
      scanner.expect('x');
    }
    const bool is_interval = scanner.accept('[');
    const Index low = patch.read_knot(scanner, k);
    box.push_back({low, low});
    if (is_interval) {
      scanner.expect(',');
      box[k].high = patch.read_knot(scanner, k);
      scanner.expect(']');
    }
  }
  scanner.expect('(');
  patch.add_rectangle(box, static_cast<int>(scanner.integer("a multiplicity")), std::move(where));
  scanner.expect(')');
}

Vertex read_corner(Scanner& scanner, LrPatch& patch) {
  Vertex corner;
  for (Direction k = 0; k < patch.directions(); ++k) {
    scanner.expect(k == 0 ? '(' : ',');
    corner.push_back(patch.read_knot(scanner, k));
  }
  scanner.expect(')');
  return corner;
}

void read_cell(Scanner& scanner, LrPatch& patch) {
  scanner.integer("an element's number", -1);
  if (scanner.accept('[')) {
    scanner.integer("the number of directions", patch.directions(), patch.directions());
    scanner.expect(']');
  }
  scanner.expect(':');
  const Vertex low = read_corner(scanner, patch);
  scanner.expect('x');
  const Vertex high = read_corner(scanner, patch);
  for (Direction k = 0; k < patch.directions(); ++k) {
    patch.keep_apart(k, {low[k], high[k]});
    patch.cells().sides.insert(patch.cells().sides.end(), {low[k], high[k]});
  }
  scanner.expect('{');
  Lists<Index>& listed = patch.cells().functions;
  for (scanner.read_listed_integers(listed); !scanner.accept('}');
       scanner.read_listed_integers(listed)) {
    listed.push(static_cast<Index>(scanner.integer("a function's number or '}'", -1)));
    scanner.accept(',');
  }
  listed.close();
}

InputObject read_patch(Scanner& scanner, ReadOptions options) {
  scanner.enter("header");
  const Location start = scanner.location();
  Header header = read_header(scanner);
  header.is_homogeneous = options.is_from_ifem && header.coefficients == 4;
  LrPatch patch(header.degree.size(), kLrsplinesDigits);
  patch.set_degree(header.degree);
  if (options.keeps_geometry) {
    patch.stored().geometry = {.dimension = header.coefficients - (header.is_homogeneous ? 1 : 0)};
  }
  KnownFactors known(patch.directions());
  for (Index i = 0; i < header.functions; ++i) {
    scanner.enter("function", i, header.functions);
    read_function(scanner, header, options, patch, known);
  }
  for (Index i = 0; i < header.rectangles; ++i) {
    scanner.enter("mesh line", i, header.rectangles);
    read_rectangle(scanner, patch);
  }
  for (Index i = 0; i < header.cells; ++i) {
    scanner.enter("element", i, header.cells);
    read_cell(scanner, patch);
  }
  return std::move(patch).finish(options, start);
}

}  // namespace

bool is_lrsplines(std::string_view text) {
  // It begins with an order, where GoTools has a class of three digits.
  const std::string_view first = Scanner(text, "").peek_word();
  return significant_digits(first) && first.size() != 3;
}

std::vector<InputObject> read_lrsplines(std::string_view text, ReadOptions options) {
  Scanner scanner(text,
                  "see that the .lr file is whole, and that its header's orders and counts match "
                  "what follows");
  std::vector<InputObject> objects;
  for (std::size_t begin = 0; !scanner.at_end();) {
    const std::size_t header = scanner.offset();
    objects.push_back(read_patch(scanner, options));
    // The comment with which the next patch begins belongs to that one.
    const std::size_t last_line = text.find_last_of("})", scanner.offset() - 1);
    const std::size_t end = std::min(
        text.substr(0, scanner.offset()).find('#', std::max(last_line, header)), scanner.offset());
    std::get<ListDescription>(objects.back().description).stored.source = {
        .begin = std::exchange(begin, end), .end = end};
  }
  return objects;
}

}  // namespace splinecert
