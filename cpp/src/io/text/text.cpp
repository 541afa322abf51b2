#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Returns the length of the well-formed UTF-8 character that starts `text`, or 0 (Unicode, table
/// 3-7).
std::size_t character_length(std::string_view text) {
  const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) < 0x80 || byte(i) > 0xBF) return 0;
  }
  const bool is_overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool is_no_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return is_overlong || is_no_character ? 0 : length;
}

}  // namespace

std::string_view without_sign(std::string_view number) {
  constexpr std::string_view kMinusSign = "\xE2\x88\x92";  // U+2212, as typeset text has it.
  if (starts_with(number, kMinusSign)) return number.substr(kMinusSign.size());
  return number.substr(starts_with(number, "+") || starts_with(number, "-") ? 1 : 0);
}

bool is_number(std::string_view text) {
  text = without_sign(text);
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789.,"));
  if (std::none_of(digits.begin(), digits.end(), is_digit)) return false;
  text.remove_prefix(digits.size());
  if (text.empty()) return true;
  if (!contains("eE", text.front())) return false;
  return is_digits(without_sign(text.substr(1)));
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::size_t length_of_utf8(std::string_view text) {
  constexpr std::size_t kRun = 64;
  std::size_t at = 0;
  while (at < text.size()) {
    const std::size_t end = std::min(at + kRun, text.size());
    if (is_ascii(text.substr(at, kRun))) at = end;
    while (at < end) {
      const std::size_t length = character_length(text.substr(at));
      if (length == 0) return at;
      at += length;
    }
  }
  return at;
}

std::string in_quotes(std::string_view text) {
  constexpr int kMostCharacters = 60;
  std::string shown = "'";
  for (int i = 0; i < kMostCharacters && !text.empty(); ++i) {
    const std::size_t length = character_length(text);
    if (text.front() == '\t') {
      shown += "\\t";
    } else if (length == 0 || static_cast<unsigned char>(text.front()) < ' ') {
      shown += '?';
    } else {
      shown += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown + (text.empty() ? "'" : "...'");
}

std::string counted(Offset count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace dilworth
