#include "io/text/line_reader.hpp"

#include <algorithm>
#include <utility>

#include "dilworth/base/errors.hpp"
#include "dilworth/base/interrupt.hpp"
#include "io/text/encoding.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
constexpr std::size_t kBlockSize = 256;  // So that short inputs cross the ends of blocks too.
#else
constexpr std::size_t kBlockSize = std::size_t{1} << 18U;
#endif
constexpr std::size_t kMostFirstLines = 1000;

const char* hint_for_binary(std::string_view start) {
  if (starts_with(start, "\x1F\x8B")) return "it is compressed with gzip: decompress it first";
  if (starts_with(start, "\xFF\xFE") || starts_with(start, "\xFE\xFF")) {
    return "it is UTF-16 or UTF-32: convert it to UTF-8";
  }
  if (starts_with(start, "PK\x03\x04") || starts_with(start, "\xD0\xCF\x11\xE0")) {
    return "if it is a spreadsheet, save it as CSV; if it is an archive, unpack it";
  }
  return "if it is a vg graph, convert it with: vg convert -f graph.vg > graph.gfa";
}

}  // namespace

LineReader::LineReader(ByteSource source, std::string path, bool keeps_stray_bytes)
    : source_(std::move(source)), path_(std::move(path)), keeps_stray_bytes_(keeps_stray_bytes) {}

std::vector<std::string_view> LineReader::first_lines() {
  std::vector<std::string_view> lines;
  if (next_ == lines_end_ && !refill()) return lines;
  std::string_view text = unread_lines();
  while (!text.empty() && lines.size() < kMostFirstLines) {
    std::string_view line = take_until(text, '\n');
    if (ends_with(line, "\r")) line.remove_suffix(1);
    lines.push_back(line);
  }
  return lines;
}

std::string_view LineReader::line_break() const {
  if (std::binary_search(lone_returns_.begin(), lone_returns_.end(), line_number_)) return "\r";
  return next_ > 1 && buffer_[next_ - 2] == '\r' ? "\r\n" : "\n";
}

std::optional<Note> LineReader::note_on_encoding(const Names& names) const {
  return encoding_note_ && !is_ascii(joined(names)) ? encoding_note_ : std::nullopt;
}

void LineReader::fail(std::string reason, std::string hint) const {
  throw ParseError(path_, line_number_, std::move(reason), std::move(hint));
}

bool LineReader::refill() {
  buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<Offset>(lines_end_));
  data_end_ -= lines_end_;
  next_ = lines_end_ = 0;
  lone_returns_.clear();
  while (lines_end_ == 0 && !at_end_) {
    if (data_end_ > kLongestLine) {
      throw ParseError(path_, line_number_ + 1, "the line is longer than the limit of 2 GiB");
    }
    // The last byte may be a CR whose meaning depends on the next one.
    const std::size_t from = data_end_ == 0 ? 0 : data_end_ - 1;
    read_block();
    check_is_text(from);
    if (at_end_ && data_end_ > 0 && buffer_[data_end_ - 1] != '\n') buffer_[data_end_++] = '\n';
    turn_lone_returns_into_newlines(from);
    const std::size_t last = std::string_view(&buffer_[from], data_end_ - from).rfind('\n');
    if (last != std::string_view::npos) lines_end_ = from + last + 1;
  }
  if (!keeps_stray_bytes_) decode_whole_lines();
  if (std::exchange(at_start_, false) &&
      starts_with({buffer_.data(), lines_end_}, kByteOrderMark)) {
    next_ = kByteOrderMark.size();
  }
  return next_ < lines_end_;
}

/// Reads a whole block however the source splits it, so that the first lines are always the same.
void LineReader::read_block() {
  InterruptScope::poll();
  const std::size_t end = data_end_ + kBlockSize;
  buffer_.resize(end + 1 + kPadding);
  while (data_end_ < end && !at_end_) {
    const std::size_t count = source_(&buffer_[data_end_], end - data_end_);
    data_end_ += count;
    at_end_ = count == 0;
  }
}

void LineReader::check_is_text(std::size_t from) const {
  const std::string_view data(buffer_.data(), data_end_);
  const std::size_t zero = data.find('\0', from);
  if (zero == std::string_view::npos) return;
  const std::string_view before = data.substr(0, zero);
  throw ParseError(path_, line_number_ + 1 + std::count(before.begin(), before.end(), '\n'),
                   "this is binary data, not text",
                   at_start_ && !contains(before, '\n') ? hint_for_binary(data) : "");
}

void LineReader::turn_lone_returns_into_newlines(std::size_t from) {
  const std::string_view data(buffer_.data(), data_end_);
  if (data.find('\r', from) == std::string_view::npos) return;
  std::int64_t line = line_number_ + 1;  // No line ends before `from`.
  for (std::size_t i = from; i + 1 < data_end_; ++i) {
    if (buffer_[i] == '\r' && buffer_[i + 1] != '\n') {
      buffer_[i] = '\n';
      lone_returns_.push_back(line);
    }
    line += buffer_[i] == '\n' ? 1 : 0;
  }
}

void LineReader::decode_whole_lines() {
  const std::string_view lines(buffer_.data(), lines_end_);
  if (is_utf8(lines)) return;
  if (!encoding_note_) encoding_note_ = note_stray_bytes(lines);
  const std::string decoded = as_utf8(lines);
  const std::size_t growth = decoded.size() - lines_end_;
  buffer_.insert(buffer_.begin(), growth, 0);
  std::copy(decoded.begin(), decoded.end(), buffer_.begin());
  lines_end_ += growth;
  data_end_ += growth;
}

}  // namespace dilworth
