/// The frame of the index files: arrays that can be used where they lie once the file is mapped.
///
/// A file is a series of *sections*, each padded with zeros to a multiple of 64 bytes, and then a
/// checksum of eight bytes. The first section starts with eight bytes that name the kind of file,
/// and four that give its version. Numbers are little-endian.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "dilworth/base/types.hpp"
#include "dilworth/io/write.hpp"

namespace dilworth {

inline constexpr std::size_t kSectionAlignment = 64;

/// Hashes the words of a file in eight independent lanes, so that it runs as fast as memory is
/// read. Each step is a bijection, so a change within one word always changes the result.
///
/// Stored indexes depend on this: each word w in turn makes the next lane `scramble(lane ^ w)`, and
/// the lanes are then folded in the same way into a value that starts at 0.
class Checksum {
 public:
  /// The length of `bytes` must be a multiple of `kSectionAlignment`.
  void add(std::string_view bytes);
  std::uint64_t value() const;

 private:
  std::array<std::uint64_t, 8> lanes_{1, 2, 3, 4, 5, 6, 7, 8};
};

class SectionWriter {
 public:
  explicit SectionWriter(const ByteSink& sink);

  template <typename T>
  void put(Span<T> items) {
    put_bytes({reinterpret_cast<const char*>(items.begin()), items.size() * sizeof(T)});
  }
  /// Writes the checksum.
  void finish();

 private:
  void put_bytes(std::string_view bytes);

  const ByteSink& sink_;
  Checksum checksum_;
};

/// Reads the sections of a file in order. Every fault is a `ParseError`.
class SectionReader {
 public:
  struct Kind {
    std::string_view magic;
    std::uint32_t newest_version;
    /// What a message calls such a file.
    const char* name;
  };

  /// Checks the kind of the file, its version and its checksum. `bytes` must be aligned as a word.
  SectionReader(std::string_view bytes, const std::string& path, const Kind& kind);

  /// Returns the next section, as `count` items.
  template <typename T>
  Span<T> take(std::uint64_t count) {
    require(count <= rest_.size() / sizeof(T));
    const auto* const first = reinterpret_cast<const T*>(rest_.data());
    skip(count * sizeof(T));
    return {first, first + count};
  }
  /// Returns the next section, as the offsets of `rows` rows that have `total` items.
  Span<Offset> take_offsets(std::uint64_t rows, std::uint64_t total);

  void require(bool holds, const char* fault = "its parts do not fit together") const {
    if (!holds) fail(fault);
  }
  void require_end() const { require(rest_.empty()); }

 private:
  void skip(std::size_t bytes);
  [[noreturn]] void fail(const char* fault) const;

  std::string_view rest_;
  const std::string& path_;
};

}  // namespace dilworth
