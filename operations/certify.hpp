// Writing a certificate, and checking it again.
#pragma once

#include "formats/input.hpp"
#include "formats/json/json.hpp"
#include "formats/reports/subject.hpp"
#include "verifier/verifier.hpp"

namespace splinecert {

struct Certification {
  std::string file;  ///< In the second format.
  std::string construction;
  Json claims;
  std::string proves;  ///< The claims, for people.
  Notes notes;
};

[[nodiscard]] Certification certify(const Subject& subject, const Description& description,
                                    const std::optional<std::string>& construction);

[[nodiscard]] Json certification_json(const Subject& subject, const Certification& done);

/// It is verified or wrong. Throws InputError if the text is no certificate, and LimitError.
[[nodiscard]] verifier::Outcome verify_certificate(std::string_view text);

[[nodiscard]] Json verification_json(const std::string& file, const verifier::Outcome& outcome);

/// Looks for an object and a construction of an input that is what a certificate states.
class InputMatch {
 public:
  /// The certificate must be verified. Without a construction, any will do.
  InputMatch(std::string_view certificate, std::optional<std::string> construction)
      : certificate_(parse_json(certificate)), construction_(std::move(construction)) {}

  /// Whether this is the one.
  bool try_object(const Subject& subject, const Description& description);

  [[nodiscard]] verifier::Outcome outcome(const std::string& proved, const std::string& file) const;

 private:
  Json certificate_;
  std::optional<std::string> construction_;
  std::optional<std::string> match_;
  std::optional<std::string> first_difference_;
};

}  // namespace splinecert
