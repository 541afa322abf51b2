#include "published/layered_flow.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"

namespace dilworth {

/// Queues a node in its layer, unless it is queued already. Layer 0 has no excess, and by invariant
/// A a search cannot leave it, so its nodes are never queued.
inline void LayeredFlow::enqueue(Node node, Node parent) {
  const LayerId id = layer_of_[node];
  if (id <= 0) return;
  layer_of_[node] = -id;
  parent_[node] = parent;
  Layer& home = layers_[id];
  if (home.queue.empty()) queued_layers_.push_back(id);
  home.queue.push_back(node);
  if (is_out_node(node) && home.queued_excess == kNoExcess &&
      vertices_[vertex_of(node)].ends_path) {
    home.queued_excess = node;
  }
}

/// Queues the nodes that have a residual arc into in(v).
void LayeredFlow::expand_in(Vertex v) {
  VertexState& state = vertices_[v];
  if (state.spare_visits > 0) enqueue(out_node(v), in_node(v));
  Vertex* const first = predecessors_.data() + state.first_predecessor;
  Vertex* kept = first;
  for (const Vertex u : predecessors(v)) {
    // A node stays in layer 0 for good, so edges from there are dropped.
    *kept = u;
    kept += layer_of_[out_node(u)] != 0 ? 1 : 0;
    enqueue(out_node(u), in_node(v));
  }
  state.num_predecessors = static_cast<Vertex>(kept - first);
}

/// Queues the nodes that have a residual arc into out(v).
void LayeredFlow::expand_out(Vertex v) {
  for (LinkId link = vertices_[v].first_link; link != kNoLink; link = links_[link].next) {
    enqueue(in_node(links_[link].head), out_node(v));
  }
  enqueue(in_node(v), out_node(v));
}

LayeredFlow::Search LayeredFlow::add_and_search(Span<Vertex> predecessors) {
  const Vertex v = num_vertices();
  VertexState& state = vertices_.emplace_back();
  state.first_predecessor = static_cast<Offset>(predecessors_.size());
  state.num_predecessors = static_cast<Vertex>(predecessors.size());
  predecessors_.insert(predecessors_.end(), predecessors.begin(), predecessors.end());
  layer_of_.resize(layer_of_.size() + 2, 0);
  parent_.resize(layer_of_.size());
  ++num_paths_;
  path_.clear();

  expand_in(v);
  Vertex level = 0;
  for (const LayerId id : queued_layers_) level = std::max(level, layers_[id].level);
  for (std::size_t num_searched = 0; num_searched < queued_layers_.size(); --level) {
    const Layer& current = layer(level);
    if (!current.queue.empty()) ++num_searched;
    for (std::size_t i = 0; i < current.queue.size() && current.queued_excess == kNoExcess; ++i) {
      const Node node = current.queue[i];
      if (is_out_node(node)) {
        expand_out(vertex_of(node));
      } else {
        expand_in(vertex_of(node));
      }
    }
    if (current.queued_excess == kNoExcess) continue;
    for (Node node = current.queued_excess; node != in_node(v); node = parent_[node])
      path_.push_back(node);
    path_.push_back(in_node(v));
    std::reverse(path_.begin(), path_.end());
    return {true, level};
  }
  return {false, 0};
}

void LayeredFlow::reroute(const Search& search) {
  if (!search.found) return;
  for (std::size_t i = 1; i < path_.size(); ++i) {
    const Vertex from = vertex_of(path_[i - 1]);
    const Vertex to = vertex_of(path_[i]);
    if (from == to) {
      vertices_[to].spare_visits += is_out_node(path_[i]) ? -1 : 1;
    } else if (is_out_node(path_[i])) {
      change_flow(to, from, 1);
    } else {
      change_flow(from, to, -1);
    }
  }
  vertices_[vertex_of(path_.front())].starts_path = false;
  vertices_[vertex_of(path_.back())].ends_path = false;
  --layer(search.lowest_level).path_ends;
  --num_paths_;
}

/// Adds `change` to the flow on an edge. The list of its tail holds it only while it has flow.
void LayeredFlow::change_flow(Vertex tail, Vertex head, Vertex change) {
  if (free_link_ == kNoLink) {
    free_link_ = static_cast<LinkId>(links_.size());
    links_.push_back({kNoVertex, 0, kNoLink});
  }
  LinkId* at = &vertices_[tail].first_link;
  while (*at != kNoLink && links_[*at].head != head) at = &links_[*at].next;
  if (*at == kNoLink) {
    *at = free_link_;
    free_link_ = std::exchange(links_[*at], {head, 0, kNoLink}).next;
  }
  Link& link = links_[*at];
  link.flow += change;
  if (link.flow > 0) return;
  const LinkId emptied = std::exchange(*at, link.next);
  link.next = std::exchange(free_link_, emptied);
}

void LayeredFlow::lower_visited_to(Vertex level) {
  lowered_.clear();
  new_antichain_vertices_.clear();
  // The nodes still waiting in the queues of this layer and of those below keep their levels.
  for (const LayerId id : queued_layers_) {
    if (layers_[id].level > level) continue;
    for (const Node node : layers_[id].queue) layer_of_[node] = id;
  }
  for (const LayerId id : queued_layers_) {
    if (layers_[id].level > level) lower_layer(layers_[id].level, level);
    layers_[id].queue.clear();
    layers_[id].queued_excess = kNoExcess;
  }
  queued_layers_.clear();

  if (level == top_level()) add_top_layer();
  const Vertex v = num_vertices() - 1;
  layer_of_[in_node(v)] = layer_at_level_[level];
  layer_of_[out_node(v)] = layer_at_level_[level + 1];
  add_entry(level + 1, v);
  ++layer(level + 1).path_ends;
}

void LayeredFlow::add_entry(Vertex level, Vertex v) {
  std::vector<Vertex>& entries = layer(level).entries;
  vertices_[v].entry_position = static_cast<Vertex>(entries.size());
  entries.push_back(v);
}

void LayeredFlow::remove_entry(Vertex level, Vertex v) {
  std::vector<Vertex>& entries = layer(level).entries;
  const Vertex position = vertices_[v].entry_position;
  entries[position] = entries.back();
  vertices_[entries.back()].entry_position = position;
  entries.pop_back();
  vertices_[v].entry_position = kNoVertex;
}

/// Moves the queued nodes of level `from` to level `to`, and updates the entries of both layers.
void LayeredFlow::lower_layer(Vertex from, Vertex to) {
  const LayerId source = layer_at_level_[from];
  for (const Node node : layers_[source].queue) {
    const Vertex v = vertex_of(node);
    layer_of_[node] = layer_at_level_[to];
    lowered_.push_back(node);
    if (is_out_node(node) && vertices_[v].entry_position != kNoVertex) {
      remove_entry(from, v);
      // Its in node was queued too, and may still be marked so.
      if (layers_[std::abs(layer_of_[in_node(v)])].level < to) add_entry(to, v);
    } else if (!is_out_node(node) && layer_of_[out_node(v)] == source) {
      add_entry(from, v);
      new_antichain_vertices_.push_back(v);
    }
  }
}

void LayeredFlow::add_top_layer() {
  if (free_layers_.empty()) {
    free_layers_.push_back(static_cast<LayerId>(layers_.size()));
    layers_.emplace_back();
  }
  layer_at_level_.push_back(free_layers_.back());
  free_layers_.pop_back();
  layer(top_level()).level = top_level();
}

void LayeredFlow::merge_layer(Vertex level) {
  const LayerId below = layer_at_level_[level - 1];
  // The decomposition tells the inside of the layer by its out nodes, so those move last.
  lowered_.clear();
  const auto move_in = [&](Vertex v) { layer_of_[in_node(v)] = below; };
  decompose_layer(
      level,
      [&](Vertex entry) {
        vertices_[entry].entry_position = kNoVertex;
        if (layer_of_[in_node(entry)] != below) add_entry(level - 1, entry);
        lowered_.push_back(out_node(entry));
      },
      [&](Vertex v) {
        if (layer_of_[in_node(v)] != below) lowered_.push_back(out_node(v));
        move_in(v);
      },
      move_in);
  for (const Node node : lowered_) layer_of_[node] = below;

  layer(level).entries.clear();
  free_layers_.push_back(layer_at_level_[level]);
  layer_at_level_.erase(layer_at_level_.begin() + level);
  for (; level <= top_level(); ++level) layer(level).level = level;
}

MinimumFlow<std::int32_t> LayeredFlow::minimum_flow(bool mirrored) const {
  const Vertex n = num_vertices();
  const auto name = [=](Vertex v) { return mirrored ? n - 1 - v : v; };
  const auto for_each_edge = [&](const auto& visit) {
    for (Vertex v = 0; v < n; ++v) {
      for (LinkId id = vertices_[v].first_link; id != kNoLink; id = links_[id].next) {
        const Link& link = links_[id];
        visit(std::min(name(v), name(link.head)), std::max(name(v), name(link.head)), link.flow);
      }
    }
  };
  PathNetwork network = path_network(GraphBuilder::collect(n, [&](const auto& visit) {
    for_each_edge([&](Vertex tail, Vertex head, Vertex /*flow*/) { visit(tail, head); });
  }));
  std::vector<Arc> placed(n, 0);
  for_each_edge([&](Vertex tail, Vertex /*head*/, Vertex flow) {
    network.flow[network.first_out(tail) + placed[tail]++] = flow;
  });

  Cut cut{std::vector<std::uint8_t>(n), std::vector<std::uint8_t>(n)};
  for (Vertex v = 0; v < n; ++v) {
    network.starts[name(v)] = vertices_[v].starts_path ? 1 : 0;
    network.ends[name(v)] = vertices_[v].ends_path ? 1 : 0;
    network.spare_visits[name(v)] = vertices_[v].spare_visits;
    cut.has_in[name(v)] = (level(in_node(v)) > 0) != mirrored ? 1 : 0;
    cut.has_out[name(v)] = (level(out_node(v)) > 0) != mirrored ? 1 : 0;
  }
  if (mirrored) {
    network.starts.swap(network.ends);
    cut.has_in.swap(cut.has_out);
  }
  return {std::move(network), std::move(cut)};
}

void LayeredFlow::check_invariants() const {
  const auto require = [](bool holds, const char* invariant) {
    if (!holds)
      throw Error(std::string("progressive flows: invariant ") + invariant + " is broken");
  };
  std::vector<Vertex> path_ends(top_level() + 1, 0);
  for (Vertex v = 0; v < num_vertices(); ++v) {
    const VertexState& state = vertices_[v];
    const Vertex in = level(in_node(v));
    const Vertex out = level(out_node(v));
    require(state.spare_visits > 0 ? in == out : in <= out, "A");
    for (const Vertex u : predecessors(v)) require(level(out_node(u)) <= in, "A");
    for (LinkId link = state.first_link; link != kNoLink; link = links_[link].next) {
      require(level(in_node(links_[link].head)) == out, "A");
    }
    require(!state.ends_path || in < out, "B");
    if (state.ends_path) ++path_ends[out];
  }
  require(std::count(path_ends.begin() + 1, path_ends.end(), 0) == 0, "C");
}

}  // namespace dilworth
