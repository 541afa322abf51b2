"""The manual's list of references and CITATION.cff agree with the rest of the project."""

import re

import pytest

import dilworth as dw
from manual import ALL_PAGES, ROOT

REFERENCES = (ROOT / "docs/references.md").read_text()
# The last word before the year, unless that is "et al.", and the year.
CITATION = re.compile(r"([A-Z]\w+)(?:\s+et\s+al\.)?(?:\s+\(|,\s+)((?:19|20)\d\d)\)")


@pytest.mark.parametrize("page", ALL_PAGES, ids=lambda p: p.name)
def test_a_page_cites_what_is_listed_and_links_to_the_list(page):
    text = page.read_text()
    cited = set(CITATION.findall(text))
    assert cited <= set(CITATION.findall(REFERENCES))
    assert not cited or page.name == "references.md" or "references.md" in text


def test_the_citation_file_has_the_version_and_listed_sources():
    text = (ROOT / "CITATION.cff").read_text()
    assert f"\nversion: {dw.__version__}\n" in text
    titles = re.findall(r"^    title: (.+)", text, re.MULTILINE)
    assert titles
    assert all(f"*{title}*" in REFERENCES for title in titles)
