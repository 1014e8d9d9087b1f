#include "formats/reports/notation.hpp"

#include <fmt/format.h>

#include "base/suggestion.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/json/solver_fields.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/words.hpp"

namespace splinecert {
namespace {

constexpr Index kShortSum = 12;
constexpr Index kShortNumber = 24;

struct SymbolMeaning {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array kSymbolMeanings{
    SymbolMeaning{
        "B[", "B[...] is the B-spline with these knots; a semicolon begins the next direction."},
    SymbolMeaning{
        "T[", "T[...] is what truncation or decoupling leaves of the function B[...] or Z[...]."},
    SymbolMeaning{"J[",
                  "J[...] is B[...] or its truncation, with all that is joined to it across an "
                  "interface or a seam."},
    SymbolMeaning{"Z[",
                  "Z[x,y,h] is the Zwart-Powell element with centre (x,y) on a grid of spacing h."},
    SymbolMeaning{"Cone[",
                  "Cone[x,y] is the quadratic cone spline of four directions with apex (x,y)."},
    SymbolMeaning{"Crosscut[",
                  "Crosscut[a,b,c] is (ax + by + c)^2 where ax + by + c is positive, and else 0."},
    SymbolMeaning{"Monomial[",
                  "Monomial[i,j] is x^i y^j, measured from the domain's lower corner."},
    SymbolMeaning{"f", "f and a number is the function of that number, a sum of several terms."}};

std::string list_text(const std::vector<Rational>& values) {
  std::string text;
  for (const Rational& value : values) {
    text += (text.empty() ? "" : ",") + readable(value);
  }
  return text;
}

std::string knots_text(const std::vector<KnotValues>& knots) {
  std::vector<std::string> lists(knots.size());
  std::ranges::transform(knots, lists.begin(), list_text);
  return fmt::format("[{}]", fmt::join(lists, "; "));
}

std::string piece_text(const WeightedPiece& piece) {
  constexpr std::array<std::string_view, 4> kSymbols{"Z", "Cone", "Crosscut", "Monomial"};
  return fmt::format("{}[{}]", kSymbols.at(static_cast<std::size_t>(piece.kind)),
                     list_text(piece.parameters));
}

std::string cell_text(const CellOutline& cell) {
  std::string text;
  for (const ParameterBox& box : cell.boxes) {
    text += (text.empty() ? "" : " with ") + readable_place(box);
  }
  for (const ParameterPoint& corner : cell.corners) {
    text += (text.empty() ? "with the corners (" : ", (") + list_text(corner) + ")";
  }
  return text;
}

/// The terms of the sign that fewer have, then the others.
std::array<Relation, 2> sides_of(const Relation& relation) {
  std::array<Relation, 2> sides;
  for (const RelationTerm& term : relation) {
    const bool with_first = term.coefficient.sign() == relation.front().coefficient.sign();
    sides.at(with_first ? 0 : 1).push_back({term.function, abs(term.coefficient)});
  }
  if (!sides[1].empty() && sides[1].size() < sides[0].size()) {
    std::swap(sides[0], sides[1]);
  }
  return sides;
}

}  // namespace

std::string symbol(const FunctionName& name) {
  if (!name.knots.empty() || name.piece) {
    return name.piece ? piece_text(*name.piece)
                      : "B" + knots_text(name.knots) + in_patch_text(name.patch);
  }
  if (name.mother_piece) {
    return "T[" + list_text(name.mother_piece->parameters) + "]";
  }
  if (name.mother.empty()) {
    return fmt::format("f{}", name.number);
  }
  return (name.is_joined ? "J" : "T") + knots_text(name.mother) + in_patch_text(name.patch);
}

std::string in_patch_text(std::optional<PatchNumber> patch) {
  return patch ? fmt::format(" in patch {}", *patch) : "";
}

std::string tuple_text(const MultiIndex& values) {
  return fmt::format("({})", fmt::join(values, ","));
}

Index Notation::shown(Index total, Index most) {
  const bool cut = detail_ == Detail::kShort && total > most;
  has_cut_list_ = has_cut_list_ || cut;
  return cut ? most : total;
}

std::string Notation::number(const Rational& value) {
  std::string text = readable(value);
  if (detail_ == Detail::kAll || count(text) <= kShortNumber) {
    return text;
  }
  has_cut_number_ = true;
  const int exponent = decimal_exponent(abs(value));
  const int shift = -4 <= exponent && exponent < 0 ? 0 : exponent;
  const Rational leading = (abs(value) * power(10, 15 - shift)).floor();
  // With its zeros, or it would not say how many digits are right.
  return fmt::format("{}{}...{}", value.sign() < 0 ? "-" : "",
                     fmt::format("{:0>16}", leading.str()).insert(1, "."),
                     shift == 0 ? "" : fmt::format("e{}", shift));
}

std::string Notation::shortened(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t start = std::min(text.find_first_of("0123456789"), text.size());
    std::size_t end = std::min(text.find_first_not_of("0123456789./", start), text.size());
    end = start == end ? end : text.find_last_not_of("./", end - 1) + 1;
    std::string word(text.substr(start, end - start));
    try {
      word = count(word) > kShortNumber ? number(parse_rational(word)) : word;
    } catch (const Error&) {
      word = text.substr(start, end - start);  // It is no number after all.
    }
    result.append(text.substr(0, start)).append(word);
    text.remove_prefix(end);
  }
  return result;
}

std::string Notation::place(const ParameterBox& box) { return shortened(readable_place(box)); }

std::string Notation::noted(const std::string& symbol) {
  for (const auto& [start, meaning] : kSymbolMeanings) {
    if (symbol.starts_with(start)) {
      meanings_.insert(meaning);
    }
  }
  return shortened(symbol);
}

std::string Notation::name(const FunctionName& function) { return noted(symbol(function)); }

std::string Notation::legend() const {
  std::string text;
  for (const std::string_view meaning : meanings_) {
    text.append(meaning).append("\n");
  }
  if (has_cut_number_) {
    text += "A number with ... is shortened; --all or --json gives it whole.\n";
  }
  return text + (has_cut_list_ ? "Long lists are cut; --all or --json gives them whole.\n" : "");
}

std::vector<Notation::Summand> Notation::summands(const Relation& relation) {
  std::vector<Summand> terms;
  for (const RelationTerm& term : relation) {
    terms.push_back({term.coefficient, symbol(term.function), term.function.number});
  }
  return terms;
}

std::vector<Notation::Summand> Notation::summands(const witness::MissingSpline& w) {
  std::vector<Summand> terms;
  terms.reserve(w.terms.size() + w.pieces.size());
  for (const WeightedPiece& piece : w.pieces) {
    terms.push_back({piece.weight, piece_text(piece)});
  }
  for (const WeightedBSpline& term : w.terms) {
    terms.push_back({term.weight, "B" + knots_text(term.knots) + in_patch_text(term.patch)});
  }
  return terms;
}

std::string Notation::sum(const std::vector<Summand>& summands) {
  std::string text;
  const Index end = shown(count(summands), kShortSum);
  for (const Summand& term : std::span(summands).first(end)) {
    if (term.coefficient.sign() < 0) {
      text += text.empty() ? "-" : " - ";
    } else if (!text.empty()) {
      text += " + ";
    }
    text +=
        (abs(term.coefficient) == 1 ? "" : number(abs(term.coefficient)) + " ") + noted(term.name);
  }
  if (end < count(summands)) {
    text += fmt::format(" + ... ({} more)", count(summands) - end);
  }
  return text.empty() ? "0" : text;
}

std::optional<std::string> Notation::table(const std::vector<Summand>& summands) {
  Notation trial = *this;  // What is not shown needs no legend.
  std::vector<std::string> coefficients;
  std::size_t width = std::string_view("coefficient").size();
  for (const Summand& term : summands) {
    coefficients.push_back(trial.number(term.coefficient));
    width = std::min<std::size_t>(std::max(width, coefficients.back().size()), kShortNumber + 2);
  }
  const bool has_numbers = !summands.empty() && summands.front().function;
  std::string text = fmt::format("  {:>{}}  function\n", "coefficient", width);
  for (Index i = 0; i < count(summands); ++i) {
    const std::optional<FunctionId>& function = summands[i].function;
    text += fmt::format("  {:>{}}  {}{}\n", coefficients[i], width,
                        has_numbers ? fmt::format("{:>8}  ", function.value_or(0)) : "",
                        trial.noted(summands[i].name));
  }
  text = folded(text);
  const auto lines = static_cast<Index>(std::ranges::count(text, '\n'));
  if (shown(lines, kShortSum + 1) < lines) {
    return std::nullopt;
  }
  *this = trial;
  return text;
}

std::optional<std::string> Notation::table(const Relation& relation) {
  // A relation can have all functions, so see first whether it is worth spelling out.
  return shown(count(relation), kShortSum) < count(relation) ? std::nullopt
                                                             : table(summands(relation));
}

std::optional<std::string> Notation::table(const witness::MissingSpline& w) {
  const std::vector<Summand> terms = summands(w);
  return terms.size() == 1 ? "  " + sum(terms) + "\n" : table(terms);
}

std::string Notation::relation(const Relation& relation) {
  const auto [left, right] = sides_of(relation);
  const std::string first = sum(summands(left));
  return first + " = " + sum(summands(right));
}

std::string Notation::spline(const witness::MissingSpline& w) { return sum(summands(w)); }

std::string Notation::numbers(const Relation& relation) {
  std::vector<Index> functions;
  for (const RelationTerm& term : relation) {
    functions.push_back(term.function.number);
  }
  const Index end = shown(count(functions), 2 * kShortSum);
  return fmt::format("function{} {}{}", relation.size() == 1 ? "" : "s",
                     fmt::join(std::span(functions).first(end), ", "),
                     and_more(count(functions) - end));
}

std::string Notation::witness(const Witness& witness, std::optional<PatchNumber> patch) {
  return (patch ? fmt::format("Patch {}: ", *patch) : "") +
         shortened(std::visit([this](const auto& w) { return this->describe(w); }, witness));
}

std::string Notation::function_text(const FunctionName& function) {
  const bool is_nameless = symbol(function).starts_with('f');
  return fmt::format("function {}{}", function.number,
                     is_nameless ? "" : ", " + name(function) + ",");
}

std::string Notation::describe(const witness::Dependence& w) {
  return fmt::format("A combination of {} is zero.", counted(count(w.relation), "functions"));
}

std::string Notation::describe(const witness::LocalDependence& w) {
  return fmt::format("On the cell {}, a combination of {} is zero.", cell_text(w.cell),
                     counted(count(w.relation), "functions"));
}

std::string Notation::describe(const witness::NotPolynomial& w) {
  return fmt::format("On the cell {}, {} is not one polynomial of the mesh's degree.",
                     cell_text(w.cell), function_text(w.function));
}

std::string Notation::describe(const witness::NotSmooth& w) {
  return fmt::format("At {}, {} is too rough: its derivative of order {} jumps.",
                     readable_place(w.face), function_text(w.function), tuple_text(w.derivative));
}

std::string Notation::describe(const witness::Crease& w) {
  return fmt::format("Between ({}) and ({}), off the mesh's edges, {} changes its polynomial.",
                     list_text(w.from), list_text(w.to), function_text(w.function));
}

std::string Notation::describe(const witness::NotPreserved& w) {
  return fmt::format("On the cell {}, {} adds to the coefficient that belongs to another function.",
                     cell_text(w.cell), function_text(w.function));
}

std::string Notation::describe(const witness::NotContained& w) {
  return fmt::format("Of the other input, {} lies outside the span.", function_text(w.function));
}

std::string Notation::describe(const witness::SharedPoint& w) {
  return fmt::format("Both {} and {} have the Greville point {}.", function_text(w.function),
                     function_text(w.other), readable_point(w.point));
}

std::string Notation::describe(const witness::ZeroAtPoints& w) {
  return fmt::format("A combination of {} is zero at every Greville point.",
                     counted(count(w.relation), "functions"));
}

std::string Notation::describe(const witness::Discontinuous& w) {
  constexpr std::array kFaults{"is not continuous across the interface",
                               "is not smooth enough across the periodic seam",
                               "is not zero on the clamped side"};
  return fmt::format("The {} {} {}.", function_text(w.function),
                     kFaults.at(static_cast<std::size_t>(w.kind)), readable_place(w.face));
}

std::string Notation::describe(const witness::Unmatched& w) {
  constexpr std::array kCauses{"no function on the other side has its values",
                               "another function of that patch has the same values",
                               "its partner on the other side has another scaling weight"};
  const auto side_text = [](PatchSide side) {
    return fmt::format("the {} end of direction {} in patch {}", end_name(side.end), side.normal,
                       side.patch);
  };
  return fmt::format("Interface {} joins {} to {}. There the patch's {} is not zero, but {}.",
                     w.interface, side_text(w.sides[0]), side_text(w.sides[1]),
                     function_text(w.lone), kCauses.at(static_cast<std::size_t>(w.cause)));
}

std::string Notation::describe(const witness::ZeroOnSides& w) {
  return fmt::format(
      "A combination of {} that are dropped is zero on the clamped sides. They have their numbers "
      "from before.",
      counted(count(w.traces), "functions"));
}

std::string Notation::describe(const witness::MissingSpline& w) {
  return fmt::format("The span misses a spline whose support lies within {}.",
                     readable_place(w.support));
}

std::string Notation::describe(const witness::WrongSum& w) {
  return fmt::format("At ({}), in the cell {}, the functions add up to {}.", list_text(w.point),
                     cell_text(w.cell), number(w.value));
}

std::string Notation::describe(const witness::WrongWeight& w) {
  return fmt::format("The file gives {} the weight {}, where sum 1 needs {}.",
                     function_text(w.function), number(w.stored), number(w.exact));
}

std::string Notation::describe(const witness::NegativeValue& w) {
  return fmt::format("At ({}), {} has the value {}.", list_text(w.point), function_text(w.function),
                     number(w.value));
}

}  // namespace splinecert
