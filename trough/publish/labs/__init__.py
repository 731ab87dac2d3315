"""The labs: students' copies, the lecturer's nbgrader course, and the checks inside each lab.

Every lab imports this package for ``check``, so nbgrader is imported only when it is needed.
"""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nbformat import NotebookNode


def write(directory: Path, roster: Path | None = None) -> str:
    """Write the students' copies in ``directory``, and the lecturer's folder beside it.

    Returns a summary to print. No notebook that is already there is touched.
    """
    from trough.publish.labs import course

    return course.write(Path(directory), None if roster is None else Path(roster))


def for_site(notebook: "NotebookNode", *, solutions: bool) -> "NotebookNode":
    """Return an executed lab as the site shows it: solutions folded away, or left out."""
    from trough.publish.labs import copies

    return copies.folded(notebook) if solutions else copies.without_solutions(notebook)
