"""From a path to its weather."""

from typing import Any

import pandas as pd

from trough import textfile
from trough.weather.model import Weather


def read(path: textfile.PathLike, *, name: str | None = None, **options: Any) -> Weather:
    """Return the weather in a TMY3 or TMY2 file."""
    from pvlib import iotools

    file = textfile.check(path, 10 * textfile.MEGABYTE)
    if "," in textfile.read_text(file)[:100]:
        data, meta = iotools.read_tmy3(file)
        data.index -= pd.Timedelta("30min")
        form, place = "TMY3", meta["Name"].strip('"')
    else:
        raw, meta = iotools.read_tmy2(file)
        data = raw.rename(columns=str.lower).shift(freq="30min")
        data = data.assign(temp_air=data["drybulb"] / 10, wind_speed=data["wspd"] / 10)
        form, place = "TMY2", meta["City"]
    data = data[["dni", "ghi", "dhi", "temp_air", "wind_speed"]].astype(float).assign(hours=1.0)
    source = f"{form} file {file.name}. Each stamp ends its hour."
    position = meta["latitude"], meta["longitude"]
    return Weather(name or place.title(), *position, data, meta["altitude"], source=source)
