#include "formats/reports/comparison.hpp"

#include <fmt/format.h>

#include <functional>

#include "constructions/builder.hpp"
#include "formats/reports/conditions_text.hpp"
#include "formats/text/fold.hpp"

namespace splinecert {
namespace {

using ComparedRow = std::vector<std::string>;

template <class Number>
std::string figure(const std::optional<Number>& value) {
  return value ? std::to_string(*value) : "";
}

/// Rows that belong together.
class RowGroup {
 public:
  RowGroup(std::string_view heading, const std::vector<Report>& columns)
      : heading_(heading), columns_(&columns) {}

  /// Leaves out a row that would be empty.
  void add(std::string_view label, const std::function<std::string(const Report&)>& cell) {
    ComparedRow row{std::string(label)};
    std::ranges::transform(*columns_, std::back_inserter(row), cell);
    if (!std::all_of(row.begin() + 1, row.end(), std::mem_fn(&std::string::empty))) {
      rows_.push_back(std::move(row));
    }
  }

  void add_verdict(std::string_view name, const std::function<bool(const Report&)>& is_asked) {
    add(name, [&](const Report& e) {
      return is_asked(e) ? answer_text(e.holds(std::string(name))) : "";
    });
  }

  void add_sparsity(std::string_view label,
                    const std::function<std::string(const Sparsity&)>& cell) {
    add(label, [&](const Report& e) { return e.sparsity ? cell(*e.sparsity) : ""; });
  }

  [[nodiscard]] const std::vector<ComparedRow>& rows() const { return rows_; }

  /// Under the heading. The rows on which all constructions agree that exist become one line.
  [[nodiscard]] std::vector<ComparedRow> folded_rows() const {
    std::vector<ComparedRow> result{{std::string(heading_)}};
    std::vector<std::string> alike;
    for (const ComparedRow& row : rows_) {
      std::vector<std::string> values;
      for (std::size_t i = 0; i < columns_->size(); ++i) {
        if (!(*columns_)[i].undefined || !row[i + 1].empty()) {
          values.push_back(row[i + 1]);
        }
      }
      if (values.size() > 1 && std::ranges::count(values, values.front()) == count(values)) {
        alike.push_back(row.front() + " " + values.front());
      } else {
        result.push_back(row);
      }
    }
    if (!alike.empty()) {
      result.push_back({fmt::format("  the same for all: {}", fmt::join(alike, "; "))});
    }
    return rows_.empty() ? rows_ : result;
  }

