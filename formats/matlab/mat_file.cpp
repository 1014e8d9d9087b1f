// A file is a header and then *elements*, each a type, a length and data that is padded to eight
// bytes. A variable is an element that holds further ones. The header tells the byte order.
#include "formats/matlab/mat_file.hpp"

#include <fmt/core.h>

#include <cstring>

namespace splinecert {
namespace {

constexpr std::uint32_t kMatVariable = 14;
constexpr std::uint32_t kMatCharacters = 4;
constexpr std::uint32_t kMatSparse = 5;
constexpr std::uint32_t kMatDoubles = 6;

template <class Value>
constexpr std::uint32_t kMatType = 0;
template <>
constexpr std::uint32_t kMatType<char> = 1;
template <>
constexpr std::uint32_t kMatType<std::uint16_t> = 4;
template <>
constexpr std::uint32_t kMatType<std::int32_t> = 5;
template <>
constexpr std::uint32_t kMatType<std::uint32_t> = 6;
template <>
constexpr std::uint32_t kMatType<double> = 9;

template <class Value>
std::size_t mat_bytes(std::size_t size) {
  return 8 + (((size * sizeof(Value)) + 7) / 8 * 8);
}

}  // namespace

template <class Value>
void MatFile::put(Value value) {
  bytes_.append(reinterpret_cast<const char*>(&value), sizeof(Value));
}

template <class Value, class Produce>
void MatFile::put_element(std::size_t size, Produce value_at) {
  watch_the_time();
  const std::size_t end = bytes_.size() + mat_bytes<Value>(size);
  put(kMatType<Value>);
  put(static_cast<std::uint32_t>(size * sizeof(Value)));
  const std::size_t start = bytes_.size();
  bytes_.resize(end);
  for (std::size_t i = 0; i < size; ++i) {
    const Value value = value_at(i);
    std::memcpy(&bytes_[start + (i * sizeof(Value))], &value, sizeof(Value));
  }
}

MatFile::MatFile() : bytes_(fmt::format("{:<116}", "MATLAB 5.0 MAT-file, written by splinecert")) {
  put(std::uint64_t{0});
  put(std::uint16_t{0x0100});
  put(std::uint16_t{('M' << 8) | 'I'});
}

void MatFile::begin(std::string_view name, std::uint32_t array_class, Shape shape,
                    std::size_t payload) {
  const std::size_t length = (2 * mat_bytes<Index>(2)) + mat_bytes<char>(name.size()) + payload;
  if (length > INT32_MAX) {
    throw LimitError({.cause = fmt::format("'{}' needs {} MB, and a MAT-file allows 2 GB for it",
                                           name, length / 1'000'000),
                      .remedy = "take the elements one by one, in Python or C++"});
  }
  bytes_.reserve(bytes_.size() + 8 + length);
  put(kMatVariable);
  put(static_cast<std::uint32_t>(length));
  put_element<std::uint32_t>(2, [&](std::size_t i) {
    return i == 0 ? array_class : static_cast<std::uint32_t>(shape.nonzeros);
  });
  put_element<Index>(2, [&](std::size_t i) { return i == 0 ? shape.rows : shape.columns; });
  put_element<char>(name.size(), [&](std::size_t i) { return name[i]; });
}

void MatFile::add_matrix(std::string_view name, std::span<const double> values, Index columns) {
  const std::size_t rows = values.size() / columns;
  begin(name, kMatDoubles, {static_cast<Index>(rows), columns}, mat_bytes<double>(values.size()));
  put_element<double>(values.size(),
                      [&](std::size_t i) { return values[((i % rows) * columns) + (i / rows)]; });
}

void MatFile::add_sparse(std::string_view name, Index rows, const Lists<Entry<double>>& columns) {
  // Readers want room for one entry even where there is none.
  constexpr std::array<Entry<double>, 1> kRoom{};
  const auto entries = columns.items().empty() ? std::span(kRoom) : columns.items();
  const std::size_t starts = columns.size() + 1;
  begin(name, kMatSparse, {rows, columns.size(), count(entries)},
        mat_bytes<Index>(entries.size()) + mat_bytes<Index>(starts) +
            mat_bytes<double>(entries.size()));
  put_element<Index>(entries.size(), [&](std::size_t i) { return entries[i].index; });
  put_element<Index>(starts, [&](std::size_t i) { return columns.starts()[i]; });
  put_element<double>(entries.size(), [&](std::size_t i) { return entries[i].value; });
}

void MatFile::add_text(std::string_view name, std::string_view text) {
  begin(name, kMatCharacters, {text.empty() ? 0 : 1, count(text)},
        mat_bytes<std::uint16_t>(text.size()));
  put_element<std::uint16_t>(text.size(), [&](std::size_t i) {
    const auto code = static_cast<unsigned char>(text[i]);
    return static_cast<std::uint16_t>(code < 128 ? code : '?');
  });
}

}  // namespace splinecert
