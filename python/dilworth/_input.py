"""The bytes of an input, decompressed and in UTF-8, a chunk at a time."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO, Any, Literal, TypeAlias

from ._errors import InputError, InputTypeError, ParseError, file_error

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
Compression: TypeAlias = Literal["gz", "bz2", "xz", "zst"]

_CHUNK_SIZE = 1 << 18
_LONGEST_MARK = 16

_COMPRESSION_MARKS: dict[Compression, bytes] = {
    "gz": rb"\x1f\x8b",
    "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zst": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",
}
_ENCODING_MARKS = {
    "utf-32": rb"\xff\xfe\x00\x00|\x00\x00\xfe\xff",
    "utf-16": rb"\xff\xfe|\xfe\xff",
    "utf-16-le": rb"([\t\n\r -~]\x00){3}",
    "utf-16-be": rb"(\x00[\t\n\r -~]){3}",
}


def name_of(source: Source) -> str:
    """What messages call the input."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    if not isinstance(name, str | os.PathLike):
        return "<stream>"
    return "<stdin>" if name == "-" else os.fsencode(name).decode(errors="replace")


@contextmanager
def open_bytes(source: Source) -> Iterator[Iterator[bytes]]:
    """The input as it is stored. A stream is left open."""
    with ExitStack() as stack:
        stream: IO[Any]
        if source == "-":
            stream = getattr(sys.stdin, "buffer", sys.stdin) or io.BytesIO()
        elif isinstance(source, str | os.PathLike):
            try:
                stream = stack.enter_context(Path(source).open("rb"))
            except OSError as error:
                raise file_error("read", name_of(source), error) from None
            except ValueError as error:
                raise InputError(f"cannot read {source!r}: {error}") from None
        elif hasattr(source, "read"):
            stream = source
        else:
            raise InputTypeError(f"expected a path or an open file, not {type(source).__name__}")
        yield _chunks(stream, name_of(source))


@contextmanager
def open_text(source: Source, encoding: str | None = None) -> Iterator[Iterator[bytes]]:
    """Only the content tells the compression and the encoding, never the file's name."""
    name = name_of(source)
    with open_bytes(source) as chunks:
        start, chunks = _peek(chunks)
        for compression, mark in _COMPRESSION_MARKS.items():
            if re.match(mark, start):
                start, chunks = _peek(_decompress(chunks, compression, name))
                break
        if encoding is None:
            encoding = next(
                (e for e, mark in _ENCODING_MARKS.items() if re.match(mark, start)), None
            )
        yield chunks if encoding is None else _recode(chunks, encoding, name)


@contextmanager
def rereadable(path: str) -> Iterator[str | Path]:
    """The path itself, or a temporary copy of what a pipe holds."""
    if path != "-" and Path(path).is_file() and not path.startswith("/dev/"):
        yield path
        return
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "input"
        with open_bytes(path) as chunks, copy.open("wb") as stream:
            stream.writelines(chunks)
        yield copy


def _chunks(stream: IO[Any], name: str) -> Iterator[bytes]:
    try:
        while chunk := stream.read(_CHUNK_SIZE):
            yield chunk.encode(errors="replace") if isinstance(chunk, str) else bytes(chunk)
    except OSError as error:
        raise file_error("read", name, error) from None
    except (EOFError, UnicodeError) as error:
        raise ParseError(name, None, str(error)) from None


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    start = b""
    while len(start) < _LONGEST_MARK and (chunk := next(chunks, b"")):
        start += chunk
    return start, chain([start], chunks)


class ChunkStream(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._unread = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        unread = self._unread or memoryview(next(self._chunks, b""))
        count = min(len(buffer), len(unread))
        buffer[:count], self._unread = unread[:count], unread[count:]
        return count


def _decompress(chunks: Iterator[bytes], compression: Compression, name: str) -> Iterator[bytes]:
    from xopen import xopen

    packed = io.BufferedReader(ChunkStream(chunks))
    try:
        with xopen(packed, "rb", format=compression, threads=0) as stream:
            yield from iter(partial(stream.read, _CHUNK_SIZE), b"")
    except EOFError:
        raise ParseError(
            name, None, "the compressed file is truncated", "copy or download it again"
        ) from None
    except MemoryError:
        raise
    except Exception as error:  # The decompressors' errors share no narrower base.
        raise ParseError(name, None, f"the compressed data is damaged: {error}") from None


def _recode(chunks: Iterator[bytes], encoding: str, name: str) -> Iterator[bytes]:
    try:
        "a".encode(encoding)  # Also refuses codecs that are not for text.
    except (LookupError, UnicodeError):
        raise InputError(f"unknown encoding {encoding!r}") from None
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for chunk in chunks:
            text = decoder.decode(chunk)
            line += text.count("\n")
            yield text.encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].decode(error.encoding, "replace").count("\n")
        raise ParseError(
            name, line, f"the text is not valid {encoding}", "--encoding names another encoding"
        ) from None
