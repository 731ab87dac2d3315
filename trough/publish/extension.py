"""The book's Sphinx extension: the labs' pages, and buttons that launch a notebook.

It works in any build, so ``jupyter-book build .`` and ``trough build`` give the same pages.
"""

from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from trough.publish import launch

_ICONS = {"Binder": "_static/images/logo_binder.svg", "Colab": "_static/images/logo_colab.png"}


def _is_notebook(app: Sphinx, page: str) -> bool:
    return page in app.env.found_docs and str(app.env.doc2path(page)).endswith(".ipynb")


def _repository(app: Sphinx) -> launch.Repository | None:
    """A report is of the reader's own site, which no repository holds."""
    return None if app.config.trough_excerpt else launch.repository()


def _hide_answers(app: Sphinx, page: str, source: list[str]) -> None:
    if launch.is_lab(page) and _is_notebook(app, page):
        from trough.labs.course import copies

        lab = nbformat.reads(source[0], as_version=4)
        source[0] = nbformat.writes(copies.for_site(lab, solutions=app.config.trough_solutions))


def _add_buttons(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    if (repository := _repository(app)) and _is_notebook(app, page):
        buttons = [
            {"type": "link", "text": name, "tooltip": f"Run on {name}", "icon": _ICONS[name]}
            | {"url": url}
            for name, url in repository.links(page).items()
        ]
        group = {"type": "group", "tooltip": "Run this page", "icon": "fas fa-rocket"}
        context["header_buttons"].insert(0, group | {"label": "launch-buttons", "buttons": buttons})


def _write_notebooks(app: Sphinx, failure: Exception | None) -> None:
    """Make each lab's download the student's copy, and write the copies for Colab."""
    if failure or app.builder.format != "html":
        return
    repository = _repository(app)
    for page in sorted(app.env.found_docs):
        if not (_is_notebook(app, page) and (repository or launch.is_lab(page))):
            continue
        notebook = nbformat.read(app.env.doc2path(page), as_version=4)
        if launch.is_lab(page):
            from trough.labs.course import copies

            notebook = copies.for_student(notebook)
            if (download := Path(app.outdir, "_sources", f"{page}.ipynb")).exists():
                nbformat.write(notebook, download)
        if repository:
            target = Path(app.outdir, launch.COLAB_FOLDER, f"{page}.ipynb")
            target.parent.mkdir(parents=True, exist_ok=True)
            nbformat.write(repository.for_colab(page, notebook), target)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("trough_excerpt", False, "env")
    app.add_config_value("trough_solutions", True, "env")
    app.connect("source-read", _hide_answers)
    app.connect("html-page-context", _add_buttons, priority=900)  # after the theme's own
    app.connect("build-finished", _write_notebooks)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
