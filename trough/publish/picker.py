"""The markup and data of the atlas's station picker. ``book/_static/explore-atlas.js`` draws it."""

import pandas as pd

from trough.atlas import land, table
from trough.plots import style
from trough.plots.atlas import LEAD_COLOURS, LEAD_LEVELS, VIEWS
from trough.publish import explore, show

_CELLS_A_DEGREE = 2
_YIELDS = (
    *("dni", "ns", "ew", "polar", "two_axis", "ew_daily", "ew_daily_focused", "best_level"),
    *("ns_heat_low", "ew_heat_low", "ns_heat_high", "ew_heat_high"),
)


def stations(atlas: pd.DataFrame, start: int) -> show.Output:
    """A map of the stations, and the figures of one: at first, the row labelled ``start``."""
    atlas = atlas.sort_values(["country", "name", "source"], kind="stable")
    months = {axis: table.by_month(atlas, axis).round(2) for axis in ("ns", "ew")}
    rows = [
        {
            "name": f"{row['name']}, {row['country']} ({row['source']})",
            "at": [row["longitude"], row["latitude"]],
            "place": show.coordinates(row["latitude"], row["longitude"]),
            "azimuth": row["best_level_azimuth"],
            "year": [row[f"{name}_kwh_m2"] for name in _YIELDS],
            "months": [daily.loc[label].tolist() for daily in months.values()],
        }
        for label, row in atlas.iterrows()
    ]
    names = [
        f"{row.country}: {row.name} ({row.source})"
        for row in atlas[["country", "name", "source"]].itertuples()
    ]
    controls = [
        explore.menu("view", "Map", ((name, name) for name in VIEWS), "World"),
        explore.menu("station", "Station", enumerate(names), atlas.index.get_loc(start)),
    ]
    data = {
        "views": VIEWS,
        "cellsADegree": _CELLS_A_DEGREE,
        "land": land.strips(_CELLS_A_DEGREE),
        "levels": LEAD_LEVELS,
        "shades": LEAD_COLOURS,
        "colours": [style.MOUNT_COLOURS["ns"], style.MOUNT_COLOURS["ew"]],
        "yields": _YIELDS,
        "stations": rows,
    }
    return explore.explorer("atlas", "The atlas's stations", controls, data)
