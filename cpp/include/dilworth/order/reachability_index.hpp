/// Answers whether one vertex reaches another, in any digraph.
///
/// The index has one of two forms, and both are exact.
///
/// - The *table* holds, for each vertex and each of the k chains of a minimum chain cover, the
///   first vertex of the chain that it reaches (Jagadish, 1990). A query takes O(1). The table
///   takes O(k n) memory, and O(k (n + m)) time to fill.
/// - Where the table would be too large, each vertex gets a label of constant size (Su, Zhu, Wei
///   and Yu, 2017), in O(n + m) time and memory. The labels answer most queries in O(1), and prune
///   a search for the others, which takes O(n + m) at worst. In a batch, one pass over the graph
///   serves the queries from 512 sources.
///
/// Building finds the chain cover, to learn the size of the table, unless a lower bound on the
/// width already rules the table out. That takes nearly O(n + m) time on most graphs; see
/// chain_cover.hpp for the worst case.
///
/// An index is immutable. Copies share their storage, and any number of threads may query one.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "dilworth/graph/graph.hpp"
#include "dilworth/io/names.hpp"
#include "dilworth/io/write.hpp"

namespace dilworth {

struct IndexOptions {
  /// The most memory that the table may take. By default it is 1 GiB or 256 bytes a vertex,
  /// whichever is more, but at most a quarter of the machine's memory. By default, too, an index
  /// gets no large table if a sample of queries shows that it would save little.
  std::optional<Offset> max_table_bytes;
  int threads = 0;
};

/// What an index file says about the vertices' names.
enum class NameKind : std::uint8_t {
  kNone,  ///< There are none: vertices are known by their ids.
  kText,  ///< Each is a string in UTF-8.
  kJson,  ///< Each is a JSON value, for labels that are not strings.
};

struct IndexData;
struct StoredIndex;

class ReachabilityIndex {
 public:
  explicit ReachabilityIndex(const Graph& graph, const IndexOptions& options = {});

  /// Reads a file and checks all of it, in time linear in its size. With `memory_map`, which is the
  /// default from 1 GiB on, it is mapped instead, and must not change while the index lives. Throws
  /// `ParseError` if it is damaged, or from a later release.
  static StoredIndex load(const std::string& path, std::optional<bool> memory_map = std::nullopt);

  /// Writes the file that `load` reads.
  void write(const ByteSink& sink, const Names& names = {}, NameKind kind = NameKind::kNone) const;

  Vertex num_vertices() const;
  bool has_table() const;
  Offset num_bytes() const;

  /// Returns whether a path leads from `from` to `to`. Every vertex reaches itself. All three
  /// overloads throw `InputError` for an id that is out of range.
  bool reaches(Vertex from, Vertex to) const;
  /// Sets `answers[i]` to whether `from[i]` reaches `to[i]`. Without a table this is faster than
  /// single queries, because they share their work. That takes O(n + m) more memory for each
  /// thread.
  void reaches(Span<Vertex> from, Span<Vertex> to, bool* answers, int threads = 0) const;
  void reaches(Span<Offset> from, Span<Offset> to, bool* answers, int threads = 0) const;

 private:
  explicit ReachabilityIndex(std::shared_ptr<const IndexData> data);

  std::shared_ptr<const IndexData> data_;
};

/// The content of an index file.
struct StoredIndex {
  ReachabilityIndex index;
  Names names;
  NameKind kind;
};

}  // namespace dilworth
