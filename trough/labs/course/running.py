"""Run a mended submission, so that one slip or one endless loop costs one task's marks."""

import ast
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field

from nbformat import NotebookNode, v4
from nbgrader.utils import determine_grade, is_locked, is_solution

from trough.labs.course import kernel
from trough.labs.course.copies import cell_name, is_check

_MOST_STOPS = 4
_SETUP_ALLOWANCE = 10  # times the limit: a first import can be slow, and is not the student's doing
_INSTALLS = re.compile(
    r"^([ \t]*)((?:[%!]|!python.* -m )?(?:pip3?|conda|mamba) (?:un)?install .*)", re.M
)
_READS_KEY = "reads the answer key, so its task earns no marks"


def run(
    notebook: NotebookNode,
    source: NotebookNode,
    start: Callable[[], AbstractContextManager[kernel.Execute]],
    seconds: float,
) -> list[str]:
    """Fill in the outputs of ``notebook``, and return what went wrong, in words.

    ``source`` is the lab with its solutions, ``start`` gives a fresh kernel, and a cell may take
    ``seconds``. After a cell loses the kernel, the notebook is run afresh without that cell.
    """
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    models = {cell_name(cell): cell.source for cell in source.cells if is_solution(cell)}
    stopped: dict[str, str] = {}
    while True:
        try:
            with start() as execute:
                _Attempt(execute, seconds, models, stopped).run(cells)
            break
        except kernel.Stopped:
            continue
    notes = [f"{_called(cell)} {stopped[cell.id]}" for cell in cells if cell.id in stopped]
    if len(stopped) >= _MOST_STOPS:
        notes.append(f"after {_MOST_STOPS} such cells, the rest of the notebook was not run")
    notes += [f"{_called(cell)} {_READS_KEY}" for cell in cells if _reads_key(cell)]
    for cell in cells:
        if cell_name(cell) == "setup":
            causes = [output.evalue for output in cell.outputs if output.output_type == "error"]
            notes += [f"the lab's first cell failed: {cause}" for cause in causes]
    return notes


@dataclass
class _Attempt:
    """One run from the top, in one kernel."""

    execute: kernel.Execute
    seconds: float
    models: dict[str, str]
    #: Why each cell that lost a kernel did so, by its id. It lasts from one attempt to the next.
    stopped: dict[str, str]
    #: The failed tasks whose model answers are not yet in the kernel.
    owed: list[NotebookNode] = field(default_factory=list)
    given_up: bool = False

    def run(self, cells: list[NotebookNode]) -> None:
        for task in _tasks(cells):
            for cell in task:
                self._run_cell(cell)
            # The student's own work comes first: a later task may make up for an earlier slip.
            if self.owed and any(map(_failed, task)):
                self._try_again(task)
            if any(map(_reads_key, task)):
                for check in filter(is_check, task):
                    check.outputs = [kernel.error(f"The answer {_READS_KEY}.")]
            if any(map(_failed, task)):
                self.owed += filter(is_solution, task)
                if any(cell.id in self.stopped for cell in task):
                    self._stand_in()  # or the next task would meet the same loop

    def _try_again(self, task: list[NotebookNode]) -> None:
        names = ", ".join(cell_name(cell) for cell in self.owed)
        note = f"Marked with the model answer for {names}, so that a slip there costs only once.\n"
        self._stand_in()
        first = next((place for place, cell in enumerate(task) if is_solution(cell)), 0)
        for cell in [*filter(is_locked, task[:first]), *task[first:]]:
            if _failed(cell):
                self._run_cell(cell)
                cell.outputs.insert(0, v4.new_output("stream", text=note))
            elif not is_check(cell):
                self._run_cell(cell)

    def _stand_in(self) -> None:
        for cell in self.owed:
            self._outputs(f"{cell.id} model", self.models[cell_name(cell)], self.seconds)
        self.owed = []

    def _run_cell(self, cell: NotebookNode) -> None:
        seconds = self.seconds * (_SETUP_ALLOWANCE if cell_name(cell) == "setup" else 1)
        # An install would change the lecturer's Python, and with it everyone's marks.
        cell.outputs = self._outputs(cell.id, _INSTALLS.sub(r"\1pass  # \2", cell.source), seconds)
        for output in cell.outputs:
            if output.output_type == "stream":
                output.name = "stdout"  # nbgrader would fail a right answer for a mere warning

    def _outputs(self, key: str, code: str, seconds: float) -> list[NotebookNode]:
        if self.given_up:
            return [kernel.error("Not run: too many cells above had to be stopped.")]
        if key in self.stopped:
            self.given_up = list(self.stopped).index(key) + 1 >= _MOST_STOPS
            return [kernel.error(f"Stopped: this cell {self.stopped[key]}.")]
        try:
            return self.execute(code, seconds)
        except kernel.Stopped as why:
            self.stopped[key] = str(why)
            raise


def _tasks(cells: list[NotebookNode]) -> Iterator[list[NotebookNode]]:
    """Split the cells after each answer's last check."""
    marked = [place for place, cell in enumerate(cells) if is_check(cell) or is_solution(cell)]
    start = 0
    for place, following in zip(marked, [*marked[1:], None], strict=False):
        if is_check(cells[place]) and (following is None or is_solution(cells[following])):
            yield cells[start : place + 1]
            start = place + 1
    yield cells[start:]


def _failed(cell: NotebookNode) -> bool:
    if not is_check(cell):
        return False
    earned, most = determine_grade(cell)
    return bool(earned < most)


def _reads_key(cell: NotebookNode) -> bool:
    """Say whether an answer uses ``trough.labs.answers``, as ``answers.LABS[...]`` does."""
    if not is_solution(cell):
        return False
    try:
        nodes = list(ast.walk(ast.parse(cell.source)))
    except (SyntaxError, ValueError, RecursionError):
        return False
    words = {getattr(node, part, None) for node in nodes for part in ("attr", "id", "name")}
    return "LABS" in words


def _called(cell: NotebookNode) -> str:
    if name := cell_name(cell):
        return f"the cell {name!r}"
    first_line = cell.source.strip().partition("\n")[0]
    return f"the cell that starts {first_line[:40]!r}"
