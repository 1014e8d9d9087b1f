#include "cli/runner.hpp"

#include <fmt/core.h>

#include <mutex>
#include <sstream>

#include "cli/cluster.hpp"
#include "exact/activity.hpp"
#include "exact/parallel.hpp"
#include "formats/text_file.hpp"

namespace splinecert {
namespace {

/// What one object, or a file that cannot be read, comes to.
struct Outcome {
  ExitStatus status = ExitStatus::kHolds;
  std::string text{};
  std::string errors{};
};

using Sink = std::function<void(Outcome)>;

/// Lets parts work at once, and passes on what they yield in their order, as soon as it can.
void in_order(Index parts, const std::function<void(Index, const Sink&)>& work, const Sink& sink) {
  std::mutex mutex;
  std::vector<std::vector<Outcome>> waiting(parts);
  std::vector<bool> is_done(parts);
  Index current = 0;
  const auto pass_on = [&] {
    for (; current < parts; ++current) {
      std::ranges::for_each(std::exchange(waiting[current], {}), sink);
      if (!is_done[current]) {
        break;
      }
    }
  };
  for_each_part(parts, [&](Index part) {
    work(part, [&](Outcome outcome) {
      const std::scoped_lock lock(mutex);
      waiting[part].push_back(std::move(outcome));
      pass_on();
    });
    const std::scoped_lock lock(mutex);
    is_done[part] = true;
    pass_on();
  });
}

Outcome outcome_of(const Job& job, const Command& command) {
  Outcome outcome;
  std::ostringstream errors;
  outcome.status = guarded(job.subject.file, errors, [&] {
    Answer answer = command(job);
    outcome.text = std::move(answer.text);
    errors << answer.errors;
    return answer.status;
  });
  outcome.errors = errors.str();
  return outcome;
}

void run_file(const Request& request, const std::string& file, const Command& command,
              const Sink& sink) {
  std::ostringstream errors;
  const ExitStatus status = guarded(file, errors, [&] {
    const Activity activity(file);
    std::optional<Activity> reading(std::in_place, "reading");
    const std::string text = decode_text(read_bytes(file));
    const std::vector<InputObject> objects = read_objects(text, request.reading);
    reading.reset();
    const Index total = count(objects);
    if (request.object >= total) {
      throw InputError({.cause = fmt::format("there is no object {}", request.object.value_or(0)),
                        .remedy = fmt::format("choose one from 0 to {}", total - 1)});
    }
    const auto answer = [&](Index part, const Sink& own) {
      const Index i = request.object.value_or(part);
      const auto& [description, title, notes] = objects[i];
      own(outcome_of({{file, i, total, title, notes}, description, text}, command));
    };
    in_order(request.object ? 1 : total, answer, sink);
    return ExitStatus::kHolds;
  });
  sink({.status = status, .errors = errors.str()});
}

/// The bytes are kept as they are, which JSON would not do.
std::string packed(const Outcome& outcome) {
  return fmt::format("{} {} {}\n{}{}", static_cast<int>(outcome.status), outcome.text.size(),
                     outcome.errors.size(), outcome.text, outcome.errors);
}

void unpack_each(const std::string& message, const Sink& sink) {
  std::istringstream stream(message);
  int status = 0;
  for (std::size_t shown = 0, errors = 0; stream >> status >> shown >> errors;) {
    std::string both(shown + errors, '\0');
    stream.ignore().read(both.data(), std::ssize(both));
    sink({static_cast<ExitStatus>(status), both.substr(0, shown), both.substr(shown)});
  }
}

/// The ranks take the files in turn, and hand in their outcomes after some dozens each.
void share_files(const Request& request, Cluster& cluster, const Command& command,
                 const Sink& sink) {
  constexpr Index kBatch = 64;
  const Index files = count(request.files);
  const auto rank_for = [&](Index file) {
    return request.files[file] == "-" ? 0 : file % cluster.size();
  };
  for (Index first = 0; first < files; first += kBatch * cluster.size()) {
    std::vector<std::string> own(std::min(kBatch * cluster.size(), files - first));
    for_each_part(count(own), [&](Index i) {
      if (rank_for(first + i) == cluster.rank()) {
        run_file(request, request.files[first + i], command,
                 [&](const Outcome& outcome) { own[i] += packed(outcome); });
      }
    });
    for (Index i = 0; i < count(own); ++i) {
      const std::optional<std::vector<std::string>> all = cluster.exchange(own[i]);
      if (!all) {
        return;
      }
      unpack_each(cluster.rank() == 0 ? (*all)[rank_for(first + i)] : "", sink);
    }
  }
}

}  // namespace

ExitStatus status_of_output(Console console) {
  if (console.out) {
    return ExitStatus::kHolds;
  }
  console.err << error_text("standard output", {.cause = "the report could not be written",
                                                .remedy = "see that there is room for it"});
  return ExitStatus::kBadInput;
}

ExitStatus for_each_object(const Request& request, Console console, const Command& command) {
  if (std::ranges::count(request.files, "-") > 1) {
    console.err << error_text("splinecert", {.cause = "standard input can be read only once",
                                             .remedy = "give - at most once"});
    return ExitStatus::kBadInput;
  }
  ExitStatus status = ExitStatus::kHolds;
  bool has_written = false;
  const auto print = [&](const Outcome& outcome) {
    status = worse(status, outcome.status);
    console.err << outcome.errors;
    if (!outcome.text.empty()) {
      // A blank line goes between reports that have more than one.
      const bool is_long = outcome.text.find('\n') + 1 < outcome.text.size();
      const bool needs_gap = std::exchange(has_written, true) && is_long && !request.json;
      console.out << (needs_gap ? "\n" : "") << outcome.text << std::flush;
    }
  };
  if (request.cluster != nullptr && request.cluster->size() > 1) {
    share_files(request, *request.cluster, command, print);
  } else {
    in_order(
        count(request.files),
        [&](Index file, const Sink& sink) {
          run_file(request, request.files[file], command, sink);
        },
        print);
  }
  return worse(status, status_of_output(console));
}

void require_one_object(const Request& request, const Job& job, const std::string& flag) {
  if (request.files.size() > 1 || (job.subject.objects > 1 && !request.object)) {
    throw InputError({.cause = flag + " names one file, and there are several objects",
                      .remedy = "give one input, and choose from it with --object"});
  }
}

}  // namespace splinecert
