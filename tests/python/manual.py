"""The samples of the manual, for the tests that run them."""

import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# The site lacks the page on the experiments, but its commands and links are checked too.
ALL_PAGES = [*PAGES, ROOT / "experiments/README.md"]

_FENCE = re.compile(r"^ *(`{3,}|~{3,})(.*)\n((?:.*\n)*?) *\1 *$", re.MULTILINE)


def fenced(text):
    """The language and the content of each fenced block."""
    return [(language.strip(), textwrap.dedent(body)) for _, language, body in _FENCE.findall(text)]


def blocks(page, language):
    return [body for found, body in fenced(page.read_text()) if found == language]


def only_block(page, language):
    (block,) = blocks(ROOT / page, language)
    return block


def prose(page):
    return _FENCE.sub("", page.read_text())


def quoted(page, prefix):
    """The spans of code in the prose of a page that start with `prefix`."""
    spans = re.findall(r"`([^`]+)`", prose(page))
    return [span for span in (" ".join(s.split()) for s in spans) if span.startswith(prefix)]
