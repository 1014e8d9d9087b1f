#include "operations/certify.hpp"

#include <fmt/core.h>

#include "certificate/certificate.hpp"
#include "constructions/builder.hpp"
#include "formats/reports/report_json.hpp"

namespace splinecert {
namespace {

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

}  // namespace

Certification certify(const Subject& subject, const Description& description,
                      const std::optional<std::string>& construction) {
  const System system = existing_system(description, construction);
  const Activity activity("writing the certificate");
  const Json certificate = certificate_of(Analysis(system), CertificateFormat::kSecond);
  Notes notes = concatenated(std::vector{subject.notes, system.notes()});
  if (subject.objects > 1) {
    notes.push_back(fmt::format(
        "The certificate is about this object alone, of the file's {}. Certify each other one "
        "with its --object.",
        subject.objects));
  }
  const Json& claims = *certificate.find("claims");
  return {to_text(certificate) + "\n", system.construction(), claims,
          claims_text(claims, system.noun()), std::move(notes)};
}

Json certification_json(const Subject& subject, const Certification& done) {
  return heading("splinecert-certify/1", subject)
      .set("construction", Json::string(done.construction))
      .set("claims", done.claims)
      .set("notes", Json::array(done.notes, Json::string));
}

verifier::Outcome verify_certificate(std::string_view text) {
  const Activity activity("verifying");
  verifier::Outcome outcome = verifier::verify(text, watch_the_time);
  watch_the_time();  // The verifier takes that for a fault of its own.
  if (outcome.status == verifier::Status::kNotACertificate) {
    throw InputError({.cause = outcome.message,
                      .remedy = "give a file that 'certify' or 'check --certificate' wrote"});
  }
  if (outcome.status == verifier::Status::kLimit) {
    throw LimitError(
        {.cause = outcome.message, .remedy = "nothing was decided; certify a smaller input"});
  }
  return outcome;
}

Json verification_json(const std::string& file, const verifier::Outcome& outcome) {
  return Json::object()
      .set("format", Json::string("splinecert-verify/1"))
      .set("file", Json::string(file))
      .set("verified", Json::boolean(outcome.status == verifier::Status::kVerified))
      .set("message", Json::string(outcome.message));
}

bool InputMatch::try_object(const Subject& subject, const Description& description) {
  if (match_) {
    return false;
  }
  const std::string chosen = std::string(construction_for(description, construction_).name);
  std::vector<std::string> names = constructions_for(description);
  if (construction_) {
    names = {chosen};
  } else if (const std::string& stated = certificate_.find("functions")->text;
             std::ranges::count(names, stated) > 0) {
    names = {stated};
  }
  const Builder builder(description);
  for (const std::string& name : names) {
    std::optional<std::string> difference;
    try {
      difference =
          difference_from(certificate_, Analysis(builder.system(*construction_named(name))));
    } catch (const UndefinedConstruction& reason) {
      difference = reason.what();
    }
    if (!difference) {
      match_ = fmt::format("object {}, construction {}", subject.object, name);
      return true;
    }
    first_difference_ = first_difference_.value_or(*difference);
  }
  return false;
}

verifier::Outcome InputMatch::outcome(const std::string& proved, const std::string& file) const {
  if (match_) {
    return {verifier::Status::kVerified,
            fmt::format("{}; it is about {}, {}", proved, file, *match_)};
  }
  return {verifier::Status::kWrong, fmt::format("input: it is not about {}: {}", file,
                                                first_difference_.value_or("it has no object"))};
}

}  // namespace splinecert
