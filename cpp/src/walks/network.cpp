#include "walks/network.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "base/poller.hpp"
#include "base/vectors.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/disjoint_sets.hpp"
#include "walks/terminals.hpp"

namespace dilworth {
namespace {

constexpr Vertex kSource = WalkNetwork::kSource;
constexpr Vertex kSink = WalkNetwork::kSink;
/// The *nodes* are the source, the sink, and then the vertices of the input: v is `kFirstNode + v`.
constexpr Vertex kFirstNode = 2;
constexpr Vertex kNoEdge = -1;

/// An edge between nodes, before contraction. It is an edge of the input, or else `edge` is
/// `kNoEdge` and it joins the source to an extra start or an extra end to the sink.
struct Link {
  Vertex tail;
  Vertex head;
  Vertex edge;
};

/// Groups the numbers below `count` by their key, which is below `num_keys`.
template <typename Key>
Paths group_by(Vertex num_keys, Vertex count, const Key& key) {
  auto [offsets, items] = GraphBuilder::sort_by_tail(num_keys, [&](const auto& visit) {
    for (Vertex i = 0; i < count; ++i) visit(key(i), i);
  });
  return {std::move(items), std::move(offsets)};
}

std::vector<bool> reached_from(const Graph& graph, Vertex start) {
  std::vector<bool> is_reached(graph.num_vertices(), false);
  is_reached[start] = true;
  for (std::vector<Vertex> pending{start}; !pending.empty();) {
    const Vertex v = pending.back();
    pending.pop_back();
    for (const Vertex next : graph.successors(v)) {
      if (!is_reached[next]) pending.push_back(next);
      is_reached[next] = true;
    }
  }
  return is_reached;
}

/// Returns whether one walk can take all the arcs. It can if, in the order of their strongly
/// connected components, each arc reaches the next. The index of those is built when first needed.
bool lie_on_one_walk(const WalkNetwork& network, std::vector<ContractedArc> arcs,
                     std::unique_ptr<ReachabilityIndex>& index) {
  const auto components_of = [&](ContractedArc arc) {
    return std::pair(network.tail_component(arc), network.head_component(arc));
  };
  std::sort(arcs.begin(), arcs.end(),
            [&](ContractedArc a, ContractedArc b) { return components_of(a) < components_of(b); });
  for (std::size_t i = 1; i < arcs.size(); ++i) {
    const Vertex from = network.head_component(arcs[i - 1]);
    const Vertex to = network.tail_component(arcs[i]);
    if (from == to) continue;
    if (!index)
      index = std::make_unique<ReachabilityIndex>(
          ReachabilityIndex(condense(network.graph).dag, {{}, 1}));
    if (!index->reaches(from, to)) return false;
  }
  return true;
}

class NetworkMaker {
 public:
  explicit NetworkMaker(const WalkProblem& problem)
      : problem_(problem),
        graph_(problem.graph),
        num_nodes_(graph_.num_vertices() + kFirstNode),
        is_required_(graph_.num_edges(), false),
        place_of_edge_(graph_.num_edges(), {kNoVertex, kNoVertex}) {
    check_vertex_count(Offset{num_nodes_} + num_nodes_ + graph_.num_edges());
    for (Offset i = 0; i < problem.subsets.size(); ++i) {
      if (problem.spare_edges[i] > 0) continue;
      for (const Vertex edge : problem.subsets[i]) is_required_[edge] = true;
    }
    for (Offset edge = 0; edge < graph_.num_edges(); ++edge) {
      if (problem.rule != EdgeRule::kFree && problem.weights[edge] > 0) is_required_[edge] = true;
    }
    collect_links();
    keep_links_on_walks();
    join_links_into_runs();
  }

  std::vector<WalkNetwork> make(bool split) {
    const Paths parts = find_parts(split);
    std::vector<WalkNetwork> networks;
    local_id_.assign(num_nodes_, kNoVertex);
    local_id_[kSource] = kSource;
    local_id_[kSink] = kSink;
    for (Offset part = 0; part < parts.size(); ++part) {
      if (parts[part].empty()) continue;
      networks.push_back(make_network(parts[part], static_cast<Vertex>(networks.size())));
      poller_.tick(64 * parts[part].size());
    }
    add_subsets(networks);
    return networks;
  }

