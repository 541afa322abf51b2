#include "io/lists/syntax.hpp"

#include <algorithm>

#include "base/poller.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::size_t kShortestHash = 7;

bool consists_of(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

bool has_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(), [text](std::string_view part) {
    return text.find(part) != std::string_view::npos;
  });
}

/// Unicode's box-drawing characters are U+2500 to U+257F.
bool starts_with_box_drawing(std::string_view cell) {
  return starts_with(cell, "\xE2\x94") || starts_with(cell, "\xE2\x95");
}

bool is_arrow(std::string_view cell) {
  // Unicode's arrows are U+2190 to U+21FF.
  if (cell.size() == 3 && cell >= "\u2190" && cell <= "\u21ff") return true;
  return consists_of(cell, "-=<>") && has_any(cell, {"->", "<-", "=>"});
}

/// Counts how many of the parts of a name, between these separators, are vertices themselves.
struct Parts {
  int count = 0;
  int vertices = 0;
  int hashes = 0;
  /// The numbers that are long enough to be hashes which happen to have no letter.
  int long_numbers = 0;

  Parts(std::string_view name, std::string_view separators, const NameIndex& index) {
    constexpr std::string_view kAroundParts = " []{}()'\"";
    while (!name.empty()) {
      std::string_view part = name.substr(0, name.find_first_of(separators));
      name.remove_prefix(std::min(part.size() + 1, name.size()));
      // A package manager puts a version after a name, as in "libc6 (>= 2.34)".
      const std::string_view package = trim(part.substr(0, part.find(" (")));
      part.remove_prefix(std::min(part.find_first_not_of(kAroundParts), part.size()));
      part = part.substr(0, part.find_last_not_of(kAroundParts) + 1);
      if (part.empty()) continue;
      ++count;
      vertices += index.find(part) != kNoVertex || index.find(package) != kNoVertex ? 1 : 0;
      if (is_hash(part)) {
        ++hashes;
      } else if (part.size() >= kShortestHash && is_digits(part)) {
        ++long_numbers;
      }
    }
  }

  bool are_hashes() const { return hashes > 0 && hashes + long_numbers == count; }
};

/// The evidence that the names with one kind of separator are lists.
struct ListEvidence {
  Offset names = 0;
  /// The names whose parts are all vertices, and the first of them.
  Offset lists = 0;
  Vertex first_list = kNoVertex;
  /// The first name of which only some parts are vertices.
  Vertex first_partial = kNoVertex;
  bool has_hashes = false;

  void add(Vertex v, const Parts& parts) {
    ++names;
    if (parts.count > 1 && (parts.vertices == parts.count || parts.are_hashes())) {
      has_hashes |= parts.are_hashes();
      if (lists++ == 0) first_list = v;
    } else if (parts.vertices > 0 && first_partial == kNoVertex) {
      first_partial = v;
    }
  }
  bool are_mostly_lists() const { return lists > 0 && 2 * lists >= names; }
};

}  // namespace

std::optional<Objection> object_to_cell(std::string_view cell) {
  if (is_arrow(cell)) {
    return Objection{"an arrow is not a vertex", "pass --columns 1,3 to read rows like a -> b"};
  }
  if (cell == "..." || cell == "\u2026") {
    return Objection{
        in_quotes(cell) + " stands for rows that were left out when the table was printed",
        "save the whole table, as with DataFrame.to_csv"};
  }
  const bool is_line = consists_of(cell, "|+-\\`=:") &&
                       (cell == "|" || has_any(cell, {"--", "+-", "\\-", "|-", "`-", "==="}));
  const bool is_branch = consists_of(cell.substr(0, 3), "|+-\\`") && cell.substr(1, 2) == "--";
  if (cell == "--") {
    return Objection{
        "'--' joins the ends of an undirected edge, or draws a line",
        "paths need directed edges; --columns 1,3 reads a -- b as an edge from a to b"};
  }
  if (is_line || is_branch || starts_with_box_drawing(cell)) {
    return Objection{in_quotes(cell) + " draws a line, so this looks like a printed tree or table",
                     "have the program write DOT, JSON or CSV instead"};
  }
  if (cell.front() == '{' && (cell.size() == 2 || cell.substr(1, 1) == "'")) {
    return Objection{in_quotes(cell) + " starts a dictionary of attributes, and is not a vertex",
                     "for a multiline adjacency list of NetworkX, pass --format adjacency"};
  }
  if (consists_of(cell, "[]{}(),;") || cell == "=" || starts_with(cell, "</")) {
    return Objection{
        in_quotes(cell) + " is not a vertex, so this looks like a format with brackets or keys",
        "--format names the format; or else convert the file to an edge list"};
  }
  if (cell.back() == ':') {
    return Objection{in_quotes(cell) + " ends in a colon, as in the rule 'target: prerequisites'",
                     "--format adjacency reads such rules"};
  }
  return std::nullopt;
}

