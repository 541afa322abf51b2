#include "io/gfa/writer.hpp"

#include <algorithm>
#include <utility>

#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "io/gfa/records.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/name_index.hpp"
#include "io/text/output_buffer.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Answers whether a graph has an edge, in time logarithmic in the degree.
class EdgeSet {
 public:
  explicit EdgeSet(const Graph& graph) : reversed_(graph.reversed()) {}

  bool has(Vertex tail, Vertex head) const {
    if (tail == kNoVertex || head == kNoVertex) return false;
    const Span<Vertex> tails = reversed_.successors(head);
    return std::binary_search(tails.begin(), tails.end(), tail);
  }

 private:
  Graph reversed_;
};

/// The vertices of an oriented segment and of its reverse complement. One may be `kNoVertex`.
struct Step {
  Vertex vertex = kNoVertex;
  Vertex mirror = kNoVertex;
};

bool has_link(const EdgeSet& edges, const Step& from, const Step& to) {
  return edges.has(from.vertex, to.vertex) || edges.has(to.mirror, from.mirror);
}

class LinkEditor {
 public:
  LinkEditor(const ByteSink& sink, const Graph& before, const Graph& after, const Names& names)
      : out_(sink), after_(after), names_(names), old_edges_(before), new_edges_(after) {
    NameBatch batch;
    for (Vertex v = 0; v < names.size(); ++v) {
      batch.add(names[v]);
      vertices_.resolve(batch);
      poller_.tick();
    }
  }

  std::vector<std::string> copy(LineReader& lines) && {
    for (std::string_view line; lines.next(line);) {
      const std::string record = as_record(line);
      split(record);
      if (is_kept()) out_ << record << "\n";
    }
    add_new_links();
    out_.flush();
    return notes();
  }

 private:
  void split(std::string_view record) {
    fields_.clear();
    while (!record.empty()) fields_.push_back(take_until(record, '\t'));
  }

  std::string_view field(std::size_t i) const { return i < fields_.size() ? trim(fields_[i]) : ""; }

  bool is_kept() {
    if (field(0) == "L") {
      is_blunt_ = is_blunt_ && field(5) == "0M";
      return !is_removed(step(field(1), field(2) == "-"), step(field(3), field(4) == "-"));
    }
    const bool is_broken = (field(0) == "P" && is_path_broken(field(2))) ||
                           (field(0) == "W" && is_walk_broken(field(6)));
    if (is_broken && dropped_paths_++ == 0) first_dropped_ = field(1);
    return !is_broken;
  }

  Step step(std::string_view segment, bool is_reversed) {
    poller_.tick();
    std::string name = std::string(segment) + '+';
    const Vertex forward = vertices_.find(name);
    name.back() = '-';
    const Vertex backward = vertices_.find(name);
    return is_reversed ? Step{backward, forward} : Step{forward, backward};
  }

  bool is_removed(const Step& from, const Step& to) const {
    return !has_link(new_edges_, from, to) && has_link(old_edges_, from, to);
  }

  /// Takes steps such as "a+,b-;c+". A semicolon stands for a jump, which needs no link.
  bool is_path_broken(std::string_view steps) {
    Step previous;
    for (std::size_t start = 0, end = 1; end <= steps.size(); ++end) {
      const char separator = end < steps.size() ? steps[end] : ',';
      if (end == start || !contains(",;", separator) || !contains("+-", steps[end - 1])) continue;
      const Step next = step(trim(steps.substr(start, end - 1 - start)), steps[end - 1] == '-');
      if (is_removed(previous, next)) return true;
      previous = separator == ',' ? next : Step{};
      start = end + 1;
    }
    return false;
  }

  /// Takes steps such as ">a<b".
  bool is_walk_broken(std::string_view steps) {
    for (Step previous; !steps.empty();) {
      const std::size_t end = std::min(steps.find_first_of("<>", 1), steps.size());
      const Step next = step(steps.substr(1, end - 1), steps.front() == '<');
      if (is_removed(std::exchange(previous, next), next)) return true;
      steps.remove_prefix(end);
    }
    return false;
  }

  std::string_view segment_of(Vertex v) const { return names_[v].substr(0, names_[v].size() - 1); }
  std::string_view sign_of(Vertex v) const { return names_[v].substr(names_[v].size() - 1); }

  void add_new_links() {
    std::vector<Vertex> mirror(names_.size());
    for (Vertex v = 0; v < names_.size(); ++v) {
      mirror[v] = step(segment_of(v), sign_of(v) == "-").mirror;
    }
    for (Vertex u = 0; u < names_.size(); ++u) {
      for (const Vertex v : after_.successors(u)) {
        poller_.tick();
        const bool has_mirror_image = new_edges_.has(mirror[v], mirror[u]);
        if (mirror[u] != kNoVertex && !has_mirror_image) ++implied_edges_;
        // An edge and its mirror image are one link, which is written for the first of the two.
        if (old_edges_.has(u, v) || (has_mirror_image && mirror[v] < u)) continue;
        out_ << "L\t" << segment_of(u) << "\t" << sign_of(u) << "\t" << segment_of(v) << "\t"
             << sign_of(v) << (is_blunt_ ? "\t0M\n" : "\t*\n");
        ++new_links_;
      }
    }
  }

  std::vector<std::string> notes() const {
    std::vector<std::string> notes;
    if (dropped_paths_ > 0) {
      notes.push_back("left out " + counted(dropped_paths_, "P or W line") +
                      " that took a removed link, first " + in_quotes(first_dropped_));
    }
    if (new_links_ > 0) {
      notes.push_back("added " + counted(new_links_, "link") + " with the overlap " +
                      (is_blunt_ ? "0M" : "*") + "; they spell sequences that the input does not");
    }
    if (implied_edges_ > 0) {
      notes.push_back("a link also stands for its reverse complement, so the GFA file has " +
                      counted(implied_edges_, "more edge") + " than the result");
    }
    return notes;
  }

  OutputBuffer out_;
  const Graph& after_;
  const Names& names_;
  EdgeSet old_edges_;
  EdgeSet new_edges_;
  NameIndex vertices_;
  Poller poller_;
  std::vector<std::string_view> fields_;
  bool is_blunt_ = true;
  Offset dropped_paths_ = 0;
  std::string first_dropped_;
  Offset new_links_ = 0;
  Offset implied_edges_ = 0;
};

}  // namespace

std::string as_record(std::string_view line) {
  line = without_byte_order_mark(line);
  const std::string_view content = trim(line);
  if (content.empty() || content.front() == '#') return std::string(line);
  if (!contains(content, '\t')) return with_tabs(content);
  return std::string(line.substr(line.find(content.front())));
}

std::vector<std::string> write_gfa_with_links(const ByteSink& sink, const ByteSource& gfa,
                                              const std::string& gfa_path, const Graph& before,
                                              const Graph& after, const Names& names) {
  if (names.size() != before.num_vertices() || names.size() != after.num_vertices()) {
    throw InputError("every vertex needs a name");
  }
  LineReader lines(gfa, gfa_path);
  return LinkEditor(sink, before, after, names).copy(lines);
}

}  // namespace dilworth
