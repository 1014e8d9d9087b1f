// Any bytes, read as a user's file would be. Only an Error may come of bad input.

#include <cstdint>

#include "formats/input.hpp"
#include "formats/report_json.hpp"
#include "formats/report_text.hpp"
#include "formats/text_file.hpp"

extern "C" int fuzz_readers(const std::uint8_t* data, std::size_t size) {
  using namespace splinecert;
  constexpr std::size_t kLongestChecked = 400;  // Checking is far slower than reading.
  try {
    const std::string text = decode_text({data, data + size});
    for (const InputObject& object : read_objects(text, {.snap = size % 2 == 1})) {
      if (text.size() > kLongestChecked) {
        break;
      }
      const Subject subject{.file = "input", .title = object.title, .notes = object.notes};
      const Examination found = examine(object.description);
      static_cast<void>(parse_json(to_text(report_json(subject, found))));
      static_cast<void>(report_text(subject, found, Detail::kShort));
    }
  } catch (const Error& error) {
    static_cast<void>(error_text("input", error.diagnostic()));
  }
  return 0;
}
