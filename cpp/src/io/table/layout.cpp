#include "io/table/layout.hpp"

#include <algorithm>
#include <utility>

#include "dilworth/base/errors.hpp"
#include "io/table/first_rows.hpp"
#include "io/table/inference.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

class LayoutFinder {
 public:
  LayoutFinder(TableSample sample, Dialect dialect, std::string path, const TableRequest& request)
      : sample_(std::move(sample)),
        path_(std::move(path)),
        request_(request),
        options_(request.options),
        roles_(request.roles()) {
    layout_.dialect = dialect;
    sample_.given.resize(roles_.size());
  }

  TableLayout find() && {
    const std::optional<std::size_t> numbered_below =
        options_.header == false ? std::nullopt : mark_row_numbers(sample_.rows, roles_.size());
    sample_.first_column = numbered_below ? 1 : first_filled_column(rows());
    layout_.first_column = sample_.first_column;
    place_given_columns();
    if (!use_known_headings() && !use_cells()) use_positions(numbered_below);
    if (numbered_below && !are_all_given() && layout_.dialect.delimiter == ' ') {
      note("the first column has no heading, and was read as row numbers", "--columns",
           "overrides that");
    }
    find_direction_column();
    return std::move(layout_);
  }

 private:
  const std::vector<TableRow>& rows() const { return sample_.rows; }
  bool are_all_given() const {
    return std::count(sample_.given.begin(), sample_.given.end(), std::nullopt) == 0;
  }

