#include "walks/counts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/cover/constrained_cover.hpp"

namespace dilworth {
namespace {

/// This cap keeps sums of counts within 64 bits. No walk that long could be written out.
constexpr double kMostRepeats = 1e12;

[[noreturn]] void refuse_counts() { throw VerificationError("the counts are not those of a walk"); }

void check_length(const WalkNetwork& network, const Counts& counts) {
  if (static_cast<Offset>(counts.size()) != network.num_arcs()) refuse_counts();
  double length = 0;
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    if (counts[arc] < 0) refuse_counts();
    length += static_cast<double>(counts[arc]) * static_cast<double>(network.routes[arc].size());
  }
  // The 64 bytes allow for the label that a caller will hold for each vertex.
  require_memory(static_cast<Offset>(std::min(length, kMostRepeats)), 64, "vertices on one walk");
}

}  // namespace

double value_of(const WalkNetwork& network, const std::vector<double>& flow) {
  return std::accumulate(flow.begin() + network.first_arc(WalkNetwork::kSource),
                         flow.begin() + network.end_arc(WalkNetwork::kSource), 0.0);
}

bool visits(const WalkNetwork& network, const Counts& counts, Vertex v) {
  const Span<ContractedArc> arcs = network.arcs_into[v];
  return std::any_of(arcs.begin(), arcs.end(), [&](ContractedArc arc) { return counts[arc] > 0; });
}

std::vector<Counts> cover_arcs(const WalkNetwork& network, const std::vector<bool>& is_wanted) {
  if (network.num_arcs() == 1) return std::vector<Counts>(is_wanted[0] ? 1 : 0, Counts{1});
  const Vertex n = network.graph.num_vertices();
  Constraints constraints;
  constraints.subset.emplace();
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    if (is_wanted[arc]) constraints.subset->push_back(n + arc);
  }
  constraints.sources = {WalkNetwork::kSource};
  constraints.sinks = {WalkNetwork::kSink};
  constraints.condense = true;
  constraints.threads = 1;
  const Paths paths = minimum_constrained_cover(subdivided(network.graph), constraints).paths;
  require_memory(paths.size() * network.num_arcs(), 8 * sizeof(Offset),
                 "pairs of a walk and an edge");
  std::vector<Counts> walks(paths.size());
  Poller poller;
  for (Offset i = 0; i < paths.size(); ++i) {
    walks[i].assign(network.num_arcs(), 0);
    poller.tick(network.num_arcs());
    for (const Vertex v : paths[i]) {
      if (v >= n) ++walks[i][v - n];
    }
  }
  return walks;
}

bool ConnectionCheck::operator()(const Counts& counts) {
  is_reached_.assign(network_.graph.num_vertices(), 0);
  reached_.assign(1, WalkNetwork::kSource);
  auto unreached = counts.size() - std::count(counts.begin(), counts.end(), 0);
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    for (ContractedArc arc = network_.first_arc(reached_[i]); arc < network_.end_arc(reached_[i]);
         ++arc) {
      if (counts[arc] == 0) continue;
      --unreached;
      if (std::exchange(is_reached_[network_.head(arc)], 1) == 0)
        reached_.push_back(network_.head(arc));
    }
  }
  return unreached == 0;
}

std::vector<ContractedArc> ConnectionCheck::detached(const Counts& counts) {
  std::vector<ContractedArc> arcs;
  if ((*this)(counts)) return arcs;
  for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
    if (counts[arc] > 0 && is_reached_[network_.head(arc)] == 0) arcs.push_back(arc);
  }
  return arcs;
}

std::vector<Vertex> spell_walk(const WalkNetwork& network, Counts counts) {
  check_length(network, counts);
  std::vector<Offset> next_arc(network.graph.offsets().begin(), network.graph.offsets().end());
  // The trail grows until it is stuck, and then gives up its last arc. The arcs are finished in the
  // reverse of their order on the walk.
  std::vector<ContractedArc> trail;
  std::vector<ContractedArc> finished;
  Poller poller;
  for (Vertex v = WalkNetwork::kSource;; poller.tick()) {
    Offset& arc = next_arc[v];
    while (arc < network.end_arc(v) && counts[arc] == 0) ++arc;
    if (arc < network.end_arc(v)) {
      --counts[arc];
      trail.push_back(static_cast<ContractedArc>(arc));
      v = network.head(trail.back());
    } else if (!trail.empty()) {
      finished.push_back(trail.back());
      v = network.tails[trail.back()];
      trail.pop_back();
    } else {
      break;
    }
  }
  std::vector<Vertex> walk;
  Vertex at = WalkNetwork::kSource;
  for (auto arc = finished.rbegin(); arc != finished.rend(); ++arc) {
    if (network.tails[*arc] != std::exchange(at, network.head(*arc))) refuse_counts();
    const Span<Vertex> route = network.routes[*arc];
    walk.insert(walk.end(), route.begin() + (walk.empty() ? 0 : 1), route.end());
  }
  if (at != WalkNetwork::kSink || *std::max_element(counts.begin(), counts.end()) > 0)
    refuse_counts();
  return walk;
}

Counts repeat_limits(const WalkNetwork& network, double unit) {
  // A walk is a path and some simple cycles, and each cycle is needed only to take some arc once
  // more. So the limit is one more than the number of cycles that the component can need.
  std::vector<double> cycles(network.graph.num_vertices(), 0);
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    if (!network.is_cyclic(arc)) continue;
    const Span<double> weights = network.weights_of(arc);
    cycles[network.tail_component(arc)] +=
        weights.empty() ? 1 : std::max(1.0, std::ceil(weights.back() / unit));
  }
  Counts limits(network.num_arcs(), 1);
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    if (network.is_cyclic(arc))
      limits[arc] +=
          static_cast<Offset>(std::min(cycles[network.tail_component(arc)], kMostRepeats));
  }
  return limits;
}

}  // namespace dilworth