 private:
  std::string_view heading_;
  const std::vector<Report>* columns_;
  std::vector<ComparedRow> rows_;
};

RowGroup size_rows(const std::vector<Report>& columns, TableFormat format,
                   std::vector<std::string>& notes) {
  RowGroup group("Size", columns);
  group.add("exists", [&](const Report& e) -> std::string {
    if (!e.undefined) {
      return "yes";
    }
    notes.push_back(fmt::format("({}) {}: {}.", notes.size() + 1, e.construction, *e.undefined));
    return format == TableFormat::kCsv ? "no: " + *e.undefined
                                       : fmt::format("no ({})", notes.size());
  });
  group.add("functions", [](const Report& e) {
    return e.undefined || e.is_unglued() ? "" : std::to_string(e.functions);
  });
  group.add("dropped", [](const Report& e) { return figure(e.dropped); });
  group.add("patch_functions",
            [](const Report& e) { return e.patches ? std::to_string(e.patches->functions) : ""; });
  group.add("continuous_dimension", [](const Report& e) {
    return e.patches ? figure(e.patches->continuous_dimension) : "";
  });
  group.add("rank", [](const Report& e) { return figure(e.rank); });
  group.add("space_dimension", [](const Report& e) { return figure(e.mesh.space_dimension); });
  group.add("patchwork_space_dimension",
            [](const Report& e) { return figure(e.patchwork_space_dimension); });
  group.add("orphans",
            [](const Report& e) { return e.orphans ? std::to_string(e.orphans->size()) : ""; });
  return group;
}

RowGroup property_rows(const std::vector<Report>& columns) {
  RowGroup group("Properties", columns);
  for (const PropertyRow& row : all_properties()) {
    group.add_verdict(row.name,
                      [&](const Report& e) { return e.properties.contains(row.property); });
  }
  return group;
}

RowGroup condition_rows(const std::vector<Report>& columns) {
  RowGroup group("Conditions", columns);
  for (const std::string& name : condition_names()) {
    group.add_verdict(name, [&](const Report& e) { return e.holds(name).has_value(); });
  }
  return group;
}

RowGroup matrix_rows(const std::vector<Report>& columns, TableFormat format) {
  RowGroup group("Cost in a solver", columns);
  group.add("admissibility_class", [](const Report& e) { return figure(e.admissibility_class); });
  group.add_sparsity("most functions on a cell",
                     [](const Sparsity& s) { return std::to_string(s.most_on_a_cell); });
  group.add_sparsity("mean functions on a cell", [](const Sparsity& s) {
    return fmt::format("{:.2f}", s.mean_on_a_cell.approximation());
  });
  group.add_sparsity("nonzeros of the mass matrix",
                     [](const Sparsity& s) { return std::to_string(s.mass_nonzeros); });
  const bool is_tight = format == TableFormat::kText;
  const auto add_estimate = [&](const std::string& label,
                                std::optional<double> Sparsity::* number) {
    group.add_sparsity(label + (is_tight ? ", about" : " (approximate)"), [&](const Sparsity& s) {
      const std::optional<double> value = s.*number;
      std::string text = value ? fmt::format("{:.2e}", *value) : "n/a";
      if (const std::size_t sign = text.find('+'); is_tight && sign != std::string::npos) {
        text.erase(sign, text[sign + 1] == '0' ? 2 : 1);
      }
      return text;
    });
  };
  add_estimate("mass condition", &Sparsity::mass_condition);
  add_estimate("stiffness condition", &Sparsity::stiffness_condition);
  return group;
}

/// They depend on the mesh alone, so all columns agree on them.
std::string shared_conditions(const std::vector<Report>& columns) {
  std::vector<Condition> conditions;
  for (const std::string& name : condition_names()) {
    for (const Report& column : columns) {
      if (const auto found = std::ranges::find(column.conditions, name, &Condition::name);
          found != column.conditions.end()) {
        conditions.push_back(*found);
        break;
      }
    }
  }
  Notation notation(Detail::kShort);
  return folded(conditions_text(conditions, [](const Condition&) { return false; }, notation));
}

bool is_basis(const Report& column) {
  return column.holds(Property::kIndependent) == true && column.holds(Property::kComplete) == true;
}

}  // namespace

std::string comparison_line(const std::vector<Report>& columns) {
  std::vector<std::string> sentences;
  const auto list = [&](std::string_view label, const std::function<bool(const Report&)>& is_in) {
    std::vector<std::string> names;
    for (const Report& column : columns) {
      if (is_in(column)) {
        names.push_back(column.construction);
      }
    }
    if (!names.empty()) {
      sentences.push_back(fmt::format("{}: {}.", label, fmt::join(names, ", ")));
    }
  };
  list("A basis", is_basis);
  list("Not a basis", &Report::is_no_basis);
  list("Undecided",
       [](const Report& e) { return !is_basis(e) && !e.is_no_basis() && !e.undefined; });
  list("Not defined here", [](const Report& e) { return e.undefined && !e.has_pole; });
  return fmt::format("{}", fmt::join(sentences, " "));
}

bool are_all_bases(const std::vector<Report>& columns) {
  return std::ranges::all_of(
      columns, [](const Report& e) { return is_basis(e) || (e.undefined && !e.has_pole); });
}

std::string comparison_text(const Subject& subject, const std::vector<Report>& columns,
                            TableFormat format) {
  const bool is_text = format == TableFormat::kText;
  Table table{.caption = subject.name() + (subject.title.empty() ? "" : ": " + subject.title),
              .rows = {{"construction"}}};
  std::ranges::transform(columns, std::back_inserter(table.rows.front()), &Report::construction);
  std::vector<std::string>& notes = table.notes;
  std::vector<RowGroup> groups{size_rows(columns, format, notes), property_rows(columns)};
  if (!is_text) {
    groups.push_back(condition_rows(columns));
  }
  groups.push_back(matrix_rows(columns, format));
  for (const RowGroup& group : groups) {
    std::ranges::copy(is_text ? group.folded_rows() : group.rows(), std::back_inserter(table.rows));
  }
  if (std::ranges::any_of(columns, [](const Report& e) { return !e.relations.empty(); })) {
    notes.emplace_back(
        "Dependent functions have singular matrices. The condition numbers leave out one function "
        "of each relation.");
  }
  notes.insert(notes.end(), subject.notes.begin(), subject.notes.end());
  for (const Report& column : columns) {
    std::ranges::copy_if(column.notes, std::back_inserter(notes), [&](const std::string& note) {
      return std::ranges::count(notes, note) == 0;
    });
  }
  if (!is_text) {
    return to_text(table, format);
  }
  table.caption = subject.name() + ": " + comparison_line(columns);
  std::string text = to_text(table, format);
  return text.insert(text.find("\n\n") + 1, folded(title_text(subject))) +
         shared_conditions(columns) +
         "\n'splinecert explain NAME' says what a construction, a property or a condition is.\n";
}

}  // namespace splinecert
