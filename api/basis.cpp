#include <fmt/core.h>

#include <mutex>

#include "analysis/basis/evaluation.hpp"
#include "analysis/basis/extraction.hpp"
#include "api/states.hpp"
#include "api/values.hpp"
#include "checker/naming.hpp"
#include "constructions/builder.hpp"
#include "constructions/validation.hpp"
#include "operations/export.hpp"

namespace splinecert::api {
namespace {

Index number_below(std::size_t number, Index size, const std::string& what) {
  require_within(static_cast<std::int64_t>(number), 0, size - 1, what);
  return static_cast<Index>(number);
}

template <class Number>
auto sparse_rows(const Lists<Entry<Number>>& rows, Index columns) {
  return SparseRows<decltype(published(Number()))>{
      published(columns),
      {rows.starts().begin(), rows.starts().end()},
      each_of(rows.items(), &Entry<Number>::index),
      each_of(rows.items(), [](const Entry<Number>& entry) { return published(entry.value); })};
}

template <class Number>
auto evaluated(const ExplicitBasis& basis, const std::vector<Number>& coordinates,
               const EvaluateOptions& options) {
  const int directions = basis.directions();
  if (coordinates.size() % directions != 0) {
    throw InputError({Location(0, 0, "points"),
                      fmt::format("{} numbers make no whole points", coordinates.size()),
                      fmt::format("give {} coordinates for each", directions)});
  }
  MultiIndex orders(directions, 0);
  if (!options.derivative.empty()) {
    require_length(options.derivative.size(), directions, "an order", Location(0, 0, "derivative"));
    orders = MultiIndex(options.derivative);
  }
  for (const int order : orders) {
    require_within(order, 0, limits::kDegree.ceiling + 1, "derivative");
  }
  const PatchNumber patch = number_below(options.patch, basis.patches(), "patch");
  return sparse_rows(values_at<Number>(basis, coordinates, orders, patch), basis.size());
}

}  // namespace

struct Basis::State {
  State(Origin from, const Subject& subject, System system)
      : origin(std::move(from)), basis(std::move(system)), notes(notes_on_basis(subject, basis)) {}

  template <class Number>
  [[nodiscard]] auto element(std::size_t number) const {
    const ElementId id = number_below(number, basis.element_count(), "element");
    const auto spelt = [](const Rational& value) { return published(as_number<Number>(value)); };
    const splinecert::Element own = basis.element(id);
    splinecert::Extraction<Number> extraction;
    with_public_errors(origin, [&] {
      const std::scoped_lock lock(mutex);
      extraction = extractor.on<Number>(id);
    });
    return Element<decltype(spelt(0))>{
        published(own.cell),
        published(own.patch.value_or(0)),
        {own.degree.begin(), own.degree.end()},
        each_of(own.box, [&](const ParameterInterval& side) { return spelt(side.low); }),
        each_of(own.box, [&](const ParameterInterval& side) { return spelt(side.high); }),
        each_of(own.corners, [&](const ParameterPoint& corner) { return each_of(corner, spelt); }),
        published(extraction.functions),
        published(extraction.polynomials),
        published(extraction.coefficients),
        published(extraction.denominator)};
  }

  Origin origin;
  ExplicitBasis basis;
  Notes notes;
  // Kept from element to element, for what it remembers.
  mutable std::mutex mutex;
  mutable Extractor extractor{basis};
};

Basis Input::basis(const BuildOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    return Basis(std::make_shared<const Basis::State>(
        state_->origin, state_->subject,
        existing_system(state_->description, if_given(options.construction))));
  });
}

Basis::Basis(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::size_t Basis::size() const { return state_->basis.size(); }
std::size_t Basis::elements() const { return state_->basis.element_count(); }
std::size_t Basis::directions() const { return state_->basis.directions(); }
std::size_t Basis::patches() const { return state_->basis.patches(); }
std::string Basis::construction() const { return state_->basis.system().construction(); }
std::vector<std::string> Basis::notes() const { return state_->notes; }

exact::Spline Basis::function(std::size_t number) const {
  return published(state_->basis.function(number_below(number, state_->basis.size(), "function")));
}

witness::Function Basis::name(std::size_t number) const {
  return published(
      name_of(state_->basis.system(), number_below(number, state_->basis.size(), "function")));
}

exact::Spline Basis::denominator() const { return published(state_->basis.denominator()); }

SparseRows<double> Basis::evaluate(const std::vector<double>& coordinates,
                                   const EvaluateOptions& options) const {
  return controlled(state_->origin, options.control,
                    [&] { return evaluated(state_->basis, coordinates, options); });
}

SparseRows<Fraction> Basis::evaluate_exactly(const std::vector<Fraction>& coordinates,
                                             const EvaluateOptions& options) const {
  return controlled(state_->origin, options.control, [&] {
    return evaluated(state_->basis, each_of(coordinates, value_of), options);
  });
}

Element<double> Basis::element(std::size_t number) const { return state_->element<double>(number); }

Element<Fraction> Basis::exact_element(std::size_t number) const {
  return state_->element<Rational>(number);
}

Extraction Basis::extraction(const Control& control) const {
  return controlled(state_->origin, control, [&] {
    WholeExtraction whole = whole_extraction(state_->basis);
    return Extraction{sparse_rows(whole.columns, state_->basis.size()), std::move(whole.offsets),
                      std::move(whole.denominator)};
  });
}

std::string Basis::file(ExportFormat format, const Control& control) const {
  return controlled(state_->origin, control, [&] {
    return exported(state_->basis, state_->notes, static_cast<splinecert::ExportFormat>(format));
  });
}

}  // namespace splinecert::api
