#include "walks/subset_cover.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "walks/budget.hpp"
#include "walks/subsets.hpp"
#include "walks/tours.hpp"

namespace dilworth {
namespace {

constexpr int kMostRounds = 64;
/// The shares of the time for the first round of colouring, and for all the others together.
constexpr double kShareOfFirstRound = 0.5;
constexpr double kShareOfLaterRounds = 0.1;
/// Once the budget is spent, a subset tries only this many colours, the latest.
constexpr Offset kColoursInHaste = 16;
constexpr Offset kNoSubset = -1;

/// What one walk has to do: meet a subset, or else take one arc.
struct CoverTask {
  Offset subset;
  ContractedArc arc;
};

/// The tasks of one walk.
struct Colour {
  std::vector<CoverTask> tasks;
  /// The arcs that the walk takes for each of them.
  Paths arcs;
  /// The components of the ends of those arcs, and each arc itself if it is on no cycle. In this
  /// order, each member reaches the next.
  std::set<std::tuple<Vertex, Vertex, ContractedArc>> chain;
};

class Colouring {
 public:
  Colouring(const WalkNetwork& network, SearchBudget& budget)
      : network_(network), budget_(budget), index_(condense(network.graph).dag, {{}, 1}) {}

  /// Gives each task in turn the first colour that fits. There is no result if none can fit a task,
  /// or if `may_give_up` and the budget runs out.
  std::optional<std::vector<Colour>> first_fit(const std::vector<CoverTask>& tasks,
                                               bool may_give_up) {
    std::vector<Colour> colours;
    for (const CoverTask task : tasks) {
      if (may_give_up && budget_.is_spent()) return std::nullopt;
      const auto fits = [&](Colour& colour) { return try_to_add(task, colour); };
      auto first = colours.begin();
      if (budget_.is_spent() && task.subset != kNoSubset)
        first = colours.end() - std::min<Offset>(colours.end() - first, kColoursInHaste);
      if (std::none_of(first, colours.end(), fits) && !fits(colours.emplace_back()))
        return std::nullopt;
    }
    return colours;
  }

  /// Returns the size of a set of the tasks, found greedily, of which no two fit one colour.
  int count_clashing(const std::vector<CoverTask>& tasks) {
    std::vector<Colour> alone;
    for (const CoverTask task : tasks) {
      if (budget_.is_spent()) break;
      // A failure to fit a subset that can spare edges proves nothing.
      if (task.subset != kNoSubset && network_.spare_edges[task.subset] > 0) continue;
      const auto fits = [&](Colour& colour) { return try_to_add(task, colour, true); };
      if (std::none_of(alone.begin(), alone.end(), fits)) try_to_add(task, alone.emplace_back());
    }
    return static_cast<int>(alone.size());
  }

 private:
  using Link = std::tuple<Vertex, Vertex, ContractedArc>;

  Link link_of(ContractedArc arc) const {
    return {network_.tail_component(arc), network_.head_component(arc),
            network_.is_cyclic(arc) ? kNoVertex : arc};
  }

  bool precedes(const Link& first, const Link& second) const {
    return index_.reaches(std::get<1>(first), std::get<0>(second));
  }

  /// Returns whether a task fits a colour, and adds it unless this `is_trial`.
  bool try_to_add(CoverTask task, Colour& colour, bool is_trial = false) {
    const bool is_subset = task.subset != kNoSubset;
    const Span<ContractedArc> arcs =
        is_subset ? network_.subsets[task.subset] : Span<ContractedArc>(&task.arc, &task.arc + 1);
    Offset spare = is_subset ? network_.spare_edges[task.subset] : 0;
    added_.clear();
    taken_.clear();
    for (const ContractedArc arc : arcs) {
      budget_.spend(32);
      const Link link = link_of(arc);
      const auto next = colour.chain.lower_bound(link);
      if (next != colour.chain.end() && *next == link) {
        taken_.push_back(arc);
      } else if ((next == colour.chain.end() || precedes(link, *next)) &&
                 (next == colour.chain.begin() || precedes(*std::prev(next), link))) {
        colour.chain.insert(next, link);
        added_.push_back(link);
        taken_.push_back(arc);
      } else {
        spare -= is_subset ? edges_of_arc(network_, task.subset, arc) : 1;
        if (spare < 0) break;
      }
    }
    if (spare < 0 || is_trial) {
      for (const Link& link : added_) colour.chain.erase(link);
      return spare >= 0;
    }
    colour.tasks.push_back(task);
    colour.arcs.vertices.insert(colour.arcs.vertices.end(), taken_.begin(), taken_.end());
    colour.arcs.close_path();
    return true;
  }

