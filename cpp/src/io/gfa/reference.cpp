#include "io/gfa/reference.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "base/poller.hpp"
#include "io/gfa/join.hpp"
#include "io/gfa/path_lines.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

std::vector<Oriented> steps_of_line(const NameIndex& segments, const PathLine& line, bool is_walk,
                                    const std::string& path) {
  std::vector<Oriented> steps;
  Poller poller;
  const StepParser parser(path, line.number);
  parser.parse(line.steps, is_walk, [&](std::string_view name, bool is_backward) {
    const Vertex segment = segments.find(name);
    if (segment == kNoVertex) parser.fail(on_undefined_segment(name));
    steps.push_back(orient(segment, is_backward));
    poller.tick(4);
  });
  return steps;
}

/// Returns the vertices of the steps, or of their reverse complement, if the graph has them all.
std::vector<Vertex> on_strand(const GfaGraph& gfa, const std::vector<Oriented>& steps,
                              bool is_mirrored) {
  std::vector<Vertex> vertices;
  for (const Oriented step : steps) {
    const Oriented wanted = is_mirrored ? flip(step) : step;
    const auto found = std::lower_bound(gfa.oriented.begin(), gfa.oriented.end(), wanted);
    if (found == gfa.oriented.end() || *found != wanted) return {};
    vertices.push_back(static_cast<Vertex>(found - gfa.oriented.begin()));
  }
  if (is_mirrored) std::reverse(vertices.begin(), vertices.end());
  return vertices;
}

/// Joins the lines that lie on one strand. Unless all have an interval, they keep the file's order.
JoinedPieces join_on_strand(const GfaGraph& gfa, const std::vector<PathLine>& lines,
                            const std::vector<std::vector<Oriented>>& steps, bool is_mirrored) {
  const bool are_placed = std::all_of(lines.begin(), lines.end(), [](const PathLine& line) {
    return line.start && line.end && line.start <= line.end;
  });
  std::vector<Piece> pieces;
  Offset steps_before = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Offset start = are_placed ? lines[i].start.value_or(0) : steps_before;
    steps_before += static_cast<Offset>(steps[i].size());
    const Offset end = are_placed ? lines[i].end.value_or(0) : steps_before;
    std::vector<Vertex> vertices = on_strand(gfa, steps[i], is_mirrored);
    if (vertices.empty()) continue;
    pieces.push_back({is_mirrored ? -end : start, is_mirrored ? -start : end, std::move(vertices)});
  }
  return join_pieces(gfa.digraph.graph, std::move(pieces));
}

}  // namespace

std::vector<Vertex> vertices_of(const GfaGraph& gfa, const std::vector<Oriented>& steps) {
  std::vector<Vertex> vertices = on_strand(gfa, steps, false);
  if (vertices.empty()) vertices = on_strand(gfa, steps, true);
  return vertices;
}

std::vector<Vertex> vertices_of(const GfaGraph& gfa, const Haplotype& haplotype,
                                const std::string& path, std::vector<std::string>& notes) {
  std::vector<std::vector<Oriented>> steps;
  steps.reserve(haplotype.lines.size());
  for (const PathLine& line : haplotype.lines) {
    steps.push_back(steps_of_line(gfa.segments, line, haplotype.is_walk, path));
  }
  if (steps.size() == 1) return vertices_of(gfa, steps.front());

  JoinedPieces joined = join_on_strand(gfa, haplotype.lines, steps, false);
  const auto num_lines = static_cast<Offset>(steps.size());
  if (joined.num_pieces < num_lines) {
    JoinedPieces mirrored = join_on_strand(gfa, haplotype.lines, steps, true);
    if (joined.num_pieces == 0 || mirrored.length > joined.length) joined = std::move(mirrored);
  }
  const std::string subject =
      (haplotype.is_walk ? "the W lines of " : "the fragments of ") + in_quotes(haplotype.name);
  if (joined.num_pieces < num_lines) {
    notes.push_back(subject + " do not form one path, so the reference is the longest part: " +
                    std::to_string(joined.num_pieces) + " of " + counted(num_lines, "line"));
  }
  if (joined.num_gaps > 0) {
    notes.push_back(subject + " leave " + counted(joined.num_gaps, "gap") +
                    ", where the reference takes the route with the most segments");
  }
  return std::move(joined.vertices);
}

}  // namespace dilworth
