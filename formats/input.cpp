#include "formats/input.hpp"

#include "exact/decimal.hpp"
#include "formats/gismo.hpp"
#include "formats/gotools.hpp"
#include "formats/json_input.hpp"
#include "formats/lrsplines.hpp"
#include "formats/scanner.hpp"

namespace splinecert {

std::vector<InputObject> read_objects(std::string_view text, ReadOptions options) {
  const std::string remedy = "give splinecert's JSON, an LRsplines .lr, a GoTools .g2 or G+Smo XML";
  const Scanner scanner(text, remedy);
  if (scanner.at_end()) {
    throw InputError(
        {.where = scanner.location(), .cause = "the file holds no data", .remedy = remedy});
  }
  const char first = text[scanner.offset()];
  if (first == '{' || first == '[' || first == '/') {
    return {read_json_input(text)};
  }
  if (first == '<') {
    return read_gismo(text, options);
  }
  if (!significant_digits(scanner.peek_word())) {
    throw InputError({.where = scanner.location(),
                      .cause = "this is no format that can be read",
                      .remedy = remedy});
  }
  return is_lrsplines(text) ? read_lrsplines(text, options) : read_gotools(text, options);
}

}  // namespace splinecert
