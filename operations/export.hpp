// The Bézier extraction as a file. docs/export.md specifies both formats.
#pragma once

#include "analysis/basis/explicit_basis.hpp"
#include "formats/input.hpp"
#include "formats/reports/subject.hpp"

namespace splinecert {

enum class ExportFormat : std::uint8_t {
  kMatlab,  ///< In doubles.
  kJson,    ///< Exact, and with the functions' terms.
};

/// By its ending. Throws InputError for any other.
[[nodiscard]] ExportFormat export_format_of(const std::string& path);

/// Those of the input and of the basis.
[[nodiscard]] Notes notes_on_basis(const Subject& subject, const ExplicitBasis& basis);

[[nodiscard]] std::string exported(const ExplicitBasis& basis, const Notes& notes,
                                   ExportFormat format);

}  // namespace splinecert
