"""From what a user calls a site to its weather."""

import datetime
from pathlib import Path
from typing import Any

import pandas as pd

from trough.weather import Weather

__all__ = ["load"]


def load(site: str, **options: Any) -> Weather:
    """Return the weather of one of pvlib's TMY3 years, or a cloudless year at ``LAT,LON``."""
    import pvlib

    files = {"greensboro": "723170TYA.CSV", "sand-point": "703165TY.csv"}
    if site in files:
        data, meta = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / files[site])
        data.index -= pd.Timedelta("30min")
        data = data[["dni", "ghi", "dhi", "temp_air", "wind_speed"]].astype(float)
        name = site.replace("-", " ").title()
        return Weather(name, meta["latitude"], meta["longitude"], data.assign(hours=1.0))
    latitude, longitude = (float(part) for part in site.split(","))
    zone = datetime.timezone(datetime.timedelta(hours=round(longitude / 15)))
    times = pd.date_range("2021-01-01 00:30", periods=8760, freq="h", tz=zone)
    data = pvlib.location.Location(latitude, longitude).get_clearsky(times)
    data = data.assign(temp_air=float("nan"), wind_speed=float("nan"), hours=1.0)
    return Weather(site, latitude, longitude, data, kind="clear-sky")
