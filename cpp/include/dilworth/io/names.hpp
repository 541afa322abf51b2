/// The names of a graph's vertices, as UTF-8 text in one block of memory.
///
/// A name is found by its id in O(1) time, and takes eight bytes beside its text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

class Names {
 public:
  /// Returns the decimal numbers `first`, `first + 1`, and so on.
  static Names numbered(Vertex count, Vertex first);

  Vertex size() const { return static_cast<Vertex>(offsets_.size() - 1); }

  std::string_view operator[](Vertex v) const {
    return {text_.data() + offsets_[v], static_cast<std::size_t>(offsets_[v + 1] - offsets_[v])};
  }

  /// Makes room for `count` names with this many bytes in all.
  void reserve(Vertex count, Offset bytes);

  void push_back(std::string_view name) {
    const auto used = static_cast<std::size_t>(offsets_.back());
    if (name.size() > text_.size() - used || offsets_.size() == offsets_.capacity()) {
      return grow_and_push_back(name);
    }
    name.copy(text_.data() + used, name.size());
    offsets_.push_back(static_cast<Offset>(used + name.size()));
  }

 private:
  friend class NameIndex;

  void grow_and_push_back(std::string_view name);

  /// The names end to end, and then some room for more.
  std::string text_;
  std::vector<Offset> offsets_{0};
};

}  // namespace dilworth
