"""A loaded index, and what then happens to its file."""

import sys
from pathlib import Path

import pytest

import dilworth as dw
from object_kinds import made

# A fault would end the process, so each case has its own.
SCRIPT = """
import io, random, sys
from pathlib import Path
import dilworth as dw

kind, change, path = sys.argv[1], sys.argv[2], Path(sys.argv[3])

def build(seed):
    if kind == "ReachabilityIndex":
        index = dw.ReachabilityIndex(dw.random_dag(5000, 20_000, seed=seed))
        return index, lambda index: index.reaches(range(2500), range(2500, 5000)).tolist()
    text = "".join(random.Random(seed).choices("ACGT", k=20_000))
    return dw.Aligner(io.StringIO(f"S\\ta\\t{text}\\n")), lambda index: index.align(text[-900:])

(built, answers), (other, _) = build(1), build(2)
assert answers(built) != answers(other)
built.save(path)
loaded = type(built).load(path)
with path.open("wb") as file:
    if change != "truncate":
        (loaded if change == "save" else other).save(file)
assert answers(loaded) == answers(built)
if change == "save":
    assert answers(type(built).load(path)) == answers(built)
"""
KINDS = pytest.mark.parametrize("kind", ["ReachabilityIndex", "Aligner"])


@KINDS
@pytest.mark.parametrize("change", ["save", "overwrite", "truncate"])
def test_the_file_may_change(python, tmp_path, kind, change):
    python(SCRIPT, kind, change, tmp_path / "index")


@KINDS
@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_a_file_is_mapped_on_request_and_can_be_replaced(tmp_path, kind):
    path = tmp_path / "index"
    made(kind).save(path)
    content = path.read_bytes()
    for memory_map in None, False, True:
        loaded = getattr(dw, kind).load(path, memory_map=memory_map)
        assert (str(path) in Path("/proc/self/maps").read_text()) == bool(memory_map)
        loaded.save(path)
        loaded.save(path)
        assert path.read_bytes() == content
