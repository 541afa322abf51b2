"""Writes a graph as GFA without sequences. The core reads GFA, and edits copies of it."""

from .template import Template

TEMPLATE = Template(
    "GFA",
    opening="H\tVN:Z:1.0\n",
    vertex="S\t%s\t*\n",
    edge="L\t%s\t+\t%s\t+\t0M\n",
    closing="",
    objections={
        rb"\A([*=]|\Z)|[^!-~]|[-+],": "a segment's name is ASCII without spaces, does not start "
        "with * or =, and has no comma after + or -"
    },
)
