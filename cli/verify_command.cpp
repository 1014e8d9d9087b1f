#include "cli/verify_command.hpp"

#include <fmt/core.h>

#include <ostream>

#include "certificate/certificate.hpp"
#include "constructions/build.hpp"
#include "formats/text_file.hpp"
#include "verifier/verifier.hpp"

namespace splinecert {
namespace {

/// Whether some object and construction of the input is what the certificate states.
verifier::Outcome match_input(const Json& certificate, const std::string& file,
                              const Request& request,
                              const std::optional<std::string>& construction) {
  const std::vector<InputObject> objects =
      read_objects(decode_text(read_bytes(file)), request.reading);
  std::optional<std::string> first_difference;
  for (Index i = 0; i < count(objects); ++i) {
    if (request.object.value_or(i) != i) {
      continue;
    }
    const Description& description = objects[i].description;
    const std::string chosen = construction_name(description, construction);
    for (const std::string& name :
         construction ? std::vector{chosen} : constructions_for(description)) {
      std::optional<std::string> difference;
      try {
        difference = difference_from(certificate, build_system(description, name));
      } catch (const UndefinedConstruction& reason) {
        difference = reason.what();
      }
      if (!difference) {
        return {verifier::Status::kVerified,
                fmt::format("it is about {}, object {}, construction {}", file, i, name)};
      }
      first_difference = first_difference.value_or(*difference);
    }
  }
  if (!first_difference) {
    throw InputError({.cause = fmt::format("there is no object {}", request.object.value_or(0)),
                      .remedy = fmt::format("choose one from 0 to {}", count(objects) - 1)});
  }
  return {verifier::Status::kWrong,
          fmt::format("input: it is not about {}: {}", file, *first_difference)};
}

}  // namespace

ExitStatus run_verify(const Request& request, const VerifyRequest& options, Console console) {
  return guarded(options.certificate, console.err, [&] {
    const std::string text = decode_text(read_bytes(options.certificate));
    verifier::Outcome outcome = verifier::verify(text);
    if (outcome.status == verifier::Status::kNotACertificate) {
      throw InputError(
          {.cause = outcome.message, .remedy = "give a file that 'check --certificate' wrote"});
    }
    if (outcome.status == verifier::Status::kLimit) {
      throw LimitError(
          {.cause = outcome.message, .remedy = "nothing was decided; certify a smaller input"});
    }
    if (const std::optional<std::string>& input = options.input;
        input && outcome.status == verifier::Status::kVerified) {
      const ExitStatus status = guarded(*input, console.err, [&] {
        const verifier::Outcome match =
            match_input(parse_json(text), *input, request, options.construction);
        outcome = {match.status, match.status == verifier::Status::kVerified
                                     ? outcome.message + "; " + match.message
                                     : match.message};
        return ExitStatus::kHolds;
      });
      if (status != ExitStatus::kHolds) {
        return status;
      }
    }
    const bool holds = outcome.status == verifier::Status::kVerified;
    console.out << (request.json ? to_text(Json::object()
                                               .set("format", Json::string("splinecert-verify/1"))
                                               .set("file", Json::string(options.certificate))
                                               .set("verified", Json::boolean(holds))
                                               .set("message", Json::string(outcome.message)))
                                 : printable(options.certificate +
                                             (holds ? ": " : ": rejected at ") + outcome.message))
                << '\n';
    return holds ? ExitStatus::kHolds : ExitStatus::kFails;
  });
}

}  // namespace splinecert
