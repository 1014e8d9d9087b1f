#include "tests/support/naive.hpp"

namespace splinecert::naive {
namespace {

Box exponents_up_to(const Degree& degree) {
  Box range;
  for (const int p : degree) {
    range.push_back({0, p + 1});
  }
  return range;
}

/// A derivative, divided by its factorials, of a cell's polynomial at the lower corner of `at`.
void append_derivative(const Grid& grid, Index cell, const MultiIndex& order,
                       const ParameterBox& at, int sign, Vector& form) {
  auto column = static_cast<Index>(cell * polynomial_dimension(grid.top));
  for_each_index(exponents_up_to(grid.top), [&](const MultiIndex& exponent) {
    Rational entry = sign;
    for (Direction k = 0; k < order.size(); ++k) {
      entry *= exponent[k] < order[k]
                   ? 0
                   : binomial(exponent[k], order[k]) * power(at[k].low, exponent[k] - order[k]);
    }
    if (!entry.is_zero()) {
      form.push_back({column, entry});
    }
    ++column;
  });
}

void append_contact(const Grid& grid, Index cell, Index other, const ParameterBox& contact,
                    const MultiIndex& continuous, std::vector<Vector>& forms) {
  for_each_index(exponents_up_to(grid.top), [&](const MultiIndex& order) {
    if (std::ranges::equal(order, continuous, std::less<>())) {
      append_derivative(grid, cell, order, contact, 1, forms.emplace_back());
      if (other != kNone) {
        append_derivative(grid, other, order, contact, -1, forms.back());
      }
    }
  });
}

/// Across a face of this multiplicity; in a lesser contact nothing is asked.
MultiIndex across(const Degree& degree, const ParameterBox& face,
                  const std::function<int(Direction)>& of) {
  MultiIndex continuous(degree.size(), 100);
  int points = 0;
  for (Direction k = 0; k < degree.size(); ++k) {
    if (face[k].low == face[k].high) {
      continuous[k] = ++points == 1 && of(k) == 0 ? 100 : degree[k] + 1 - of(k);
    }
  }
  return points == 1 ? continuous : MultiIndex(degree.size(), 0);
}

}  // namespace

Span::Span(const std::vector<Dense>& vectors) {
  for (const Dense& vector : vectors) {
    add(vector);
  }
}

void Span::reduce(Dense& vector) const {
  for (const Vector& row : rows_) {
    if (const Rational factor = vector[row.front().index]; !factor.is_zero()) {
      for (const auto& [column, entry] : row) {
        vector[column] -= factor * entry;
      }
    }
  }
}

bool Span::add(Dense vector) {
  reduce(vector);
  Vector row;
  Rational pivot;
  for (Index column = count(vector) - 1; column >= 0; --column) {
    if (!vector[column].is_zero()) {
      pivot = row.empty() ? vector[column] : pivot;
      row.push_back({column, vector[column] / pivot});
    }
  }
  if (!row.empty()) {
    rows_.push_back(row);
  }
  return !row.empty();
}

bool Span::contains(Dense vector) const {
  reduce(vector);
  return is_zero(vector);
}

bool is_zero(const Dense& vector) { return std::ranges::all_of(vector, &Rational::is_zero); }

void add_to(Dense& sum, const Dense& vector, const Rational& factor) {
  sum.resize(vector.size());
  for (Index i = 0; i < count(vector); ++i) {
    sum[i] += factor * vector[i];
  }
}

Dense polynomial(const KnotValues& knots, const Rational& x) {
  Dense result(knots.size() - 1);
  if (x < knots.front() || x >= knots.back()) {
    return result;
  }
  if (knots.size() == 2) {
    return {1};
  }
  const auto add = [&](const KnotValues& part, const Rational& root, int sign) {
    const Dense lower = polynomial(part, x);
    for (Index i = 0; i < count(lower) && part.front() != part.back(); ++i) {
      const Rational scaled = sign * lower[i] / (part.back() - part.front());
      result[i + 1] += scaled;
      result[i] -= root * scaled;
    }
  };
  add({knots.begin(), knots.end() - 1}, knots.front(), 1);
  add({knots.begin() + 1, knots.end()}, knots.back(), -1);
  return result;
}

Rational value(const Dense& polynomial, const Rational& x) {
  Rational sum;
  for (Index i = 0; i < count(polynomial); ++i) {
    sum += polynomial[i] * power(x, i);
  }
  return sum;
}

Dense Grid::function(const std::vector<WeightedBSpline>& terms) const {
  Dense result(cells.size() * polynomial_dimension(top));
  for (const WeightedBSpline& term : terms) {
    ParameterBox support;
    for (const KnotValues& knots : term.knots) {
      support.push_back({knots.front(), knots.back()});
    }
    for (Index cell = 0; cell < count(cells); ++cell) {
      if (!contains(support, cells[cell])) {
        continue;
      }
      std::vector<Dense> factors;
      for (Direction k = 0; k < top.size(); ++k) {
        factors.emplace_back(polynomial(term.knots[k], cells[cell][k].low)).resize(top[k] + 1);
      }
      auto column = cell * polynomial_dimension(top);
      for_each_index(exponents_up_to(top), [&](const MultiIndex& exponent) {
        Rational entry = term.weight;
        for (Direction k = 0; k < top.size(); ++k) {
          entry *= factors[k][exponent[k]];
        }
        result[column++] += entry;
      });
    }
  }
  return result;
}

Dense Grid::one() const {
  Dense result = function({});
  for (Index cell = 0; cell < count(cells); ++cell) {
    result[cell * polynomial_dimension(top)] = 1;
  }
  return result;
}

Dense Grid::part(const Dense& function, const std::vector<ParameterBox>& boxes) const {
  const auto size = polynomial_dimension(top);
  Dense result;
  for (Index cell = 0; cell < count(cells); ++cell) {
    if (std::ranges::any_of(boxes,
                            [&](const ParameterBox& box) { return contains(box, cells[cell]); })) {
      result.insert(result.end(), function.begin() + cell * size,
                    function.begin() + (cell + 1) * size);
    }
  }
  return result;
}

std::vector<Vector> Grid::constraints() const {
  std::vector<Vector> forms;
  const ParameterBox bounds = bounding_box(cells);
  Index column = 0;
  for (Index cell = 0; cell < count(cells); ++cell) {
    for_each_index(exponents_up_to(top), [&](const MultiIndex& exponent) {
      if (!std::ranges::equal(exponent, degrees[cell], std::less_equal<>())) {
        forms.push_back({{column, 1}});
      }
      ++column;
    });
    for (Index other = 0; other < cell; ++other) {
      if (const std::optional<ParameterBox> contact = contact_of(cells[cell], cells[other])) {
        append_contact(*this, cell, other, *contact, continuous(cell, other, *contact), forms);
      }
    }
    for (Direction k = 0; k < top.size() && at_boundary; ++k) {
      for (const Rational& end : {bounds[k].low, bounds[k].high}) {
        ParameterBox side = cells[cell];
        side[k] = {end, end};
        if (contains(cells[cell], side)) {
          append_contact(*this, cell, kNone, side, at_boundary(side), forms);
        }
      }
    }
  }
  return forms;
}

Index rank_of(const std::vector<Vector>& forms, Index columns) {
  Span span;
  for (const Vector& form : forms) {
    Dense row(columns);
    for (const auto& [column, entry] : form) {
      row[column] += entry;
    }
    span.add(std::move(row));
  }
  return span.rank();
}

Index Grid::dimension() const {
  const Index columns = count(function({}));
  return columns - rank_of(constraints(), columns);
}

std::optional<ParameterBox> contact_of(ParameterBox a, const ParameterBox& b) {
  for (Direction k = 0; k < count(a); ++k) {
    a[k] = {std::max(a[k].low, b[k].low), std::min(a[k].high, b[k].high)};
    if (a[k].low > a[k].high) {
      return std::nullopt;
    }
  }
  return a;
}

Vector Grid::derivative(Index cell, const MultiIndex& order, const ParameterPoint& at) const {
  ParameterBox point;
  std::ranges::for_each(at, [&](const Rational& x) { point.push_back({x, x}); });
  Vector form;
  append_derivative(*this, cell, order, point, 1, form);
  return form;
}

Rational applied(const Vector& form, const Dense& function) {
  Rational sum;
  for (const auto& [column, entry] : form) {
    sum += entry * function[column];
  }
  return sum;
}

bool satisfies(const Dense& function, const std::vector<Vector>& constraints) {
  return std::ranges::all_of(constraints,
                             [&](const Vector& form) { return applied(form, function).is_zero(); });
}

bool contains(const ParameterBox& outer, const ParameterBox& inner) {
  return std::ranges::equal(outer, inner,
                            [](const ParameterInterval& a, const ParameterInterval& b) {
                              return a.low <= b.low && b.high <= a.high;
                            });
}

std::vector<ParameterBox> grid_cells(std::vector<KnotValues> values) {
  std::vector<ParameterBox> cells(1);
  for (KnotValues& axis : values) {
    std::ranges::sort(axis);
    std::vector<ParameterBox> longer;
    for (Index i = 0; i + 1 < count(axis); ++i) {
      for (ParameterBox cell : axis[i] == axis[i + 1] ? std::vector<ParameterBox>() : cells) {
        cell.push_back({axis[i], axis[i + 1]});
        longer.push_back(cell);
      }
    }
    cells = longer;
  }
  return cells;
}

int multiplicity(const std::vector<PlacedRectangle>& lines, const ParameterBox& face) {
  int greatest = 0;
  for (const PlacedRectangle& line : lines) {
    greatest = contains(line.at, face) ? std::max(greatest, line.multiplicity) : greatest;
  }
  return greatest;
}

Grid grid_of(const MeshDescription& mesh, std::vector<KnotValues> further) {
  const Degree degree = mesh.degree;
  further.resize(degree.size());
  Grid grid{.top = degree, .cells = {}, .degrees = {}, .continuous = {}, .at_boundary = {}};
  if (const auto* shape = std::get_if<LinesDescription>(&mesh.shape)) {
    for (const PlacedRectangle& line : shape->lines) {
      collect(line.at, further);
    }
    grid.cells = grid_cells(further);
    std::erase_if(grid.cells,
                  [&](const ParameterBox& cell) { return !contains(shape->domain, cell); });
    grid.at_boundary = [degree, lines = shape->lines](const ParameterBox& face) {
      return across(degree, face, [&](Direction) { return multiplicity(lines, face); });
    };
    grid.continuous = [at = grid.at_boundary](Index, Index, const ParameterBox& face) {
      return at(face);
    };
  } else {
    const auto& [cells, multiplicities] = std::get<CellsDescription>(mesh.shape);
    for (const PlacedBox& cell : cells) {
      collect(cell.box, further);
    }
    std::vector<Index> owners;
    for (const ParameterBox& piece : grid_cells(further)) {
      const auto owner =
          std::ranges::find_if(cells, [&](const PlacedBox& c) { return contains(c.box, piece); });
      if (owner != cells.end()) {
        grid.cells.push_back(piece);
        owners.push_back(static_cast<Index>(owner - cells.begin()));
      }
    }
    grid.continuous = [=, m = multiplicities](Index a, Index b, const ParameterBox& face) {
      return across(degree, face, [&](Direction k) { return owners[a] == owners[b] ? 0 : m[k]; });
    };
  }
  grid.degrees.assign(grid.cells.size(), degree);
  return grid;
}

std::vector<WeightedBSpline> terms_of(const System& system, FunctionId function) {
  std::vector<WeightedBSpline> terms;
  for (const auto& [id, weight] : system.functions()[function]) {
    terms.push_back({system.bsplines().value_of(id, system.mesh().axes), weight});
  }
  return terms;
}

Rational value(const std::vector<WeightedBSpline>& terms, const ParameterPoint& point) {
  Rational sum;
  for (const WeightedBSpline& term : terms) {
    Rational product = term.weight;
    for (Direction k = 0; k < count(point); ++k) {
      product *= value(polynomial(term.knots[k], point[k]), point[k]);
    }
    sum += product;
  }
  return sum;
}

}  // namespace splinecert::naive
