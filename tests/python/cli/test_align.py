"""The files and the options of `align` and `align-index`."""

import gzip
import os
import subprocess
import threading
from pathlib import Path

import pytest

import dilworth as dw
from bam_files import bam, record
from made_reads import RGFA, bases, fasta, reverse_complement, spelled, substituted

READ = spelled("abc")[300:1800]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graph").write_text(RGFA)
    Path("reads").write_text(fasta([("first", READ)]))


@pytest.fixture
def rows(cli):
    """Aligns reads that are given by name, and returns the fields of each line."""

    def run(*options, graph="graph", **reads):
        text = cli("align", graph, "-", *options, stdin=fasta(reads.items())).stdout
        return [line.split("\t") for line in text.splitlines()]

    return run


def names(text):
    return [line.split("\t")[0] for line in text.splitlines()]


def test_files_of_every_kind_are_aligned_in_turn(cli, file):
    fastq = gzip.compress(f"@second\n{READ}\n+\n{'I' * len(READ)}\n".encode())
    files = ["reads", file(fastq), file("", "empty"), "-", "reads"]
    result = cli("align", "graph", *files, stdin=bam([record("third", READ)]))
    assert names(result.stdout) == ["first", "second", "third", "first"]
    assert result.stderr == "4 reads aligned, 0 unaligned\n"


def test_pipes_that_one_writer_fills_in_turn(start):
    def write():
        Path("one").write_text(fasta([("one", READ)] * 300))
        Path("two").write_bytes(bam([record("two", READ)]))

    os.mkfifo("one")
    os.mkfifo("two")
    threading.Thread(target=write, daemon=True).start()
    process = start("align", "graph", "one", "reads", "two", stdout=subprocess.PIPE, text=True)
    assert names(process.communicate(timeout=120)[0]) == ["one"] * 300 + ["first", "two"]


@pytest.mark.parametrize(
    ("later", "message"),
    [
        ("missing", "cannot read missing: No such file"),
        ("/dev/fd/987", "cannot read /dev/fd/987"),
        (".", "cannot read .: Is a directory"),
        ("graph", "a read starts with >"),
        ("forbidden", "cannot read forbidden: Permission denied"),
    ],
)
def test_a_bad_later_file_fails_before_the_indexing(cli, monkeypatch, later, message):
    os.mkfifo("pipe")  # Nobody writes to it, so opening it would never end.
    os.mkfifo("forbidden")
    monkeypatch.setattr(os, "access", lambda path, _: path != "forbidden")  # Root may read all.
    monkeypatch.setattr(dw, "Aligner", None)
    assert message in cli("align", "graph", "pipe", "reads", later, status=1).stderr


def test_a_device_can_be_both_input_and_output(cli):
    cli("align", "graph", os.devnull, "-o", os.devnull)


def test_a_late_fault_keeps_the_old_output(cli, file):
    cut = file(bam([record("r", READ)] * 500)[:-28])
    output = file("precious", "out.gaf")
    assert "end block" in cli("align", "graph", "reads", cut, "-o", output, status=1).stderr
    assert output.read_text() == "precious"


def test_unaligned_reads_keep_their_place(rows):
    reads = {"none": bases(1, 500), "good": READ, "empty": ""}
    (good,) = rows(**reads)
    assert rows("--unaligned", **reads) == [
        ["none", "500", "0", "0", "*", "*", *"000000"],
        good,
        ["empty", "0", "0", "0", "*", "*", *"000000"],
    ]


@pytest.mark.parametrize("count", [0, 1, 2, 9])
def test_secondary_alignments(rows, file, count):
    repeat = bases(1, 1000)
    copies = [repeat, substituted(repeat, 200), substituted(repeat, 100)]
    graph = file("".join(f"S\ts{i}\t{copy}\n" for i, copy in enumerate(copies)))
    found = [(row[5], row[15]) for row in rows("--secondary", count, graph=graph, r=repeat)]
    assert found == [(">s0", "tp:A:P"), (">s1", "tp:A:S"), (">s2", "tp:A:S")][: count + 1]


