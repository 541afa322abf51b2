"""Translation between the core's ids and the caller's labels."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from . import _core
from ._arguments import Ids, vertex_ids
from ._errors import InputError, InputTypeError


class Labels(Sequence[Any]):
    """The label of each vertex, by id."""

    @abstractmethod
    def take(self, ids: Ids) -> list[Any]: ...

    def find(self, labels: Iterable[Hashable]) -> Ids:
        try:
            return np.fromiter(map(self._id_of.__getitem__, labels), np.int32)
        except KeyError as error:
            raise InputError(f"the graph has no vertex {error.args[0]!r}") from None
        except TypeError as error:
            raise InputTypeError(f"expected the labels of vertices: {error}") from None

    def id_of(self, label: Any) -> int | None:
        try:
            return self._id_of.get(label)
        except TypeError:
            return None

    def as_names(self) -> _core.Names:
        return _core.Names(map(str, self))

    @cached_property
    def _id_of(self) -> dict[Hashable, int]:
        return dict(zip(self, range(len(self)), strict=True))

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

    def __repr__(self) -> str:
        return f"<labels of {len(self)} vertices>"


class IdLabels(Labels):
    """Each vertex is labelled by its id."""

    def __init__(self, count: int) -> None:
        self._count = count

    def __len__(self) -> int:
        return self._count

    def take(self, ids: Ids) -> list[Any]:
        labels: list[Any] = ids.tolist()
        return labels

    def find(self, labels: Iterable[Hashable]) -> Ids:
        values: Any = labels if isinstance(labels, np.ndarray) else list(labels)
        ids = vertex_ids("vertices", values, self._count)
        if ids.ndim != 1:
            raise InputTypeError("expected a flat list of vertex ids")
        return ids

    def as_names(self) -> _core.Names:
        return _core.Names.numbered(self._count, 0)


class NameLabels(Labels):
    """Names from a file. They stay in the core until they are asked for."""

    def __init__(self, names: _core.Names) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    def take(self, ids: Ids) -> list[Any]:
        return self._names.take(ids)

    def as_names(self) -> _core.Names:
        return self._names


class ObjectLabels(Labels):
    """Any distinct hashable objects."""

    def __init__(self, objects: Iterable[Hashable]) -> None:
        self._objects = list(objects)

    def __len__(self) -> int:
        return len(self._objects)

    def take(self, ids: Ids) -> list[Any]:
        return list(map(self._objects.__getitem__, ids.tolist()))
