/// A statement that loses edges becomes *declarations*, which are its subgraphs and vertices as
/// statements of their own, and then statements for the edges that stay.
///
/// The first mention of a vertex inside a pair of braces is *needed*: it puts the vertex in that
/// subgraph, and the first of all also gives it the defaults in force and its place in the order.
/// The other mentions can go.
#include "io/copy/dot_copy.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/copy/edge_filter.hpp"
#include "io/copy/edited_text.hpp"
#include "io/dot/reader.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

class DotCopier final : public DotListener {
 public:
  DotCopier(EditedText& text, EdgeFilter& filter) : text_(text), filter_(filter) {}

  Offset repeats_cut() const { return repeats_cut_; }

  void on_comment(Extent comment) override { comments_.push_back(comment); }

  void on_mention(Vertex v, Extent id, TextPlace end) override {
    if (static_cast<std::size_t>(v) == ids_.size()) {
      ids_.push_back(text_[id]);
      after_last_mention_.push_back(0);
      is_awaited_.push_back(false);
    }
    mentions_.push_back({{v, text_[{id.begin, end}]}, after_last_mention_[v]});
    after_last_mention_[v] = mentions_.size();
  }

  void on_edges(const DotEdgeStatement& statement) override {
    if (choose_edges(statement)) return;
    const std::vector<DotOperand>& operands = statement.operands;
    const bool declares = std::any_of(operands.begin(), operands.end(), is_subgraph) ||
                          !do_edges_declare(needed_vertices(statement));
    std::size_t begin = text_.position(operands.front().extent.begin);
    const std::size_t end = text_.position(statement.end);
    if (!declares && fans_.empty()) return erase_statement(begin, end);

    // A subgraph stays where it is, since the statements inside it have edits of their own.
    indent_ = text_.starts_line(begin) ? text_.blanks_before(begin) : "";
    std::string replacement = may_join_word(begin) ? " " : "";
    for (const DotOperand& operand : operands) {
      if (is_subgraph(operand)) {
        add_comments(begin, text_.position(operand.extent.begin), replacement);
        text_.replace(begin, text_.position(operand.extent.begin), replacement);
        begin = text_.position(operand.extent.end);
        replacement = "; ";
      } else if (declares) {
        for_each_needed(statement, operand, [&](Vertex v) { replacement.append(ids_[v]) += "; "; });
      }
    }
    add_comments(begin, statement.attributes ? text_.position(statement.attributes->begin) : end,
                 replacement);
    add_edges(statement, replacement);
    if (ends_with(replacement, "; ")) replacement.pop_back();
    text_.replace(begin, end, replacement);
  }

  void on_log_below(TextPlace end_of_graph) override {
    text_.replace(text_.position(end_of_graph), text_.text().size(), text_.line_break());
  }

 private:
  /// A vertex as an edge spells it, with any port.
  struct End {
    Vertex vertex;
    std::string_view text;
  };

  struct Mention {
    End end;
    /// One more than the number of the vertex's previous mention, or 0 if there is none.
    std::size_t after_previous;
  };

  /// The edges that stay of one arrow and one tail. Their heads are a range of `heads_`.
  struct Fan {
    End tail;
    std::size_t first_head;
    std::size_t end_head;
    DotOperand::Kind kind_of_heads;
  };

  static bool is_subgraph(const DotOperand& operand) {
    return operand.kind == DotOperand::Kind::kSubgraph;
  }

  /// Fills `fans_`, and returns whether every edge of the statement stays.
  bool choose_edges(const DotEdgeStatement& statement) {
    fans_.clear();
    heads_.clear();
    bool do_all_stay = true;
    list_ends(statement.operands.front(), after_arrow_);
    for (std::size_t i = 1; i < statement.operands.size(); ++i) {
      before_arrow_.swap(after_arrow_);
      list_ends(statement.operands[i], after_arrow_);
      for (const End& tail : before_arrow_) {
        const std::size_t first = heads_.size();
        for (const End& head : after_arrow_) {
          if (stays(statement, tail.vertex, head.vertex)) heads_.push_back(head);
        }
        do_all_stay = do_all_stay && heads_.size() - first == after_arrow_.size();
        if (heads_.size() == first) continue;
        fans_.push_back({tail, first, heads_.size(), statement.operands[i].kind});
      }
    }
    return do_all_stay;
  }

  /// Graphviz gives an edge the ports in a list, and ignores those inside braces.
  void list_ends(const DotOperand& operand, std::vector<End>& ends) const {
    ends.clear();
    if (operand.kind != DotOperand::Kind::kList) {
      for (const Vertex v : operand.vertices) ends.push_back({v, ids_[v]});
      return;
    }
    for (std::size_t i = operand.first_mention; i < operand.end_mention; ++i) {
      ends.push_back(mentions_[i].end);
    }
  }

  bool stays(const DotEdgeStatement& statement, Vertex tail, Vertex head) {
    const EdgeFilter::Verdict verdict = filter_.meet(tail, head);
    if (!verdict.stays || statement.is_strict) return verdict.stays;
    if (!verdict.is_repeat) {
      if (statement.key) keys_[verdict.edge] = *statement.key;
      return true;
    }
    const auto first = keys_.find(verdict.edge);
    if (first != keys_.end() && first->second == statement.key) return true;
    ++repeats_cut_;
    return false;
  }

