"""What a caller can say about how to read a file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from .. import _core
from .._base.arguments import thread_count
from .._base.errors import InputError, InputTypeError

#: The options that describe a table.
TABLE_OPTIONS = ("columns", "delimiter", "header")


@dataclass(frozen=True)
class ReadOptions:
    """The arguments of `read`. None, or no columns, leaves the choice to the reader."""

    format: str | None = None
    columns: list[str] = field(default_factory=list)
    delimiter: str | None = None
    header: bool | None = None
    threads: int = 1

    def for_core(self) -> _core.ReadOptions:
        format = _core.Format.__members__.get(self.format or "")
        return _core.ReadOptions(format, self.columns, self.delimiter, self.header, self.threads)


def read_options(
    format: str | None,
    columns: Sequence[str | int] | None,
    delimiter: str | None,
    header: bool | None,
    threads: int | None,
) -> ReadOptions:
    """Check the caller's arguments, and return them as options."""
    if delimiter is not None and not re.fullmatch(r"[\t !#-~]", delimiter):
        raise InputError(
            f"the delimiter must be one ASCII character other than a quote, not {delimiter!r}"
        )
    if header not in (None, True, False) or not isinstance(columns or "", Sequence):
        raise InputTypeError("header must be a bool, and columns a list of headings or numbers")
    if isinstance(columns, str):
        columns = columns.split(",")
    return ReadOptions(
        format,
        [str(column).strip().encode(errors="replace").decode() for column in columns or ()],
        delimiter,
        header,
        thread_count(threads),
    )
