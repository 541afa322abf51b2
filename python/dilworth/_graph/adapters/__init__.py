"""An adapter for each library whose graphs or tables have attributes.

None of those libraries is imported here: whoever holds one of their objects has done so already.
"""

from __future__ import annotations

from .base import Adapter
from .frames import FrameAdapter
from .igraph import IgraphAdapter
from .networkx import NetworkXAdapter
from .rustworkx import RustworkxAdapter

_ADAPTERS: list[type[Adapter]] = [NetworkXAdapter, RustworkxAdapter, IgraphAdapter, FrameAdapter]


def adapter_of(data: object) -> Adapter | None:
    """Return the adapter for an object, or None if it belongs to none of the libraries."""
    return next((adapter(data) for adapter in _ADAPTERS if adapter.accepts(data)), None)
