#include "io/lists/adjacency.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/vectors.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/edge_buffer.hpp"
#include "io/lists/shapes.hpp"
#include "io/table/layout.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Collects rows of names, and looks them up a batch at a time.
class AdjacencyBuilder {
 public:
  void start_row(std::string_view source) {
    constexpr std::size_t kNamesPerBatch = std::size_t{1} << 14U;
    if (batch_.size() >= kNamesPerBatch) flush();
    row_starts_.push_back(static_cast<Offset>(batch_.size()));
    batch_.add(source);
  }
  void add_successor(std::string_view name) { batch_.add(name); }

  /// Returns a vertex that is the source of several rows or of none, or `kNoVertex`. Call it after
  /// `finish`.
  Vertex vertex_without_one_row() const {
    if (repeated_source_ != kNoVertex) return repeated_source_;
    const auto found = std::find(has_row_.begin(), has_row_.end(), false);
    return found == has_row_.end() ? kNoVertex : static_cast<Vertex>(found - has_row_.begin());
  }

  NamedGraph finish(Format format) {
    flush();
    Graph graph = edges_.to_graph(index_.names().size());
    return {std::move(graph), std::move(index_).take_names(), format, {}};
  }

 private:
  void flush() {
    const Span<Vertex> ids = index_.resolve(batch_);
    has_row_.resize(index_.names().size(), false);
    row_starts_.push_back(ids.size());
    for (std::size_t row = 0; row + 1 < row_starts_.size(); ++row) {
      const Vertex source = ids[row_starts_[row]];
      if (has_row_[source]) repeated_source_ = source;
      has_row_[source] = true;
      for (Offset i = row_starts_[row] + 1; i < row_starts_[row + 1]; ++i)
        edges_.add(source, ids[i]);
    }
    row_starts_.clear();
  }

  NameIndex index_;
  EdgeBuffer edges_;
  NameBatch batch_;
  std::vector<Offset> row_starts_;
  std::vector<bool> has_row_;
  Vertex repeated_source_ = kNoVertex;
};

/// Reads the filled cells of the next row. Returns false at the end of the file.
bool next_row(LineReader& lines, Dialect dialect, Cells& cells) {
  for (std::string_view line; lines.next(line);) {
    if (is_not_a_row(line)) continue;
    if (!split_cells(line, dialect, cells)) lines.fail("a quote is opened and not closed");
    if (!cells.empty() && cells[0].empty() &&
        std::any_of(cells.begin(), cells.end(), [](auto& cell) { return !cell.empty(); })) {
      lines.fail("the row has successors and no vertex before them");
    }
    erase_if(cells, [](const std::string& cell) { return cell.empty(); });
    for (const std::string& cell : cells) {
      if (starts_with(cell, "{")) break;  // Attributes follow.
      if (const auto objection = object_to_split_tuple(cell, line))
        lines.fail(objection->reason, objection->hint);
    }
    if (!cells.empty()) return true;
  }
  return false;
}

void read_rows(LineReader& lines, Dialect dialect, AdjacencyBuilder& builder) {
  for (Cells cells; next_row(lines, dialect, cells);) {
    builder.start_row(cells[0]);
    for (std::size_t i = 1; i < cells.size(); ++i) {
      if (cells[i] == "{}" || starts_with(cells[i], "{'")) {
        lines.fail(in_quotes(cells[i]) + " starts a dictionary of attributes, and is not a vertex",
                   "if the file is an edge list, pass --format edges");
      }
      builder.add_successor(cells[i]);
    }
  }
}

/// A row "vertex count" is followed by a row for each successor, with its attributes.
void read_multiline_rows(LineReader& lines, Dialect dialect, AdjacencyBuilder& builder) {
  for (Cells cells; next_row(lines, dialect, cells);) {
    const std::optional<Offset> count = cells.size() == 2 ? parse_count(cells[1]) : std::nullopt;
    if (!count) lines.fail("expected a vertex and the number of its successors");
    builder.start_row(cells[0]);
    for (Offset i = 0; i < *count; ++i) {
      if (!next_row(lines, dialect, cells)) lines.fail("the file ends among a vertex's successors");
      if (cells.size() > 1 && !starts_with(cells[1], "{")) {
        lines.fail("expected a successor and its attributes, so a name may hold the delimiter");
      }
      builder.add_successor(cells[0]);
    }
  }
}

