"""GraphML, Matrix Market, NumPy's files, flow files, and what is recognised but not read."""

import gzip
import io
import lzma
import tarfile
import zipfile

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import dilworth as dw

GRAPH = nx.gnp_random_graph(12, 0.2, seed=1, directed=True)
GRAPH.add_node(12)
MATRIX = nx.to_scipy_sparse_array(GRAPH)


def written(write, *arguments, **options):
    stream = io.BytesIO()
    write(stream, *arguments, **options)
    return stream.getvalue()


def read(data, **options):
    return dw.read(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)


def graphml(body, default='edgedefault="directed"', head=""):
    return f"<graphml>{head}\n<graph {default}>\n{body}</graph></graphml>"


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


FILES = [
    ("graphml", written(lambda stream: nx.write_graphml(GRAPH, stream))),
    ("mtx", written(scipy.io.mmwrite, MATRIX, comment="made\nby SciPy")),
    ("mtx", written(scipy.io.mmwrite, MATRIX, field="pattern")),
    ("mtx", written(scipy.io.mmwrite, MATRIX.toarray() / 2)),
    ("mtx", written(scipy.io.mmwrite, MATRIX.toarray() * 1j)),
    *(("npz", written(scipy.sparse.save_npz, MATRIX.asformat(f))) for f in ("csr", "csc", "coo")),
    ("npz", written(np.savez, edges=list(GRAPH.edges), num_vertices=13, weights=[1])),
    ("npz", written(np.savez_compressed, edge_index=np.array(GRAPH.edges).T, num_nodes=13)),
    ("npz", written(np.savez, dst=MATRIX.tocoo().col, src=MATRIX.tocoo().row, n=13)),
    ("dot", b"digraph { 12 %s }" % b" ".join(b"%d -> %d" % edge for edge in GRAPH.edges)),
]


@pytest.mark.parametrize(("format", "data"), FILES, ids=[format for format, _ in FILES])
def test_what_other_libraries_write(format, data, cli):
    first = int(format == "mtx")
    edges = {(str(u + first), str(v + first)) for u, v in GRAPH.edges}
    for graph in [read(data), read(data, format=format), read(lzma.compress(data))]:
        assert (set(graph.edges()), graph.num_vertices, graph.notes) == (edges, 13, ())
    width = f"{dw.minimum_path_cover(GRAPH, condense=True).width}\n"
    assert cli("width", "-", "--condense", stdin=gzip.compress(data)).stdout == width
    assert cli("width", "-", "--condense", "--format", format, stdin=data).stdout == width
    assert cli("safe", "-", stdin=data).stdout
    for cut in range(len(data) // 2, len(data) - 30, len(data) // 10):
        with pytest.raises(dw.ParseError):
            read(data[:cut])


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("text", "edge"),
    [
        ("\n// é\ndigraph {\né -> b // c\n}\n", ("é", "b")),
        ("%%MatrixMarket MATRIX Coordinate real general\n%é\n\n2 2 1\n 2\t1 1,5\n\n", ("2", "1")),
        ("# é\n2\né b 1,5\n", ("é", "b")),
        (
            '<?xml version="1.0" encoding="NAME"?>\n' + graphml('<edge source="é" target="b"/>'),
            ("é", "b"),
        ),
    ],
)
def test_encodings_and_line_ends(text, edge, encoding, end):
    text = text.replace("NAME", encoding.removesuffix("-sig"))
    assert read(text.replace("\n", end).encode(encoding)).edges() == [edge]


def test_graphml_names(tmp_path):
    path = tmp_path / "graph"
    igraph.Graph.TupleList([("a & b", "c")], directed=True).write_graphml(str(path))
    assert dw.read(path).edges() == [("a & b", "c")]
    assert dw.read(path, columns=["id"]).edges() == [("n0", "n1")]
    yed = graphml(
        '<node id="n0"><data key="d"><y:Shape><y:NodeLabel>top<y:Model/></y:NodeLabel><node/>'
        '</y:Shape></data><graph><node id="n0::n0"/></graph></node>'
        '<edge source="n0" target="n0::n0" directed="true"/>',
        'edgedefault="undirected"',
    )
    assert read(yed).edges() == [("top", "n0::n0")]


def test_arrays_of_edges():
    assert read(written(np.save, [["a", "b"], ["b", "é"]])).edges() == [("a", "b"), ("b", "é")]
    two = written(np.savez, [0], [1])
    assert read(two).edges() == [("0", "1")]
    assert "--columns" in read(two).notes[0]
    assert read(two, columns=["arr_1", "arr_0"]).edges() == [("1", "0")]


class Trap:
    def __reduce__(self):
        return pytest.fail, ("a file was unpickled",)


BANNER = "%%MatrixMarket matrix coordinate real general\n%\n"
HUGE_HEADER = written(
    np.lib.format.write_array_header_1_0,
    {"descr": "<i8", "fortran_order": False, "shape": (10**12, 2)},
)


