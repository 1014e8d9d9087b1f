#include "cli/program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/machine.hpp"
#include "cli/commands/commands.hpp"
#include "cli/process/resources.hpp"

namespace splinecert {

namespace {

struct Command {
  const char* name;
  const char* summary;
  Action (*declare)(Flags, Request&);
  /// Whether the ranks of a launcher do it together. A solver's ranks may each check a file of
  /// their own, and must not be made to wait for others.
  bool (*is_shared)(const Request&) = [](const Request&) { return false; };
};

constexpr std::array kCommands{
    Command{"check", "Decide whether the functions are a basis, with proof", check_command,
            [](const Request& request) { return request.files.size() > 1; }},
    Command{"explain", "What a property, a condition or a construction means", explain_command},
    Command{"dimension", "The dimension of the spline space on a mesh", dimension_command},
    Command{"complex", "Decide whether the de Rham complex is exact", complex_command},
    Command{"certify", "Write a proof that anyone can re-check", certify_command},
    Command{"verify", "Re-check a certificate, with code of its own", verify_command},
    Command{"repair", "Make a basis, by refining the mesh or by changing the functions",
            repair_command},
    Command{"convert", "Write the same splines and geometry in another format", convert_command},
    Command{"export", "Write the Bezier extraction, for SciPy and MATLAB", export_command},
    Command{"plot", "Draw the mesh and the findings", plot_command},
    Command{"compare", "The constructions that apply, side by side", compare_command},
    Command{"refine", "Refine by a named strategy, and check each step", refine_command},
    Command{"survey", "Count properties over random hierarchies", survey_command,
            [](const Request&) { return true; }},
    Command{"fit", "Adaptive least squares, in floating point", fit_command},
    Command{"cases", "Run inputs that state what they expect, and compare", cases_command},
};

void add_resources(Flags flags, Resources& resources) {
  flags.whole("--threads", resources.threads, 1, kMostThreads,
              "Use so many (default: one a core, at most 8)", Digits::kAsInC);
  flags.option("--time-limit", "SECONDS", resources.seconds,
               "Then stop, and leave the rest undecided");
  flags.list("--limit", "NAME=N", resources.limits,
             "Raise a limit on the input, such as cells=2e7");
  flags.toggle("-q,--quiet", [&resources] { resources.is_quiet = true; }, "Show no progress");
}

}  // namespace

ExitStatus run_program(const std::vector<std::string>& arguments, Console console,
                       const std::function<Connection()>& join) {
  CommandLine line(
      "Proves or refutes, in exact arithmetic, that locally refined splines are a basis.",
      "splinecert " SPLINECERT_VERSION,
      "Exit status: 0 every required property holds; 1 one fails; 2 bad input or usage;\n"
      "3 a limit was reached, or a required property is undecided.");
  Cluster cluster;
  Request request;
  request.cluster = &cluster;
  Resources resources;
  std::vector<Action> actions;
  for (const Command& command : kCommands) {
    const Flags flags = line.add_command(command.name, command.summary);
    actions.push_back(command.declare(flags, request));
    add_resources(flags, resources);
  }

  FoldingStream messages(console.err);
  std::optional<std::string> name;
  const ExitStatus status =
      attempt("splinecert", messages, [&] { name = line.parse(arguments, console.out); });
  if (!name) {
    return status;
  }
  const auto* command = std::ranges::find(kCommands, *name, &Command::name);
  if (command == kCommands.end()) {
    console.err << line.help();
    return ExitStatus::kBadInput;
  }
  if (join && command->is_shared(request)) {
    cluster.join(join(), fmt::format("{}", fmt::join(arguments, "\n")));
    resources.is_quiet = resources.is_quiet || cluster.rank() > 0;
  }
  // Whoever asks for JSON is a program, which finds a message more easily on one line.
  const Console own{console.out, request.json ? console.err : messages, console.terminal};
  return cluster.leave(run_within(resources, cluster, own, actions[command - kCommands.begin()]));
}

}  // namespace splinecert