 private:
  /// The network and the arc that an edge of the input ends up in.
  struct Place {
    Vertex network;
    ContractedArc arc;
  };

  /// Lists the links. The graph's own sources are merged into the one source, and its sinks into
  /// the one sink.
  void collect_links() {
    const Terminals terminals(graph_, problem_.extra_starts, problem_.extra_ends);
    for (Vertex v = 0; v < graph_.num_vertices(); ++v) {
      const Vertex tail = terminals.is_source[v] ? kSource : v + kFirstNode;
      for (Offset edge = graph_.offsets()[v]; edge < graph_.offsets()[v + 1]; ++edge) {
        const Vertex next = graph_.heads()[edge];
        const Vertex head = graph_.successors(next).empty() ? kSink : next + kFirstNode;
        links_.push_back({tail, head, static_cast<Vertex>(edge)});
      }
      if (terminals.is_source[v] || graph_.successors(v).empty()) continue;
      if (terminals.is_start[v]) links_.push_back({kSource, tail, kNoEdge});
      if (terminals.is_end[v]) links_.push_back({tail, kSink, kNoEdge});
    }
  }

  /// Whether each node is reached from the source, and whether it reaches the sink.
  struct Reach {
    std::vector<bool> from_source;
    std::vector<bool> to_sink;

    bool is_on_walk(const Link& link) const { return from_source[link.tail] && to_sink[link.head]; }
  };

  Graph graph_of(const std::vector<Link>& links) const {
    return GraphBuilder::collect(num_nodes_, [&](const auto& visit) {
      for (const Link& link : links) visit(link.tail, link.head);
    });
  }

  Reach reach_of(const std::vector<Link>& links) const {
    const Graph linked = graph_of(links);
    return {reached_from(linked, kSource), reached_from(linked.reversed(), kSink)};
  }

  bool is_barred(const Link& link) const {
    return problem_.rule == EdgeRule::kExact && link.edge != kNoEdge &&
           problem_.weights[link.edge] == 0;
  }

  /// Drops the links that are barred or on no walk from the source to the sink, and throws if one
  /// is required.
  void keep_links_on_walks() {
    std::vector<Link> kept = links_;
    erase_if(kept, [this](const Link& link) { return is_barred(link); });
    has_barred_links_ = kept.size() < links_.size();
    const Reach reach = reach_of(kept);
    for (const Link& link : links_) {
      if (link.edge != kNoEdge && is_required_[link.edge] &&
          (is_barred(link) || !reach.is_on_walk(link)))
        throw why_unusable(link, kept, reach);
    }
    erase_if(kept, [&](const Link& link) { return !reach.is_on_walk(link); });
    links_ = std::move(kept);
  }

  /// If only barred links keep the walks from a link, the error names one that is next to it.
  InfeasibleError why_unusable(const Link& link, const std::vector<Link>& kept,
                               const Reach& reach) const {
    const auto mention = [this](Vertex edge) {
      return mention_edge(tail_of(graph_, edge), graph_.heads()[edge]);
    };
    const Reach unbarred = reach_of(links_);
    if (!unbarred.is_on_walk(link))
      return edge_on_no_walk(tail_of(graph_, link.edge), graph_.heads()[link.edge]);
    const bool is_ahead = reach.from_source[link.tail];
    const std::vector<bool> is_near = is_ahead ? reached_from(graph_of(kept), link.head)
                                               : reached_from(graph_of(kept).reversed(), link.tail);
    const auto is_in_the_way = [&](const Link& other) {
      return is_barred(other) && unbarred.is_on_walk(other) &&
             is_near[is_ahead ? other.tail : other.head];
    };
    const Link& barred =
        is_barred(link) ? link : *std::find_if(links_.begin(), links_.end(), is_in_the_way);
    return InfeasibleError("every walk that takes " + mention(link.edge) +
                           " meets a weight of 0, as on " + mention(barred.edge));
  }

  void join_links_into_runs() {
    const auto count = static_cast<Vertex>(links_.size());
    const Paths out = group_by(num_nodes_, count, [this](Vertex i) { return links_[i].tail; });
    const Paths in = group_by(num_nodes_, count, [this](Vertex i) { return links_[i].head; });
    const auto is_unbranched = [&](Vertex v) { return in[v].size() == 1 && out[v].size() == 1; };
    for (Vertex first = 0; first < count; ++first) {
      if (is_unbranched(links_[first].tail)) continue;
      runs_.vertices.push_back(first);
      while (is_unbranched(links_[runs_.vertices.back()].head))
        runs_.vertices.push_back(out[links_[runs_.vertices.back()].head].front());
      runs_.close_path();
    }
  }

