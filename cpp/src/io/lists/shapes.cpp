#include "io/lists/shapes.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "io/lists/adjacency.hpp"
#include "io/lists/matrix.hpp"
#include "io/table/layout.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

using Rows = std::vector<TableRow>;

/// SNAP writes "# Undirected graph", and KONECT "% sym unweighted".
bool is_called_undirected(const Lines& lines) {
  for (const std::string_view line : lines) {
    if (!is_not_a_row(line)) break;
    const std::string comment = to_lower(trim(line));
    if (starts_with(comment, "# undirected graph") || starts_with(comment, "% sym ")) return true;
  }
  return false;
}

/// An outline says by indentation which item is under which, so its words form no paths.
bool is_outline(const Lines& lines, const Rows& rows) {
  const auto is_indented = [&](const TableRow& row) { return is_blank(lines[row.line - 1][0]); };
  const auto is_numbered = [](const TableRow& row) { return is_digits(row[0]); };
  const auto indented =
      static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), is_indented));
  if (is_indented(rows[0]) || 2 * indented < rows.size() ||
      std::any_of(rows.begin(), rows.end(), is_numbered)) {
    return false;
  }
  // Columns that are aligned to the right also indent their rows, but all end in one place.
  const auto ends_elsewhere = [&](const TableRow& row) {
    return lines[row.line - 1].size() != lines[rows[0].line - 1].size() || row.filled() < 2;
  };
  std::set<std::string_view> sources;
  for (const TableRow& row : rows) sources.insert(row[0]);
  sources.erase("");
  const auto goes_on = [&](const TableRow& row) { return sources.count(row[1]) > 0; };
  return std::any_of(rows.begin(), rows.end(), ends_elsewhere) &&
         std::none_of(rows.begin(), rows.end(), goes_on) &&
         match_headings(rows[0].cells, {}).empty();
}

bool has_bullets(const Rows& rows) {
  const auto bullets = std::count_if(rows.begin(), rows.end(), [](const TableRow& row) {
    return row[0] == "-" || row[0] == "*" || row[0] == "\u2022";
  });
  return bullets > 1 && 2 * static_cast<std::size_t>(bullets) >= rows.size();
}

/// Returns whether the first of three or more columns counts the rows from 0, as the index of a
/// DataFrame does, and the next two are alike in holding words or whole numbers.
bool may_have_row_numbers(const Rows& rows, Dialect dialect) {
  if (rows.empty() || dialect.delimiter == ' ') return false;
  Offset next = 0;
  return std::all_of(rows.begin(), rows.end(), [&](const TableRow& row) {
    const bool are_words = !is_number(row[1]) && !is_number(row[2]) && !starts_with(row[2], "{");
    return row.cells.size() == rows[0].cells.size() && !row[2].empty() &&
           row[0] == std::to_string(next++) &&
           (are_words || (is_digits(row[1]) && is_digits(row[2])));
  });
}

/// Returns whether the third column holds weights beyond doubt. As targets, its numbers would make
/// a loop, or stay far below those of the second column.
bool has_weights_in_third_column(const Rows& rows) {
  constexpr std::size_t kFewestRows = 8;
  std::set<Offset> seconds;
  std::set<Offset> thirds;
  for (const TableRow& row : rows) {
    if (row[1] == row[2]) return true;
    seconds.insert(parse_count(row[1]).value_or(0));
    thirds.insert(parse_count(row[2]).value_or(0));
  }
  return rows.size() >= kFewestRows && *thirds.rbegin() <= *seconds.rbegin() / 2;
}

/// Returns whether rows that may be numbered have their edges in the second and third columns.
/// Those then share a name, and the first two form no tree, as a weighted path or a list of parents
/// would.
bool has_edges_after_row_numbers(const Rows& rows) {
  std::set<std::string_view> targets;
  std::set<std::string_view> roots;
  bool has_loop = false;
  for (const TableRow& row : rows) {
    if (!is_digits(row[1])) return true;
    targets.insert(row[1]);
    has_loop |= row[0] == row[1];
    if (parse_count(row[1]) >= static_cast<Offset>(rows.size())) roots.insert(row[1]);
  }
  const auto is_shared = [&](const TableRow& row) { return targets.count(row[2]) > 0; };
  return has_loop || (roots.size() != 1 && std::any_of(rows.begin(), rows.end(), is_shared) &&
                      !has_weights_in_third_column(rows));
}

/// Git abbreviates the name of a commit, which may then have only digits, or gives it in full.
bool may_be_commit(std::string_view cell) {
  const std::size_t size = cell.size();
  return ((size >= 7 && size <= 16) || size == 40 || size == 64) &&
         (is_hash(cell) || is_digits(cell));
}

bool has_only_commits(const TableRow& row) {
  return std::all_of(row.cells.begin(), row.cells.end(), may_be_commit);
}

