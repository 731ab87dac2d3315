"""What ``nbgrader autograde`` needs to mark these labs. The course's configuration calls it."""

import os
import sysconfig
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbformat import NotebookNode, v4
from nbgrader.converters import Autograde
from nbgrader.preprocessors import Execute, NbGraderPreprocessor
from papermill.translators import PythonTranslator
from traitlets.config import Config

from trough.errors import InputError
from trough.labs.course import record

_CELL_SECONDS = 120


class AssignedSite(NbGraderPreprocessor):
    """Sets the site that the lecturer's record gives, whatever the submission says."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        course = Path(self.config.CourseDirectory.root)
        students, who = record.read(course), resources["nbgrader"]["student"]
        if not students:
            return nb, resources
        if who.casefold() not in students:
            raise InputError(
                f"{who!r} is not in {record.NAME}, so there is no site to mark it at: "
                "give the submitted folder the name that it had when it was handed out"
            )
        assigned = {"site": record.site(course, students[who.casefold()]), "site_options": {}}
        source = PythonTranslator.codify(assigned, "The assigned site, set for marking")
        names = [cell.metadata.get("nbgrader", {}).get("grade_id") for cell in nb.cells]
        nb.cells.insert(names.index("setup") if "setup" in names else 0, v4.new_code_cell(source))
        return nb, resources


class OwnKernel(AsyncKernelManager):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options | {"kernel_spec_manager": KernelSpecManager(kernel_dirs=[])})


class ExecuteHere(Execute):
    """Runs a submission with the Python that runs nbgrader."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options, kernel_manager_class=OwnKernel)


def configure(config: Config, course: Path) -> None:
    """Set up nbgrader for the lecturer's folder ``course``."""
    # nbgrader runs `alembic` by name, and would not find it in an environment that is not active.
    os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    config.CourseDirectory.root = str(course)
    config.CourseDirectory.course_id = "trough"
    config.Execute.timeout = _CELL_SECONDS
    usual = Autograde.class_traits()["autograde_preprocessors"].default()
    steps = [ExecuteHere if step is Execute else step for step in usual]
    config.Autograde.autograde_preprocessors = [AssignedSite, *steps]
