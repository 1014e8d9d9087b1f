// Any bytes, read as a user's file would be. Only an Error may come of bad input.

#include <cstdint>

#include "analysis/examine.hpp"
#include "formats/input.hpp"
#include "formats/reports/report_json.hpp"
#include "formats/reports/report_text.hpp"

namespace {

using namespace splinecert;

/// Checking is far slower than reading, and a short text can ask for a huge hierarchy. Listed
/// functions cost about as much as their text.
bool is_quick_to_check(const InputFile& file, Index object) {
  constexpr std::size_t kLongestDescription = 1200;
  return std::holds_alternative<ListDescription>(file.objects[object].description) ||
         file.text_of(object).size() <= kLongestDescription;
}

}  // namespace

extern "C" int fuzz_readers(const std::uint8_t* data, std::size_t size) {
  try {
    const InputFile file =
        read_input({data, data + size},
                   {.snap = size % 2 == 1, .glue = size % 4 > 1, .keeps_geometry = size % 8 > 3});
    for (Index i = 0; i < count(file.objects); ++i) {
      if (is_quick_to_check(file, i)) {
        const InputObject& object = file.objects[i];
        const Subject subject{.file = "input", .title = object.title, .notes = object.notes};
        const Report found =
            examine(object.description, {.questions = {.required = {"interpolates"}}}).report;
        static_cast<void>(parse_json(to_text(report_json(subject, found))));
        static_cast<void>(report_text(subject, found, Detail::kShort));
      }
    }
  } catch (const Error& error) {
    static_cast<void>(error_text("input", error.diagnostic()));
  }
  return 0;
}
