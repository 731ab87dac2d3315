"""How far a year from monthly means is from a real one, as measured at the atlas's stations."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from trough.resources import DATA
from trough.weather.model import Weather

FILE = DATA / "monthly" / "errors.csv"

#: What a year's beam can rest on, as the table names it, and in words.
BASES = {
    "dni": "DNI",
    "global": "global radiation",
    "global+sunshine": "global radiation and sunshine hours",
    "sunshine+angstrom": "sunshine hours, with the site's own Ångström coefficients",
    "sunshine": "sunshine hours",
}
TROPIC = 23.45  # degrees of latitude


@dataclass(frozen=True, eq=False)
class MonthlyWeather(Weather):
    """Weather that knows how it was made from monthly means."""

    method: str = ""
    basis: str = ""


def errors() -> pd.DataFrame:
    """Return the errors of years made from real stations' own monthly means, in per cent.

    The index is ``method``, ``given`` (a key of ``BASES``) and ``stations``: ``"tmy3"`` for the US
    stations that were not fitted to, ``"elsewhere"`` for Australia, New Zealand and Spain, and
    ``"tropics"``. The columns are the ``count`` of stations, and the mean (``_bias``) and root mean
    square (``_rms``) error of the yearly ``beam`` and ``heat`` on a level N–S axis. The heat is
    from 293 to 391 °C. A positive error is an estimate that is too high.

    >>> bool(errors().loc[("varied-days", "dni", "tmy3"), "heat_rms"] < 3)
    True
    """
    return _stored().copy()


def expected_error(weather: Weather) -> pd.Series | None:
    """Return the row of ``errors`` that applies to weather from monthly means, or else None.

    That is the row for the tropics there, and otherwise the one for stations outside the US,
    whose data came from other makers than those fitted to.

    >>> from trough import sites
    >>> expected_error(sites.load("bauchi")).name
    ('varied-days', 'sunshine', 'tropics')
    """
    if not isinstance(weather, MonthlyWeather):
        return None
    group = "tropics" if abs(weather.latitude) < TROPIC else "elsewhere"
    return errors().loc[weather.method, weather.basis, group]


def warning(method: str, basis: str) -> str:
    """Return the words that go with every year from monthly means."""
    rows = _stored().loc[method, basis]
    # The beam from a given DNI is nearly right by construction, so the heat says more.
    key, what = ("heat", "heat at 391 °C") if basis == "dni" else ("beam", "beam")

    def miss(group: str) -> str:
        bias, rms = rows.loc[group, [f"{key}_bias", f"{key}_rms"]]
        side = f", mostly too {'high' if bias > 0 else 'low'}" if abs(bias) > 0.7 * rms else ""
        return f"{rms:.0f}%{side}"

    days = "every day is its month's average day" if method == "mean-day" else "no day is real"
    return (
        f"The hours are an estimate from monthly means of {BASES[basis]}: {days}. "
        f"At {rows.loc['tmy3', 'count']} US stations, the yearly {what} found this way had a "
        f"typical (rms) error of {miss('tmy3')}. In three other countries it was "
        f"{miss('elsewhere')}. In the humid tropics, where the stations are fewer and poorer, it "
        f"was {miss('tropics')}."
    )


@cache
def _stored() -> pd.DataFrame:
    return pd.read_csv(FILE, index_col=["method", "given", "stations"]).sort_index()
