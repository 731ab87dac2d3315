"""Running notebooks, and proof that the checks on them can fail."""

import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from trough import InputError
from trough.errors import BuildError
from trough.publish import book, notebooks

PARAMETERS = {"tags": ["parameters"]}


def save(path, *sources, parameters=None):
    cells = [new_markdown_cell("# Title")]
    cells += [new_code_cell(parameters, metadata=PARAMETERS)] if parameters else []
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells + [new_code_cell(code) for code in sources]), path)
    return path


def test_parameters_are_injected_as_text_and_a_rerun_gives_the_same_bytes(tmp_path):
    source = save(tmp_path / "a.ipynb", "print(site)", parameters="site = 'home'")
    name = "\"'); raise SystemExit #\\\n{x} é"
    notebooks.run(source, tmp_path / "b.ipynb", {"site": name})
    assert notebooks.read(tmp_path / "b.ipynb").cells[-1].outputs[0].text == f"{name}\n"
    notebooks.run(source, source)
    first = source.read_bytes()
    notebooks.run(source, source)
    assert source.read_bytes() == first


@pytest.mark.parametrize(
    ("code", "given", "message"),
    [
        ("print(site)", {"stie": "x"}, "unknown parameter stie"),
        ("print('site')", {"site": "x"}, "never reads its parameter site"),
        ("site = 'home'\nprint(site)", {"site": "x"}, "overwrites its parameter site"),
    ],
)
def test_a_parameter_that_would_change_nothing_is_refused(tmp_path, code, given, message):
    source = save(tmp_path / "a.ipynb", code, parameters="site = 'home'")
    with pytest.raises(InputError, match=message):
        notebooks.run(source, tmp_path / "b.ipynb", given)
    assert not (tmp_path / "b.ipynb").exists()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("1 / 0", "page.ipynb raised ZeroDivisionError"),
        ("import warnings; warnings.warn('mind the gap')", "mind the gap"),
    ],
)
def test_a_notebook_that_raises_or_warns_fails_the_build(tmp_path, code, message):
    save(tmp_path / "book" / "page.ipynb", code)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")
    with pytest.raises(BuildError, match=message):
        book.build(tmp_path / "site", root=tmp_path)
    assert not (tmp_path / "site").exists()


def test_nbval_catches_a_changed_number_sentence_figure_and_middle_row(tmp_path):
    stored = save(
        tmp_path / "page.ipynb",
        "import matplotlib.pyplot as plt, pandas as pd\n"
        "from trough.publish import show\n"
        "show.setup()\n"
        "x = float(open('x.txt').read())\n"
        "rows = pd.DataFrame({'x': [1.0] * 100 + [x] + [1.0] * 100})",
        "print(x)",
        "show.say(f'It is {x}.')",
        "plt.plot([1, x, 3]); plt.show()",
        "rows",
        "show.table(rows)",
        "plt.plot([1, 2, 3]); plt.show()",
    )
    (tmp_path / "x.txt").write_text("2")
    notebooks.run(stored, stored)
    (tmp_path / "x.txt").write_text("2.01")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-v", stored.name]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    lines = [line for line in result.stdout.splitlines() if "%]" in line]
    assert ["FAILED" in line for line in lines] == [False, *[True] * 5, False]
