"""A byte that is not UTF-8 affects only the name that it is in."""

import io
import re

import pytest
from hypothesis import given, strategies as st

import dilworth as dw
from dilworth._io.encoding import decode

#: Each format, with an edge from the first name to the second.
FORMATS = {
    "edges": b"%s %s\n",
    "csv": b"source,target\n%s,%s\n",
    "adjacency": b"# adjacency\n%s %s\n",
    "dot": b'digraph { "%s" -> "%s" }\n',
    "gml": b'graph [directed 1 node [id "%s"] node [id "%s"] edge [source "%s" target "%s"]]',
    "json": b'{"%s": ["%s"]}',
    "flow": b"# one\n1\n%s %s 3\n",
    "flow table": b"source,target,flow\n%s,%s,3\n",
}
formats = pytest.mark.parametrize("format", FORMATS)


def read(format, *names):
    names *= 2 if format == "gml" else 1
    if format == "flow table":
        return next(iter(dw.read_flows(io.BytesIO(FORMATS[format] % names)))).graph
    options = {"format": format} if format == "adjacency" else {}
    return dw.read(io.BytesIO(FORMATS[format] % names), **options)


@formats
@pytest.mark.parametrize(("stray", "name"), [(b"na\xefve", "naïve"), (b"\xc3\xa9\x80", "é€")])
def test_other_names_stay_as_they_are(format, stray, name):
    graph = read(format, "Zürich→東京".encode(), stray)
    assert graph.edges() == [("Zürich→東京", name)]
    assert sum("--encoding" in note for note in graph.notes) == 1


@pytest.mark.parametrize("format", sorted(FORMATS.keys() - {"gml"}))
def test_one_name_in_two_encodings_is_one_vertex(format):
    assert read(format, "café".encode(), "café".encode("cp1252")).edges() == [("café", "café")]


@given(st.lists(st.sampled_from([b"a", b"\xc3", b"\xa9", b"\xe9", b"\xed", b"\xa0", b"\x80"])))
def test_stray_bytes_are_those_that_python_cannot_decode(parts):
    data, notes = b"".join(parts), []
    escaped = data.decode(errors="surrogateescape")
    expected = re.sub(
        "[\udc80-\udcff]", lambda c: bytes([ord(c[0]) % 256]).decode("cp1252"), escaped
    )
    assert decode(data, notes) == expected
    assert bool(notes) == (escaped != expected)


def test_a_text_stream_that_escapes_stray_bytes():
    stream = io.TextIOWrapper(io.BytesIO(b"a\xe9 a\xe8\n"), "utf-8", "surrogateescape")
    assert dw.read(stream).edges() == [("aé", "aè")]


def test_a_gfa_file_and_its_list_of_bases(cli, file):
    graph = file(b"S\t\xc3\xbc\tAC\nS\t\xe9\tG\nL\t\xc3\xbc\t+\t\xe9\t+\t0M\n", "graph.gfa")
    assert dw.read(graph).edges() == [("ü+", "é+")]
    for head in b"", b"segment,offset\n":
        bases = file(head + b"\xc3\xbc,1\n\xe9,0\n")
        assert cli("coords", graph, "--bases-file", bases).stdout == "1:1\n1:2\n"
    assert "S\té\tG\tcp:i:1\tcl:i:2" in cli("coords", graph, "--output-format", "gfa").stdout


def test_a_file_of_weights(cli, file):
    weights = file(b"vertex,weight\n\xc3\xbc,1\n\xe9,5\n")
    assert cli("antichain", "-", "--weights", weights, stdin="ü é\n").stdout == "é\n"
