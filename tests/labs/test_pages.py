"""The labs' pages in a plain ``jupyter-book build``, and the buttons that launch them."""

import html
import re
import shutil
from types import SimpleNamespace

import nbformat
import pytest

from trough import InputError
from trough.labs.course import copies
from trough.publish import extension, launch, parallel, render
from trough.resources import BOOK, ROOT

LAB = "book/labs/3-end-loss"
SOLUTION = "np.maximum(1 - dark / length, 0)"


@pytest.fixture(autouse=True)
def nowhere(monkeypatch):
    for name in ("TROUGH_REPOSITORY", "GITHUB_REPOSITORY", "GITHUB_SERVER_URL", "GITHUB_REF_NAME"):
        monkeypatch.delenv(name, raising=False)


def build(source, *, run=False, **settings):
    """Build one lab as it is stored, and return its page and the site's folder."""
    shutil.copytree(BOOK / "_static", source / "book" / "_static")
    for path in (f"{LAB}.ipynb", "book/reference/references.bib", "_config.yml"):
        (source / path).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / path, source / path)
    if not run:
        render.write_config(source, **settings)
    render.write_yaml(source / "_toc.yml", {"format": "jb-book", "root": LAB})
    command = "from jupyter_book.cli.main import main; main()"
    status, output = parallel.run_python("-c", command, "build", str(source))
    assert status == 0, output
    site = source / "_build" / "html"
    return (site / f"{LAB}.html").read_text("utf-8"), site


def words(page):
    article = re.search("<article.*</article>", page, re.S)[0]
    return html.unescape(re.sub("<[^>]+>", "", article))


def test_the_extension_changes_a_lab_as_it_is_read_and_no_other_page():
    text = (ROOT / f"{LAB}.ipynb").read_text("utf-8")
    env = SimpleNamespace(found_docs={LAB, "book/intro"}, doc2path="{}.ipynb".format)

    def read(page, solutions):
        app = SimpleNamespace(env=env, config=SimpleNamespace(trough_solutions=solutions))
        extension._hide_answers(app, page, source := [text])
        return source[0]

    assert read("book/intro", False) == text
    assert SOLUTION in read(LAB, True) and "HIDDEN" not in read(LAB, True)
    assert SOLUTION not in read(LAB, False)


@pytest.mark.slow
def test_a_plain_build_folds_the_solutions_and_has_the_buttons(tmp_path, monkeypatch, stored):
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/book")
    page, site = build(tmp_path)
    assert SOLUTION in words(page) and "HIDDEN" not in page
    assert SOLUTION not in words(re.sub("<details.*?</details>", "", page, flags=re.S))
    assert all(f'href="{url}"' in page for url in launch.repository().links(LAB).values())

    blank = copies.for_student(stored("3-end-loss")).cells
    assert nbformat.read(site / "_sources" / f"{LAB}.ipynb", 4).cells == blank
    title, install, *rest = nbformat.read(site / launch.COLAB_FOLDER / f"{LAB}.ipynb", 4).cells
    assert [title, *rest] == blank
    assert '--no-deps "git+https://github.com/owner/book@main"' in install.source
    assert "pvlib" in install.source and "jupyterlab" not in install.source


@pytest.mark.slow
def test_running_the_lab_in_the_build_gives_the_same_page(tmp_path):
    assert words(build(tmp_path / "run", run=True)[0]) == words(build(tmp_path / "stored")[0])


@pytest.mark.slow
def test_without_solutions_no_file_of_the_site_holds_one(tmp_path):
    page, site = build(tmp_path, trough_solutions=False)
    assert "YOUR CODE HERE" in page and "mybinder" not in page
    assert SOLUTION not in words(page)
    assert not [p for p in site.rglob("*.*") if p.is_file() and b"1 - dark" in p.read_bytes()]


def test_a_lab_opens_as_the_students_copy_and_a_chapter_as_it_is(monkeypatch):
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/book")
    monkeypatch.setenv("GITHUB_REF_NAME", "term/1")
    binder = "https://mybinder.org/v2/gh/owner/book/term%2F1?urlpath=lab/tree/"
    assert launch.repository().links(LAB) == {
        "Binder": f"{binder}my-labs/3-end-loss/3-end-loss.ipynb",
        "Colab": f"https://colab.research.google.com/github/owner/book/blob/colab/{LAB}.ipynb",
    }
    assert launch.repository().links("book/a")["Binder"] == f"{binder}book/a.ipynb"
    assert f"trough labs {launch.BINDER_LABS}\n" in (ROOT / "postBuild").read_text()


def test_our_own_variable_overrules_githubs(monkeypatch):
    assert launch.repository() is None
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/book")
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://git.example.org")
    assert list(launch.repository().links(LAB)) == ["Binder"]  # Colab reads only from GitHub
    monkeypatch.setenv("TROUGH_REPOSITORY", "https://github.com/a/b.git@v2")
    assert launch.repository() == launch.Repository("https://github.com/a/b", "v2")
    monkeypatch.setenv("TROUGH_REPOSITORY", "")
    assert launch.repository() is None
    monkeypatch.setenv("TROUGH_REPOSITORY", 'https://github.com/a/b"')
    with pytest.raises(InputError, match="write it as"):
        launch.repository()
