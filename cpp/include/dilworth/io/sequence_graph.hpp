/// A GFA file as a graph whose vertices spell sequences.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dilworth/io/read.hpp"

namespace dilworth {

struct SequenceGraph {
  /// As `read_graph` gives it.
  NamedGraph digraph;
  /// The segment of each vertex, and whether the vertex is its reverse complement.
  std::vector<Vertex> segment;
  std::vector<bool> is_reversed;

  /// By segment.
  Names segment_names;
  std::vector<Offset> lengths;
  /// As the S lines spell them, if they were asked for.
  Names bases;

  /// The vertices of the reference haplotype, in the direction of the graph's edges. It is empty if
  /// the file has none, and need not be a path of the graph.
  std::vector<Vertex> reference;
  std::string reference_name;
};

struct SequenceOptions {
  /// The name of a P line, or `sample#haplotype#sequence` for a W line. By default it is the first
  /// of either kind, or else the segments of rank 0 of an rGFA.
  std::optional<std::string> reference;
  /// Keep the bases, and refuse a segment that has only a length, or a name that GAF cannot hold.
  bool needs_bases = false;
};

/// Also throws `ParseError` for a segment with neither bases nor a length, and for links that
/// overlap.
SequenceGraph read_sequence_graph(const ByteSource& source, const std::string& path,
                                  const SequenceOptions& options = {});

}  // namespace dilworth
