#include "cli/runner.hpp"

#include <fmt/core.h>

#include <ostream>

#include "formats/text_file.hpp"

namespace splinecert {
namespace {

class Runner {
 public:
  Runner(const Request& request, Console console, Command command)
      : request_(request), console_(console), command_(std::move(command)) {}

  ExitStatus run() {
    ExitStatus status = ExitStatus::kHolds;
    for (const std::string& file : request_.files) {
      status = worse(status, guarded(file, console_.err, [&] { return run_file(file); }));
    }
    if (!console_.out) {
      console_.err << error_text("standard output", {.cause = "the report could not be written",
                                                     .remedy = "see that there is room for it"});
      return ExitStatus::kBadInput;
    }
    return status;
  }

 private:
  ExitStatus run_file(const std::string& file) {
    const std::string text = decode_text(read_bytes(file));
    const std::vector<InputObject> objects = read_objects(text, request_.reading);
    const Index total = count(objects);
    if (request_.object >= total) {
      throw InputError({.cause = fmt::format("there is no object {}", request_.object.value_or(0)),
                        .remedy = fmt::format("choose one from 0 to {}", total - 1)});
    }
    ExitStatus status = ExitStatus::kHolds;
    for (const Index i : request_.object ? std::vector{*request_.object} : all_indices(total)) {
      status = worse(status, guarded(file, console_.err, [&] {
                       const Answer answer =
                           command_({{file, i, total, objects[i].title, objects[i].notes},
                                     objects[i].description,
                                     text});
                       const bool needs_gap = std::exchange(has_written_, true) && !request_.json;
                       console_.out << (needs_gap ? "\n" : "") << answer.text << std::flush;
                       return answer.status;
                     }));
    }
    return status;
  }

  const Request& request_;
  Console console_;
  Command command_;
  bool has_written_ = false;
};

}  // namespace

ExitStatus for_each_object(const Request& request, Console console, Command command) {
  return Runner(request, console, std::move(command)).run();
}

void require_one_object(const Request& request, const Job& job, const std::string& flag) {
  if (request.files.size() > 1 || (job.subject.objects > 1 && !request.object)) {
    throw InputError({.cause = flag + " names one file, and there are several objects",
                      .remedy = "give one input, and choose from it with --object"});
  }
}

}  // namespace splinecert
