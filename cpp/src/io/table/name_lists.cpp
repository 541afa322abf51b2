#include "io/table/name_lists.hpp"

#include <algorithm>
#include <utility>

#include "base/vectors.hpp"
#include "dilworth/base/errors.hpp"
#include "io/table/cells.hpp"
#include "io/table/formulas.hpp"
#include "io/table/headings.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

enum class Split : std::uint8_t { kWholeRow, kBlanks, kTabs, kCommas, kSemicolons, kWords, kCsv };

Cells split_as(Split way, std::string_view row) {
  Cells names;
  if (way == Split::kWholeRow) {
    names.emplace_back(trim(row));
  } else if (way == Split::kWords) {  // Here a quote is part of a name.
    while (!trim(row).empty()) names.emplace_back(take_word(row));
  } else {
    Dialect dialect{way == Split::kTabs ? '\t' : ',', false, /*has_comments=*/false};
    if (way == Split::kBlanks) dialect.delimiter = ' ';
    if (way == Split::kSemicolons) dialect.delimiter = ';';
    split_cells(row, dialect, names);
  }
  erase_if(names, [](const std::string& name) { return name.empty(); });
  if (way == Split::kCsv) {
    for (std::string& name : names) name = std::string(without_text_mark(name));
  }
  return names;
}

/// Returns whether the line ends inside a quoted name, which then goes on in the next line.
bool opens_quote(std::string_view line) {
  if (starts_with(line, "#") || std::count(line.begin(), line.end(), '"') % 2 == 0) return false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '"' && (i == 0 || contains(" \t,;", line[i - 1]))) return true;
  }
  return false;
}

void append_rest_of_quote(LineReader& lines, std::string& row) {
  const std::int64_t first = lines.line_number();
  for (std::string_view line; lines.next(line);) {
    row.append("\n").append(line);
    if (std::count(line.begin(), line.end(), '"') % 2 == 1) return;
  }
  throw ParseError(lines.path(), first, "a quote is opened and not closed");
}

std::vector<TableRow> read_rows(std::string_view text, const std::string& path,
                                const VertexTest& is_vertex, std::vector<Split> ways) {
  ways.insert(ways.end(), {Split::kBlanks, Split::kTabs, Split::kCommas, Split::kSemicolons,
                           Split::kWords, Split::kCsv});
  LineReader lines(source_of(text), path);
  std::vector<TableRow> rows;
  for (std::string_view line; lines.next(line);) {
    TableRow found{lines.line_number(), {}};
    std::string row(without_byte_order_mark(line));
    if (opens_quote(row)) append_rest_of_quote(lines, row);
    const bool is_known = std::any_of(ways.begin(), ways.end(), [&](Split way) {
      found.cells = split_as(way, row);
      return std::all_of(found.cells.begin(), found.cells.end(), is_vertex);
    });
    if (!is_known && (starts_with(trim(row), "#") || is_not_a_row(row))) continue;
    if (!is_known) found.cells = split_as(Split::kBlanks, row);
    if (!found.cells.empty()) rows.push_back(std::move(found));
  }
  return rows;
}

/// Drops a known heading above a single column, with any titles above it.
void drop_head(std::vector<TableRow>& rows, const TableRequest& request) {
  for (std::size_t i = 0; i < std::min(rows.size(), kMostTitleRows); ++i) {
    const Cells& words = rows[i].cells;
    if (std::any_of(words.begin(), words.end(), request.is_vertex)) return;
    std::string heading;
    for (const std::string& word : words) heading += word + " ";
    if (match_headings({heading}, request).empty()) continue;
    rows.erase(rows.begin(), rows.begin() + static_cast<Offset>(i) + 1);
    return;
  }
}

/// Returns whether a file that holds more than names has columns, one of which may hold them.
bool has_columns(std::string_view text, const std::vector<TableRow>& rows,
                 const TableRequest& request) {
  if (rows.size() < 2) return false;
  const Cells& first = rows[0].cells;
  if (first.size() > 1 && std::all_of(first.begin(), first.end(), request.is_vertex)) return false;
  if (!match_headings(first, request).empty()) return true;
  for (int i = 0; i < 2; ++i) {  // The last two lines are data, whatever the titles above them.
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    const std::size_t start = text.find_last_of("\r\n") + 1;
    if (text.find_first_of(",;\t", start) == std::string_view::npos) return false;
    text = text.substr(0, start);
  }
  return true;
}

}  // namespace

std::vector<TableRow> read_name_rows(std::string_view text, const std::string& path,
                                     const VertexTest& is_vertex, bool prefers_commas) {
  return read_rows(text, path, is_vertex, std::vector(prefers_commas ? 1 : 0, Split::kCsv));
}

Columns read_vertex_list(std::string_view text, const std::string& path,
                         const VertexTest& is_vertex) {
  const TableRequest request{TableKind::kVertices, {}, is_vertex};
  std::vector<TableRow> rows = read_rows(text, path, is_vertex, {Split::kWholeRow});
  drop_head(rows, request);
  const auto is_known = [&](const TableRow& row) {
    return std::all_of(row.cells.begin(), row.cells.end(), is_vertex);
  };
  if (!std::all_of(rows.begin(), rows.end(), is_known) && has_columns(text, rows, request)) {
    Columns table = read_columns(source_of(text), path, request);
    if (!table.lines.empty()) return table;
  }
  Columns list;
  Names& names = list.cells.emplace_back();
  for (const TableRow& row : rows) {
    for (const std::string& name : row.cells) {
      names.push_back(name);
      list.lines.push_back(row.line);
    }
  }
  return list;
}

}  // namespace dilworth
