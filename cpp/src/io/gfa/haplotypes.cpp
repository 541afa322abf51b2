#include "io/gfa/haplotypes.hpp"

#include <algorithm>
#include <utility>

#include "dilworth/base/errors.hpp"
#include "io/gfa/records.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

constexpr std::size_t kMostSpareBytes = std::size_t{1} << 26U;

}  // namespace

ReferenceChooser::ReferenceChooser(const LineReader& lines, std::optional<std::string> wanted)
    : lines_(lines), wanted_(std::move(wanted)) {}

void ReferenceChooser::add_header(std::string_view tags) {
  if (wanted_) return;
  for (std::string_view samples = find_tag(tags, "RS:Z:").value_or(""); !samples.empty();) {
    reference_samples_.emplace_back(take_word(samples));
  }
}

void ReferenceChooser::add_path(const PathFields& fields) {
  const bool is_walk = fields.is_walk;
  const std::string& name = is_walk ? fields.haplotype : fields.name;
  PathLine line{lines_.line_number(), fields.start, fields.end, {}};

  if (const std::optional<Offset> start = start_of_wanted_fragment(fields)) {
    if (!wanted_line_) wanted_line_ = {wanted_.value_or(""), false, {}};
    std::vector<PathLine>& lines = wanted_line_->lines;
    const auto starts_later = [&](const PathLine& other) { return other.start > start; };
    lines.insert(std::find_if(lines.begin(), lines.end(), starts_later),
                 {line.number, start, {}, std::string(fields.steps)});
    return;
  }
  if (wanted_ && wanted_ != name) {
    if (wanted_line_ || wanted_ != (is_walk ? fields.name : fields.haplotype)) return;
    line.steps = fields.steps;
    wanted_line_ = {fields.name, is_walk, {std::move(line)}};
    return;
  }
  const auto [place, is_new] =
      first_of_sample_.try_emplace(std::string(fields.sample), Haplotype{name, is_walk, {}});
  Haplotype& haplotype = place->second;
  if (first_ == nullptr) first_ = &haplotype;
  const bool continues =
      is_walk && haplotype.is_walk && haplotype.name == name && !haplotype.lines.empty();
  if (is_new || continues) keep(haplotype, std::move(line), fields.steps);
}

std::optional<Offset> ReferenceChooser::start_of_wanted_fragment(const PathFields& fields) const {
  const std::string_view name = fields.haplotype;
  if (!wanted_ || fields.is_walk || std::count(name.begin(), name.end(), '#') != 3 ||
      name.substr(0, name.rfind('#')) != *wanted_)
    return std::nullopt;
  const std::optional<Offset> start = parse_count(name.substr(name.rfind('#') + 1));
  return start ? std::optional(std::max(*start, fields.start.value_or(0))) : std::nullopt;
}

void ReferenceChooser::keep(Haplotype& haplotype, PathLine line, std::string_view steps) {
  if (&haplotype != first_ && &haplotype != tagged()) {
    spare_bytes_ += sizeof line + steps.size();
    if (spare_bytes_ > kMostSpareBytes) return haplotype.lines.clear();
  }
  line.steps = steps;
  haplotype.lines.push_back(std::move(line));
}

const Haplotype* ReferenceChooser::tagged() const {
  for (const std::string& sample : reference_samples_) {
    const auto found = first_of_sample_.find(sample);
    if (found != first_of_sample_.end()) return &found->second;
  }
  return nullptr;
}

const Haplotype* ReferenceChooser::choose(std::vector<std::string>& notes) const {
  const Haplotype* const chosen = tagged();
  if (chosen != nullptr && chosen->lines.empty()) {
    throw ParseError(lines_.path(), 0,
                     "the RS tag comes too long after " + in_quotes(chosen->name) +
                         ", the reference that it names",
                     "move the H line to the top of the file");
  }
  if (chosen == nullptr && first_ != nullptr && !reference_samples_.empty()) {
    notes.push_back("the RS tag names sample " + in_quotes(reference_samples_.front()) +
                    ", which has no path or walk, so the reference is " + in_quotes(first_->name));
  }
  return chosen != nullptr ? chosen : first_;
}

}  // namespace dilworth
