import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from dilworth.cli import main

#: A use of every command, in a folder with the examples.
USES = {
    "align": "variants.gfa reads.fa",
    "coords": "variants.gfa",
    "decompose": "flows.graph -t1",
    "draw": "build.csv --output-format dot",
    "generate": "random -n9 -m9",
    "methods": "",
    "reach": "build.csv docs link",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working directory, which holds the examples."""
    shutil.copytree(Path(__file__).parents[3] / "examples", tmp_path, dirs_exist_ok=True)
    (tmp_path / "reads.fa").write_text(">read\nGATTACAGCCTGTTAGCACGTAC\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(params=main.commands)
def use(request, folder):
    return [request.param, *shlex.split(USES.get(request.param, "build.csv"))]


@pytest.fixture
def start():
    """Starts the command in a process of its own, which hears signals even if this one does not."""
    processes = []

    def hear_signals():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    def run(*arguments, **options):
        command = [sys.executable, "-m", "dilworth", *map(str, arguments)]
        options = {"stderr": subprocess.PIPE, "preexec_fn": hear_signals, **options}
        processes.append(subprocess.Popen(command, **options))
        return processes[-1]

    yield run
    for process in processes:
        with process:
            process.kill()
