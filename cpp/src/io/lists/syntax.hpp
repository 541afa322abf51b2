/// Tells cells that are not names from those that are: the brackets, arrows and lines of other
/// formats, the marks of missing values, and lists of several vertices.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dilworth/base/errors.hpp"
#include "io/note.hpp"
#include "io/text/name_index.hpp"

namespace dilworth {

/// Why a file is not read as an edge list, and what the user can do.
struct Objection {
  std::string reason;
  std::string hint;

  ParseError as_error(const std::string& path, std::int64_t line) const {
    return {path, line, reason, hint + "; --format edges reads the file as an edge list anyway"};
  }
};

/// Returns true for every cell that `object_to_cell` or `is_missing_value` would flag, and for few
/// ordinary names. It is much quicker than they are.
inline bool may_be_syntax(std::string_view cell) {
  static constexpr std::array<bool, 256> kStarts = [] {
    std::array<bool, 256> starts{};
    for (const char c : std::string_view("[]{}()<>|+-\\`=:;*.#Nn\xE2")) {
      starts[static_cast<unsigned char>(c)] = true;
    }
    return starts;
  }();
  const bool is_long_word = (cell.front() == 'N' || cell.front() == 'n') && cell.size() > 4;
  return (kStarts[static_cast<unsigned char>(cell.front())] && !is_long_word) || cell.back() == ':';
}

/// Returns a reason to refuse the file if this source or target is syntax of another format.
std::optional<Objection> object_to_cell(std::string_view cell);

/// Returns a reason to refuse the file if the cell opens a bracket that a later cell of its line
/// closes. Quotes and tabs leave no doubt about where a name ends.
std::optional<Objection> object_to_split_tuple(std::string_view cell, std::string_view line);

/// Returns a reason to refuse the file if the only cell of a row looks like a section header, an
/// edge in another notation, or a row with another delimiter.
std::optional<Objection> object_to_lone_cell(std::string_view cell);

/// Returns the objection to a log of Git that has more than commits and their parents.
Objection object_to_git_log();

/// Returns whether a program writes this for a missing value, as R writes NA.
bool is_missing_value(std::string_view cell);

/// Returns a reason to refuse the file if it has names such as "B,C" that list other vertices.
/// Where the evidence is weaker, it adds a note instead. Time O(total length of the names).
std::optional<Objection> object_to_lists(const NameIndex& vertices, std::vector<Note>& notes);

/// Returns whether this may name a commit: it has hexadecimal digits, at least as many as Git
/// shows.
bool is_hash(std::string_view cell);

}  // namespace dilworth
