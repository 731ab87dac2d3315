"""Run the book's notebooks and build its site."""

import base64
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from trough.errors import BuildError
from trough.publish import folder, launch, notebooks, parallel, render
from trough.resources import ROOT


def notebook_paths(root: Path = ROOT) -> list[Path]:
    """Return the book's notebooks, the largest first, so that a parallel run ends evenly."""
    paths = (root / "book").rglob("*.ipynb")
    found = (path for path in paths if ".ipynb_checkpoints" not in path.parts)
    return sorted(found, key=lambda path: (-path.stat().st_size, path))


def refresh(root: Path = ROOT, workers: int | None = None) -> None:
    """Run every notebook, and store its outputs in place."""
    paths = notebook_paths(root)
    failed = parallel.attempt_all(lambda path: notebooks.run(path, path), paths, workers, "Running")
    if failed:
        raise BuildError("\n".join(str(error) for _, error in failed))


def shrink_pictures(root: Path = ROOT) -> None:
    """Store the notebooks' pictures in 256 colours, which takes a third of the room."""
    from PIL import Image

    for path in notebook_paths(root):
        notebook = notebooks.read(path)
        for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
            if picture := output.get("data", {}).get("image/png"):
                whole, small = Image.open(BytesIO(base64.b64decode(picture))), BytesIO()
                if whole.mode != "P":
                    whole.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1).save(
                        small, "png"
                    )
                    output.data["image/png"] = base64.b64encode(small.getvalue()).decode()
        notebooks.write(notebook, path)


def front_picture(root: Path = ROOT) -> bytes:
    """Return the front page's stored picture, which the README shows too."""
    cells = notebooks.read(root / "book" / "intro.ipynb").cells
    data = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    return base64.b64decode(next(part["image/png"] for part in data if "image/png" in part))


@contextmanager
def staged(root: Path, *, run: bool, solutions: bool, workers: int | None = None) -> Iterator[Path]:
    """Yield a scratch copy of the book that is ready to render."""
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        hidden = shutil.ignore_patterns(".*", "__pycache__")
        shutil.copytree(root / "book", source / "book", ignore=hidden)
        shutil.copy(root / "_toc.yml", source)
        render.write_config(source, trough_solutions=solutions)
        if run:
            refresh(source, workers)
        yield source


def build(
    target: Path,
    *,
    root: Path = ROOT,
    run: bool = True,
    solutions: bool = True,
    workers: int | None = None,
) -> None:
    """Build the site in ``target``. Without ``run``, the notebooks' stored outputs are used."""
    launch.repository()  # refuse a bad address before the work
    with (
        folder.replacing(target) as fresh,
        staged(root, run=run, solutions=solutions, workers=workers) as source,
    ):
        render.site(source, fresh)
