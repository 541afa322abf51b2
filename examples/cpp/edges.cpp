// Covers a graph that is built in memory.
#include <dilworth/cover/minimum_path_cover.hpp>
#include <iostream>

int main() {
  const auto graph = dilworth::Graph::from_edges(5, {{0, 2}, {1, 2}, {2, 3}, {2, 4}});
  const dilworth::PathCover cover = dilworth::minimum_path_cover(graph);
  for (dilworth::Offset i = 0; i < cover.paths.size(); ++i) {
    for (const dilworth::Vertex v : cover.paths[i]) std::cout << v << ' ';
    std::cout << '\n';
  }
}
