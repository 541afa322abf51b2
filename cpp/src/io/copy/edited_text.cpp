#include "io/copy/edited_text.hpp"

#include <algorithm>
#include <utility>

#include "base/poller.hpp"
#include "io/text/output_buffer.hpp"
#include "io/text/text.hpp"

namespace dilworth {

EditedText::EditedText(const ByteSource& source) {
  std::vector<char> block(std::size_t{1} << 18U);
  while (const std::size_t count = source(block.data(), block.size())) {
    text_.append(block.data(), count);
    InterruptScope::poll();
  }
  Poller poller;
  line_starts_.push_back(starts_with(text_, kByteOrderMark) ? kByteOrderMark.size() : 0);
  for (std::size_t i = 0; i < text_.size(); ++i) {
    if (length_of_break(i) != 1) continue;
    line_starts_.push_back(i + 1);
    poller.tick();
  }
  line_starts_.push_back(text_.size());
}

std::size_t EditedText::length_of_break(std::size_t at) const {
  // A string ends in a zero byte, which may be read.
  if (text_[at] == '\r') return text_[at + 1] == '\n' ? 2 : 1;
  return text_[at] == '\n' ? 1 : 0;
}

std::size_t EditedText::skip_blanks(std::size_t at) const {
  while (is_blank(text_[at])) ++at;
  return at;
}

std::string_view EditedText::blanks_before(std::size_t at) const {
  std::size_t begin = at;
  while (begin > 0 && is_blank(text_[begin - 1])) --begin;
  return between(begin, at);
}

bool EditedText::starts_line(std::size_t at) const {
  const std::size_t begin = at - blanks_before(at).size();
  return begin == 0 || length_of_break(begin - 1) != 0;
}

std::string_view EditedText::line_break() const {
  const std::string_view line = between(0, line_starts_[1]);
  if (ends_with(line, "\r\n")) return "\r\n";
  return ends_with(line, "\r") ? "\r" : "\n";
}

void EditedText::replace(std::size_t begin, std::size_t end, std::string_view replacement) {
  edits_.push_back({begin, end, replacements_.size(), replacement.size()});
  replacements_ += replacement;
}

void EditedText::erase(std::size_t begin, std::size_t end) {
  end = skip_blanks(end);
  if (length_of_break(end) != 0 && starts_line(begin)) {
    begin -= blanks_before(begin).size();
    end += length_of_break(end);
  }
  replace(begin, end, {});
}

void EditedText::write(const ByteSink& sink) {
  Poller poller;
  std::sort(edits_.begin(), edits_.end(), [&poller](const Edit& a, const Edit& b) {
    poller.tick();
    return std::pair(a.begin, a.end) < std::pair(b.begin, b.end);
  });
  OutputBuffer out(sink);
  const auto copy = [&](std::size_t begin, std::size_t end) {
    constexpr std::size_t kPiece = std::size_t{1} << 16U;
    for (; begin < end; begin += kPiece) out << between(begin, std::min(end, begin + kPiece));
  };
  std::size_t at = 0;
  for (const Edit& edit : edits_) {
    copy(at, edit.begin);
    out << std::string_view(replacements_).substr(edit.first, edit.length);
    at = edit.end;
  }
  copy(at, text_.size());
  out.flush();
}

}  // namespace dilworth
