#include "io/gfa/gfa.hpp"

#include <array>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/pipeline.hpp"
#include "base/team.hpp"
#include "dilworth/base/errors.hpp"
#include "io/gfa/recognise.hpp"
#include "io/gfa/records.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::size_t kNamesPerBatch = 4096;

/// Does what `take_until` does for a tab, without a call for a field that is short, as names are.
inline std::string_view take_field(std::string_view& fields) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101U;
  for (std::size_t at = 0; at < 16 && at + 8 <= fields.size(); at += 8) {
    const std::uint64_t word = load_little_endian<8>(&fields[at]) ^ (kEachByte * '\t');
    // The lowest flag is at the first byte that is now zero.
    const std::uint64_t flags = (word - kEachByte) & ~word & (kEachByte << 7U);
    if (flags == 0) continue;
    const std::string_view field(fields.data(), at + lowest_bit(flags) / 8);
    fields.remove_prefix(field.size() + 1);
    return field;
  }
  return take_until(fields, '\t');
}

/// The same, for a field that should be one character, as a type or a sign is.
inline std::string_view take_character(std::string_view& fields) {
  if (fields.size() < 2 || fields[0] == '\t' || fields[1] != '\t') return take_until(fields, '\t');
  const std::string_view field(fields.data(), 1);
  fields.remove_prefix(2);
  return field;
}

/// Some S and L lines, whose segments do not have their ids yet.
struct Batch {
  struct Record {
    std::int64_t line;
    bool is_link;
    bool from_is_reversed;
    bool to_is_reversed;
  };

  NameBatch names;
  std::vector<Record> records;
};

/// Turns batches into segments and links. It may run on a thread of its own, so it has its own
/// cache lines.
class alignas(kCacheLine) RecordStore {
 public:
  explicit RecordStore(std::string path) : path_(std::move(path)) {}

  void add(Batch& batch) {
    const Vertex* id = gfa_.segments.resolve(batch.names).begin();
    const Vertex num_segments = gfa_.segments.names().size();
    if (num_segments > kMaxSegments) {
      throw ParseError(path_, batch.records.back().line,
                       "there are more segments than the limit of " + std::to_string(kMaxSegments));
    }
    grow_array(segment_line_, num_segments);
    grow_array(gfa_.defined, num_segments);
    for (const Batch::Record& record : batch.records) {
      if (record.is_link) {
        ends_.push_back(orient(mention(*id++, record.line), record.from_is_reversed));
        ends_.push_back(orient(mention(*id++, record.line), record.to_is_reversed));
      } else {
        define(mention(*id++, record.line), record.line);
      }
    }
    gfa_.links.add_pairs(ends_);
    ends_.clear();
    batch.records.clear();
  }

  bool has_segments() const { return !gfa_.defined.empty(); }

  GfaRecords finish() && {
    for (Vertex segment = 0; segment < gfa_.segments.names().size(); ++segment) {
      if (segment_line_[segment] > 0) continue;
      throw ParseError(path_, -segment_line_[segment],
                       "the link names segment " + quoted(segment) + ", which has no S line");
    }
    return std::move(gfa_);
  }

 private:
  /// Ids are given in order of appearance, so a new segment has the next one.
  Vertex mention(Vertex segment, std::int64_t line) {
    if (segment == static_cast<Vertex>(segment_line_.size())) segment_line_.push_back(-line);
    return segment;
  }

  void define(Vertex segment, std::int64_t line) {
    const std::int64_t earlier = std::exchange(segment_line_[segment], line);
    gfa_.defined.push_back(segment);
    if (earlier < 0) return;
    throw ParseError(path_, line,
                     "segment " + quoted(segment) + " is defined twice, here and on line " +
                         std::to_string(earlier));
  }

  std::string quoted(Vertex segment) const { return in_quotes(gfa_.segments.names()[segment]); }

  std::string path_;
  GfaRecords gfa_;
  std::vector<Oriented> ends_;
  /// For each segment, this holds the number of the S line that defines it. Until that line is
  /// read, it holds the negated number of the first line that mentions the segment.
  std::vector<std::int64_t> segment_line_;
};

class GfaReader {
 public:
  GfaReader(LineReader& lines, GfaObserver* observer)
      : store_(lines.path()), lines_(lines), observer_(observer) {}

  GfaRecords read(int threads) && {
    pipeline<Batch>(
        threads, [this](Batch& batch) { return fill(batch); },
        [this](Batch& batch) { store_.add(batch); });
    check_is_gfa();
    GfaRecords gfa = std::move(store_).finish();
    gfa.notes = list_notes(gfa.segments.names());
    return gfa;
  }