/// Returns whether the rows have successors, and each of those starts a row too.
bool is_closed(const std::vector<TableRow>& rows) {
  std::set<std::string_view> sources;
  for (const TableRow& row : rows) sources.insert(row[0]);
  const auto has_successors = [](const TableRow& row) { return row.cells.size() > 1; };
  const auto is_source = [&](const std::string& cell) { return sources.count(cell) > 0; };
  return std::any_of(rows.begin(), rows.end(), has_successors) &&
         std::all_of(rows.begin(), rows.end(), [&](const TableRow& row) {
           return std::all_of(row.cells.begin(), row.cells.end(), is_source);
         });
}

/// Prefers a delimiter with which every successor also starts a row. The usual guess can wrongly
/// choose spaces here, since names may contain them and the row of a sink has no delimiter at all.
Dialect guess_dialect_of_list(const Lines& lines) {
  for (const char delimiter : {'\t', ',', ';'}) {
    if (is_closed(split_rows(lines, Dialect{delimiter}))) return {delimiter};
  }
  return guess_dialect(lines);
}

bool is_multiline(const std::vector<TableRow>& rows, const std::string& path, bool has_banner) {
  const auto is_count = [](const TableRow& row) {
    return row.cells.size() == 2 && is_digits(row[1]);
  };
  const auto has_attributes = [](const TableRow& row) { return starts_with(row[1], "{"); };
  if (rows.empty() || !is_count(rows[0])) return false;
  if (std::any_of(rows.begin(), rows.end(), has_attributes)) return true;
  const auto has_zero = [&](const TableRow& row) { return is_count(row) && row[1] == "0"; };
  if (!has_banner || !std::all_of(rows.begin(), rows.end(), has_zero)) return false;
  if (std::none_of(rows.begin(), rows.end(), [](auto& row) { return row[0] == "0"; })) return true;
  throw ParseError(path, 0, "every row ends in 0, which may be a count of successors or a vertex",
                   "write the graph as an edge list or as GraphML");
}

/// Refuses a word of a rule that is no name, unless the rule has it in quotes.
void check_name_of_rule(const std::string& name, std::string_view text, const LineReader& lines) {
  const bool is_syntax = contains("$(<>%", name.front()) ||
                         name.find_first_of(";=") != std::string::npos ||
                         name.find("/%.") != std::string::npos;
  if (!is_syntax && !is_missing_value(name)) return;
  if (text.find('"' + name + '"') != std::string_view::npos) return;
  lines.fail(
      in_quotes(name) + " looks like " +
          (is_syntax ? "part of a recipe, a variable, a pattern or a version" : "a missing value") +
          ", and not like a vertex",
      "leave only names in each rule, and put a name like this one in double quotes");
}

/// Returns whether commas separate the names, and yet one has a blank inside and no quotes.
bool has_blank_between_commas(std::string_view text) {
  if (!contains(text, ',') || contains(text, '"')) return false;
  text = text.substr(0, text.find(" #"));
  while (!text.empty()) {
    if (contains(trim(take_until(text, ',')), ' ')) return true;
  }
  return false;
}

/// Returns whether this is a target such as .PHONY or .SUFFIXES, which only instructs Make.
bool is_special_target(std::string_view name) {
  return name.size() > 2 && name.front() == '.' &&
         name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", 1) == std::string_view::npos;
}

/// An escaped space is held as this character, which no text has, while a rule is split.
constexpr char kHeldSpace = '\0';

/// Compilers write a space, a # and a $ in a file's name as "\ ", "\#" and "$$".
std::string without_escapes(std::string_view name) {
  std::string plain;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char next = i + 1 < name.size() ? name[i + 1] : ' ';
    if (name[i] == '\\' ? next == kHeldSpace || next == '#' : name[i] == '$' && next == '$') ++i;
    plain += name[i] == kHeldSpace ? ' ' : name[i];
  }
  return plain;
}

/// Make's rules have blanks between names, and lists written by hand also commas and brackets.
void split_names_of_rule(std::string text, const LineReader& lines, Cells& names) {
  for (std::size_t at = 0; (at = text.find("\\ ", at)) != std::string::npos;)
    text[++at] = kHeldSpace;
  if (starts_with(trim(text), "[") && ends_with(trim(text), "]")) {
    text[text.find('[')] = text[text.rfind(']')] = ' ';
    // Python and YAML may put the items of a list in single quotes.
    if (!contains(text, '"') && starts_with(trim(text), "'"))
      std::replace(text.begin(), text.end(), '\'', '"');
  }
  if (has_blank_between_commas(text)) {
    lines.fail("both commas and spaces stand between the names in " + in_quotes(trim(text)),
               "leave only names in each rule, and put a name with a space in double quotes");
  }
  bool is_quoted = false;
  for (char& c : text) {
    if (c == '"') is_quoted = !is_quoted;
    if (!is_quoted && (c == ',' || c == '\t')) c = ' ';
  }
  if (!split_cells(text, Dialect(), names)) lines.fail("a quote is opened and not closed");
  erase_if(names, [](const std::string& name) { return name.empty() || name == "|"; });
  for (std::string& name : names) {
    check_name_of_rule(name, text, lines);
    name = without_escapes(name);
  }
}

