#pragma once

// What the calls return. A `json` is the line that the command prints under `--json`, without its
// end. A `text` is for people, and `notes` say what was changed, dropped or not examined.
// Include <splinecert/splinecert.hpp>, not this.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <splinecert/witnesses.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace splinecert::api {

enum class Answer : std::uint8_t { kUndecided, kYes, kNo };

struct Verdict {
  Answer answer = Answer::kUndecided;
  std::string explanation{};  ///< The method, or the reason if undecided. Its wording may change.
  std::optional<Witness> witness{};    ///< Of a "no".
  std::optional<std::size_t> patch{};  ///< Of several, that in which the witness has its place.
};

struct Term {
  std::size_t function = 0;    ///< Its number, from 0.
  std::string coefficient{};   ///< Exact, such as `-720`.
  std::vector<Knots> knots{};  ///< If it is one B-spline. Those that no double holds are rounded.
};

/// Adds up to zero. A function that is one B-spline enters without its weight.
using Relation = std::vector<Term>;

/// What a construction costs a solver.
struct Sparsity {
  std::size_t most_on_a_cell = 0;  ///< Functions that are not zero there.
  Fraction mean_on_a_cell{};
  std::int64_t mass_nonzeros = 0;
  // Estimates in floating point.
  std::optional<double> mass_condition{};
  std::optional<double> stiffness_condition{};
};

/// What a check found. It never changes, and a copy is cheap.
class Report {
 public:
  // Copied even when moved, so that none is ever empty.
  Report(const Report&) = default;
  Report& operator=(const Report&) = default;

  /// Of a property or condition, such as `independent`; undecided if it was not examined.
  /// Throws Error for a name that is neither.
  [[nodiscard]] Verdict verdict(std::string_view name) const;

  /// Whether that verdict is yes.
  [[nodiscard]] bool proves(std::string_view name) const;

  /// Whether all that was required holds, as the program's exit status tells it.
  [[nodiscard]] Answer answer() const;

  /// Those that have a verdict here, the properties first.
  [[nodiscard]] std::vector<std::string> names() const;

  [[nodiscard]] std::string construction() const;

  /// Why the construction does not exist on this input. Then there are no functions and no cells.
  [[nodiscard]] std::optional<std::string> undefined() const;

  /// 0 if there are several patches that are not `conforming`.
  [[nodiscard]] std::size_t functions() const;

  /// How many trimming and clamping have left out; present if either was asked for.
  [[nodiscard]] std::optional<std::size_t> dropped() const;

  /// Of several patches: their functions before any are glued, and with the full report the
  /// dimension of the continuous combinations of those.
  [[nodiscard]] std::optional<std::size_t> patch_functions() const;
  [[nodiscard]] std::optional<std::size_t> continuous_dimension() const;

  /// Absent if there are more than the type holds, as on the grid of many scattered knots.
  [[nodiscard]] std::optional<std::size_t> cells() const;

  /// Present if the check needed it.
  [[nodiscard]] std::optional<std::size_t> rank() const;

  /// Of the spline space on the mesh; present if `complete` was decided.
  [[nodiscard]] std::optional<std::size_t> dimension() const;

  /// A basis of the relations, shortest first, if there is a rank.
  [[nodiscard]] std::vector<Relation> relations() const;

  /// The same, with exact knots and all else that names their functions.
  [[nodiscard]] std::vector<witness::Combination> exact_relations() const;

  /// Present in the columns of a comparison that have functions.
  [[nodiscard]] std::optional<Sparsity> sparsity() const;

  /// Ascending, each k for which a face between cells is exactly C^k, with -1 for a jump. Present
  /// in the full report on a mesh of boxes.
  [[nodiscard]] std::optional<std::vector<int>> continuities() const;

  /// What was changed, dropped or not examined. Their wording may change.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// All of it, witnesses and notes too: the line of `splinecert check --json`, without its end.
  [[nodiscard]] std::string json() const;

  /// As `splinecert check` prints it.
  [[nodiscard]] std::string text() const;

