"""Run jobs side by side under a progress bar. Each does its work in a kernel or a child process."""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from multiprocessing.pool import ThreadPool
from typing import TypeVar

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

Job = TypeVar("Job")

_MOST_BY_DEFAULT = 4  # a kernel holds some 300 MB
_children: set[subprocess.Popen[str]] = set()


def attempt_all(
    work: Callable[[Job], object], jobs: Sequence[Job], workers: int | None, label: str
) -> list[tuple[Job, Exception]]:
    """Do every job, whatever becomes of the others, and return those that failed with why."""

    def attempt(job: Job) -> tuple[Job, Exception] | None:
        try:
            work(job)
        except Exception as error:
            return job, error
        return None

    columns = (label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    workers = workers or min(os.cpu_count() or 1, _MOST_BY_DEFAULT)
    try:
        with ThreadPool(workers) as pool, Progress(*columns, console=Console(stderr=True)) as bar:
            outcomes = list(bar.track(pool.imap_unordered(attempt, jobs), total=len(jobs)))
    finally:
        for child in list(_children):  # only after an interruption
            child.kill()
    return [outcome for outcome in outcomes if outcome]


def run_python(*arguments: str) -> tuple[int, str]:
    """Run this Python as a child, and return its exit status and all that it printed."""
    with subprocess.Popen(
        [sys.executable, "-X", "utf8", "-P", *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as child:
        _children.add(child)
        try:
            output, _ = child.communicate()
        finally:
            child.kill()
            _children.discard(child)
    return child.returncode, output
