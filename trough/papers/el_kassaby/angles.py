"""The paper's four mounts at Alexandria, and Table 3, from the vector model."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import optics, sun, tracking
from trough.arrays import Floats, atan2d, cosd, floats, sind, tand
from trough.papers.el_kassaby.tables import table

#: Inferred: at noon, Table 3's tilt less its declination is 31° on all three dates.
LATITUDE = 31.0
MOUNTS = ("ew_daily", "ew", "ns", "polar")

#: The days of Figures 8 to 10.
JANUARY_1, MARCH_21, JUNE_30 = 1, 80, 181
DRAWN_DAYS = {"1 January": JANUARY_1, "21 March": MARCH_21, "30 June": JUNE_30}
#: The days of the year on which Table 3's dates fall.
STATED_DAYS = {"25/11": 329, "1/12": 335, "1/1": 1}
#: Degrees. Table 3's own pairs of columns for one angle differ by up to 0.12°.
TABLE_3_TOLERANCE = 0.15


def daily_tilt(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    """Return Equation 4's tilt, which faces the mean sun of a day that has a sunrise."""
    sunset = sun.sunset_hour_angle(latitude, declination)
    return floats(floats(latitude) - atan2d(np.radians(sunset) * tand(declination), sind(sunset)))


def mounts(
    declination: ArrayLike, solar_time: ArrayLike, latitude: float = LATITUDE
) -> dict[str, tracking.Tracking]:
    """Return the angles of the four mounts, with the daily one held at Equation 4's tilt."""
    position = sun.angles(latitude, declination, sun.hour_angle(solar_time))
    tilt = daily_tilt(latitude, declination)
    held = tracking.single_axis(*position, 0, 90, min_rotation=tilt, max_rotation=tilt)
    moving = {name: tracking.mount(name, *position, latitude) for name in MOUNTS[1:]}
    return {"ew_daily": held} | moving


def on_day(
    day: int, solar_time: ArrayLike, latitude: float = LATITUDE
) -> dict[str, tracking.Tracking]:
    """Return the angles of the four mounts, with Equation 1's declination."""
    return mounts(sun.declination(day), solar_time, latitude)


def shadow_angle(angles: tracking.Tracking) -> Floats:
    """Return the angle from the normal to the sun's projection on the focal plane.

    It is the incidence angle for a trough in focus, and what Equation 5 approximates otherwise.
    """
    return atan2d(np.abs(sind(angles.axial)), cosd(angles.incidence))


def unlit_ratio(angles: tracking.Tracking) -> Floats:
    """Return Equation 12's X/f, or NaN where no sun is on the aperture."""
    return np.where(angles.incidence < 90, optics.unlit_length(shadow_angle(angles), 1), np.nan)


def table_3_suns() -> pd.DataFrame:
    """Return each row's solar time, stated day and printed declination, which is a winter one."""
    printed = table(3)
    dates, times = (printed.index.get_level_values(level) for level in ("date", "time"))
    columns = {
        "solar_time": pd.to_timedelta(times + ":00") / pd.Timedelta("1h"),
        "day": dates.map(STATED_DAYS),
        "declination": -printed["declination"].ffill(),
    }
    return pd.DataFrame(columns, index=printed.index)


def table_3(latitude: float = LATITUDE, *, from_dates: bool = False) -> pd.DataFrame:
    """Return our values for Table 3, at its printed declinations or ``from_dates`` by Eq 1."""
    suns = table_3_suns()
    declination = sun.declination(suns["day"]) if from_dates else suns["declination"]
    _, ew, ns, polar = mounts(declination, suns["solar_time"], latitude).values()
    columns = {
        "Eq 6": ew.rotation,
        "Eq 14": ew.incidence,
        "Eq 7": ew.incidence,
        "Eq 15": ns.incidence,
        "Eq 9": ns.incidence,
        "Eq 8": -ns.rotation,
        "declination": polar.incidence,
        "Eq 11": polar.incidence,
        "Eq 10": -polar.rotation,
    }
    return pd.DataFrame(columns, index=suns.index)


def table_3_cells(ours: pd.DataFrame | None = None, *, repaired: bool = False) -> pd.DataFrame:
    """Return a row for each computed cell of Table 3: printed, ours, the gap, and if it agrees."""
    ours = table_3() if ours is None else ours
    printed = table(3, repaired=repaired)[ours.columns]
    cells = pd.DataFrame({"printed": printed.stack(), "ours": ours.stack()}).dropna()
    cells["gap"] = cells["printed"] - cells["ours"]
    cells["agrees"] = cells["gap"].abs() <= TABLE_3_TOLERANCE
    return cells.rename_axis(["date", "time", "column"])


def noon_azimuth() -> pd.Series:
    """Return the sun's azimuth that each date's noon incidence (Equation 7) implies.

    Both should be zero. The same small error runs through the table, and sets its tolerance.
    """
    noon = table(3).xs("12:00", level="time")
    zenith = noon["Eq 15"]  # at noon, a level N–S trough's incidence
    return pd.Series(np.degrees(np.arcsin(sind(noon["Eq 7"]) / sind(zenith))), noon.index)


def with_noon_error(ours: pd.DataFrame) -> pd.DataFrame:
    """Return our Table 3 with ``noon_azimuth`` carried through Equation 8, which magnifies it."""
    ours = ours.copy()
    for date, azimuth in noon_azimuth().items():
        zenith = ours.loc[(date, "12:00"), "Eq 15"]
        ours.loc[(date, "12:00"), "Eq 8"] = atan2d(sind(azimuth) * tand(zenith), 1)
    return ours


def measured_tilt_gap(*, clock_time: bool = False) -> pd.Series:
    """Return Table 3's measured tilt less ours, with its times read as solar or as clock time.

    Alexandria lies on its zone's meridian, so the two differ by the equation of time alone.
    """
    suns = table_3_suns()
    time = suns["solar_time"] + clock_time * sun.equation_of_time(suns["day"]) / 60
    return (table(3)["measured"] - mounts(suns["declination"], time)["ew"].rotation).dropna()
