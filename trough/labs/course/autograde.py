"""Settings that make ``nbgrader autograde`` mend and run a lab as ``trough mark`` does."""

import os
import sysconfig
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader import preprocessors
from traitlets.config import Config

from trough.errors import InputError
from trough.labs.course import files, mending, record
from trough.labs.course.lab import Lab

CELL_SECONDS = 30
#: What nbgrader does with a notebook that has been run.
SAVING = (preprocessors.SaveAutoGrades, preprocessors.AssignLatePenalties)


class MendAndRun(preprocessors.NbGraderPreprocessor):
    """Runs a submission at the site in the lecturer's record, whatever the submission says."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        course, names = Path(self.config.CourseDirectory.root), resources["nbgrader"]
        students, who = record.read(course), names["student"]
        if students and who.casefold() not in students:
            raise InputError(
                f"{who!r} is not in {record.NAME}, so there is no site to mark it at: "
                "give the submitted folder the name that it had when it was handed out"
            )
        site = record.site(course, students[who.casefold()]) if students else None
        lab = Lab.read(course / "source" / names["assignment"] / f"{names['notebook']}.ipynb")
        mended = mending.mend(mending.read(files.notebook_bytes(nb)), lab.master)
        folder = Path(resources["metadata"]["path"])
        beside = {file.name: file.read_bytes() for file in folder.iterdir() if file.is_file()}
        seconds = self.config.Execute.timeout or float("inf")
        for note in mended.notes + lab.run(mended.notebook, site, beside, seconds):
            self.log.warning("%s: %s", who, note)
        return mended.notebook, resources


def configure(config: Config, course: Path) -> None:
    """Set up nbgrader for the lecturer's folder ``course``."""
    # nbgrader runs `alembic` by name, and would not find it in an environment that is not active.
    if (scripts := sysconfig.get_path("scripts")) not in os.get_exec_path():
        os.environ["PATH"] = os.pathsep.join([scripts, *os.get_exec_path()])
    config.CourseDirectory.root = str(course)
    config.CourseDirectory.course_id = "trough"
    config.Execute.timeout = CELL_SECONDS
    config.Autograde.sanitize_preprocessors = [preprocessors.ClearOutput]
    config.Autograde.autograde_preprocessors = [MendAndRun, *SAVING]
