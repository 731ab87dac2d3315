"""Rules for choosing an axis, the papers' and ours, and how often the stations bear them out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough.atlas import stations
from trough.atlas.table import by_month, load

_MEASURES = {
    "beam": "kwh_m2",
    "heat_low": "heat_low_kwh_m2",
    "heat_high": "heat_high_kwh_m2",
    "leanest": "leanest_kwh_m2_day",
}
_ROUND_LATITUDES = range(0, 91, 5)
_HEGAZY_YEARLY, _HEGAZY_DAILY = 30, 15  # the latitudes in his conclusions 4, and 1 and 2


@dataclass(frozen=True)
class Rule:
    """Our rule of thumb for a level axis. Latitudes are degrees from the equator, either way.

    >>> print(rule_of_thumb().words)  # doctest: +NORMALIZE_WHITESPACE
    For the most beam in a year, lay the axis N–S anywhere within 55° of the equator, and E–W
    beyond. For the most in the leanest month, change to E–W at 25°.
    """

    #: N–S is advised within these: for the year's beam, and for the leanest month's.
    yearly_limit: int
    leanest_limit: int
    #: How many stations played no part in choosing the limits. The shares below are of those.
    stations: int
    #: The shares at which each sentence names the better axis.
    yearly_right: float
    leanest_right: float
    #: The share at which the first sentence also names the axis with more heat at 391 °C.
    heat_right: float
    #: For comparison, on yearly beam: Hegazy's limit of 30°, and "always N–S".
    hegazy_right: float
    always_right: float

    @property
    def words(self) -> str:
        """The rule in two sentences."""
        return (
            f"For the most beam in a year, lay the axis N–S anywhere within {self.yearly_limit}° "
            "of the equator, and E–W beyond. For the most in the leanest month, change to E–W at "
            f"{self.leanest_limit}°."
        )


def leads(table: pd.DataFrame | None = None) -> pd.DataFrame:
    """Return by how many per cent level N–S beats level E–W at each station of an atlas.

    ``table`` is by default the book's. The columns are the yearly ``beam``, ``heat_low`` and
    ``heat_high``, and the beam of each axis's ``leanest`` month. NaN is where E–W gets nothing.

    >>> print(leads()["beam"].median().round())
    13.0
    """
    table = load() if table is None else table
    ratios = {
        name: table[f"ns_{column}"] / table[f"ew_{column}"].where(lambda ew: ew > 0)
        for name, column in _MEASURES.items()
    }
    return 100 * (pd.DataFrame(ratios) - 1)


def rule_of_thumb() -> Rule:
    """Return the round latitudes that do best on half of the stations, scored on the other half.

    >>> rule = rule_of_thumb()
    >>> rule.yearly_right > 0.9 > rule.hegazy_right
    True
    """
    table = load()
    lead, latitude = leads(table), table["latitude"].abs()
    choosing = np.vectorize(stations.for_fitting)(table["latitude"], table["longitude"])

    def right(measure: str, limit: float, among: np.ndarray) -> float:
        return float(((lead[measure] > 0) == (latitude < limit))[among].mean())

    def best_limit(measure: str) -> int:
        return max(_ROUND_LATITUDES, key=lambda limit: right(measure, limit, choosing))

    yearly, leanest = best_limit("beam"), best_limit("leanest")
    return Rule(
        yearly,
        leanest,
        stations=int((~choosing).sum()),
        yearly_right=right("beam", yearly, ~choosing),
        leanest_right=right("leanest", leanest, ~choosing),
        heat_right=right("heat_high", yearly, ~choosing),
        hegazy_right=right("beam", _HEGAZY_YEARLY, ~choosing),
        always_right=right("beam", 90, ~choosing),
    )


def scores(table: pd.DataFrame | None = None) -> pd.DataFrame:
    """Return at how many ``stations`` each of the papers' rules applies, and is ``right``, in beam.

    ``table`` is by default the book's atlas. The index is the paper and the rule. The papers
    found their rules for other measures or other places, so this tests how far they carry.

    >>> scores().loc[("Hegazy", "Within 30°, N–S has the better year")].tolist()
    [66, 66]
    """
    table = load() if table is None else table
    latitude = table["latitude"].abs()
    ns, ew, daily, polar, two_axis, seasonal = (
        table[f"{name}_kwh_m2"]
        for name in ("ns", "ew", "ew_daily", "polar", "two_axis", "seasonal")
    )
    ahead = by_month(table, "ns") - by_month(table, "ew")
    midwinter = ahead["Dec"].where(table["latitude"] >= 0, ahead["Jun"])
    low, tropical = latitude < _HEGAZY_YEARLY, latitude <= _HEGAZY_DAILY
    outcomes = {
        ("Hegazy", "Within 30°, N–S has the better year"): (ns > ew)[low],
        ("Hegazy", "Beyond 30°, E–W has the better year"): (ew > ns)[~low],
        ("Hegazy", "Within 15°, N–S is better in every month"): (ahead > 0).all(axis=1)[tropical],
        ("Hegazy", "Beyond 15°, E–W is better in midwinter"): (midwinter < 0)[~tropical],
        ("El-Kassaby", "Polar, then N–S, then E–W, then E–W set daily"): (
            (polar > ns) & (ns > ew) & (ew > daily)
        ),
        ("El-Kassaby", "N–S in summer, and polar otherwise, beats either alone"): (
            (seasonal > ns) & (seasonal > polar)
        ),
        ("Alamen", "Two axes, then polar, then N–S, then the two E–W mounts"): (
            (two_axis > polar) & (polar > ns) & (ns > ew) & (ns > daily)
        ),
    }
    counts = {rule: (len(right), int(right.sum())) for rule, right in outcomes.items()}
    return pd.DataFrame(counts, ["stations", "right"]).T.rename_axis(["paper", "rule"])
