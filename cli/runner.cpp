#include "cli/runner.hpp"

#include <fmt/core.h>

#include <mutex>
#include <set>
#include <sstream>

#include "base/context.hpp"
#include "base/parallel.hpp"
#include "cli/process/cluster.hpp"

namespace splinecert {
namespace {

/// What one object, or a file that cannot be read, comes to.
struct Outcome {
  ExitStatus status = ExitStatus::kHolds;
  std::string text{};
  std::string errors{};
  std::optional<Digest> digest{};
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

Outcome outcome_of(const Job& job, const Answerer& command) {
  Outcome outcome;
  std::ostringstream errors;
  bool is_answered = false;
  outcome.status = guarded(job.subject.file, errors, [&] {
    Answer answer = command(job);
    is_answered = true;
    outcome.text = std::move(answer.text);
    outcome.digest = std::move(answer.digest);
    errors << answer.errors;
    return answer.status;
  });
  // How the file was read may be the cause of an error.
  outcome.errors = errors.str() + (is_answered ? "" : notes_text(job.subject.notes));
  return outcome;
}

/// Leaves out the messages that were `seen` before. Each begins on a line without indentation.
std::string new_messages(std::string_view messages, std::set<std::string>& seen) {
  std::string result;
  while (!messages.empty()) {
    std::size_t end = 0;
    do {
      end = std::min(messages.find('\n', end), messages.size() - 1) + 1;
    } while (messages.substr(end).starts_with(' '));
    if (const auto [message, is_new] = seen.emplace(messages.substr(0, end)); is_new) {
      result += *message;
    }
    messages.remove_prefix(end);
  }
  return result;
}

/// What is to be done with each file.
struct Order {
  Answerer command;
  std::string sole_for;
};

void run_file(const Request& request, const std::string& file, const Order& order,
              const Sink& sink) {
  std::ostringstream errors;
  const ExitStatus status = guarded(file, errors, [&] {
    const Activity activity(file);
    std::optional<Activity> reading(std::in_place, "reading");
    InputFile input = read_input_file(file, request.reading());
    reading.reset();
    const Index total = count(input.objects);
    require_object(input, request.object.value_or(0));
    const bool takes_one = !order.sole_for.empty();
    if (takes_one && (request.files.size() > 1 ||
                      (!request.object && !take_main_object(input.objects, order.sole_for)))) {
      throw InputError({.cause = order.sole_for + " names one file, and there are several objects",
                        .remedy = "give one input, and choose from it with --object"});
    }
    const Index parts = request.object || takes_one ? 1 : total;
    const auto answer = [&](Index part, const Sink& own) {
      const Index i = request.object.value_or(part);
      const InputObject& object = input.objects[i];
      own(outcome_of(
          {{file, i, total, object.title, object.notes}, object.description, &input, parts > 1},
          order.command));
    };
    std::vector<Digest> digests;
    std::set<std::string> seen;
    in_order(parts, answer, [&](Outcome outcome) {
      if (outcome.digest) {
        digests.push_back(std::move(*outcome.digest));
      }
      sink({outcome.status, std::move(outcome.text), new_messages(outcome.errors, seen)});
    });
    if (!digests.empty()) {
      sink({.text = overview_text(file, total, digests)});
    }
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

/// Some dozens of files for each rank, which take them in turn.
class Batch {
 public:
  Batch(const Request& request, Run files)
      : request_(request), files_(files), outcomes_(files.end - files.begin) {}

  void work(const Order& order) {
    for_each_part(count(outcomes_), [&](Index i) {
      if (rank_for(i) == request_.cluster->rank()) {
        std::string all;
        run_file(request_, file(i), order, [&](const Outcome& one) { all += packed(one); });
        const std::scoped_lock lock(mutex_);
        outcomes_[i] = std::move(all);
      }
    });
  }

  /// Gives rank 0 the outcomes so far. False if another rank has left.
  [[nodiscard]] bool hand_in(const Sink& sink) {
    const std::scoped_lock lock(mutex_);
    for (Index i = 0; i < count(outcomes_); ++i) {
      const std::optional<std::vector<std::string>> all =
          request_.cluster->exchange(outcomes_[i].value_or(
              packed({.status = ExitStatus::kUndecided,
                      .errors = error_text(file(i), out_of_time().diagnostic())})));
      if (request_.cluster->rank() == 0 && all) {
        unpack_each((*all)[rank_for(i)], sink);
      } else if (request_.cluster->rank() == 0) {
        sink({.errors = error_text(
                  file(i), {.cause = "a rank has stopped, so this file and the rest are undecided",
                            .remedy = "check them again"})});
      }
      if (!all) {
        return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] const std::string& file(Index i) const { return request_.files[files_.begin + i]; }
  [[nodiscard]] int rank_for(Index i) const {
    return file(i) == "-" ? 0 : (files_.begin + i) % request_.cluster->size();
  }

  const Request& request_;
  Run files_;
  std::mutex mutex_;
  std::vector<std::optional<std::string>> outcomes_;  ///< Packed, of its own files that are done.
};

/// `status` is the worst that the sink has seen.
void share_files(const Request& request, const Order& order, const Sink& sink,
                 const ExitStatus& status) {
  const Index size = 64 * request.cluster->size();
  for (Index first = 0; first < count(request.files); first += size) {
    Batch batch(request, {first, std::min(first + size, count(request.files))});
    {
      const Cluster::LastWords words(*request.cluster, [&] {
        static_cast<void>(batch.hand_in(sink));
        return status;
      });
      batch.work(order);
    }
    if (!batch.hand_in(sink)) {
      return;
    }
  }
}

}  // namespace

ReadOptions Request::reading() const {
  if (trim == "" || vanish == "") {
    throw InputError(
        {.cause = fmt::format("{} has an empty value", trim == "" ? "--trim" : "--vanish"),
         .remedy = "give it one, or leave it out"});
  }
  const auto view = [](const std::optional<std::string>& flag) {
    return flag ? std::string_view(*flag) : std::string_view();
  };
  return {.snap = snap,
          .glue = glue,
          .trim = view(trim),
          .vanish = view(vanish),
          .keeps_geometry = keeps_geometry};
}

ExitStatus status_of_output(Console console) {
  if (console.out) {
    return ExitStatus::kHolds;
  }
  console.err << error_text("standard output", {.cause = "the report could not be written",
                                                .remedy = "see that there is room for it"});
  return ExitStatus::kBadInput;
}

ExitStatus for_each_object(const Request& request, Console console, const Answerer& command,
                           const std::string& sole_for) {
  const Order order{command, sole_for};
  if (std::ranges::count(request.files, "-") > 1) {
    console.err << error_text("splinecert", {.cause = "standard input can be read only once",
                                             .remedy = "give - at most once"});
    return ExitStatus::kBadInput;
  }
  ExitStatus status = ExitStatus::kHolds;
  std::optional<bool> was_long;
  const auto print = [&](const Outcome& outcome) {
    status = worse(status, outcome.status);
    console.err << outcome.errors;
    if (!outcome.text.empty()) {
      // A blank line goes around reports of several paragraphs.
      const bool is_long = outcome.text.find("\n\n") != std::string::npos;
      const bool needs_gap = !request.json && was_long && (*was_long || is_long);
      was_long = is_long;
      console.out << (needs_gap ? "\n" : "") << outcome.text << std::flush;
    }
  };
  if (request.cluster != nullptr && request.cluster->size() > 1) {
    share_files(request, order, print, status);
  } else {
    in_order(
        count(request.files),
        [&](Index file, const Sink& sink) { run_file(request, request.files[file], order, sink); },
        print);
  }
  return worse(status, status_of_output(console));
}

}  // namespace splinecert
