#pragma once

#include <set>
#include <string>

#include "checker/verdict.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {

/// Writes splines and witnesses as a paper would, and remembers which symbols it used and whether
/// it left anything out.
class Notation {
 public:
  explicit Notation(Detail detail) : detail_(detail) {}

  /// `720 B[2,3,6,8; 1,2,4,6] = 108 B[5,6,7,8; 2,3,4,6] + ...`, the shorter side first.
  [[nodiscard]] std::string relation(const Relation& relation);
  [[nodiscard]] std::string spline(const witness::MissingSpline& w);

  /// The same as indented lines of a small table. Nothing if that is too large for a short report.
  [[nodiscard]] std::optional<std::string> table(const Relation& relation);
  [[nodiscard]] std::optional<std::string> table(const witness::MissingSpline& w);

  /// `functions 3, 7, 8`.
  [[nodiscard]] std::string numbers(const Relation& relation);

  /// One sentence. A relation or a spline that belongs to it is left to the functions above.
  [[nodiscard]] std::string witness(const Witness& witness, std::optional<PatchNumber> patch = {});

  /// How many of `total` items to show, where `most` would do for a short report.
  [[nodiscard]] Index shown(Index total, Index most);

  [[nodiscard]] std::string name(const FunctionName& function);
  [[nodiscard]] std::string number(const Rational& value);
  [[nodiscard]] std::string place(const ParameterBox& box);

  /// With its long numbers written as `number` does.
  [[nodiscard]] std::string shortened(std::string_view text);

  /// Lines that say what the symbols used so far mean, and whether something was left out.
  [[nodiscard]] std::string legend() const;

 private:
  struct Summand {
    Rational coefficient;
    std::string name;
    std::optional<FunctionId> function{};
  };

  [[nodiscard]] static std::vector<Summand> summands(const Relation& relation);
  [[nodiscard]] static std::vector<Summand> summands(const witness::MissingSpline& w);
  [[nodiscard]] std::string sum(const std::vector<Summand>& summands);
  [[nodiscard]] std::optional<std::string> table(const std::vector<Summand>& summands);
  [[nodiscard]] std::string noted(const std::string& symbol);

  [[nodiscard]] std::string function_text(const FunctionName& function);
  [[nodiscard]] static std::string describe(const witness::Dependence& w);
  [[nodiscard]] static std::string describe(const witness::LocalDependence& w);
  [[nodiscard]] std::string describe(const witness::NotPolynomial& w);
  [[nodiscard]] std::string describe(const witness::NotSmooth& w);
  [[nodiscard]] std::string describe(const witness::Crease& w);
  [[nodiscard]] std::string describe(const witness::NotPreserved& w);
  [[nodiscard]] std::string describe(const witness::NotContained& w);
  [[nodiscard]] std::string describe(const witness::SharedPoint& w);
  [[nodiscard]] static std::string describe(const witness::ZeroAtPoints& w);
  [[nodiscard]] static std::string describe(const witness::MissingSpline& w);
  [[nodiscard]] std::string describe(const witness::WrongSum& w);
  [[nodiscard]] std::string describe(const witness::WrongWeight& w);
  [[nodiscard]] std::string describe(const witness::NegativeValue& w);
  [[nodiscard]] std::string describe(const witness::Discontinuous& w);
  [[nodiscard]] std::string describe(const witness::Unmatched& w);
  [[nodiscard]] static std::string describe(const witness::ZeroOnSides& w);

  Detail detail_;
  bool has_cut_list_ = false;
  bool has_cut_number_ = false;
  std::set<std::string_view> meanings_;  ///< Of the symbols used.
};

/// B for a B-spline, Z for an element, T for what is left of either, J if that is joined to more, f
/// for any other sum.
[[nodiscard]] std::string symbol(const FunctionName& name);

/// ` in patch 2`, or nothing.
[[nodiscard]] std::string in_patch_text(std::optional<PatchNumber> patch);

/// `(2,3)`.
[[nodiscard]] std::string tuple_text(const MultiIndex& values);

}  // namespace splinecert
