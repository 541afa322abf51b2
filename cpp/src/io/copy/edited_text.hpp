/// A text in memory, and replacements for parts of it, which are made as it is written out.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "dilworth/io/read.hpp"
#include "dilworth/io/write.hpp"
#include "io/text/place.hpp"

namespace dilworth {

/// Positions count the bytes of the original text. Edits come in any order, and must not overlap.
class EditedText {
 public:
  /// Reads all of the source.
  explicit EditedText(const ByteSource& source);

  std::string_view text() const { return text_; }
  std::size_t position(TextPlace place) const {
    return line_starts_[place.line - 1] + place.column;
  }
  std::string_view between(std::size_t begin, std::size_t end) const {
    return text().substr(begin, end - begin);
  }
  std::string_view operator[](Extent extent) const {
    return between(position(extent.begin), position(extent.end));
  }

  /// Returns the position of the first byte from `at` on that is no space or tab.
  std::size_t skip_blanks(std::size_t at) const;
  /// Returns the spaces and tabs just before `at`.
  std::string_view blanks_before(std::size_t at) const;
  /// Returns whether only blanks are before `at` on its line.
  bool starts_line(std::size_t at) const;
  /// Returns what ends the first line, or a line feed if nothing does.
  std::string_view line_break() const;

  void replace(std::size_t begin, std::size_t end, std::string_view replacement);
  /// Erases a part and the blanks after it, or its whole lines if they hold nothing else.
  void erase(std::size_t begin, std::size_t end);

  void write(const ByteSink& sink);

 private:
  struct Edit {
    std::size_t begin;
    std::size_t end;
    /// Where the replacement lies in `replacements_`.
    std::size_t first;
    std::size_t length;
  };

  /// Returns the length of the line break at `at`, which is 0 if there is none.
  std::size_t length_of_break(std::size_t at) const;

  std::string text_;
  /// Where each line starts, and then the length of the text.
  std::vector<std::size_t> line_starts_;
  std::vector<Edit> edits_;
  std::string replacements_;
};

}  // namespace dilworth
