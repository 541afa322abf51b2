#include "io/table/columns.hpp"

#include <algorithm>
#include <optional>

#include "dilworth/base/errors.hpp"
#include "io/table/reader.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Catches a weight that the delimiter has cut in two, as in the row "a,1,500".
class SplitWeightCheck {
 public:
  SplitWeightCheck(const LineReader& lines, const TableLayout& layout)
      : lines_(lines), layout_(layout) {}

  /// `cells` is the whole row, or empty if it has the wanted cells and no others.
  void add_row(const std::vector<std::string>& cells) {
    const char delimiter = layout_.dialect.delimiter;
    if (delimiter != ',' && delimiter != ' ') return;
    ++rows_;
    const std::size_t at = layout_.positions.back();
    const bool may_be_split = at + 1 < cells.size() && cells.size() > layout_.headings.size() &&
                              is_digits(without_sign(cells[at])) &&
                              is_digits(leading_part(cells[at + 1])) && !is_wanted(at + 1);
    if (!may_be_split) return;
    const bool is_grouped =
        without_sign(cells[at]).size() <= 3 && leading_part(cells[at + 1]).size() == 3;
    if (delimiter == ' ' && !is_grouped) return;
    are_all_grouped_ &= is_grouped;
    if (suspects_++ > 0) return;
    line_ = lines_.line_number();
    doubt_ = in_quotes(cells[at] + delimiter + cells[at + 1]) + " could be one weight or two cells";
  }

  /// Numbers of any length on every row are most likely a column of their own.
  void finish(std::vector<Note>& notes) const {
    if (suspects_ == 0) return;
    if (!layout_.headings.empty() || suspects_ < rows_ || are_all_grouped_) {
      throw ParseError(lines_.path(), line_, doubt_,
                       "write weights like 1500 or 1.5, or give every column a heading");
    }
    notes.push_back({"on line " + std::to_string(line_) + ", " + doubt_ +
                     ", and was read as two; a heading for every column settles it"});
  }

 private:
  static std::string_view leading_part(std::string_view number) {
    return number.substr(0, number.find_first_of(".,"));
  }
  bool is_wanted(std::size_t position) const {
    return std::count(layout_.positions.begin(), layout_.positions.end(), position) > 0;
  }

  const LineReader& lines_;
  const TableLayout& layout_;
  Offset rows_ = 0;
  Offset suspects_ = 0;
  bool are_all_grouped_ = true;
  std::int64_t line_ = 0;
  std::string doubt_;
};

template <std::size_t kWanted>
Columns read_rows(LineReader& lines, const TableRequest& request, bool skips_lone_vertices) {
  TableReader reader(lines, request);
  if (request.has_weights()) reader.keep_unwanted_cells();
  SplitWeightCheck check(lines, reader.layout());
  Columns table{std::vector<Names>(kWanted), {}, reader.layout().notes};
  reader.visit_rows<kWanted>([&](const auto& row) {
    if constexpr (kWanted == 3) {
      if (skips_lone_vertices && row[0].empty() != row[1].empty() && row[2].empty()) return true;
    }
    for (std::size_t i = 0; i < kWanted; ++i) {
      if (row[i].empty()) lines.fail("the row has no " + std::string(name_of(request.roles()[i])));
      table.cells[i].push_back(row[i]);
    }
    if (request.has_weights()) check.add_row(reader.cells());
    table.lines.push_back(lines.line_number());
    return true;
  });
  std::optional<Note> note;
  for (const Names& column : table.cells) note = note ? note : lines.note_on_encoding(column);
  if (note) table.notes.push_back(*note);
  check.finish(table.notes);
  return table;
}

}  // namespace

Columns read_columns(const ByteSource& source, const std::string& path, const TableRequest& request,
                     bool skips_lone_vertices) {
  LineReader lines(source, path);
  const std::size_t count = request.roles().size();
  if (count == 1) return read_rows<1>(lines, request, false);
  return count == 2 ? read_rows<2>(lines, request, false)
                    : read_rows<3>(lines, request, skips_lone_vertices);
}

}  // namespace dilworth
