#include "io/gfa/strands.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"

namespace dilworth {
namespace {

/// Calls `visit(from, to)` for each link, after prefetching the entries of its two segments.
template <typename Entry, typename Visit>
void for_each_link(const EdgeBuffer& links, const std::vector<Entry>& by_segment,
                   const Visit& visit) {
  constexpr std::size_t kLag = 32;
  std::array<Edge, kLag> waiting{};
  std::size_t count = 0;
  Poller poller;
  links.for_each([&](Oriented from, Oriented to) {
    prefetch(&by_segment[segment_of(from)]);
    prefetch(&by_segment[segment_of(to)]);
    const Edge link = std::exchange(waiting[count % kLag], {from, to});
    if (count++ >= kLag) visit(link.tail, link.head);
    poller.tick(2);
  });
  for (std::size_t i = count - std::min(count, kLag); i < count; ++i) {
    visit(waiting[i % kLag].tail, waiting[i % kLag].head);
  }
}

/// Union-find with path halving, on oriented segments. The sets come in mirror-image pairs, so only
/// forward segments store a parent. A root is the first segment of its component.
class Strands {
 public:
  Strands(Vertex num_segments, const EdgeBuffer& links) : is_joined_(num_segments, false) {
    reserve_array(parent_, num_segments);
    for (Vertex s = 0; s < num_segments; ++s) parent_.push_back(orient(s, false));
    for_each_link(links, parent_, [this](Oriented from, Oriented to) { unite(from, to); });
    // A parent comes before its children, so one pass points every segment at its root.
    for (Oriented& parent : parent_) parent = parent_of(parent);
  }

  /// The orientation of the component's first segment that lies on one strand with forward `s`.
  Oriented root(Vertex s) const { return parent_[s]; }

  /// Whether links join the two strands of the component.
  bool is_joined(Oriented root) const { return is_joined_[segment_of(root)]; }

 private:
  Oriented parent_of(Oriented o) const { return parent_[segment_of(o)] ^ (o & 1); }
  void set_parent(Oriented o, Oriented parent) { parent_[segment_of(o)] = parent ^ (o & 1); }

  Oriented find(Oriented o) {
    while (parent_of(o) != o) {
      const Oriented grandparent = parent_of(parent_of(o));
      set_parent(o, grandparent);
      o = grandparent;
    }
    return o;
  }

  void unite(Oriented a, Oriented b) {
    const Oriented first = find(a);
    const Oriented second = find(b);
    const Oriented low = std::min(first, second);
    const Oriented high = std::max(first, second);
    if (low == high) return;
    if (low == flip(high) || is_joined(high)) is_joined_[segment_of(low)] = true;
    if (low != flip(high)) set_parent(high, low);
  }

  std::vector<Oriented> parent_;
  std::vector<bool> is_joined_;
};

}  // namespace

std::vector<Oriented> choose_strands(Vertex num_segments, const EdgeBuffer& links) {
  const Strands strands(num_segments, links);
  // How many more forward segments the strand of a forward root has than its mirror image.
  std::vector<Vertex> lead = make_array<Vertex>(num_segments);
  for (Vertex s = 0; s < num_segments; ++s) {
    lead[segment_of(strands.root(s))] += is_reversed(strands.root(s)) ? -1 : 1;
  }
  std::vector<Oriented> chosen;
  reserve_array(chosen, num_segments);
  for (Vertex s = 0; s < num_segments; ++s) {
    const Oriented root = strands.root(s);
    if (strands.is_joined(root)) {
      chosen.insert(chosen.end(), {orient(s, false), orient(s, true)});
    } else {
      chosen.push_back(orient(s, is_reversed(root) != (lead[segment_of(root)] < 0)));
    }
  }
  return chosen;
}

EdgeBuffer link_strands(Vertex num_segments, const std::vector<Oriented>& chosen,
                        const EdgeBuffer& links) {
  constexpr std::size_t kEndsPerBatch = 1 << 12;
  const auto n = static_cast<Vertex>(chosen.size());
  auto vertices = make_array<std::array<Vertex, 2>>(num_segments, {kNoVertex, kNoVertex});
  const auto vertex = [&](Oriented o) -> Vertex& { return vertices[segment_of(o)][o & 1]; };
  for (Vertex v = 0; v < n; ++v) vertex(chosen[v]) = v;

  EdgeBuffer edges;
  std::vector<Vertex> ends;
  const auto add = [&](Oriented from, Oriented to) {
    if (vertex(from) == kNoVertex) return;
    ends.push_back(vertex(from));
    ends.push_back(vertex(to));
  };
  for_each_link(links, vertices, [&](Oriented from, Oriented to) {
    add(from, to);
    add(flip(to), flip(from));
    if (ends.size() < kEndsPerBatch) return;
    edges.add_pairs(ends);
    ends.clear();
  });
  edges.add_pairs(ends);
  return edges;
}

Names name_strands(const Names& segments, const std::vector<Oriented>& chosen) {
  Offset bytes = 0;
  for (const Oriented oriented : chosen) {
    bytes += static_cast<Offset>(segments[segment_of(oriented)].size()) + 1;
  }
  Names names;
  names.reserve(static_cast<Vertex>(chosen.size()), bytes);
  std::string name;
  Poller poller;
  for_each_polling(chosen, poller, [&](Oriented oriented) {
    name = segments[segment_of(oriented)];
    name += is_reversed(oriented) ? '-' : '+';
    names.push_back(name);
  });
  return names;
}

}  // namespace dilworth
