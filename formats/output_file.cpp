#include "formats/output_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>

#include "exact/error.hpp"

namespace splinecert {

void require_other_file(const std::string& path, const std::string& input) {
  if (std::error_code error; std::filesystem::equivalent(path, input, error)) {
    throw InputError({.cause = fmt::format("the output {} is the input", path),
                      .remedy = "choose another name for it"});
  }
}

void write_file(const std::string& path, std::string_view content, const std::string& input) {
  namespace fs = std::filesystem;
  require_other_file(path, input);
  std::error_code error;
  // A device or a pipe cannot be replaced, and a link should keep pointing at the file.
  const bool is_replaced = !fs::exists(path, error) || fs::is_regular_file(path, error);
  const fs::path target =
      fs::is_regular_file(path, error) ? fs::canonical(path, error) : fs::path(path);
  const fs::path draft =
      is_replaced ? fs::path(fmt::format("{}.{}.part", target.string(), getpid())) : target;

  std::ofstream stream(draft, std::ios::binary);
  stream << content;
  stream.close();
  error.assign(stream ? 0 : std::max(errno, 1), std::generic_category());
  if (!error && is_replaced) {
    fs::rename(draft, target, error);
  }
  if (error) {
    const std::string cause = fmt::format("{} cannot be written: {}", path, error.message());
    if (is_replaced) {
      fs::remove(draft, error);
    }
    throw InputError(
        {.cause = cause, .remedy = "choose a file in a folder that you may write to, with room"});
  }
}

}  // namespace splinecert
