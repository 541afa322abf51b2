"""The table of formats, from which all choices, suffixes and messages are derived.

A new format needs a module in this folder, and a row here. `Format` explains the fields.
"""

from __future__ import annotations

from ... import _core
from ..._base.arguments import choice
from ..foreign import LOAD_IN_PYTHON, REFUSED_BINARY
from ..format import Format, Sample, has_row, opens_with
from ..sam import kind_of_alignments
from . import dot, flow, gfa, gml, graphml, json_graph, matrix_market, npz, obo, refused
from .in_core import core_format, core_writer

_COLUMNS = ("columns",)
_AS_CSV = "write the edges as CSV instead"
_PASS_GRAPH = "pass a graph, such as a GFA file"
#: A row of GAF or PAF up to its strand, if at least seven more columns follow.
_ALIGNED = r"[^\t\n]+\t\d+(\t(\d+|\*)){2}\t[-+*]\t(?=[^\t\n]+(\t(\d+|\*)){6})"
_BY_GEPHI = "open it in Gephi, and export it as GraphML"
_BY_HAND = "write each arrow as a row 'source,target'"

#: The first row that recognises a file counts. The core takes any other text for a list or a table.
FORMATS = (
    Format("npz", (".npz", ".npy"), npz.is_numpy, npz.read_npz, options=_COLUMNS, is_binary=True),
    *REFUSED_BINARY,
    Format("mtx", (".mtx", ".mm"), matrix_market.has_banner, matrix_market.read_matrix_market),
    core_format("adjacency", ".adjlist", has_free_names=True),
    Format(
        "GEXF",
        (".gexf",),
        lambda file: graphml.is_xml(file) and "<gexf" in file.text,
        hint="convert it with NetworkX: "
        "json.dump(nx.node_link_data(nx.read_gexf(FILE)), open(OUT, 'w'))",
    ),
    Format(
        "HTML", (".html", ".htm"), opens_with("<(table|html)( |>$)|<!doctype html"), hint=_AS_CSV
    ),
    Format(
        "graphml",
        (".graphml", ".xml"),
        graphml.is_xml,
        graphml.read_graphml,
        graphml.TEMPLATE.write,
        graphml.TEMPLATE.check_names,
        options=_COLUMNS,
        has_free_names=True,
    ),
    Format("gml", (".gml",), gml.is_gml, gml.read_gml, options=_COLUMNS, has_free_names=True),
    Format(
        "json",
        (".json",),
        json_graph.is_json,
        json_graph.read_json,
        options=_COLUMNS,
        has_free_names=True,
    ),
    Format(
        "dot",
        (".dot", ".gv"),
        dot.is_dot,
        dot.read_dot,
        dot.TEMPLATE.write,
        dot.TEMPLATE.check_names,
        options=_COLUMNS,
        has_free_names=True,
    ),
    Format("obo", (".obo",), obo.is_obo, obo.read_obo, options=_COLUMNS),
    Format("flow", (".grp",), flow.is_one_flow, flow.read_only_graph, has_free_names=True),
    core_format(
        "gfa", ".gfa", ".gfa1", write=gfa.TEMPLATE.write, check_names=gfa.TEMPLATE.check_names
    ),
    core_format("gra", ".gra", write=core_writer("gra")),
    core_format("counted", write=core_writer("counted")),
    core_format("matrix"),
    core_format("tsort", has_free_names=True),
    # Below known headings the names may be any text, so this row comes before those that refuse.
    core_format("edges", has_free_names=True),
    Format("tsv", (".tsv", ".tab"), write=core_writer("edges")),
    Format("csv", (".csv",), write=_core.write_graph_csv),
    Format(
        "XML",
        (),
        opens_with(r"<(\?xml|graphml|gexf|!doctype |!--|svg )"),
        hint="only GraphML is read, and only if nothing is above it",
    ),
    Format("JSON", (), refused.has_json, hint="JSON is read only if nothing is above it"),
    Format(
        "a list, tuples or a dictionary as Python prints them", (), refused.is_printed, hint=_AS_CSV
    ),
    Format(
        "FASTA or FASTQ",
        (".fa", ".fasta", ".fna", ".fq", ".fastq"),
        opens_with(r"[>@].*\n[ACGTN]+$"),
        hint=_PASS_GRAPH,
    ),
    Format("GAF", (".gaf",), opens_with(_ALIGNED + r"[<>*]"), hint=_PASS_GRAPH),
    Format("PAF or GAF", (".paf",), opens_with(_ALIGNED), hint=_PASS_GRAPH),
    Format("SAM", (".sam",), lambda file: kind_of_alignments(file.start[:1024]), hint=_PASS_GRAPH),
    Format(
        "Pajek",
        (".net", ".pajek"),
        refused.is_pajek,
        hint="convert it with igraph: igraph.Graph.Read_Pajek(FILE).write_graphml(OUT)",
    ),
    Format(
        "DIMACS",
        (".dimacs",),
        refused.is_dimacs,
        hint="""convert its arcs with: awk '$1 == "p" {print $3, $4} $1 == "a" {print $2, $3}' """
        "FILE, and read that with --format counted",
    ),
    Format(
        "SIF",
        (".sif",),
        refused.is_sif,
        hint="if its interactions are directed, drop their kinds with: cut -f 1,3- FILE (add "
        "-d ' ' if it has no tabs), and read that with --format adjacency and its --delimiter",
    ),
    Format("GDF", (".gdf",), opens_with("nodedef>"), hint=_BY_GEPHI),
    Format(
        "LEDA",
        (".leda",),
        opens_with(r"leda\.graph$"),
        hint="convert it with NetworkX: nx.write_graphml(nx.read_leda(FILE), OUT)",
    ),
    Format("UCINET DL", (), opens_with(r"dl[\s,]*(n[rm]?|format)\s*="), hint=_BY_GEPHI),
    Format("Mermaid", (".mmd", ".mermaid"), refused.is_mermaid, hint=_BY_HAND),
    Format("PlantUML", (), opens_with("@startuml"), hint=_BY_HAND),
    Format(
        "graph6, sparse6 or digraph6",
        (".g6", ".s6", ".d6"),
        refused.is_graph6,
        hint="only digraph6 is directed; list its edges with nauty's listg -e",
    ),
    Format(
        "YAML",
        (".yaml", ".yml"),
        refused.is_yaml,
        hint="convert it to JSON, as with: yq -o json FILE",
    ),
    Format("LaTeX", (".tex",), opens_with(r"\\documentclass|\\begin\{"), hint=_AS_CSV),
    Format("a Python pickle", (), opens_with(r"\([dl]p0$|c.*\n.*\np0\n\("), hint=LOAD_IN_PYTHON),
    Format(
        "a Harwell-Boeing matrix",
        sniff=refused.is_harwell_boeing,
        hint="convert it with SciPy: scipy.io.mmwrite(OUT, scipy.io.hb_read(FILE))",
    ),
    Format(
        "a printed tree of Maven",
        sniff=has_row(r"\[INFO\] [+\\]- "),
        hint="write DOT with: mvn dependency:tree -DoutputType=dot -DoutputFile=OUT",
    ),
    Format(
        "a printed tree of pipdeptree",
        sniff=has_row(r".*? \[required: [^][]*, installed: "),
        hint="write DOT with: pipdeptree --graph-output dot",
    ),
    Format(
        "LGL",
        (".lgl",),
        refused.is_lgl,
        hint="if its edges are directed, convert it with igraph: "
        "igraph.Graph.Read_Lgl(FILE, directed=True).write_graphml(OUT)",
        doubt=refused.note_lgl,
    ),
    Format(
        "TGF",
        (".tgf",),
        refused.is_tgf,
        hint="open it in yEd, and save it as GraphML",
        doubt=refused.note_tgf,
    ),
)
READ = {format.name: format for format in sorted(FORMATS, key=lambda f: f.name) if format.read}
WRITTEN = {format.name: format for format in sorted(FORMATS, key=lambda f: f.name) if format.write}
#: These writers number the vertices, so they do not suit a graph that was read with its names.
NUMBERED = ("counted", "gra")


def format_named(name: str) -> Format:
    """Return the format that the caller asks to read."""
    return READ[choice("format", name, tuple(READ))]


def recognise(file: Sample, *, is_binary: bool = False, refuses: bool = True) -> Format | None:
    """Return the first binary format, or else the first text format, that recognises the file."""
    rows = (f for f in FORMATS if f.is_binary == is_binary and (f.read or refuses))
    return next((format for format in rows if format.sniff and format.sniff(file)), None)
