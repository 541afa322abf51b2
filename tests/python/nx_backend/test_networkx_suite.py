"""NetworkX's own tests of the functions pass with the backend, and really use it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from networkx_calls import AVAILABLE

FILES = [
    "tests/test_dag.py",
    "tests/test_dominance.py",
    "components/tests/test_attracting.py",
    "components/tests/test_semiconnected.py",
    "components/tests/test_strongly_connected.py",
]


@pytest.fixture
def run_suite(tmp_path, monkeypatch):
    monkeypatch.setenv("NETWORKX_TEST_BACKEND", "dilworth")
    # The tests also call functions that the backend lacks, if only to make their graphs.
    monkeypatch.setenv("NETWORKX_FALLBACK_TO_NX", "True")
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=os.pathsep)
    package = Path(nx.__file__).parent
    # Without a file of its own, pytest would find ours above an environment inside the clone.
    (tmp_path / "pytest.ini").touch()
    command = [sys.executable, "-m", "pytest", "-q", "--tb=line", "-c", "pytest.ini"]
    command += ["-p", "networkx_calls", "-p", "no:cacheprovider", "--confcutdir", str(package)]
    command += ["--rootdir", str(package), *(str(package / "algorithms" / f) for f in FILES)]
    return lambda: subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=False
    )


def test_they_pass_and_reach_every_function(run_suite, tmp_path):
    result = run_suite()
    assert result.returncode == 0, result.stdout + result.stderr
    assert "xfailed" not in result.stdout
    assert set(json.loads((tmp_path / "calls.json").read_text())) == set(AVAILABLE)


def test_they_fail_if_the_backend_is_wrong(run_suite, monkeypatch):
    monkeypatch.setenv("WRONG_ANSWERS", "1")
    result = run_suite()
    assert result.returncode == pytest.ExitCode.TESTS_FAILED
    failures = [line for line in result.stdout.splitlines() if line.startswith("FAILED")]
    for file in FILES:
        assert any(Path(file).name in line for line in failures)
