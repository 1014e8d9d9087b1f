#include "formats/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <mutex>

#include "exact/error.hpp"

namespace splinecert {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> draft_in_work = nullptr;

/// Closes the file too. Returns an error number, or 0.
int write_all(int file, std::string_view content, bool to_disk) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = write(file, content.data(), content.size());
    error = written < 0 && errno != EINTR ? errno : 0;
    content.remove_prefix(std::max<ssize_t>(written, 0));
  }
  // A full disk may show only now.
  error = error == 0 && to_disk && fsync(file) != 0 && errno != EINVAL ? errno : error;
  return close(file) != 0 && error == 0 ? errno : error;
}

/// Writes a draft beside the target, which then takes its place in one step.
int replace_file(const fs::path& target, std::string_view content) {
  static std::mutex one_draft;
  const std::scoped_lock lock(one_draft);
  struct stat old{};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && access(target.c_str(), W_OK) != 0) {
    return errno;
  }
  const fs::path draft = target.parent_path() / fmt::format(".splinecert-{}.part", getpid());
  draft_in_work = draft.c_str();
  unlink(draft.c_str());
  const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  int error = file < 0 ? errno : 0;
  if (error == 0) {
    if (exists) {
      fchmod(file, old.st_mode & 0777);
    }
    error = write_all(file, content, true);
  }
  error = error == 0 && rename(draft.c_str(), target.c_str()) != 0 ? errno : error;
  if (error != 0) {
    unlink(draft.c_str());
  }
  draft_in_work = nullptr;
  return error;
}

}  // namespace

void require_other_file(const std::string& path, const std::string& input) {
  if (std::error_code error; fs::is_regular_file(path, error) &&
                             fs::equivalent(path, input == "-" ? "/dev/stdin" : input, error)) {
    throw InputError({.cause = fmt::format("the output {} is the input", path),
                      .remedy = "choose another name for it"});
  }
}

void write_file(const std::string& path, std::string_view content, const std::string& input) {
  require_other_file(path, input);
  std::error_code unknown;
  int error = 0;
  if (!fs::exists(path, unknown)) {
    error = replace_file(path, content);
  } else if (fs::is_regular_file(path, unknown)) {
    error = replace_file(fs::canonical(path, unknown), content);  // A link keeps pointing at it.
  } else {
    // A device or a pipe cannot be replaced.
    const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    error = file < 0 ? errno : write_all(file, content, false);
  }
  if (error != 0) {
    throw InputError({.cause = fmt::format("{} cannot be written: {}", path,
                                           std::generic_category().message(error)),
                      .remedy = "choose a file in a folder that you may write to, with room"});
  }
}

void remove_draft() {
  if (const char* draft = draft_in_work; draft != nullptr) {
    unlink(draft);
  }
}

}  // namespace splinecert
