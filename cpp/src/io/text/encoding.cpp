#include "io/text/encoding.hpp"

#include <array>

#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Appends the character that a byte from 0x80 on is in Windows-1252. The five bytes that it leaves
/// undefined keep their values, so no two bytes become alike.
void append_windows_1252(unsigned byte, std::string& utf8) {
  // The code page is Latin-1 but for these, from 0x80 on.
  static constexpr std::array<char16_t, 32> kUnlikeLatin1{
      0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  const auto put = [&utf8](unsigned value) { utf8 += static_cast<char>(value); };
  const unsigned code = byte < 0xA0 ? kUnlikeLatin1[byte - 0x80] : byte;
  if (code < 0x800) {
    put(0xC0U | code >> 6U);
  } else {
    put(0xE0U | code >> 12U);
    put(0x80U | (code >> 6U & 0x3FU));
  }
  put(0x80U | (code & 0x3FU));
}

}  // namespace

std::string as_utf8(std::string_view text) {
  std::string utf8;
  while (true) {
    const std::size_t valid = length_of_utf8(text);
    utf8 += text.substr(0, valid);
    if (valid == text.size()) return utf8;
    append_windows_1252(static_cast<unsigned char>(text[valid]), utf8);
    text.remove_prefix(valid + 1);
  }
}

std::optional<Note> note_stray_bytes(std::string_view text) {
  const std::size_t stray = length_of_utf8(text);
  if (stray == text.size()) return std::nullopt;
  constexpr std::string_view kAroundWords = " \t\r\n,;\"";
  const std::size_t start = text.find_last_of(kAroundWords, stray) + 1;
  const std::string_view word = text.substr(start, text.find_first_of(kAroundWords, stray) - start);
  return Note{
      "bytes that are not UTF-8 were read as Windows-1252, which gives " + in_quotes(as_utf8(word)),
      "--encoding", "names another encoding"};
}

}  // namespace dilworth
