/// `read_dot`. A copy of the text that lacks some edges must have exactly the others.
#include <string>

#include "io/copy/dot_copy.hpp"
#include "io/dot/reader.hpp"
#include "support.hpp"

namespace dilworth::fuzz {
namespace {

void check_copy(std::string_view text, const Graph& graph) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.num_vertices(); ++v) {
    for (const Vertex w : graph.successors(v)) {
      if ((v + w) % 3 != 0) edges.push_back({v, w});
    }
  }
  const Graph kept = Graph::from_edges(graph.num_vertices(), edges);
  std::string copy;
  const ByteSink sink = [&copy](std::string_view bytes) { copy += bytes; };
  copy_dot(sink, source_of(text), "", graph, kept);
  const Graph again = read_dot(source_of(copy), "").digraph.graph;
  require(again.num_vertices() == kept.num_vertices());
  for (Vertex v = 0; v < kept.num_vertices(); ++v) {
    const Span<Vertex> before = kept.successors(v);
    const Span<Vertex> after = again.successors(v);
    require(std::is_permutation(before.begin(), before.end(), after.begin(), after.end()));
  }
}

}  // namespace
}  // namespace dilworth::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dilworth;
  NamedGraph graph;
  fuzz::allow_refusal([&] { graph = read_dot(source_of(fuzz::text_of(data, size)), "").digraph; });
  fuzz::check(graph.notes);
  // DOT allows the empty name.
  for (Vertex v = 0; v < graph.names.size(); ++v) fuzz::require(is_utf8(graph.names[v]));
  if (graph.names.size() == 0) return 0;
  fuzz::check_copy(fuzz::text_of(data, size), graph.graph);
  return 0;
}
