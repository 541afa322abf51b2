#include "io/gfa/gfa.hpp"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "dilworth/base/errors.hpp"
#include "io/gfa/recognise.hpp"
#include "io/gfa/records.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::size_t kNamesPerBatch = 4096;

class GfaReader {
 public:
  GfaReader(LineReader& lines, GfaObserver* observer) : lines_(lines), observer_(observer) {}

  GfaRecords read() && {
    for (std::string_view line; lines_.next(line);) {
      line = trim(without_byte_order_mark(line));
      if (!line.empty() && line.front() != '#') read_record(line);
      if (batch_.size() >= kNamesPerBatch) flush();
    }
    flush();
    check_is_gfa();
    check_every_segment_is_defined();
    std::vector<std::string> notes = list_notes();
    return {std::move(index_), std::move(defined_), std::move(links_), std::move(notes)};
  }

 private:
  /// A record whose segment names wait in the batch.
  struct Pending {
    std::int64_t line;
    bool is_link;
    bool from_is_reversed;
    bool to_is_reversed;
  };

  void read_record(std::string_view line) {
    is_sure_ = is_sure_ || is_surely_gfa(line);
    has_spaces_ = (line.size() < 2 || line[1] != '\t') && !contains(line, '\t');
    if (has_spaces_) line = retyped_ = with_tabs(line);
    std::string_view fields = line;
    const std::string_view type = take_until(fields, '\t');
    if (!is_record_type(type) || (fields.empty() && type != "H")) {
      lines_.fail(
          "a GFA line is a letter, a tab and fields, and this one starts with " + in_quotes(type),
          contains(type, ' ') ? "separate all the fields of a line by tabs" : "");
    }
    switch (type[0]) {
      case 'S':
        return read_segment(fields);
      case 'L':
        return read_link(fields);
      case 'P':
      case 'W':
        return read_path(type[0], fields);
      case 'H':
        return read_header(fields);
      case 'E':
        refuse_version_2();
      case 'C':
      case 'J':
        ++other_connections_;
        return check_no_record_follows(fields, 4);
      default:
        return skip_unknown(line);
    }
  }

  void read_header(std::string_view tags) {
    if (tags.find("VN:Z:2") != std::string_view::npos) refuse_version_2();
    check_no_record_follows(tags, 0);
    if (observer_ != nullptr) observer_->on_header(tags);
  }

  void read_path(char type, std::string_view fields) {
    check_no_record_follows(fields, type == 'P' ? 1 : 5);
    if (observer_ != nullptr) observer_->on_path(type, fields);
  }

  void skip_unknown(std::string_view line) {
    const std::string_view type = line.substr(0, 1);
    const std::string_view fields = line.substr(2);
    // Testing the shape of `fields` finds a record with the wrong type letter. Testing the whole
    // `line` finds one whose type letter is missing.
    const bool is_link =
        type == "l" || (has_shape_of_link(fields) && type != "G") || has_shape_of_link(line);
    const bool is_segment =
        type == "s" || has_shape_of_segment(fields) || has_shape_of_segment(line);
    if (is_link || is_segment) {
      lines_.fail(std::string("the line looks like a ") + (is_link ? "link" : "segment") +
                      ", but its type is " + in_quotes(type),
                  std::string("start it with a capital ") + (is_link ? "L" : "S") +
                      ", or with # to leave it out; or if this is a table, pass --format edges");
    }
    check_no_record_follows(fields, 3);
    if (num_skipped_++ == 0) first_skipped_line_ = lines_.line_number();
    skipped_types_.insert(type[0]);
  }

  /// Refuses a line that runs into a segment or a link, after its first `num_names` fields. That
  /// happens when a file without a last line break is joined to another.
  void check_no_record_follows(std::string_view fields, int num_names) const {
    for (int i = 0; !fields.empty(); ++i) {
      const std::string_view field = take_until(fields, '\t');
      if (i < num_names) continue;
      if ((ends_with(field, "S") && has_shape_of_segment(fields)) ||
          (ends_with(field, "L") && has_shape_of_link(fields))) {
        lines_.fail("another record starts within the line, before " + in_quotes(fields),
                    "put a line break before its S or L");
      }
    }
  }

