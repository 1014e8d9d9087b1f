#include <fmt/core.h>

#include "certificate/certificate.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/process/output_file.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/reports/report_text.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"

namespace splinecert {
namespace {

struct CertifyRequest {
  std::optional<std::string> construction;
  std::string output;
};

std::string claims_text(const Json& claims, const std::string& noun) {
  const auto value = [&](std::string_view key) { return claims.find(key)->text; };
  std::string text = fmt::format("{} {} of rank {}, {}", value("functions"), noun, value("rank"),
                                 value("independent") == "true" ? "independent" : "dependent");
  if (claims.find("complete") != nullptr) {
    text += fmt::format("; space of dimension {}, {}", value("space_dimension"),
                        value("complete") == "true" ? "complete" : "not complete");
  }
  return text;
}

ExitStatus run_certify(const Request& request, const CertifyRequest& options, Console given) {
  const Console console = console_beside({{"-o", options.output}}, request.files, given);
  const auto answer = [&](const Job& job) {
    const System system = existing_system(job.description, options.construction);
    const Activity activity("writing " + output_name(options.output));
    const Json certificate = certificate_of(Analysis(system), CertificateFormat::kSecond);
    write_file(options.output, to_text(certificate) + "\n", job.subject.file);

    Notes notes = concatenated(std::vector{job.subject.notes, system.notes()});
    if (job.subject.objects > 1) {
      notes.push_back(fmt::format(
          "The certificate is about this object alone, of the file's {}. Certify each other one "
          "with its --object.",
          job.subject.objects));
    }
    const Json& claims = *certificate.find("claims");
    if (request.json) {
      return Answer{to_text(heading("splinecert-certify/1", job.subject)
                                .set("construction", Json::string(system.construction()))
                                .set("claims", claims)
                                .set("notes", Json::array(notes, Json::string))) +
                        "\n",
                    ExitStatus::kHolds};
    }
    return Answer{folded(printable(fmt::format("{}: {} proves: {}", job.subject.name(),
                                               output_name(options.output),
                                               claims_text(claims, system.noun()))) +
                         "\n" + notes_text(notes)),
                  ExitStatus::kHolds};
  };
  return for_each_object(request, console, answer, "-o");
}

}  // namespace

Action certify_command(Flags flags, Request& request) {
  const auto options = std::make_shared<CertifyRequest>();
  add_files(flags, request);
  add_construction(flags, options->construction);
  flags.option("-o,--output", "OUT", options->output, "The certificate, for 'verify'").required();
  flags.footer(
      "The exit status is 0 once it is written, whether it proves a basis or a fault.\n\n"
      "Example:\n  splinecert certify basis.xml -o proof.json");
  return action(request, options, run_certify);
}

}  // namespace splinecert
