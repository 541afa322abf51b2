/// Recognises, by their first lines, files that have the cells of an edge list and another meaning.
///
/// Time O(k log k) for a sample of k cells.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/lists/syntax.hpp"

namespace dilworth {

using Lines = std::vector<std::string_view>;

/// Returns whether the lines start with the comments that NetworkX writes above an adjacency list.
bool has_networkx_banner(const Lines& lines);

/// Returns whether every cell may be the name of a commit, so that no row holds headings.
bool lists_only_commits(const Lines& lines);

/// Returns whether every row is a rule of the form "target: prerequisites".
bool are_rules(const Lines& lines);

/// Returns a reason to refuse the lines as an edge list if they look like a dense matrix, a table
/// with row numbers and no headings, an outline, a list with bullets, or a Git log with subjects,
/// or if their comments call the graph undirected. Three columns of a flow have no room for row
/// numbers.
std::optional<Objection> object_to_shape(const Lines& lines, bool is_flow = false);

/// Returns a note if the first column may hold row numbers, but the evidence is too weak to refuse
/// the file.
std::optional<Note> note_on_shape(const Lines& lines);

}  // namespace dilworth
