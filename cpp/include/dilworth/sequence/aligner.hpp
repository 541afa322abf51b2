/// Aligns long, noisy reads to an acyclic sequence graph. docs/alignment.md explains the steps:
/// seeds, chaining along a minimum path cover, and edit-distance alignment through the graph.
///
/// An aligner is immutable. Copies share their storage, and any number of threads may use one.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "dilworth/io/sequence_graph.hpp"

namespace dilworth {

struct CigarRun {
  /// '=' or 'X'; 'I' for bases of the read alone, 'D' for those of the graph alone.
  char operation;
  Offset length;
};

struct Alignment {
  /// Whether it is the read's reverse complement that runs along `path`. If so, the interval and
  /// the CIGAR are those of the reverse complement.
  bool is_reversed = false;
  Offset read_begin = 0;
  Offset read_end = 0;
  std::vector<Vertex> path;
  /// In the sequence that the path spells.
  Offset path_begin = 0;
  Offset path_end = 0;
  std::vector<CigarRun> cigar;
  /// From 0, where another place fits as well, to 60.
  int mapping_quality = 0;
};

class Aligner {
 public:
  /// The graph must have been read with its bases. Throws `CycleError`.
  explicit Aligner(const SequenceGraph& graph, int threads = 0);

  /// Alignments of disjoint parts of the read, the best first. Letter case does not matter, U is T,
  /// and any other letter matches nothing.
  std::vector<Alignment> align(std::string_view read) const;

  /// A line of GAF, without its end. The strand is always +, with the path turned round if need be.
  std::string to_gaf(std::string_view read_name, Offset read_length,
                     const Alignment& alignment) const;

  /// The lines for each read, on several threads.
  std::vector<std::vector<std::string>> align_to_gaf(const std::vector<std::string>& names,
                                                     const std::vector<std::string>& reads,
                                                     int threads = 0) const;

 private:
  struct Indexes;
  std::shared_ptr<const Indexes> indexes_;
};

}  // namespace dilworth
