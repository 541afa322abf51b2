#include "sequence/coverage.hpp"

#include <utility>

#include "base/memory.hpp"

namespace dilworth {

CoverageTrees::CoverageTrees(Span<Interval> in_read, Vertex num_paths, Coverage& coverage)
    : in_read_(in_read), coverage_(coverage) {
  std::vector<Offset> ends;
  ends.reserve(in_read.size());
  for (const Interval& interval : in_read) ends.push_back(interval.end);
  const KeySpace space(std::move(ends));
  keys_.reserve(in_read.size());
  for (const Interval& interval : in_read)
    keys_.push_back({space.key_of(interval.begin + 1), space.key_of(interval.end)});
  require_memory(space.size() * num_paths, 3 * sizeof(Scored),
                 "pairs of a read position and a path");
  by_end_.assign(num_paths, PrefixMax(space.size()));
  overlapping_.assign(num_paths, RangeMax(space.size()));
}

}  // namespace dilworth
