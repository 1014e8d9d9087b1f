#include <ostream>

#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "operations/certify.hpp"

namespace splinecert {
namespace {

struct VerifyRequest {
  std::string certificate;
  std::optional<std::string> input;
  std::optional<std::string> construction;  ///< Of the input; any, if absent.
};

ExitStatus run_verify(const Request& request, const VerifyRequest& options, Console console) {
  return guarded(options.certificate, console.err, [&] {
    if (!options.input && (request.object || request.snap || options.construction || request.glue ||
                           request.trim || request.vanish)) {
      throw InputError({.cause = "--object, --construction, --snap, --glue, --trim and --vanish "
                                 "say how to read an --input",
                        .remedy = "give --input FILE, or leave them out"});
    }
    const std::string text = decode_text(read_bytes(options.certificate));
    verifier::Outcome outcome = verify_certificate(text);
    if (const std::optional<std::string>& input = options.input;
        input && outcome.status == verifier::Status::kVerified) {
      InputMatch match(text, options.construction);
      Request reading = request;
      reading.files = {*input};
      reading.json = true;  // No blank lines between the answers, which are empty.
      const auto try_object = [&](const Job& job) {
        return Answer{
            "", ExitStatus::kHolds,
            match.try_object(job.subject, job.description) ? notes_text(job.subject.notes) : ""};
      };
      ExitStatus status = ExitStatus::kHolds;
      // The first match counts, so the objects take turns.
      run_in({.threads = 1}, [&] { status = for_each_object(reading, console, try_object); });
      if (status != ExitStatus::kHolds) {
        return status;
      }
      outcome = match.outcome(outcome.message, *input);
    }
    const bool holds = outcome.status == verifier::Status::kVerified;
    console.out << (request.json
                        ? to_text(verification_json(options.certificate, outcome))
                        : folded(printable(options.certificate + (holds ? ": " : ": rejected at ") +
                                           outcome.message)))
                << '\n';
    return holds ? ExitStatus::kHolds : ExitStatus::kFails;
  });
}

}  // namespace

Action verify_command(Flags flags, Request& request) {
  const auto options = std::make_shared<VerifyRequest>();
  flags
      .option("CERTIFICATE", "", options->certificate,
              "As 'certify' or 'check --certificate' writes it")
      .required();
  flags.option("--input", "FILE", options->input, "Also confirm that it is about this file");
  add_reading(flags, request);
  add_construction(flags, options->construction);
  flags.footer("Example:\n  splinecert verify proof.json --input surface.lr");
  return action(request, options, run_verify);
}

}  // namespace splinecert
