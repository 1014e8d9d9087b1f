#pragma once

// The public interface of splinecert; docs/library.md describes it. It needs C++17.
// Later releases may add members at the end of a struct, and values to an enumeration.
// Options are named as the program's flags are, and an empty text stands for the default.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <splinecert/basis.hpp>
#include <splinecert/control.hpp>
#include <splinecert/meshes.hpp>
#include <splinecert/results.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace splinecert::api {

struct ReadOptions {
  bool snap = false;     ///< Takes rounded knots for the simplest fractions.
  bool glue = false;     ///< Joins the patches of a G+Smo file by its interfaces.
  std::string trim{};    ///< As `--trim` takes it, such as `[[[0,1],[0,2]]]`.
  std::string vanish{};  ///< As `--vanish` takes it, such as `all` or `0:low,1:high`.
  Control control{};
};

enum class Method : std::uint8_t {
  kAuto,  ///< A construction's theorem may stand in for a computation.
  kRank,  ///< Everything is computed.
};

struct CheckOptions {
  std::string construction{};       ///< Such as `hb`; empty for the input's default.
  std::vector<std::string> only{};  ///< Properties and conditions; empty for the full report.
  Method method = Method::kAuto;
  int threads = 1;  ///< If it is not 1, in place of the control's.
  /// These decide `Report::answer`. By default those of `only`, or else `independent`.
  std::vector<std::string> require{};
  bool trace = false;  ///< Of an LR mesh, the figures after each split, in the JSON and the text.
  Control control{};
};

struct ContainsOptions {
  std::string other_construction{};
  CheckOptions check{{}, {"contains"}};
};

struct BuildOptions {
  std::string construction{};
  Control control{};
};

struct DimensionOptions {
  bool generic = false;
  Control control{};
};

enum class TableFormat : std::uint8_t { kText, kCsv, kMarkdown, kLatex };

struct CompareOptions {
  Method method = Method::kAuto;
  bool all = false;                ///< Also the constructions that are not compared by default.
  bool condition_numbers = false;  ///< Also on a large mesh.
  TableFormat format = TableFormat::kText;
  Control control{};
};

/// splinecert's JSON, `.lr`, `.g2`, and G+Smo's `.xml`. All but the first carry the geometry.
enum class MeshFormat : std::uint8_t { kJson, kLrsplines, kGotools, kGismo };

struct RepairOptions {
  std::string construction{};
  bool drop_only = false;
  bool with_file = true;  ///< If not, only the changes are found, which is quicker.
  Control control{};
  MeshFormat format = MeshFormat::kJson;  ///< Another is for LR B-splines, with `drop_only`.
};

/// docs/mend.md explains them.
struct MendOptions {
  std::string construction{};
  std::vector<std::string> require{};  ///< By default `basis`.
  MeshFormat format = MeshFormat::kJson;
  Control control{};
};

struct ConvertOptions {
  MeshFormat format = MeshFormat::kJson;
  std::string construction{};
  Control control{};
};

struct ComplexOptions {
  Method method = Method::kAuto;
  Control control{};
};

/// docs/refine.md explains them.
struct RefineOptions {
  std::vector<exact::Box> places{};  ///< Marks what they meet. They may be thin, or points.
  std::string mark{};                ///< In their place, such as `diagonal` or `random:0.1`.
  int steps = 1;
  std::string strategy{};
  std::string construction{};
  std::string keep{};
  std::optional<int> multiplicity{};
  std::optional<int> extension{};
  std::optional<int> admissible{};
  std::optional<int> aspect{};
  std::vector<int> directions{};
  std::uint64_t seed = 0;
  bool check = true;
  Control control{};
  MeshFormat format = MeshFormat::kJson;
};

enum class PictureFormat : std::uint8_t { kSvg, kTikz, kHtml };

/// docs/pictures.md explains them. `kHtml` is the page of `check --html`.
struct PlotOptions {
  PictureFormat format = PictureFormat::kSvg;
  std::string construction{};
  std::vector<std::string> show{};
  std::vector<std::string> slice{};  ///< Such as `z=0.5`.
  exact::Box window{};               ///< The horizontal range, and then the vertical one.
  std::optional<int> width{};
  std::optional<std::string> heading{};  ///< Empty for none.
  bool inset = true;
  Control control{};
};

