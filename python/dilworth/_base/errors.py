"""The exceptions. Each can be pickled, so it survives the trip back from a worker process."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

_MAX_CYCLE_VERTICES_SHOWN = 12

_Class = TypeVar("_Class", bound=type)


def _public(exception: _Class) -> _Class:
    """Make tracebacks show the name under which users catch it, such as dilworth.CycleError."""
    exception.__module__ = "dilworth"
    return exception


@_public
class DilworthError(Exception):
    """The base class of every error that this package raises.

    Attributes
    ----------
    message : str
        What went wrong, and where.
    hint : str
        What to do about it. It may be empty.
    """

    #: For an error from the core: the pieces of its message, with each vertex as an integer id.
    _parts: Sequence[str | int] = ()

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint

    def __str__(self) -> str:
        return f"{self.message}\nhint: {self.hint}" if self.hint else self.message


@_public
class InputError(DilworthError, ValueError):
    """A graph or an argument cannot be used."""


@_public
class InputTypeError(InputError, TypeError):
    """An argument is of the wrong kind, such as an undirected graph."""


@_public
class CycleError(InputError):
    """The graph has a cycle where none is allowed.

    Attributes
    ----------
    cycle : list
        The labels of distinct vertices. Each has an edge to the next, and the last has an edge to
        the first.
    """

    #: Advice on how the graph was read, which stays in the hint whatever else is suggested.
    _hint_on_input = ""

    def __init__(
        self, cycle: Sequence[Hashable], subject: str = "the graph", hint: str = ""
    ) -> None:
        shown = [_quoted_if_unclear(str(vertex)) for vertex in cycle[:_MAX_CYCLE_VERTICES_SHOWN]]
        if len(cycle) > len(shown):
            shown.append(f"... ({len(cycle) - len(shown)} more)")
        super().__init__(f"{subject} is not acyclic: {' -> '.join(shown + shown[:1])}", hint)
        self.cycle: list[Any] = list(cycle)
        self.args = (self.cycle, subject)


@_public
class InfeasibleError(InputError):
    """No cover can meet the constraints."""


@_public
class ParseError(InputError):
    """The content of a file is malformed.

    Attributes
    ----------
    path : str
        The name of the file.
    line : int or None
        The line at fault, counted from 1, or None if no single line is.
    """

    def __init__(self, path: str, line: int | None, reason: str, hint: str = "") -> None:
        place = path if line is None else f"{path}, line {line}"
        super().__init__(f"{place}: {reason}", hint)
        self.path = path
        self.line = line
        self.args = (path, line, reason)


@_public
class FileError(DilworthError, OSError):
    """A file cannot be opened, read or written.

    If the file does not exist, the error is also a `FileNotFoundError`.
    """

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {**vars(self), "errno": self.errno}


class MissingFileError(FileError, FileNotFoundError):
    """A file does not exist."""


@_public
class CapacityError(DilworthError, MemoryError):
    """A graph or a result cannot fit in memory. This is raised before it is allocated."""

    def __reduce__(self) -> tuple[Any, ...]:
        # Without this, Dask's way of unpickling errors calls a constructor that Python forbids.
        return type(self), self.args, vars(self)


@_public
class VerificationError(DilworthError):
    """A cover or an antichain is not valid in its graph."""


@_public
class InputWarning(UserWarning):
    """The reader had to guess about a table, an array or a path that was passed as a graph.

    `read` does not warn. It puts the same guesses in `Graph.notes`.
    """


def _quoted_if_unclear(name: str) -> str:
    """Quote a name if it is empty, could be mistaken for several, or could upset a terminal."""
    return name if name and name.isprintable() and "->" not in name else repr(name)


def with_labels(error: DilworthError, labels: Sequence[Any]) -> DilworthError:
    """Return an error from the core with each vertex named by its label instead of its id."""
    words = (repr(labels[part]) if isinstance(part, int) else part for part in error._parts)
    return type(error)("".join(words))


def file_error(action: str, path: str, cause: OSError) -> FileError:
    """Return the error for a failure to `action` a file, where `action` is "read" or "write"."""
    kind = MissingFileError if isinstance(cause, FileNotFoundError) else FileError
    error = kind(f"cannot {action} {path}: {cause.strerror or cause}")
    error.errno = cause.errno
    return error


@contextmanager
def cycle_hint(hint: str) -> Iterator[None]:
    """Give `hint` to any `CycleError` within the context, and keep its advice on the input."""
    try:
        yield
    except CycleError as error:
        error.hint = f"{hint}; {error._hint_on_input}" if error._hint_on_input else hint
        raise
