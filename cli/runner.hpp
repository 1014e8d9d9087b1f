#pragma once

#include "cli/console.hpp"
#include "formats/input.hpp"
#include "formats/reports/overview.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

class Cluster;

/// What every command that reads files is asked.
struct Request {
  std::vector<std::string> files;
  std::optional<Index> object;
  bool snap = false;
  bool glue = false;
  std::optional<std::string> trim;
  std::optional<std::string> vanish;
  bool json = false;
  bool keeps_geometry = false;  ///< For an output.
  Cluster* cluster = nullptr;   ///< Shares the files, if there is one.

  /// Valid as long as this. Throws InputError for a flag with an empty value.
  [[nodiscard]] ReadOptions reading() const;
};

/// One object of one file.
struct Job {
  Subject subject;
  const Description& description;  // NOLINT(*-ref-data-members): lives for one call
  const InputFile* file;
  bool is_one_of_several = false;  ///< Whether other objects of the file are answered too.
};

struct Answer {
  std::string text;
  ExitStatus status;
  std::string errors{};            ///< Of a part of the work that failed.
  std::optional<Digest> digest{};  ///< If the file is to be summed up, in place of the text.
};

[[nodiscard]] inline Answer summed_up(Digest digest, ExitStatus status = ExitStatus::kHolds) {
  return {.text = "", .status = status, .digest = std::move(digest)};
}

using Answerer = std::function<Answer(const Job&)>;

/// Prints the answers in order, and goes on after a bad file or object. Several threads may be in
/// the command at once. If `sole_for` names a flag, that flag allows only one object.
[[nodiscard]] ExitStatus for_each_object(const Request& request, Console console,
                                         const Answerer& command, const std::string& sole_for = {});

/// Says so if what was printed could not be written.
[[nodiscard]] ExitStatus status_of_output(Console console);

}  // namespace splinecert
