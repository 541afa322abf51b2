"""Reads from SAM, BAM and CRAM files."""

import gzip
import io
import random
import socket
import struct

import dnaio
import pysam
import pytest

import dilworth as dw
from bam_files import bam, bgzf, block, header, record
from dilworth._io.reads import read_sequences
from object_kinds import GFA, READ

RECORDS = [record("a", "ACGTN"), record("b", "GG", tags=b"RGZx\0")]


def read(data):
    return list(read_sequences(io.BytesIO(data)))


def test_unaligned_reads_are_those_that_dnaio_finds(file):
    rng = random.Random(1)
    lengths = [0, 1, 2, 700_001, *(rng.randrange(3000) for _ in range(50))]
    reads = [(f"m84/{n}/ccs", "".join(rng.choices("ACMGRSVTWYHKDBN", k=n))) for n in lengths]
    moves = [b"mvBc" + struct.pack("<I", 2 * n) + rng.randbytes(2 * n) for n in lengths]
    path = file(bam(record(*pair, tags=tags) for pair, tags in zip(reads, moves, strict=True)))
    with dnaio.open(io.BytesIO(gzip.decompress(path.read_bytes())), fileformat="bam") as peer:
        assert list(read_sequences(path)) == [(r.name, r.sequence) for r in peer] == reads


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: bgzf(data, 3)])
def test_any_packing(pack):
    assert read(pack(header() + b"".join(RECORDS))) == [("a", "ACGTN"), ("b", "GG")]
    assert read(pack(header(["chr1"]))) == []


def test_names():
    flags = {"pair": 77, "mate": 141, "*": 4, "two words": 4, "failed": 516, "café": 4}
    found = read(bam(record(name, "A", flag) for name, flag in flags.items()))
    assert [name for name, _ in found] == ["pair/1", "mate/2", "read_3", "two", "failed", "café"]


def test_aligned_reads_come_back_as_they_were_sequenced():
    records = [
        record("forward", "AACGT", 0, "1S4M"),
        record("forward", "", 256, "5M"),
        record("reversed", "AC", 2048 + 16, "13H2M"),
        record("reversed", "ACMGRSVTWYHKDBN", 16, "15M"),
        record("pair", "AAC", 83, "3M"),
    ]
    assert read(bam(records, ["chr1", "chr2"])) == [
        ("forward", "AACGT"),
        ("reversed", "NVHMDRWABSYCKGT"),
        ("pair/1", "GTT"),
    ]


@pytest.mark.parametrize(
    ("bases", "cigar", "reason"),
    [
        ("AC", "3H2M", "hard-clipped"),
        ("AC", "2M3H", "hard-clipped"),
        ("", "2M", "without its bases"),
        ("A=", "2M", "has ="),
    ],
)
def test_an_aligned_read_that_is_not_all_there_is_refused(bases, cigar, reason):
    with pytest.raises(dw.ParseError, match=f"aligned BAM in which read 'r' .*{reason}") as caught:
        read(bam([record("r", bases, 0, cigar)], ["chr1"]))
    assert "samtools fastq" in caught.value.hint


def test_every_cut_of_the_file_is_an_error():
    data = bgzf(header() + b"".join(RECORDS), 40)
    for size in range(1, len(data)):
        with pytest.raises(dw.ParseError):
            read(data[:size])
    with pytest.raises(dw.ParseError, match="end block is missing"):
        read(block(header()) + block(RECORDS[0]))


def test_a_cut_within_the_header_or_a_record_is_an_error():
    start = header(["chr1"])
    for size in range(4, len(start)):
        with pytest.raises(dw.ParseError, match="in its header: it may be truncated"):
            read(bgzf(start[:size]))
    for size in range(1, len(RECORDS[1])):
        with pytest.raises(dw.ParseError, match="in record 2: it may be truncated"):
            read(bgzf(start + RECORDS[0] + RECORDS[1][:size]))


@pytest.mark.parametrize(("offset", "value"), [(0, 5), (4, 7), (12, 0), (17, 1), (23, 9)])
def test_a_record_whose_fields_disagree_is_an_error(offset, value):
    damaged = bytearray(RECORDS[0])
    damaged[offset] = value
    with pytest.raises(dw.ParseError, match="in record 1: it may be truncated or damaged"):
        read(bam([damaged, RECORDS[1]]))


def test_files_joined_with_cat_are_refused():
    with pytest.raises(dw.ParseError, match="samtools cat"):
        read(bam(RECORDS) * 2)


SAM_RECORD = b"r\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n"


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("head", [b"", b"@HD\tVN:1.6\n", b"@CO\ta comment\n@SQ\tSN:chr1\tLN:9\n"])
def test_sam(head, pack):
    assert read(pack(head + SAM_RECORD + b"\n")) == [("r", "ACGT")]


def write_cram(folder, line):
    """Write one SAM line as CRAM, against a reference that lies beside it."""
    (folder / "ref.fa").write_text(">chr1\nAACCGGTTAC\n")
    head = pysam.AlignmentHeader.from_references(["chr1"], [10])
    path = folder / "reads.cram"
    with pysam.AlignmentFile(
        path, "wc", header=head, reference_filename=str(folder / "ref.fa")
    ) as out:
        out.write(pysam.AlignedSegment.fromstring(line, head))
    return path


ALIGNED = "r\t16\tchr1\t1\t60\t4M\t*\t0\t0\tAACC\tIIII"


def test_cram(tmp_path):
    assert list(read_sequences(write_cram(tmp_path, SAM_RECORD.decode().strip()))) == [
        ("r", "ACGT")
    ]
    assert list(read_sequences(write_cram(tmp_path, ALIGNED))) == [("r", "GGTT")]


def test_a_cram_without_its_end_and_a_sam_without_its_header(tmp_path):
    with pytest.raises(dw.ParseError, match="truncated"):
        read(write_cram(tmp_path, SAM_RECORD.decode().strip()).read_bytes()[:-38])
    with pytest.raises(dw.ParseError, match="samtools view -h"):
        read(ALIGNED.encode())


def test_a_missing_reference_is_never_downloaded(tmp_path, monkeypatch):
    path = write_cram(tmp_path, ALIGNED)
    (tmp_path / "ref.fa").unlink()
    monkeypatch.delenv("REF_PATH", raising=False)
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        address = f"http://127.0.0.1:{server.getsockname()[1]}"
        monkeypatch.setenv("http_proxy", address)
        monkeypatch.setenv("https_proxy", address)
        with pytest.raises(dw.ParseError, match="reference is not at hand"):
            list(read_sequences(path))
        monkeypatch.setenv("REF_PATH", f"{address}/%s")
        with pytest.raises(dw.ParseError, match="never downloaded"):
            list(read_sequences(path))
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("name", ["CO", "RG"])
def test_fastq_with_tags_is_not_taken_for_sam(name):
    assert read(f"@{name}\tRG:Z:x\nAC\n+\nII\n".encode()) == [(name, "AC")]


def test_bam_aligns_as_fasta_does(cli, file):
    data = bam([record("read", READ)])
    expected = cli("align", GFA, "-", stdin=f">read\n{READ}\n").stdout
    assert cli("align", GFA, "-", stdin=data).stdout == expected
    assert [f"{best.gaf}\n" for (best,) in dw.Aligner(GFA).align_file(file(data))] == [expected]
    assert "takes after the graph" in cli("align", file(data), file("", "none"), status=1).stderr
