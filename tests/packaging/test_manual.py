"""The commands with which the manual builds the project work as they are written."""

import gzip
import shlex
import sys

from manual import ROOT, blocks, only_block


def test_the_make_commands_of_the_readme(run, clone, monkeypatch):
    monkeypatch.setenv("PYTHON", sys.executable)
    (clone / "chr6.gfa.gz").write_bytes(gzip.compress(b"S\ta\tA\nS\tb\tC\n"))
    printed = ""
    for line in only_block("README.md", "sh").splitlines():
        # Running `make test` here would run every test twice.
        if shlex.split(line, comments=True) != ["make", "test"]:
            printed += run("sh", "-ec", line, cwd=clone)
    assert "9 vertices, 12 edges, width 3" in printed
    assert "2 vertices, 0 edges, width 2" in printed


def test_the_cmake_commands_of_the_cpp_page(run, clone, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    printed = run("sh", "-ec", "".join(blocks(ROOT / "docs/cpp.md", "sh")), cwd=clone)
    assert f"{tmp_path}/.local/include/dilworth/graph/graph.hpp" in printed
    assert "\nwidth 3\n" in printed

    # No installed header needs one that stayed behind.
    include = tmp_path / ".local/include"
    headers = sorted(include.rglob("*.hpp"))
    (tmp_path / "all.cpp").write_text("".join(f'#include "{header}"\n' for header in headers))
    run("c++", "-std=c++17", "-fsyntax-only", "-I", include, "all.cpp")
