"""Translation between the core's ids and the caller's labels."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count, islice, repeat
from typing import Any, TypeVar, overload

import numpy as np

from .. import _core
from .arguments import Ids, vertex_ids
from .errors import InputError, InputTypeError

_Item = TypeVar("_Item")

#: Python handles Ctrl-C only between calls into C, so no call is given more items than this.
_BLOCK_SIZE = 1 << 16


def in_blocks(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    """Split the items into lists that are short enough to keep Ctrl-C responsive."""
    remaining = iter(items)
    return iter(lambda: list(islice(remaining, _BLOCK_SIZE)), [])


def interruptible(items: Iterable[_Item]) -> Iterator[_Item]:
    """Iterate over the items in such a way that Ctrl-C can stop a loop in C that consumes them."""
    return chain.from_iterable(in_blocks(items))


def places_in(items: Iterable[Hashable], wanted: Iterable[Hashable]) -> Ids:
    """Return the place of each wanted value among distinct items, or -1 if it is none of them."""
    place_of = dict(zip(interruptible(items), count()))
    return np.fromiter(map(place_of.get, interruptible(wanted), repeat(-1)), np.int32)


def _refuse_table(labels: object) -> None:
    """Refuse a DataFrame, since iterating over it gives its headings or its columns."""
    if hasattr(labels, "columns"):
        raise InputTypeError("expected the labels of vertices, not a table", "pass one column")


class Labels(Sequence[Any]):
    """The label of each vertex, indexed by vertex id.

    A subclass decides how the labels are stored. The table from labels to ids is built on the first
    lookup.
    """

    @abstractmethod
    def _take(self, ids: Ids) -> list[Any]:
        """Return the label of each id. `take` passes at most `_BLOCK_SIZE` ids in one call."""

    def take(self, ids: Ids) -> list[Any]:
        """Return the label of each id."""
        labels = self._take(ids[:_BLOCK_SIZE])
        for start in range(_BLOCK_SIZE, len(ids), _BLOCK_SIZE):
            labels += self._take(ids[start : start + _BLOCK_SIZE])
        return labels

    def take_pairs(self, ends: Ids) -> list[tuple[Any, Any]]:
        """Return pairs of labels, given the id of a tail, its head, the next tail, and so on."""
        labels = self.take(ends)
        return list(zip(labels[0::2], labels[1::2], strict=True))

    def find(self, labels: Iterable[Hashable]) -> Ids:
        """Return the id of each label. Raise `InputError` if one is not a vertex."""
        if getattr(labels, "dtype", None) == np.bool_:
            raise InputTypeError("expected the labels of vertices, not a boolean mask")
        _refuse_table(labels)
        try:
            return np.fromiter(map(self._id_of.__getitem__, interruptible(labels)), np.int32)
        except KeyError as error:
            label = error.args[0]
            near = [name for name in (str(label), f"{label}+") if name in self._id_of]
            hint = f"it has {near[0]!r}" if near else ""
            raise InputError(f"the graph has no vertex {label!r}", hint) from None
        except TypeError as error:
            raise InputTypeError(f"expected the labels of vertices: {error}") from None

    def id_of(self, label: Any) -> int | None:
        """Return the id of a label, or None if it is not a vertex."""
        try:
            return self._id_of.get(label)
        except TypeError:
            return None

    def as_names(self) -> _core.Names:
        """Return the labels as text, in the form that the core's writers take."""
        return _core.Names(map(str, interruptible(self)))

    @cached_property
    def _id_of(self) -> dict[Hashable, int]:
        return dict(zip(interruptible(self), count()))

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        ids = range(len(self))[index]
        if isinstance(ids, range):
            return self.take(np.arange(ids.start, ids.stop, ids.step, dtype=np.int32))
        return self.take(np.array([ids], np.int32))[0]

    def __iter__(self) -> Iterator[Any]:
        return iter(self[:])


class LabelView(Sequence[Any]):
    """The public face of `Labels`: a read-only list whose `index` takes constant time."""

    def __init__(self, labels: Labels) -> None:
        self._labels = labels

    def __len__(self) -> int:
        return len(self._labels)

    def __getitem__(self, index: Any) -> Any:
        return self._labels[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._labels)

    def __contains__(self, label: object) -> bool:
        return self._labels.id_of(label) is not None

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        found = self._labels.id_of(value)
        if found is None or found not in range(len(self))[start:stop]:
            raise InputError(f"the graph has no vertex {value!r}")
        return found

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, LabelView | list) else NotImplemented

    def __repr__(self) -> str:
        return repr(list(self)) if len(self) <= 20 else f"<labels of {len(self)} vertices>"


def unwrap(labels: Sequence[Any]) -> Labels:
    """Return the `Labels` behind what `Graph.labels` gives, so that names can stay in the core."""
    if isinstance(labels, LabelView):
        return labels._labels
    return labels if isinstance(labels, Labels) else ObjectLabels(labels)


def are_ids(labels: Collection[Hashable]) -> bool:
    """Tell whether n distinct labels are the integers from 0 to n - 1, in any order."""
    numbers: Any = labels
    are_integers = all(
        kind is int or issubclass(kind, np.integer) for kind in set(map(type, labels))
    )
    return (
        are_integers
        and min(numbers, default=0) == 0
        and max(numbers, default=-1) == len(labels) - 1
    )


class IdLabels(Labels):
    """The labels of a graph in which each vertex is labelled by its id."""

    def __init__(self, count: int) -> None:
        self._count = count

    def __len__(self) -> int:
        return self._count

    def _take(self, ids: Ids) -> list[Any]:
        labels: list[Any] = ids.tolist()
        return labels

    def find(self, labels: Iterable[Hashable]) -> Ids:
        _refuse_table(labels)
        values: Any = labels
        if isinstance(labels, Iterable) and not isinstance(labels, np.ndarray):
            values = list(labels)
        ids = vertex_ids("vertices", values, self._count)
        if ids.ndim != 1:
            raise InputTypeError("expected a flat list of vertex ids")
        return ids

    def id_of(self, label: Any) -> int | None:
        return (
            int(label) if isinstance(label, int | np.integer) and 0 <= label < self._count else None
        )

    def as_names(self) -> _core.Names:
        return _core.Names.numbered(self._count, 0)


class NameLabels(Labels):
    """Names from a file. They become Python strings only when they are asked for."""

    def __init__(self, names: _core.Names) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    def _take(self, ids: Ids) -> list[Any]:
        return self._names.take(ids)

    def as_names(self) -> _core.Names:
        return self._names

    def __reduce__(self) -> tuple[Any, ...]:
        return _name_labels, (self[:],)


def _name_labels(names: list[str]) -> NameLabels:
    """Rebuild pickled `NameLabels`. Pickles refer to this function by name."""
    return NameLabels(_core.Names(interruptible(names)))


class ObjectLabels(Labels):
    """Labels that are any distinct hashable objects."""

    def __init__(self, objects: Iterable[Hashable]) -> None:
        self._objects = list(objects)

    def __len__(self) -> int:
        return len(self._objects)

    def _take(self, ids: Ids) -> list[Any]:
        return list(map(self._objects.__getitem__, ids.tolist()))

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the table of ids, which is built again when it is needed."""
        return {"_objects": self._objects}
