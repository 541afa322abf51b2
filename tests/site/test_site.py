"""The site that `make docs` has built in build/site is whole, and needs no other host."""

import inspect
import re
from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import click
import pytest

import dilworth as dw
from dilworth.cli import main
from manual import PAGES, ROOT

SITE = ROOT / "build/site"
INCLUDE = ROOT / "cpp/include/dilworth"


class Page(HTMLParser):
    """The text and the anchors of a page, the addresses that it links to, and those it loads."""

    def __init__(self, path):
        super().__init__()
        self.text, self.anchors, self.links, self.loads = "", set(), set(), set()
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        values = dict(attributes)
        self.anchors.add(values.get("id"))
        if address := values.get("href") or values.get("src"):
            (self.links if tag == "a" else self.loads).add(address)

    def handle_data(self, data):
        self.text += data


@cache
def page(name):
    return Page(SITE / name)


def members(cls):
    """The public methods and properties of a class, with those it inherits within the package."""
    return {
        name
        for base in cls.__mro__
        if base.__module__.startswith("dilworth")
        for name, member in vars(base).items()
        if not name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property))
    }


@pytest.mark.parametrize("source", [p for p in PAGES if p.stem != "index"], ids=lambda p: p.name)
def test_a_page_is_built_and_linked_from_the_home_page(source):
    name = "index.html" if source.stem == "README" else f"{source.stem}.html"
    title = source.read_text().splitlines()[0].removeprefix("# ").replace("`", "")
    assert f"{title}¶" in page(name).text
    assert name == "index.html" or name in page("index.html").links


@pytest.mark.parametrize("name", dw.__all__)
def test_a_public_name_is_described_with_its_members(name):
    value = getattr(dw, name)
    address = f"reference/{'classes' if inspect.isclass(value) else 'functions'}/{name}.html"
    assert address in page("api.html").links
    expected = (
        {f"{name}.{member}" for member in members(value)} if inspect.isclass(value) else set()
    )
    assert {f"dilworth.{each}" for each in {name, *expected}} <= page(address).anchors
    assert "<ol" not in (SITE / address).read_text().partition(">References<")[2]


@pytest.mark.parametrize("name", ["minimum_path_cover", "decompose"])
def test_a_function_links_to_its_source(name):
    (link,) = [a for a in page(f"reference/functions/{name}.html").links if "_modules/" in a]
    assert f"def {name}(" in page("reference/functions/" + link.partition("#")[0]).text


@pytest.mark.parametrize("header", sorted(INCLUDE.rglob("*.hpp")), ids=lambda p: p.name)
def test_a_header_is_described_with_its_types_and_functions(header):
    address = f"reference/cpp/{header.relative_to(INCLUDE).with_suffix('.html')}"
    assert address in page("cpp-reference.html").links
    declaration = r"^(?:(?:class|struct|enum class) (\w+) [{:]|\w[^(=\n]* (\w+)\()"
    names = ["".join(found) for found in re.findall(declaration, header.read_text(), re.MULTILINE)]
    anchors = [anchor for anchor in page(address).anchors if anchor and anchor.startswith("_CPP")]
    assert anchors
    for name in names:
        assert any(f"{len(name)}{name}" in anchor for anchor in anchors), name


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_a_command_is_described_with_its_options(name):
    address = f"reference/commands/{name}.html"
    assert address in page("commands.html").links
    text = " ".join(page(address).text.split())
    for option in main.get_command(click.Context(main), name).params:
        if isinstance(option, click.Option) and not option.hidden:
            assert all(spelling in text for spelling in option.opts)
            assert " ".join((option.help or "").split()) in text


def test_every_address_leads_somewhere_and_nothing_is_loaded_from_outside():
    names = [path.relative_to(SITE) for path in SITE.rglob("*.html")]
    assert len(names) > len(PAGES) + len(dw.__all__)
    for name in names:
        assert not [address for address in page(name).loads if urlsplit(address).netloc], name
        for address in page(name).links | page(name).loads:
            scheme, _, path, _, anchor = urlsplit(unquote(address))
            if not scheme:
                target = (SITE / name.parent / path).resolve() if path else SITE / name
                assert target.is_file(), (name, address)
                assert not anchor or anchor in page(target).anchors, (name, address)
