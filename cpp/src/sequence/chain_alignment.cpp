#include "sequence/chain_alignment.hpp"

#include <algorithm>
#include <string>

namespace dilworth {
namespace {

/// An alignment must pass through only some seeds, this far apart. Between them it is free to
/// choose its alleles, which a seed that holds an error of the read may get wrong.
constexpr Offset kSeedSpacing = 100;

/// An alignment that grows to the right.
class Draft {
 public:
  Draft(const Seed& seed, const Stretch& left)
      : path_(left.path.rbegin(), left.path.rend()),
        operations_(left.operations.rbegin(), left.operations.rend()),
        first_offset_(left.end.offset),
        read_begin_(seed.in_read - left.read_length),
        end_(seed) {}

  const Seed& end() const { return end_; }

  void append(const Stretch& stretch) {
    path_.insert(path_.end(), stretch.path.begin() + 1, stretch.path.end());
    operations_ += stretch.operations;
    end_ = {stretch.end, end_.in_read + stretch.read_length};
  }

  /// A search may stop just inside a vertex of which it has taken no base. Those are dropped.
  Alignment finish(const BaseGraph& graph) const {
    Alignment alignment;
    alignment.read_begin = read_begin_;
    alignment.read_end = end_.in_read;
    const bool skips_first = first_offset_ == graph.bases(path_.front()).size();
    const bool skips_last = end_.locus.offset == 0 && path_.size() > (skips_first ? 2 : 1);
    alignment.path.assign(path_.begin() + (skips_first ? 1 : 0),
                          path_.end() - (skips_last ? 1 : 0));
    alignment.path_end = alignment.path_begin = skips_first ? 0 : first_offset_;
    for (const char operation : operations_) {
      if (alignment.cigar.empty() || alignment.cigar.back().operation != operation)
        alignment.cigar.push_back({operation, 0});
      ++alignment.cigar.back().length;
      if (operation != 'I') ++alignment.path_end;
    }
    return alignment;
  }

 private:
  std::vector<Vertex> path_;
  std::string operations_;
  Offset first_offset_;
  Offset read_begin_;
  Seed end_;
};

}  // namespace

std::vector<Alignment> align_chain(const BaseGraph& graph, Wavefront& wavefront,
                                   Span<BaseCode> read, Span<Seed> seeds, Interval room) {
  const auto part = [read](Offset begin, Offset end) {
    return Span<BaseCode>(read.begin() + begin, read.begin() + end);
  };
  std::vector<Alignment> alignments;
  for (const Seed* seed = seeds.begin(); seed != seeds.end();) {
    Draft draft(*seed, wavefront.extend_left(seed->locus, part(room.begin, seed->in_read)));
    for (++seed; seed != seeds.end(); ++seed) {
      const bool can_wait =
          seed + 1 != seeds.end() && seed[1].in_read - draft.end().in_read <= kSeedSpacing;
      if (can_wait) continue;
      const std::optional<Stretch> bridge = wavefront.bridge(
          draft.end().locus, seed->locus, part(draft.end().in_read, seed->in_read));
      if (!bridge) break;
      draft.append(*bridge);
    }
    const Offset limit = seed == seeds.end() ? room.end : seed->in_read;
    draft.append(wavefront.extend_right(draft.end().locus, part(draft.end().in_read, limit)));
    alignments.push_back(draft.finish(graph));
    room.begin = draft.end().in_read;
  }
  return alignments;
}

Offset count_edits(const Alignment& alignment) {
  Offset edits = 0;
  for (const CigarRun& run : alignment.cigar) edits += run.operation == '=' ? 0 : run.length;
  return edits;
}

}  // namespace dilworth