struct Refinement;
struct Mending;

/// One thing to check. It never changes, and a copy is cheap. All members may throw Error.
class Input {
 public:
  explicit Input(const LrMesh& mesh);
  explicit Input(const Hierarchy& hierarchy);
  explicit Input(const BSplineList& list);

  // Copied even when moved, so that none is ever empty.
  Input(const Input&) = default;
  Input& operator=(const Input&) = default;

  /// Of any kind, with exact numbers.
  [[nodiscard]] static Input from(const exact::Description& description,
                                  const exact::Restriction& restriction = {},
                                  const Control& control = {});

  /// Each patch or basis of a file in any format that the program reads; at least one.
  [[nodiscard]] static std::vector<Input> from_file(const std::filesystem::path& file,
                                                    const ReadOptions& options = {});

  /// The same, given the content.
  [[nodiscard]] static std::vector<Input> from_text(std::string_view text,
                                                    const ReadOptions& options = {});

  /// That object of a file. Without a number it must have one, apart from tensor-product patches.
  [[nodiscard]] static Input one_from_file(const std::filesystem::path& file,
                                           std::optional<std::size_t> object = {},
                                           const ReadOptions& options = {});

  /// The names of those that apply, the default first. A mesh without functions has none.
  [[nodiscard]] std::vector<std::string> constructions() const;

  /// As the file gives it; in IFEM's results the time level, the basis and the patch. May be empty.
  [[nodiscard]] std::string title() const;

  /// Builds the functions and decides. Parts that do not fit together are found only here.
  [[nodiscard]] Report check(const CheckOptions& options = {}) const;

  /// A check that also requires `contains`: that the span holds each function of the other input.
  [[nodiscard]] Report contains(const Input& other, const ContainsOptions& options = {}) const;

  // These do what the commands of the same names do.
  [[nodiscard]] Dimension dimension(const DimensionOptions& options = {}) const;
  [[nodiscard]] Comparison compare(const CompareOptions& options = {}) const;
  [[nodiscard]] Certificate certify(const BuildOptions& options = {}) const;
  [[nodiscard]] Repair repair(const RepairOptions& options = {}) const;
  [[nodiscard]] Refinement refine(const RefineOptions& options) const;
  [[nodiscard]] Picture plot(const PlotOptions& options = {}) const;
  [[nodiscard]] Complex complex(const ComplexOptions& options = {}) const;

  /// As `repair --by refinement`. That no refinement helps is no Error.
  [[nodiscard]] Mending repair_by_refinement(const MendOptions& options = {}) const;

  /// One object of a file or all of them, each as it was read or refined since, with its geometry.
  [[nodiscard]] static Conversion convert(const std::vector<Input>& objects,
                                          const ConvertOptions& options);

  /// Also confirms that the certificate is about this input: by default, any of its constructions.
  [[nodiscard]] Verification verify(std::string_view certificate,
                                    const BuildOptions& options = {}) const;

  [[nodiscard]] Basis basis(const BuildOptions& options = {}) const;

 private:
  struct State;
  explicit Input(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

struct Refinement {
  Input input;               ///< The last mesh.
  std::string construction;  ///< Which the verdicts are about.
  std::vector<Step> steps;   ///< The first is the start.
  std::string file;          ///< The content of a file with that mesh.
  std::vector<std::string> notes;
  std::string json;
  std::string text;
};

struct Mending {
  Input input;  ///< The finer mesh. It is the same one if that will do, or if none helps.
  std::string construction;
  bool mended;         ///< Whether it has all that was required.
  std::string reason;  ///< If not, why.
  // Absent where patches do not conform.
  std::optional<std::size_t> functions_before;
  std::optional<std::size_t> functions;
  std::vector<Addition> refined;
  std::string file;  ///< The content of a file with that mesh, if it is mended.
  std::vector<std::string> notes;
  std::string json;
  std::string text;
};

/// Re-checks a certificate of either format, given its content. A wrong one is no Error.
[[nodiscard]] Verification verify(std::string_view certificate, const Control& control = {});

/// Of all properties and conditions.
[[nodiscard]] std::vector<std::string> verdict_names();

/// Such as `0.1.0`.
[[nodiscard]] std::string version();

}  // namespace splinecert::api
