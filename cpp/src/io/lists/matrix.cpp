#include "io/lists/matrix.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "graph/edge_buffer.hpp"
#include "io/table/cells.hpp"
#include "io/table/headings.hpp"
#include "io/table/layout.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

bool is_entry(std::string_view cell) {
  return is_number(cell) || to_lower(cell) == "true" || to_lower(cell) == "false";
}

bool is_zero_entry(std::string_view cell) {
  if (!is_number(cell)) return to_lower(cell) == "false";
  const std::string_view mantissa = cell.substr(0, cell.find_first_of("eE"));
  return mantissa.find_first_of("123456789") == std::string_view::npos;
}

/// Returns the names of the columns, if the first row has them and the rows below start with the
/// same. The corner above the names of the rows may be empty, filled or left out.
Cells column_names(const std::vector<TableRow>& rows) {
  if (rows.size() < 2 || rows[1].cells.size() < 2) return {};
  const std::size_t count = rows[1].cells.size() - 1;
  const Cells& top = rows[0].cells;
  if (top.size() != count && top.size() != count + 1) return {};
  Cells names(top.end() - static_cast<Offset>(count), top.end());
  if (top.size() > count && is_entry(top[0])) return {};
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (i > count || rows[i][0] != names[i - 1]) return {};
  }
  return names;
}

/// Returns whether the rows below the first form a square with a diagonal of zeros. Two columns
/// must also have decimal points, to differ from an edge list.
bool has_square_below(const std::vector<TableRow>& rows) {
  const std::size_t size = rows[0].cells.size();
  if (size < 2 || rows.size() != size + 1) return false;
  for (std::size_t i = 0; i < size; ++i) {
    const std::string_view entry = rows[i + 1][i];
    if (!is_zero_entry(entry) || (size == 2 && !contains(entry, '.'))) return false;
  }
  return true;
}

/// Returns whether the first row has as many names as there are rows below, which have none of
/// their own.
bool has_only_column_names(const std::vector<TableRow>& rows) {
  const Cells& top = rows[0].cells;
  const bool are_numbered =
      std::all_of(top.begin(), top.end(), is_digits) && has_square_below(rows);
  return (are_numbered || !std::all_of(top.begin(), top.end(), is_entry)) &&
         rows[0].filled() == static_cast<Offset>(top.size());
}

struct Entries {
  /// Whether the rows have one length, and hold only numbers and truth values.
  bool are_valid = true;
  std::size_t zeros = 0;
  /// Whether no entry is a whole number above 1, as most names of numbered vertices are.
  bool is_binary = true;
  bool has_zero_diagonal = true;
};

Entries survey_entries(const std::vector<TableRow>& rows, std::size_t first_row,
                       std::size_t first_column) {
  Entries entries;
  for (std::size_t i = first_row; i < rows.size() && entries.are_valid; ++i) {
    entries.are_valid &= rows[i].cells.size() == rows.back().cells.size();
    for (std::size_t j = first_column; j < rows[i].cells.size(); ++j) {
      const std::string_view cell = rows[i][j];
      const bool is_zero = is_zero_entry(cell);
      entries.are_valid &= is_entry(cell);
      entries.zeros += is_zero ? 1 : 0;
      entries.is_binary &= is_zero || cell == "1" || !is_digits(cell);
      entries.has_zero_diagonal &= i - first_row != j - first_column || is_zero;
    }
  }
  return entries;
}

}  // namespace

bool looks_like_matrix(const std::vector<TableRow>& rows) {
  const bool has_row_names = !column_names(rows).empty();
  const std::size_t first_row = has_row_names || has_only_column_names(rows) ? 1 : 0;
  const std::size_t first_column = has_row_names ? 1 : 0;
  const std::size_t size = rows.back().cells.size() - first_column;
  const std::size_t height = rows.size() - first_row;
  // The rows at hand may be only the top of a large matrix.
  constexpr std::size_t kLarge = 64;
  if (height != size && (size < kLarge || height > size)) return false;
  if (first_row > first_column) {
    if (!match_headings(rows[0].cells, {}).empty()) return false;
    if (size < 3) return has_square_below(rows);
  }

  const auto [are_valid, zeros, is_binary, has_zero_diagonal] =
      survey_entries(rows, first_row, first_column);
  if (!are_valid) return false;
  if (size == 1 && rows[0].filled() == 2) return false;  // The rows "a b" and "b 5" are a path.
  if (has_row_names && (size != 2 || !is_digits(rows[1][0]))) return true;
  if (size == 2) {
    // A 2 by 2 matrix looks just like a list of two edges. If each row is "0 1" or "1 0", so that
    // neither edge would be a loop, the list is the likelier reading.
    const auto is_edge = [](const TableRow& row) {
      return (row[0] == "0" && row[1] == "1") || (row[0] == "1" && row[1] == "0");
    };
    if (!has_row_names && is_edge(rows[0]) && is_edge(rows[1])) return false;
    return is_binary && (zeros > 0 || rows[0].cells == rows[1].cells);
  }
  return size > 2 && (is_binary || has_zero_diagonal || 2 * zeros >= size * height);
}

NamedGraph read_matrix(LineReader& lines, const ReadOptions& options) {
  const std::vector<std::string_view> first_lines = lines.first_lines();
  const Dialect dialect =
      options.delimiter ? Dialect{*options.delimiter} : guess_dialect(first_lines);
  const std::vector<TableRow> top = split_rows(first_lines, dialect);
  if (top.empty()) return {{}, {}, Format::kMatrix, {}};
  Cells names = column_names(top);
  const std::size_t first_column = names.empty() ? 0 : 1;
  if (names.empty() && options.header.value_or(has_only_column_names(top))) names = top[0].cells;
  const std::size_t size = names.empty() ? top[0].cells.size() : names.size();

  std::string_view line;
  while (!names.empty() && lines.line_number() < top[0].line) lines.next(line);
  if (std::set(names.begin(), names.end()).size() < names.size())
    lines.fail("two columns have one name");
  EdgeBuffer edges;
  std::size_t row = 0;
  for (Cells cells; lines.next(line);) {
    if (is_not_a_row(line)) continue;
    split_cells(line, dialect, cells);
    if (row == size)
      lines.fail("the matrix has more rows than its " +
                 counted(static_cast<Offset>(size), "column"));
    if (cells.size() != first_column + size) {
      lines.fail("expected " + counted(static_cast<Offset>(first_column + size), "cell") +
                 ", not " + std::to_string(cells.size()));
    }
    if (first_column > 0 && cells[0] != names[row]) {
      lines.fail("expected the row of " + in_quotes(names[row]) +
                 ", as in the order of the columns");
    }
    for (std::size_t column = 0; column < size; ++column) {
      const std::string& cell = cells[first_column + column];
      if (!is_entry(cell)) lines.fail("an entry of a matrix is a number, not " + in_quotes(cell));
      if (!is_zero_entry(cell)) edges.add(static_cast<Vertex>(row), static_cast<Vertex>(column));
    }
    ++row;
  }
  if (row < size) {
    lines.fail("the matrix ends after " + std::to_string(row) + " of its " +
               counted(static_cast<Offset>(size), "row"));
  }
  const auto n = static_cast<Vertex>(size);
  NamedGraph result{
      edges.to_graph(n), Names::numbered(names.empty() ? n : 0, 0), Format::kMatrix, {}};
  for (const std::string& name : names) result.names.push_back(name);
  return result;
}

}  // namespace dilworth
