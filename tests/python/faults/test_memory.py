"""Running out of memory is an error, never an abort."""

import json
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import dilworth as dw


def test_under_a_cap_every_call_answers_or_raises_memory_error():
    command = [sys.executable, Path(__file__).with_name("capped.py"), "0", "3", "12", "28"]
    # Without a heap of freed blocks to draw on, the cap bites.
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "MALLOC_MMAP_THRESHOLD_": "65536"}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    for name, outcomes in json.loads(result.stdout).items():
        assert 1 in outcomes, name
        assert set(outcomes) <= {0, 1}, (name, outcomes, result.stderr)


def test_no_room_for_the_threads_of_a_batch(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with pytest.raises(MemoryError):
        list(dw.decompose_all([[("s", "t", 1)]] * 2, workers=2))