void read_rules(LineReader& lines, AdjacencyBuilder& builder) {
  Cells targets;
  Cells prerequisites;
  for (std::string_view line; lines.next(line);) {
    if (is_not_a_row(line)) continue;
    std::string rule(trim(line));
    while (ends_with(rule, "\\")) {
      if (!lines.next(line)) lines.fail("the file ends after a backslash, so it may be truncated");
      rule.back() = ' ';
      rule += trim(line);
    }
    const std::size_t colon = find_colon_of_rule(rule);
    if (colon == std::string::npos || colon == 0 || rule.find("$(") != std::string::npos) {
      lines.fail("expected 'target: prerequisites', not " + in_quotes(rule),
                 "a Makefile with recipes or variables cannot be read");
    }
    const bool is_double_colon = rule[colon - 1] == ':';
    split_names_of_rule(rule.substr(0, is_double_colon ? colon - 1 : colon), lines, targets);
    split_names_of_rule(rule.substr(colon + 1), lines, prerequisites);
    for (const std::string& target : targets) {
      if (is_special_target(target)) continue;
      builder.start_row(target);
      for (const std::string& name : prerequisites) builder.add_successor(name);
    }
  }
}

}  // namespace

std::size_t find_colon_of_rule(std::string_view line) {
  std::size_t colon = line.find(':');
  while (colon < line.size() && colon + 1 < line.size() && !is_blank(line[colon + 1])) {
    colon = line.find(':', colon + 1);
  }
  return colon;
}

NamedGraph read_adjacency(LineReader& lines, const ReadOptions& options) {
  const Lines first_lines = lines.first_lines();
  const bool has_banner = has_networkx_banner(first_lines);
  const Dialect dialect =
      options.delimiter ? Dialect{*options.delimiter} : guess_dialect_of_list(first_lines);
  const std::vector<TableRow> top = split_rows(first_lines, dialect);
  const bool has_rules = !top.empty() && !has_banner && !options.delimiter &&
                         find_colon_of_rule(first_lines[top[0].line - 1]) != std::string_view::npos;
  const bool has_headings =
      options.header.value_or(!top.empty() && !has_banner && dialect.delimiter != ' ' &&
                              !match_headings(top[0].cells, {}).empty());

  AdjacencyBuilder builder;
  if (Cells headings; has_headings) next_row(lines, dialect, headings);
  if (has_rules) {
    read_rules(lines, builder);
  } else if (is_multiline(top, lines.path(), has_banner)) {
    read_multiline_rows(lines, dialect, builder);
  } else {
    read_rows(lines, dialect, builder);
  }
  NamedGraph result = builder.finish(Format::kAdjacency);
  if (options.format) return result;
  if (has_rules) {
    result.notes.emplace_back(
        "the rows were read as 'target: prerequisites', with an edge from each target to each of "
        "its prerequisites");
  }
  if (const Vertex v = builder.vertex_without_one_row(); has_banner && v != kNoVertex) {
    throw ParseError(lines.path(), 0,
                     "NetworkX gives every vertex of an adjacency list one row, and " +
                         in_quotes(result.names[v]) + " has none or several",
                     "the file may be truncated, or its names may hold the delimiter; "
                     "--format adjacency reads it as it is");
  }
  return result;
}

NamedGraph read_tsort(LineReader& lines) {
  AdjacencyBuilder builder;
  std::string first;
  for (std::string_view line; lines.next(line);) {
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
      if (first.empty()) {
        first = word;
        continue;
      }
      builder.start_row(first);
      if (word != first) builder.add_successor(word);
      first.clear();
    }
  }
  if (!first.empty()) {
    lines.fail("the file has an odd number of words, so " + in_quotes(first) + " is in no pair");
  }
  return builder.finish(Format::kTsort);
}

}  // namespace dilworth
