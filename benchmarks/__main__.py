"""Run the groups named on the command line, or all. The exit status is 1 if a target is missed."""

import os
import platform
import sys

from benchmarks import budgets, peers, plants, reading

GROUPS = {
    "sun": peers.sun_position,
    "sweep": peers.axis_sweep,
    "heat": peers.loop_heat,
    "reading": reading.files,
    "size": plants.sizing,
    "plant": plants.year,
    "commands": budgets.commands,
    "budgets": budgets.budgets,
    "growth": budgets.growth,
}


def main(chosen: list[str]) -> int:
    if unknown := set(chosen) - GROUPS.keys():
        sys.exit(f"unknown group {', '.join(unknown)}: use {', '.join(GROUPS)}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    missed = 0
    for group in chosen or GROUPS:
        for row in GROUPS[group]():
            verdict = {True: "ok", False: "MISSED", None: ""}[row.met]
            print(f"{row.job:52} {row.measured:36} {row.target:12} {verdict}", flush=True)
            missed += row.met is False
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
