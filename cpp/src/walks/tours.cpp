#include "walks/tours.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/memory.hpp"
#include "base/vectors.hpp"
#include "dilworth/base/errors.hpp"
#include "walks/cycle_search.hpp"

namespace dilworth {
namespace {

constexpr double kMostCostOfArc = 16;

/// An arc costs as many steps as the heaviest arc from its tail is heavier, so that a walk keeps to
/// the main stream between its errands.
std::vector<double> costs_of_arcs(const WalkNetwork& network) {
  std::vector<double> heaviest(network.graph.num_vertices(), 0);
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    for (const double weight : network.weights_of(arc))
      heaviest[network.tails[arc]] = std::max(heaviest[network.tails[arc]], weight);
  }
  std::vector<double> costs(network.num_arcs(), 1);
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    const double most = heaviest[network.tails[arc]];
    if (network.weights_of(arc).empty() || most == 0) continue;
    costs[arc] = most / std::max(network.weights_of(arc).front(), most / kMostCostOfArc);
  }
  return costs;
}

class TourPlanner {
 public:
  TourPlanner(const WalkNetwork& network, const std::vector<Paths>& errands)
      : network_(network),
        shared_at_(network.num_arcs()),
        costs_(costs_of_arcs(network)),
        search_(network, budget_) {
    require_memory(static_cast<Offset>(errands.size()) * network.num_arcs(), 8 * sizeof(Offset),
                   "pairs of a walk and an edge");
    tours_.resize(errands.size(), {Counts(network.num_arcs(), 0), {}});
    for (std::size_t i = 0; i < errands.size(); ++i) {
      for (Offset j = 0; j < errands[i].size(); ++j) add_errand(errands[i][j], tours_[i]);
    }
  }

  std::vector<Counts> plan() && {
    // A walk that has nothing to do yet follows one that has, and so can share its work.
    const auto is_idle = [](const Tour& tour) { return tour.stages.empty(); };
    const auto busy = std::find_if(tours_.begin(), tours_.end(), is_idle) - tours_.begin();
    for (auto i = static_cast<std::size_t>(busy); busy > 0 && i < tours_.size(); ++i) {
      if (is_idle(tours_[i])) tours_[i].stages = tours_[i - busy].stages;
    }
    std::map<Vertex, std::vector<Tour*>> crews;
    for (Tour& tour : tours_) {
      for (const auto& stage : tour.stages) crews[stage.first].push_back(&tour);
    }
    for (const auto& [component, crew] : crews) cross(component, crew);
    std::vector<Counts> walks;
    for (Tour& tour : tours_) {
      if (tour.at != WalkNetwork::kSink) {
        go(tour, network_.component[WalkNetwork::kSink],
           [this](ContractedArc arc) { return network_.head(arc) == WalkNetwork::kSink; });
      }
      walks.push_back(std::move(tour.counts));
    }
    return walks;
  }

 private:
  /// What a walk does in one strongly connected component.
  struct Stage {
    std::set<ContractedArc> inside;
    ContractedArc exit = kNoVertex;
  };

  struct Tour {
    Counts counts;
    /// By component, so in the order in which the walk comes to them.
    std::map<Vertex, Stage> stages;
    Vertex at = WalkNetwork::kSource;
    Offset length = 0;
  };

  /// Returns the arcs that no other of them leads to, or all if there are none. A walk that began
  /// elsewhere would need another lap for these.
  std::vector<ContractedArc> first_arcs(Span<ContractedArc> arcs) const {
    std::set<Vertex> heads;
    for (const ContractedArc arc : arcs) heads.insert(network_.head(arc));
    std::vector<ContractedArc> first(arcs.begin(), arcs.end());
    erase_if(first, [&](ContractedArc arc) { return heads.count(network_.tails[arc]) > 0; });
    if (first.empty()) first.assign(arcs.begin(), arcs.end());
    return first;
  }

  void add_errand(Span<ContractedArc> arcs, Tour& tour) {
    if (arcs.empty()) return;
    budget_.tick(16 * arcs.size());
    const Vertex first = network_.tail_component(arcs.front());
    const auto is_inside_first = [&](ContractedArc arc) {
      return network_.is_cyclic(arc) && network_.tail_component(arc) == first;
    };
    if (std::all_of(arcs.begin(), arcs.end(), is_inside_first)) {
      tour.stages[first];
      ++num_open_[first];
      for (const ContractedArc arc : first_arcs(arcs)) shared_at_[arc].push_back(shared_.size());
      shared_.push_back(arcs);
      return;
    }
    for (const ContractedArc arc : arcs) {
      Stage& stage = tour.stages[network_.tail_component(arc)];
      if (network_.is_cyclic(arc)) {
        stage.inside.insert(arc);
      } else {
        stage.exit = arc;
        tour.stages[network_.head_component(arc)];
      }
    }
  }

