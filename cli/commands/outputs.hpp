// The files that commands write: where they may go, and what their names promise.
#pragma once

#include "cli/console.hpp"
#include "cli/runner.hpp"
#include "operations/picture.hpp"

namespace splinecert {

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

/// Says so if JSON goes under the name of another format.
[[nodiscard]] Notes notes_on_json_name(const std::string& path);

/// What a user must know to open the file that holds this description.
[[nodiscard]] Notes notes_on_output(const std::string& path, Description description,
                                    const std::string& construction);

/// Throws InputError if the name promises a format that cannot be written.
void require_picture_name(const std::string& path);

[[nodiscard]] PictureFormat picture_format_of(const std::string& path);

}  // namespace splinecert
