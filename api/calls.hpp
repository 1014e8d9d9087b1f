// What every public call does: it runs in the caller's Control, and makes the errors public ones.
#pragma once

#include <functional>
#include <splinecert/splinecert.hpp>

namespace splinecert::api {

/// Where an input came from.
struct Origin {
  std::string file{};

  /// For reports and messages.
  [[nodiscard]] std::string name() const { return file.empty() ? "input" : file; }
};

/// Throws an Error for the work's InputError or LimitError.
void with_public_errors(const Origin& origin, const std::function<void()>& work);

/// The same, within the control.
void run_controlled(const Origin& origin, const Control& control,
                    const std::function<void()>& work);

template <class Work>
[[nodiscard]] auto controlled(const Origin& origin, const Control& control, Work work) {
  std::optional<decltype(work())> result;
  run_controlled(origin, control, [&] { result.emplace(work()); });
  return std::move(result).value();  // NOLINT(bugprone-unchecked-optional-access): set, or thrown
}

// These throw Error. `path` names the option.

void require_verdict_name(std::string_view name, const std::string& path);
void require_within(std::int64_t value, std::int64_t least, std::int64_t most,
                    const std::string& path);
/// The position of the word among them.
std::size_t chosen_among(std::string_view word, const std::vector<std::string>& words,
                         const std::string& path);

/// Nothing for an empty text, which stands for the default.
[[nodiscard]] inline std::optional<std::string> if_given(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace splinecert::api
