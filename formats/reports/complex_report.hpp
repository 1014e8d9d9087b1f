#pragma once

#include "analysis/de_rham/de_rham.hpp"
#include "formats/json/json.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {

/// As docs/complex.md describes them.
[[nodiscard]] Json complex_json(const Subject& subject, const DeRham& complex);

/// The first sentences of the text, without the subject's name.
[[nodiscard]] std::string complex_line(const DeRham& complex);
[[nodiscard]] std::string complex_text(const Subject& subject, const DeRham& complex, Detail detail,
                                       const std::string& advice = {});

/// A line for each of its first terms, such as `-2 B[0,1,2; 1,2] dy`.
[[nodiscard]] std::vector<std::string> form_lines(const SpuriousForm& form, Detail detail);

}  // namespace splinecert