  void place_given_columns() {
    const std::vector<std::string>& columns = options_.columns;
    if (columns.empty()) return;
    if (columns.size() != roles_.size()) refuse_column_count();
    const auto is_number_or_open = [](const std::string& c) { return c.empty() || is_digits(c); };
    if (!std::all_of(columns.begin(), columns.end(), is_number_or_open)) {
      return place_columns_by_heading();
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i].empty()) continue;
      const auto number = static_cast<std::size_t>(parse_count(columns[i]).value_or(0));
      const auto has_it = [number](const TableRow& row) { return row.cells.size() >= number; };
      if (number == 0 || (!rows().empty() && std::none_of(rows().begin(), rows().end(), has_it))) {
        throw ParseError(path_, 0, "there is no column " + columns[i],
                         "columns are numbered from 1");
      }
      sample_.given[i] = number - 1;
    }
  }

  [[noreturn]] void refuse_column_count() const {
    std::string roles;
    for (const Role role : roles_) roles.append(roles.empty() ? "" : ", ").append(name_of(role));
    throw InputError("expected " + counted(static_cast<Offset>(roles_.size()), "column") + " (" +
                     roles + "), not " + std::to_string(options_.columns.size()));
  }

  void place_columns_by_heading() {
    const std::vector<std::string>& columns = options_.columns;
    for (std::size_t row = 0; row < std::min(rows().size(), kMostTitleRows); ++row) {
      const Cells& cells = rows()[row].cells;
      bool has_all = true;
      for (std::size_t i = 0; has_all && i < columns.size(); ++i) {
        if (columns[i].empty()) continue;
        const auto found = std::find_if(cells.begin(), cells.end(), [&](const std::string& cell) {
          return to_lower(cell) == to_lower(columns[i]);
        });
        has_all = found != cells.end();
        sample_.given[i] = found - cells.begin();
      }
      if (has_all) {
        sample_.heading_row = row;
        return;
      }
    }
    std::string names;
    for (const std::string& name : columns) {
      if (!name.empty()) names += (names.empty() ? "" : " and ") + in_quotes(name);
    }
    throw ParseError(path_, 0, "no row near the top has the headings " + names,
                     "a column goes by its heading, or by its number from 1");
  }

  /// Returns the first row that has a known heading for every role, and that is not a row of data.
  std::optional<std::size_t> find_known_headings() const {
    if (options_.header == false) return std::nullopt;
    const PartialPositions given = are_all_given() ? PartialPositions() : sample_.given;
    // Rows of a single cell are no edges, so any number of them can be titles.
    const auto is_wide = [](const TableRow& row) { return row.filled() > 1; };
    const auto num_narrow = static_cast<std::size_t>(
        std::find_if(rows().begin(), rows().end(), is_wide) - rows().begin());
    const std::size_t end = std::min(rows().size(), std::max(kMostTitleRows, num_narrow + 1));
    for (std::size_t i = 0; i < end; ++i) {
      const std::vector<Positions> matches = match_headings(rows()[i].cells, request_, given);
      if (matches.empty() || !follows_titles(rows(), i)) continue;
      if (names_vertices(rows()[i], matches[0])) break;
      // In a list typed by hand, "source" and "target" may well be vertices.
      const bool is_typed = layout_.dialect.delimiter == ' ' && options_.header != true;
      if (is_typed && !request_.has_weights() && recurs(rows(), i, matches[0])) break;
      return i;
    }
    return std::nullopt;
  }

  /// Returns whether a row that looks like headings is data all the same, as the graph has these
  /// vertices.
  bool names_vertices(const TableRow& row, const Positions& match) const {
    const auto is_vertex = [&](std::size_t column) { return request_.is_vertex(row[column]); };
    return request_.is_vertex && !request_.has_weights() &&
           std::all_of(match.begin(), match.end(), is_vertex);
  }

  bool use_known_headings() {
    const bool is_row_given = sample_.heading_row.has_value();
    if (!is_row_given) sample_.heading_row = find_known_headings();
    if (!sample_.heading_row) return false;
    const std::size_t row = *sample_.heading_row;
    const std::vector<Positions> matches =
        match_headings(rows()[row].cells, request_, sample_.given);
    if (matches.empty()) return false;
    const auto is_borne_out = [&](const Positions& match) { return bears_out(match, row + 1); };
    const auto found = std::find_if(matches.begin(), matches.end(), is_borne_out);
    if (found == matches.end() && request_.is_vertex && !are_all_given()) {
      // The vertices may be under an unknown heading, but a bad weight must stay an error.
      if (request_.has_weights()) sample_.given.back() = matches[0].back();
      if (use_cells()) return true;
    }
    layout_.positions = found == matches.end() ? matches[0] : *found;
    layout_.are_columns_named = true;
    set_head(row + 1, true, !is_row_given);
    if (options_.columns.empty() || !are_all_given()) note_doubts_on_headings(matches);
    return true;
  }

  /// Returns whether the columns of vertices that `match` picks from the headings agree with the
  /// data.
  bool bears_out(const Positions& match, std::size_t first_data_row) const {
    const auto data = rows().begin() + static_cast<Offset>(first_data_row);
    if (!request_.is_vertex) return names_tell_vertices_apart(rows(), first_data_row - 1, match);
    const auto has_vertices = [&](const TableRow& row) {
      return request_.is_vertex(row[match[0]]) &&
             request_.is_vertex(row[match[request_.num_names() - 1]]);
    };
    const auto end = data + std::min<Offset>(rows().end() - data, kMostTitleRows);
    return 2 * std::count_if(data, end, has_vertices) >= end - data;
  }

  void note_doubts_on_headings(const std::vector<Positions>& matches) {
    const Positions& chosen = layout_.positions;
    const std::size_t names = request_.num_names();
    const bool has_rival_names =
        std::any_of(matches.begin(), matches.end(), [&](const Positions& match) {
          return !std::equal(match.begin(), match.begin() + static_cast<Offset>(names),
                             chosen.begin()) &&
                 (!request_.is_vertex || bears_out(match, *sample_.heading_row + 1));
        });
    const bool is_odd_pair =
        names == 2 && qualifier_of(heading_of(0)) != qualifier_of(heading_of(1));
    if (has_rival_names || is_odd_pair) {
      note_columns(0, roles_.size());
    } else if (has_rival_weights()) {
      note_columns(names, roles_.size());
    }
    if (names == 2 && is_tail_heading(heading_of(0)) && chosen[0] > chosen[1]) {
      note("edges were read from tail to head", "--columns", "head,tail turns them round");
    }
  }

  bool use_cells() {
    if (are_all_given() || (!request_.has_weights() && !request_.is_vertex)) return false;
    const std::optional<InferredLayout> found = infer_layout(sample_, request_);
    if (!found || options_.header.value_or(found->has_headings) != found->has_headings)
      return false;
    layout_.positions = found->positions;
    set_head(found->first_data_row, found->has_headings, true);
    const PartialPositions headed = match_each_heading(layout_.headings, request_);
    const auto unheaded = std::count(headed.begin(), headed.end(), std::nullopt);
    // No note is needed if the row of headings was known already. Nor is one needed in a table of
    // weights for a known graph, where a row with no weight and an unknown name cannot be data.
    const bool is_sure = sample_.heading_row || (request_.has_weights() && request_.is_vertex);
    if (found->has_headings && !is_sure && unheaded == static_cast<Offset>(headed.size())) {
      note("line " + std::to_string(layout_.last_line_of_head) +
               " was read as headings, as it holds no data",
           "--no-header", "reads it as data");
    }
    const bool has_next_column_too = [&] {
      Positions shifted = layout_.positions;
      ++shifted.back();
      return !headed.back() && fits(rows()[found->first_data_row], shifted, request_);
    }();
    const bool is_as_headed = std::equal(headed.begin(), headed.end(), layout_.positions.begin());
    const bool has_rival = request_.has_weights() ? has_rival_weights() : has_next_column_too;
    if (has_rival ||
        (!is_as_headed && (sample_.first_column > 0 || layout_.positions != columns_in_order()))) {
      note_columns(0, roles_.size());
    }
    return true;
  }

  /// Returns whether the first row of data has a number in a column that was not taken.
  bool has_rival_weights() const {
    if (!request_.has_weights() ||
        (!options_.columns.empty() && !options_.columns.back().empty())) {
      return false;
    }
    const auto first = std::find_if(rows().begin(), rows().end(), [this](const TableRow& row) {
      return row.line > layout_.last_line_of_head;
    });
    const Positions& taken = layout_.positions;
    for (std::size_t c = sample_.first_column; first != rows().end() && c < first->cells.size();
         ++c) {
      if (std::count(taken.begin(), taken.end(), c) == 0 && is_number((*first)[c])) return true;
    }
    return false;
  }

  Positions columns_in_order() const {
    Positions positions;
    std::size_t next = sample_.first_column;
    for (const std::optional<std::size_t>& given : sample_.given) {
      while (std::count(sample_.given.begin(), sample_.given.end(), next) > 0) ++next;
      positions.push_back(given.value_or(next));
      if (!given) ++next;
    }
    return positions;
  }

  /// Takes the first columns, and judges whether the first row holds unknown headings.
  void use_positions(std::optional<std::size_t> numbered_below) {
    layout_.positions = columns_in_order();
    layout_.are_columns_named = are_all_given();
    if (sample_.heading_row) return set_head(*sample_.heading_row + 1, true, false);
    if (rows().empty() || options_.header == false) return;
    const std::size_t first = numbered_below.value_or(first_wide_row(rows(), roles_.size()));
    if (options_.header == true) return set_head(first + 1, true, true);

    const std::string line = "line " + std::to_string(rows()[first].line);
    FirstRow verdict = judge_first_row(rows(), first, layout_.positions, layout_.dialect);
    if (numbered_below && verdict.reason.empty()) verdict.reason = "it is above row numbers";
    if (!verdict.reason.empty()) {
      set_head(first + 1, true, true);
      note(line + " was read as headings, as " + verdict.reason, "--no-header", "reads it as data");
    } else if (verdict.is_in_doubt && !request_.is_vertex) {
      note(line + " was read as data, and may hold headings", "--header", "reads it as those");
    }
  }

  void set_head(std::size_t first_data_row, bool has_headings, bool notes_titles) {
    if (first_data_row == 0) return;
    layout_.last_line_of_head = rows()[first_data_row - 1].line;
    if (has_headings) layout_.headings = rows()[first_data_row - 1].cells;
    const std::size_t titles = first_data_row - (has_headings ? 1 : 0);
    if (titles == 0 || !notes_titles) return;
    note("skipped " + counted(static_cast<Offset>(titles), "title row") + " above " +
         (has_headings ? "the headings on line " : "line ") + std::to_string(rows()[titles].line));
  }

  std::string heading_of(std::size_t role) const {
    const std::size_t position = layout_.positions[role];
    return position < layout_.headings.size() ? layout_.headings[position] : "";
  }

  /// Says which columns were taken for the roles from `begin` to `end`.
  void note_columns(std::size_t begin, std::size_t end) {
    std::string places;
    std::string headings;
    for (std::size_t i = begin; i < end; ++i) {
      const std::string separator = i == begin ? "" : ", ";
      places += separator + "the " + std::string(name_of(roles_[i])) + " from column " +
                std::to_string(layout_.positions[i] + 1);
      headings += separator + in_quotes(heading_of(i));
    }
    const std::string fact =
        "took " + places + (layout_.headings.empty() ? "" : " (" + headings + ")");
    if (has_rival_weights() && (begin > 0 || request_.is_vertex)) {
      return note(fact, "--weight-column", "picks another");
    }
    note(fact, "--columns", "picks others");
  }

  void find_direction_column() {
    if (request_.is_vertex || request_.num_names() < 2 || options_.format) return;
    const Positions& taken = layout_.positions;
    for (std::size_t c = 0; c < layout_.headings.size() && !layout_.direction_column; ++c) {
      const bool is_taken = std::count(taken.begin(), taken.end(), c) > 0;
      if (!is_taken && heads_direction(layout_.headings[c])) layout_.direction_column = c;
    }
  }

  void note(std::string fact, std::string option = {}, std::string effect = {}) {
    layout_.notes.push_back({std::move(fact), std::move(option), std::move(effect)});
  }

  TableSample sample_;
  std::string path_;
  const TableRequest& request_;
  const ReadOptions& options_;
  std::vector<Role> roles_;
  TableLayout layout_;
};

}  // namespace

