"""The command `methods`."""

from __future__ import annotations

import json
from dataclasses import asdict

import click

import dilworth as dw

from ..._base.choices import HEURISTICS, SPARSIFIERS
from ..console import Console
from ..options import console_options, json_option


@click.command(epilog="Example: dilworth methods")
@json_option
@console_options
def methods(console: Console, as_json: bool) -> None:
    """List the values of --method, --start and --sparsify."""
    if as_json:
        listing = {
            "methods": list(map(asdict, dw.methods())),
            "starts": HEURISTICS,
            "sparsifiers": SPARSIFIERS,
        }
        lines = [json.dumps(listing)]
    else:
        lines = [f"{'method':24}{'takes':22}what it is"]
        for method in dw.methods():
            takes = "--start " * method.takes_start + "--shortest" * method.takes_shortest
            missing = "" if method.available else " (unavailable: built without LEMON)"
            lines.append(f"{method.name:24}{takes:22}{method.description}{missing}")
        lines += [
            "",
            f"--start     {', '.join(HEURISTICS)}",
            f"--sparsify  {', '.join(SPARSIFIERS)}",
        ]
    with console.results() as write:
        write("".join(f"{line}\n" for line in lines).encode())
