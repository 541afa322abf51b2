"""The examples in docstrings and in the manual run, and print what they show."""

import doctest
import importlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import click
import pytest

import dilworth as dw
from dilworth.cli import main
from manual import ALL_PAGES, ROOT, blocks, fenced, prose, quoted

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

PROMPTS = {"console": "$ ", "pycon": ">>> "}
DATA = {"csv", "dot", "json", "text", "tsv", "xml"}
# The blocks that need more than a scratch folder: how many there are, by page and language.
RUN_ELSEWHERE = {
    "README.md": {"sh": 1},  # tests/packaging/test_manual.py
    "docs/cpp.md": {"sh": 2, "cpp": 2},  # tests/packaging/test_manual.py
    "docs/batches.md": {"sh": 2, "python": 1},  # test_cluster_samples.py
}


def blocks_outside_sessions(text):
    """How many blocks of each language are neither data nor a session that starts at a prompt."""
    return Counter(
        language
        for language, body in fenced(text)
        if language not in DATA and not (language in PROMPTS and body.startswith(PROMPTS[language]))
    )


def everywhere(prefix):
    return sorted({command for page in ALL_PAGES for command in quoted(page, prefix)})


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)


def doctests_of(public):
    """The examples of a function, or of a class and its members, inherited ones included."""
    owners = getattr(public, "__mro__", [public])
    return [
        test
        for owner in owners
        if owner.__module__.startswith("dilworth")
        for test in doctest.DocTestFinder().find(owner, module=False, globs={"dw": dw})
        if test.examples
    ]


@pytest.mark.parametrize("name", dw.__all__)
def test_docstring(name):
    public = getattr(dw, name)
    assert public.__doc__
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    for test in doctests_of(public):
        runner.run(test)
    assert runner.failures == 0


def test_the_examples_of_methods_are_found():
    found = {test.name for test in doctests_of(dw.Graph)}
    assert found >= {"Graph", "Graph.edges", "Graph.from_edges", "Drawable.draw"}


@pytest.mark.parametrize("page", [p for p in ALL_PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_sessions(page):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {"dw": dw}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize(
    "page", [p for p in ALL_PAGES if blocks(p, "console")], ids=lambda p: p.name
)
def test_shell_sessions(page):
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, expected = step.split("\n", 1)
        result = subprocess.run(
            ["bash", "-c", command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        assert doctest.OutputChecker().check_output(expected, result.stdout, FLAGS), (
            command,
            result.stdout,
        )
        assert (result.returncode == 0) == ("error:" not in expected), command


@pytest.mark.parametrize("page", ALL_PAGES, ids=lambda p: p.name)
def test_every_block_is_run(page):
    name = page.relative_to(ROOT).as_posix()
    assert blocks_outside_sessions(page.read_text()) == RUN_ELSEWHERE.get(name, {}), (
        "write a sample as a console or pycon session, and give data a language such as text"
    )


def test_the_cpp_page_shows_the_programs_that_its_commands_build():
    project = (ROOT / "examples/cpp/CMakeLists.txt").read_text()
    built = [ROOT / "examples/cpp" / name for name in re.findall(r"\w+\.cpp", project)]
    assert sorted(blocks(ROOT / "docs/cpp.md", "cpp")) == sorted(p.read_text() for p in built)


@pytest.mark.parametrize(
    "text",
    [
        "```\nmake\n```\n",
        "```text\na b\n```\n```bash\nmake\n```\n",
        "- item\n\n  ```python\n  import dilworth\n  ```\n",
        "~~~cpp\nint main() {}\n~~~",
        "```console\nmake\n```\n",
        "```pycon\nimport dilworth\n```\n",
    ],
)
def test_a_block_that_nothing_runs_is_noticed(text):
    assert blocks_outside_sessions(text).total() == 1


@pytest.mark.parametrize("command", everywhere("python experiments/"))
def test_quoted_experiments_accept_their_options(command, tmp_path, monkeypatch):
    monkeypatch.setenv("DILWORTH_DATA", str(tmp_path))
    _, script, *arguments = shlex.split(command)
    importlib.import_module(Path(script).stem).main.make_context(script, arguments)


@pytest.mark.parametrize("command", everywhere("dilworth "))
def test_quoted_commands_have_their_options(command):
    """Prose leaves out files and values, so only the names can be checked."""
    _, name, *arguments = shlex.split(command)
    if name.islower() and not name.startswith("-"):
        target = main.get_command(click.Context(main), name)
    else:
        target, arguments = main, [name, *arguments]
    assert target is not None
    parameters = target.get_params(click.Context(target))
    known = {option for p in parameters for option in [*p.opts, *p.secondary_opts]}
    assert set(re.findall(r"(?<!\S)(?:--[\w-]+|-[a-zA-Z])", " ".join(arguments))) <= known


@pytest.mark.parametrize("command", everywhere("make "))
def test_quoted_make_targets_exist(command):
    assert f"\n{command.split()[1]}:" in (ROOT / "Makefile").read_text()


@pytest.mark.parametrize("page", ALL_PAGES, ids=lambda p: p.name)
def test_quoted_extras_exist(page):
    project = (ROOT / "pyproject.toml").read_text()
    for names in re.findall(r"(?:dilworth|\.)\[([\w,]+)\]", page.read_text()):
        assert all(f"\n{name} = [" in project for name in names.split(","))


@pytest.mark.parametrize("page", ALL_PAGES, ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose(page)):
        assert (page.parent / target).exists(), target
