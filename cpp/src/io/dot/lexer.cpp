#include "io/dot/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "dilworth/base/errors.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::array<std::pair<std::string_view, DotToken>, 6> kKeywords{{
    {"strict", DotToken::kStrict},
    {"graph", DotToken::kGraph},
    {"digraph", DotToken::kDigraph},
    {"subgraph", DotToken::kSubgraph},
    {"node", DotToken::kNode},
    {"edge", DotToken::kEdge},
}};

constexpr std::array<std::pair<char, DotToken>, 9> kMarks{{{'{', DotToken::kOpenBrace},
                                                           {'}', DotToken::kCloseBrace},
                                                           {'[', DotToken::kOpenBracket},
                                                           {']', DotToken::kCloseBracket},
                                                           {'=', DotToken::kEquals},
                                                           {';', DotToken::kSemicolon},
                                                           {',', DotToken::kComma},
                                                           {':', DotToken::kColon},
                                                           {'+', DotToken::kPlus}}};

/// Every byte outside ASCII counts as a letter in DOT.
bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// Returns the position of the first character from `at` on that fails the test, or the length.
template <typename Test>
std::size_t end_of_run(std::string_view text, std::size_t at, const Test& test) {
  while (at < text.size() && test(text[at])) ++at;
  return at;
}

}  // namespace

void DotLexer::advance() {
  poller_.tick();
  previous_end_ = end();
  if (!skip_to_token()) return take(DotToken::kEnd, 0);
  start_ = end();
  if (rest_.front() == '"') return read_quoted();
  if (rest_.front() == '<') return read_html();
  for (const auto& [mark, token] : kMarks) {
    if (rest_.front() == mark) return take(token, 1);
  }
  if (starts_with(rest_, "->")) return take(DotToken::kArrow, 2);
  if (starts_with(rest_, "--")) return take(DotToken::kDashes, 2);
  if (is_letter(rest_.front())) return read_word();
  read_numeral();
}

void DotLexer::take_id(std::string& id) {
  id.clear();
  do {
    if (!is_id()) refuse("a name");
    id += text_;
    advance();
  } while (accept(DotToken::kPlus));
}

bool DotLexer::next_raw_line(std::string_view& text) {
  if (std::exchange(is_raw_, true)) {
    if (!next_line()) return false;
  } else {
    while (skip_to_token() && rest_.front() == ';') rest_.remove_prefix(1);
    if (rest_.empty()) return false;
  }
  text = rest_;
  return true;
}

void DotLexer::fail(std::string reason, std::string hint) const {
  throw ParseError(lines_.path(), token_line_, std::move(reason), std::move(hint));
}

void DotLexer::refuse(std::string_view expected) const {
  const std::string start = "expected " + std::string(expected);
  if (token_ == DotToken::kEnd) fail(start + ", but the file ends", "it may be truncated");
  fail(start + ", not " + in_quotes(text_));
}

void DotLexer::refuse_text(std::string_view text) const {
  fail("unexpected " + in_quotes(text),
       "in DOT, a name needs double quotes unless it is a word or a number");
}

bool DotLexer::continue_on_next_line() {
  rest_ = {};
  const bool has_line = lines_.next(rest_);
  line_length_ = rest_.size();
  return has_line;
}

bool DotLexer::next_line() {
  const bool has_line = continue_on_next_line();
  token_line_ = lines_.line_number();
  return has_line;
}

bool DotLexer::skip_to_token() {
  token_line_ = lines_.line_number();
  while (true) {
    const char c = rest_.empty() ? '#' : rest_.front();
    if (is_blank(c) || c == '\f' || c == '\v') {
      rest_.remove_prefix(1);
    } else if (c == '#' || starts_with(rest_, "//")) {
      if (listener_ != nullptr && !rest_.empty()) {
        listener_->on_comment({end(), {lines_.line_number(), line_length_}});
      }
      if (!next_line()) return false;
    } else if (starts_with(rest_, "/*")) {
      const TextPlace begin = end();
      skip_block_comment();
      if (listener_ != nullptr) listener_->on_comment({begin, end()});
    } else if (starts_with(rest_, kByteOrderMark)) {
      rest_.remove_prefix(kByteOrderMark.size());
    } else {
      return true;
    }
  }
}

void DotLexer::skip_block_comment() {
  std::size_t end = rest_.find("*/", 2);
  while (end == std::string_view::npos) {
    if (!continue_on_next_line()) fail("a comment is opened and not closed");
    end = rest_.find("*/");
  }
  rest_.remove_prefix(end + 2);
  token_line_ = lines_.line_number();
}

void DotLexer::take(DotToken token, std::size_t length) {
  token_ = token;
  text_ = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

void DotLexer::read_word() {
  take(DotToken::kId, end_of_run(rest_, 0, [](char c) { return is_letter(c) || is_digit(c); }));
  const auto is_same_letter = [](char lower, char c) { return lower == (c | ('a' - 'A')); };
  for (const auto& [word, keyword] : kKeywords) {
    if (std::equal(word.begin(), word.end(), text_.begin(), text_.end(), is_same_letter)) {
      token_ = keyword;
    }
  }
}

/// Graphviz splits 3rd into two names, with a warning. That is never meant, so it is refused.
void DotLexer::read_numeral() {
  const std::size_t start = rest_.front() == '-' ? 1 : 0;
  std::size_t end = end_of_run(rest_, start, is_digit);
  const bool has_point = rest_.substr(end, 1) == ".";
  if (has_point) end = end_of_run(rest_, end + 1, is_digit);
  if (end - start == (has_point ? 1U : 0U)) refuse_text(rest_.substr(0, 1));
  const std::size_t word_end =
      end_of_run(rest_, end, [](char c) { return is_letter(c) || is_digit(c) || c == '.'; });
  if (word_end != end) refuse_text(rest_.substr(0, word_end));
  take(DotToken::kId, end);
}

/// A backslash escapes a quote or the end of a line. Any other stays in the id.
void DotLexer::read_quoted() {
  token_ = DotToken::kId;
  joined_.clear();
  rest_.remove_prefix(1);
  while (true) {
    const std::size_t end = end_of_run(rest_, 0, [](char c) { return c != '"' && c != '\\'; });
    const std::string_view plain = rest_.substr(0, end);
    const std::string_view stop = rest_.substr(end, 2);
    if (starts_with(stop, "\"")) {
      text_ = joined_.empty() ? plain : joined_.append(plain);
      rest_.remove_prefix(end + 1);
      return;
    }
    joined_ += plain;
    if (stop.size() == 2) {
      joined_ += stop == "\\\"" ? "\"" : stop;
      rest_.remove_prefix(end + 2);
      continue;
    }
    if (stop.empty()) joined_ += lines_.line_break();
    if (!continue_on_next_line()) fail("a quote is opened and not closed");
  }
}

void DotLexer::read_html() {
  token_ = DotToken::kHtml;
  joined_.clear();
  rest_.remove_prefix(1);
  for (Offset depth = 1;;) {
    for (std::size_t i = 0; i < rest_.size(); ++i) {
      if (rest_[i] == '<') ++depth;
      if (rest_[i] != '>' || --depth > 0) continue;
      text_ = joined_.append(rest_.substr(0, i));
      rest_.remove_prefix(i + 1);
      return;
    }
    joined_.append(rest_).append("\n");
    if (!continue_on_next_line()) fail("an HTML string is opened and not closed");
  }
}

}  // namespace dilworth
