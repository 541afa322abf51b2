/// Chooses the reference among the haplotypes of a GFA file, as the file streams past.
///
/// A *haplotype* is one P line, or all the W lines with the same sample, haplotype number and
/// sequence. Time is linear in those lines. Beside the haplotypes that are the best choice when
/// they appear, at most 64 MiB of others are kept, in case a header further down asks for one of
/// them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dilworth/base/types.hpp"
#include "io/gfa/path_lines.hpp"
#include "io/text/line_reader.hpp"

namespace dilworth {

/// A P or a W line.
struct PathLine {
  std::int64_t number = 0;
  /// The interval of the sequence, if the line gives one.
  std::optional<Offset> start;
  std::optional<Offset> end;
  /// The field that lists the segments.
  std::string steps;
};

struct Haplotype {
  std::string name;
  bool is_walk = false;
  /// The lines are in the order of the file. The list is empty if they could not be kept.
  std::vector<PathLine> lines;
};

class ReferenceChooser {
 public:
  /// `wanted` names a haplotype, or one W line as `sample#haplotype#sequence:start-end`, or a P
  /// line without the range at the end of its name.
  ReferenceChooser(const LineReader& lines, std::optional<std::string> wanted);

  /// Takes the samples of the RS tag from the fields of an H line.
  void add_header(std::string_view tags);
  void add_path(const PathFields& fields);

  /// Returns the wanted haplotype. If none is wanted, it returns the first haplotype of the first
  /// sample in the RS tag that has any, or else the first in the file. Null means that there is
  /// none.
  const Haplotype* choose(std::vector<std::string>& notes) const;
  /// Returns the single line or the fragments that are wanted, or null.
  const Haplotype* wanted_line() const { return wanted_line_ ? &*wanted_line_ : nullptr; }

 private:
  /// Returns the first haplotype of the first sample in the RS tag that has any so far.
  const Haplotype* tagged() const;
  /// Returns the start of a P line that vg calls `wanted#start`, by which fragments are ordered.
  std::optional<Offset> start_of_wanted_fragment(const PathFields& fields) const;
  void keep(Haplotype& haplotype, PathLine line, std::string_view steps);

  const LineReader& lines_;
  std::optional<std::string> wanted_;
  std::optional<Haplotype> wanted_line_;
  std::vector<std::string> reference_samples_;
  /// The first haplotype of each sample, among those that may be chosen.
  std::map<std::string, Haplotype> first_of_sample_;
  const Haplotype* first_ = nullptr;
  std::size_t spare_bytes_ = 0;
};

}  // namespace dilworth
