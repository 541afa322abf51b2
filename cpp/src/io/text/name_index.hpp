/// Gives each distinct name of a file an id, at the speed at which the file is read.
///
/// A look-up takes expected time linear in the name. Memory is O(n) beside the names.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/random.hpp"
#include "dilworth/io/names.hpp"

namespace dilworth {

/// Returns all the names end to end, so that one scan can show that none has some character.
inline std::string_view joined(const Names& names) {
  if (names.size() == 0) return {};
  const std::string_view last = names[names.size() - 1];
  return {names[0].data(), static_cast<std::size_t>(last.data() - names[0].data()) + last.size()};
}

/// Names on their way to a `NameIndex`, which looks up many at once so that the cache misses
/// overlap. They are hashed here, which one thread can do while another looks up an earlier batch.
class NameBatch {
 public:
  /// `name` is not empty, and need not outlive the call.
  void add(std::string_view name) {
    if (name.size() > text_.size() - used_) text_.resize(2 * (used_ + name.size()));
    std::memcpy(text_.data() + used_, name.data(), name.size());
    used_ += name.size();
    Key& key = keys_.emplace_back();
    key.length = static_cast<std::uint32_t>(name.size());
    key.code = code_of(name);
    highest_number_ = std::max(highest_number_, key.code);
  }

  std::size_t size() const { return keys_.size(); }

 private:
  friend class NameIndex;

  /// The number that a name spells, or else a hash of it, which is negative.
  using Code = std::int32_t;

  struct Key {
    Code code;
    std::uint32_t length;
  };

  static Code code_of(std::string_view name) {
    const bool is_short = name.size() <= sizeof(std::uint64_t);
    const std::uint64_t bits = is_short ? pack(name) : fold(name);
    const Code number = is_short ? number_spelled_by(bits, name.size()) : -1;
    return number >= 0 ? number : ~static_cast<Code>(scramble(bits) >> 33U);
  }

  /// Reads all the digits of a packed name at once, and returns -1 if it is no number. A number has
  /// no leading zeros, since 007 and 7 are different names.
  static Code number_spelled_by(std::uint64_t bits, std::size_t length) {
    constexpr std::uint64_t kEachByte = 0x0101010101010101U;
    std::uint64_t digits = (bits ^ (kEachByte * '0')) << 8 * (8 - length);
    const bool has_other_byte = ((digits | (digits + kEachByte * 6)) & (kEachByte * 0xF0)) != 0;
    if (has_other_byte || (length > 1 && (bits & 0xFFU) == '0')) return -1;
    digits = (digits * 10 + (digits >> 8U)) & 0x00FF00FF00FF00FFU;
    digits = (digits * 100 + (digits >> 16U)) & 0x0000FFFF0000FFFFU;
    return static_cast<Code>((digits * 10000 + (digits >> 32U)) & 0xFFFFFFFFU);
  }

  /// Packs a name of 1 to 8 bytes into an integer, with the first byte lowest. The loads may
  /// overlap, which lets them cover any such length without a loop and without reading past the
  /// name.
  static std::uint64_t pack(std::string_view name) {
    const std::size_t size = name.size();
    if (size >= 4) {
      return load_little_endian<4>(name.data()) | load_little_endian<4>(&name[size - 4])
                                                      << 8 * (size - 4);
    }
    const auto placed = [name](std::size_t i) { return load_little_endian<1>(&name[i]) << 8 * i; };
    return placed(0) | placed(size / 2) | placed(size - 1);
  }

  /// Mixes the bytes of a longer name into one word.
  static std::uint64_t fold(std::string_view name) {
    std::uint64_t state = load_little_endian<8>(&name[name.size() - 8]);
    for (std::size_t i = 0; i + 8 < name.size(); i += 8) {
      state = scramble(state) ^ load_little_endian<8>(&name[i]);
    }
    return state;
  }

  std::vector<Key> keys_;
  /// The names end to end, in the first `used_` bytes.
  std::vector<char> text_;
  std::size_t used_ = 0;
  Code highest_number_ = -1;
};

/// Numbers names in order of first appearance.
class NameIndex {
 public:
  /// Empties the batch and returns the ids of its names, valid until the next call.
  Span<Vertex> resolve(NameBatch& batch);

  /// Returns the id of `name`, or `kNoVertex`.
  Vertex find(std::string_view name) const;

  const Names& names() const { return names_; }
  /// Also frees the tables.
  Names take_names() && { return std::exchange(*this, {}).names_; }

 private:
  using Code = NameBatch::Code;

  struct Slot {
    Code code = 0;
    Vertex id = kNoVertex;
  };

  /// How many names ahead each read from memory is started.
  static constexpr std::size_t kLag = 24;

  void resolve_in_stages(const NameBatch& batch);
  std::string_view name_of(Vertex id) const;
  bool has_name(Vertex id, std::string_view name) const;
  bool has_place_for(Code code) const {
    return static_cast<std::size_t>(code) < id_of_number_.size();
  }
  void make_place_for(Code number);
  std::size_t home(Code code) const;
  /// Returns the first position from `at` on whose slot is empty or has this code.
  std::size_t probe(std::size_t at, Code code) const;
  /// Returns the position of the name, or else of the empty slot where it belongs.
  std::size_t slot_for(Code code, std::string_view name) const;
  Vertex find_or_add(Code code, std::string_view name);
  Vertex add(std::string_view name);
  void grow_slots();

  Names names_;
  /// The length of every name, or 0 if they differ. Hashes, UUIDs and padded numbers have one, and
  /// their text is then found without a read of its offset.
  std::size_t common_length_ = 0;
  Offset look_ups_ = 0;
  /// Names that are small decimal numbers go straight to an array, which is far denser.
  std::vector<Vertex> id_of_number_;
  /// Open addressing with linear probing, at most half full.
  std::vector<Slot> slots_{16};
  std::size_t slots_used_ = 0;
  std::vector<Vertex> resolved_;
};

}  // namespace dilworth
