import gzip
import io
import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, strategies as st

import dilworth as dw
from oracles import all_paths, antichains, brute_force_width, dags

BUBBLE = [
    "S a ACG",
    "S b TT",
    "S c G",
    "S d TA",
    "L a + b - 0M",
    "L b - d + *",
    "L a + c + 0M",
    "L c + d +",
]


def gfa(*lines):
    return "".join(line.replace(" ", "\t") + "\n" for line in lines)


def coordinates(*lines, **options):
    return dw.Coordinates(io.StringIO(gfa(*lines)), **options)


@given(dags(7).filter(len), st.data())
def test_the_definition_holds(graph, data):
    length = {v: data.draw(st.integers(1, 3)) for v in graph}
    reference = data.draw(st.sampled_from(all_paths(graph)))
    system = coordinates(
        *(f"S {v} {'A' * length[v]}" for v in graph),
        *(f"L {u} + {v} + 0M" for u, v in graph.edges),
        f"P ref {'+,'.join(reference)}+ *",
    )
    path_of = {}
    for v in graph:
        before = max(sum(map(length.get, p[:-1])) for p in all_paths(graph) if p[-1] == v)
        for offset in range(length[v]):
            path_of[v], level = system.coordinate_of(v, offset)
            assert level == before + offset
            assert system.base_at(path_of[v], level) == (v, offset)
    width = brute_force_width(graph)
    assert set(path_of.values()) == set(range(1, width + 1))
    for u in graph:
        assert all(
            nx.has_path(graph, u, v) or nx.has_path(graph, v, u)
            for v in graph
            if path_of[u] == path_of[v]
        )
    fits = all(set(a) & set(reference) for a in antichains(graph) if len(a) == width)
    assert (system.reference == "ref") == fits == (not system.notes)
    assert not fits or {v for v in graph if path_of[v] == 1} == set(reference)


@pytest.mark.parametrize(
    "name", ["MHC_4.gfa.gz", "C4-CHM13.gfa", "cactus-brca2.gfa", "DRB1-3123.gfa"]
)
def test_every_base_of_a_real_graph(data, name):
    path = data / "gfa" / name
    with (gzip.open if name.endswith(".gz") else open)(path, "rt") as stream:
        length = {f[1]: len(f[2]) for f in map(str.split, stream) if f[0] == "S"}
    system, graph = dw.Coordinates(path), dw.read(path)
    sizes = np.array(list(length.values()))
    segments = np.repeat(np.array(list(length), object), sizes)
    offsets = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    back = system.base_at(*system.coordinate_of(segments, offsets))
    assert np.array_equal(back[0], segments)
    assert np.array_equal(back[1], offsets)

    names = [label[:-1] for label in graph.labels]
    ends = [system.coordinate_of(names, at)[1] for at in (0, [length[n] - 1 for n in names])]
    assert (np.maximum(*ends)[graph.tails] < np.minimum(*ends)[graph.heads]).all()
    assert system.num_paths == dw.width(graph)


@pytest.mark.parametrize(
    ("lines", "reference", "name"),
    [
        (["P p a+,b-,d+ *", "P q a+,c+,d+ *"], None, "p"),
        (["P q a+,c+,d+ *", "P p d-,b+,a- *"], "p", "p"),
        (["W s 1 chr 0 7 >a<b>d"], "s#1#chr", "s#1#chr"),
    ],
)
def test_the_reference_is_path_1_and_a_reversed_segment_counts_down(lines, reference, name):
    system = coordinates(*lines, *BUBBLE, reference=reference)
    assert system.reference == name
    assert [a.tolist() for a in system.coordinate_of("b", [0, 1])] == [[1, 1], [4, 3]]


def test_the_reference_of_an_rgfa_and_lengths_without_bases():
    system = coordinates(
        "S c * LN:i:4 SN:Z:chr SO:i:2 SR:i:0",
        "S b G SN:Z:x SO:i:0 SR:i:1",
        "S a AC SN:Z:chr SO:i:0 SR:i:0",
        "L a + b + 0M",
        "L a + c + 0M",
    )
    assert (system.reference, system.coordinate_of("c", 3)) == ("chr", (1, 5))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("S e * LN:i:-1", "line 9: segment 'e' has no bases, and its LN tag"),
        ("L a + d + 2M", "line 9: the link has an overlap of '2M'"),
        ("P p a+,z+ *", "line 9: the path names segment 'z'"),
        ("P p a+,c *", "line 9: a step of a path"),
    ],
)
def test_what_has_no_coordinates_is_refused(line, message):
    with pytest.raises(dw.InputError, match=message):
        coordinates(*BUBBLE, line)


@pytest.mark.parametrize("empty", ["*", "* LN:i:0"])
def test_a_segment_without_a_length_is_passed_over(cli, empty):
    lines = [f"S e {empty}", "S f *", "S g C", *BUBBLE, "L d + e +", "L e + g +", "L a + f +"]
    lines.append("P p a+,c+,d+,e+,g+ *")
    system = coordinates(*lines)
    assert system.notes[:1] == (
        "passed over 2 segments with no bases and no length, the first on line 1",
    )
    expected = [("g", "+", 1, 7, 1), *coordinates(*BUBBLE, "P p a+,c+,d+ *").rows()]
    for copy in (system, pickle.loads(pickle.dumps(system))):
        assert (list(copy.rows()), copy.num_paths, copy.reference) == (expected, 2, "p")
        assert copy.base_at(1, 7) == ("g", 0)
    with pytest.raises(dw.InputError, match="'e' has 0 bases"):
        system.coordinate_of("e", 0)
    assert gfa("S f *") in cli("coords", "-", "--output-format", "gfa", stdin=gfa(*lines)).stdout


