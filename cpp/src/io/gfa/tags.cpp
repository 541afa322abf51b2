#include "io/gfa/tags.hpp"

#include "io/gfa/gfa.hpp"
#include "io/gfa/writer.hpp"
#include "io/text/output_buffer.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

struct TagCollector : GfaObserver {
  explicit TagCollector(const LineReader& reader) : lines(reader) {}

  void on_segment(std::string_view name, std::string_view fields) override {
    const std::string_view bases = trim(take_until(fields, '\t'));
    TaggedSegment segment{std::string(name), lines.line_number(), {}, {}};
    if (bases != "*") segment.length = bases.size();
    for (std::string_view tag; !(tag = take_word(fields)).empty();) {
      if (tag.find(':') == 2) segment.tags[std::string(tag.substr(0, 2))] = tag.substr(3);
    }
    graph.segments.push_back(std::move(segment));
  }

  void on_link(std::string_view fields) override {
    graph.overlaps.emplace(fields.empty() ? "*" : trim(take_until(fields, '\t')));
  }

  const LineReader& lines;
  TaggedGraph graph;
};

}  // namespace

TaggedGraph read_gfa_with_tags(const ByteSource& source, const std::string& path) {
  LineReader lines(source, path);
  TagCollector collector(lines);
  collector.graph.digraph = read_gfa(lines, &collector).digraph;
  return std::move(collector.graph);
}

void write_gfa_with_tags(const ByteSink& sink, const ByteSource& source, const std::string& path,
                         const TagsOfSegment& tags_of) {
  OutputBuffer out(sink);
  LineReader lines(source, path);
  for (std::string_view line; lines.next(line);) {
    const std::string record = as_record(line);
    std::string_view fields = trim(record);
    if (take_until(fields, '\t') != "S") {
      out << trim(record) << "\n";
      continue;
    }
    const std::string_view name = take_until(fields, '\t');
    const std::vector<std::string> added = tags_of(trim(name));
    out << "S\t" << name << "\t" << take_until(fields, '\t');
    while (!fields.empty()) {
      const std::string_view old = take_until(fields, '\t');
      const auto replaces = [old](std::string_view tag) {
        return starts_with(old, tag.substr(0, 3));
      };
      if (std::none_of(added.begin(), added.end(), replaces)) out << "\t" << old;
    }
    for (const std::string& tag : added) out << "\t" << tag;
    out << "\n";
  }
  out.flush();
}

}  // namespace dilworth
