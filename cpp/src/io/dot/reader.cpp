#include "io/dot/reader.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/edge_buffer.hpp"
#include "io/dot/lexer.hpp"
#include "io/text/encoding.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// DOT allows the empty id, which a `NameIndex` cannot hold. No text contains this stand-in.
constexpr std::string_view kEmptyId("\0", 1);

/// A range of consecutive mentions, which listener.hpp defines.
struct Run {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// A subgraph with a name may be opened again, and goes on from where it was closed.
struct NamedSubgraph {
  Offset number = 0;
  std::vector<Run> runs;
  /// What its own statements "edge [style=...]" have set.
  std::optional<bool> are_edges_invisible;
};

/// One side of an arrow: a run of vertices, or all the vertices of a named subgraph.
struct Operand {
  Run run;
  const NamedSubgraph* subgraph = nullptr;
  DotOperand::Kind kind = DotOperand::Kind::kList;
  Extent extent;
};

/// The inside of a pair of braces.
struct Block {
  /// Tells subgraphs apart. The name of a subgraph counts only within its parent.
  Offset number = 0;
  NamedSubgraph* named = nullptr;
  std::size_t first_mention = 0;
  /// Where the operands of the statement in progress start on the stack of operands.
  std::size_t first_operand = 0;
  bool are_edges_invisible = false;
  bool is_cmake_legend = false;
  TextPlace start;
  /// Whether it has no name, and so far nothing but vertices.
  bool is_group = false;
};

/// The attributes of a statement that have a bearing on the result.
struct Attributes {
  std::vector<DotLabel> labels;
  std::optional<bool> is_invisible;
  std::optional<std::string> key;
  /// Where the brackets are, if there are any.
  std::optional<Extent> extent;
};

bool is_invisible_style(std::string_view style) {
  while (!style.empty()) {
    std::string_view words = take_until(style, ',');
    while (!words.empty()) {
      const std::string_view word = take_word(words);
      if (word == "invis" || word == "invisible") return true;
    }
  }
  return false;
}

bool has_part(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Tells whether a line holds the keywords with which a graph starts, and then a brace or no more
/// than a name.
bool starts_graph(std::string_view line) {
  const bool has_brace = contains(line, '{');
  const std::string head = to_lower(take_until(line, '{'));
  std::string_view words = head;
  std::string_view word = take_word(words);
  if (word == "strict") word = take_word(words);
  if (word != "digraph" && word != "graph") return has_brace && has_part(head, "digraph");
  take_word(words);
  return has_brace || (word == "digraph" && trim(words).empty());
}

class DotParser {
 public:
  /// With a listener, the edges go to that and not to the graph, and labels are not read.
  explicit DotParser(LineReader& lines, DotListener* listener = nullptr)
      : tokens_(lines, listener), lines_(lines), listener_(listener) {}

  void parse() {
    const std::int64_t first_line = tokens_.line();
    read_head();
    while (blocks_.size() > 1 || is_in_statement() || tokens_.token() != DotToken::kCloseBrace) {
      step();
    }
    skip_log_below(first_line);
  }

  DotGraph read() && {
    parse();
    mentions_ = std::vector<Vertex>();
    add_notes();
    NamedGraph& digraph = result_.digraph;
    const Names& ids = ids_.names();
    digraph.graph = edges_.to_graph(ids.size());
    for (Vertex v = 0; v < ids.size(); ++v)
      digraph.names.push_back(ids[v] == kEmptyId ? "" : ids[v]);
    digraph.notes = std::move(notes_);
    return std::move(result_);
  }

 private:
  void read_head() {
    statement_.is_strict = tokens_.accept(DotToken::kStrict);
    if (tokens_.token() == DotToken::kGraph) {
      tokens_.fail("the graph is undirected", "paths need a digraph, whose edges are ->");
    }
    if (!tokens_.accept(DotToken::kDigraph)) tokens_.refuse("'digraph'");
    if (tokens_.is_id()) tokens_.take_id(id_);
    if (!tokens_.accept(DotToken::kOpenBrace)) tokens_.refuse("'{'");
    blocks_.emplace_back();
  }

  bool is_in_statement() const { return operands_.size() > blocks_.back().first_operand; }

  /// Reads up to the next statement, or to the next operand of an edge statement.
  void step() {
    const DotToken token = tokens_.token();
    if (tokens_.is_id()) {
      const TextPlace start = tokens_.start();
      tokens_.take_id(id_);
      if (!is_in_statement() && tokens_.accept(DotToken::kEquals)) {
        tokens_.take_id(id_);
        blocks_.back().is_group = false;
      } else {
        const Run run = read_vertices(start);
        add_operand({run, nullptr, DotOperand::Kind::kList, {start, tokens_.previous_end()}});
      }
    } else if (token == DotToken::kSubgraph || token == DotToken::kOpenBrace) {
      open_subgraph();
    } else if (is_in_statement()) {
      tokens_.refuse("a vertex after ->");
    } else if (tokens_.accept(DotToken::kCloseBrace)) {
      close_subgraph();
    } else if (token == DotToken::kGraph || token == DotToken::kNode || token == DotToken::kEdge) {
      read_defaults();
    } else if (!tokens_.accept(DotToken::kSemicolon)) {
      tokens_.refuse("a statement or '}'");
    }
  }

  void open_subgraph() {
    Block& parent = blocks_.back();
    parent.is_group = false;
    Block block = parent;
    block.start = tokens_.start();
    block.number = ++subgraphs_opened_;
    block.named = nullptr;
    block.first_mention = mentions_.size();
    block.first_operand = operands_.size();
    if (tokens_.accept(DotToken::kSubgraph) && tokens_.is_id()) {
      tokens_.take_id(id_);
      block.named = &subgraphs_[{parent.number, id_}];
      if (block.named->number == 0) block.named->number = block.number;
      block.number = block.named->number;
      block.are_edges_invisible =
          block.named->are_edges_invisible.value_or(parent.are_edges_invisible);
      block.is_cmake_legend = id_ == "clusterLegend";
    }
    if (!tokens_.accept(DotToken::kOpenBrace)) tokens_.refuse("'{'");
    block.is_group = block.named == nullptr && !block.is_cmake_legend;
    blocks_.push_back(block);
  }

  void close_subgraph() {
    const Block block = blocks_.back();
    blocks_.pop_back();
    const Run run{block.first_mention, mentions_.size()};
    if (block.named != nullptr && run.first != run.end) block.named->runs.push_back(run);
    const auto kind = block.is_group ? DotOperand::Kind::kGroup : DotOperand::Kind::kSubgraph;
    add_operand({run, block.named, kind, {block.start, tokens_.previous_end()}});
  }

  void read_defaults() {
    const bool is_for_edges = tokens_.token() == DotToken::kEdge;
    blocks_.back().is_group = false;
    tokens_.advance();
    if (tokens_.token() != DotToken::kOpenBracket) tokens_.refuse("'['");
    const std::optional<bool> is_invisible = read_attributes(false).is_invisible;
    if (!is_for_edges || !is_invisible) return;
    Block& block = blocks_.back();
    block.are_edges_invisible = *is_invisible;
    if (block.named != nullptr) block.named->are_edges_invisible = is_invisible;
  }

  /// Reads the rest of "a:port:n, b, c", whose first id is in `id_` and starts at `start`.
  Run read_vertices(TextPlace start) {
    const std::size_t first = mentions_.size();
    while (true) {
      const Extent id{start, tokens_.previous_end()};
      const bool is_vertex = mention(id_);
      while (tokens_.accept(DotToken::kColon)) tokens_.take_id(id_);
      if (listener_ != nullptr && is_vertex) {
        listener_->on_mention(mentions_.back(), id, tokens_.previous_end());
      }
      if (!tokens_.accept(DotToken::kComma)) return {first, mentions_.size()};
      start = tokens_.start();
      tokens_.take_id(id_);
    }
  }

  /// Returns false for an id that is no vertex of the graph.
  bool mention(std::string_view id) {
    if (blocks_.back().is_cmake_legend && starts_with(id, "legendNode")) {
      has_cmake_legend_ = true;
      return false;
    }
    const Vertex v = listener_ == nullptr ? vertex_of(id) : vertex_of(as_utf8(id));
    mentions_.push_back(v);
    if (static_cast<std::size_t>(v) < is_listed_.size()) return true;
    is_listed_.push_back(false);
    // Bazel merges targets that have the same edges, and puts \n between their names.
    if (has_part(id, "\\n//") || has_part(id, "\\n@")) ++merged_targets_;
    return true;
  }

  Vertex vertex_of(std::string_view id) {
    batch_.add(id.empty() ? kEmptyId : id);
    return ids_.resolve(batch_)[0];
  }

  /// Adds an operand to the statement in progress, and ends the statement unless an arrow follows.
  void add_operand(const Operand& operand) {
    operands_.push_back(operand);
    if (tokens_.token() == DotToken::kDashes) {
      tokens_.fail("the edge is undirected", "the edges of a digraph are ->");
    }
    const std::int64_t line = tokens_.line();
    if (tokens_.accept(DotToken::kArrow)) {
      arrow_line_ = line;
      return;
    }
    Block& block = blocks_.back();
    const bool has_arrow = operands_.size() > block.first_operand + 1;
    const bool has_label = operand.kind == DotOperand::Kind::kList && !has_arrow;
    const Attributes attributes = read_attributes(has_label && listener_ == nullptr);
    if (has_arrow || attributes.extent) block.is_group = false;
    for (const DotLabel& label : attributes.labels) {
      for (std::size_t i = operand.run.first; i < operand.run.end; ++i) {
        result_.labels.emplace_back(label).vertex = mentions_[i];
      }
    }
    if (listener_ != nullptr && has_arrow) report_statement(attributes);
    for (std::size_t i = block.first_operand + 1; listener_ == nullptr && i < operands_.size();
         ++i) {
      list_vertices(operands_[i - 1], tails_);
      list_vertices(operands_[i], heads_);
      add_edges(attributes.is_invisible.value_or(block.are_edges_invisible));
    }
    operands_.resize(block.first_operand);
  }

  void report_statement(const Attributes& attributes) {
    const Block& block = blocks_.back();
    statement_.operands.resize(operands_.size() - block.first_operand);
    for (std::size_t i = 0; i < statement_.operands.size(); ++i) {
      const Operand& operand = operands_[block.first_operand + i];
      DotOperand& reported = statement_.operands[i];
      reported.kind = operand.kind;
      reported.extent = operand.extent;
      reported.first_mention = operand.run.first;
      reported.end_mention = operand.run.end;
      list_vertices(operand, reported.vertices);
    }
    statement_.attributes = attributes.extent;
    statement_.key = attributes.key;
    statement_.end =
        tokens_.token() == DotToken::kSemicolon ? tokens_.end() : tokens_.previous_end();
    statement_.first_mention_in_block = block.first_mention;
    listener_->on_edges(statement_);
  }

  /// Stores the distinct vertices of the operand in `vertices`.
  void list_vertices(const Operand& operand, std::vector<Vertex>& vertices) {
    vertices.clear();
    const auto add = [&](const Run& run) {
      for (std::size_t i = run.first; i < run.end; ++i) {
        const Vertex v = mentions_[i];
        if (!is_listed_[v]) vertices.push_back(v);
        is_listed_[v] = true;
      }
      poller_.tick(static_cast<Offset>(run.end - run.first));
    };
    if (operand.subgraph == nullptr) {
      add(operand.run);
    } else {
      for (const Run& run : operand.subgraph->runs) add(run);
    }
    for (const Vertex v : vertices) is_listed_[v] = false;
  }

  /// Adds an edge from each of `tails_` to each of `heads_`.
  void add_edges(bool are_invisible) {
    const Offset count = static_cast<Offset>(tails_.size()) * static_cast<Offset>(heads_.size());
    require_room_for(edges_.size() + count);
    if (are_invisible && invisible_edges_ == 0) first_invisible_line_ = arrow_line_;
    if (are_invisible) invisible_edges_ += count;
    for (const Vertex tail : tails_) {
      for (const Vertex head : heads_) edges_.add(tail, head);
      poller_.tick(static_cast<Offset>(heads_.size()));
    }
  }

  /// A short text can stand for more edges than the memory holds.
  void require_room_for(Offset edges) {
    constexpr Offset kBytesPerEdge = 16;
    if (edges <= edges_with_room_) return;
    try {
      require_memory(edges, kBytesPerEdge, "edges");
    } catch (const CapacityError& error) {
      tokens_.fail(error.what());
    }
    edges_with_room_ = edges + edges / 4;
  }

  Attributes read_attributes(bool needs_label) {
    Attributes attributes;
    const TextPlace start = tokens_.start();
    while (tokens_.accept(DotToken::kOpenBracket)) {
      for (bool is_separated = true; !tokens_.accept(DotToken::kCloseBracket);) {
        tokens_.take_id(key_);
        if (tokens_.accept(DotToken::kEquals)) {
          read_value(attributes, needs_label);
        } else if (!is_separated) {
          tokens_.fail(in_quotes(key_) + " follows an attribute, and has no value",
                       "within a quoted text, write a quote as \\\"");
        }
        is_separated = tokens_.accept(DotToken::kComma) || tokens_.accept(DotToken::kSemicolon);
      }
      attributes.extent = {start, tokens_.previous_end()};
    }
    return attributes;
  }

  /// Reads the value of the attribute `key_`.
  void read_value(Attributes& attributes, bool needs_label) {
    const bool is_html = tokens_.token() == DotToken::kHtml;
    tokens_.take_id(id_);
    if (key_ == "style") attributes.is_invisible = is_invisible_style(id_);
    if (key_ == "key") attributes.key = id_;
    if (needs_label && (key_ == "label" || key_ == "name")) {
      attributes.labels.push_back({kNoVertex, key_ == "name", is_html, id_});
    }
  }

  /// Skips the text after the graph's closing brace, and refuses it if it could be more of the
  /// graph.
  void skip_log_below(std::int64_t first_line) {
    const std::int64_t last_line = tokens_.line();
    const TextPlace end_of_graph = tokens_.end();
    // A row such as "digraph {a}" may as well be an edge among the other rows of an edge list.
    const bool may_be_row = first_line == last_line && edges_.size() == 0 && listener_ == nullptr;
    std::int64_t log_line = 0;
    for (std::string_view text; tokens_.next_raw_line(text);) {
      if (starts_graph(text)) {
        tokens_.fail("a second graph starts here", "put each graph in a file of its own");
      }
      if (tokens_.line() == last_line || may_be_row) {
        tokens_.fail("expected the end of the file, not " + in_quotes(text),
                     may_be_row ? "if this is an edge list, pass --format edges" : "");
      }
      const std::string_view code = trim(text);
      const bool closes_block =
          std::count(code.begin(), code.end(), '}') > std::count(code.begin(), code.end(), '{');
      if (has_part(code, "->") || closes_block) {
        tokens_.fail("the graph ends on line " + std::to_string(last_line) + ", but " +
                         in_quotes(code) + " looks like more of it",
                     "remove the brace that ends it too early, or else the text below the graph");
      }
      if (log_line == 0) log_line = tokens_.line();
    }
    if (log_line == 0) return;
    if (listener_ != nullptr) listener_->on_log_below(end_of_graph);
    notes_.push_back("skipped the text below the graph, from line " + std::to_string(log_line));
  }

  void add_notes() {
    if (has_cmake_legend_) notes_.emplace_back("left out CMake's legend");
    if (invisible_edges_ > 0) {
      notes_.push_back("counted " + counted(invisible_edges_, "invisible edge") +
                       " (style=invis) like any other, first on line " +
                       std::to_string(first_invisible_line_) +
                       "; remove those that only serve the layout");
    }
    if (merged_targets_ > 0) {
      notes_.push_back("Bazel has merged several targets into one vertex (" +
                       std::to_string(merged_targets_) +
                       " in all), which can lower the width; its option --nograph:factored keeps "
                       "them apart");
    }
    Names texts = ids_.names();
    for (const DotLabel& label : result_.labels) texts.push_back(label.text);
    if (const auto note = lines_.note_on_encoding(texts)) notes_.push_back(note->text());
  }

  DotLexer tokens_;
  const LineReader& lines_;
  DotListener* listener_;
  DotEdgeStatement statement_;
  NameIndex ids_;
  NameBatch batch_;
  EdgeBuffer edges_;
  DotGraph result_;
  Poller poller_;

  std::vector<Block> blocks_;
  std::vector<Operand> operands_;
  std::vector<Vertex> mentions_;
  /// The named subgraphs, by the number of the parent and the name.
  std::map<std::pair<Offset, std::string>, NamedSubgraph> subgraphs_;
  Offset subgraphs_opened_ = 0;
  Offset edges_with_room_ = 0;
  std::int64_t arrow_line_ = 0;

  // These are kept between statements only to reuse their memory.
  std::string id_;
  std::string key_;
  std::vector<Vertex> tails_;
  std::vector<Vertex> heads_;
  std::vector<bool> is_listed_;

  // These record what the parser has seen that the user should be told about in notes.
  std::vector<std::string> notes_;
  bool has_cmake_legend_ = false;
  Offset invisible_edges_ = 0;
  std::int64_t first_invisible_line_ = 0;
  Offset merged_targets_ = 0;
};

}  // namespace

DotGraph read_dot(const ByteSource& source, const std::string& path) {
  LineReader lines(source, path);
  return DotParser(lines).read();
}

void listen_to_dot(const ByteSource& source, const std::string& path, DotListener& listener) {
  LineReader lines(source, path, /*keeps_stray_bytes=*/true);
  DotParser(lines, &listener).parse();
}

}  // namespace dilworth
