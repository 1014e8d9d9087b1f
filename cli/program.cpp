#include "cli/program.hpp"

#include <CLI/CLI.hpp>
#include <map>

#include "cli/cases.hpp"
#include "cli/repair_command.hpp"
#include "cli/verify_command.hpp"
#include "exact/parallel.hpp"

namespace splinecert {
namespace {

void add_reading(CLI::App& command, Request& request) {
  command.add_flag("--json", request.json, "Print one JSON object a line, and nothing else");
  command.add_option("--object", request.object, "Only this object of each file, counting from 0")
      ->type_name("N")
      ->check(CLI::Range(0, INT32_MAX).description(""));
  command.add_flag("--snap", request.reading.snap,
                   "Read another program's rounded knots as the simplest fractions");
  command.add_option("--threads", request.threads, "Use so many (default: one a core, at most 8)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
}

void add_request(CLI::App& command, Request& request) {
  command
      .add_option(
          "FILE", request.files,
          "JSON, LRsplines .lr, GoTools .g2 or G+Smo XML, plain or gzipped; - for standard input")
      ->required()
      ->type_name("");
  add_reading(command, request);
}

void add_names(CLI::App& command, const std::string& flag, std::set<std::string>& chosen,
               const std::string& help) {
  std::vector<std::string> names(kPropertyNames.begin(), kPropertyNames.end());
  names.insert(names.end(), kConditionNames.begin(), kConditionNames.end());
  const auto store = [&chosen](const std::vector<std::string>& given) {
    chosen.insert(given.begin(), given.end());
  };
  command.add_option_function<std::vector<std::string>>(flag, store, help)
      ->type_name("P,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(names).description(""));
}

/// A flag whose value is one of a few words.
void add_choice(CLI::App& command, const std::string& flag, const std::vector<std::string>& words,
                const std::function<void(int)>& store, const std::string& help) {
  const auto choose = [=](const std::string& word) {
    store(static_cast<int>(std::ranges::find(words, word) - words.begin()));
  };
  command.add_option_function<std::string>(flag, choose, help)
      ->type_name("")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
      ->check(CLI::IsMember(words));
}

void add_method(CLI::App& command, Method& method) {
  add_choice(
      command, "--method", {"auto", "rank"}, [&method](int i) { method = static_cast<Method>(i); },
      "rank: compute everything, and use no theorem as a shortcut");
}

void add_construction(CLI::App& command, std::optional<std::string>& construction) {
  command.add_option("--construction", construction, "Which functions to build")->type_name("NAME");
}

void add_all(CLI::App& command, Detail& detail) {
  command.add_flag_callback(
      "--all", [&detail] { detail = Detail::kAll; }, "Cut no list and no number");
}

CLI::App* add_repair(CLI::App& app, Request& request, RepairRequest& repair) {
  CLI::App* command = app.add_subcommand("repair", "Drop and add functions until they are a basis");
  add_request(*command, request);
  add_construction(*command, repair.construction);
  command
      ->add_option("-o,--output", repair.output,
                   "Write them as JSON, or as LRsplines if this ends in .lr")
      ->type_name("OUT");
  command->add_flag_callback(
      "--drop-only", [&repair] { repair.scope = RepairScope::kDropOnly; },
      "Keep the span as it is");
  add_all(*command, repair.detail);
  command->footer(
      "Examples:\n  splinecert repair surface.lr -o basis.json\n"
      "  splinecert repair surface.lr --drop-only -o independent.lr");
  return command;
}

CLI::App* add_verify(CLI::App& app, Request& request, VerifyRequest& verify) {
  CLI::App* command = app.add_subcommand("verify", "Re-check a certificate, with code of its own");
  command->add_option("CERTIFICATE", verify.certificate, "As 'check --certificate' writes it")
      ->required()
      ->type_name("");
  command->add_option("--input", verify.input, "Also confirm that it is about this file")
      ->type_name("FILE");
  add_reading(*command, request);
  add_construction(*command, verify.construction);
  command->footer("Example:\n  splinecert verify proof.json --input surface.lr");
  return command;
}

CLI::App* add_check(CLI::App& app, Request& request, CheckRequest& check) {
  CLI::App* command =
      app.add_subcommand("check", "Decide whether the functions are a basis, with proof");
  add_request(*command, request);
  add_construction(*command, check.options.construction);
  add_names(*command, "--only", check.options.only, "Decide just these properties and conditions");
  add_names(*command, "--require", check.options.required,
            "These set the exit status (default: those of --only, else independent)");
  add_method(*command, check.options.method);
  CLI::Option* other = command
                           ->add_option("--contains", check.other_file,
                                        "Require that the span holds every function of this input")
                           ->type_name("OTHER");
  command
      ->add_option("--contains-construction", check.other_construction, "The construction on OTHER")
      ->type_name("NAME")
      ->needs(other);
  command->add_flag("--trace", check.options.with_trace,
                    "Functions, rank and dimension after each split of an lr file");
  command->add_option("--certificate", check.certificate, "Write a proof that `verify` can check")
      ->type_name("OUT");
  add_all(*command, check.detail);
  command->footer(
      "Constructions: lr; thb, hb, tdhb, dhb, lr on a hierarchy; pb, tpb, dpb on patches or rings; "
      "thzp, hzp\n"
      "Properties: independent, in_space, complete, locally_independent, partition_of_unity,\n"
      "  nonnegative, preserves_coefficients, contains\n\n"
      "Examples:\n"
      "  splinecert check surface.lr\n"
      "  splinecert check basis.xml --construction tdhb --require independent,complete\n"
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
  std::map<const CLI::App*, std::function<ExitStatus()>> actions;

  Request request;
  CheckRequest check;
  actions[add_check(app, request, check)] = [&] { return run_check(request, check, console); };

  CLI::App* command =
      app.add_subcommand("dimension", "The dimension of the spline space on a mesh");
  add_request(*command, request);
  bool generic = false;
  command->add_flag("--generic", generic, "Also the dimension with the knots in general position");
  command->footer("Example:\n  splinecert dimension t-mesh.json");
  actions[command] = [&] { return run_dimension(request, generic, console); };

  VerifyRequest verify;
  actions[add_verify(app, request, verify)] = [&] { return run_verify(request, verify, console); };

  RepairRequest repair;
  actions[add_repair(app, request, repair)] = [&] { return run_repair(request, repair, console); };

  TableFormat format = TableFormat::kText;
  command = app.add_subcommand("compare", "Every construction that applies, side by side");
  add_request(*command, request);
  add_method(*command, check.options.method);
  add_choice(
      *command, "--format", {"text", "csv", "markdown", "latex", "json"},
      [&](int i) {
        request.json = request.json || i > static_cast<int>(TableFormat::kLatex);
        format = request.json ? format : static_cast<TableFormat>(i);
      },
      "Of the table");
  command->footer("Example:\n  splinecert compare hierarchy.json --format latex");
  actions[command] = [&] { return run_compare(request, check.options.method, format, console); };

  command = app.add_subcommand("cases", "Run inputs that state what they expect, and compare");
  command->add_option("PATH", request.files, "Case files, or folders of them")
      ->required()
      ->type_name("");
  command->footer("Example:\n  splinecert cases cases/");
  actions[command] = [&] { return run_cases(request.files, console); };

  try {
    std::ranges::reverse(arguments);  // CLI11 takes them from the back.
    app.parse(arguments);
  } catch (const CLI::Success& answered) {
    app.exit(answered, console.out, console.err);
    return ExitStatus::kHolds;
  } catch (const CLI::ParseError& error) {
    const std::string name =
        app.get_subcommands().empty() ? "" : app.get_subcommands().front()->get_name() + " ";
    console.err << error_text(
        "splinecert", {.cause = error.what(), .remedy = "see 'splinecert " + name + "--help'"});
    return ExitStatus::kBadInput;
  }

  if (!app.get_subcommands().empty()) {
    constexpr int kMostUsefulThreads = 8;
    ExitStatus status = ExitStatus::kUndecided;
    with_threads(
        request.threads ? *request.threads : std::min(available_threads(), kMostUsefulThreads),
        [&] { status = actions.at(app.get_subcommands().front())(); });
    return status;
  }
  console.err << app.help();
  return ExitStatus::kBadInput;
}

}  // namespace splinecert
