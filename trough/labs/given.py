"""What the labs hand to a student: a site's weather, in the forms that the tasks need."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from trough import collectors, orientation, sites, sun, tracking
from trough.arrays import Floats, floats
from trough.plant import Demand, Plant, simulate
from trough.resources import DATA
from trough.weather import Weather, meanday
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import DEFAULT_ANGSTROM

#: Klein's average day of each month, as a day of the year.
MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])

#: The seventh lab's steady demand, and the sizes of field and store that it tries.
DEMAND_KW = 6000
LOOPS = np.arange(1, 41)[:, None]
STORE_HOURS = np.arange(0, 25, 2)
#: Made up for that lab: a m² of field, a kWh of store, and the share of them that a year pays.
PRICES = {"field": 300, "storage": 30, "charge_rate": 0.08}
BOILER_COST = 0.06  # of a kWh

_REAL_YEARS = ("greensboro", "miami", "sand-point")
_BRIGHT = 120.0  # W/m² of DNI: the World Meteorological Organization's threshold of sunshine
_STAND_INS = {"temp_air": 25.0, "wind_speed": 3.0}


def utc_offset(weather: Weather) -> float:
    """Return the hours by which the site's standard time is ahead of UTC."""
    return float(weather.data.index[0].utcoffset() / pd.Timedelta(hours=1))


def daylight(weather: Weather) -> pd.DataFrame:
    """Return the rows with the sun up: month, zenith, azimuth, dni, and hours in a year."""
    weather.require_year()
    zenith, azimuth = weather.sun_angles
    columns = {"month": weather.month, "zenith": zenith, "azimuth": azimuth}
    rows = pd.DataFrame(columns | {"dni": floats(weather.data["dni"]), "hours": weather.weight})
    return rows[zenith < 90].reset_index(drop=True)


def sunshine_hours(weather: Weather) -> Floats:
    """Return each month's hours of bright sunshine a day.

    For weather made from monthly means, return the hours that would give its global radiation.
    """
    weather.require_year()
    declination = sun.declination(MEAN_DAYS)
    length = meanday.day_length(weather.latitude, declination)
    if weather.kind == "monthly" and weather.data["ghi"].notna().all():
        top = meanday.extraterrestrial(weather.latitude, declination, MEAN_DAYS)
        clearness = meanday.ratio(weather.monthly(weather.data["ghi"]) / MONTH_DAYS, top)
        a, b = DEFAULT_ANGSTROM
        hours = length * (clearness - a) / b
    else:
        hours = weather.monthly(1000 * (weather.data["dni"] >= _BRIGHT)) / MONTH_DAYS
    return floats(np.clip(hours, 0, length))


@cache
def real_years() -> dict[str, Weather]:
    """Return the built-in sites that have real hourly weather, by name."""
    return {name: sites.load(name) for name in _REAL_YEARS}


def estimate(weather: Weather, hourly_dni: Callable[..., Any], b: float = 0.5) -> pd.DataFrame:
    """Return the beam on each mount in kWh/m², a row for each month, from sunshine hours alone.

    ``hourly_dni`` takes the latitude, day, sunshine hours, hour angle and Ångström's ``b``.
    """
    latitude, day = weather.latitude, MEAN_DAYS[:, None]
    hour_angle = sun.hour_angle(np.arange(24) + 0.5)
    dni = floats(hourly_dni(latitude, day, sunshine_hours(weather)[:, None], hour_angle, b))
    zenith, azimuth = sun.angles(latitude, sun.declination(day), hour_angle)
    beam = {}
    for mount in tracking.MOUNTS:
        cosine = tracking.cosine(tracking.mount(mount, zenith, azimuth, latitude).incidence)
        beam[mount] = MONTH_DAYS * (dni * cosine).sum(axis=1) / 1000
    return pd.DataFrame(beam)


def in_focus(weather: Weather) -> pd.Series:
    """Return the share of each mount's beam that stays in focus, in the site's own weather."""
    focused, whole = (orientation.mounts(weather, focused=only).sum() for only in (True, False))
    return (focused / whole).fillna(1.0)


def beside_weather(weather: Weather, yearly_global: float, beam: pd.Series) -> pd.DataFrame:
    """Return a year's estimated global radiation, and beam by mount, beside the weather's own.

    The fourth lab of version 0.1.0 calls this.
    """
    table = pd.DataFrame({"ours": beam, "theirs": orientation.mounts(weather).sum()})
    table = table.reindex(list(tracking.MOUNTS)).rename(index=tracking.MOUNTS)
    if weather.data["ghi"].notna().all():
        level = {"ours": yearly_global, "theirs": weather.yearly(weather.data["ghi"])}
        table = pd.concat([pd.DataFrame(level, index=["Global, on the level"]), table])
    table["difference"] = 100 * (table["ours"] / table["theirs"] - 1)
    headings = ["Estimate (kWh/m²)", "Site's weather (kWh/m²)", "Difference (%)"]
    return table.set_axis(headings, axis="columns")


def mean_air(weather: Weather) -> tuple[float, float]:
    """Return the mean air temperature and wind by day, or 25 °C and 3 m/s where there are none."""
    means = []
    for column, stand_in in _STAND_INS.items():
        values = floats(weather.data[column])
        known = np.isfinite(values) & (weather.sun_angles[0] < 90)
        mean = np.average(values[known], weights=weather.weight[known]) if known.any() else stand_in
        means.append(round(float(mean), 1))
    return means[0], means[1]


def heat_loss_tests() -> pd.DataFrame:
    """Return Sandia's off-sun tests with a vacuum: t_fluid, t_air, wind, and loss in W/m."""
    tests = pd.read_csv(DATA / "measurements" / "ls2_heat_loss_tests.csv")
    tests = tests[(tests["coating"] == "cermet") & (tests["annulus"] == "vacuum")]
    per_metre = collectors.load("ls2-test").area_per_length
    columns = {
        "t_fluid": (tests["t_in_C"] + tests["t_out_C"]) / 2,
        "t_air": tests["t_amb_C"],
        "wind": tests["wind_m_s"],
        "loss": tests["heat_loss_W_per_m2_aperture"] * per_metre,
    }
    return pd.DataFrame(columns).sort_values("t_fluid", ignore_index=True)


def plant() -> Plant:
    """Return the seventh lab's plant, with one loop and no store."""
    return Plant(
        collector=collectors.load("sam-default"),
        fluid="water",
        inlet=90,
        outlet=150,
        demand=Demand(kw=DEMAND_KW),
    )


def field_heat(weather: Weather) -> Floats:
    """Return that plant's heat in kW for each m² of aperture, for each hour of one year.

    Shorter rows are averaged over the hour, and of several years the first is taken.
    """
    year = simulate(weather, plant())
    heat, time = year.hourly["field_heat"] / year.aperture_area, year.hourly.index
    hourly = heat.groupby([time.month, time.day, time.hour, time.year]).mean()
    return floats(hourly.groupby(level=[0, 1, 2]).first())


def wanted_share(shares: Floats) -> float:
    """Return the share to size for: a half, or the last tenth that some design reaches."""
    return float(min(np.floor(10 * np.max(shares)) / 10, 0.5))
