/// An edge list has to look like one. Its first lines (shapes.hpp), its sources
/// and targets (syntax.hpp) and its other cells (dropped_cells.hpp) can each show that it is
/// something else.
#include <algorithm>
#include <atomic>
#include <string>
#include <utility>
#include <vector>

#include "base/pipeline.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"
#include "io/lists/dropped_cells.hpp"
#include "io/lists/missing_marks.hpp"
#include "io/lists/shapes.hpp"
#include "io/readers.hpp"
#include "io/table/formulas.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::size_t kNamesPerBatch = std::size_t{1} << 14U;

/// The names of some rows: two for an edge, and one at each of the places in `lone`.
struct Rows {
  NameBatch names;
  std::vector<Offset> lone;
};

/// Turns rows into ids and edges. It may run on a thread of its own, so it has its own cache lines.
struct alignas(kCacheLine) EdgeStore {
  NameIndex index;
  EdgeBuffer edges;
  /// Which vertices start a row. It is kept only until a second row starts with one of them.
  std::vector<bool> is_source;
  Vertex sources = 0;
  alignas(kCacheLine) std::atomic<bool> are_sources_distinct = true;

  void add(Rows& rows) {
    const Span<Vertex> ids = index.resolve(rows.names);
    rows.lone.push_back(ids.size());
    Offset first = 0;
    for (const Offset lone : rows.lone) {
      edges.add_pairs({ids.begin() + first, ids.begin() + lone});
      for (Offset i = first; i <= lone && i < ids.size() && are_sources_distinct; i += 2) {
        mark_source(ids[i]);
      }
      first = lone + 1;
    }
    rows.lone.clear();
  }

  void mark_source(Vertex v) {
    is_source.resize(index.names().size(), false);
    if (is_source[v]) are_sources_distinct = false;
    is_source[v] = true;
    ++sources;
  }
};

class EdgeListReader {
 public:
  EdgeListReader(LineReader& lines, const ReadOptions& options)
      : lines_(lines),
        table_(lines, {TableKind::kPairs, options}),
        dropped_(lines, table_),
        threads_(options.threads),
        is_forced_(options.format || !options.columns.empty()),
        takes_any_name_(options.format.has_value()) {}

  /// `has_quotes` says whether the first lines have any.
  NamedGraph read(const std::optional<GraphSize>& counts, bool has_quotes) && {
    pipeline<Rows>(
        threads_, [this](Rows& rows) { return split(rows); },
        [this](Rows& rows) { store_.add(rows); });
    NamedGraph result;
    const Names& names = store_.index.names();
    if (counts && lone_vertices_ == 0 && try_as_counted(names, store_.edges, *counts, result)) {
      return result;
    }
    std::vector<Note> notes = table_.layout().notes;
    result.format = judge(notes);
    result.names = std::move(store_.index).take_names();
    result.graph = store_.edges.to_graph(result.names.size(), threads_);
    missing_marks_.judge(result, has_quotes || !table_.layout().headings.empty(), lines_.path(),
                         notes);
    append_texts(notes, result.notes);
    return result;
  }

 private:
  /// Fills `rows` with the next batch, and returns whether more may follow.
  bool split(Rows& rows) {
    const bool keeps_rows =
        !is_forced_ && table_.layout().headings.empty() && store_.are_sources_distinct;
    return table_.visit_rows<2>([&](const auto& row) {
      const auto [source, target] = row;
      if (source.empty() || target.empty()) {
        add_lone_vertex(source.empty() ? target : source, source.empty(), rows);
      } else {
        if (may_be_syntax(source)) check_name(source, 0);
        if (may_be_syntax(target)) check_name(target, 1);
        dropped_.add_row(source, target, keeps_rows);
        rows.names.add(source);
        rows.names.add(target);
      }
      return rows.names.size() < kNamesPerBatch;
    });
  }

  void add_lone_vertex(std::string_view name, bool is_target, Rows& rows) {
    if (lone_vertices_++ == 0) first_lone_line_ = lines_.line_number();
    has_lone_targets_ |= is_target;
    if (!is_forced_ && !table_.is_quoted(name)) {
      if (const std::optional<Objection> objection = object_to_lone_cell(name)) {
        refuse(*objection, lines_.line_number());
      }
    }
    if (may_be_syntax(name)) check_name(name, is_target ? 1 : 0);
    if (table_.cells().size() > 2) dropped_.add_row(name, name, false);
    rows.lone.push_back(static_cast<Offset>(rows.names.size()));
    rows.names.add(name);
  }

  /// `end` is 0 for a source and 1 for a target.
  void check_name(std::string_view name, int end) {
    if (takes_any_name_ || table_.is_quoted(name)) return;
    if (is_missing_value(name)) missing_marks_.add(name, end, lines_.line_number());
    // Known headings and a delimiter show a table, whose names may be any text.
    const TableLayout& layout = table_.layout();
    if (layout.are_columns_named && (is_forced_ || layout.dialect.delimiter != ' ') &&
        name != "...")
      return;
    if (const std::optional<Objection> objection = object_to_cell(name)) {
      refuse(*objection, lines_.line_number());
    }
  }

