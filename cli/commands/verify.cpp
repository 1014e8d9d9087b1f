#include <fmt/core.h>

#include <ostream>

#include "certificate/certificate.hpp"
#include "cli/commands/shared_flags.hpp"
#include "cli/runner.hpp"
#include "constructions/builder.hpp"
#include "formats/text/fold.hpp"
#include "formats/text/text_file.hpp"
#include "verifier/verifier.hpp"

namespace splinecert {
namespace {

struct VerifyRequest {
  std::string certificate;
  std::optional<std::string> input;
  std::optional<std::string> construction;  ///< Of the input; any, if absent.
};

/// Looks for an object and a construction of the input that is what a certificate states.
class InputMatch {
 public:
  InputMatch(Json certificate, std::optional<std::string> construction)
      : certificate_(std::move(certificate)), construction_(std::move(construction)) {}

  /// Whether this is the one.
  bool try_object(const Job& job) {
    if (match_) {
      return false;
    }
    const std::string chosen = std::string(construction_for(job.description, construction_).name);
    std::vector<std::string> names = constructions_for(job.description);
    if (construction_) {
      names = {chosen};
    } else if (const std::string& stated = certificate_.find("functions")->text;
               std::ranges::count(names, stated) > 0) {
      names = {stated};
    }
    const Builder builder(job.description);
    for (const std::string& name : names) {
      std::optional<std::string> difference;
      try {
        difference =
            difference_from(certificate_, Analysis(builder.system(*construction_named(name))));
      } catch (const UndefinedConstruction& reason) {
        difference = reason.what();
      }
      if (!difference) {
        match_ = fmt::format("object {}, construction {}", job.subject.object, name);
        return true;
      }
      first_difference_ = first_difference_.value_or(*difference);
    }
    return false;
  }

  [[nodiscard]] verifier::Outcome outcome(const std::string& proved,
                                          const std::string& file) const {
    if (match_) {
      return {verifier::Status::kVerified,
              fmt::format("{}; it is about {}, {}", proved, file, *match_)};
    }
    return {verifier::Status::kWrong, fmt::format("input: it is not about {}: {}", file,
                                                  first_difference_.value_or("it has no object"))};
  }

 private:
  Json certificate_;
  std::optional<std::string> construction_;
  std::optional<std::string> match_;
  std::optional<std::string> first_difference_;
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
    verifier::Outcome outcome = verifier::verify(text);
    if (outcome.status == verifier::Status::kNotACertificate) {
      throw InputError({.cause = outcome.message,
                        .remedy = "give a file that 'certify' or 'check --certificate' wrote"});
    }
    if (outcome.status == verifier::Status::kLimit) {
      throw LimitError(
          {.cause = outcome.message, .remedy = "nothing was decided; certify a smaller input"});
    }
    if (const std::optional<std::string>& input = options.input;
        input && outcome.status == verifier::Status::kVerified) {
      InputMatch match(parse_json(text), options.construction);
      Request reading = request;
      reading.files = {*input};
      reading.json = true;  // No blank lines between the answers, which are empty.
      const auto try_object = [&](const Job& job) {
        return Answer{"", ExitStatus::kHolds,
                      match.try_object(job) ? notes_text(job.subject.notes) : ""};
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
                        ? to_text(Json::object()
                                      .set("format", Json::string("splinecert-verify/1"))
                                      .set("file", Json::string(options.certificate))
                                      .set("verified", Json::boolean(holds))
                                      .set("message", Json::string(outcome.message)))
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
