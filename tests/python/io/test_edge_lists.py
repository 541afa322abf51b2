import bz2
import csv
import gzip
import io
import lzma

import pytest
from hypothesis import given, strategies as st
from xopen import xopen

import dilworth as dw

PLAIN = [("a", "b"), ("a", "c"), ("b", "d")]
SPACED = [("get data", "clean"), ("get data", "Übersicht"), ("clean", "report")]


def read(text, **options):
    return dw.read(io.BytesIO(text.encode() if isinstance(text, str) else text), **options)


@pytest.mark.parametrize(
    "text",
    [
        "a b\na c\nb d",
        "a b\r\na c\r\nb d\r\n",
        "a b\ra c\rb d\r",
        "a b\na c\r\nb d\r",
        "\ufeffa b\n\n  a   c  \nb\td\n",
        "# comment\n% another\na b # why\na c\nb d\na b\n",
        "a b 1.5\na c 2\nb d 3\n",
        "a b 1,5\na c 2,5\nb d 3\n",
        "a b {'w': 1, 'x': 2}\na c {'w': 1, 'x': 2}\nb d {}\n",
        "a\tb\t1,5\na\tc\t2\nb\td\t\n",
        "a\t\tb\na\t\tc\nb\td\n",
        "a, b\na ,c\n b,d,extra\n",
        "a;b;1,5\na;c;2,5\n;;\nb;d;3,5\n",
        "a|b\na|c\nb|d\n",
        '"a","b"\n"a","c"\n"b","d"\n',
        "```\n,a,b\n,a,c\n,b,d\n```\n",
        '"from" "to"\n"1" "a" "b"\n"2" "a" "c"\n"3" "b" "d"\n',
        "\ufefffrom,to\na,b\n\ufefffrom,to\na,c\nb,d\n",
        "sep=;\na;b\na;c\nb;d\n",
        "source target\na b\na c\nb d\n",
        "TARGET,weight,SOURCE\nb,1,a\nc,1,a\nd,1,b\n",
        "\tFrom_ID\tTo_ID\n0\ta\tb\n1\ta\tc\n2\tb\td\n",
        "My graph,,\n,,\nfrom,to,note\na,b,\na,c,\nb,d,\n",
        'from,to,note\na,b,"two\nlines, x"\na,c,\nb,d,"say ""x"""\n',
        "from,to\na,b\nfrom,to\na,c\nb,d\n",
    ],
)
def test_spellings_of_one_graph(text):
    graph = read(text)
    assert (graph.edges(), graph.num_vertices) == (PLAIN, 4)


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(delimiter, encoding):
    text = "".join(delimiter.join(edge) + "\r\n" for edge in [("Source", "Target"), *SPACED])
    graph = read(text.encode(encoding))
    assert graph.edges() == SPACED
    assert any("--encoding" in note for note in graph.notes) == (encoding == "cp1252")


def test_a_named_encoding():
    assert read("да нет".encode("cp1251"), encoding="cp1251").edges() == [("да", "нет")]
    with pytest.raises(dw.ParseError, match="line 2: the text is not valid utf-8"):
        read(b"a b\n\xff c\n", encoding="utf-8")
    with pytest.raises(dw.InputError, match="unknown encoding"):
        read("a b", encoding="hex")


names = st.text(st.characters(codec="utf-8", exclude_characters="\0\r"), min_size=1, max_size=12)