  /// Checks what follows the last name of an S or an L line: one field, and then tags.
  void check_last_fields(std::string_view fields) const {
    if (!contains(fields, '\t')) return;
    check_no_record_follows(fields, 0);
    if (!has_spaces_) return;
    for (take_until(fields, '\t'); !fields.empty();) {
      const std::string_view field = take_until(fields, '\t');
      if (is_tag(field)) continue;
      lines_.fail("the line has no tabs, and " + in_quotes(field) + " is a field too many",
                  "separate its fields by tabs; or if this is a table, pass --format edges");
    }
  }

  /// A table whose first names are single letters must not pass for GFA with unknown records.
  void check_is_gfa() const {
    const bool is_named_gfa = ends_with(to_lower(lines_.path()), "gfa");
    if (num_skipped_ == 0 || (!defined_.empty() && (is_sure_ || is_named_gfa))) return;
    throw ParseError(lines_.path(), first_skipped_line_,
                     "the line is no record of GFA 1, and too little else shows that this is GFA",
                     "if it is a table, pass --format edges or --format adjacency; if it is GFA, "
                     "it needs S lines, and a header such as H VN:Z:1.0");
  }

  [[noreturn]] void refuse_version_2() const {
    lines_.fail("this is GFA 2, and only GFA 1 can be read",
                "convert it with gfapy-convert, from the gfapy package");
  }

  void read_segment(std::string_view fields) {
    const std::string_view name = trim(take_until(fields, '\t'));
    if (name.empty() || fields.empty()) {
      lines_.fail("an S line needs a name and a sequence",
                  "write * for a sequence that is unknown");
    }
    if (is_digit(fields.front())) refuse_version_2();  // GFA 2 has the length here.
    check_last_fields(fields);
    if (observer_ != nullptr) observer_->on_segment(name, fields);
    batch_.add(name);
    pending_.push_back({lines_.line_number(), false, false, false});
  }

  void read_link(std::string_view fields) {
    const bool from_is_reversed = read_link_end(fields);
    const bool to_is_reversed = read_link_end(fields);
    check_last_fields(fields);
    if (observer_ != nullptr) observer_->on_link(fields);
    pending_.push_back({lines_.line_number(), true, from_is_reversed, to_is_reversed});
  }

  /// Adds the segment to the batch, and returns whether it is reversed.
  bool read_link_end(std::string_view& fields) {
    const std::string_view name = trim(take_until(fields, '\t'));
    const std::string_view sign = trim(take_until(fields, '\t'));
    if (name.empty() || sign.empty()) {
      lines_.fail("an L line needs two segments, each followed by + or -");
    }
    if (sign != "+" && sign != "-") lines_.fail("an orientation is + or -, not " + in_quotes(sign));
    batch_.add(name);
    return sign == "-";
  }

  void flush() {
    const Vertex* id = index_.resolve(batch_).begin();
    if (index_.names().size() > kMaxSegments) {
      lines_.fail("there are more segments than the limit of " + std::to_string(kMaxSegments));
    }
    segment_line_.resize(index_.names().size(), 0);
    for (const Pending& record : pending_) {
      if (record.is_link) {
        links_.add(orient(mention(id[0], record.line), record.from_is_reversed),
                   orient(mention(id[1], record.line), record.to_is_reversed));
      } else {
        define(*id, record.line);
      }
      id += record.is_link ? 2 : 1;
    }
    pending_.clear();
  }

  Vertex mention(Vertex segment, std::int64_t line) {
    if (segment_line_[segment] == 0) segment_line_[segment] = -line;
    return segment;
  }

