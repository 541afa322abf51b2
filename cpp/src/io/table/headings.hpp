/// The headings by which columns are known.
///
/// Letter case and the separators between words do not matter. The heading of a source or a target
/// may have a *qualifier*, such as "id" in "source_id" or "node" in "node_from".
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/table/request.hpp"

namespace dilworth {

using Cells = std::vector<std::string>;

/// Returns every way to give each role a column that is headed as one, the likeliest first. A role
/// that `given` places keeps that column, whatever its heading.
///
/// The source and the target are ranked as a pair: "from" goes with "to", and "source_id" with
/// "target_id". Weights have a ranking of their own. Of equals, the leftmost comes first.
std::vector<Positions> match_headings(const Cells& headings, const TableRequest& request,
                                      const PartialPositions& given = {});

/// Returns, for each role on its own, the likeliest column that is headed as one.
PartialPositions match_each_heading(const Cells& headings, const TableRequest& request);

/// Returns whether the heading is the word "tail". That word is ambiguous: in graph theory an edge
/// starts at its tail, but in knowledge graphs it ends there.
bool is_tail_heading(std::string_view heading);

/// Returns the qualifier of the heading of a source or a target, in lower case. It may be empty.
std::string qualifier_of(std::string_view heading);

/// Returns whether `cell` is a word that often heads a column of vertices, such as "u", "node1" or
/// "caller". Such a word gives no direction, and may also be the name of a vertex.
bool is_common_heading(std::string_view cell);

/// Returns whether the heading is that of a quantity, such as a weight or a year, and never of
/// vertices.
bool heads_numbers(std::string_view heading);

/// Returns whether `cell`, in a column with this heading, says that the edge of its row has no
/// direction, as Gephi's Type and Cytoscape's "directed" do.
bool marks_undirected(std::string_view heading, std::string_view cell);

/// Returns whether a column with this heading can hold such a mark.
bool heads_direction(std::string_view heading);

}  // namespace dilworth