  const WalkNetwork& network_;
  SearchBudget& budget_;
  ReachabilityIndex index_;
  std::vector<Link> added_;
  std::vector<ContractedArc> taken_;
};

/// Lists the wanted arcs by the walks of a cover, so that first fit needs no more colours for them.
std::vector<CoverTask> arc_tasks(const std::vector<Counts>& cover, std::vector<bool> is_wanted) {
  std::vector<CoverTask> tasks;
  for (const Counts& counts : cover) {
    for (ContractedArc arc = 0; arc < static_cast<ContractedArc>(counts.size()); ++arc) {
      if (counts[arc] == 0 || !is_wanted[arc]) continue;
      is_wanted[arc] = false;
      tasks.push_back({kNoSubset, arc});
    }
  }
  return tasks;
}

/// Lists the subsets in the order in which they begin, which is best for intervals.
std::vector<CoverTask> subset_tasks(const WalkNetwork& network) {
  const auto earlier = [&](ContractedArc a, ContractedArc b) {
    return network.tail_component(a) < network.tail_component(b);
  };
  std::vector<CoverTask> tasks;
  for (Offset subset = 0; subset < network.subsets.size(); ++subset) {
    const Span<ContractedArc> arcs = network.subsets[subset];
    tasks.push_back({subset, *std::min_element(arcs.begin(), arcs.end(), earlier)});
  }
  std::stable_sort(tasks.begin(), tasks.end(),
                   [&](CoverTask a, CoverTask b) { return earlier(a.arc, b.arc); });
  return tasks;
}

std::vector<CoverTask> regrouped(std::vector<Colour> colours, Random& random) {
  std::vector<CoverTask> tasks;
  while (!colours.empty()) {
    if (random.below(2) == 0)
      std::swap(colours[random.below(static_cast<Vertex>(colours.size()))], colours.back());
    tasks.insert(tasks.end(), colours.back().tasks.begin(), colours.back().tasks.end());
    colours.pop_back();
  }
  return tasks;
}

}  // namespace

SubsetCover cover_with_subsets(const WalkNetwork& network, const std::vector<bool>& is_wanted,
                               int least_walks, double seconds) {
  SearchBudget budget(kShareOfFirstRound * seconds);
  const std::vector<Counts> cover = cover_arcs(network, is_wanted);
  std::vector<CoverTask> tasks = subset_tasks(network);
  const std::vector<CoverTask> arcs = arc_tasks(cover, is_wanted);
  tasks.insert(tasks.end(), arcs.begin(), arcs.end());

  Colouring colouring(network, budget);
  SubsetCover result{{}, static_cast<int>(cover.size())};
  std::optional<std::vector<Colour>> best = colouring.first_fit(tasks, false);
  if (!best) return result;
  budget = SearchBudget(kShareOfLaterRounds * seconds);
  Random random(0, 0);
  for (int round = 0; round < kMostRounds && !budget.is_spent(); ++round) {
    if (static_cast<int>(best->size()) <= std::max(result.lower_bound, least_walks)) break;
    // The tasks that first fit placed last clash with the most others.
    std::reverse(tasks.begin(), tasks.end());
    if (round < 4)
      result.lower_bound = std::max(result.lower_bound, colouring.count_clashing(tasks));
    tasks = regrouped(*best, random);
    auto colours = colouring.first_fit(tasks, true);
    if (colours && colours->size() <= best->size()) best = std::move(colours);
  }
  std::vector<Paths> errands;
  for (Colour& colour : *best) errands.push_back(std::move(colour.arcs));
  errands.resize(std::max<std::size_t>(errands.size(), least_walks));
  result.walks = plan_tours(network, errands);
  return result;
}

}  // namespace dilworth
