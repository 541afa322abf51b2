"""The `dilworth` command. Only the command line is public; these modules are not."""

from __future__ import annotations

import os
import sys
from typing import Any, NoReturn

import click

from .. import __version__
from .._errors import DilworthError
from . import _align, _coords, _cover, _decompose, _generate, _methods, _order, _safe, _variants
from ._console import as_flags

_BAD_INPUT = 1
_INTERRUPTED = 130


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """Turns failures into a message and an exit status before click sees them."""
        try:
            return super().invoke(ctx)
        except DilworthError as error:
            _fail(error.message, as_flags(error.hint))
        except MemoryError:
            _fail("out of memory")
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)
        except BrokenPipeError:
            _abandon_standard_output()
            sys.exit(0)
        except OSError as error:
            _abandon_standard_output()
            _fail(f"cannot write the output: {error.strerror or error}")


def _fail(message: str, hint: str = "") -> NoReturn:
    click.echo(f"error: {message}", err=True)
    if hint:
        click.echo(f"hint: {hint}", err=True)
    sys.exit(_BAD_INPUT)


def _abandon_standard_output() -> None:
    """Otherwise the interpreter would try to flush it again at exit, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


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
