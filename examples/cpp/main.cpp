// Prints a minimum path cover of the graph in a file.
#include <dilworth/base/errors.hpp>
#include <dilworth/cover/minimum_path_cover.hpp>
#include <dilworth/cover/verify.hpp>
#include <dilworth/io/read.hpp>
#include <dilworth/io/write.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: cover_example FILE\n";
    return 2;
  }
  try {
    const dilworth::NamedGraph input = dilworth::read_graph(argv[1]);
    const dilworth::PathCover cover = dilworth::minimum_path_cover(input.graph);
    dilworth::verify(input.graph, cover);
    std::cout << "width " << cover.width() << '\n';
    dilworth::write_paths([](std::string_view text) { std::cout << text; }, cover.paths,
                          input.names);
  } catch (const dilworth::Error& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