std::optional<Objection> object_to_split_tuple(std::string_view cell, std::string_view line) {
  const auto depth = [](std::string_view text) {
    return std::count(text.begin(), text.end(), '(') - std::count(text.begin(), text.end(), ')');
  };
  if (depth(cell) <= 0 || depth(line) != 0 || line.find_first_of("\"\t") != std::string_view::npos)
    return std::nullopt;
  return Objection{
      in_quotes(cell) +
          " opens a bracket, so the delimiter seems to have split a name such as a tuple",
      "write the file with tabs between the names, as NetworkX does with delimiter='\\t'"};
}

std::optional<Objection> object_to_lone_cell(std::string_view cell) {
  const bool is_header =
      (cell.front() == '[' && cell.back() == ']') || (cell.size() > 1 && cell.front() == '*');
  if (is_header) {
    return Objection{
        in_quotes(cell) + " looks like the header of a section, as in OBO, Pajek or INI files",
        "--format names the format; or else convert the file to an edge list"};
  }
  if (has_any(cell, {"->", "=>", "<-", "\u2192"})) {
    return Objection{in_quotes(cell) + " looks like an edge with an arrow, and not like one vertex",
                     "put a comma or a tab in place of each arrow"};
  }
  if (cell.find_first_of(",;\t") != std::string_view::npos) {
    return Objection{
        "the row " + in_quotes(cell) + " has another delimiter than the rows at the top",
        "use one delimiter throughout; --delimiter names it"};
  }
  return std::nullopt;
}

Objection object_to_git_log() {
  return {"this looks like a log of Git that has more than commits and their parents",
          "write it with: git rev-list --parents HEAD"};
}

bool is_missing_value(std::string_view cell) {
  for (const std::string_view mark :
       {"NA", "N/A", "n/a", "<NA>", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N"}) {
    if (cell == mark) return true;
  }
  return false;
}

std::optional<Objection> object_to_lists(const NameIndex& vertices, std::vector<Note>& notes) {
  const Names& names = vertices.names();
  const std::string_view text = joined(names);
  if (!has_any(text, {",", ";", "|", " "})) return std::nullopt;
  ListEvidence with_marks;
  ListEvidence with_spaces;
  Poller poller;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string_view name = names[v];
    const auto is_mark = [](char c) { return c == ',' || c == ';' || c == '|'; };
    if (std::any_of(name.begin(), name.end(), is_mark)) {
      with_marks.add(v, Parts(name, ",;|", vertices));
    } else if (contains(name, ' ')) {
      with_spaces.add(v, Parts(name, " ", vertices));
    }
    poller.tick();
  }
  // One name such as "unit test", beside "unit" and "test", may well be chance.
  const bool are_spaced_lists =
      with_spaces.are_mostly_lists() && (with_spaces.lists > 1 || with_spaces.has_hashes);
  if (with_marks.are_mostly_lists() || are_spaced_lists) {
    const Vertex list =
        with_marks.are_mostly_lists() ? with_marks.first_list : with_spaces.first_list;
    return Objection{"the cell " + in_quotes(names[list]) + " looks like a list of vertices",
                     "give each edge a row of its own"};
  }
  for (const Vertex v : {with_marks.first_list, with_spaces.first_list, with_marks.first_partial}) {
    if (v == kNoVertex) continue;
    notes.push_back({in_quotes(names[v]) + " was read as one vertex, though it holds the name of " +
                     "another; if it is a list, give each edge a row of its own"});
    break;
  }
  return std::nullopt;
}

bool is_hash(std::string_view cell) {
  return cell.size() >= kShortestHash && consists_of(cell, "0123456789abcdef") &&
         (cell.size() >= 40 || !is_digits(cell));
}

}  // namespace dilworth