 private:
  /// Reads the next batch, and returns whether more may follow.
  bool fill(Batch& batch) {
    batch_ = &batch;
    for (std::string_view line; batch.names.size() < kNamesPerBatch;) {
      if (!lines_.next(line)) return false;
      line = trim(without_byte_order_mark(line));
      if (!line.empty() && line.front() != '#') read_record(line);
    }
    return true;
  }

  void read_record(std::string_view line) {
    is_sure_ = is_sure_ || is_surely_gfa(line);
    has_spaces_ = (line.size() < 2 || line[1] != '\t') && !contains(line, '\t');
    if (has_spaces_) line = retyped_ = with_tabs(line);
    std::string_view fields = line;
    const std::string_view type = take_character(fields);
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
    if (num_skipped_ == 0 || (store_.has_segments() && (is_sure_ || is_named_gfa))) return;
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
    const std::string_view name = trim(take_field(fields));
    if (name.empty() || fields.empty()) {
      lines_.fail("an S line needs a name and a sequence",
                  "write * for a sequence that is unknown");
    }
    if (is_digit(fields.front())) refuse_version_2();  // GFA 2 has the length here.
    check_last_fields(fields);
    if (observer_ != nullptr) observer_->on_segment(name, fields);
    batch_->names.add(name);
    batch_->records.emplace_back() = {lines_.line_number(), false, false, false};
  }

  void read_link(std::string_view fields) {
    std::array<bool, 2> is_reversed{};
    for (bool& end : is_reversed) end = read_link_end(fields);
    check_last_fields(fields);
    if (observer_ != nullptr) observer_->on_link(fields);
    batch_->records.emplace_back() = {lines_.line_number(), true, is_reversed[0], is_reversed[1]};
  }

  /// Adds the segment to the batch, and returns whether it is reversed.
  bool read_link_end(std::string_view& fields) {
    const std::string_view name = trim(take_field(fields));
    const std::string_view sign = trim(take_character(fields));
    if (name.empty() || sign.empty()) {
      lines_.fail("an L line needs two segments, each followed by + or -");
    }
    if (sign != "+" && sign != "-") lines_.fail("an orientation is + or -, not " + in_quotes(sign));
    batch_->names.add(name);
    return sign == "-";
  }

  std::vector<std::string> list_notes(const Names& segments) const {
    std::vector<std::string> notes;
    if (other_connections_ > 0) {
      notes.push_back("ignored " + counted(other_connections_, "jump or containment line") +
                      ": only links are edges");
    }
    if (num_skipped_ > 0) notes.push_back(note_on_skipped_lines());
    if (const auto note = lines_.note_on_encoding(segments)) notes.push_back(note->text());
    return notes;
  }

  std::string note_on_skipped_lines() const {
    std::string types;
    for (const char type : skipped_types_) types.append(types.empty() ? "" : ", ").push_back(type);
    return "skipped " + counted(num_skipped_, "line") + " of a type that GFA 1 does not define (" +
           types + "), the first on line " + std::to_string(first_skipped_line_);
  }

  RecordStore store_;
  LineReader& lines_;
  GfaObserver* observer_;
  /// The batch that is being filled.
  Batch* batch_ = nullptr;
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

GfaRecords read_gfa_records(LineReader& lines, GfaObserver* observer, int threads) {
  return GfaReader(lines, observer).read(threads);
}

GfaGraph read_gfa(LineReader& lines, GfaObserver* observer, int threads) {
  GfaRecords records = read_gfa_records(lines, observer, threads);
  const Names& segments = records.segments.names();
  std::vector<Oriented> oriented = choose_strands(segments.size(), records.links);
  NamedGraph result{{}, {}, Format::kGfa, {}};
  EdgeBuffer edges;
  parallel_for(2, threads_for(records.links.size(), threads), [&](Offset task) {
    if (task == 0) edges = link_strands(segments.size(), oriented, records.links);
    if (task == 1) result.names = name_strands(segments, oriented);
  });
  records.links = {};
  result.graph = edges.to_graph(result.names.size(), threads);
  if (const Vertex doubled = result.names.size() - segments.size(); doubled > 0) {
    result.notes.push_back(
        "links join the two strands, as an inversion does, so both orientations of " +
        counted(doubled, "segment") + " are vertices");
  }
  result.notes.insert(result.notes.end(), records.notes.begin(), records.notes.end());
  return {std::move(result), std::move(oriented), std::move(records.segments),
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
