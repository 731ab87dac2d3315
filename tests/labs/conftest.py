import re
import zipfile
from contextlib import nullcontext
from functools import cache
from pathlib import Path

import nbformat
import pytest
from nbgrader.utils import is_solution

from trough import sites
from trough.labs import answers, given
from trough.labs.course import kernel, running
from trough.labs.course.copies import cell_name, is_check
from trough.resources import BOOK

read = cache(lambda path: nbformat.read(path, as_version=4))
remembered = cache(cache)


@pytest.fixture(scope="module", autouse=True)
def each_site_is_worked_out_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sites, "load", remembered(sites.load))
        patch.setattr(given, "field_heat", remembered(given.field_heat))
        for name, solve in answers.LABS.items():
            patch.setitem(answers.LABS, name, remembered(solve))
        yield


@pytest.fixture(params=answers.LABS)
def lab(request):
    """The name of each lab in turn."""
    return request.param


@pytest.fixture
def stored():
    """Read a lab as the book stores it, with its solutions and outputs."""
    return lambda lab: nbformat.from_dict(read(BOOK / "labs" / f"{lab}.ipynb"))


@pytest.fixture
def released(tmp_path):
    """A lecturer's folder that version 0.1.0 wrote and marked, without its stored outputs.

    s1's first lab has 16 marks from nbgrader and 2.5 by hand. s2's copies are beside the folder.
    """
    with zipfile.ZipFile(Path(__file__).with_name("course-0.1.0.zip")) as archive:
        archive.extractall(tmp_path)
    return tmp_path / "course-lecturer"


def in_process(**names):
    """Stand in for a kernel, and draw no figure."""

    def execute(code, _):
        try:
            exec(re.sub(r"^(show\.setup|draw\.|plt\.).*", "", code, flags=re.M), names)
        except Exception as error:
            return [kernel.error(str(error))]
        return []

    return nullcontext(execute)


@pytest.fixture
def no_kernel(monkeypatch):
    monkeypatch.setattr(kernel, "started", lambda _: in_process())


@pytest.fixture
def work():
    """Mark a lab's solutions with some changes, in this process. Return each failure's words.

    Unless ``whole``, cells that carry no marks are left out.
    """

    def work(source, site, *changes, whole=False, **options):
        notebook = nbformat.NotebookNode()
        cells = [nbformat.NotebookNode(cell) for cell in source.cells if cell.cell_type == "code"]
        for old, new in changes:
            (cell,) = [cell for cell in cells if is_solution(cell) and old in cell.source]
            cell.source = cell.source.replace(old, new)
        notebook.cells = [
            cell
            for cell in cells
            if "parameters" not in cell.metadata.get("tags", [])
            and (whole or cell_name(cell) not in ("", "working"))
        ]
        running.run(notebook, source, lambda: in_process(site=site, site_options=options), 1)
        return {
            cell_name(cell) or cell.id: output.evalue
            for cell in notebook.cells
            for output in cell.outputs
            if output.output_type == "error" and (whole or is_check(cell))
        }

    return work
