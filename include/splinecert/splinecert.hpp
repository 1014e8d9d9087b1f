#pragma once

// The public interface of splinecert; docs/library.md describes it. It needs C++17.
// Later releases may add members at the end of a struct, and values to an enumeration.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace splinecert::api {

/// Where an input is at fault. What is unknown is empty or 0.
struct Place {
  std::string file{};
  std::size_t line = 0;  ///< From 1, as is the column.
  std::size_t column = 0;
  std::string path{};  ///< Such as `splits[2].at`.
};

/// Nothing was decided. A property that fails is a verdict, and never an error.
class Error : public std::runtime_error {
 public:
  enum class Kind : std::uint8_t {
    kBadInput,  ///< An input, an option or a name is wrong.
    kLimit,     ///< The input may be sound, but is too large.
  };

  Error(Kind kind, Place place, std::string cause, std::string remedy);

  [[nodiscard]] Kind kind() const noexcept { return kind_; }
  [[nodiscard]] const Place& place() const noexcept { return place_; }
  [[nodiscard]] const std::string& cause() const noexcept { return cause_; }
  [[nodiscard]] const std::string& remedy() const noexcept { return remedy_; }

 private:
  Kind kind_;
  Place place_;
  std::string cause_;
  std::string remedy_;
};

// A double stands for exactly its binary value: 0.1 is not 1/10, and 0.1 + 0.2 is not 0.3.

/// Ascending, with repeats.
using Knots = std::vector<double>;

struct Interval {
  // Not an aggregate, where an end that is left out would pass for 0.
  constexpr Interval(double from, double to) : low(from), high(to) {}

  double low;
  double high;
};

/// One interval for each direction.
using Box = std::vector<Interval>;

struct Split {
  Box at;  ///< In exactly one direction, both ends are the same.
  int multiplicity = 1;
};

/// A tensor-product mesh and its splits, in order.
struct LrMesh {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Split> splits{};
};

/// Each list but `domain` has an entry for each direction, or is empty for the default.
struct Level {
  std::vector<Box> domain;          ///< Made of this level's cells.
  std::vector<int> split{};         ///< Equal parts of each knot span; 2 by default.
  std::vector<int> degree{};        ///< By default that of the level before.
  std::vector<int> multiplicity{};  ///< Of new knots; 1 by default.
  std::vector<Knots> knots{};       ///< In place of `split` and `multiplicity`.
};

/// Level 0, and the levels from 1 on.
struct Hierarchy {
  std::vector<int> degree;
  std::vector<Knots> knots;
  std::vector<Level> levels{};
};

struct BSpline {
  std::vector<Knots> knots;  ///< For each direction, p + 2 of them.
  double weight = 1;
};

/// Functions without a mesh, numbered as they are listed.
struct BSplineList {
  std::vector<BSpline> functions;
};

struct ReadOptions {
  bool snap = false;     ///< Takes rounded knots for the simplest fractions.
  bool glue = false;     ///< Joins the patches of a G+Smo file by its interfaces.
  std::string trim{};    ///< As `--trim` takes it, such as `[[[0,1],[0,2]]]`.
  std::string vanish{};  ///< As `--vanish` takes it, such as `all` or `0:low,1:high`.
};

enum class Method : std::uint8_t {
  kAuto,  ///< A construction's theorem may stand in for a computation.
  kRank,  ///< Everything is computed.
};

struct CheckOptions {
  std::string construction{};       ///< Such as `hb`; empty for the input's default.
  std::vector<std::string> only{};  ///< Properties and conditions; empty for the full report.
  Method method = Method::kAuto;
  int threads = 1;  ///< The report does not depend on it.
};

enum class Answer : std::uint8_t { kUndecided, kYes, kNo };

struct Verdict {
  Answer answer = Answer::kUndecided;
  std::string explanation{};  ///< The method, or the reason if undecided. Its wording may change.
};

struct Term {
  std::size_t function = 0;    ///< Its number, from 0.
  std::string coefficient{};   ///< Exact, such as `-720`.
  std::vector<Knots> knots{};  ///< If it is one B-spline. Those that no double holds are rounded.
};

/// Adds up to zero. A function that is one B-spline enters without its weight.
using Relation = std::vector<Term>;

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

/// One thing to check. It never changes, and a copy is cheap. All members may throw Error.
class Input {
 public:
  explicit Input(const LrMesh& mesh);
  explicit Input(const Hierarchy& hierarchy);
  explicit Input(const BSplineList& list);

  // Copied even when moved, so that none is ever empty.
  Input(const Input&) = default;
  Input& operator=(const Input&) = default;

  /// Each patch or basis of a file in any format that the program reads; at least one.
  [[nodiscard]] static std::vector<Input> from_file(const std::filesystem::path& file,
                                                    const ReadOptions& options = {});

  /// The same, given the content.
  [[nodiscard]] static std::vector<Input> from_text(std::string_view text,
                                                    const ReadOptions& options = {});

  /// As the file gives it; in IFEM's results the time level, the basis and the patch. May be empty.
  [[nodiscard]] std::string title() const;

  /// Builds the functions and decides. Parts that do not fit together are found only here.
  [[nodiscard]] Report check(const CheckOptions& options = {}) const;

 private:
  struct State;
  explicit Input(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace splinecert::api
