/// Writes and reads the file of a reachability index.
///
/// io/sections.hpp frames these sections, whose contents index_data.hpp describes:
///
/// 1. The `Header`. Its kind of names is 0 for none, 1 for text and 2 for JSON.
/// 2. The `Place` of each vertex.
/// 3. The table, if `entry_bytes` is not 0. Otherwise three sections: the 64-bit offsets and the
///    32-bit heads of the DAG of nodes, and the `NodeLabel` of each node.
/// 4. If there are names, two sections: their 64-bit offsets, and their text in UTF-8.
///
/// Files that users have saved must stay readable, so a change of layout needs a new version
/// number, and the reader of this version must stay.
#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "base/mapped_file.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "io/sections.hpp"
#include "io/text/text.hpp"
#include "order/index_data.hpp"

namespace dilworth {
namespace {

constexpr std::string_view kMagic =
    "\x89"
    "DWIDX\r\n";
constexpr std::uint32_t kVersion = 1;

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  std::uint16_t entry_bytes;
  std::uint16_t name_kind;
  std::uint64_t num_vertices;
  std::uint64_t num_nodes;
  std::uint64_t num_chains;
  std::uint64_t num_edges;
  std::uint64_t name_bytes;
  std::uint64_t reserved;
};
static_assert(sizeof(Header) == kSectionAlignment && sizeof(Place) == 12 &&
              sizeof(NodeLabel) == 40);

/// Reads the sections of a file in order.
class IndexParser : SectionReader {
 public:
  IndexParser(std::string_view bytes, const std::string& path)
      : SectionReader(bytes, path, {kMagic, kVersion, "a reachability index"}),
        header_(take<Header>(1).front()) {}

  /// The checksum detects only accidental damage. So every id and offset is checked too, and even a
  /// file with a forged checksum cannot make a query read out of bounds.
  void read_index(IndexData& data) {
    const bool has_table = header_.entry_bytes != 0;
    require(header_.version == kVersion && header_.num_vertices <= kMaxVertices &&
            header_.num_nodes <= header_.num_vertices && header_.num_chains <= header_.num_nodes &&
            header_.entry_bytes <= 4 && header_.entry_bytes != 3);
    data.num_nodes = static_cast<Vertex>(header_.num_nodes);
    data.num_chains = static_cast<Vertex>(header_.num_chains);
    data.entry_bytes = header_.entry_bytes;
    data.places = take<Place>(header_.num_vertices);
    for (const Place& place : data.places) {
      require(place.node >= 0 && place.node < data.num_nodes);
      require(!has_table || (place.chain >= 0 && place.chain < data.num_chains));
    }
    if (has_table) {
      data.table = take<std::uint8_t>(header_.num_nodes * header_.num_chains * header_.entry_bytes);
      return;
    }
    data.rows.offsets = take_offsets(header_.num_nodes, header_.num_edges);
    data.rows.heads = take<Vertex>(header_.num_edges);
    for (Vertex node = 0; node < data.num_nodes; ++node) {
      Vertex least = node + 1;
      for (const Vertex head : data.rows.successors(node))
        require(std::exchange(least, head) <= head && head < data.num_nodes);
    }
    data.labels = take<NodeLabel>(header_.num_nodes);
  }

  NameKind read_names(Names& names) {
    require(header_.name_kind <= static_cast<int>(NameKind::kJson));
    const auto kind = static_cast<NameKind>(header_.name_kind);
    if (kind != NameKind::kNone) {
      const Span<Offset> offsets = take_offsets(header_.num_vertices, header_.name_bytes);
      const Span<char> text = take<char>(header_.name_bytes);
      for (Offset v = 0; v + 1 < offsets.size(); ++v) {
        const std::string_view name(text.begin() + offsets[v], offsets[v + 1] - offsets[v]);
        require(is_utf8(name));
        names.push_back(name);
      }
    }
    require_end();
    return kind;
  }

 private:
  Header header_;
};

}  // namespace

void ReachabilityIndex::write(const ByteSink& sink, const Names& names, NameKind kind) const {
  if (names.size() != (kind == NameKind::kNone ? 0 : num_vertices())) {
    throw InputError("an index is stored with a name for every vertex, or with none");
  }
  std::vector<char> text;
  std::vector<Offset> name_offsets{0};
  for (Vertex v = 0; v < names.size(); ++v) {
    if (!is_utf8(names[v])) throw InputError("the name " + in_quotes(names[v]) + " is not UTF-8");
    text.insert(text.end(), names[v].begin(), names[v].end());
    name_offsets.push_back(static_cast<Offset>(text.size()));
  }
  Header header{};
  kMagic.copy(header.magic.data(), header.magic.size());
  header.version = kVersion;
  header.entry_bytes = static_cast<std::uint16_t>(data_->entry_bytes);
  header.name_kind = static_cast<std::uint16_t>(kind);
  header.num_vertices = num_vertices();
  header.num_nodes = data_->num_nodes;
  header.num_chains = data_->num_chains;
  header.num_edges = data_->rows.heads.size();
  header.name_bytes = text.size();

  SectionWriter out(sink);
  out.put<Header>({&header, &header + 1});
  out.put(data_->places);
  out.put(data_->table);
  out.put(data_->rows.offsets);
  out.put(data_->rows.heads);
  out.put(data_->labels);
  if (kind != NameKind::kNone) {
    out.put<Offset>(name_offsets);
    out.put<char>(text);
  }
  out.finish();
}

StoredIndex ReachabilityIndex::load(const std::string& path, std::optional<bool> memory_map) {
  const auto file = std::make_shared<const MappedFile>(path, memory_map);
  IndexParser parser(file->bytes(), path);
  auto data = std::make_shared<IndexData>();
  data->storage.keep_alive(file);
  parser.read_index(*data);
  StoredIndex stored{ReachabilityIndex(std::move(data)), {}, NameKind::kNone};
  stored.kind = parser.read_names(stored.names);
  return stored;
}

}  // namespace dilworth
