"""Where a command's results and notes go."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias

import click

from .._errors import FileError
from .._graph import Graph
from .._output import open_output

Write: TypeAlias = Callable[[bytes], object]


@dataclass(frozen=True)
class Console:
    output: str
    quiet: bool

    def say(self, text: str) -> None:
        if not self.quiet:
            click.echo(text, err=True)

    def note(self, notes: Iterable[str]) -> None:
        for note in notes:
            self.say(f"note: {note}")

    @contextmanager
    def results(self, *, compress: bool = True) -> Iterator[Write]:
        """Enter it before the work, so that a path that cannot be written fails at once."""
        if self.output != "-":
            with open_output(self.output, compress=compress) as stream:
                yield stream.write
            return
        if sys.stdout is None:
            raise FileError("cannot write the output: standard output is closed")
        yield _write_to_standard_output
        sys.stdout.buffer.flush()


def _write_to_standard_output(data: bytes) -> None:
    # When Python runs unbuffered, a write may take only a part.
    unwritten = memoryview(data)
    while unwritten:
        unwritten = unwritten[sys.stdout.buffer.write(unwritten) :]


def as_flags(hint: str) -> str:
    """Rewords `condense=True` and the like for the command line."""
    return re.sub(r"\b(\w+)=True\b", r"--\1", hint)


def plural(count: int, noun: str, nouns: str = "") -> str:
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def describe(graph: Graph) -> str:
    return f"{plural(graph.num_vertices, 'vertex', 'vertices')}, {plural(graph.num_edges, 'edge')}"
