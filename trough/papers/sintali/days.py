"""What drives the energy balance: a table of sun and air, indexed by the hour."""

import datetime

import numpy as np
import pandas as pd

from trough.arrays import floats
from trough.errors import InputError
from trough.papers.sintali import accuracy, aiming
from trough.sun.grena import Steps
from trough.weather import Weather

#: What stands in for a quantity that a day's weather lacks, in W/m², °C and m/s.
STAND_INS = {"dhi": 0.0, "temp_air": 25.0, "wind_speed": 2.0}


def sunniest(weather: Weather) -> datetime.date:
    """Return the date with the most direct sunlight."""
    beam = weather.data["dni"] * weather.data["hours"]
    daily = beam.groupby(beam.index.normalize()).sum().round(6)
    if daily.max() <= 0:
        raise InputError(f"{weather.name} has no direct sunlight on any day")
    return daily.idxmax().date()


def first(weather: Weather, month: int, day: int) -> datetime.date:
    """Return the weather's first date with that month and day, whatever its year."""
    index = weather.data.index
    matches = index[(weather.month == month) & (index.day == day)]
    if matches.empty:
        raise InputError(f"{weather.name} has no day {day} in month {month}")
    return matches[0].date()


def conditions(weather: Weather, date: datetime.date) -> pd.DataFrame:
    """Return one day, minute by minute, with straight lines between the weather's hourly means.

    The sun is the repaired Equations 1–26, on the same date of the paper's year. The columns are
    the weather's, the ``incidence`` of Eq 27, and the ``plate_cosine`` of Eq 30.
    ``attrs["assumed"]`` names the columns that were filled from ``STAND_INS``.
    """
    zone = weather.data.index.tz
    clock = floats((weather.data.index - pd.Timestamp(date).tz_localize(zone)) / pd.Timedelta("1h"))
    today = (clock >= 0) & (clock < 24)
    if not today.any():
        raise InputError(f"{weather.name} has no weather on {date}")
    rows = weather.data[today].assign(clock=clock[today])

    hours = np.arange(24 * 60 + 1) / 60
    day = pd.DataFrame(index=pd.Index(hours, name="hour"))
    assumed = []
    for name in ("dni", *STAND_INS):
        known = rows[["clock", name]].dropna()
        means = known.groupby(floats(known["clock"]) // 1).mean()
        if means.empty:
            assumed.append(name)
        day[name] = (
            STAND_INS[name] if means.empty else np.interp(hours, means["clock"], means[name])
        )

    midnight = pd.Timestamp(accuracy.YEAR, date.month, 1, tz=zone) + pd.Timedelta(days=date.day - 1)
    times = pd.date_range(midnight, periods=len(hours), freq="min")
    steps = accuracy.run(Steps, times, weather.latitude, weather.longitude)
    altitude, azimuth = np.degrees([steps.altitude + steps.refraction, steps.azimuth])
    day.loc[altitude <= 0, ["dni", "dhi"]] = 0.0
    day["incidence"] = aiming.incidence(altitude, azimuth)
    slope = aiming.tracking_angle(altitude, azimuth)
    day["plate_cosine"] = np.maximum(accuracy.plate_cosine(steps, slope), 0)
    day.attrs["assumed"] = assumed
    return day


def constant(
    dni: float, t_ambient: float, wind_speed: float, *, incidence: float = 0, hours: float = 2
) -> pd.DataFrame:
    """Return a sun and air that never change, as on a test platform, every five seconds."""
    values = {"dni": dni, "dhi": 0, "temp_air": t_ambient, "wind_speed": wind_speed}
    aim = {"incidence": incidence, "plate_cosine": np.cos(np.radians(incidence))}
    index = pd.Index(np.linspace(0, hours, round(720 * hours) + 1), name="hour")
    return pd.DataFrame(values | aim, index=index, dtype=float)
