#include "api/source.hpp"

namespace splinecert::api {

Source::Source(Origin origin, const ReadOptions& options)
    : origin_(std::move(origin)),
      options_{options.snap, options.glue, options.trim, options.vanish} {}

splinecert::ReadOptions Source::reading() const {
  return {.snap = options_.snap,
          .glue = options_.glue,
          .trim = options_.trim,
          .vanish = options_.vanish,
          .path = origin_.file};
}

void Source::take_texts_of(InputFile& file) {
  texts_ = std::move(file.texts);
  is_container_ = file.is_container;
}

InputFile Source::read_with_geometry() const {
  const Activity activity("reading");
  splinecert::ReadOptions options = reading();
  options.keeps_geometry = true;
  options.is_from_ifem = is_container_;
  InputFile file{texts_, {}, is_container_};
  for (const std::string& text : texts_) {
    std::ranges::move(read_objects(text, options), std::back_inserter(file.objects));
  }
  return file;
}

}  // namespace splinecert::api
