/// Answers whether one vertex reaches another, in any digraph.
///
/// With k chains, a table of the first vertex of each chain that each vertex reaches answers in
/// O(1), and takes O(k n) space (Jagadish, 1990). Where that is too much, the index takes O(n + m):
/// labels settle most queries at once, and a search that they guide settles the rest. Both are
/// exact.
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
  /// The most that the table may take. By default it is 1 GiB or 256 bytes a vertex, whichever is
  /// more, but at most a quarter of the memory.
  std::optional<Offset> max_table_bytes;
  int threads = 0;
};

/// What an index file says about the vertices' names.
enum class NameKind : std::uint8_t {
  kNone,  ///< There are none: vertices are known by their ids.
  kText,
  kJson,  ///< Each is a JSON value, for labels that are not strings.
};

struct IndexData;
struct StoredIndex;

class ReachabilityIndex {
 public:
  explicit ReachabilityIndex(const Graph& graph, const IndexOptions& options = {});

  /// Maps a file into memory and checks all of it. The file must not change while the index lives.
  /// Throws `ParseError` for one that is damaged, or from a later release.
  static StoredIndex load(const std::string& path);

  /// Writes the file that `load` reads; docs/reachability.md gives its layout.
  void write(const ByteSink& sink, const Names& names = {}, NameKind kind = NameKind::kNone) const;

  Vertex num_vertices() const;
  bool has_table() const;
  Offset num_bytes() const;

  /// Every vertex reaches itself. These throw `InputError` for an id that is out of range.
  bool reaches(Vertex from, Vertex to) const;
  /// Sets `answers[i]` for `from[i]` and `to[i]`.
  void reaches(Span<Vertex> from, Span<Vertex> to, bool* answers, int threads = 0) const;
  void reaches(Span<Offset> from, Span<Offset> to, bool* answers, int threads = 0) const;

 private:
  explicit ReachabilityIndex(std::shared_ptr<const IndexData> data);

  std::shared_ptr<const IndexData> data_;
};

struct StoredIndex {
  ReachabilityIndex index;
  Names names;
  NameKind kind;
};

}  // namespace dilworth
