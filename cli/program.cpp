#include "cli/program.hpp"

#include <CLI/CLI.hpp>

namespace splinecert {
namespace {

void add_request(CLI::App& command, Request& request) {
  command
      .add_option(
          "FILE", request.files,
          "JSON, LRsplines .lr, GoTools .g2 or G+Smo XML, plain or gzipped; - for standard input")
      ->required()
      ->type_name("");
  command.add_flag("--json", request.json, "Print one JSON object a line, and nothing else");
  command.add_option("--object", request.object, "Only this object of each file, counting from 0")
      ->type_name("N")
      ->check(CLI::Range(0, INT32_MAX).description(""));
  command.add_flag("--snap", request.reading.snap,
                   "Read another program's rounded knots as the simplest fractions");
}

void add_properties(CLI::App& command, const std::string& flag, std::set<Property>& properties,
                    const std::string& help) {
  const std::vector<std::string> names(kPropertyNames.begin(), kPropertyNames.end());
  const auto store = [&properties](const std::vector<std::string>& chosen) {
    for (const std::string& name : chosen) {
      properties.insert(
          static_cast<Property>(std::ranges::find(kPropertyNames, name) - kPropertyNames.begin()));
    }
  };
  command.add_option_function<std::vector<std::string>>(flag, store, help)
      ->type_name("P,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(names).description(""));
}

CLI::App* add_check(CLI::App& app, Request& request, CheckRequest& check) {
  CLI::App* command =
      app.add_subcommand("check", "Decide whether the functions are a basis, with proof");
  add_request(*command, request);
  command->add_option("--construction", check.construction, "For a hierarchy: thb or hb")
      ->type_name("NAME");
  add_properties(*command, "--only", check.options.only, "Decide just these properties");
  add_properties(*command, "--require", check.options.required,
                 "These set the exit status (default: those of --only, else independent)");
  command
      ->add_option_function<std::string>(
          "--method",
          [&check](const std::string& name) {
            check.options.method = name == "rank" ? Method::kRank : Method::kAuto;
          },
          "rank: compute everything, and use no theorem as a shortcut")
      ->type_name("auto|rank")
      ->check(CLI::IsMember({"auto", "rank"}).description(""));
  command->add_flag_callback(
      "--all", [&check] { check.detail = Detail::kAll; }, "Cut no list and no number");
  command->footer(
      "Properties: independent, in_space, complete, locally_independent, partition_of_unity, "
      "nonnegative\n\n"
      "Examples:\n"
      "  splinecert check surface.lr\n"
      "  splinecert check basis.xml --require independent,complete\n"
      "  splinecert check step-*.lr.gz --only independent --json");
  return command;
}

}  // namespace

ExitStatus run_program(std::vector<std::string> arguments, Console console) {
  CLI::App app("Proves or refutes, in exact arithmetic, that locally refined splines are a basis.",
               "splinecert");
  app.set_version_flag("--version", "splinecert " SPLINECERT_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 every required property holds; 1 one fails; 2 bad input or usage;\n"
      "3 a limit was reached, or a required property is undecided.");

  Request request;
  CheckRequest check;
  const CLI::App* check_command = add_check(app, request, check);
  CLI::App* dimension_command =
      app.add_subcommand("dimension", "The dimension of the spline space on a mesh");
  add_request(*dimension_command, request);
  dimension_command->footer("Example:\n  splinecert dimension t-mesh.json");

  try {
    std::ranges::reverse(arguments);  // CLI11 takes them from the back.
    app.parse(arguments);
  } catch (const CLI::Success& answered) {
    app.exit(answered, console.out, console.err);
    return ExitStatus::kHolds;
  } catch (const CLI::ParseError& error) {
    const std::string command =
        app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    console.err << error_text(
        "splinecert", {.cause = error.what(), .remedy = "see 'splinecert " + command + "--help'"});
    return ExitStatus::kBadInput;
  }

  if (check_command->parsed()) {
    CheckOptions& options = check.options;
    if (options.required.empty()) {
      options.required = options.only.empty() ? std::set{Property::kIndependent} : options.only;
    }
    return run_check(request, check, console);
  }
  if (dimension_command->parsed()) {
    return run_dimension(request, console);
  }
  console.err << app.help();
  return ExitStatus::kBadInput;
}

}  // namespace splinecert
