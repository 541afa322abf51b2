/// The one rule by which bytes become text.
///
/// Text is UTF-8. A *stray byte* is one that is no part of a UTF-8 character. Each is read as
/// Windows-1252, and the text around it stays as it is. Time is linear in the text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/note.hpp"

namespace dilworth {

/// Returns the text with its stray bytes decoded.
std::string as_utf8(std::string_view text);

/// Returns a note that shows how the first stray byte is read, if the text has one.
std::optional<Note> note_stray_bytes(std::string_view text);

}  // namespace dilworth