std::vector<TableRow> split_rows(const std::vector<std::string_view>& lines, Dialect dialect) {
  std::vector<TableRow> rows;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (is_not_a_row(lines[i])) continue;
    TableRow row{static_cast<std::int64_t>(i) + 1, {}, lines[i].find_first_not_of(' ')};
    split_cells(lines[i], dialect, row.cells);
    if (row.filled() > 0) rows.push_back(std::move(row));
  }
  return rows;
}

TableLayout find_layout(LineReader& lines, const TableRequest& request) {
  const std::vector<std::string_view> first_lines = lines.first_lines();
  const std::optional<char> delimiter = request.options.delimiter;
  const Dialect dialect = delimiter ? Dialect{*delimiter} : guess_dialect(first_lines);
  TableSample sample;
  sample.rows = split_rows(first_lines, dialect);
  return LayoutFinder(std::move(sample), dialect, lines.path(), request).find();
}

TableLayout find_layout(std::vector<Cells> rows, const TableRequest& request) {
  if (rows.empty()) throw InputError("the table has no headings");
  TableSample sample;
  for (Cells& cells : rows) {
    sample.rows.push_back({static_cast<std::int64_t>(sample.rows.size()) + 1, std::move(cells)});
  }
  sample.heading_row = 0;
  return LayoutFinder(std::move(sample), Dialect{','}, "the table", request).find();
}

}  // namespace dilworth