def sparse(**changes):
    parts = {"format": b"csr", "shape": [2, 2], "indptr": [0, 1, 1], "indices": [1]}
    return written(np.savez, **(parts | changes))


@pytest.mark.parametrize(
    ("data", "line", "message"),
    [
        (graphml('<edge source="a" target="b"/>', 'edgedefault="undirected"'), 3, "undirected"),
        (graphml('<edge source="a" target="b" directed="false"/>'), 3, "undirected"),
        (graphml('<edge source="a"/>'), 3, "has no target"),
        (graphml("<hyperedge/>"), 3, "hyperedge"),
        (graphml("</graph><graph>"), 3, "second graph"),
        (graphml("<node id=a/>"), 3, "malformed"),
        ('<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + graphml("&b;"), 1, "entities"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.xml">]>' + graphml("&a;"), 1, "entities"),
        ('<?xml version="1.0"?>\n<Workbook/>', 2, "save it as CSV"),
        (BANNER.replace("general", "symmetric") + "2 2 1\n2 1 1\n", 1, "undirected"),
        (BANNER + "2 3 0\n", 3, "square"),
        (BANNER + "2 2\n", 3, "rows, columns and entries"),
        (BANNER + "2 2 1\n0 1 1\n", 4, "out of range"),
        (BANNER + "2 2 2\n1 2 1\n", 4, "ends after 1"),
        (BANNER.replace("coordinate", "array") + "2 2\n0\nx\n", 5, "not 'x'"),
        (written(np.savez, edges=np.array([[Trap(), 1]])), None, "pickled"),
        (zipped(**{"edges.npy": HUGE_HEADER}), None, "truncated"),
        (written(np.savez, edges=[[0.5, 1]]), None, "integers"),
        (written(np.savez, edges=[[-1, 1]]), None, "out of range"),
        (written(np.savez, np.eye(3, dtype=int)), None, "save_npz"),
        (written(np.savez, a=[0], b=[1], c=[2]), None, "--columns"),
        (written(scipy.sparse.save_npz, MATRIX.todia()), None, "tocsr"),
        (sparse(shape=[2, 3]), None, "square"),
        (sparse(indices=[2]), None, "out of range"),
        (sparse(indptr=[0, 2, 1]), None, "damaged"),
        ("#a\n2\ns t 1\n#b\n2\ns t 1\n", 4, "second graph.*\n.*decompose"),
        ("#a\n9\ns t 1\n", 2, "the count is 9"),
        ("S\ta\t4\tACGT\nS\tb\t1\t*\n", 1, "GFA 2.*\n.*gfapy-convert"),
        ("E\t*\ta+\tb+\t4$\t4$\t0\t0\t*\n", 1, "GFA 2"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_errors_name_the_place_and_the_cause(data, line, message):
    with pytest.raises(dw.ParseError, match=message) as caught:
        read(data)
    assert caught.value.line == line


def test_a_flow_file_gives_its_graph(cli, file):
    path = file("# gene\n#S s a t\n4\ns a 5\na t 5\ns b 1\n")
    assert dw.read(path).edges() == [("s", "a"), ("s", "b"), ("a", "t")]
    assert cli("width", path).stdout == "2\n"
    assert dw.read(path, "edges").num_vertices == 5
    assert read("#T 5 s a t\n" * 60_000 + "2\ns t 5\n").num_vertices == 2


def tarred(stream):
    with tarfile.open(fileobj=stream, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("graph.gfa"))


@pytest.mark.parametrize(
    ("data", "kind", "hint"),
    [
        (gzip.compress(b"\x02\x02VG\x10\x0a\x03"), "a vg graph", "vg convert"),
        ((676155192).to_bytes(4, "big") + b"\n", "HashGraph", "vg convert"),
        ((3080648541).to_bytes(4, "big") + b"\n", "PackedGraph", "vg convert"),
        ((4143290017).to_bytes(4, "big") + b"XG", "xg", "vg convert"),
        ((1988148666).to_bytes(4, "big") + bytes(9), "odgi", "odgi view"),
        (b"GBZ \x01" + bytes(11), "GBZ", "vg convert"),
        (zipped(**{"[Content_Types].xml": "", "xl/workbook.xml": ""}), "xlsx", "CSV"),
        (zipped(mimetype="application/vnd.oasis.opendocument.spreadsheet"), "ods", "CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(9), "xls", "CSV"),
        (zipped(graph="a b"), "zip", "unpack"),
        (gzip.compress(written(tarred)), "tar", "unpack"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_reader_says_how_to_convert(data, kind, hint, cli, file):
    path, graph = file(data), file("S\ta\tACGT\n", "graph")
    for command in [
        ["width", path],
        ["align", path, file(">r\nACGT\n", "reads")],
        ["align", graph, path],
        ["antichain", graph, "--weights", path],
        ["constrained", graph, "--subset", path],
    ]:
        message = cli(*command, status=1).stderr
        assert kind in message
        assert hint in message
    with pytest.raises(dw.ParseError, match=kind):
        next(dw.read_flows(path))
