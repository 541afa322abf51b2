"""These tests compile the whole project, many times. `make test-packaging` runs them with a cache
of objects that makes that quick."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from manual import ROOT

# What would tie a command to the environment or the `make` that runs the tests.
INHERITED = ["CONDA_PREFIX", "MAKEFLAGS", "MAKELEVEL", "PYTHONPATH", "VIRTUAL_ENV"]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command outside the checkout, checks its exit status, and returns what it prints."""
    for name in INHERITED:
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    # Only the modules that are used are compiled, and each of them once.
    monkeypatch.setenv("PIP_COMPILE", "0")
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    # The cache needs pip's copies of the sources under one folder, each with its build inside it.
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setenv("CCACHE_BASEDIR", str(tmp_path))
    monkeypatch.setenv("SKBUILD_BUILD_DIR", "build/wheel")
    monkeypatch.setenv("CMAKE_GENERATOR", "Ninja")  # Make would compile from other folders.

    def run(*command, cwd=tmp_path, status=0):
        result = subprocess.run(
            list(map(str, command)),
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=1800,
            check=False,
        )
        assert result.returncode == status, result.stdout
        return result.stdout

    return run


@pytest.fixture
def clone(run, tmp_path):
    """A repository of the working tree as it stands, committed or not."""
    folder = tmp_path / "clone"
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", *author, "commit", "--no-gpg-sign", "--no-verify", "-m", "Snapshot", cwd=folder)
    return folder