  Vertex tail_of_run(Vertex run) const { return links_[runs_[run].front()].tail; }
  Vertex head_of_run(Vertex run) const { return links_[runs_[run].back()].head; }

  /// Returns the runs of each part. Parts meet only at the source and the sink, so a run straight
  /// from one to the other is a part by itself. Some of the lists are empty.
  Paths find_parts(bool split) const {
    const auto count = static_cast<Vertex>(runs_.size());
    DisjointSets sets(count + num_nodes_);
    for (Vertex run = 0; run < count; ++run) {
      for (const Vertex node : {tail_of_run(run), head_of_run(run)}) {
        if (node >= kFirstNode || !split) sets.unite(run, count + node);
      }
    }
    if (problem_.subsets.size() > 0) join_parts_of_subsets(sets);
    return group_by(count, count, [&](Vertex run) { return sets.find(run); });
  }

  /// A subset that can spare edges might be met in any of the parts that it touches, so those
  /// depend on each other.
  void join_parts_of_subsets(DisjointSets& sets) const {
    std::vector<Vertex> run_of_edge(graph_.num_edges(), kNoVertex);
    for (Vertex run = 0; run < runs_.size(); ++run) {
      for (const Vertex link : runs_[run]) {
        if (links_[link].edge != kNoEdge) run_of_edge[links_[link].edge] = run;
      }
    }
    for (Offset i = 0; i < problem_.subsets.size(); ++i) {
      Vertex first = kNoVertex;
      for (const Vertex edge : problem_.subsets[i]) {
        if (problem_.spare_edges[i] == 0 || run_of_edge[edge] == kNoVertex) continue;
        if (first == kNoVertex) first = run_of_edge[edge];
        sets.unite(first, run_of_edge[edge]);
      }
    }
  }

  WalkNetwork make_network(Span<Vertex> part, Vertex number) {
    Vertex num_vertices = kFirstNode;
    for (const Vertex run : part) {
      Vertex& id = local_id_[tail_of_run(run)];
      if (id == kNoVertex) id = num_vertices++;
    }
    const auto num_arcs = static_cast<ContractedArc>(part.size());
    Paths by_tail =
        group_by(num_vertices, num_arcs, [&](Vertex i) { return local_id_[tail_of_run(part[i])]; });
    WalkNetwork network;
    std::vector<Vertex> heads;
    for (const Vertex i : by_tail.vertices) {
      describe_arc(part[i], {number, network.num_arcs()}, network);
      network.tails.push_back(local_id_[tail_of_run(part[i])]);
      heads.push_back(local_id_[head_of_run(part[i])]);
    }
    network.arcs_into =
        group_by(num_vertices, num_arcs, [&](ContractedArc arc) { return heads[arc]; });
    network.graph = GraphBuilder::adopt(std::move(by_tail.offsets), std::move(heads));
    network.component = condense(network.graph).component;
    for (ContractedArc arc = 0; arc < num_arcs; ++arc)
      network.has_cycles = network.has_cycles || network.is_cyclic(arc);
    return network;
  }

  /// Appends a run's route and weights to the network, and whether it is required.
  void describe_arc(Vertex run, Place place, WalkNetwork& network) {
    const Link& first = links_[runs_[run].front()];
    network.routes.vertices.push_back(
        first.edge != kNoEdge ? tail_of(graph_, first.edge)
                              : (first.tail == kSource ? first.head : first.tail) - kFirstNode);
    bool is_required = false;
    for (const Vertex link : runs_[run]) {
      const Vertex edge = links_[link].edge;
      if (edge == kNoEdge) continue;
      place_of_edge_[edge] = place;
      is_required = is_required || is_required_[edge];
      network.routes.vertices.push_back(graph_.heads()[edge]);
      if (!std::isnan(problem_.weights[edge])) network.counted.vertices.push_back(edge);
    }
    std::vector<Vertex>& counted = network.counted.vertices;
    std::stable_sort(
        counted.begin() + network.counted.offsets.back(), counted.end(),
        [this](Vertex a, Vertex b) { return problem_.weights[a] < problem_.weights[b]; });
    network.counted.close_path();
    network.routes.close_path();
    for (const Vertex edge : network.counted[place.arc]) {
      network.weights.push_back(problem_.weights[edge]);
      network.scales.push_back(problem_.scales[edge]);
    }
    network.is_required.push_back(is_required);
  }

