#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "adaptive/refinement/refine.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "constructions/builder.hpp"
#include "constructions/stored.hpp"
#include "exact/numbers/decimal.hpp"
#include "formats/adaptive/data_file.hpp"
#include "formats/adaptive/fit_report.hpp"
#include "formats/adaptive/mark_text.hpp"
#include "formats/pictures/error_map.hpp"
#include "formats/text/number_table.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct FitRequest {
  std::string data;
  std::string start;
  TableLayout layout;
  RuleRequest how;
  std::optional<std::string> marking;
  std::optional<int> steps;
  double tolerance = 0;
  double smoothing = 0;
  std::optional<std::string> output;
  std::optional<std::string> coefficients;
  std::optional<std::string> plot;
};

FitOptions fit_options(const FitRequest& request) {
  constexpr int kStepsToATolerance = 10;
  FitOptions options{.tolerance = request.tolerance, .smoothing = request.smoothing};
  double threshold = 0;
  if (const std::optional<std::string>& text = request.marking) {
    const std::string number = text->substr(text->find(':') + 1);
    const Location where(0, 0, "--mark");
    if (text->starts_with("relative:")) {
      options.marking = RelativeMarking{read_share(number, where)};
    } else if (text->starts_with("absolute:")) {
      threshold = parse_rational(number, where).approximation();
      options.marking = AbsoluteMarking{threshold};
    } else {
      throw InputError({.where = where,
                        .cause = fmt::format("'{}' is no marking", *text),
                        .remedy = "give relative:SHARE or absolute:ERROR"});
    }
  }
  for (const auto& [flag, value] : {std::pair("--mark", threshold),
                                    {"--tolerance", request.tolerance},
                                    {"--smoothing", request.smoothing}}) {
    if (!std::isfinite(value) || value < 0) {
      throw InputError({.cause = fmt::format("{}: {} is negative or not finite", flag, value),
                        .remedy = "give a small positive number"});
    }
  }
  options.steps =
      request.steps.value_or(std::max(threshold, request.tolerance) > 0 ? kStepsToATolerance : 0);
  return options;
}

/// The functions that were left out get the coefficient 0.
Geometry fitted_geometry(const Fit& fit) {
  Geometry geometry{fit.system, Coefficients(fit.coefficients.width(),
                                             std::vector<Rational>(fit.system.functions().size()))};
  for (Index i = 0; i < count(fit.kept); ++i) {
    for (Index column = 0; column < fit.coefficients.width(); ++column) {
      const double value = fit.coefficients[i][column];
      if (!std::isfinite(value)) {
        throw InputError(
            {.cause = "the fit has coefficients that are not finite", .remedy = "scale the data"});
      }
      geometry.numerator[column][fit.kept[i]] = exactly(value);
    }
  }
  return geometry;
}

ExitStatus write_fit(const FitRequest& options, const Original& start, const Data& data, Fit& found,
                     std::ostream& errors) {
  const auto hierarchy = [&] {
    const std::string path = options.output.value_or("");
    Rewriter output(output_format_of(path));
    const bool is_json = output.format() == OutputFormat::kJson;
    Notes ignored;
    const Description last = is_json ? refinable(found.description, ignored) : found.description;
    const Geometry geometry = is_json ? Geometry() : fitted_geometry(found);
    const std::string construction =
        std::holds_alternative<LrDescription>(last) ? "lr" : found.system.construction();
    std::ranges::move(output.add(start, {.description = &last,
                                         .construction = construction,
                                         .title = "fitted to " + options.data,
                                         .geometry = &geometry}),
                      std::back_inserter(found.notes));
    return as_named(path, output.content());
  };
  const auto coefficients = [&] { return coefficients_file(found); };
  const auto picture = [&] {
    return figure_text(error_map(options.data, data, found),
                       picture_format_of(options.plot.value_or("")));
  };
  ExitStatus status = try_to_write(options.output, hierarchy, options.data, errors);
  status = worse(status, try_to_write(options.coefficients, coefficients, options.data, errors));
  return worse(status, try_to_write(options.plot, picture, options.data, errors));
}

