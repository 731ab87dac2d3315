"""One lab of a lecturer's course, as its ``source`` folder has it."""

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from trough.errors import InputError
from trough.labs.course import copies, kernel, running

#: The labs of version 0.1.0 import this. They were set when a monthly site had only mean days.
_FIRST_EDITION = b"trough.publish.labs"


def site_options(path: Path) -> dict[str, str]:
    """Return the options that give a site the weather with which a lab was handed out."""
    return {"method": "mean-day"} if _FIRST_EDITION in path.read_bytes() else {}


@dataclass(frozen=True, eq=False)
class Lab:
    path: Path
    #: With its solutions.
    source: NotebookNode
    #: With stubs for the solutions, and with the hidden tests.
    master: NotebookNode

    @classmethod
    def read(cls, path: Path) -> "Lab":
        try:
            source = nbformat.read(path, as_version=4)
            return cls(path, source, copies.for_marking(source))
        except (ValueError, RuntimeError, AttributeError, nbformat.ValidationError) as error:
            raise InputError(f"{path} cannot be read as a lab: {error}") from None

    @property
    def name(self) -> str:
        """The name of its nbgrader assignment."""
        return self.path.parent.name

    def run(
        self, notebook: NotebookNode, site: str | None, beside: Mapping[str, bytes], seconds: float
    ) -> list[str]:
        """Run a mended submission in a scratch folder, and return what went wrong, in words.

        ``site`` overrules the notebook's own, and ``beside`` holds the student's other files.
        """
        options = site_options(self.path)
        setting = f"site_options = {options} | globals().get('site_options', {{}})"
        if site:
            setting = f"site = {site!r}\nsite_options = {options}"
        names = [copies.cell_name(cell) for cell in notebook.cells]
        cell = nbformat.v4.new_code_cell(f"# Set for marking\n{setting}", id="assigned-site")
        notebook.cells.insert(names.index("setup") if "setup" in names else 0, cell)

        given = (
            file for file in self.path.parent.iterdir() if file.is_file() and file != self.path
        )
        files = {**beside, **{file.name: file.read_bytes() for file in given}}
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch, self.name)
            folder.mkdir()
            for name, content in files.items():
                (folder / name).write_bytes(content)
            return running.run(notebook, self.source, lambda: kernel.started(folder), seconds)
