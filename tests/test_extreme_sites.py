"""Every chapter that takes a site runs where geometry and seasons are at their oddest."""

import re

import pytest

from trough.publish import book, notebooks

SITES = ["0,0", "-34,18.5", "70,25", "-78,166.7", "-16.8,179.9"]
CHAPTERS = [
    path
    for path in book.notebook_paths()
    if "site" in notebooks.declared_parameters(notebooks.read(path))
]


@pytest.mark.slow
@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_it_runs_with_no_nan_and_moves_to_the_site(path, site, tmp_path):
    notebooks.run(path, tmp_path / path.name, {"site": site})
    there, home = (text_of(notebooks.read(file)) for file in (tmp_path / path.name, path))
    assert not re.search(r".{0,60}\b(nan|inf)\b.{0,60}", there)
    assert there != home


def text_of(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    data = [output.get("data", {"text": output.get("text")}) for output in outputs]
    return "\n".join(text for part in data for kind, text in part.items() if kind != "image/png")