/// Returns whether each row has a commit, and the rows have more than its parents: a subject, a
/// time, or the stars of a drawing.
bool is_annotated_git_log(const Rows& rows) {
  const auto every = [&](const auto& test) { return std::all_of(rows.begin(), rows.end(), test); };
  const auto any = [&](const auto& test) { return std::any_of(rows.begin(), rows.end(), test); };
  if (rows.empty()) return false;
  if (rows[0][0] == "*" && is_hash(rows[0][1])) return true;
  const auto has_time = [](const TableRow& row) {
    return is_digits(row[0]) && row[0].size() < 40 && row[1].size() >= 40 &&
           std::all_of(row.cells.begin() + 1, row.cells.end(), is_hash);
  };
  const auto has_more_cells = [](const TableRow& row) { return row.cells.size() > 2; };
  if (every(has_time) && any(has_more_cells)) return true;

  std::set<std::string_view> commits;
  for (const TableRow& row : rows) {
    const std::string_view commit = row[0].substr(0, row[0].find('|'));
    if (!may_be_commit(commit) || !commits.insert(commit).second) return false;
  }
  if (std::all_of(commits.begin(), commits.end(), is_digits)) return false;
  const auto has_subject = [](const TableRow& row) {
    return !row[1].empty() && !may_be_commit(row[1]) && !starts_with(row[2], "{");
  };
  // An edge list may give its root a parent such as "none". Its rows then have one length,
  // and at most a weight after the parent.
  const auto is_longer = [&](const TableRow& row) {
    const bool has_more_words = !row[2].empty() && !is_number(row[2]);
    return has_more_words || row.cells.size() != rows.back().cells.size();
  };
  return every(has_subject) || (any(has_subject) && any(is_longer));
}

/// Returns whether commits have what `git rev-list` puts before them: the word "commit" with
/// --format, or a sign with --boundary, --left-right or --cherry-mark.
bool has_marked_commits(const Rows& rows) {
  if (!rows.empty() && rows[0][0] == "commit" && rows[0][1].size() >= 40 && is_hash(rows[0][1]))
    return true;
  bool has_mark = false;
  for (const TableRow& row : rows) {
    std::string_view first = row[0];
    if (first.size() > 1 && contains("-<>=+", first.front())) {
      first.remove_prefix(1);
      has_mark |= is_hash(first);
    }
    if (!may_be_commit(first)) return false;
  }
  return has_mark;
}

/// Returns whether each row of a delimited table has a commit of its own, and most have words next.
bool has_subjects(const Rows& rows) {
  std::set<std::string_view> commits;
  std::size_t subjects = 0;
  for (const TableRow& row : rows) {
    if (!may_be_commit(row[0]) || !commits.insert(row[0]).second) return false;
    std::string_view text = row[1];
    subjects += !may_be_commit(take_word(text)) && !text.empty() ? 1 : 0;
  }
  return 2 * subjects > rows.size() && std::any_of(commits.begin(), commits.end(), is_hash);
}

}  // namespace

bool has_networkx_banner(const Lines& lines) {
  return lines.size() > 1 && starts_with(lines[0], "#") && starts_with(lines[1], "# GMT ");
}

bool lists_only_commits(const Lines& lines) {
  const Rows rows = split_rows(lines, Dialect());
  return std::all_of(rows.begin(), rows.end(), has_only_commits) &&
         std::any_of(rows.begin(), rows.end(), [](auto& row) { return is_hash(row[0]); });
}

bool are_rules(const Lines& lines) {
  Offset rules = 0;
  std::set<std::string_view> targets;
  bool is_continued = false;
  for (const std::string_view line : lines) {
    if (std::exchange(is_continued, ends_with(trim(line), "\\")) || is_not_a_row(line)) continue;
    const std::size_t colon = find_colon_of_rule(line);
    if (colon == std::string_view::npos || is_blank(line.front())) return false;
    const std::string_view target = trim(line.substr(0, colon));
    // A Makefile rule can have several targets, as in "a.o b.o: c.h". Words with no dot among them,
    // or with the punctuation of a table, are more likely prose or a row of cells.
    if (target.find_first_of(",;\t\"{") != std::string_view::npos) return false;
    if (contains(target, ' ') && target.find_first_of(".\\") == std::string_view::npos)
      return false;
    targets.insert(target);
    ++rules;
  }
  // Records such as "Package: x" and "Version: 1" repeat a few keys, if there are several.
  if (targets.count("Version") > 0 && targets.count("Name") + targets.count("Package") > 0)
    return false;
  return rules > 0 && 2 * static_cast<Offset>(targets.size()) > rules;
}

std::optional<Objection> object_to_shape(const Lines& lines, bool is_flow) {
  if (is_called_undirected(lines)) {
    return Objection{"a comment at the top says that the graph is undirected",
                     "paths need directed edges"};
  }
  const Dialect dialect = guess_dialect(lines);
  const Rows rows = split_rows(lines, dialect);
  if (rows.size() > 1 && looks_like_matrix(rows)) {
    return Objection{"this looks like a dense adjacency matrix",
                     "--format matrix reads an edge from row to column for each entry but 0"};
  }
  if (has_marked_commits(rows) ||
      (dialect.delimiter == ' ' ? is_annotated_git_log(rows) : has_subjects(rows))) {
    return object_to_git_log();
  }
  if (may_have_row_numbers(rows, dialect) && has_edges_after_row_numbers(rows) &&
      (!is_flow || rows[0].cells.size() != 3)) {
    return Objection{"the first column counts from 0, so it may hold row numbers and not sources",
                     "--columns 2,3 skips it"};
  }
  if (rows.size() > 1 && dialect.delimiter == ' ' &&
      (has_bullets(rows) || is_outline(lines, rows))) {
    return Objection{
        "this looks like an outline or a printed tree, with indented or bulleted items",
        "have the program write DOT, JSON or CSV instead"};
  }
  for (const TableRow& row : rows) {
    for (const std::string_view end : {row[0], row[1]}) {
      if (auto objection = object_to_split_tuple(end, lines[row.line - 1])) return objection;
    }
  }
  return std::nullopt;
}

std::optional<Note> note_on_shape(const Lines& lines) {
  const Dialect dialect = guess_dialect(lines);
  if (!may_have_row_numbers(split_rows(lines, dialect), dialect)) return std::nullopt;
  return Note{"the first column was read as sources, though it may hold row numbers", "--columns",
              "2,3 skips it"};
}

}  // namespace dilworth