@given(st.lists(st.tuples(names, names), min_size=1, max_size=8), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes(edges, delimiter):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerows([("source", "target"), *edges])
    assert set(read(text.getvalue()).edges()) == set(edges)


def test_a_path_passed_as_a_graph_warns_of_guesses(file):
    with pytest.warns(dw.InputWarning, match="counts"):
        assert dw.width(file("3000000 10\n" + "1 2\n" * 10)) == 2_999_999


def test_options_for_tables_do_not_turn_gfa_into_one():
    with pytest.raises(dw.InputError, match="edge lists only"):
        read("S\ta\tACGT\n", header=False)


@pytest.mark.parametrize(
    ("text", "labels", "note"),
    [
        ("x 007\nx 7\n", ["x", "007", "7"], None),
        ("10 9000000000\n10 7\n", ["10", "9000000000", "7"], None),
        ("#1,#2\n#2,#3\n", ["#1", "#2", "#3"], None),
        ("gi|1 gi|2\n", ["gi|1", "gi|2"], None),
        ("S\tT\nL\tT\n", ["S", "T", "L"], None),
        ("source target\nsource a\n", ["source", "target", "a"], None),
        ("a,b\nb,\nc\n", ["a", "b", "c"], "2 rows without a target, first on line 2"),
        ("u,v\n1,2\n", ["1", "2"], "--no-header"),
        ("task,needs\na,b\n", ["task", "needs", "a", "b"], "--header"),
        ("4 2\n1 2\n1 3\n", ["1", "2", "3", "4"], "--format edges"),
        ("4 2\n4 1\n2 3\n", ["1", "2", "3", "4"], "--format edges"),
        ("2 3\n1 2\n1 3\n2 1\n", ["2", "3", "1"], "not every id"),
        ("4 3\n1 2\n1 3\n", ["4", "3", "1", "2"], None),
        ("4 6\n1 2\n1 3\n", ["4", "6", "1", "2", "3"], "the file has 2 more rows"),
        ("4 2\n1 2\n1 5\n", ["4", "2", "1", "5"], "not every id is in 1..4"),
        (",u,v\n0,7,8\n1,8,9\n", ["7", "8", "9"], "--no-header"),
        ("a x b\n", ["a", "x"], "--columns"),
        ("head,relation,tail\nx,r,y\n", ["y", "x"], "from tail to head"),
        ("a b\nsrc dst\n", ["a", "b", "src", "dst"], None),
        ("9000000 1\n1 2\n", ["9000000", "1", "2"], "no edge"),
        ("30 20\n" + "1 2\n" * 10, ["30", "20", "1", "2"], "10 more rows"),
        ("", [], "empty"),
    ],
)
def test_what_is_a_name_and_what_is_assumed(text, labels, note):
    graph = read(text)
    assert list(graph.labels) == labels
    assert note in " ".join(graph.notes) if note else not graph.notes


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("task,needs\nb,a\n", {"columns": ["Needs", "task"]}, [("a", "b")]),
        ("task,needs\nb,a\n", {"columns": [2, 1], "header": True}, [("a", "b")]),
        ("a -> b\n", {"columns": "1,3"}, [("a", "b")]),
        ("from,to\n", {"header": False}, [("from", "to")]),
        ("a,b:c\n", {"delimiter": ":"}, [("a,b", "c")]),
        ("2 1\n1 2\n", {"format": "edges"}, [("2", "1"), ("1", "2")]),
    ],
)
def test_options_override_guesses(text, options, edges):
    assert read(text, **options).edges() == edges


@pytest.mark.parametrize(
    ("text", "options", "line", "message"),
    [
        ('a,b\n"c,d\ne,f\n', {}, 2, "quote"),
        ("a -> b\n", {}, 1, "--columns"),
        ("a b\nc\0d\n", {}, 2, "binary"),
        ("a,b\n", {"columns": [1, 3]}, None, "no column 3"),
        ("a,b\n", {"columns": ["x", "y"]}, None, "headings 'x' and 'y'"),
        ("3 2\n1 2\n1 4\n", {"format": "counted"}, 3, "'4' is out of range"),
        ("3 2\n1 2\n1 x\n", {"format": "counted"}, 3, "not 'x'"),
        ("3 2\n1 2\n", {"format": "counted"}, 2, "ends after 1"),
        ("3 1\n1 2\n1 3\n", {"format": "counted"}, 3, "one more"),
        ("t\n2\n0: 2 #\n1: #\n", {}, 3, "out of range"),
        ("t\n2\n0: 1 #\n1: 0", {}, 4, "expected a row"),
        ("t\n2\n0: 1 #\n0: #\n", {}, 4, "twice"),
        ("t\n2\n0: 1 #\n", {}, 3, "ends after 1 of its 2"),
        ("t\n99999999999999999999\n0: #\n", {}, 2, "limit"),
        ('{"a": "b"}', {}, None, "JSON"),
        (">read\nACGT\n", {}, None, "FASTA"),
    ],
)
def test_errors_name_the_place_and_the_cause(text, options, line, message, file):
    path = file(text)
    with pytest.raises(dw.ParseError, match=message) as caught:
        dw.read(path, **options)
    assert (caught.value.path, caught.value.line) == (str(path), line)


def zstandard(data):
    packed = io.BytesIO()
    with xopen(packed, "wb", format="zst", threads=0) as stream:
        stream.write(data)
    return packed.getvalue()


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, zstandard])
def test_compression_is_told_by_content_and_damage_is_refused(compress, file):
    assert dw.read(file(compress(b"a b\na c\n") + compress(b"b d\n"))).edges() == PLAIN
    packed = compress("".join(f"{i} {i * i}\n" for i in range(1000)).encode())
    with pytest.raises(dw.ParseError, match="truncated"):
        read(packed[:-5])
    with pytest.raises(dw.ParseError):
        read(packed[:10] + bytes(50) + packed[60:])


def test_a_plain_file_called_gz(file):
    assert dw.width(file("a b\n", "graph.gz")) == 1


def test_files_that_cannot_be_opened(tmp_path):
    with pytest.raises(FileNotFoundError, match="nowhere") as caught:
        dw.read(tmp_path / "nowhere")
    assert isinstance(caught.value, dw.DilworthError)
    with pytest.raises(dw.FileError, match="directory"):
        dw.read(tmp_path)
