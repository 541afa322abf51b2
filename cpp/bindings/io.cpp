/// The bindings of names, and of the readers and writers of graphs and covers.
#include <pybind11/functional.h>

#include <optional>
#include <string>

#include "base/memory.hpp"
#include "common.hpp"
#include "dilworth/io/names.hpp"
#include "dilworth/io/read.hpp"
#include "dilworth/io/write.hpp"
#include "io/copy/copy.hpp"
#include "io/copy/edited_text.hpp"
#include "io/detect.hpp"
#include "io/dot/reader.hpp"
#include "io/gfa/tags.hpp"
#include "io/gfa/writer.hpp"
#include "io/readers.hpp"
#include "io/table/cells.hpp"
#include "io/table/formulas.hpp"
#include "io/text/encoding.hpp"
#include "io/text/lookalikes.hpp"
#include "io/text/text.hpp"

namespace dilworth::python {
namespace {

void bind_names(py::module_& module) {
  py::class_<Names>(module, "Names")
      .def(py::init([](const py::iterable& texts) {
        Names names;
        for (const py::handle text : texts) names.push_back(text.cast<std::string_view>());
        return names;
      }))
      .def_static("numbered", &Names::numbered)
      .def("__len__", &Names::size)
      .def("take", [](const Names& names, const Array<Vertex>& ids) {
        py::list texts(ids.size());
        std::size_t i = 0;
        for (const Vertex v : span_of(ids)) {
          if (v < 0 || v >= names.size()) throw py::index_error("no such vertex");
          texts[i++] = py::str(names[v]);
        }
        return texts;
      });
  module.def("find_lookalikes", [](const Names& names, const py::function& fold) {
    const UnicodeFolder folder = [&fold](const std::string& text) {
      const py::gil_scoped_acquire acquired;
      return fold(text).cast<std::string>();
    };
    return without_gil([&] { return find_lookalikes(names, folder); });
  });
}

py::tuple parts_of(NamedGraph read) {
  return py::make_tuple(std::move(read.graph), std::move(read.names), read.notes);
}

void bind_text(py::module_& module) {
  module.def("decode", [](std::string_view bytes) {
    const std::optional<Note> note = note_stray_bytes(bytes);
    return py::make_tuple(note ? py::str(as_utf8(bytes)) : py::str(bytes), note);
  });
  module.def("is_not_a_row", &is_not_a_row);
  module.def("is_number", &is_number);
  module.def("needs_text_mark", &needs_text_mark);
}

/// Binds a writer that takes a sink and then these arguments, so that it takes a Python function.
template <typename... Arguments>
void bind_writer(py::module_& module, const char* name,
                 void (*writer)(const ByteSink&, Arguments...)) {
  module.def(name, [writer](const py::function& write, Arguments... arguments) {
    without_gil([&] { writer(sink_to(write), arguments...); });
  });
}

/// Does the same for a writer that also reads a file, which Python gives as chunks.
template <typename Result, typename... Arguments>
void bind_copier(py::module_& module, const char* name,
                 Result (*copier)(const ByteSink&, const ByteSource&, Arguments...)) {
  module.def(
      name, [copier](const py::function& write, py::iterator chunks, Arguments... arguments) {
        ChunkSource source(std::move(chunks));
        return without_gil([&] { return copier(sink_to(write), std::ref(source), arguments...); });
      });
}

void bind_writers(py::module_& module) {
  bind_writer(module, "write_graph", write_graph);
  bind_writer(module, "write_graph_csv", write_graph_csv);
  bind_writer(module, "write_paths", write_paths);
  bind_writer(module, "write_paths_tsv", write_paths_tsv);
  bind_writer(module, "write_paths_csv", write_paths_csv);
  bind_writer(module, "write_paths_json", write_paths_json);
  module.def("write_vertices_json",
             [](const py::function& write, const Array<Vertex>& vertices, const Names& names) {
               without_gil([&] { write_vertices_json(sink_to(write), span_of(vertices), names); });
             });
}

void bind_copiers(py::module_& module) {
  py::class_<TableCopyOptions>(module, "TableCopyOptions")
      .def(py::init<ReadOptions, std::string, bool>());
  bind_copier(module, "copy_table", copy_table);
  bind_copier(module, "copy_dot", copy_dot);
  bind_copier(module, "write_gfa_with_links", write_gfa_with_links);
  bind_copier(module, "write_gfa_with_paths", write_gfa_with_paths);
  bind_copier(module, "write_gfa_with_tags", write_gfa_with_tags);
  module.def("write_without", [](const py::function& write, std::string_view bytes,
                                 const std::vector<std::pair<std::size_t, std::size_t>>& parts) {
    without_gil([&] {
      EditedText text(source_of(bytes));
      for (const auto& [begin, end] : parts) text.erase(begin, end);
      text.write(sink_to(write));
    });
  });
}

}  // namespace

void bind_io(py::module_& module) {
  bind_names(module);
  py::enum_<Format>(module, "Format")
      .value("gfa", Format::kGfa)
      .value("edges", Format::kEdges)
      .value("counted", Format::kCounted)
      .value("gra", Format::kGra)
      .value("adjacency", Format::kAdjacency)
      .value("tsort", Format::kTsort)
      .value("matrix", Format::kMatrix);
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init<std::optional<Format>, std::vector<std::string>, std::optional<char>,
                    std::optional<bool>, int>());
  module.def("read_graph",
             [](py::iterator chunks, const std::string& path, const ReadOptions& options) {
               ChunkSource source(std::move(chunks));
               LineReader lines(std::ref(source), path);
               NamedGraph result = without_gil([&] { return read_core_format(lines, options); });
               return py::make_tuple(std::move(result.graph), std::move(result.names),
                                     result.format, result.notes);
             });
  module.def("recognise_format", [](std::string_view start, const std::string& path) {
    LineReader lines(source_of(start), path);
    return recognise_format(lines);
  });
  module.def("read_dot", [](py::iterator chunks, const std::string& path) {
    ChunkSource source(std::move(chunks));
    DotGraph read = without_gil([&] { return read_dot(std::ref(source), path); });
    py::list labels;
    for (const auto& [vertex, is_html, text] : read.labels) {
      labels.append(py::make_tuple(vertex, is_html, text));
    }
    return py::make_tuple(parts_of(std::move(read.digraph)), labels);
  });
  module.def("read_gfa_with_tags", [](py::iterator chunks, const std::string& path) {
    ChunkSource source(std::move(chunks));
    TaggedGraph read = without_gil([&] { return read_gfa_with_tags(std::ref(source), path); });
    py::list segments;
    for (const auto& [name, line, length, tags] : read.segments) {
      segments.append(py::make_tuple(name, line, length, tags));
    }
    return py::make_tuple(parts_of(std::move(read.digraph)), segments, read.overlaps);
  });
  module.def("require_memory", &require_memory);
  module.def("find_edge_columns", &find_edge_columns);
  bind_tables(module);
  bind_text(module);
  bind_writers(module);
  bind_copiers(module);
}

}  // namespace dilworth::python