  template <typename Visit>
  void for_each_needed(const DotEdgeStatement& statement, const DotOperand& operand,
                       const Visit& visit) const {
    for (std::size_t i = operand.first_mention; i < operand.end_mention; ++i) {
      const Mention& mention = mentions_[i];
      if (mention.after_previous <= statement.first_mention_in_block) visit(mention.end.vertex);
    }
  }

  std::vector<Vertex> needed_vertices(const DotEdgeStatement& statement) const {
    std::vector<Vertex> needed;
    for (const DotOperand& operand : statement.operands) {
      for_each_needed(statement, operand, [&needed](Vertex v) { needed.push_back(v); });
    }
    return needed;
  }

  /// Returns whether the edges that stay mention all these vertices, and first in this order.
  bool do_edges_declare(const std::vector<Vertex>& needed) {
    for (const Vertex v : needed) is_awaited_[v] = true;
    std::vector<Vertex> met;
    const auto meet = [&](const End& end) {
      if (is_awaited_[end.vertex]) met.push_back(end.vertex);
      is_awaited_[end.vertex] = false;
    };
    for (const Fan& fan : fans_) {
      meet(fan.tail);
      for (std::size_t i = fan.first_head; i < fan.end_head; ++i) meet(heads_[i]);
    }
    for (const Vertex v : needed) is_awaited_[v] = false;
    return met == needed;
  }

  /// Appends a statement for each fan. A fan that goes on from a single head extends its chain.
  void add_edges(const DotEdgeStatement& statement, std::string& out) const {
    for (std::size_t f = 0; f < fans_.size(); ++f) {
      const Fan& fan = fans_[f];
      if (f == 0 || !leads_to(fans_[f - 1], fan)) out += fan.tail.text;
      const bool has_braces =
          fan.kind_of_heads != DotOperand::Kind::kList && fan.end_head - fan.first_head > 1;
      out += has_braces ? " -> {" : " -> ";
      for (std::size_t i = fan.first_head; i < fan.end_head; ++i) {
        if (i > fan.first_head) out += has_braces ? " " : ", ";
        out += heads_[i].text;
      }
      if (has_braces) out += '}';
      if (f + 1 < fans_.size() && leads_to(fan, fans_[f + 1])) continue;
      if (statement.attributes) out.append(" ").append(text_[*statement.attributes]);
      out += "; ";
    }
  }

  bool leads_to(const Fan& fan, const Fan& next) const {
    return fan.end_head - fan.first_head == 1 && heads_[fan.first_head].text == next.tail.text;
  }

  /// Appends the comments that start in a part of the text, each with a line break.
  void add_comments(std::size_t begin, std::size_t end, std::string& out) const {
    auto comment = std::partition_point(comments_.begin(), comments_.end(), [&](const Extent& c) {
      return text_.position(c.begin) < begin;
    });
    for (; comment != comments_.end() && text_.position(comment->begin) < end; ++comment) {
      out.append(text_[*comment]).append(text_.line_break()).append(indent_);
    }
  }

  /// Returns whether a word that is put at `at` could run into the one before it.
  bool may_join_word(std::size_t at) const { return !contains(" \t\r\n{};", text_.text()[at - 1]); }

  /// A comment after a statement that has its line to itself is about that statement, and goes too.
  void erase_statement(std::size_t begin, std::size_t end) {
    if (may_join_word(begin)) return text_.replace(begin, end, " ");
    const std::string_view rest = text_.text().substr(text_.skip_blanks(end));
    if (text_.starts_line(begin) && (starts_with(rest, "//") || starts_with(rest, "#"))) {
      end = text_.text().find_first_of("\r\n", end);
    }
    text_.erase(begin, end);
  }

  EditedText& text_;
  EdgeFilter& filter_;
  std::vector<Extent> comments_;
  std::vector<Mention> mentions_;
  /// How each vertex was first spelled, and one more than the number of its last mention.
  std::vector<std::string_view> ids_;
  std::vector<std::size_t> after_last_mention_;
  /// The key of the first copy of each edge, where it has one.
  std::unordered_map<Offset, std::string> keys_;
  Offset repeats_cut_ = 0;

  // These belong to the statement in hand, and are kept only to reuse their memory.
  std::vector<End> before_arrow_;
  std::vector<End> after_arrow_;
  std::vector<End> heads_;
  std::vector<Fan> fans_;
  std::vector<bool> is_awaited_;
  std::string_view indent_;
};

}  // namespace

std::vector<std::string> copy_dot(const ByteSink& sink, const ByteSource& source,
                                  const std::string& path, const Graph& before,
                                  const Graph& after) {
  EditedText text(source);
  EdgeFilter filter(before, after, path);
  DotCopier copier(text, filter);
  listen_to_dot(source_of(text.text()), path, copier);
  filter.check_all_met();
  text.write(sink);
  if (copier.repeats_cut() == 0) return {};
  return {"left out " + counted(copier.repeats_cut(), "parallel edge") +
          "; the first between two vertices stays, with its attributes"};
}

}  // namespace dilworth
