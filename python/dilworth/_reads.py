"""Reads from FASTA or FASTQ, streamed."""

from __future__ import annotations

import io
from collections.abc import Iterator
from itertools import chain

from ._errors import ParseError
from ._input import ChunkStream, Source, name_of, open_text


def read_sequences(source: Source) -> Iterator[tuple[str, str]]:
    """The name of each read, up to its first blank, and its bases. The content tells the format."""
    import dnaio

    path = name_of(source)
    with open_text(source) as chunks:
        skipped, text = _from_first_record(_with_plain_line_ends(chunks))
        stream = io.BufferedReader(ChunkStream(text))
        mark = stream.peek(1)[:1]
        if not mark:
            return
        if mark not in b">@#":
            raise ParseError(path, skipped + 1, "a read starts with > in FASTA, or @ in FASTQ")
        try:
            with dnaio.open(stream, fileformat="fastq" if mark == b"@" else "fasta") as records:
                for number, record in enumerate(records, 1):
                    yield next(iter(record.name.split()), f"read_{number}"), record.sequence
        except dnaio.FileFormatError as error:
            line = None if error.line is None else skipped + error.line + 1
            raise ParseError(path, line, " ".join(error.message.split())) from None
        except ValueError as error:
            if isinstance(error, ParseError):
                raise
            raise ParseError(path, None, f"the reads are not plain ASCII text: {error}") from None


def _with_plain_line_ends(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Every line ends in LF, and there are no empty lines at the end but an empty read's."""
    held = tail = b""
    for chunk in chunks:
        text = held + chunk
        body = text.rstrip(b"\r\n")
        held = text[len(body) :]
        if b"\r" in body:
            body = body.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if body:
            tail = (tail + body[-3:])[-3:]
            yield body
    yield b"\n\n" if tail == b"\n\n+" else b"\n"


def _from_first_record(chunks: Iterator[bytes]) -> tuple[int, Iterator[bytes]]:
    first = next(chunks, b"").removeprefix(b"\xef\xbb\xbf")
    rest = first.lstrip()
    return first[: len(first) - len(rest)].count(b"\n"), filter(None, chain([rest], chunks))
