// Arrays cross as their bytes, so that the module depends on no version of NumPy. Fractions cross
// as their text.
#include <algorithm>

#include "api/python/bridge.hpp"

namespace splinecert::api::python {
namespace {

template <class Number>
py::object crossing(const std::vector<Number>& values) {
  return py::bytearray(reinterpret_cast<const char*>(values.data()),
                       values.size() * sizeof(Number));
}

py::list crossing(const std::vector<Fraction>& values) {
  py::list texts;
  for (const Fraction& value : values) {
    texts.append(value.str());
  }
  return texts;
}

template <class Number>
py::list crossing(const std::vector<std::vector<Number>>& lists) {
  py::list all;
  for (const std::vector<Number>& list : lists) {
    all.append(crossing(list));
  }
  return all;
}

template <class Number>
py::tuple crossing(const SparseRows<Number>& rows) {
  return py::make_tuple(crossing(rows.values), crossing(rows.indices), crossing(rows.starts));
}

template <class Number>
py::tuple crossing(const Element<Number>& own) {
  return py::make_tuple(own.cell, own.patch, own.degree, own.functions, own.polynomials,
                        crossing(own.low), crossing(own.high), crossing(own.corners),
                        crossing(own.matrix), crossing(own.denominator));
}

/// Its terms, as JSON has them.
py::list crossing(const exact::Spline& spline) {
  using py::literals::operator""_a;
  constexpr std::array kKeys{"element", "cone", "crosscut", "monomial"};
  py::list terms;
  for (const auto& [knots, weight, patch] : spline.terms) {
    terms.append(
        py::dict("knots"_a = crossing(knots), "weight"_a = weight.str(), "patch"_a = patch));
  }
  for (const auto& [kind, parameters, weight] : spline.pieces) {
    const py::dict term("weight"_a = weight.str());
    term[kKeys.at(static_cast<std::size_t>(kind))] = crossing(parameters);
    terms.append(term);
  }
  return terms;
}

py::tuple evaluate(const Basis& basis, std::string_view bytes, const std::vector<int>& derivative,
                   std::size_t patch, const Settings& settings) {
  std::vector<double> coordinates(bytes.size() / sizeof(double));
  std::ranges::copy(bytes.substr(0, coordinates.size() * sizeof(double)),
                    reinterpret_cast<char*>(coordinates.data()));
  return crossing(interruptibly(settings, [&](const Control& control) {
    return basis.evaluate(coordinates, {derivative, patch, control});
  }));
}

py::tuple evaluate_exactly(const Basis& basis, const std::vector<std::string>& texts,
                           const std::vector<int>& derivative, std::size_t patch,
                           const Settings& settings) {
  return crossing(interruptibly(settings, [&](const Control& control) {
    std::vector<Fraction> coordinates(texts.size());
    std::ranges::transform(texts, coordinates.begin(), Fraction::parse);
    return basis.evaluate_exactly(coordinates, {derivative, patch, control});
  }));
}

}  // namespace

void bind_basis(py::module_& module) {
  py::class_<Basis>(module, "Basis")
      .def("figures",
           [](const Basis& basis) {
             py::list notes;
             for (const std::string& note : basis.notes()) {
               notes.append(python_text(note));
             }
             return py::make_tuple(basis.size(), basis.elements(), basis.directions(),
                                   basis.patches(), basis.construction(), notes);
           })
      .def("function",
           [](const Basis& basis, std::size_t number) {
             const witness::Function name = basis.name(number);
             return py::make_tuple(crossing(basis.function(number)), name.level,
                                   crossing(name.single), crossing(name.mother));
           })
      .def("denominator", [](const Basis& basis) { return crossing(basis.denominator()); })
      .def("evaluate", evaluate)
      .def("evaluate_exactly", evaluate_exactly)
      .def("element",
           [](const Basis& basis, std::size_t number, bool is_exact) {
             return is_exact ? crossing(basis.exact_element(number))
                             : crossing(basis.element(number));
           })
      .def("extraction",
           [](const Basis& basis, const Settings& settings) {
             const Extraction whole = interruptibly(
                 settings, [&](const Control& control) { return basis.extraction(control); });
             return py::make_tuple(crossing(whole.matrix), crossing(whole.offsets),
                                   crossing(whole.denominator));
           })
      .def("file", [](const Basis& basis, int format, const Settings& settings) {
        return py::bytes(interruptibly(settings, [&](const Control& control) {
          return basis.file(static_cast<ExportFormat>(format), control);
        }));
      });
}

}  // namespace splinecert::api::python