 private:
  friend class Input;
  struct State;
  explicit Report(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

struct Comparison {
  std::vector<Report> columns;  ///< One for each construction.
  std::string table;
};

/// Of the spline space on a mesh.
struct Dimension {
  std::size_t value = 0;
  std::optional<std::int64_t> combinatorial{};  ///< On a box mesh, what counting gives.
  std::optional<std::size_t> generic{};         ///< With the knots in general position.
  /// Unless that is proved, it is too large with a probability below 2 to the minus this.
  std::optional<int> generic_certainty_bits{};
  std::vector<std::string> notes{};
  std::string json{};
  std::string text{};
};

struct Certificate {
  std::string file;  ///< Its content, for `verify`.

  // What it proves.
  std::size_t functions = 0;
  std::size_t rank = 0;
  std::optional<std::size_t> dimension{};
  Answer independent = Answer::kUndecided;
  Answer complete = Answer::kUndecided;  ///< Undecided without a mesh.

  std::vector<std::string> notes{};
  std::string json{};
  std::string text{};
};

struct Verification {
  bool verified = false;
  std::string message{};  ///< What is proved, or the step that fails.
  std::string json{};
};

/// Functions have their numbers from before, and single B-splines are taken without their weights.
struct Repair {
  std::size_t functions_before = 0;
  std::size_t functions = 0;
  std::vector<witness::Function> outside{};     ///< Left out, since they do not lie in the space.
  std::vector<witness::Function> dropped{};     ///< Left out, since the others span them.
  std::vector<witness::Multiple> reweighted{};  ///< With their new weights.
  std::vector<exact::Spline> added{};
  std::string file{};  ///< The content of an input with the result, for `Input::from_text`.
  std::vector<std::string> notes{};
  std::string json{};
  std::string text{};
};

/// The mesh after one step of a refinement.
struct Step {
  std::size_t marked = 0;
  std::size_t cells = 0;
  std::size_t extended = 0;   ///< Further splits, for the sake of what is to be kept.
  std::size_t discarded = 0;  ///< Always 0: no marked split is given up.
  // If it was checked.
  std::optional<std::size_t> functions{};
  std::optional<std::size_t> rank{};
  std::optional<std::size_t> dimension{};
  Answer independent = Answer::kUndecided;
  Answer complete = Answer::kUndecided;
};

/// One thing that a finer mesh has, and the coarser lacks.
struct Addition {
  enum class Kind : std::uint8_t {
    kLine,    ///< Of an LR mesh. `number` is its multiplicity.
    kDomain,  ///< A box that joins the domain of the level `number`.
    kKnot,    ///< Of a whole space. `number` is its new multiplicity.
    kDegree,  ///< The space of a patch has the degree `number` in this direction.
  };

  Kind kind = Kind::kLine;
  exact::Box at{};
  int number = 0;
  int direction = 0;                   ///< Of a line's normal, a knot or a degree.
  std::optional<std::size_t> patch{};  ///< Of several, or of a patchwork.
  std::optional<int> level{};          ///< Whose knots have changed.
};

struct Conversion {
  std::string file;  ///< Its content.
  std::vector<std::string> notes;
  std::string json;  ///< A line for each object.
  std::string text;
};

/// A closed differential form that is no derivative.
struct SpuriousForm {
  /// A B-spline times the differentials of these directions.
  struct Term {
    exact::BSpline bspline;
    std::vector<int> directions;
  };

  int degree = 0;
  exact::Box support{};
  std::vector<Term> terms{};
};

/// The de Rham complex. Its lists go by the degree of the forms.
struct Complex {
  bool exact = false;
  bool is_complex = false;  ///< If not, there is no cohomology.
  std::vector<std::size_t> dimensions{};
  std::vector<std::size_t> cohomology{};
  std::vector<std::size_t> expected_cohomology{};
  std::optional<SpuriousForm> witness{};
  std::vector<std::string> notes{};
  std::string json{};
  std::string text{};
};

struct Picture {
  std::string file;                ///< Its content.
  std::vector<std::string> shown;  ///< The findings that it marks.
  std::vector<std::string> notes;
};

}  // namespace splinecert::api
