#include "dilworth/io/names.hpp"

#include <algorithm>

#include "base/memory.hpp"
#include "base/poller.hpp"

namespace dilworth {

Names Names::numbered(Vertex count, Vertex first) {
  Names names;
  reserve_array(names.offsets_, Offset{count} + 1);
  Poller poller;
  for (Vertex v = 0; v < count; ++v) {
    names.push_back(std::to_string(Offset{first} + v));
    poller.tick();
  }
  return names;
}

void Names::reserve(Vertex count, Offset bytes) {
  grow_array(text_, bytes);
  grow_array(offsets_, Offset{count} + 1);
}

/// Names are looked up at random, so large arrays should grow into huge pages.
void Names::grow_and_push_back(std::string_view name) {
  constexpr Offset kMostRoom = Offset{1} << 16;
  const std::string copy(name);  // The name may be one of these, which are about to move.
  const Offset end = offsets_.back() + static_cast<Offset>(copy.size());
  grow_array(text_, end);
  text_.resize(offsets_.back());
  text_.append(copy);
  text_.resize(std::min<std::size_t>(end + kMostRoom, text_.capacity()));
  grow_array(offsets_, static_cast<Offset>(offsets_.size()) + 1);
  offsets_.push_back(end);
}

}  // namespace dilworth
