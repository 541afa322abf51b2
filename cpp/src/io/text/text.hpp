/// Small operations on text that the readers share. Each takes time linear in the text.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include "dilworth/base/types.hpp"
#include "io/note.hpp"

namespace dilworth {

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

inline bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

inline std::string_view without_byte_order_mark(std::string_view text) {
  return text.substr(starts_with(text, kByteOrderMark) ? kByteOrderMark.size() : 0);
}

inline bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Removes and returns the text before the first `separator`. The separator is removed too.
inline std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

/// Removes and returns the next run of characters that are not blank. It is empty at the end.
inline std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  std::size_t length = 0;
  while (length < text.size() && !is_blank(text[length])) ++length;
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

/// Returns the value of a run of digits, if that is all of `text` and it fits.
inline std::optional<Offset> parse_count(std::string_view text) {
  Offset value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || text.front() == '-') return std::nullopt;
  return value;
}

/// Returns whether the line is a comment, which starts with # or %. Names such as #12 and %tmp are
/// not comments.
inline bool is_comment(std::string_view line) {
  if (line.empty()) return false;
  const char second = line.size() > 1 ? line[1] : ' ';
  return (line[0] == '#' && !is_digit(second)) ||
         (line[0] == '%' && (is_blank(second) || second == '%'));
}

std::string_view without_sign(std::string_view number);

/// Returns whether `text` is a decimal number as people write one: with any sign, exponent, decimal
/// point or comma, and separators of thousands.
bool is_number(std::string_view text);

std::string to_lower(std::string_view text);

/// Returns the length of the longest start of the text that is well-formed UTF-8.
std::size_t length_of_utf8(std::string_view text);
inline bool is_utf8(std::string_view text) { return length_of_utf8(text) == text.size(); }

/// Returns whether every byte is below 0x80. It has no early exit, so that it can be vectorised.
inline bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

/// Returns the user's text as a message shows it: in quotes, short, and safe for a terminal.
std::string in_quotes(std::string_view text);

/// Returns a count with its noun, as in "1 row" and "2 rows".
std::string counted(Offset count, std::string_view noun);

}  // namespace dilworth
