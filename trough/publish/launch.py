"""Links that open a notebook on Binder or Colab, for a book whose repository is known.

Colab opens one file from GitHub and installs nothing, and a file in the repository cannot know the
repository's address. So the build writes copies that do, and the Pages workflow pushes them to a
branch of their own.
"""

import copy
import os
import re
from dataclasses import dataclass
from pathlib import PurePosixPath
from urllib.parse import quote

from nbformat import NotebookNode, v4

from trough.errors import InputError
from trough.resources import BOOK

#: Where the built site holds Colab's copies, and the branch that they are pushed to.
COLAB_FOLDER, COLAB_BRANCH = "_colab", "colab"
#: Where ``postBuild`` writes the students' copies on Binder.
BINDER_LABS = "my-labs"
STUDENTS_LIST = BOOK / "labs" / "requirements.txt"

_ADDRESS = re.compile(r"(https://[\w.:-]+(?:/[\w.-]+?){2,}?)(?:\.git)?/?(?:@([\w./-]+))?", re.ASCII)
_GITHUB = "https://github.com/"


@dataclass(frozen=True)
class Repository:
    url: str
    #: The branch or tag that readers get.
    branch: str

    def links(self, page: str) -> dict[str, str]:
        """Return each service's address for a page, such as ``book/labs/2-tracking``."""
        name = PurePosixPath(page).name
        path = f"{BINDER_LABS}/{name}/{name}" if is_lab(page) else page
        on_github, slug = self.url.startswith(_GITHUB), self.url.removeprefix(_GITHUB)
        source = f"gh/{slug}" if on_github else f"git/{quote(self.url, safe='')}"
        binder = f"https://mybinder.org/v2/{source}/{quote(self.branch, safe='')}"
        links = {"Binder": f"{binder}?urlpath=lab/tree/{path}.ipynb"}
        if on_github:
            colab = "https://colab.research.google.com/github"
            links["Colab"] = f"{colab}/{slug}/blob/{COLAB_BRANCH}/{page}.ipynb"
        return links

    def for_colab(self, page: str, notebook: NotebookNode) -> NotebookNode:
        """Return a copy without outputs, whose first code installs what it needs."""
        package = f'"git+{self.url}@{self.branch}"'
        installs = [package]
        if is_lab(page):
            needs = (f'"{need}"' for need in students_list() if not need.startswith("jupyterlab"))
            installs = [" ".join(needs), f"--no-deps {package}"]
        lines = ["from importlib.util import find_spec", "", 'if not find_spec("trough"):']
        lines += [f"    %pip install --quiet {what}" for what in installs]
        notebook = copy.deepcopy(notebook)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.update(outputs=[], execution_count=None)
        notebook.cells.insert(1, v4.new_code_cell("\n".join(lines), id="install"))
        return notebook


def repository() -> Repository | None:
    """Return the repository that ``TROUGH_REPOSITORY`` names, or else the one of a GitHub run."""
    address = os.environ.get("TROUGH_REPOSITORY")
    if address is None and (slug := os.environ.get("GITHUB_REPOSITORY")):
        server = os.environ.get("GITHUB_SERVER_URL") or _GITHUB
        address = f"{server.rstrip('/')}/{slug}@{os.environ.get('GITHUB_REF_NAME') or 'main'}"
        if not _ADDRESS.fullmatch(address):
            return None  # an odd branch or server costs the buttons, and not the book
    if not address:
        return None
    if not (match := _ADDRESS.fullmatch(address.strip())):
        raise InputError(
            f"TROUGH_REPOSITORY is {address!r}: write it as https://github.com/OWNER/NAME, "
            "and add @BRANCH if that is not main"
        )
    return Repository(match[1], match[2] or "main")


def is_lab(page: str) -> bool:
    """Say whether a notebook's page is one of the labs."""
    return page.startswith("book/labs/")


def students_list() -> list[str]:
    """Return the packages that a student installs."""
    lines = STUDENTS_LIST.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line[:1].isalpha()]
