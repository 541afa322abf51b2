"""Ontologies in the OBO flat file format, versions 1.2 and 1.4.

A file has a header and then stanzas, such as [Term]. Both consist of lines like "tag: value".
Each term is a vertex, and "is_a: parent" is an edge from the term to that parent.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ... import _core
from ..._base.errors import InputError, ParseError
from ..encoding import decode
from ..format import Sample, has_row, opens_with
from ..options import ReadOptions
from ..parsed import Parsed

_STANZA = re.compile(r"\[\s*(\w+)\s*\]\s*(!.*)?")
_TAG = re.compile(r"([^\s:]+)\s*:(.*)")
#: A value ends where a comment or its trailing modifiers start, unless a backslash escapes that.
_VALUE = re.compile(r"(?:[^\\!{]|\\.)*")
_WORD = re.compile(r"(?:[^\\\s]|\\.)+")
_ESCAPE = re.compile(r"\\(.)")
#: The tags that are read, and the number of words in the value of each.
_WORDS_OF_TAG = {"id": 1, "is_a": 1, "relationship": 2, "is_obsolete": 1}
#: These tags relate terms too, but by logic that no single edge expresses.
_LOGICAL_TAGS = ("intersection_of", "union_of", "equivalent_to")
_MOST_RELATIONS_SHOWN = 8


@dataclass
class _Term:
    line: int
    id: str = ""
    is_obsolete: bool = False
    #: Pairs of a relation and the id of the term that it leads to.
    links: list[tuple[str, str]] = field(default_factory=list)


def is_obo(file: Sample) -> object:
    has_header = opens_with(r"(!.*\n)*format-version:")
    return has_header(file) or has_row(r"\[(Term|Typedef|Instance)\].*\n(!|\w+:)")(file)


def read_obo(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read the terms that are not obsolete. The columns name the relations that become edges."""
    notes: list[str] = []
    terms, skipped = _parse(decode(b"".join(chunks), notes), path)
    obsolete = {term.id for term in terms if term.is_obsolete}
    terms = [term for term in terms if term.id not in obsolete]
    relations = Counter(relation for term in terms for relation, _ in term.links)
    chosen = _choose_relations(options.columns, relations, path)

    ids = {name: i for i, name in enumerate(dict.fromkeys(term.id for term in terms))}
    num_defined = len(ids)
    pairs = [
        (ids[term.id], ids.setdefault(parent, len(ids)))
        for term in terms
        for relation, parent in term.links
        if relation in chosen
    ]
    tails, heads = np.array(pairs, np.int32).reshape(-1, 2).T.copy()
    names = list(ids)

    notes.append(f"edges lead from each term to its parents by {', '.join(chosen):.200}")
    if others := Counter({name: n for name, n in relations.items() if name not in chosen}):
        example = ",".join([*chosen, others.most_common(1)[0][0]])
        notes.append(
            f"left out other relationships: {_listed(others)}; --columns {example} includes "
            "one, and --columns all every one"
        )
    skipped["obsolete terms"] = len(obsolete - ids.keys())
    if +skipped:
        notes.append(f"left out {_listed(+skipped)}")
    if undefined := names[num_defined:]:
        notes.append(
            f"parents that are obsolete or not defined in the file, such as {undefined[0]!r:.80}, "
            f"are vertices without parents of their own ({len(undefined)})"
        )
    return Parsed(_core.Graph.from_edges(len(names), tails, heads), _core.Names(names), notes)


def _choose_relations(columns: list[str], relations: Counter[str], path: str) -> list[str]:
    known = list(dict.fromkeys(["is_a", *relations]))
    if columns == ["all"]:
        return known
    for name in columns:
        if name not in known:
            raise InputError(
                f"{path} has no relationship {name!r:.80}",
                f"for OBO, columns is all, or some of: {', '.join(known):.400}",
            )
    return columns or ["is_a"]


def _listed(counts: Counter[str]) -> str:
    shown = [f"{name:.80} ({n})" for name, n in counts.most_common(_MOST_RELATIONS_SHOWN)]
    hidden = len(counts) - len(shown)
    return ", ".join(shown) + (f" and {hidden} more" if hidden else "")


def _parse(text: str, path: str) -> tuple[list[_Term], Counter[str]]:
    """Return the [Term] stanzas, and counts of what else could have been vertices or edges."""
    terms: list[_Term] = []
    skipped: Counter[str] = Counter()
    is_in_term = False
    for number, line in _logical_lines(text):
        if stanza := _STANZA.fullmatch(line):
            is_in_term = stanza[1].lower() == "term"
            if is_in_term:
                terms.append(_Term(number))
            elif stanza[1] != "Typedef":
                skipped[f"[{stanza[1]}] stanzas"] += 1
        elif not (pair := _TAG.fullmatch(line)):
            raise ParseError(path, number, f"expected 'tag: value' or [Term], not {line!r:.80}")
        elif is_in_term and pair[1] in _WORDS_OF_TAG:
            _add_tag(terms[-1], pair[1], pair[2], path, number)
        elif is_in_term and pair[1] in _LOGICAL_TAGS:
            skipped[f"{pair[1]} lines"] += 1
        elif not terms and pair[1] == "import":
            skipped["imported ontologies"] += 1
    if not terms:
        raise ParseError(path, None, "the file has no [Term], so it is not an OBO ontology")
    for term in terms:
        if not term.id:
            raise ParseError(path, term.line, "the term has no id")
    return terms, skipped


def _logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines but for comments. A backslash at the end joins the next line."""
    lines = enumerate(text.split("\n"), 1)
    for number, line in lines:
        parts = [line]
        if line.lstrip().startswith(("!", "#")):
            continue
        while (len(parts[-1]) - len(parts[-1].rstrip("\\"))) % 2:
            parts[-1:] = parts[-1][:-1], next(lines, (0, ""))[1]
        if joined := "".join(parts).strip():
            yield number, joined


def _add_tag(term: _Term, tag: str, value: str, path: str, line: int) -> None:
    plain = _VALUE.match(value)
    words = [_ESCAPE.sub(_unescape, word) for word in _WORD.findall(plain[0] if plain else "")]
    if len(words) != _WORDS_OF_TAG[tag]:
        wanted = "a relation and an id" if tag == "relationship" else "one word"
        raise ParseError(path, line, f"expected {wanted} after '{tag}:', not {value.strip()!r:.80}")
    if tag == "id":
        if term.id:
            raise ParseError(path, line, "the term has a second id", "a [Term] may be missing")
        term.id = words[0]
    elif tag == "is_obsolete":
        term.is_obsolete = words[0].lower() == "true"
    else:
        term.links.append(("is_a" if tag == "is_a" else words[0], words[-1]))


def _unescape(escape: re.Match[str]) -> str:
    return " " if escape[1] in "Wnt" else escape[1]
