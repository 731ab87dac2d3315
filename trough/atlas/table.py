"""The stored atlas, and the station nearest to a place."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from trough import tracking
from trough.arrays import cosd, floats, sind
from trough.resources import DATA
from trough.weather.model import MONTHS
from trough.weather.synthetic.clearsky import check_place

FILE = DATA / "atlas.csv"

_EARTH_RADIUS_KM = 6371.0
_FAR_KM = 300  # our own rule of thumb


@dataclass(frozen=True)
class Nearest:
    """A station of the atlas, and how far it is from a place.

    >>> nearest(39.7, -105).source
    'TMY3'
    """

    name: str
    #: The country's three-letter code, and the data set that the station's year is from.
    country: str
    source: str
    #: Degrees north and east, and metres above sea level.
    latitude: float
    longitude: float
    elevation: float
    distance_km: float
    #: A year's DNI, and its DNI cos θ on each of ``tracking.MOUNTS``, in kWh/m².
    dni_kwh_m2: float
    beam_kwh_m2: dict[str, float]
    #: The same, counting only the beam that stays in focus.
    focused_kwh_m2: dict[str, float]
    #: Why the station may be a poor guide to the place, in words.
    warnings: tuple[str, ...]


def load() -> pd.DataFrame:
    """Return the atlas, with a row for each station. Few of the hours behind it were measured.

    A column's name ends in its unit: ``_kwh_m2`` is a year's sum and ``_kwh_m2_day`` a month's
    daily mean, for each m² of aperture. All are DNI cos θ, but for ``dni`` and the heat.

    - ``name``, ``country``, ``source``, ``latitude``, ``longitude`` and ``elevation`` (m).
    - ``dni``, and the five mounts: ``ew_daily``, ``ew``, ``ns``, ``polar`` and ``two_axis``.
    - ``ew_daily_focused``: the part of ``ew_daily`` that stays in an LS-2's focus.
    - ``seasonal``: a level N–S axis for the three summer months, and a polar axis otherwise.
    - ``best_level``, and its ``best_level_azimuth`` in degrees.
    - ``ns_heat_low`` and ``ew_heat_low``: an LS-2 loop's heat in water from 90 to 150 °C.
    - ``ns_heat_high`` and ``ew_heat_high``: the same in oil from 293 to 391 °C.
    - ``ns_jan`` to ``ew_dec``, and each axis's least month, ``ns_leanest`` and ``ew_leanest``.

    >>> len(load())
    371
    """
    return _stored().copy()


def nearest(latitude: float, longitude: float) -> Nearest:
    """Return the station nearest to a place, in degrees north and east, by the great circle.

    >>> station = nearest(-35.3, 149.1)
    >>> station.name, round(station.distance_km)
    ('Canberra', 7)
    """
    check_place(latitude, longitude, 0)
    table = _stored()
    north, east = floats(table["latitude"]), floats(table["longitude"])
    haversine = sind((north - latitude) / 2) ** 2
    haversine += cosd(north) * cosd(latitude) * sind((east - longitude) / 2) ** 2
    distances = 2 * _EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
    row, distance = table.iloc[distances.argmin()], float(distances.min())
    beam = {mount: float(row[f"{mount}_kwh_m2"]) for mount in tracking.MOUNTS}
    warnings = []
    if distance > _FAR_KM:
        warnings.append(
            f"The nearest station is {distance:,.0f} km away, so its climate may be quite another."
        )
    if row["source"] == "IWEC":
        warnings.append(
            "The station's DNI is modelled from cloud cover (IWEC), and runs low in humid climates."
        )
    return Nearest(
        name=row["name"],
        country=row["country"],
        source=row["source"],
        latitude=float(row["latitude"]),
        longitude=float(row["longitude"]),
        elevation=float(row["elevation"]),
        distance_km=distance,
        dni_kwh_m2=float(row["dni_kwh_m2"]),
        beam_kwh_m2=beam,
        focused_kwh_m2=beam | {"ew_daily": float(row["ew_daily_focused_kwh_m2"])},
        warnings=tuple(warnings),
    )


def by_month(table: pd.DataFrame, axis: str) -> pd.DataFrame:
    """Return each station's twelve daily means of the beam on ``"ns"`` or ``"ew"``, in kWh/m²."""
    columns = [f"{axis}_{month.lower()}_kwh_m2_day" for month in MONTHS]
    return table[columns].set_axis(MONTHS, axis="columns")


def is_atlas(path: Path) -> bool:
    """Say whether a file begins as an atlas does."""
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return b"name,country,source,latitude,longitude," in stream.read(64)


@cache
def _stored() -> pd.DataFrame:
    return pd.read_csv(FILE, keep_default_na=False)
