"""The German Weather Service's test reference years, as their own header defines them.

The clock is MEZ, which is UTC+1, and hour 1 ends at 01:00. The beam, ``B``, is on the level.
The years of 2015 and 2045 give their position on a map grid, and those of 2010 in degrees.

The radiation of the years of 2010 does not keep the header's clock. Where it was measured (IK = 1)
its hours are in true solar time, and where it was computed (IK = 9) they are centred on the stamp.
That is from TRNSYS's notes, trnsys.de/ressourcen/faq/konvertieren-der-try-2011, and the DWD has
not confirmed it. By the header's clock, the light of all 15 regions comes 12 to 31 minutes early.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from trough import sun
from trough.weather.cells import place
from trough.weather.cells.heading import Heading
from trough.weather.cells.layout import LATER, Body, Layout
from trough.weather.cells.table import Table
from trough.weather.model import MONTH_DAYS

NAME = "DWD test reference year"
OPENING = r"koordinatensystem|try\d\d"

_SIGNATURE = ("rw|rg", "mm", "dd", "hh")
_ECCENTRICITY, _RADIUS = 0.0818191910428, 6_378_137.0  # of the GRS 80 ellipsoid
_MEASURED, _COMPUTED = 1, 9
_RETIMED = (
    "The radiation in the DWD's years of 2010 does not keep the header's clock. Measured hours are "
    "read in true solar time, and computed ones as centred on their stamps."
)


def layout(table: Table) -> Layout | None:
    if not any(" mm dd hh " in " ".join(filter(None, keys)) for keys in table.worded.values()):
        return None
    if not (heading := Heading.find(table, *_SIGNATURE)):  # its spaces are not yet split
        spaced = table.with_rows(lambda: (" ".join(row).split() for row in table.rows()))
        if not (heading := Heading.find(spaced, *_SIGNATURE)):
            return None
    facts = place.facts(
        name=heading.stated(r"^station *: *(.*?)(?: *wmo.*)?$"),
        latitude=heading.stated(r"^lage *: *(\d+\D{1,2} ?\d+')").replace("Â", ""),
        longitude=heading.stated(r"^lage.*<- b\. *(\d+\D{1,2} ?\d+')").replace("Â", ""),
        elevation=heading.stated(r"(-?\d+) meter \w+ nn"),
    )
    grid = [heading.stated(rf"^{key} *: *(\d{{7}})\b") for key in ("rechtswert", "hochwert")]
    if all(grid):
        latitude, longitude = from_grid(*map(float, grid))
        facts = replace(facts, latitude=round(latitude, 4), longitude=round(longitude, 4))
    found = heading.layout(
        NAME,
        heading.columns(
            month="mm", day="dd", hour="hh", bhi="b", dhi="d", temp_air="t", wind_speed="wg"
        ),
        facts=replace(facts, zone=1.0, stamp="end"),
        standard_time=True,
    )
    if not (origin := heading.columns(origin="ik")):
        return found
    # A file that has lost its header is given the middle of Germany.
    retime = partial(_retime, longitude=facts.longitude or 10.5)
    return replace(found, columns=found.columns | origin, amend=retime, warnings=(_RETIMED,))


def _retime(body: Body, longitude: float) -> None:
    origin = body.values.pop("origin")
    day = np.interp(body.calendar["month"], range(1, 13), MONTH_DAYS.cumsum() - MONTH_DAYS)
    solar = 4 * (15 - longitude) - sun.equation_of_time(day + body.calendar["day"])
    # A second short of the stamp keeps a computed row in its own hour, day and year.
    later = np.select([origin == _MEASURED, origin == _COMPUTED], [60 * solar, 1799])
    body.values[LATER] = later.round()


def from_grid(east: float, north: float) -> tuple[float, float]:
    """Return the latitude and longitude of a point, in metres, on the grid EPSG:3034.

    That is Lambert's conformal cone through 35° and 65° N. Its origin is 52° N, 10° E:

    >>> [round(angle, 6) for angle in from_grid(4_000_000, 2_800_000)]
    [52.0, 10.0]
    """
    low, high, origin = map(math.radians, (35, 65, 52))
    cone = math.log(_parallel(low) / _parallel(high)) / (_isometric(high) - _isometric(low))

    def from_apex(latitude: float) -> float:
        return _parallel(low) / cone * math.exp(cone * (_isometric(low) - _isometric(latitude)))

    across, up = east - 4_000_000, from_apex(origin) - (north - 2_800_000)
    isometric = _isometric(low) - math.log(math.hypot(across, up) / from_apex(low)) / cone
    latitude = origin
    for _ in range(6):
        flattening = _ECCENTRICITY * math.atanh(_ECCENTRICITY * math.sin(latitude))
        latitude = math.asin(math.tanh(isometric + flattening))
    return math.degrees(latitude), 10 + math.degrees(math.atan2(across, up)) / cone


def _parallel(latitude: float) -> float:
    """Return the radius of a parallel, in metres."""
    return _RADIUS * math.cos(latitude) / math.sqrt(1 - (_ECCENTRICITY * math.sin(latitude)) ** 2)


def _isometric(latitude: float) -> float:
    sine = math.sin(latitude)
    return math.atanh(sine) - _ECCENTRICITY * math.atanh(_ECCENTRICITY * sine)
