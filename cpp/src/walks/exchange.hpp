/// Moves a given amount of flow round a cycle, by rerouting whole walks.
///
/// To *shift* a walk is to add the cycle to its counts once, forward or backward. That moves the
/// walk's weight. An *exchange* is a set of shifts that together move the amount, so choosing one
/// is a subset-sum problem. Its cost is the rise in the short counts, each weighted by its arc's
/// penalty. Where no set of whole walks will do, one walk can be split in two.
#pragma once

#include <optional>
#include <vector>

#include "walks/budget.hpp"
#include "walks/signed_walks.hpp"
#include "walks/subset_sum.hpp"

namespace dilworth {

struct Exchange {
  struct Shift {
    int walk;
    Offset times;
  };

  std::vector<Shift> shifts;
  double cost = 0;
  /// If this is positive, the last shift moves only a new walk of this weight, split from its walk.
  double split_weight = 0;
};

class Exchanger {
 public:
  /// `penalties` and `flow` are indexed by arc. Amounts within `tolerance` count as equal.
  Exchanger(const WalkNetwork& network, SignedWalks& walks, const std::vector<double>& penalties,
            const std::vector<double>& flow, double tolerance, Random& random,
            SearchBudget& budget);

  /// Returns how many arcs have this flow. In a mixture, the weight of a walk recurs wherever the
  /// walk is alone, so a frequent value is a likely weight.
  Offset frequency(double value) const;

  /// Poses the problem of moving `amount` round `cycle`, which must outlive the calls that follow.
  /// If `forced` is given, the exchange includes that shift, and none that undoes it.
  void pose(const std::vector<Step>& cycle, double amount,
            std::optional<Exchange::Shift> forced = std::nullopt);

  /// Returns a cheap exchange of whole walks, if one is found. A thorough search combines more
  /// walks, and takes several times as long.
  std::optional<Exchange> of_whole_walks(bool is_thorough);
  /// Returns a cheap exchange that splits one walk, into weights that are frequent if it can.
  std::optional<Exchange> with_split();

  void apply(const Exchange& exchange);

 private:
  /// A shift by 1 or -1, and what it adds to the cost after the cheaper ones of the same walk.
  struct Option {
    Exchange::Shift shift;
    double amount;
    double cost;
  };

  /// What is left to choose after the options that an exchange cannot do without.
  struct Choice {
    Exchange taken;
    double amount;
    std::vector<Exchange::Shift> shifts;
    std::vector<Selection> items;

    Exchange completed_by(const Selection& selection) const;
  };

  /// Returns the cost of shifting a walk `times` in all.
  double cost_of(int walk, Offset times) const;
  bool touches_cycle(int walk) const;
  void shift_in_bulk(int except);
  void list_options(int except);
  /// Leaves at most `size` options, and takes others until those can move the amount that is left.
  Choice narrow(std::size_t size) const;

  const WalkNetwork& network_;
  SignedWalks& walks_;
  const std::vector<double>& penalties_;
  std::vector<double> sorted_flow_;
  /// How often the walks take each arc on average, by weight.
  std::vector<double> mean_counts_;
  double tolerance_;
  Random& random_;
  SearchBudget& budget_;
  SubsetSum subset_sum_;

  const std::vector<Step>* cycle_ = nullptr;
  /// 1 or -1 if shifting that way adds a lap of a directed cycle, and otherwise 0.
  int lap_sign_ = 0;
  /// The shifts that are settled already, and the amount that is left to move.
  Exchange settled_;
  double amount_ = 0;
  std::vector<Offset> settled_times_;
  /// The cheapest first.
  std::vector<Option> options_;
};

}  // namespace dilworth
