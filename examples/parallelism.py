"""How many steps of a build can run at once, and how much memory they can take together.

Steps can overlap exactly when none depends on another, so both answers are antichains. They hold
for every schedule, whatever the steps' durations.
"""

import csv
from pathlib import Path

import dilworth as dw

HERE = Path(__file__).parent

build = dw.read(HERE / "build.csv")
steps = dw.maximum_antichain(build)
print(f"at most {len(steps)} steps at once:", *steps)

rows = csv.DictReader((HERE / "build-memory.csv").read_text().splitlines())
memory = {row["task"]: int(row["memory"]) for row in rows}
steps = dw.maximum_antichain(build, memory)
print(f"at most {sum(memory[step] for step in steps)} MB at once:", *steps)
