#pragma once

#include <vector>

#include "dilworth/sequence/aligner.hpp"
#include "sequence/seed_index.hpp"
#include "sequence/wavefront.hpp"

namespace dilworth {

/// Aligns base by base from seed to seed of a chain, and outward within `room`, an interval of the
/// read. Where two seeds cannot be bridged, one alignment ends and another begins.
std::vector<Alignment> align_chain(const BaseGraph& graph, Wavefront& wavefront,
                                   Span<BaseCode> read, Span<Seed> seeds, Interval room);

/// The columns that are not matches.
Offset count_edits(const Alignment& alignment);

inline Offset score_of(const Alignment& alignment) {
  return alignment.read_end - alignment.read_begin - kEditCost * count_edits(alignment);
}

}  // namespace dilworth
