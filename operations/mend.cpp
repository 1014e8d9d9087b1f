#include "operations/mend.hpp"

#include <fmt/core.h>

#include "constructions/builder.hpp"
#include "constructions/solver/solver_space.hpp"
#include "formats/pictures/further_findings.hpp"
#include "formats/reports/mending_report.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "formats/text/words.hpp"

namespace splinecert {

Mended mended(Subject subject, const Description& description, const Original& original,
              const MendRequest& request, Rewriter* output) {
  const std::string construction(construction_for(description, request.construction).name);
  Description start = description;
  if (output != nullptr) {
    output->require_room(original, {&description, construction});
    // Only a trim makes a tensor product need local refinement.
    if (auto* solver = std::get_if<SolverDescription>(&start);
        solver != nullptr && solver->trim && takes_lines(output->format())) {
      solver->patches.front().description = as_lr_if_tensor(solver->patches.front().description);
    }
  }
  Mended done{std::move(subject),
              mending_of(description, std::move(start), construction, request.required)};
  Mending& mending = done.mending;
  Notes& notes = done.subject.notes;
  std::ranges::move(mending.notes, std::back_inserter(notes));
  const std::set<std::string> required(mending.required.begin(), mending.required.end());
  try {
    if (!mending.obstacle && required.contains("conforming")) {
      require_same_weights(*original.description, mending.description, mending.construction);
    }
  } catch (const NoRemedy& reason) {
    mending = {.construction = construction,
               .required = mending.required,
               .before = mending.before,
               .after = mending.before,
               .description = description,
               .obstacle = reason.diagnostic()};
  }
  if (output != nullptr && !mending.obstacle) {
    std::ranges::move(
        output->add(original, {&mending.description, mending.construction,
                               "refinement that mends " + done.subject.name(), required}),
        std::back_inserter(notes));
  }
  return done;
}

Drawing draw(const Mended& done, const PictureRequest& request) {
  const Mending& mending = done.mending;
  return draw(done.subject, mending.description, request,
              {mending_line(mending), mending_text(done.subject, mending, Detail::kShort),
               findings_of(mending.added, build_mesh(mending.description))});
}

Json Converted::json(OutputFormat format) const {
  return heading("splinecert-convert/1", subject)
      .set("to", Json::string(std::string(ending_of(format).substr(1))))
      .set("construction", Json::string(construction))
      .set("patches", Json::number(patches))
      .set("functions", Json::number(functions))
      .set("notes", Json::array(subject.notes, Json::string));
}

std::string Converted::line(OutputFormat format) const {
  return fmt::format("{}{}, as {}.", counted(functions, "functions"),
                     patches > 1 ? " on " + std::to_string(patches) + " patches" : "",
                     ending_of(format));
}

std::string Converted::text(OutputFormat format) const {
  return folded(fmt::format("{}: {}\n{}", printable(subject.name()), line(format),
                            notes_text(subject.notes)));
}

Converted converted(Subject subject, const Original& original, const Description& description,
                    const std::optional<std::string>& construction, Rewriter& output) {
  const Construction& chosen = construction_for(description, construction);
  Converted done{std::move(subject), std::string(chosen.name), count(patches_of(description))};
  const Replacement same{&description, done.construction, done.subject.title};
  output.require_room(original, same);
  for (const Description* patch : patches_of(description)) {
    done.functions += existing_system(*patch, std::string(construction_on(*patch, chosen).name))
                          .functions()
                          .size();
  }
  std::ranges::move(output.add(original, same), std::back_inserter(done.subject.notes));
  return done;
}

}  // namespace splinecert
