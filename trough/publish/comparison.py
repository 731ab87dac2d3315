"""The page that compares several sites."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd
from jinja2 import Template

from trough.plots import overview, style
from trough.publish import answer, tables, words
from trough.tracking import MOUNTS

#: A site's label, its folder, its result from ``answer.compare``, and its error if it failed.
Row = tuple[str, str, dict[str, Any], Exception | None]

_PLANT_KEYS = ("aperture_area", "demand_mwh", "delivered_mwh", "solar_fraction")
_PAGE = Path(__file__).with_name("comparison.html")


def summary_table(results: Sequence[dict[str, Any]]) -> pd.DataFrame:
    """Return one row a site, from the results of ``answer.compare``."""
    return pd.DataFrame(
        {
            **result["site"],
            "dni_kwh_m2": result["dni_kwh_m2"],
            **{f"{name}_kwh_m2": mount["beam_kwh_m2"] for name, mount in result["mounts"].items()},
            **{f"best_{key}": value for key, value in result["best_axis"].items()},
            **{f"best_level_{key}": value for key, value in result["best_level_axis"].items()},
            "warnings": " ".join(result["warnings"]),
            **{
                f"{name}_focused_kwh_m2": m["focused_kwh_m2"]
                for name, m in result["mounts"].items()
            },
            **{key: result["plant"][key] for key in _PLANT_KEYS if "plant" in result},
        }
        for result in results
    )


def write(folder: Path, rows: Sequence[Row]) -> None:
    """Write the page, its picture and its numbers."""
    done = [(subfolder, result) for _, subfolder, result, error in rows if not error]
    table = summary_table([result for _, result in done])
    tables.write_csv(folder / "summary.csv", table)
    with mpl.rc_context():
        style.use()
        overview.sites_compared(table).savefig(folder / "comparison.png")
    page = Template(_PAGE.read_text(encoding="utf-8"), autoescape=True).render(
        done=done,
        failed=[(label, error) for label, _, _, error in rows if error],
        mounts=MOUNTS,
        coordinates=words.coordinates,
        describe_axis=answer.describe_axis,
    )
    (folder / "index.html").write_text(page, encoding="utf-8")
