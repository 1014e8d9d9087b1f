#include "cli/commands.hpp"

#include <fmt/core.h>

#include <functional>
#include <ostream>

#include "constructions/build.hpp"
#include "formats/report_json.hpp"
#include "formats/text_file.hpp"

namespace splinecert {
namespace {

ExitStatus worse(ExitStatus a, ExitStatus b) {
  for (const ExitStatus status :
       {ExitStatus::kBadInput, ExitStatus::kFails, ExitStatus::kUndecided}) {
    if (a == status || b == status) {
      return status;
    }
  }
  return ExitStatus::kHolds;
}

/// Turns whatever `work` throws into a message and a status.
ExitStatus guarded(const std::string& file, std::ostream& err,
                   const std::function<ExitStatus()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    err << error_text(file, error.diagnostic());
    return ExitStatus::kBadInput;
  } catch (const LimitError& error) {
    err << error_text(file, error.diagnostic());
  } catch (const std::bad_alloc&) {
    err << error_text(file,
                      {.cause = "out of memory",
                       .remedy = "allow more memory, or decide fewer properties with --only"});
  } catch (const std::exception& error) {
    err << error_text(file, {.cause = fmt::format("internal error: {}", error.what()),
                             .remedy = "nothing was decided; please report this with the file"});
  }
  return ExitStatus::kUndecided;
}

struct Answer {
  std::string text;
  ExitStatus status;
};

using Command = std::function<Answer(const Subject&, const Description&)>;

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
    const std::vector<InputObject> objects =
        read_objects(decode_text(read_bytes(file)), request_.reading);
    const Index total = count(objects);
    if (request_.object >= total) {
      throw InputError({.cause = fmt::format("there is no object {}", request_.object.value_or(0)),
                        .remedy = fmt::format("choose one from 0 to {}", total - 1)});
    }
    ExitStatus status = ExitStatus::kHolds;
    for (const Index i : request_.object ? std::vector{*request_.object} : all_indices(total)) {
      status = worse(status, guarded(file, console_.err, [&] {
                       const Answer answer =
                           command_({file, i, total, objects[i].title, objects[i].notes},
                                    objects[i].description);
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

ExitStatus status_of(const Report& report, const std::set<Property>& required) {
  ExitStatus status = ExitStatus::kHolds;
  for (const Property property : required) {
    if (const std::optional<bool> holds = report.holds(property); holds != true) {
      status = worse(status, holds ? ExitStatus::kFails : ExitStatus::kUndecided);
    }
  }
  return status;
}

}  // namespace

ExitStatus run_check(const Request& request, const CheckRequest& check, Console console) {
  return Runner(request, console,
                [&](const Subject& subject, const Description& description) {
                  const Report report = splinecert::check(
                      build_system(description, check.construction), check.options);
                  return Answer{request.json ? to_text(report_json(subject, report)) + "\n"
                                             : report_text(subject, report, check.detail),
                                status_of(report, check.options.required)};
                })
      .run();
}

ExitStatus run_dimension(const Request& request, Console console) {
  return Runner(request, console,
                [&](const Subject& subject, const Description& description) {
                  const MeshSummary summary = dimension_summary(build_mesh(description));
                  return Answer{request.json ? to_text(dimension_json(subject, summary)) + "\n"
                                             : dimension_text(subject, summary),
                                ExitStatus::kHolds};
                })
      .run();
}

}  // namespace splinecert
