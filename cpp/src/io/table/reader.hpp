/// Reads the rows of a table, as people and spreadsheets save it, in time linear in the file.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/compiler.hpp"
#include "io/table/layout.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/text.hpp"

namespace dilworth {

/// Yields the wanted cells of each row. Refuses a row that marks its edge as undirected.
class TableReader {
 public:
  /// Finds the layout, and passes over the titles and the headings.
  TableReader(LineReader& lines, const TableRequest& request);

  const TableLayout& layout() const { return layout_; }

  /// Makes `cells` hold every row that has more than the wanted cells, at some cost in speed.
  void keep_unwanted_cells() { keeps_unwanted_cells_ = true; }
  /// During a visit, returns all the cells of the row, or none if it did not need a full split.
  const std::vector<std::string>& cells() const { return cells_; }
  /// During a visit to a row without a full split, returns its text after the wanted cells, if it
  /// has any, which starts with the delimiter.
  std::string_view rest() const { return rest_; }
  /// During a visit, returns the line on which the row starts.
  std::int64_t first_line() const { return lines_.line_number() - breaks_in_row_; }
  /// Returns whether tabs separate the cells of the current row.
  bool is_split_at_tabs() const { return separator_ == '\t'; }
  /// During a visit, returns whether the row has `cell` in quotes, which shows that it is meant as
  /// text.
  bool is_quoted(std::string_view cell) const;

  /// Calls `visit` with an array of the wanted cells of each row in which one of them is filled,
  /// until it returns false. Returns whether it did. The cells are valid during the call.
  template <std::size_t kWanted, typename Visit>
  bool visit_rows(const Visit& visit) {
    std::array<std::string_view, kWanted> row;
    while (true) {
      cells_.clear();
      breaks_in_row_ = 0;
      const std::string_view block = may_be_plain_ ? lines_.unread_lines() : std::string_view();
      const char* const end = block.data() + block.size();
      for (const char* at = block.data(); at != end;) {
        at = split_plain_row(at, end, row);
        if (at == nullptr) break;
        lines_.skip_line(at);
        if (!visit(row)) return true;
      }
      rest_ = {};
      if (!lines_.next(line_)) return false;
      if (!split_any_row(line_)) continue;
      for (std::size_t i = 0; i < kWanted; ++i) row[i] = wanted_cell(i);
      if (!visit(row)) return true;
    }
  }

 private:
  /// This is the fast path, for rows as large files have them: the wanted cells come first, bare,
  /// with one delimiter between them. Returns the start of the next line, or null for any other
  /// row.
  template <std::size_t kWanted>
  const char* split_plain_row(const char* at, const char* end,
                              std::array<std::string_view, kWanted>& row) {
    if (*at == '%' || *at == kByteOrderMark.front()) return nullptr;
    for (std::size_t i = 0; i < kWanted; ++i) {
      if (i > 0 && *at++ != separator_) return nullptr;
      const char* const stop = end_of_plain_text(at);
      if (stop == at) return nullptr;
      row[i] = {at, static_cast<std::size_t>(stop - at)};
      at = stop;
    }
    if (row[0] == first_heading_) return nullptr;
    if (*at == '\r') ++at;
    rest_ = {};
    return *at == '\n' ? at + 1 : skip_unwanted_cells({at, static_cast<std::size_t>(end - at)});
  }

  const char* skip_unwanted_cells(std::string_view text) {
    const std::string_view rest = text.substr(0, text.find('\n'));
    const bool is_plain = !keeps_unwanted_cells_ && rest.front() == separator_ &&
                          !contains(rest, '"') && (separator_ != ' ' || !contains(rest, '\t'));
    rest_ = rest;
    return is_plain ? rest.data() + rest.size() + 1 : nullptr;
  }

  /// Finds the first separator, blank, control character, quote or #. Every line ends in one.
  const char* end_of_plain_text(const char* at) const {
    constexpr std::uint64_t kEachByte = 0x0101010101010101U;
    for (;; at += sizeof kEachByte) {
      const std::uint64_t word = load_little_endian<8>(at);
      const std::uint64_t other = word ^ (kEachByte * static_cast<unsigned char>(separator_));
      // The subtractions set the top bit of each byte that is at most '#' or equals the separator.
      // A borrow can wrongly flag a later byte, but never an earlier one, so the first flag is
      // right.
      const std::uint64_t low = (word - kEachByte * ('#' + 1)) & ~word;
      const std::uint64_t flags = (low | ((other - kEachByte) & ~other)) & (kEachByte << 7U);
      if (flags != 0) return at + lowest_bit(flags) / 8;
    }
  }

  std::string_view wanted_cell(std::size_t i) const {
    const std::size_t position = layout_.positions[i];
    return position < cells_.size() ? std::string_view(cells_[position]) : std::string_view();
  }

  bool repeats_headings(std::string_view line) const;
  bool split_any_row(std::string_view line);
  void check_direction() const;
  void split_row_of_several_lines(std::string_view first_line);

  LineReader& lines_;
  TableLayout layout_;
  bool may_be_plain_ = true;
  bool keeps_unwanted_cells_ = false;
  char separator_;
  std::vector<std::string> cells_;
  int breaks_in_row_ = 0;
  std::string_view line_;
  std::string_view rest_;
  std::string first_heading_;
  std::string heading_text_;
};

}  // namespace dilworth
