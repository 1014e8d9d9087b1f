#pragma once

// Writes what verifier/ checks. docs/certificate.md specifies the format.

#include <optional>
#include <string>

#include "analysis/analysis.hpp"
#include "formats/json/json.hpp"

namespace splinecert {

enum class CertificateFormat : std::uint8_t {
  kFirst,   ///< Lists all cells and all functions.
  kSecond,  ///< The same, except on a hierarchy; and it can state seams.
};

/// The same for the same arguments. Throws LimitError for a system that the format cannot express.
[[nodiscard]] Json certificate_of(const Analysis& analysis,
                                  CertificateFormat format = CertificateFormat::kFirst);

/// Whether the first format would take a second or more, and far longer than the second.
[[nodiscard]] bool is_first_format_slow(const System& system);

/// Nothing if a verified certificate states this system's mesh and functions; else the first
/// difference. It does not look at the claims or the evidence.
[[nodiscard]] std::optional<std::string> difference_from(const Json& certificate,
                                                         const Analysis& analysis);

}  // namespace splinecert