  /// Weighs what only the whole file shows, and returns the format that the file has.
  Format judge(std::vector<Note>& notes) {
    const Vertex n = store_.index.names().size();
    const RowFacts facts{lone_vertices_ > 0, store_.are_sources_distinct, n, n - store_.sources};
    const DroppedCells::Verdict verdict = dropped_.judge(store_.index, facts, is_forced_);
    if (verdict.objection) refuse(*verdict.objection, verdict.line);
    if (verdict.note) notes.push_back(*verdict.note);
    if (verdict.is_adjacency_list) {
      add_dropped_edges();
      return Format::kAdjacency;
    }
    if (!takes_any_name_) {
      if (const auto objection = object_to_lists(store_.index, notes)) refuse(*objection, 0);
    }
    if (lone_vertices_ > 0) {
      notes.push_back({"read a vertex and no edge from " + counted(lone_vertices_, "row") +
                       (has_lone_targets_ ? " with just one end" : " without a target") +
                       ", first on line " + std::to_string(first_lone_line_)});
    }
    return Format::kEdges;
  }

  void add_dropped_edges() {
    const Names& ends = dropped_.kept_rows();
    NameBatch batch;
    for (Vertex i = 0; i < ends.size(); ++i) {
      batch.add(ends[i]);
      if (batch.size() == kNamesPerBatch || i + 1 == ends.size()) {
        store_.edges.add_pairs(store_.index.resolve(batch));
      }
    }
  }

  [[noreturn]] void refuse(const Objection& objection, std::int64_t line) const {
    throw objection.as_error(lines_.path(), line);
  }

  EdgeStore store_;
  LineReader& lines_;
  TableReader table_;
  DroppedCells dropped_;
  int threads_;
  /// The caller has said that this is an edge list, by giving its format or its columns.
  bool is_forced_;
  bool takes_any_name_;
  Offset lone_vertices_ = 0;
  std::int64_t first_lone_line_ = 0;
  bool has_lone_targets_ = false;
  MissingMarks missing_marks_;
};

/// Removes the apostrophe that `write_graph_csv` puts before names that a spreadsheet would run as
/// formulas, such as "=x". If any such name lacks the apostrophe, another program wrote the file,
/// and all names are left as they are.
void remove_text_marks(NamedGraph& result) {
  const Names& names = result.names;
  Offset marked = 0;
  for (Vertex v = 0; v < names.size(); ++v) {
    if (!needs_text_mark(names[v])) continue;
    if (!starts_with(names[v], kTextMark)) return;
    ++marked;
  }
  if (marked == 0) return;
  Names plain;
  for (Vertex v = 0; v < names.size(); ++v) plain.push_back(without_text_mark(names[v]));
  result.names = std::move(plain);
  result.notes.push_back("took off the apostrophe that keeps a spreadsheet from running " +
                         counted(marked, "name"));
}

ReadOptions edge_list_options(const Lines& first_lines, ReadOptions options) {
  if (!options.header && lists_only_commits(first_lines)) options.header = false;
  return options;
}

}  // namespace

LocatedRows locate_rows(const ByteSource& source, const std::string& path,
                        const ReadOptions& options) {
  LineReader lines(source, path);
  TableReader table(lines, {TableKind::kPairs, edge_list_options(lines.first_lines(), options)});
  LocatedRows rows{{}, {}, {}, table.layout().dialect.delimiter};
  NameIndex index;
  NameBatch batch;
  table.visit_rows<2>([&](const auto& row) {
    if (rows.lines.empty() && table.is_split_at_tabs()) rows.delimiter = '\t';
    rows.has_other_columns |= table.cells().size() > 2 || !trim(table.rest()).empty();
    rows.lines.insert(rows.lines.end(), {table.first_line(), lines.line_number()});
    for (const std::string_view name : row) {
      if (!name.empty()) batch.add(name);
      rows.ends.push_back(name.empty() ? kNoVertex : index.resolve(batch)[0]);
    }
    return true;
  });
  rows.names = std::move(index).take_names();
  return rows;
}

NamedGraph read_edge_list(LineReader& lines, const ReadOptions& options) {
  const Lines first_lines = lines.first_lines();
  std::optional<Note> doubt;
  std::optional<GraphSize> counts;
  if (!options.format && options.columns.empty()) {
    if (const auto objection = object_to_shape(first_lines))
      throw objection->as_error(lines.path(), 0);
    doubt = note_on_shape(first_lines);
    const auto row = std::find_if_not(first_lines.begin(), first_lines.end(), is_not_a_row);
    if (row != first_lines.end() && !options.delimiter && !options.header)
      counts = parse_counts(*row);
  }
  const bool has_our_headings = !first_lines.empty() && first_lines.front() == "source,target";
  const ReadOptions settled = edge_list_options(first_lines, options);
  const bool has_quotes = std::any_of(first_lines.begin(), first_lines.end(),
                                      [](std::string_view line) { return contains(line, '"'); });
  NamedGraph result = EdgeListReader(lines, settled).read(counts, has_quotes);
  if (doubt) result.notes.push_back(doubt->text());
  if (has_our_headings) remove_text_marks(result);
  return result;
}

}  // namespace dilworth
