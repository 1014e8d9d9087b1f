#include "formats/text/text_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <system_error>

#include "base/limits.hpp"

namespace splinecert {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunk = std::size_t{1} << 18;
constexpr std::string_view kGzipMark = "\x1f\x8b";

/// Passes the unpacked text to `take` piece by piece, until that returns false.
void inflate_each(std::string& packed, const std::function<bool(std::string_view)>& take) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string chunk(kChunk, '\0');
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = kChunk;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (!take(std::string_view(chunk).substr(0, kChunk - stream.avail_out))) {
      return;
    }
    if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    }
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError({.cause = status == Z_BUF_ERROR ? "the gzip data end too soon"
                                                       : "the gzip data are damaged",
                        .remedy = "copy or compress the file again"});
    }
    if (status == Z_STREAM_END) {
      // Members may follow one another. Tapes, editors and `echo` leave padding after one.
      const std::size_t next =
          packed.find_first_not_of("\0\x1a \t\r\n"sv, packed.size() - stream.avail_in);
      if (next == std::string::npos) {
        return;
      }
      if (!std::string_view(packed).substr(next).starts_with(kGzipMark)) {
        throw InputError({.cause = "something else follows the gzip data",
                          .remedy = "unpack the file with gunzip, and join the parts as text"});
      }
      inflateReset(&stream);
      stream.next_in = reinterpret_cast<Bytef*>(&packed[next]);
      stream.avail_in = static_cast<uInt>(packed.size() - next);
    }
  }
}

const char* remedy_for_reading(int error) {
  switch (error) {
    case ENOENT:
    case ENOTDIR:
      return "see whether the name is spelt right, and which folder you are in";
    case EISDIR:
      return "name the files in it, as with FOLDER/*.lr";
    case EACCES:
      return "get the permission to read it, or use a copy";
    default:
      return "name an ordinary file that can be read";
  }
}

std::string gunzip(std::string& packed) {
  // A small file can hold a huge text, so a large one is measured before it is kept.
  constexpr std::size_t kUnmeasured = std::size_t{1} << 26;
  std::string text;
  inflate_each(packed,
               [&](std::string_view piece) { return text.append(piece).size() < kUnmeasured; });
  if (text.size() >= kUnmeasured) {
    std::int64_t size = 0;
    inflate_each(packed, [&](std::string_view piece) {
      limits::kBytes.enforce(size += std::ssize(piece));
      return true;
    });
    text.clear();
    text.reserve(size);
    inflate_each(packed, [&](std::string_view piece) {
      text.append(piece);
      return true;
    });
  }
  return text;
}

void append_utf8(char32_t code, std::string& text) {
  const int more = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>(more == 0 ? code : (0xFF80 >> more) | (code >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
  }
}

std::string from_wide(std::string_view bytes, std::size_t width, std::endian order) {
  if (bytes.size() % width != 0) {
    throw InputError({.cause = "the file looks like UTF-16 or UTF-32, but ends inside a character",
                      .remedy = "save it again, as UTF-8"});
  }
  const auto unit = [&](std::size_t at) {
    char32_t code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code = (code << 8) | static_cast<unsigned char>(
                               bytes[at + (order == std::endian::big ? i : width - 1 - i)]);
    }
    return code;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >> 10 == 0x36 && at + width < bytes.size() && unit(at + width) >> 10 == 0x37) {
      at += width;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    append_utf8(code, text);
  }
  return text;
}

/// Every format begins with an ASCII character, so its zero bytes tell the encoding without a mark.
std::string to_utf8(std::string bytes) {
  if (bytes.size() >= 4) {
    const std::string_view start = std::string_view(bytes).substr(0, 4);
    if (start.starts_with("\0\0"sv) != start.ends_with("\0\0"sv)) {
      return from_wide(bytes, 4,
                       start.starts_with("\0\0"sv) ? std::endian::big : std::endian::little);
    }
    if (start.starts_with("\xFF\xFE") || (start[0] != 0 && start[1] == 0)) {
      return from_wide(bytes, 2, std::endian::little);
    }
    if (start.starts_with("\xFE\xFF") || (start[0] == 0 && start[1] != 0)) {
      return from_wide(bytes, 2, std::endian::big);
    }
  }
  return bytes;
}

/// The length of the well-formed sequence for a character beyond ASCII, or 0.
std::size_t sequence_length(std::string_view text, char32_t& code) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) {
    return 0;
  }
  code = lead & (0x7F >> length);
  for (const char next : text.substr(1, length - 1)) {
    code = (code << 6) | (next & 0x3F);
  }
  std::string again;
  append_utf8(code, again);
  return code <= 0x10FFFF && code >> 11 != 0x1B && again == text.substr(0, length) ? length : 0;
}

std::string cleaned(std::string_view text, bool keep_controls) {
  std::string result;
  while (!text.empty()) {
    char32_t code = 0;
    const std::size_t length = sequence_length(text, code);
    code = length == 0 ? static_cast<unsigned char>(text.front()) : code;
    const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    append_utf8(is_control && !keep_controls ? U'\uFFFD' : code, result);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

}  // namespace

std::string read_bytes(const std::string& path) {
  const auto failure = [] {
    const int error = errno;
    return InputError({.cause = "cannot read it: " + std::generic_category().message(error),
                       .remedy = remedy_for_reading(error)});
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"),
      [](std::FILE* open) { return open == stdin ? 0 : std::fclose(open); });
  if (!file) {
    throw failure();
  }
  // A file that tells its size is read in one piece.
  std::error_code unknown;
  const std::uintmax_t size = path == "-" ? 0 : std::filesystem::file_size(path, unknown);
  std::size_t wanted = unknown ? kChunk : size + 1;
  std::string bytes;
  for (; std::feof(file.get()) == 0; wanted = kChunk) {
    const std::size_t before = bytes.size();
    limits::kBytes.enforce(static_cast<std::int64_t>(std::max(before, wanted - 1)));
    bytes.resize(before + wanted);
    bytes.resize(before + std::fread(&bytes[before], 1, wanted, file.get()));
    if (std::ferror(file.get()) != 0) {
      throw failure();
    }
  }
  limits::kBytes.enforce(std::ssize(bytes));
  return bytes;
}

std::string unpacked(std::string bytes) {
  return bytes.starts_with(kGzipMark) ? gunzip(bytes) : std::move(bytes);
}

std::string gzipped(std::string text) {
  constexpr int kMemoryLevel = 8;
  limits::kBytes.enforce(std::ssize(text));
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, kMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, deflateEnd);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) {
    throw std::bad_alloc();
  }
  bytes.resize(stream.total_out);
  return bytes;
}

std::string decode_text(std::string bytes) {
  std::string text = to_utf8(unpacked(std::move(bytes)));
  if (text.starts_with("\xEF\xBB\xBF")) {
    text.erase(0, 3);
  }
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1)) {
    text[at] = text[at + 1] == '\n' ? ' ' : '\n';
  }
  return text;
}

std::string from_big_endian_utf16(std::string_view bytes) {
  return from_wide(bytes, 2, std::endian::big);
}

std::string valid_utf8(std::string_view text) { return cleaned(text, true); }

std::string printable(std::string_view text) { return cleaned(text, false); }

std::vector<std::string> json_files(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(path, ignored)) {
    return {path};
  }
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path, ignored)) {
    if (entry.path().extension() == ".json") {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace splinecert
