#include "io/detect.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/vectors.hpp"
#include "io/gfa/recognise.hpp"
#include "io/lists/shapes.hpp"
#include "io/table/layout.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// Returns whether `path` ends in `extension`, in any letter case, or in that and a compressor's.
bool has_extension(const std::string& path, std::string_view extension) {
  const std::string name = to_lower(path);
  const auto fits = [&](const char* packed) {
    return ends_with(name, std::string(extension) + packed);
  };
  return fits("") || fits(".gz") || fits(".bgz") || fits(".bz2") || fits(".xz") || fits(".zst");
}

bool looks_like_gra(const Lines& rows, const std::string& path) {
  if (trim(rows[0]) == "graph_for_greach") return true;
  const std::size_t count = is_digits(trim(rows[0])) ? 0 : 1;
  if (count >= rows.size() || !is_digits(trim(rows[count]))) return false;
  if (count + 1 == rows.size()) return has_extension(path, ".gra");
  std::string_view row = trim(rows[count + 1]);
  return contains(row, ':') && is_digits(trim(take_until(row, ':')));
}

/// Below a first line such as "source,target", the names may be any text.
bool has_headings(std::string_view line) {
  const std::vector<TableRow> rows = split_rows({line}, guess_dialect({line}));
  return !rows.empty() && line.find_first_of("{[(<") == std::string_view::npos &&
         !match_headings(rows[0].cells, {}).empty();
}

/// How the files of formats start whose rows could pass for edges. Most other formats have brackets
/// or arrows, which the reader of edge lists refuses.
constexpr std::array kOpenings{"%%matrixmarket",
                               "*vertices ",
                               "*network ",
                               "p sp ",
                               "p max ",
                               "p min ",
                               "p edge ",
                               "nodedef>",
                               "leda.graph",
                               "dl n=",
                               "dl n =",
                               "<?xml",
                               "<graphml",
                               "{\"",
                               "[{",
                               "[[",
                               "[(",
                               "format-version:",
                               "@startuml",
                               "\\documentclass",
                               "\\begin{"};
constexpr std::array kExtensions{".gaf", ".sif", ".lgl", ".tgf", ".fa", ".fasta", ".fastq", ".g6"};

}  // namespace

void refuse_other_formats(LineReader& lines) {
  const Lines first_lines = lines.first_lines();
  const auto row =
      std::find_if_not(first_lines.begin(), first_lines.end(), [](std::string_view line) {
        return (is_not_a_row(line) && !starts_with(line, "%%")) || line == "c" ||
               starts_with(line, "c ");
      });
  if (row == first_lines.end() || recognise_format(lines)) return;
  const std::string opening = to_lower(trim(*row));
  const auto opens = [&](const char* mark) { return starts_with(opening, mark); };
  const auto is_named = [&](const char* extension) {
    return has_extension(lines.path(), extension);
  };
  const bool is_dot = opens("digraph") && opening.find("->") != std::string::npos;
  if (is_dot || std::any_of(kOpenings.begin(), kOpenings.end(), opens) ||
      std::any_of(kExtensions.begin(), kExtensions.end(), is_named)) {
    throw Objection{"this looks like a format that the C++ library does not read",
                    "the Python package reads it, or says how to convert it"}
        .as_error(lines.path(), 0);
  }
}

std::optional<Format> recognise_format(LineReader& lines) {
  const std::string& path = lines.path();
  const Lines first_lines = lines.first_lines();
  Lines rows = first_lines;
  erase_if(rows, is_not_a_row);
  if (has_networkx_banner(first_lines)) return Format::kAdjacency;
  if (rows.empty()) return has_extension(path, ".gfa") ? std::optional(Format::kGfa) : std::nullopt;
  if (looks_like_gfa(rows, has_extension(path, ".gfa") || has_extension(path, ".rgfa"))) {
    return Format::kGfa;
  }
  if (looks_like_gra(rows, path)) return Format::kGra;
  return has_headings(first_lines[0]) ? std::optional(Format::kEdges) : std::nullopt;
}

}  // namespace dilworth
