"""The conda environment asks for what pip does. Nothing here runs conda."""

import ast
import re

import pytest

from manual import ROOT


@pytest.mark.parametrize("key", ["requires", "dependencies"])
def test_environment_yml_has_the_requirements_of_pyproject_toml(key):
    project = (ROOT / "pyproject.toml").read_text()
    (required,) = re.findall(rf"^{key} = (\[.*?\])$", project, re.MULTILINE | re.DOTALL)
    listed = re.findall(r"^ +- (.+)", (ROOT / "environment.yml").read_text(), re.MULTILINE)
    assert set(ast.literal_eval(required)) <= set(listed)
