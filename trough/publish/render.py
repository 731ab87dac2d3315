"""Turn a folder of pages and executed notebooks into a site that works offline."""

import re
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import yaml

from trough.errors import BuildError
from trough.publish import parallel
from trough.resources import ROOT

# As in the command itself, jsonschema's slow and unneeded plug-in is left out.
_JUPYTER_BOOK = (
    "import sys; sys.modules['rfc3987_syntax'] = None; "
    "from jupyter_book.cli.main import main; main()"
)
# MathJax and the theme ship 20 MB of builds, fonts and translations that the pages never load.
_UNUSED = (
    *("tex-svg*", "tex-mml*", "tex-chtml-full*", "mml-*.js", "svg.js", "svg", "mathmaps"),
    *("node-main.js", "tex-full.js", "fa-*.ttf", "locales", "*.map", ".buildinfo", ".doctrees"),
)


def write_config(source: Path, **sphinx: Any) -> None:
    """Write the book's settings into ``source``, for notebooks that have been run already."""
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    config["sphinx"]["config"].update(sphinx)
    write_yaml(source / "_config.yml", config)


def write_yaml(path: Path, content: Mapping[str, Any]) -> None:
    path.write_text(yaml.safe_dump(dict(content)), encoding="utf-8")


def site(source: Path, target: Path, builder: str = "html") -> None:
    """Build ``source`` into the folder ``target``. Any warning is an error."""
    options = ["--builder", builder, "--warningiserror", "--keep-going", "--quiet"]
    status, output = parallel.run_python("-c", _JUPYTER_BOOK, "build", str(source), *options)
    if status:
        lines = re.sub(r"\x1b\[[\d;]*m", "", output).replace(f"{source}/", "").splitlines()
        problems = [line for line in lines if re.search("WARNING|ERROR|Error", line)]
        raise BuildError("\n".join(["the pages did not build:", *(problems or lines)]))
    unused = shutil.ignore_patterns(*_UNUSED)
    _copy_contents(source / "_build" / builder, target, unused)


def _copy_contents(source: Path, target: Path, unused: Callable[..., set[str]]) -> None:
    """Copy a tree without its permissions, so that the copy has the user's ordinary ones."""
    target.mkdir(parents=True, exist_ok=True)
    names = {path.name for path in source.iterdir()}
    for name in names - unused(source, list(names)):
        if (source / name).is_dir():
            _copy_contents(source / name, target / name, unused)
        else:
            shutil.copyfile(source / name, target / name)
