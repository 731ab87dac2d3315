"""A demand's unit, from its heading, and its values in kW."""

import re
from dataclasses import dataclass

import numpy as np

from trough.arrays import Floats
from trough.errors import InputError
from trough.weather.cells import words

_BTU = 1055.05585262 / 3.6e6  # kWh
_POWERS = {"w": 1e-3, "kw": 1, "mw": 1e3, "gw": 1e6}
_ENERGIES = {
    **{f"{name}h": size for name, size in _POWERS.items()},
    **{"kj": 1 / 3600, "mj": 1 / 3.6, "gj": 1e3 / 3.6, "tj": 1e6 / 3.6},
    **{"kcal": 1.163e-3, "mcal": 1.163, "gcal": 1163},
    **{"btu": _BTU, "kbtu": 1e3 * _BTU, "mmbtu": 1e6 * _BTU, "therm": 1e5 * _BTU},
}
_POWERS |= {"btuh": _BTU, "mbh": 1e3 * _BTU}
UNIT = re.compile(
    rf"(?<![a-z])(?P<name>{'|'.join([*_ENERGIES, *_POWERS])})(?:th|t|s)?(?![a-z])"
    r"(?: ?(?:/|per[ _]) ?(?P<per>[a-z0-9]+))?"
)
_HOURS = {"h": 1, "hr": 1, "hour": 1, "d": 24, "day": 24, "s": 1 / 3600}
NOT_HEAT = re.compile(
    r"(?<![a-z])(kg|t/h|tph|tonnes?|tons?|k?lbs?|pph|n?m3|[mc]cf|litres?|bar|kva|b?hp)(?![a-z])|°|%"
)
_DAY = 86400  # seconds


@dataclass(frozen=True)
class Unit:
    #: In kW, or in kWh for an energy.
    size: float
    is_energy: bool
    #: Whether the file and the user named none.
    assumed: bool = False

    def kw(self, values: Floats, start: Floats, seconds: Floats) -> Floats:
        """Return the mean power in rows that begin at ``start`` and last so many ``seconds``."""
        if self.assumed and np.median(seconds) >= _DAY:
            raise InputError(
                "it names no known unit, and rows of a day or more may hold totals or mean powers: "
                'give units, such as "kWh", "MWh" or "kW"'
            )
        if (self.is_energy or self.assumed) and _only_rises(values[np.argsort(start)]):
            raise InputError(
                "its values keep rising, like the running total on a meter: give the heat used in "
                "each row, which is the difference between two readings"
            )
        return values * self.size * (3600 / seconds if self.is_energy else 1)


def _only_rises(values: Floats) -> bool:
    """Allow for a meter that is reset now and then, which a day's own rise and fall is not."""
    changes = np.diff(values[np.isfinite(values)])
    return bool((changes > 0).sum() > max(30, 200 * (changes < 0).sum()))


def unit(heading: str, given: str | None) -> Unit:
    """Return the unit that is given, or else the heading's, or else kW."""
    text = words.fold(heading if given is None else given)
    if re.search("(?<![a-z])mbtu", text):
        raise InputError(
            'MBtu may be a thousand Btu or a million: give units, with "kBtu" or "MMBtu" in its '
            'place, and keep any "/h"'
        )
    found = {(match["name"], match["per"]) for match in UNIT.finditer(text)}
    if len(found) == 1:
        name, per = found.pop()
        if name in _POWERS and per is None:
            return Unit(_POWERS[name], False)
        if name in _ENERGIES and per in (None, "month", *_HOURS):
            return Unit(_ENERGIES[name] / _HOURS.get(per, 1), per not in _HOURS)
    elif not found and given is None and not NOT_HEAT.search(text):
        return Unit(1, False, assumed=True)
    raise InputError(
        f"{words.quote(heading if given is None else given)} is not one unit of heat: the demand "
        'must be a power or an energy, such as units = "kW", "MW", "kWh", "GJ" or "MMBtu"'
    )