  void define(Vertex segment, std::int64_t line) {
    const std::int64_t earlier = std::exchange(segment_line_[segment], line);
    defined_.push_back(segment);
    if (earlier <= 0) return;
    throw ParseError(lines_.path(), line,
                     "segment " + in_quotes(index_.names()[segment]) +
                         " is defined twice, here and on line " + std::to_string(earlier));
  }

  void check_every_segment_is_defined() const {
    for (Vertex segment = 0; segment < index_.names().size(); ++segment) {
      if (segment_line_[segment] > 0) continue;
      throw ParseError(
          lines_.path(), -segment_line_[segment],
          "the link names segment " + in_quotes(index_.names()[segment]) + ", which has no S line");
    }
  }

  std::vector<std::string> list_notes() const {
    std::vector<std::string> notes;
    if (other_connections_ > 0) {
      notes.push_back("ignored " + counted(other_connections_, "jump or containment line") +
                      ": only links are edges");
    }
    if (num_skipped_ > 0) notes.push_back(note_on_skipped_lines());
    if (const auto note = lines_.note_on_encoding(index_.names())) notes.push_back(note->text());
    return notes;
  }

  std::string note_on_skipped_lines() const {
    std::string types;
    for (const char type : skipped_types_) types.append(types.empty() ? "" : ", ").push_back(type);
    return "skipped " + counted(num_skipped_, "line") + " of a type that GFA 1 does not define (" +
           types + "), the first on line " + std::to_string(first_skipped_line_);
  }

  LineReader& lines_;
  GfaObserver* observer_;
  NameBatch batch_;
  NameIndex index_;
  std::vector<Pending> pending_;
  EdgeBuffer links_;
  std::vector<Vertex> defined_;
  /// For each segment, this holds the number of the S line that defines it. Until that line is
  /// read, it holds the negated number of the first line that mentions the segment.
  std::vector<std::int64_t> segment_line_;
  Offset other_connections_ = 0;
  /// Whether the current line has spaces for tabs. If so, `retyped_` holds it with tabs.
  bool has_spaces_ = false;
  std::string retyped_;
  /// Whether some line could only be GFA.
  bool is_sure_ = false;
  Offset num_skipped_ = 0;
  std::int64_t first_skipped_line_ = 0;
  std::set<char> skipped_types_;
};

}  // namespace

GfaRecords read_gfa_records(LineReader& lines, GfaObserver* observer) {
  return GfaReader(lines, observer).read();
}

GfaGraph read_gfa(LineReader& lines, GfaObserver* observer) {
  GfaRecords records = read_gfa_records(lines, observer);
  const Names& segments = records.segments.names();
  StrandGraph strands = choose_strands(segments.size(), records.links);
  NamedGraph result{strands.graph, {}, Format::kGfa, {}};
  std::string name;
  for (const Oriented oriented : strands.oriented) {
    name = segments[segment_of(oriented)];
    name += is_reversed(oriented) ? '-' : '+';
    result.names.push_back(name);
  }
  if (const Vertex doubled = result.names.size() - segments.size(); doubled > 0) {
    result.notes.push_back(
        "links join the two strands, as an inversion does, so both orientations of " +
        counted(doubled, "segment") + " are vertices");
  }
  result.notes.insert(result.notes.end(), records.notes.begin(), records.notes.end());
  return {std::move(result), std::move(strands.oriented), std::move(records.segments),
          std::move(records.defined)};
}

void check_name_for_gaf(const LineReader& lines, std::string_view name) {
  if (fits_in_gaf_path(name)) return;
  lines.fail("segment " + in_quotes(name) +
                 " cannot be named in GAF, whose paths allow no space, < or > in a name",
             "rename the segment");
}

std::string_view take_sequence(const LineReader& lines, std::string_view name,
                               std::string_view& fields) {
  const std::string_view bases = trim(take_until(fields, '\t'));
  if (contains(bases, ' ')) {
    lines.fail("the sequence of segment " + in_quotes(name) + " has a space",
               "separate all the fields of a line by tabs");
  }
  return bases;
}

}  // namespace dilworth
