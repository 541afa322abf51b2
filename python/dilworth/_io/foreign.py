"""The rows of the table of formats for binary files that are refused.

They stand apart from the others because every input that should be text is tested against them.
"""

from __future__ import annotations

import re

from .._base.errors import ParseError
from .format import Format, Sample, has_mark

LOAD_IN_PYTHON = "if you trust it, load it in Python and pass the graph itself"

_ZIP = rb"PK\x03\x04"
_SAVE_AS_CSV = "save the sheet as CSV, in the program or with: soffice --convert-to csv FILE"
_VG_CONVERT = "convert it with: vg convert -f FILE > graph.gfa"
_HOLDS_READS = "it holds reads, which 'dilworth align' takes after the graph"


def _handle_graph(magic_number: int) -> bytes:
    """The graphs of libhandlegraph start with a number in network byte order."""
    return re.escape(magic_number.to_bytes(4, "big"))


def _row(name: str, suffixes: str, mark: bytes, hint: str) -> Format:
    return Format(name, tuple(suffixes.split()), has_mark(mark), hint=hint, is_binary=True)


#: The first match counts.
REFUSED_BINARY = (
    _row("a vg graph", ".vg", rb".{1,4}\x02VG", _VG_CONVERT),
    _row("a vg HashGraph", "", _handle_graph(676155192), _VG_CONVERT),
    _row("a vg PackedGraph", "", _handle_graph(3080648541), _VG_CONVERT),
    _row("an xg index", ".xg", _handle_graph(4143290017) + rb"|.{1,4}\x02XG", _VG_CONVERT),
    _row("a GBZ graph", ".gbz", rb"GBZ .\0\0\0", _VG_CONVERT),
    _row("a GBWT index of haplotypes", "", rb"7k7k.\0\0\0", "pass its graph, as GFA"),
    _row(
        "an odgi graph",
        ".og",
        _handle_graph(1988148666),
        "convert it with: odgi view -i FILE -g > graph.gfa",
    ),
    _row("BAM", ".bam", rb"BAM\x01", _HOLDS_READS),
    _row("CRAM", ".cram", rb"CRAM[\x01-\x04][\0\x01]", _HOLDS_READS),
    _row(
        "an index for alignment",
        ".dwa",
        rb"\x89DWALN",
        "'dilworth align' and Aligner.load read it as a plain file, not compressed or from a pipe",
    ),
    _row(
        "a reachability index", ".dwi", rb"\x89DWIDX", "only 'dilworth reach' reads it, by its path"
    ),
    _row("a Parquet table", ".parquet .pq", rb"PAR1\x15", "save it as CSV"),
    _row("an Arrow or Feather table", ".arrow .feather", rb"ARROW1\0|FEA1\0", "save it as CSV"),
    _row("an HDF5 file", ".h5 .hdf5", rb"\x89HDF\r\n", "save the edges as CSV"),
    _row(
        "an SQLite database",
        ".sqlite .sqlite3",
        rb"SQLite format 3\0",
        "export the edges with: sqlite3 -csv -header",
    ),
    _row(
        "a MATLAB file",
        ".mat",
        rb"MATLAB \d\.\d MAT-file",
        "save the matrix with scipy.sparse.save_npz",
    ),
    _row(
        "a Python pickle",
        ".pkl .pickle",
        rb"\x80[\x02-\x05]|(c[\w.]+\n\w+\n|[]}])q\0",
        LOAD_IN_PYTHON,
    ),
    _row("NumPy data", "", rb"\x93NUMPY|" + _ZIP + rb".{26}[^\0]{1,80}\.npy", "save it as CSV"),
    _row(
        "an Excel spreadsheet (.xls) or another Office file",
        ".xls",
        rb"\xd0\xcf\x11\xe0",
        _SAVE_AS_CSV,
    ),
    _row(
        "an OpenDocument spreadsheet (.ods)",
        ".ods",
        _ZIP + rb".*opendocument\.spreadsheet",
        _SAVE_AS_CSV,
    ),
    _row(
        "an Excel spreadsheet (.xlsx) or another Office file",
        ".xlsx .xlsm",
        _ZIP + rb".{26}(xl/|\[Content_Types\]|_rels/|docProps/)",
        _SAVE_AS_CSV,
    ),
    _row("a zip archive", ".zip", _ZIP, "unpack it; or if it is a spreadsheet, save it as CSV"),
    _row("a tar archive", ".tar .tgz", rb".{257}ustar[\0 ]+(00|\0)", "unpack it"),
)


def refuse_foreign(start: bytes, path: str) -> None:
    """Raise `ParseError` if `start`, the first decompressed bytes, show a known binary format."""
    for format in REFUSED_BINARY:
        if format.sniff and format.sniff(Sample(start, path)):
            reason = f"this is {format.name}, which is binary data, not text"
            raise ParseError(path, None, reason, format.hint)
