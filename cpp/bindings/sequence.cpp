/// Binds the path index, chaining, sequence graphs, and coordinates.
#include <optional>
#include <string>
#include <tuple>

#include "base/poller.hpp"
#include "common.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/sequence/chaining.hpp"
#include "dilworth/sequence/coordinates.hpp"
#include "dilworth/sequence/subsequence.hpp"
#include "io/gfa/haplotype_store.hpp"
#include "pickling.hpp"
#include "sequence/stored_cover.hpp"

namespace dilworth::python {
namespace {

/// Converts an array of shape (N, 2) to N intervals.
std::vector<Interval> to_intervals(const Array<Offset>& array) {
  const Span<Offset> ends = span_of(array);
  std::vector<Interval> intervals(ends.size() / 2);
  for (Offset i = 0; i + 1 < ends.size(); i += 2) intervals[i / 2] = {ends[i], ends[i + 1]};
  return intervals;
}

py::tuple as_tuple(Subsequence found) {
  return py::make_tuple(to_array(std::move(found.vertices)), to_array(std::move(found.positions)),
                        to_array(std::move(found.path)));
}

py::tuple as_tuple(Chain chain) {
  return py::make_tuple(to_array(std::move(chain.anchors)), chain.coverage);
}

void bind_path_index(py::module_& module) {
  py::class_<PathIndex>(module, "PathIndex")
      .def(py::init([](const Graph& dag, int threads) {
        return without_gil([&] { return PathIndex(dag, threads); });
      }))
      .def_property_readonly("width", &PathIndex::width)
      .def("longest_increasing_subsequence",
           [](const PathIndex& index, const Array<Symbol>& labels) {
             return as_tuple(without_gil(
                 [&] { return longest_increasing_subsequence(index, span_of(labels)); }));
           })
      .def("longest_common_subsequence",
           [](const PathIndex& index, const Array<Symbol>& labels, const Array<Symbol>& sequence) {
             return as_tuple(without_gil([&] {
               return longest_common_subsequence(index, span_of(labels), span_of(sequence));
             }));
           })
      .def("chain", [](const PathIndex& index, const Paths& paths, const Array<Offset>& in_read,
                       const Array<Offset>& offsets, bool allow_overlaps, bool is_naive) {
        const ChainOptions options{allow_overlaps,
                                   is_naive ? ChainMethod::kNaive : ChainMethod::kPathCover};
        return as_tuple(without_gil([&] {
          return chain_on_graph(index, {paths, to_intervals(in_read), to_intervals(offsets)},
                                options);
        }));
      });
  module.def("chain_on_sequence", [](const Array<Offset>& in_text, const Array<Offset>& in_read) {
    return as_tuple(without_gil(
        [&] { return chain_on_sequence(to_intervals(in_text), to_intervals(in_read)); }));
  });
}

/// Applies `convert` to each pair `firsts[i]`, `seconds[i]`, and returns the results as two arrays.
/// Where it gives nothing, both arrays have -1.
template <typename First, typename Convert>
py::tuple convert_each(const Array<First>& firsts, const Array<Offset>& seconds,
                       const Convert& convert) {
  if (firsts.size() != seconds.size()) throw InputError("the two lists differ in length");
  std::vector<Offset> new_firsts(firsts.size(), -1);
  std::vector<Offset> new_seconds(firsts.size(), -1);
  without_gil([&] {
    Poller poller;
    for (Offset i = 0; i < firsts.size(); ++i) {
      poller.tick();
      if (const auto converted = convert(firsts.data()[i], seconds.data()[i])) {
        const auto [first, second] = *converted;
        new_firsts[i] = first;
        new_seconds[i] = second;
      }
    }
  });
  return py::make_tuple(to_array(std::move(new_firsts)), to_array(std::move(new_seconds)));
}

/// Joins names for a pickle, one on each line. The fields of a GFA file hold no newlines, so
/// nothing needs escaping.
py::bytes to_lines(const Names& names) {
  std::string text;
  for (Vertex v = 0; v < names.size(); ++v) text.append(names[v]).push_back('\n');
  return text;
}

Names from_lines(std::string_view text) {
  Names names;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
       text.remove_prefix(end + 1))
    names.push_back(text.substr(0, end));
  return names;
}

Array<std::uint8_t> orientations(const SequenceGraph& graph) {
  return to_array(std::vector<std::uint8_t>(graph.is_reversed.begin(), graph.is_reversed.end()));
}

void pickle_sequence_graph(py::class_<SequenceGraph>& bound) {
  using State = std::tuple<Graph, py::bytes, Array<Vertex>, Array<std::uint8_t>, py::bytes,
                           Array<Offset>, py::bytes, Array<Vertex>, std::string>;
  def_pickle(
      bound,
      [](const SequenceGraph& self) {
        return State(self.digraph.graph, to_lines(self.digraph.names), to_array(self.segment),
                     orientations(self), to_lines(self.segment_names), to_array(self.lengths),
                     to_lines(self.bases), to_array(self.reference), self.reference_name);
      },
      [](const State& state) {
        const auto& [graph, names, segment, is_reversed, segment_names, lengths, bases, reference,
                     reference_name] = state;
        SequenceGraph self;
        self.digraph.graph = graph;
        self.digraph.names = from_lines(names);
        self.segment = copy_of(segment);
        self.is_reversed.assign(span_of(is_reversed).begin(), span_of(is_reversed).end());
        self.segment_names = from_lines(segment_names);
        self.lengths = copy_of(lengths);
        self.bases = from_lines(bases);
        self.reference = copy_of(reference);
        self.reference_name = reference_name;
        return self;
      });
}

void bind_sequence_graph(py::module_& module) {
  py::class_<SequenceGraph> bound(module, "SequenceGraph");
  pickle_sequence_graph(bound);
  bound
      .def(py::init([](py::iterator chunks, const std::string& path,
                       std::optional<std::string> reference, bool needs_bases) {
        ChunkSource source(std::move(chunks));
        return without_gil(
            [&] { return read_sequence_graph(std::ref(source), path, {reference, needs_bases}); });
      }))
      .def_property_readonly("graph", [](const SequenceGraph& self) { return self.digraph.graph; })
      .def_property_readonly("names", [](const SequenceGraph& self) { return self.digraph.names; })
      .def_property_readonly("notes", [](const SequenceGraph& self) { return self.digraph.notes; })
      .def_property_readonly("segment_names",
                             [](const SequenceGraph& self) { return self.segment_names; })
      .def_property_readonly("segment",
                             [](const SequenceGraph& self) { return to_array(self.segment); })
      .def_property_readonly("lengths",
                             [](const SequenceGraph& self) { return to_array(self.lengths); })
      .def_property_readonly("is_reversed", &orientations)
      .def_readonly("reference_name", &SequenceGraph::reference_name);
}

/// Returns the graph, the pieces of its haplotypes as tuples, and the two arrays that they need.
py::tuple read_with_haplotypes(py::iterator chunks, const std::string& path,
                               std::optional<std::string> reference,
                               std::vector<std::string> wanted) {
  ChunkSource source(std::move(chunks));
  HaplotypeStore store(std::move(wanted));
  SequenceGraph graph = without_gil(
      [&] { return read_sequence_graph(std::ref(source), path, {reference, false}, &store); });
  StoredHaplotypes stored = std::move(store).take();
  py::list pieces;
  for (StoredPiece& kept : stored.pieces) {
    const StoredPiece piece = std::move(kept);  // Its steps are freed as soon as they are copied.
    std::optional<py::bytes> steps;
    if (piece.steps) steps.emplace(*piece.steps);
    pieces.append(py::make_tuple(piece.type, piece.haplotype, piece.name, piece.start, piece.end,
                                 piece.line, steps, piece.fault));
  }
  return py::make_tuple(std::move(graph), pieces, to_array(std::move(stored.successors)),
                        to_array(std::move(stored.segments)));
}

void bind_coordinates(py::module_& module) {
  module.def("read_with_haplotypes", &read_with_haplotypes);
  module.def("unpack_steps", [](std::string_view bytes, const Array<Oriented>& successors) {
    return to_array(without_gil([&] { return unpack_steps(bytes, span_of(successors)); }));
  });
  py::class_<CoordinateSystem>(module, "CoordinateSystem")
      .def(py::init([](const SequenceGraph& graph, int threads) {
        return without_gil([&] { return CoordinateSystem(graph, threads); });
      }))
      .def_static("restore",
                  [](const SequenceGraph& graph, const Array<Vertex>& vertices,
                     const Array<Offset>& offsets, bool is_reference_first) {
                    const Paths owned{copy_of(vertices), copy_of(offsets)};
                    return without_gil(
                        [&] { return StoredCover::restore(graph, owned, is_reference_first); });
                  })
      .def("stored_cover",
           [](const CoordinateSystem& self) {
             const Paths& owned = StoredCover::of(self);
             return py::make_tuple(to_array(owned.vertices), to_array(owned.offsets),
                                   self.is_reference_first());
           })
      .def_property_readonly("num_paths", &CoordinateSystem::num_paths)
      .def_property_readonly("is_reference_first", &CoordinateSystem::is_reference_first)
      .def_property_readonly("reference_repeats", &CoordinateSystem::reference_repeats)
      .def_property_readonly("num_back_edges", &CoordinateSystem::num_back_edges)
      .def("coordinates_of",
           [](const CoordinateSystem& self, const Array<Vertex>& vertices,
              const Array<Offset>& offsets) {
             return convert_each(vertices, offsets, [&](Vertex v, Offset offset) {
               return self.coordinate_of({v, offset});
             });
           })
      .def("bases_at", [](const CoordinateSystem& self, const Array<Offset>& paths,
                          const Array<Offset>& levels) {
        return convert_each(paths, levels,
                            [&](Offset path, Offset level) { return self.base_at({path, level}); });
      });
}

}  // namespace

void bind_sequence(py::module_& module) {
  bind_path_index(module);
  bind_sequence_graph(module);
  bind_coordinates(module);
}

}  // namespace dilworth::python
