#pragma once

#include "adaptive/mending/mending.hpp"
#include "formats/json/json.hpp"
#include "formats/reports/report_text.hpp"

namespace splinecert {

/// As docs/mend.md describes them. The subject has all notes.
[[nodiscard]] Json mending_json(const Subject& subject, const Mending& mending);

/// The first sentence of the text, without the subject's name.
[[nodiscard]] std::string mending_line(const Mending& mending);
[[nodiscard]] std::string mending_text(const Subject& subject, const Mending& mending,
                                       Detail detail);

}  // namespace splinecert