Answer fit_object(const Request& request, const FitRequest& options, FitOptions settings,
                  const Job& job) {
  Notes notes = job.subject.notes;
  const OutputFormat format = output_format_of(options.output.value_or(""));
  Description start = without_stored(job.description, notes);
  // The fitted surface is a new one, so nothing else of the start's file goes with it.
  const Description bare = start;
  const Original original{nullptr, &bare};
  if (Notes ignored; settings.steps > 0) {
    start = start_for(start, options.how, format);
    require_room_to_refine(refinable(start, ignored), format);
  }
  Rewriter(format).require_room(
      original, {&start, std::string(construction_for(start, options.how.construction()).name)});
  const Mesh mesh = existing_system(start, options.how.construction()).mesh();
  settings.rule = options.how.rule_for(mesh.axes.directions());

  Data data;
  std::ostringstream errors;
  ExitStatus status = attempt(options.data, errors, [&] {
    data = read_data(decode_text(read_bytes(options.data)), mesh.axes.directions(), options.layout);
    confine_to_domain(mesh, data);
  });
  if (status != ExitStatus::kHolds) {
    return {"", status, errors.str() + notes_text(data.notes)};
  }
  Fit found;
  try {
    found = fit(data, start, settings);
  } catch (const TooFewPoints& failure) {
    return {"", ExitStatus::kBadInput,
            error_text(options.data,
                       {.cause = too_few_points_text(failure.step),
                        .remedy = "add points there, start coarser, or give --smoothing"})};
  }
  found.notes = concatenated(std::vector{data.notes, notes, found.notes});
  status = write_fit(options, original, data, found, errors);
  if (!found.reason.empty()) {
    status =
        worse(status, found.end == FitEnd::kLimit ? ExitStatus::kUndecided : ExitStatus::kFails);
  }
  return {request.json ? to_text(fit_json(data, found)) + "\n"
                       : to_text(fit_table(options.data, data, found), TableFormat::kText),
          status, errors.str()};
}

ExitStatus run_fit(Request request, const FitRequest& options, Console given) {
  request.files = {options.start};
  const FitOptions settings = fit_options(options);
  if (options.plot) {
    require_picture_name(*options.plot);
  }
  if (options.data == "-" && options.start == "-") {
    throw InputError(
        {.cause = "standard input can be read only once", .remedy = "give - at most once"});
  }
  const Console console = console_beside(
      {{"-o", options.output}, {"--coefficients", options.coefficients}, {"--plot", options.plot}},
      {options.data, options.start}, given);
  return for_each_object(
      request, console, [&](const Job& job) { return fit_object(request, options, settings, job); },
      "--start");
}

}  // namespace

Action fit_command(Flags flags, Request& request) {
  const auto options = std::make_shared<FitRequest>();
  FitRequest& fit = *options;
  flags.option("DATA", "", fit.data, "A table: in each row the parameters, then the values")
      .required();
  flags.option("--start", "FILE", fit.start, "The functions of step 0, in any format").required();
  add_reading(flags, request);
  flags.list("--columns", "NAME,...", fit.layout.columns,
             "The parameters, then the values, by heading or by position from 0");
  flags.choice(
      "--header", {"no", "yes"}, [&fit](int i) { fit.layout.has_header = i == 1; },
      "Whether a first row of numbers, such as 0,1,2, names the columns");
  flags.whole("--steps", fit.steps, 0, kMostSteps,
              "Refine at most so often (default: 10 towards an error, else 0)");
  flags.option("--mark", "WHAT", fit.marking,
               "relative:SHARE of the points, or absolute:ERROR (default: relative:0.05)");
  flags.option("--tolerance", "ERROR", fit.tolerance, "Stop once no error is larger");
  flags.option("--smoothing", "LAMBDA", fit.smoothing, "The weight of the thin-plate energy");
  add_rule(flags, fit.how);
  flags.option("-o,--output", "OUT", fit.output,
               "Write the last mesh as .json, or the fitted spline as .lr, .g2 or .xml");
  flags.option("--coefficients", "OUT", fit.coefficients, "Write them, with their functions");
  flags.option("--plot", "OUT", fit.plot, "Draw the error, as SVG or TikZ");
  flags.footer(
      "Example:\n  splinecert fit scan.csv --start grid.json --mark absolute:1e-3 -o fitted.json");
  return action(request, options, run_fit);
}

}  // namespace splinecert
