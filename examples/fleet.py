"""The fewest vehicles that can run a timetable.

A trip is a vertex, with an edge to each trip that the same vehicle could run next. Each trip needs
exactly one vehicle, so the answer is a cover by *disjoint* paths.
"""

import csv
import sys
from itertools import permutations
from pathlib import Path

import dilworth as dw

TURNAROUND = 5
EMPTY_RUN = 20
LONGEST_WAIT = 45


def minutes(clock: str) -> int:
    hour, minute = clock.split(":")
    return 60 * int(hour) + int(minute)


def can_follow(first: dict[str, str], second: dict[str, str]) -> bool:
    needed = TURNAROUND if first["destination"] == second["origin"] else EMPTY_RUN
    return needed <= minutes(second["departure"]) - minutes(first["arrival"]) <= LONGEST_WAIT


def main(timetable: Path) -> None:
    trips = list(csv.DictReader(timetable.read_text().splitlines()))
    pairs = [
        (i, j) for i, j in permutations(range(len(trips)), 2) if can_follow(trips[i], trips[j])
    ]
    graph = dw.Graph.from_edges([i for i, _ in pairs], [j for _, j in pairs], len(trips))
    cover = dw.minimum_disjoint_cover(graph)
    cover.verify()
    print(f"{len(trips)} trips need {len(cover.paths)} vehicles")
    for number, path in enumerate(sorted(cover.paths), 1):
        print(f"vehicle {number}:", *(trips[i]["trip"] for i in path))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("timetable.csv"))
