#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace splinecert {

/// The bytes of a file, or of standard input for `-`. Throws InputError.
[[nodiscard]] std::string read_bytes(const std::string& path);

/// The path itself, or the `.json` files in and below that folder, in order.
[[nodiscard]] std::vector<std::string> json_files(const std::string& path);

/// The content if they are gzip, and else the same bytes.
[[nodiscard]] std::string unpacked(std::string bytes);

/// As gzip.
[[nodiscard]] std::string gzipped(std::string text);

/// Bytes as people save them, as plain text: unpacked if gzip, in UTF-8 if UTF-16 or UTF-32,
/// without a byte-order mark, and with a line feed at the end of each line but perhaps the last.
[[nodiscard]] std::string decode_text(std::string bytes);

[[nodiscard]] std::string from_big_endian_utf16(std::string_view bytes);

/// A stray byte is taken for Latin-1.
[[nodiscard]] std::string valid_utf8(std::string_view text);

/// The same, without control characters.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace splinecert
