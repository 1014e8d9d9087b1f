#include "base/suggestion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace splinecert {
namespace {

bool is_alike(char a, char b) {
  const auto plain = [](char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c + (c == '-' ? '_' - '-' : 0);
  };
  return plain(a) == plain(b);
}

/// How many letters are missing, extra, wrong, or swapped with the next.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> slips(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& own = slips[i][j];
      own = i == 0 || j == 0
                ? i + j
                : std::min({slips[i - 1][j] + 1, slips[i][j - 1] + 1,
                            slips[i - 1][j - 1] + (is_alike(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && is_alike(a[i - 1], b[j - 2]) && is_alike(a[i - 2], b[j - 1])) {
        own = std::min(own, slips[i - 2][j - 2] + 1);
      }
    }
  }
  return slips.back().back();
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string> choices) {
  constexpr std::size_t kLongestWord = 60;
  word = word.substr(0, kLongestWord);
  std::string best;
  std::size_t fewest = std::max<std::size_t>(word.size() / 3, 1) + 1;
  for (const std::string& choice : choices) {
    const bool is_start = word.size() >= 3 && choice.starts_with(word);
    if (const std::size_t slips = is_start ? 1 : slips_between(word, choice); slips < fewest) {
      fewest = slips;
      best = choice;
    }
  }
  return best.empty() ? "" : fmt::format("did you mean '{}'? ", best);
}

std::string choice_among(std::string_view word, std::span<const std::string> choices) {
  const std::string first = suggestion(word, choices);
  return fmt::format("{}{} one of: {}", first, first.empty() ? "use" : "Use",
                     fmt::join(choices, ", "));
}

std::string and_more(std::int64_t others) {
  return others > 0 ? " (and " + std::to_string(others) + " more)" : "";
}

std::string in_a_row(std::span<const std::string> items, std::string_view conjunction) {
  return items.size() < 2 ? fmt::format("{}", fmt::join(items, ""))
                          : fmt::format("{} {} {}", fmt::join(items.first(items.size() - 1), ", "),
                                        conjunction, items.back());
}

}  // namespace splinecert
