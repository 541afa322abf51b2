from collections.abc import Callable, Iterable, Iterator
from typing import ClassVar, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Ids: TypeAlias = NDArray[np.int32]
_Offsets: TypeAlias = NDArray[np.int64]
_Write: TypeAlias = Callable[[bytes], object]

VERSION: str
MAX_VERTICES: int

# graph

class Graph:
    num_vertices: int
    num_edges: int
    offsets: _Offsets
    heads: _Ids
    @staticmethod
    def from_edges(count: int, tails: _Ids, heads: _Ids, /) -> Graph: ...
    @staticmethod
    def from_csr(offsets: _Offsets, heads: _Ids, /) -> Graph: ...
    @staticmethod
    def view(offsets: _Offsets, heads: _Ids, threads: int, /) -> Graph: ...

class Paths:
    vertices: _Ids
    offsets: _Offsets
    def __init__(self, vertices: _Ids, offsets: _Offsets, /) -> None: ...

def random_dag(n: int, m: int, seed: int, shuffle: bool, /) -> Graph: ...
def random_path_partition(n: int, m: int, k: int, seed: int, shuffle: bool, /) -> Graph: ...
def random_closure(n: int, m: int, seed: int, shuffle: bool, /) -> Graph: ...
def topological_order(graph: Graph, /) -> _Ids: ...
def condense(graph: Graph, /) -> tuple[Graph, _Ids]: ...

# io

class Names:
    def __init__(self, texts: Iterable[str], /) -> None: ...
    @staticmethod
    def numbered(count: int, first: int, /) -> Names: ...
    def __len__(self) -> int: ...
    def take(self, ids: _Ids, /) -> list[str]: ...

class Format:
    __members__: ClassVar[dict[str, Format]]
    name: str

class ReadOptions:
    def __init__(
        self,
        format: Format | None,
        columns: list[str],
        delimiter: str | None,
        header: bool | None,
        threads: int,
        /,
    ) -> None: ...

def read_graph(
    chunks: Iterator[bytes], path: str, options: ReadOptions, /
) -> tuple[Graph, Names, Format, list[str]]: ...
def find_edge_columns(headings: list[str], /) -> tuple[int, int] | None: ...
def write_graph(write: _Write, graph: Graph, names: Names, format: Format, /) -> None: ...
def write_paths(write: _Write, paths: Paths, names: Names, /) -> None: ...
def write_paths_json(write: _Write, paths: Paths, names: Names, /) -> None: ...
def write_vertices_json(write: _Write, vertices: _Ids, names: Names, /) -> None: ...
def write_gfa_with_paths(
    write: _Write, chunks: Iterator[bytes], path: str, paths: Paths, names: Names, /
) -> None: ...

# cover

class CoverOptions:
    condense: bool
    threads: int

class CoverStats:
    method: str
    seconds: list[tuple[str, float]]
    counters: list[tuple[str, int]]

def minimum_path_cover(
    graph: Graph, options: CoverOptions, /
) -> tuple[Paths, _Ids, CoverStats]: ...
def maximum_antichain(graph: Graph, options: CoverOptions, /) -> _Ids: ...
def verify_path_cover(graph: Graph, paths: Paths, /) -> None: ...
def verify_antichain(graph: Graph, antichain: _Ids, /) -> None: ...
