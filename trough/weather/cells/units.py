"""Units, as they are written in a column's name."""

import re
from dataclasses import dataclass

from trough.arrays import Floats
from trough.weather.cells.words import fold, tokens

EXAMPLES = "use one such as W/m2, kW/m2, Wh/m2, MJ/m2, J/cm2 or kWh/m2/day"
#: Not a duration: the hours at 1 kW/m² that give the day's global radiation.
PEAK_SUN_HOURS = r"\bpeak sun|\bpsh\b"

_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e6}
_JOULES = {"wh": 3600.0, "j": 1.0, "cal": 4.184, "btu": 1055.056}
_SQUARE_METRES = {"m": 1.0, "cm": 1e-4, "ft": 0.3048**2}
_PERIODS = {
    "hour": {"h", "hr", "hour", "hourly"},
    "day": {"d", "day", "daily", "j", "jour", "dia", "tag", "giorno"},
    "month": {"mo", "month", "mois", "mes", "monat", "mese"},
}
_RADIATION = re.compile(
    r"(?<![a-z])(?P<prefix>[km]?)(?P<base>w[- .]?hr?|watts?|w|j|cal|btu)"
    r"(?:[ /_.·*(]|per|sq|square)*(?:(?P<early>h|hr|d|day)[ /_.·*(-]+)?"
    r"(?:(?P<area>cm|m|ft)(?:[\^*_ -]*2|sq|et[er]{2}|(?![a-z0-9])))?"
    r"(?(area)|(?![a-z]))(?P<rest>.*)"
)
_WIND = {"km h": 1 / 3.6, "kmh": 1 / 3.6, "kph": 1 / 3.6, "mph": 0.44704, "mp h": 0.44704}
_WIND |= dict.fromkeys(("kn", "kt", "kts", "knot", "knots"), 1852 / 3600)


@dataclass(frozen=True)
class Unit:
    """A unit of radiation: ``size`` W/m², or ``size`` J/m² if it is an ``energy``."""

    size: float
    energy: bool = False
    #: What an energy is summed over: an hour, a day or a month. None is the row's own interval.
    period: str | None = None

    def watts(self, hours: Floats | float) -> Floats | float:
        """Return the mean W/m² that one of this unit stands for, in rows of ``hours``."""
        if not self.energy:
            return self.size
        return self.size / 3600 / {"hour": 1.0, "day": 24.0}.get(self.period or "", hours)


def radiation(label: str) -> Unit | None:
    """Return the unit of radiation in a column's name, if it has one.

    >>> radiation("GHI (kW-hr/m^2/day)")
    Unit(size=3600000.0, energy=True, period='day')
    """
    if re.search(PEAK_SUN_HOURS, " ".join(tokens(label))):
        label = "kWh/m2/day"
    text = re.sub(r"langleys?|(?<![a-z])ly(?![a-z])", "cal/cm2", fold(label))
    match = max(_RADIATION.finditer(text), key=lambda match: bool(match["area"]), default=None)
    if match is None:
        return None
    size = _PREFIXES[match["prefix"]] / _SQUARE_METRES[match["area"] or "m"]
    if (match["prefix"], match["base"], match["area"]) == ("m", "w", "cm"):
        size *= 1e-9  # milliwatts, where M is otherwise mega
    base = "wh" if re.fullmatch("w[- .]?hr?", match["base"]) else match["base"]
    if base not in _JOULES:
        return Unit(size)
    words = {match["early"], *tokens(match["rest"])} | ({"daily"} & set(tokens(label)))
    period = next((name for name, spellings in _PERIODS.items() if words & spellings), None)
    return Unit(size * _JOULES[base], energy=True, period=period)


def celsius(values: Floats, label: str) -> Floats:
    """Return temperatures in °C, from the scale that ``label`` names."""
    words = set(tokens(label))
    if words & {"f", "degf", "fahrenheit"}:
        return (values - 32) / 1.8
    return values - 273.15 if words & {"k", "degk", "kelvin"} else values


def metres_a_second(values: Floats, label: str) -> Floats:
    """Return speeds in m/s, from the unit that ``label`` names."""
    words = f" {' '.join(tokens(label))} "
    return values * next((size for name, size in _WIND.items() if f" {name} " in words), 1.0)
