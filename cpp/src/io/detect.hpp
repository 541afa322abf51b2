/// Chooses among the core's readers. Time O(length of the first lines of the file).
///
/// The formats that only the Python package reads, and those that it refuses by name, are in its
/// table of formats, which asks `recognise_format` about the ones here.
#pragma once

#include <optional>

#include "io/text/line_reader.hpp"

namespace dilworth {

/// Returns the format that the first lines show beyond doubt, with the help of the file's name.
/// An edge list shows itself only by known headings.
std::optional<Format> recognise_format(LineReader& lines);

/// Gives C++ programs, which lack that table, an error for the commonest other formats.
void refuse_other_formats(LineReader& lines);

}  // namespace dilworth