  /// Takes the walks of `crew` into a component, round it, and out by the arcs that they must take.
  void cross(Vertex component, const std::vector<Tour*>& crew) {
    for (Tour* tour : crew) {
      if (network_.component[tour->at] == component) continue;
      go(*tour, component,
         [&](ContractedArc arc) { return network_.head_component(arc) == component; });
    }
    Offset& num_open = num_open_[component];
    while (true) {
      budget_.tick(16 * static_cast<Offset>(crew.size()));
      Tour* next = nullptr;
      for (Tour* tour : crew) {
        const bool has_work = num_open > 0 || !tour->stages[component].inside.empty();
        if (has_work && (next == nullptr || tour->length < next->length)) next = tour;
      }
      if (next == nullptr) break;
      std::set<ContractedArc>& own = next->stages[component].inside;
      const ContractedArc taken = go(*next, component, [&](ContractedArc arc) {
        return own.empty() ? is_open(arc) : own.count(arc) > 0;
      });
      own.erase(taken);
      num_open -= adopt_errands_at(taken, *next, own);
    }
    for (Tour* tour : crew) {
      const ContractedArc exit = tour->stages[component].exit;
      if (exit == kNoVertex) continue;
      go(*tour, network_.head_component(exit), [exit](ContractedArc arc) { return arc == exit; });
    }
  }

  bool is_open(ContractedArc arc) const {
    return std::any_of(shared_at_[arc].begin(), shared_at_[arc].end(),
                       [this](std::size_t errand) { return !shared_[errand].empty(); });
  }

  /// Gives a walk the open errands at an arc that it has finished, and one more if it is free.
  /// Returns their number.
  Offset adopt_errands_at(ContractedArc taken, const Tour& tour, std::set<ContractedArc>& own) {
    Offset adopted = 0;
    for (const std::size_t errand : shared_at_[taken]) {
      Span<ContractedArc>& arcs = shared_[errand];
      budget_.tick(arcs.size());
      const auto is_done = [&](ContractedArc arc) { return tour.counts[arc] > 0; };
      if (arcs.empty() || !(own.empty() || std::all_of(arcs.begin(), arcs.end(), is_done)))
        continue;
      for (const ContractedArc arc : arcs) {
        if (!is_done(arc)) own.insert(arc);
      }
      arcs = {};
      ++adopted;
    }
    return adopted;
  }

  /// Extends a walk by a cheapest path that ends with an arc for which `is_goal` holds, and returns
  /// that arc. The path enters no component after `last`.
  template <typename IsGoal>
  ContractedArc go(Tour& tour, Vertex last, const IsGoal& is_goal) {
    const auto is_allowed = [&](ContractedArc arc) { return network_.head_component(arc) <= last; };
    ContractedArc goal = kNoVertex;
    const auto has_goal = [&](Vertex v) {
      budget_.tick(network_.end_arc(v) - network_.first_arc(v));
      for (auto arc = network_.first_arc(v); arc < network_.end_arc(v) && goal == kNoVertex;
           ++arc) {
        if (is_allowed(arc) && is_goal(arc)) goal = arc;
      }
      return goal != kNoVertex;
    };
    const auto cost_of = [&](Step step) {
      return step.sign > 0 && is_allowed(step.arc) ? costs_[step.arc] : kBarredStep;
    };
    for (const Step step : search_.path(tour.at, has_goal, cost_of)) take(step.arc, tour);
    if (goal == kNoVertex) throw VerificationError("a walk cannot reach an edge that it was given");
    take(goal, tour);
    tour.at = network_.head(goal);
    return goal;
  }

  void take(ContractedArc arc, Tour& tour) const {
    ++tour.counts[arc];
    tour.length += network_.routes[arc].size() - 1;
  }

  const WalkNetwork& network_;
  std::vector<Tour> tours_;
  /// The errands that any walk may run. One that a walk has adopted is empty, and the others are
  /// *open*.
  std::vector<Span<ContractedArc>> shared_;
  std::vector<std::vector<std::size_t>> shared_at_;
  std::map<Vertex, Offset> num_open_;
  std::vector<double> costs_;
  /// This sets no limit, and only listens for Ctrl-C.
  SearchBudget budget_{kBarredStep};
  CycleSearch search_;
};

}  // namespace

std::vector<Counts> plan_tours(const WalkNetwork& network, const std::vector<Paths>& errands) {
  return TourPlanner(network, errands).plan();
}

}  // namespace dilworth
