"""Run notebooks, with parameters that are checked first."""

import ast
import asyncio
import os
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from trough.errors import BuildError, InputError

_CELL_SECONDS = 1800
_FORGET = "get_ipython().reset(new_session=False)"
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


class NotebookError(BuildError):
    """A notebook raised, or printed a warning."""


class RefusalError(NotebookError):
    """The package refused a notebook's inputs."""

    @property
    def reason(self) -> str:
        return str(self).partition(f"{InputError.__name__}: ")[2]


class OwnKernel(AsyncKernelManager):
    """Starts this very Python, whatever kernels the user has or has not registered."""

    def __init__(self, **options: Any) -> None:
        options["kernel_spec_manager"] = KernelSpecManager(kernel_dirs=[])
        super().__init__(**options, cache_ports=True)  # side by side, two must not share a port


def read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def tagged(notebook: NotebookNode, tag: str) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def parameter_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return tagged(notebook, "parameters") + tagged(notebook, "injected-parameters")


def declared_parameters(notebook: NotebookNode) -> set[str]:
    """Return the names that the ``parameters`` cell sets."""
    return _names(tagged(notebook, "parameters"), ast.Store)


def check_parameters(notebook: NotebookNode, given: Mapping[str, Any]) -> None:
    """Refuse a parameter that is misspelt, or that would change nothing.

    papermill accepts both in silence, and the result looks like a run for another site.
    """
    declared = declared_parameters(notebook)
    if unknown := sorted(given.keys() - declared):
        raise InputError(
            f"unknown parameter {', '.join(unknown)}: "
            f"the notebook takes {', '.join(sorted(declared)) or 'none'}"
        )
    setters = parameter_cells(notebook)
    body = [cell for cell in notebook.cells if cell.cell_type == "code" and cell not in setters]
    if unread := sorted(declared - _names(body, ast.Load)):
        raise InputError(f"the notebook never reads its parameter {', '.join(unread)}")
    if overwritten := sorted(declared & _names(body, ast.Store)):
        raise InputError(f"the notebook overwrites its parameter {', '.join(overwritten)}")


def _names(cells: list[NotebookNode], use: type[ast.expr_context]) -> set[str]:
    nodes = (node for cell in cells for node in ast.walk(ast.parse(cell.source)))
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, use)}


def with_parameters(notebook: NotebookNode, parameters: Mapping[str, Any]) -> NotebookNode:
    """Return a copy with papermill's cell of injected parameters."""
    from papermill.parameterize import parameterize_notebook

    check_parameters(notebook, parameters)
    notebook = nbformat.from_dict(notebook)
    notebook.metadata.update(kernelspec=_KERNEL, papermill={})
    for cell in notebook.cells:
        cell.metadata.setdefault("tags", [])
    return parameterize_notebook(notebook, dict(parameters))


def parameter_code(parameters: Mapping[str, Any]) -> str:
    """Return the text of papermill's cell of injected parameters."""
    from papermill.translators import translate_parameters

    return str(translate_parameters(_KERNEL["name"], _KERNEL["language"], dict(parameters)))


def run(source: Path, target: Path, parameters: Mapping[str, Any] | None = None) -> None:
    """Run a notebook and write it with its outputs. The same inputs give the same bytes."""
    notebook = read(source)
    check_parameters(notebook, {})
    if parameters:
        notebook = with_parameters(notebook, parameters)
    execute({source.name: notebook.cells}, target.parent)
    write(notebook, target)


def execute(runs: Mapping[str, Sequence[NotebookNode]], folder: Path) -> None:
    """Run the cells of some named notebooks in place, in ``folder``.

    They share one kernel, and so pay once for its start and its imports, but share no names.
    """
    cells: list[NotebookNode] = []
    owners: list[str] = []
    for name, some in runs.items():
        own = [new_code_cell(_FORGET), *some] if cells else list(some)
        cells += own
        owners += [name] * len(own)
    started: list[str] = []
    client = NotebookClient(
        NotebookNode(cells=cells, metadata=NotebookNode()),
        kernel_name=_KERNEL["name"],
        kernel_manager_class=OwnKernel,
        timeout=_CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(folder)}},
        on_cell_start=lambda cell, cell_index: started.append(owners[cell_index]),
    )
    try:
        # Notebooks run side by side, so each keeps to one core.
        variables = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        # A cell's own errors come by message. The kernel's stream has only its protests at Ctrl-C.
        asyncio.run(client.async_execute(env=variables, stderr=subprocess.DEVNULL))
    except CellExecutionError as error:
        kind = RefusalError if error.ename == InputError.__name__ else NotebookError
        raise kind(f"{started[-1]} raised {error.ename}: {error.evalue}") from error
    except DeadKernelError as error:
        raise NotebookError(f"the kernel died while running {started[-1]}") from error
    for name, cell in zip(owners, cells, strict=True):
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise NotebookError(f"{name} printed a warning: {output.text.strip()}")


def write(notebook: NotebookNode, target: Path) -> None:
    """Write a notebook that has been run, whole or not at all."""
    code = (cell for cell in notebook.cells if cell.cell_type == "code")
    for count, cell in enumerate(code, start=1):
        for counted in (cell, *cell.outputs):
            if "execution_count" in counted:
                counted.execution_count = count
    notebook.metadata.update(kernelspec=_KERNEL, language_info={"name": "python"})
    partial = target.with_name(f".{target.name}.partial")
    partial.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    partial.replace(target)