  /// A subset constraint on the arcs of one network.
  struct ContractedSubset {
    Vertex network = kNoVertex;
    std::map<ContractedArc, Offset> edges_of_arc;
    /// This is negative if the subset cannot be met.
    Offset spare = 0;

    bool operator<(const ContractedSubset& other) const {
      return std::tie(network, spare, edges_of_arc) <
             std::tie(other.network, other.spare, other.edges_of_arc);
    }
  };

  ContractedSubset contract_subset(Offset number) const {
    const Span<Vertex> listed = problem_.subsets[number];
    ContractedSubset subset{kNoVertex, {}, problem_.spare_edges[number]};
    for (const Vertex edge : std::set<Vertex>(listed.begin(), listed.end())) {
      const Place place = place_of_edge_[edge];
      if (subset.network == kNoVertex) subset.network = place.network;
      if (place.network == kNoVertex || place.network != subset.network) {
        --subset.spare;
      } else {
        ++subset.edges_of_arc[place.arc];
      }
    }
    if (subset.spare > 0) return subset;
    for (auto& [arc, edges] : subset.edges_of_arc) edges = 1;
    return subset;
  }

  void add_subsets(std::vector<WalkNetwork>& networks) {
    std::set<ContractedSubset> seen;
    std::vector<std::unique_ptr<ReachabilityIndex>> indexes(networks.size());
    for (Offset i = 0; i < problem_.subsets.size(); ++i) {
      poller_.tick(64 * problem_.subsets[i].size());
      const ContractedSubset subset = contract_subset(i);
      Offset num_edges = 0;
      std::vector<ContractedArc> required;
      for (const auto [arc, edges] : subset.edges_of_arc) {
        num_edges += edges;
        if (edges > subset.spare) required.push_back(arc);
      }
      if (subset.spare >= num_edges) continue;
      if (subset.spare < 0 ||
          !lie_on_one_walk(networks[subset.network], required, indexes[subset.network])) {
        throw InfeasibleError(
            std::string("no walk ") + (has_barred_links_ ? "that avoids the weights of 0 " : "") +
            "takes " + (problem_.spare_edges[i] == 0 ? "all" : "enough of") +
            " the edges of subset constraint " + std::to_string(i + 1) + ", which begins at " +
            mention_vertex(tail_of(graph_, problem_.subsets[i].front())));
      }
      WalkNetwork& network = networks[subset.network];
      if (!seen.insert(subset).second) continue;
      for (const ContractedArc arc : required) network.is_required[arc] = true;
      for (const auto [arc, edges] : subset.edges_of_arc) {
        network.subsets.vertices.push_back(arc);
        network.edges_in_subset.push_back(edges);
      }
      network.subsets.close_path();
      network.spare_edges.push_back(subset.spare);
    }
  }

  const WalkProblem& problem_;
  const Graph& graph_;
  Vertex num_nodes_;
  std::vector<bool> is_required_;
  std::vector<Place> place_of_edge_;
  std::vector<Link> links_;
  /// A link is *barred* if the rule lets no walk take it, because its weight is 0.
  bool has_barred_links_ = false;
  /// The links of each run, in order.
  Paths runs_;
  /// The id of each node in the network of its part.
  std::vector<Vertex> local_id_;
  Poller poller_;
};

}  // namespace

std::vector<WalkNetwork> make_networks(const WalkProblem& problem, bool split) {
  const auto num_edges = static_cast<std::size_t>(problem.graph.num_edges());
  if (problem.weights.size() != num_edges || problem.scales.size() != num_edges)
    throw InputError("expected a weight and a scale for each edge");
  if (static_cast<Offset>(problem.spare_edges.size()) != problem.subsets.size())
    throw InputError("expected a number of spare edges for each subset");
  for (const Vertex edge : problem.subsets.vertices) check_id(edge, num_edges, "edge");
  return NetworkMaker(problem).make(split);
}

}  // namespace dilworth
