/// Splits a stream into lines. Every reader of text starts from these.
///
/// Time is linear in the stream. Memory is one block of it, or else its longest line.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dilworth/io/read.hpp"
#include "io/note.hpp"

namespace dilworth {

/// Returns a source that reads `text`, which must outlive it.
inline ByteSource source_of(std::string_view text) {
  return [text](char* buffer, std::size_t capacity) mutable {
    const std::size_t count = text.copy(buffer, capacity);
    text.remove_prefix(count);
    return count;
  };
}

/// Splits a stream into lines that end in LF, CRLF or CR. Drops a UTF-8 byte-order mark, decodes
/// stray bytes (encoding.hpp), and refuses what is not text.
class LineReader {
 public:
  /// This many bytes past the end of a line can be read, so that a scan may go a word at a time.
  static constexpr std::size_t kPadding = 8;
  static constexpr std::size_t kLongestLine = std::size_t{1} << 31U;

  /// An editor of the text needs the columns of the original, and so `keeps_stray_bytes`.
  LineReader(ByteSource source, std::string path, bool keeps_stray_bytes = false);

  /// Gives the next line, or returns false at the end. `line` is valid until the next call.
  bool next(std::string_view& line) {
    if (next_ == lines_end_ && !refill()) return false;
    const char* const first = buffer_.data() + next_;
    const auto* end = static_cast<const char*>(std::memchr(first, '\n', lines_end_ - next_));
    next_ += end - first + 1;
    if (end != first && end[-1] == '\r') --end;
    line = {first, static_cast<std::size_t>(end - first)};
    ++line_number_;
    return true;
  }

  /// Returns the whole lines in memory that are still to come, with their ends. They are valid
  /// until `next`.
  std::string_view unread_lines() const { return {buffer_.data() + next_, lines_end_ - next_}; }

  /// Passes over the first of the unread lines; `following` is the start of the second.
  void skip_line(const char* following) {
    next_ = following - buffer_.data();
    ++line_number_;
  }

  /// Returns what ended the line that `next` gave last. Within quotes it is part of a name.
  std::string_view line_break() const;

  /// Returns the first lines, for telling formats apart. Call it before `next`, which ends their
  /// validity.
  std::vector<std::string_view> first_lines();

  /// Returns a note if stray bytes were decoded, and may be in one of these names.
  std::optional<Note> note_on_encoding(const Names& names) const;

  const std::string& path() const { return path_; }
  /// Returns the number of the line that was returned last, counted from 1.
  std::int64_t line_number() const { return line_number_; }

  [[noreturn]] void fail(std::string reason, std::string hint = {}) const;

 private:
  bool refill();
  void read_block();
  void check_is_text(std::size_t from) const;
  void turn_lone_returns_into_newlines(std::size_t from);
  void decode_whole_lines();

  ByteSource source_;
  std::string path_;
  bool keeps_stray_bytes_;
  std::optional<Note> encoding_note_;
  /// Holds unread whole lines in [next_, lines_end_), and the start of another up to data_end_.
  std::vector<char> buffer_;
  /// The numbers of the lines in the buffer that ended in a lone CR, which is now an LF.
  std::vector<std::int64_t> lone_returns_;
  std::size_t next_ = 0;
  std::size_t lines_end_ = 0;
  std::size_t data_end_ = 0;
  std::int64_t line_number_ = 0;
  bool at_start_ = true;
  bool at_end_ = false;
};

}  // namespace dilworth
