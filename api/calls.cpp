#include "api/calls.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "base/machine.hpp"
#include "base/suggestion.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert::api {
namespace {

std::string message_of(const Place& place, const std::string& cause, const std::string& remedy) {
  std::string text = error_text(Origin{place.file}.name(),
                                {Location(place.line, place.column, place.path), cause, remedy});
  text.pop_back();
  return text;
}

Error public_error(Error::Kind kind, const Origin& origin, const Diagnostic& diagnostic) {
  const auto& [line, column, path] = diagnostic.where;
  return {kind, {origin.file, line, column, path}, diagnostic.cause, diagnostic.remedy};
}

Context context_of(const Control& control) {
  // Asking the system takes longer than a small check.
  static const std::optional<std::int64_t> memory = own_memory();
  static const int usual_threads = threads_to_use(std::nullopt);
  require_within(control.threads, 0, kMostThreads, "threads");
  Context context{.time_limit = control.time_limit,
                  .is_cancelled = control.cancel,
                  .threads = control.threads == 0 ? usual_threads : control.threads,
                  .memory = memory};
  for (const auto& [name, value] : control.limits) {
    const Limit& limit = limits::raisable(name, "limits");
    require_within(value, limit.most, limit.ceiling, "limits." + name);
    context.limits[name] = value;
  }
  if (context.time_limit && std::isnan(context.time_limit->count())) {
    throw InputError({Location(0, 0, "time_limit"), "this is not a number", "give it in seconds"});
  }
  if (control.deadline) {
    const auto now = std::chrono::steady_clock::now();
    context.time_limit = std::min<Seconds>(context.time_limit.value_or(Seconds::max()),
                                           std::max(*control.deadline, now) - now);
  }
  return context;
}

/// A Context's watcher must not throw, so what the caller's throws cancels the work.
void run_with_progress(Context context, const Control& control, const Task& work) {
  std::atomic<bool> has_thrown = false;
  std::exception_ptr thrown;
  const int threads = std::exchange(context.threads, 1);
  context.on_progress = [&](const splinecert::Progress& progress) {
    try {
      if (!has_thrown) {
        control.on_progress({progress.elapsed, progress.activities});
      }
    } catch (...) {
      thrown = std::current_exception();
      has_thrown = true;
    }
  };
  try {
    run_in(context, [&] { run_in({.is_cancelled = &has_thrown, .threads = threads}, work); });
  } catch (const Interruption&) {
    if (!thrown) {
      throw;
    }
  }
  if (thrown) {
    std::rethrow_exception(thrown);
  }
}

}  // namespace

Error::Error(Kind kind, Place place, std::string cause, std::string remedy)
    : std::runtime_error(message_of(place, cause, remedy)),
      kind_(kind),
      place_(std::move(place)),
      cause_(std::move(cause)),
      remedy_(std::move(remedy)) {}

void with_public_errors(const Origin& origin, const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    throw public_error(Error::Kind::kBadInput, origin, error.diagnostic());
  } catch (const LimitError& error) {
    throw public_error(Error::Kind::kLimit, origin, error.diagnostic());
  }
}

void run_controlled(const Origin& origin, const Control& control,
                    const std::function<void()>& work) {
  const auto is_cancelled = [&] { return control.cancel != nullptr && *control.cancel; };
  with_public_errors(origin, [&] {
    try {
      const Context context = context_of(control);
      control.on_progress ? run_with_progress(context, control, work) : run_in(context, work);
    } catch (const Interruption&) {
      if (!is_cancelled()) {
        throw;
      }
    }
  });
  // Also where the work has wound up with what it had.
  if (is_cancelled()) {
    throw Error(Error::Kind::kCancelled, {origin.file}, "the call was cancelled",
                "clear the flag, and call again");
  }
}

void require_verdict_name(std::string_view name, const std::string& path) {
  static const std::vector<std::string> names = verdict_names();
  if (std::ranges::find(names, name) == names.end()) {
    throw Error(Error::Kind::kBadInput, {.path = path},
                fmt::format("'{}' is no property and no condition", name),
                choice_among(name, names));
  }
}

void require_within(std::int64_t value, std::int64_t least, std::int64_t most,
                    const std::string& path) {
  if (value < least || value > most) {
    throw Error(Error::Kind::kBadInput, {.path = path},
                fmt::format("{} is not allowed here", value),
                least > most ? "there is none to choose from"
                             : fmt::format("give a number from {} to {}", least, most));
  }
}

std::size_t chosen_among(std::string_view word, const std::vector<std::string>& words,
                         const std::string& path) {
  const auto found = std::ranges::find(words, word);
  if (found == words.end()) {
    throw Error(Error::Kind::kBadInput, {.path = path},
                fmt::format("'{}' is not allowed here", word), choice_among(word, words));
  }
  return found - words.begin();
}

std::vector<std::string> verdict_names() { return splinecert::verdict_names(); }

std::string version() { return SPLINECERT_VERSION; }

}  // namespace splinecert::api
