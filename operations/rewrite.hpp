// An output in the user's format, with the geometry. Each patch is read back before it counts.
#pragma once

#include <mutex>
#include <set>

#include "formats/output.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

/// An object of the input, read with its geometry.
struct Original {
  const InputFile* file;  ///< Only its texts are used. Null if there is no place to put it back in.
  const Description* description;
  Index object = 0;
  bool is_alone = false;  ///< It was chosen, and the file's other objects are not written anew.
};

/// What is to take its place.
struct Replacement {
  const Description* description;  ///< With as many patches, whose functions span the old ones.
  std::string construction;
  std::string title{};                 ///< For JSON.
  std::set<std::string> required{};    ///< Properties that must hold when it is read back.
  const Pruning* pruning = nullptr;    ///< Of the functions of a single LR patch.
  const Geometry* geometry = nullptr;  ///< On a single patch, in place of the original's.
};

/// Gathers the objects of one output. Several threads may add to it at once.
class Rewriter {
 public:
  explicit Rewriter(OutputFormat format) : format_(format) {}

  [[nodiscard]] OutputFormat format() const { return format_; }

  /// For use before the work: throws InputError, with the remedy, if the format cannot hold this
  /// object, or its geometry cannot be carried over.
  void require_room(const Original& original, const Replacement& replacement) const;

  /// Returns the notes on what was changed or left out. Throws as `require_room` does.
  [[nodiscard]] Notes add(const Original& original, const Replacement& replacement);

  /// In the input's own format, all that was not added is as it was.
  [[nodiscard]] std::string content() const;

 private:
  [[nodiscard]] bool splices(const Original& original) const;
  [[nodiscard]] Notes notes_on_the_rest(const Original& original,
                                        const Replacement& replacement) const;

  OutputFormat format_;
  std::mutex mutex_;
  std::map<Index, std::vector<PlacedText>> objects_;
  std::optional<std::string> source_;  ///< If the new patches take their places in it.
  std::optional<SolverDescription> glued_;
  bool drops_matrix_ = false;
};

/// Throws NoRemedy if NURBS patches that conform as polynomials have weights that disagree.
void require_same_weights(const Description& original, const Description& finer,
                          const std::string& construction);

}  // namespace splinecert
