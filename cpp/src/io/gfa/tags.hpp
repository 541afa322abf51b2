/// Reads the tags of the segments of a GFA file, and copies a file with tags added.
///
/// Time is linear in the file.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "dilworth/io/write.hpp"

namespace dilworth {

struct TaggedSegment {
  std::string name;
  std::int64_t line;
  /// The length of the sequence, unless that is left out.
  std::optional<Offset> length;
  /// The type and the value of each tag, such as "f:1.5", by its name.
  std::map<std::string, std::string> tags;
};

struct TaggedGraph {
  NamedGraph digraph;
  std::vector<TaggedSegment> segments;
  /// The overlaps that the links state, with `*` for one that is left out.
  std::set<std::string> overlaps;
};

TaggedGraph read_gfa_with_tags(const ByteSource& source, const std::string& path);

/// Returns the new tags of a segment, such as "cp:i:1".
using TagsOfSegment = std::function<std::vector<std::string>(std::string_view name)>;

/// Copies a GFA file. A segment's new tags replace any of the same names.
void write_gfa_with_tags(const ByteSink& sink, const ByteSource& source, const std::string& path,
                         const TagsOfSegment& tags_of);

}  // namespace dilworth