@pytest.mark.parametrize(
    ("read", "place"),
    [
        (READ, "+ chr 2800 300 1800"),
        (reverse_complement(READ), "- chr 2800 300 1800"),
        (spelled("axyc")[300:-100], "+ >chr:0-900>other:5000-6100>chr:1300-2000 2700 300 2600"),
        (spelled("YX")[50:-10], "+ <other:5000-6100 1100 50 1090"),
    ],
    ids=["forward", "reverse", "allele", "within an allele"],
)
def test_stable_coordinates(rows, read, place):
    assert [row[4:9] for row in rows("--stable", r=read)] == [place.split()]


def test_stable_coordinates_need_an_rgfa(cli, file):
    result = cli("align", file(f"S\ta\t{READ}\n"), "reads", "--stable", status=1)
    assert "no stable coordinates" in result.stderr


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ("", "exact noisy rough brief half"),
        ("-x ont", "exact noisy rough brief half"),
        ("-x short", "exact noisy brief half"),
        ("--preset hifi", "exact noisy half"),
        ("-x contig", "exact half"),
        ("-x contig --min-identity 0.9", "exact noisy half"),
        ("-x hifi --min-score 100", "exact noisy brief half"),
        ("--min-identity 0.99", "exact brief half"),
        ("--min-score 6000", "exact"),
        ("--min-score 6001", ""),
        ("--min-coverage 0.6", "exact noisy rough brief"),
    ],
)
def test_presets_and_filters(rows, options, kept):
    def with_seeds(step):
        """A read with dense errors, between exact stretches that hold seeds."""
        parts = [READ[i : i + 50] for i in range(0, len(READ), 50)]
        return "".join(substituted(p, step) if i % 6 % 5 else p for i, p in enumerate(parts))

    found = rows(
        *options.split(),
        exact=READ,
        noisy=with_seeds(10),
        rough=with_seeds(4),
        brief=READ[:80],
        half=READ[:700] + bases(2, 700),
    )
    assert [row[0] for row in found] == kept.split()


@pytest.mark.parametrize(("preset", "lines"), [("ont", 1), ("short", 2)])
def test_the_preset_sets_the_longest_indel(rows, preset, lines):
    assert len(rows("-x", preset, r=READ[:700] + bases(3, 400) + READ[700:])) == lines


@pytest.mark.parametrize(
    "option",
    [
        "-x pacbio",
        "--min-identity 90",
        "--min-identity nan",
        "--min-coverage -1",
        "--min-score 0",
        "--secondary -1",
        "--secondary 9999999",
    ],
)
def test_a_value_out_of_range_is_wrong_usage(cli, option):
    cli("align", "graph", "reads", *option.split(), status=2)


@pytest.mark.parametrize("name", ["graph.dwa", "index"])
@pytest.mark.parametrize("options", ["", "--stable", "-x hifi --secondary 2"])
def test_an_index_aligns_as_its_graph_does(cli, rows, name, options):
    cli("align-index", "-", "-o", name, stdin=gzip.compress(RGFA.encode()))
    reads = {walk: substituted(spelled(walk), 70) for walk in ["abbc", "DcBA", "axyc"]}
    assert rows(*options.split(), graph=name, **reads) == rows(*options.split(), **reads) != []


def test_an_index_needs_a_file(cli):
    assert "name it with -o" in cli("align-index", "graph", status=2).stderr
    cli("align-index", "graph", "-o", "graph.dwa")
    index = Path("graph.dwa").read_bytes()
    assert "as a plain file" in cli("align", "-", "reads", stdin=index, status=1).stderr
    Path("graph.dwa").write_bytes(index[:-100])
    assert "the index is damaged" in cli("align", "graph.dwa", "reads", status=1).stderr
