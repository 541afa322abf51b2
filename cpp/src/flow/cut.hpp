/// The proof that a flow is minimum.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/network.hpp"

namespace dilworth {

/// A set S of nodes that holds every token and no slot, and that no residual arc leaves.
///
/// Paths enter S and never leave it, and they enter only where out(v) is in S and in(v) is not,
/// with no visit to spare. Those vertices are an antichain, and their demand is the flow's value.
struct Cut {
  std::vector<std::uint8_t> has_in;
  std::vector<std::uint8_t> has_out;

  /// In increasing order.
  std::vector<Vertex> antichain() const;
};

/// The nodes that tokens can reach, for a minimum flow. Time O(n + m).
template <typename Amount>
Cut reach_of_tokens(const FlowNetwork<Amount>& network);

}  // namespace dilworth
