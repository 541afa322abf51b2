"""Overlaps, names and BED files, as other pangenome tools write and read them."""

import io
import pickle
import re

import pytest

import dilworth as dw


def gfa(text):
    return "".join("\t".join(line.split()) + "\n" for line in text.split(";"))


def stream(text):
    return io.StringIO(gfa(text))


SEGMENTS = "S a ACCTT; S b TTAGG; S c GGCAT"
READERS = pytest.mark.parametrize("reader", [dw.Aligner, dw.Coordinates])


@pytest.mark.parametrize(
    "rest",
    [
        "L a + b + 2M; L b + c + *",
        "L a + b + *; L b + c + 2M",
        "L a + b +; L b + c + 2M",
        "L a + b + *; L b + c + *; P p a+,b+,c+ 0M,2M",
        "P p a+,b+ 2M; L a + b + *",
    ],
)
@READERS
def test_an_unknown_overlap_beside_a_known_one_is_refused(reader, rest):
    with pytest.raises(dw.ParseError, match="overlap"):
        reader(stream(f"{SEGMENTS}; {rest}"))


@READERS
@pytest.mark.parametrize("cigars", ["*", "*,*", "0M,0M", "5M,5M,5M"])
def test_a_blunt_graph_may_leave_its_overlaps_unknown(reader, cigars):
    path = f"P p a+,b+,c+ {cigars}"
    assert not reader(stream(f"{SEGMENTS}; L a + b + *; L b + c + *; {path}")).notes
    (note,) = reader(stream(f"{SEGMENTS}; L a + b + 0M; L b + c + *; {path}")).notes
    assert "unknown overlap" in note
    assert "line 5" in note


def test_a_name_with_a_space_stays_out_of_gaf():
    with pytest.raises(dw.ParseError, match="'my seg' cannot be named in GAF"):
        dw.Aligner(io.StringIO("S\tmy seg\tACGT\n"))


BUBBLE = f"{SEGMENTS}; L a + b + 0M; L b + c + 0M; L a + c + 0M"


@pytest.mark.parametrize("path", ["W REF 0 1 0 10 >a>c", "P 1 a+,c+ *"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("x.bed", "1\t6\t7\n1\t0\t5\n"),
        ("x.BED", "chrom\tstart\tend\r\n1\t6\t7\r\n\r\n1\t0\t5\r\n"),
        ("x.bed", "1\t6\n1\t0\n"),
        ("x.txt", "1\t6\t7\tgene one\t0\t+\n1\t0\t5\t\t0\t-\n"),
        ("x.txt", "track name=x\n#chrom start end\n1 6 7\n1 0 5\n"),
    ],
)
def test_a_chromosome_of_bed_is_no_path_of_the_cover(cli, file, path, name, text):
    graph, bed = file(gfa(f"{BUBBLE}; {path}"), "g.gfa"), file(text, name)
    assert cli("coords", graph, "--at-file", bed).stdout == "c:1\na:0\n"
    assert "from 0" in cli("coords", graph, "--at-file", bed, "--one-based", status=1).stderr


@pytest.mark.parametrize(
    "headings", ["chrom\tstart\tend", "Chromosome,Start,End", "CHR BP P", "contig,where,x"]
)
def test_a_chromosome_under_its_heading_is_no_path_of_the_cover(cli, file, headings):
    graph = file(gfa(f"{BUBBLE}; P 1 a+,c+ *"), "g.gfa")
    row = re.sub(r"\w+", "{}", headings).format(1, 6, 7)
    assert cli("coords", graph, "--at-file", "-", stdin=f"{headings}\n{row}\n").stdout == "c:1\n"


def test_the_fragments_of_vg_can_be_the_reference():
    text = f"{BUBBLE}; S d T; L a + d + 0M; L d + c + 0M; P H#1#c#5 d+,c+ *; P H#1#c#0 a+ *"
    coordinates = dw.Coordinates(stream(text), reference="H#1#c")
    assert coordinates.reference == "H#1#c"
    assert coordinates.coordinate_of(list("abcd"), 0)[0].tolist() == [1, 2, 1, 1]


@pytest.mark.parametrize("name", ["x.bed", "x.txt"])
@pytest.mark.parametrize("row", ["chr1\t\t3", "chr1\t4\t3", "chr1\t-1\t3"])
def test_a_bad_row_of_bed(cli, file, name, row):
    graph = file(gfa(f"{BUBBLE}; P chr1 a+,c+ *"), "g.gfa")
    bed = file(f"{row}\nchr1\t5\t6\n", name)
    assert "line 1" in cli("coords", graph, "--at-file", bed, status=1).stderr
    assert "line 1" in cli("coords", graph, "--at-file", "-", stdin="chr1\t\t3\n", status=1).stderr


@pytest.mark.parametrize(
    ("text", "prefix"),
    [
        (f"{SEGMENTS}; W R 0 x 0 5 >a; W H 1 z 0 5 >c; W R 0 y 0 5 >b", "R#0#"),
        (f"{SEGMENTS}; P R#0#x a+ *; P R#1#z c+ *; P R#0#y b+ *", "R#0#"),
        (
            "S a ACCTT SN:Z:x SO:i:0 SR:i:0; S c GGCAT SN:Z:z SO:i:0 SR:i:1;"
            "S b TTAGG SN:Z:y SO:i:0 SR:i:0",
            "",
        ),
    ],
)
def test_bed_has_every_contig_of_the_reference(cli, file, text, prefix):
    graph = file(gfa(text), "g.gfa")
    rows = [f"{prefix}x\t0\t5\ta\t0\t+", f"{prefix}y\t0\t5\tb\t0\t+"]
    assert cli("coords", graph, "--output-format", "bed6").stdout.splitlines() == rows
    longer = cli("coords", graph, "--output-format", "bed").stdout.splitlines()
    assert [row.rsplit("\t", 3)[0] for row in longer] == rows


@pytest.mark.parametrize(
    "names", [("#100", "#7000"), ("#0[100-105]", "#0[7000-7010]"), ("#100", "#6000[1000]")]
)
def test_the_fragments_of_vg_are_placed_and_joined(cli, file, names):
    first, second = (f"S#1#ctg{name}" for name in names)
    graph = file(gfa(f"{BUBBLE}; P R#0#x a+,c+ *; P {first} a+ *; P {second} b+,c+ *"), "g.gfa")
    coordinates = dw.Coordinates(graph)
    for system in coordinates, pickle.loads(pickle.dumps(coordinates)):
        assert system.haplotypes == ("R#0#x", "S#1#ctg")
        assert system.haplotype("ctg").base_at([101, 7006])[0].tolist() == ["a", "c"]
        for name in second, second.partition("[")[0], second.partition("[")[0][4:]:
            assert system.haplotype(name).positions_of("c", 1)[1].tolist() == [7006]
    for name in "ctg", second:
        assert cli("coords", graph, "--at", f"{name}:7006").stdout == "c:1\n"
        assert cli("coords", graph, "--at-file", "-", stdin=f"{name}\t7006\n").stdout == "c:1\n"
