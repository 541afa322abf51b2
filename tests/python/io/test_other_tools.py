"""What other programs write is read as they mean it, or refused at the place of the fault."""

import csv
import io

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import dilworth as dw


def read(text, **options):
    return dw.read(io.BytesIO(text.encode()), **options)


@pytest.mark.parametrize("label", ['"say"hi"there"', '"say "hi there" now"', '"a " b " c"', "a b"])
def test_stray_quotes_in_dot(label):
    with pytest.raises(dw.ParseError, match="has no value") as caught:
        read(f"digraph {{\n0 -> 1\n1 [label={label}]\n}}")
    assert caught.value.line == 3


@pytest.mark.parametrize("head", ["digraph a/b {\n", "strict digraph my graph {\n", "digraph 1a {"])
def test_a_malformed_head_of_dot(head):
    with pytest.raises(dw.ParseError, match=r"quotes|expected '{'") as caught:
        read(head + " a -> b\n}\n")
    assert caught.value.line == 1


def test_the_names_of_igraph_in_dot(tmp_path):
    edges = [("fetch", 'say "hi"'), ('say "hi"', "a\\b c")]
    igraph.Graph.TupleList(edges, directed=True).write_dot(str(tmp_path / "g.dot"))
    assert dw.read(tmp_path / "g.dot").edges() == edges
    assert read("digraph {0 [label=a] 0 [name=b] 1 [name=c] 0->1}").edges() == [("a", "c")]


GROUPS = """<graphml><graph edgedefault="directed">
<node id="box" yfiles.foldertype="group"><graph><node id="a"/><node id="b"/></graph></node>
<node id="shut" yfiles.foldertype="folder"><graph><node id="c"/></graph></node>
<edge source="a" target="b"/><edge source="b" target="shut"/>
<edge source="a" target="shut"/>
</graph></graphml>"""


def test_a_group_of_yed_is_a_vertex_only_with_edges(cli, file):
    graph = read(GROUPS)
    assert list(graph.labels) == ["a", "b", "shut", "c"]
    assert set(graph.edges()) == {("a", "b"), ("b", "shut"), ("a", "shut")}
    assert "groups that no edge touches (1)" in graph.notes[0]
    copy = cli("reduce", file(GROUPS, "g.graphml"), "--output-format", "graphml").stdout
    assert copy == GROUPS.replace('<edge source="a" target="shut"/>\n', "")


def test_an_undeclared_node_in_graphml():
    text = (
        '<graphml><graph edgedefault="directed"><edge source="a" target="c"/>%s</graph></graphml>'
    )
    assert "'c'" in read(text % '<node id="a"/>').notes[0]
    assert not read(text % '<node id="a"/><node id="c"/>').notes


@pytest.mark.parametrize("kind", [scipy.sparse.coo_array, np.array])
def test_a_matrix_without_edges_has_no_direction(kind, tmp_path):
    path = tmp_path / "g.mtx"
    scipy.io.mmwrite(path, kind(np.zeros((3, 3))))
    assert b"symmetric" in path.read_bytes()
    assert (dw.read(path).num_vertices, dw.read(path).num_edges) == (3, 0)
    scipy.io.mmwrite(path, kind(0.01 * (1 - np.eye(3))))
    with pytest.raises(dw.ParseError, match="undirected"):
        dw.read(path)


def test_the_escapes_of_compilers():
    graph = read(
        "my\\ u.o: my\\ u.c in\\ c/x\\ y.h \\\n a\\#b.h c$$d.h w\\x.h\nmy\\ app: my\\ u.o\n"
    )
    assert list(graph.labels) == [
        *("my u.o", "my u.c", "in c/x y.h", "a#b.h", "c$d.h", "w\\x.h", "my app")
    ]
    assert graph.num_edges == 6


def test_an_open_bracket_between_tabs_is_part_of_a_name():
    assert read("(0, 1]\t(1, 2]\n(b\tc)\n").edges() == [("(0, 1]", "(1, 2]"), ("(b", "c)")]


@pytest.mark.parametrize(
    "names",
    [
        [(0, 0), (0, 1), (1, 1)],
        [("job", 1), ("job", 2)],
        ["a", (0, 1)],
        [frozenset("12"), frozenset("34")],
    ],
)
@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_adjlist, nx.write_weighted_edgelist])
@pytest.mark.parametrize("delimiter", " ,;\t")
def test_tuples_are_never_split(names, write, delimiter):
    graph, file = nx.path_graph(names, nx.DiGraph), io.BytesIO()
    nx.set_edge_attributes(graph, 2, "weight")
    write(graph, file, delimiter=delimiter)
    readers = [dw.read]
    if write is nx.write_weighted_edgelist:
        readers.append(lambda source: next(iter(dw.read_flows(source))).graph)
    for reader in readers:
        if delimiter in ";\t":
            assert list(reader(io.BytesIO(file.getvalue())).labels) == list(map(str, names))
        else:
            with pytest.raises(dw.ParseError, match="tuple"):
                reader(io.BytesIO(file.getvalue()))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_breaks_within_quotes_stay_as_they_are(end, cli, file):
    edges = [("a\rb", "a\nb"), ("a\nb", "a\r\nb"), ("a\rb", "a\r\nb")]
    text = io.StringIO()
    csv.writer(text, lineterminator=end, quoting=csv.QUOTE_ALL).writerows([("from", "to"), *edges])
    padding = f"x,y{end}" * 70_000  # The rows then lie in a later block.
    head, rows = text.getvalue().split(end, 1)
    for above in "", padding:
        assert set(read(head + end + above + rows).edges()) - {("x", "y")} == set(edges)
    dot = f"digraph {{{end}" + "".join(f'"{u}" -> "{v}"{end}' for u, v in edges) + "}"
    assert set(read(dot).edges()) == set(edges)
    table, reduced = file(text.getvalue().encode(), "g.csv"), file("", "out.csv")
    cli("reduce", table, "--keep-attributes", "-o", reduced)
    assert dw.read(reduced).edges() == edges[:2]


@pytest.mark.parametrize(
    ("kind", "row"),
    [
        ("GAF", "r1\t6\t0\t6\t+\t>1>2\t6\t0\t6\t6\t6\t60\n"),
        ("GAF", "r 1\t6\t*\t*\t*\t*\t*\t*\t*\t*\t*\t255\n"),
        ("PAF", "r1\t6\t0\t6\t-\tchr1\t9\t0\t6\t6\t6\t60\ttp:A:P\n"),
        ("SAM", "r\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n"),
    ],
)
def test_alignments_are_no_graph(kind, row, cli):
    for command in "width", "decompose":
        assert kind in cli(command, "-", stdin=row * 2, status=1).stderr
