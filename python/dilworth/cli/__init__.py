"""The `dilworth` command. Only the command line is public; these modules are not."""

from __future__ import annotations

from typing import Any

import click

from .. import __version__
from . import (
    _align,
    _coords,
    _cover,
    _decompose,
    _draw,
    _generate,
    _methods,
    _order,
    _safe,
    _variants,
)
from ._failures import reporting_failures


class _Commands(click.Group):
    """Deals with failures before click sees them. The help is printed while parsing."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with reporting_failures():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with reporting_failures():
            return super().invoke(ctx)


@click.group(
    name="dilworth",
    cls=_Commands,
    commands=[
        _cover.cover,
        _cover.width,
        _variants.antichain,
        _variants.chains,
        _variants.disjoint,
        _variants.constrained,
        _order.index,
        _order.reach,
        _order.reduce,
        _order.closure,
        _order.stats,
        _align.align,
        _coords.coords,
        _decompose.decompose,
        _safe.safe,
        _draw.draw,
        _generate.generate,
        _methods.methods,
        _methods.heuristic,
        _methods.sparsify,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Example: dilworth cover graph.gfa",
)
@click.version_option(__version__, prog_name="dilworth", message="%(prog)s %(version)s")
def main() -> None:
    """Minimum path covers of directed graphs, each with a proof of optimality."""