def test_a_graph_without_any_bases():
    system = pickle.loads(pickle.dumps(coordinates("S a *", "L a + a +", "P p a+,a+ *")))
    assert (list(system.rows()), list(system.haplotype().rows()), system.num_paths) == ([], [], 0)


def test_what_does_not_exist_is_refused():
    system = coordinates(*BUBBLE, "P p a+,c+,d+ *")
    for call in [
        lambda: system.coordinate_of("a", 3),
        lambda: system.coordinate_of("z", 0),
        lambda: system.base_at(1, 4),
        lambda: system.base_at([1, 3], 0),
        lambda: coordinates(*BUBBLE, reference="p"),
    ]:
        with pytest.raises(dw.InputError):
            call()


def test_the_segments_and_their_rows():
    system = coordinates(*BUBBLE, "P p a+,c+,d+ *")
    assert system.segments == ["a", "b", "c", "d"]
    assert "b" in system.segments
    assert "b-" not in system.segments
    assert list(system.rows()) == [
        ("a", "+", 1, 0, 3),
        ("b", "-", 2, 3, 2),
        ("c", "+", 1, 3, 1),
        ("d", "+", 1, 5, 2),
    ]


def test_the_command(cli, file):
    text = gfa(*BUBBLE, "P p a+,c+,d+ *")
    assert "b\t-\t2\t3\t2\n" in cli("coords", "-", stdin=text).stdout
    assert (
        cli("coords", "-", "--base", "b:0", "--bases-file", file("d\t1\r\n\r\n"), stdin=text).stdout
        == "2:4\n1:6\n"
    )
    assert cli("coords", "-", "--at", "2:4", stdin=text).stdout == "b:0\n"
    assert (
        "line 2" in cli("coords", "-", "--at-file", file("1:0\n1\n"), stdin=text, status=1).stderr
    )
    tagged = cli("coords", "-", "--output-format", "gfa", stdin=text).stdout
    assert gfa("S b TT cp:i:2 cl:i:3 cs:A:-") in tagged
    assert cli("coords", file(tagged), "--output-format", "gfa").stdout == tagged


@pytest.mark.parametrize(
    "layout", ['"{}","{}"', '"{}"\t{}', "{};{};;\n;;;", "{},{}.0", "# Saved in 2021\n{} : {}"]
)
def test_lists_as_spreadsheets_save_them(cli, file, layout):
    text = gfa(*BUBBLE, "P p a+,c+,d+ *")
    bases, coordinates = file(layout.format("b", 0), "bases"), file(layout.format(2, 4), "at")
    assert cli("coords", "-", "--bases-file", bases, stdin=text).stdout == "2:4\n"
    assert cli("coords", "-", "--at-file", coordinates, stdin=text).stdout == "b:0\n"


@pytest.mark.parametrize(
    "text",
    [
        "segment,offset\nb,0\nd,1\n",
        "Variants of 2021\n\nOffset;Segment\n0;b\n1;d\n",
        "segment\tlength\toffset\nb\t2\t0\nd\t2\t1\n",
        ",node,position,note\n0,b,0.0,first\n1,d,1.0,second\n",
        '"","segment","pos"\n"1","b",0e+00\n"2","d",1e+00\n',
        "where at\nb 0\nd 1\n",
        "My bases\nsegment:offset\nb:0\nd:1\n",
        "b:0\nd,1\n",
    ],
)
def test_a_list_of_bases_with_titles_and_headings(cli, file, text):
    graph = gfa(*BUBBLE, "P p a+,c+,d+ *")
    assert cli("coords", "-", "--bases-file", file(text), stdin=graph).stdout == "2:4\n1:6\n"


@pytest.mark.parametrize(
    "text", ["level,path\n4,2\n6,1\n", "Hits\npath level\n2.0 4\n1.0 6\n", "path:level\n2:4\n1:6"]
)
def test_a_list_of_coordinates_with_titles_and_headings(cli, file, text):
    graph = gfa(*BUBBLE, "P p a+,c+,d+ *")
    assert cli("coords", "-", "--at-file", file(text), stdin=graph).stdout == "b:0\nd:1\n"


@pytest.mark.parametrize("head", ["", "segment,offset\n", "Title\n\nsegment,offset\n"])
@pytest.mark.parametrize("delimiter", ",:\t")
@pytest.mark.parametrize("place", [0, 2, 3])
@pytest.mark.parametrize("row", ["z,0", "b,2", "b,-1", "b,0.5", "b,1.0E+00", "b,", "b,n/a"])
def test_an_error_in_a_list_names_its_line(cli, file, head, delimiter, place, row):
    rows = ["a,0", "b,1", "c,0"]
    rows.insert(place, row)
    path = file((head + "\n".join(rows)).replace(",", delimiter))
    result = cli("coords", "-", "--bases-file", path, stdin=gfa(*BUBBLE), status=1)
    line = head.count("\n") + place + 1
    assert f"{path}, line {line}: " in result.stderr
    assert not result.stdout
    assert "weight" not in result.stderr


def test_a_file_with_spaces_and_signed_lengths_is_tagged(cli):
    text = "H RS:Z:x y\nS a * LN:i:+5\nS  b  C\nL a + b + 0M\n"
    tagged = cli("coords", "-", "--output-format", "gfa", stdin=text).stdout
    assert tagged == "H\tRS:Z:x y\n" + gfa(
        "S a * LN:i:+5 cp:i:1 cl:i:0 cs:A:+", "S b C cp:i:1 cl:i:5 cs:A:+", "L a + b + 0M"
    )
