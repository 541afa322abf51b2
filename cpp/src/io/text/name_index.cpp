#include "io/text/name_index.hpp"

#include <algorithm>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"

namespace dilworth {

inline std::string_view NameIndex::name_of(Vertex id) const {
  if (common_length_ == 0) return names_[id];
  return {names_.text_.data() + id * common_length_, common_length_};
}

/// `memcmp` is a call, and its wide loads wait for cache lines beyond the end of a short name.
inline bool NameIndex::has_name(Vertex id, std::string_view name) const {
  const std::string_view own = name_of(id);
  const std::size_t size = own.size();
  if (size != name.size()) return false;
  if (size <= 8) return NameBatch::pack(own) == NameBatch::pack(name);
  const auto difference = [own, name](std::size_t i) {
    return load_little_endian<8>(&own[i]) ^ load_little_endian<8>(&name[i]);
  };
  std::uint64_t bits = difference(0) | difference(size - 8);
  for (std::size_t i = 8; i + 8 < size; i += 8) bits |= difference(i);
  return bits == 0;
}

Span<Vertex> NameIndex::resolve(NameBatch& batch) {
  // Tables of this many entries, and their names, stay in the caches.
  constexpr std::size_t kFewEntries = 1 << 17;
  look_ups_ += static_cast<Offset>(batch.size());
  make_place_for(batch.highest_number_);
  resolved_.resize(batch.size());
  if (batch.size() < kLag || (slots_used_ < kFewEntries && id_of_number_.size() < kFewEntries)) {
    const char* text = batch.text_.data();
    Vertex* id = resolved_.data();
    for (const auto [code, length] : batch.keys_) {
      *id++ = find_or_add(code, {text, length});
      text += length;
    }
  } else {
    resolve_in_stages(batch);
  }
  batch.keys_.clear();
  batch.used_ = 0;
  batch.highest_number_ = -1;
  return resolved_;
}

/// A name that is in the hash table takes three dependent reads: its slot, the offset of its text,
/// and the text. So each name passes through four stages, `kLag` steps apart, and each stage
/// prefetches what the next one reads. The first three only guess the id. The last one decides.
void NameIndex::resolve_in_stages(const NameBatch& batch) {
  const NameBatch::Key* const keys = batch.keys_.data();
  const std::size_t count = batch.size();
  Vertex* const ids = resolved_.data();
  const char* text = batch.text_.data();

  // An index that would be negative wraps around, and so fails the test against `count`.
  for (std::size_t step = 0; step < count + 3 * kLag; ++step) {
    if (const std::size_t i = step; i < count) {
      const Code code = keys[i].code;
      if (has_place_for(code)) {
        prefetch(&id_of_number_[code]);
      } else {
        prefetch(&slots_[home(code)]);
      }
    }
    if (const std::size_t i = step - kLag; i < count && keys[i].code < 0) {
      ids[i] = slots_[probe(home(keys[i].code), keys[i].code)].id;
      if (common_length_ == 0 && ids[i] >= 0) {
        prefetch(&names_.offsets_[ids[i]]);
        prefetch(&names_.offsets_[ids[i] + 1]);
      }
    }
    if (const std::size_t i = step - 2 * kLag; i < count && keys[i].code < 0 && ids[i] >= 0) {
      const std::string_view guess = name_of(ids[i]);
      prefetch(&guess.front());
      prefetch(&guess.back());
    }
    if (const std::size_t i = step - 3 * kLag; i < count) {
      const Code code = keys[i].code;
      const std::string_view name(text, keys[i].length);
      text += name.size();
      if (code < 0 && ids[i] >= 0 && has_name(ids[i], name)) continue;
      ids[i] = find_or_add(code, name);
    }
  }
}

/// The array stays in proportion to the input, however sparse the numbers are.
void NameIndex::make_place_for(Code number) {
  const Offset wanted = Offset{number} + number / 2 + 1;
  if (number < 0 || has_place_for(number) || wanted > 16 * look_ups_) return;
  grow_array(id_of_number_, wanted);
  id_of_number_.resize(wanted, kNoVertex);
  for (const Slot& slot : slots_) {
    if (slot.id != kNoVertex && has_place_for(slot.code)) id_of_number_[slot.code] = slot.id;
  }
}

/// The highest bits choose the slot, so codes keep their order when the table grows, and growing
/// reads and writes memory in sequence.
inline std::size_t NameIndex::home(Code code) const {
  const auto bits = static_cast<std::uint64_t>(code);
  return (code < 0 ? bits << 33U : scramble(bits)) >> (64 - lowest_bit(slots_.size()));
}

inline std::size_t NameIndex::probe(std::size_t at, Code code) const {
  const std::size_t mask = slots_.size() - 1;
  for (at &= mask; slots_[at].id != kNoVertex && slots_[at].code != code;) at = (at + 1) & mask;
  return at;
}

inline std::size_t NameIndex::slot_for(Code code, std::string_view name) const {
  std::size_t at = probe(home(code), code);
  // Only a hash can stand for several names.
  while (code < 0 && slots_[at].id != kNoVertex && !has_name(slots_[at].id, name)) {
    at = probe(at + 1, code);
  }
  return at;
}

Vertex NameIndex::find(std::string_view name) const {
  if (name.empty()) return kNoVertex;
  const Code code = NameBatch::code_of(name);
  return has_place_for(code) ? id_of_number_[code] : slots_[slot_for(code, name)].id;
}

inline Vertex NameIndex::find_or_add(Code code, std::string_view name) {
  if (has_place_for(code)) {
    Vertex& id = id_of_number_[code];
    if (id == kNoVertex) id = add(name);
    return id;
  }
  Slot& slot = slots_[slot_for(code, name)];
  if (slot.id != kNoVertex) return slot.id;
  const Vertex id = add(name);
  slot = {code, id};
  if (2 * ++slots_used_ > slots_.size()) grow_slots();
  return id;
}

inline Vertex NameIndex::add(std::string_view name) {
  const Vertex id = names_.size();
  if (id == kMaxVertices) check_vertex_count(Offset{id} + 1);
  names_.push_back(name);
  common_length_ = id == 0 || name.size() == common_length_ ? name.size() : 0;
  return id;
}

void NameIndex::grow_slots() {
  const auto capacity = static_cast<Offset>(2 * slots_.size());
  const std::vector<Slot> old = std::exchange(slots_, make_array<Slot>(capacity));
  Poller poller;
  for_each_polling(old, poller, [this](const Slot& slot) {
    if (slot.id == kNoVertex) return;
    std::size_t at = home(slot.code);
    while (slots_[at].id != kNoVertex) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  });
}

}  // namespace dilworth
