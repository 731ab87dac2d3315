"""Run notebooks, with parameters that are checked first."""

import ast
import asyncio
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from trough.errors import BuildError, InputError

_CELL_SECONDS = 1800
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


class NotebookError(BuildError):
    """A notebook raised, or printed a warning."""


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


def run(source: Path, target: Path, parameters: Mapping[str, Any] | None = None) -> None:
    """Run a notebook and write it with its outputs. The same inputs give the same bytes."""
    notebook = read(source)
    check_parameters(notebook, {})
    if parameters:
        notebook = with_parameters(notebook, parameters)
    client = NotebookClient(
        notebook,
        kernel_name=_KERNEL["name"],
        kernel_manager_class=OwnKernel,
        timeout=_CELL_SECONDS,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(target.parent)}},
    )
    try:
        # Notebooks run side by side, so each keeps to one core.
        asyncio.run(client.async_execute(env={**os.environ, "OPENBLAS_NUM_THREADS": "1"}))
    except CellExecutionError as error:
        raise NotebookError(f"{source.name} raised {error.ename}: {error.evalue}") from error
    except DeadKernelError as error:
        raise NotebookError(f"the kernel died while running {source.name}") from error
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise NotebookError(f"{source.name} printed a warning: {output.text.strip()}")
    notebook.metadata.update(kernelspec=_KERNEL, language_info={"name": "python"})
    partial = target.with_name(f".{target.name}.partial")
    partial.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    partial.replace(target)
