"""A pytest plugin for NetworkX's own tests, which records the calls that reach the backend.

It writes calls.json. With WRONG_ANSWERS set, it also spoils each answer, so that tests must fail.
"""

import json
import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

from dilworth._networkx.interface import backend
from dilworth._networkx.offers import OFFERS

#: The offers that the installed release of NetworkX has.
AVAILABLE = [name for name in OFFERS if hasattr(nx, name) or hasattr(nx.dag, name)]

answered = Counter()


def spoiled(result):
    if isinstance(result, nx.Graph):
        result.add_node("intruder")
        return result
    if isinstance(result, Iterator):
        return iter([*result, {"intruder"}])
    if isinstance(result, dict):
        return {**result, "intruder": 0}
    return not result if isinstance(result, bool) else result + 1


def recorded(name, function):
    def call(*args, **kwargs):
        result = function(*args, **kwargs)
        answered[name] += 1
        return spoiled(result) if "WRONG_ANSWERS" in os.environ else result

    return call


def pytest_configure():
    for name in OFFERS:
        setattr(backend, name, recorded(name, getattr(backend, name)))


def pytest_sessionfinish():
    Path("calls.json").write_text(json.dumps(answered))
