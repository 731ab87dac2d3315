"""What a report is asked for, and the parameters that pass it to the notebooks."""

import datetime
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from trough import collectors, sites
from trough.errors import InputError
from trough.papers import PAPERS
from trough.publish import notebooks

SITE_PAGE, PLANT_PAGE = "beyond/report", "beyond/brief"
STUDIES = tuple(f"studies/{paper.replace('_', '-')}" for paper in PAPERS)


@dataclass(frozen=True)
class Request:
    """Options are named as their flags are, and hold only what the user gave."""

    site_options: Mapping[str, Any] = field(default_factory=dict)
    loop_options: Mapping[str, Any] = field(default_factory=dict)
    plant: str | None = None
    #: ``solar_fraction`` and the limits of the search, if the plant is to be sized.
    size_options: Mapping[str, Any] = field(default_factory=dict)
    brief: bool = False
    date: str = field(default_factory=lambda: datetime.date.today().isoformat())

    @property
    def answers(self) -> tuple[str, ...]:
        """The pages that come before the studies."""
        if self.plant is None:
            return (SITE_PAGE,)
        return (PLANT_PAGE,) if self.brief else (PLANT_PAGE, SITE_PAGE)

    def check(self) -> None:
        """Refuse a bad plant or loop once, and not at every site."""
        from trough.plant import advice

        if self.size_options and "solar_fraction" not in self.size_options:
            raise InputError("a limit on the land or the store needs --solar-fraction")
        if self.size_options and self.plant is None:
            raise InputError("--solar-fraction needs --plant, which holds the demand")
        advice.loop_settings(self.plant, self.loop_options)

    def parameters(self, page: str, site: str) -> dict[str, Any]:
        """Return a page's parameters, as a kernel in another folder needs them."""
        from trough import plant

        given = {"site": _from_anywhere(site, sites.builtin().index)}
        given["site_options"] = dict(self.site_options)
        if page in STUDIES:
            return given
        loop = dict(self.loop_options)
        if "collector" in loop:
            loop["collector"] = _from_anywhere(loop["collector"], collectors.names())
        given |= {"loop_options": loop, "csv_folder": ".", "date": self.date}
        if self.plant is not None:
            given["plant_file"] = _from_anywhere(self.plant, plant.names())
        if page == PLANT_PAGE:
            given["size_options"] = dict(self.size_options)
        return given


def shareable(notebook: NotebookNode, parameters: Mapping[str, Any]) -> None:
    """Name each file without its folder, and keep the parameters off the page."""
    (injected,) = notebooks.tagged(notebook, "injected-parameters")
    bare = _without_folders(dict(parameters))
    injected.source, notebook.metadata.papermill["parameters"] = (
        notebooks.parameter_code(bare),
        bare,
    )
    for cell in notebooks.parameter_cells(notebook):
        cell.metadata.tags.append("remove-cell")


def _from_anywhere(name: str, builtin: Any) -> Any:
    path = Path(os.path.expanduser(name))  # noqa: PTH111 (Path's own raises on an unknown user)
    return str(path.absolute()) if name.lower() not in builtin and path.is_file() else name


def _without_folders(parameters: dict[str, Any]) -> dict[str, Any]:
    for key, value in parameters.items():
        if key == "loop_options":
            parameters[key] = _without_folders(dict(value))
        elif key in ("site", "plant_file", "collector") and Path(value).is_absolute():
            parameters[key] = Path(value).name
    return parameters
