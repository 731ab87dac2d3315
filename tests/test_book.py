"""What nbval does not check about the stored notebooks."""

import re

import pytest
import yaml
from nbformat.v4 import new_code_cell, new_notebook

import trough
from trough.publish import book, notebooks
from trough.resources import BOOK, ROOT

PATHS = book.notebook_paths()
each_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def outputs(notebook):
    return [(cell, output) for cell in code_cells(notebook) for output in cell.outputs]


def was_run_in_order(notebook):
    counts = [cell.execution_count for cell in code_cells(notebook)]
    return counts == list(range(1, len(counts) + 1)) and bool(outputs(notebook))


@each_notebook
def test_it_is_stored_with_its_outputs(path):
    assert was_run_in_order(notebooks.read(path)), "run `make refresh`"


def test_a_notebook_without_outputs_is_caught():
    stripped = notebooks.read(PATHS[0])
    for cell in code_cells(stripped):
        cell.outputs = []
    assert not was_run_in_order(stripped)
    assert not was_run_in_order(new_notebook(cells=[new_code_cell("1 + 1")]))


@each_notebook
def test_no_cell_is_excused_from_nbval(path):
    assert not re.search(r"nbval.(skip|ignore|raises)|raises-exc", path.read_text("utf-8"), re.I)


@each_notebook
def test_every_figure_has_a_checksum_and_alt_text(path):
    for cell, output in outputs(notebooks.read(path)):
        if "image/png" in output.get("data", {}):
            assert re.search(r"data [0-9a-f]{12}>", output.data["text/plain"])
            assert cell.metadata.mystnb.image.alt
            assert path.parent.name == "labs" or cell.metadata.mystnb.figure.caption


@each_notebook
def test_no_output_holds_a_local_path_or_a_shortened_table(path):
    for _, output in outputs(notebooks.read(path)):
        texts = [text for kind, text in output.get("data", {}).items() if kind != "image/png"]
        text = " ".join([output.get("text", ""), *texts])
        assert not re.search(r"site-packages|/(home|root|tmp|work|Users)/|\d+ rows x \d+", text)


@each_notebook
def test_every_parameter_is_read(path):
    notebook = notebooks.read(path)
    parameters = {"site": "sebha"} if path.parent.name in ("studies", "beyond", "labs") else {}
    injected = notebooks.with_parameters(notebook, parameters)
    assert notebooks.tagged(injected, "injected-parameters")


def test_every_page_is_in_the_contents():
    listed = set(re.findall(r"(?:file|root): (\S+)", (ROOT / "_toc.yml").read_text()))
    pages = [*PATHS, *BOOK.rglob("*.md")]
    assert listed == {page.relative_to(ROOT).with_suffix("").as_posix() for page in pages}


def test_the_version_is_the_same_everywhere():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == trough.__version__
    assert f"version {trough.__version__}" in (BOOK / "reference" / "citing.md").read_text("utf-8")


def test_the_readme_shows_the_front_page_picture():
    assert (BOOK / "_static" / "front.png").read_bytes() == book.front_picture(), "make refresh"


def test_the_readme_links_to_files_that_exist():
    links = re.findall(r"\]\((?!http|#)([^)#]+)", (ROOT / "README.md").read_text("utf-8"))
    assert links and [link for link in links if not (ROOT / link).exists()] == []


def test_the_readme_gives_the_findings_that_the_front_page_computes():
    def findings(text):
        bullets = re.findall(r"^- (\*\*.*?)\s+See\s", text, re.MULTILINE | re.DOTALL)
        return [" ".join(bullet.split()) for bullet in bullets]

    said = (output.data for _, output in outputs(notebooks.read(BOOK / "intro.ipynb")))
    computed = findings("".join(data.get("text/markdown", "") for data in said))
    readme = (
        (ROOT / "README.md").read_text("utf-8").partition("## Findings")[2].partition("\n## ")[0]
    )
    assert len(findings(readme)) == readme.count("\n- ") > 3
    assert set(findings(readme)) <= set(computed)
