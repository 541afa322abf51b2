/// The formats whose vertices are numbers, declared by a count: "n m" and .gra.
#include <string>
#include <vector>

#include "base/memory.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"
#include "graph/edge_buffer.hpp"
#include "io/readers.hpp"
#include "io/table/cells.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

bool next_row(LineReader& lines, std::string_view& line) {
  while (lines.next(line)) {
    if (!is_not_a_row(line)) return true;
  }
  return false;
}

Vertex read_vertex_count(const LineReader& lines, std::string_view word) {
  if (!is_digits(word)) lines.fail("expected the number of vertices, not " + in_quotes(word));
  const Offset count = parse_count(word).value_or(Offset{kMaxVertices} + 1);
  if (count > kMaxVertices) {
    lines.fail("a count of " + in_quotes(word) + " vertices is past the limit of " +
               std::to_string(kMaxVertices));
  }
  try {
    check_vertex_count(count);
  } catch (const CapacityError& error) {
    lines.fail(error.what());
  }
  return static_cast<Vertex>(count);
}

Vertex read_id(const LineReader& lines, std::string_view word, Vertex first, Vertex count) {
  const Offset id = parse_count(word).value_or(-1) - first;
  if (id >= 0 && id < count) return static_cast<Vertex>(id);
  if (word.empty()) lines.fail("expected a vertex, but the line ends");
  if (!is_digits(word.substr(word.front() == '-' ? 1 : 0))) {
    lines.fail("expected the number of a vertex, not " + in_quotes(word));
  }
  lines.fail("vertex " + in_quotes(word) + " is out of range: the " + std::to_string(count) +
             " vertices are numbered from " + std::to_string(first));
}

}  // namespace

std::optional<GraphSize> parse_counts(std::string_view line) {
  const std::optional<Offset> vertices = parse_count(take_word(line));
  const std::optional<Offset> edges = parse_count(take_word(line));
  if (!vertices || !edges || !trim(line).empty()) return std::nullopt;
  return GraphSize{*vertices, *edges};
}

NamedGraph read_counted(LineReader& lines) {
  std::string_view line;
  if (!next_row(lines, line)) return {{}, {}, Format::kCounted, {}};
  const std::optional<GraphSize> counts = parse_counts(line);
  if (!counts) lines.fail("expected the numbers of vertices and edges, not " + in_quotes(line));
  const Vertex n = read_vertex_count(lines, take_word(line));
  try {
    require_memory(counts->edges, 2 * sizeof(Vertex), "edges");
  } catch (const CapacityError& error) {
    lines.fail(error.what());
  }
  const std::string promise = "the first row promises " + counted(counts->edges, "edge");

  EdgeBuffer edges;
  while (next_row(lines, line)) {
    if (edges.size() == counts->edges) lines.fail(promise + ", and here is one more");
    const Vertex tail = read_id(lines, take_word(line), 1, n);
    edges.add(tail, read_id(lines, take_word(line), 1, n));
  }
  if (edges.size() < counts->edges) {
    lines.fail(promise + ", but the file ends after " + std::to_string(edges.size()));
  }
  return {edges.to_graph(n), Names::numbered(n, 1), Format::kCounted, {}};
}

bool try_as_counted(const Names& names, EdgeBuffer& edges, const GraphSize& counts,
                    NamedGraph& result) {
  if (edges.size() == 0 || counts.vertices > kMaxVertices) return false;
  const Offset rows = edges.size() - 1;
  const bool count_fits = rows == counts.edges;
  if (counts.edges < rows && counts.edges <= counts.vertices) return false;
  std::vector<Vertex> id(names.size(), kNoVertex);
  bool ids_fit = true;
  for (Vertex v = 0; ids_fit && v < names.size(); ++v) {
    const Offset number = parse_count(names[v]).value_or(0);
    if (number > 0 && number <= counts.vertices && names[v].front() != '0') {
      id[v] = static_cast<Vertex>(number - 1);
    }
    // Every name must be a vertex number from 1 to the count. The two counts themselves (names 0
    // and 1) are exempt, as long as they appear in no row but the first.
    ids_fit = id[v] != kNoVertex || (v < 2 && !edges.touches_after_first(v));
  }

  const std::string first_row = "the first row, '" + std::to_string(counts.vertices) + " " +
                                std::to_string(counts.edges) + "',";
  // A count far above the number of names may well be a sparse id, unless many rows bear it out.
  constexpr Offset kMostUnnamedVertices = 1'000'000;
  constexpr Offset kRowsBeyondChance = 10;
  const bool is_credible =
      rows >= kRowsBeyondChance || counts.vertices <= names.size() + kMostUnnamedVertices;
  if (count_fits && ids_fit && is_credible) {
    check_vertex_count(counts.vertices);
    const auto n = static_cast<Vertex>(counts.vertices);
    edges.renumber_after_first(id);
    result.graph = edges.to_graph(n);
    result.names = Names::numbered(n, 1);
    result.format = Format::kCounted;
    result.notes.push_back(
        first_row +
        " was read as the counts of vertices and edges; --format edges reads it as an edge");
    return true;
  }
  // Speak up only if the second number could be a count of edges.
  const bool is_plausible =
      ids_fit && counts.edges <= counts.vertices * counts.vertices &&
      (counts.edges > counts.vertices || (counts.edges > rows && rows >= kRowsBeyondChance));
  if (count_fits || (rows > 0 && is_plausible)) {
    std::string reason = "the file has " + counted(rows, "more row");
    if (count_fits)
      reason = ids_fit ? "so many vertices would have no edge"
                       : "not every id is in 1.." + std::to_string(counts.vertices);
    result.notes.push_back(first_row + " was read as an edge and not as counts, because " + reason +
                           "; --format edges or --format counted settles it");
  }
  return false;
}

NamedGraph read_gra(LineReader& lines) {
  std::string_view line;
  if (!next_row(lines, line)) return {{}, {}, Format::kGra, {}};
  const bool has_title = !is_digits(trim(line));
  if (has_title && !next_row(lines, line)) lines.fail("the number of vertices is missing");
  const Vertex n = read_vertex_count(lines, trim(line));

  EdgeBuffer edges;
  std::vector<bool> is_listed(n, false);
  Vertex listed = 0;
  for (; next_row(lines, line); ++listed) {
    line = trim(line);
    if (!contains(line, ':') || line.back() != '#') {
      lines.fail("expected a row like '0: 1 2 #', not " + in_quotes(line));
    }
    line.remove_suffix(1);
    const Vertex tail = read_id(lines, trim(take_until(line, ':')), 0, n);
    if (is_listed[tail]) lines.fail("vertex " + std::to_string(tail) + " is listed twice");
    is_listed[tail] = true;
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
      edges.add(tail, read_id(lines, word, 0, n));
    }
  }
  if (listed < n) {
    lines.fail("the file ends after " + std::to_string(listed) + " of its " + std::to_string(n) +
               " vertices");
  }
  return {edges.to_graph(n), Names::numbered(n, 0), Format::kGra, {}};
}

}  // namespace dilworth
