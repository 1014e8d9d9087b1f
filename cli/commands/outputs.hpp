// The files that commands write: where they may go, and what their names promise.
#pragma once

#include "cli/console.hpp"
#include "cli/runner.hpp"
#include "operations/picture.hpp"
#include "operations/rewrite.hpp"

namespace splinecert {

inline constexpr const char* kOutputHelp =
    "Write the result as .json, or with its geometry as .lr, .g2 or .xml";

/// A file that a flag may name.
struct Output {
  std::string_view flag;
  std::optional<std::string> path;
};

/// Before any work, throws InputError for outputs that cannot be written, or that would replace an
/// input or each other. Returns where to print: if one takes standard output, the report goes to
/// standard error.
[[nodiscard]] Console console_beside(const std::vector<Output>& outputs,
                                     const std::vector<std::string>& inputs, Console console);

/// Writes an output if it was asked for. A failure costs neither the report nor other outputs.
[[nodiscard]] ExitStatus try_to_write(const std::optional<std::string>& path,
                                      const std::function<std::string()>& content,
                                      const std::string& input, std::ostream& errors);

/// The job's object, as a Rewriter takes it.
[[nodiscard]] Original original_of(const Request& request, const Job& job);

/// Answers for each object, with the Rewriter for `-o` if there is one, and writes that file unless
/// an answer has failed. JSON holds one object, and `sole_for` is as in `for_each_object`.
[[nodiscard]] ExitStatus rewrite_each_object(
    Request request, Console console, const std::optional<std::string>& path,
    const std::function<Answer(const Job&, Rewriter*)>& command, const std::string& sole_for = {});

/// Throws InputError if the name promises a format that cannot be written.
void require_picture_name(const std::string& path);

[[nodiscard]] PictureFormat picture_format_of(const std::string& path);

}  // namespace splinecert
