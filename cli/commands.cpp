#include "cli/commands.hpp"

#include <fmt/core.h>

#include <functional>
#include <ostream>

#include "constructions/build.hpp"
#include "formats/comparison.hpp"
#include "formats/report_json.hpp"
#include "formats/text_file.hpp"

namespace splinecert {

ExitStatus worse(ExitStatus a, ExitStatus b) {
  for (const ExitStatus status :
       {ExitStatus::kBadInput, ExitStatus::kFails, ExitStatus::kUndecided}) {
    if (a == status || b == status) {
      return status;
    }
  }
  return ExitStatus::kHolds;
}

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

namespace {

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

ExitStatus status_of(const Examination& examination, const std::set<std::string>& required) {
  ExitStatus status = examination.undefined ? ExitStatus::kFails : ExitStatus::kHolds;
  for (const std::string& name : required) {
    if (const std::optional<bool> holds = examination.holds(name); holds != true) {
      status = worse(status, holds ? ExitStatus::kFails : ExitStatus::kUndecided);
    }
  }
  return status;
}

System other_system(const std::string& file, const std::optional<std::string>& construction,
                    ReadOptions reading) {
  const std::vector<InputObject> objects = read_objects(decode_text(read_bytes(file)), reading);
  if (objects.size() > 1) {
    throw InputError({.cause = fmt::format("this file holds {} objects", objects.size()),
                      .remedy = "give --contains a file with one"});
  }
  try {
    return build_system(objects.front().description, construction);
  } catch (const UndefinedConstruction& reason) {
    throw InputError({.cause = reason.what(), .remedy = "choose another --contains-construction"});
  }
}

}  // namespace

ExitStatus run_check(const Request& request, CheckRequest check, Console console) {
  ExamineOptions& options = check.options;
  if (options.required.empty()) {
    options.required = options.only.empty() ? std::set<std::string>{"independent"} : options.only;
  }
  std::optional<System> other;
  if (const std::optional<std::string>& file = check.other_file) {
    const ExitStatus status = guarded(*file, console.err, [&] {
      options.other =
          &other.emplace(other_system(*file, check.other_construction, request.reading));
      return ExitStatus::kHolds;
    });
    if (status != ExitStatus::kHolds) {
      return status;
    }
    options.required.emplace("contains");
  }
  const auto answer = [&](const Subject& subject, const Description& description) {
    const Examination found = examine(description, options);
    for (const std::string_view name : kConditionNames) {
      const std::string asked(name);
      if ((options.required.contains(asked) || options.only.contains(asked)) &&
          !found.holds(asked) && !found.undefined) {
        throw InputError({.cause = fmt::format("{} is no condition of the construction {}", name,
                                               found.report.construction),
                          .remedy = "leave it out, or choose another --construction"});
      }
    }
    return Answer{request.json ? to_text(report_json(subject, found)) + "\n"
                               : report_text(subject, found, check.detail),
                  status_of(found, options.required)};
  };
  return Runner(request, console, answer).run();
}

ExitStatus run_compare(const Request& request, Method method, TableFormat format, Console console) {
  const auto answer = [&](const Subject& subject, const Description& description) {
    const std::vector<Examination> columns = compare(description, method);
    std::string text = request.json ? "" : comparison_text(subject, columns, format);
    for (const Examination& column :
         request.json ? std::span(columns) : std::span<const Examination>()) {
      text += to_text(report_json(subject, column)) + "\n";
    }
    return Answer{text, ExitStatus::kHolds};
  };
  return Runner(request, console, answer).run();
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
