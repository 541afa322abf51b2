"""Each way to install with pip gives a package that works in a new virtual environment."""

import json
import shlex
import shutil
import sys
import sysconfig
import tarfile
import venv
import zipfile
from pathlib import Path

import pytest

from manual import ROOT, quoted

# What a clone gathers as it is used.
LITTER = [
    ".venv/pyvenv.cfg",
    "build/cpp/CMakeCache.txt",
    "chr6.gfa.gz",
    "dist/old.whl",
    "docs/reference/functions/width.rst",
    "examples/cpp/build/CMakeCache.txt",
    "python/dilworth/__pycache__/_graph.pyc",
    "python/dilworth/_core.stale.so",
    "results/runs.csv",
]

MAIN_JOB = """
import json
import dilworth as dw

cover = dw.minimum_path_cover(dw.read("variants.gfa"))
cover.verify()
flow = dw.decompose([("s", "a", 6), ("a", "b", 4), ("b", "a", 4), ("a", "t", 6)])
widths = {m.name: dw.width("variants.gfa", m.name) for m in dw.methods() if m.available}
print(json.dumps([dw.__file__, cover.width, sorted(flow.weights), widths]))
"""


@pytest.fixture
def hidden_lemon(tmp_path, monkeypatch):
    """The build cannot find LEMON. It is not told so, as a user's would not be."""
    hide = [f"-DCMAKE_FIND_ROOT_PATH={tmp_path}", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY"]
    monkeypatch.setenv("CMAKE_ARGS", shlex.join(hide), prepend=" ")


@pytest.fixture
def sdist(run, clone, tmp_path):
    for name in LITTER:
        (clone / name).parent.mkdir(parents=True, exist_ok=True)
        (clone / name).touch()
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", tmp_path, clone)
    (archive,) = tmp_path.glob("*.tar.gz")
    return archive


@pytest.fixture
def environment(tmp_path):
    folder = tmp_path / "environment"
    venv.create(folder, symlinks=True)
    return folder


@pytest.fixture
def pip(run, environment):
    """The pip of the tests, aimed at the new environment, which spares installing one there."""
    command = [sys.executable, "-m", "pip", "--python", environment / "bin/python"]
    return lambda *arguments, **options: run(*command, *arguments, **options)


@pytest.fixture
def use(run, clone, environment, tmp_path):
    """Does the main job with what is installed, once the sources are gone."""
    dilworth = environment / "bin/dilworth"

    def use(lemon):
        for name in ["variants.gfa", "flows.graph"]:
            shutil.copy(clone / "examples" / name, tmp_path)
        shutil.rmtree(clone)

        cover = json.loads(run(dilworth, "cover", "variants.gfa", "--verify", "--json", "-q"))
        assert cover["width"] == len(cover["paths"]) == 3

        lines = run(dilworth, "decompose", "flows.graph", "-t2", "--json", "-q").splitlines()
        weights = {flow["name"]: sorted(flow["weights"]) for flow in map(json.loads, lines)}
        assert weights == {"bubble": [3, 5], "loop": [2, 4], "skip": [2, 7]}

        printed = run(environment / "bin/python", "-c", MAIN_JOB).splitlines()[-1]
        location, width, weights, widths = json.loads(printed)
        assert environment in Path(location).parents
        assert (width, weights) == (3, [2, 4])

        methods = json.loads(run(dilworth, "methods", "--json"))["methods"]
        names = {method["name"] for method in methods}
        missing = {name for name in names if name.startswith("lemon-") and not lemon}
        assert {method["name"] for method in methods if not method["available"]} == missing
        assert widths == dict.fromkeys(names - missing, 3)
        assert "lemon-preflow" in names
        for name in missing:
            message = run(dilworth, "width", "variants.gfa", "-q", "--method", name, status=1)
            assert message.startswith(f"error: the method {name} needs the LEMON")
            assert "apt install liblemon-dev" in message

    return use


def tracked(run, clone):
    return set(run("git", "ls-files", "-z", cwd=clone).split("\0")) - {""}


def test_the_sdist_holds_the_sources_and_no_litter(run, clone, sdist):
    with tarfile.open(sdist) as archive:
        names = {name.split("/", 1)[1] for name in archive.getnames()}
    sources = {name for name in tracked(run, clone) if not name.startswith(".")}
    assert names == sources | {".gitignore", "PKG-INFO"}


def test_a_wheel_from_the_sdist(run, clone, sdist, pip, use, tmp_path):
    pip("wheel", "--no-deps", "--no-cache-dir", sdist)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if not name.endswith("/")}
    metadata = {name for name in names if ".dist-info/" in name}
    package = {n.removeprefix("python/") for n in tracked(run, clone) if n.startswith("python/")}
    assert names - metadata == package | {"dilworth/_core" + sysconfig.get_config_var("EXT_SUFFIX")}
    assert {"dilworth/py.typed", "dilworth/_core.pyi"} <= names
    assert any(name.endswith("/LICENSE") for name in metadata)

    pip("install", wheel)
    use(lemon=True)


def test_pip_install_from_git_without_lemon(clone, pip, use, hidden_lemon):
    pip("install", f"git+{clone.as_uri()}")
    use(lemon=False)


def test_the_pip_command_of_the_readme(clone, pip, use):
    assert "pip install ." in quoted(ROOT / "README.md", "pip ")
    pip("install", ".", cwd=clone)
    use(lemon=True)
