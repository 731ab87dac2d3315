"""Twelve monthly means, checked against what the sky can give."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.errors import InputError
from trough.weather.model import MONTHS
from trough.weather.synthetic.meanday import clearness_index, ratio
from trough.weather.synthetic.year import Year

#: Ångström's a and b where none are known, as FAO Irrigation and Drainage Paper 56 advises.
DEFAULT_ANGSTROM = (0.25, 0.50)
ASSUMED = "No Ångström coefficients were given, so a = {:.2f} and b = {:.2f} are assumed.".format(
    *DEFAULT_ANGSTROM
)
#: The Linke turbidity of the cleanest air. No beam passes that of a cloudless sky with it.
CLEANEST_AIR = 1.5

_CLEAREST_MONTH = 0.9  # no month's clearness index is higher
_DULLEST_YEAR = 0.15  # and no year's is lower
# Refraction and twilight give a little more than geometry allows, which matters near polar night.
_SPARE_HOURS, _SPARE_KWH = 0.5, 0.1
_DAILY_KWH = "kWh/m² a day (1 kWh is 3.6 MJ)"


@dataclass(frozen=True, eq=False)
class Sunlight:
    """What is known of each month's sunlight. None is what is not."""

    sunshine: Floats | None  # hours a day
    clearness: Floats | None
    direct: Floats | None  # DNI in kWh/m² a day
    measured: bool  # the clearness is from given radiation, not from sunshine hours
    assumed: bool  # the clearness is from sunshine hours, with the default coefficients
    warnings: tuple[str, ...]

    @classmethod
    def checked(
        cls,
        year: Year,
        sunshine_hours: ArrayLike | None,
        global_kwh: ArrayLike | None,
        dni_kwh: ArrayLike | None,
        angstrom: ArrayLike | None,
    ) -> "Sunlight":
        sunshine = twelve("sunshine_hours", sunshine_hours, 0, 24, "hours a day")
        global_ = twelve("global_kwh", global_kwh, 0, 13, _DAILY_KWH)
        direct = twelve("dni_kwh", dni_kwh, 0, 30, _DAILY_KWH)
        a, b = _coefficients(angstrom)
        if sunshine is None and global_ is None and direct is None:
            raise InputError("monthly weather needs sunshine_hours, global_kwh or dni_kwh")
        measured, warnings = global_ is not None, []
        if sunshine is not None and (fault := _sunshine_fault(year, sunshine)):
            if not measured:
                raise InputError(fault)
            sunshine, warnings = None, [f"The sunshine hours are not used, since {fault}."]
        if sunshine is not None and not measured:
            top = year.mean(year.extraterrestrial)
            global_ = clearness_index(sunshine, year.day_length, a, b) * top
        clearness = None if global_ is None else _clearness(year, global_)
        assumed = sunshine is not None and not measured and angstrom is None
        return cls(sunshine, clearness, direct, measured, assumed, tuple(warnings))

    @property
    def basis(self) -> str:
        """What the beam rests on, as a key of ``accuracy.BASES``."""
        if self.direct is not None:
            return "dni"
        if self.measured:
            return "global" if self.sunshine is None else "global+sunshine"
        return "sunshine" if self.assumed else "sunshine+angstrom"


def _sunshine_fault(year: Year, sunshine: Floats) -> str:
    """Return why the hours of sunshine cannot be true, if they cannot."""
    length = year.day_length
    if (month := _first(sunshine > length + _SPARE_HOURS)) is not None:
        return (
            f"{MONTHS[month]} has {sunshine[month]:g} hours of sunshine a day, but at latitude "
            f"{year.latitude:g}° its days last {length[month]:.1f} hours: check the latitude's sign"
        )
    if sunshine.max() <= 1:
        return "no month has more than 1 hour of sunshine a day: give hours, not a share of the day"
    return ""


def _clearness(year: Year, global_: Floats) -> Floats:
    """Return each month's global radiation as a share of that above the atmosphere."""
    top = year.mean(year.extraterrestrial)
    if (month := _first(global_ > _CLEAREST_MONTH * top + _SPARE_KWH)) is not None:
        raise InputError(
            f"{MONTHS[month]} has {global_[month]:.3g} kWh/m² a day of global radiation, but at "
            f"latitude {year.latitude:g}° only {top[month]:.2f} reach the top of the atmosphere: "
            "check the unit (1 kWh is 3.6 MJ) and the latitude's sign"
        )
    if global_.sum() < _DULLEST_YEAR * top.sum():
        raise InputError(
            f"global radiation averages {global_.mean():.2g} kWh/m² a day, which is less than "
            "any climate has: check the unit"
        )
    return np.minimum(ratio(global_, top), _CLEAREST_MONTH)


def check_beam(year: Year, daily_kwh: Floats, ceiling: Floats) -> None:
    """Refuse a month's DNI that the hourly ``ceiling``, in W/m², has no room for."""
    most = year.daily_kwh(ceiling)
    if (month := _first(daily_kwh > most + _SPARE_KWH)) is not None:
        raise InputError(
            f"{MONTHS[month]} has {daily_kwh[month]:g} kWh/m² a day of DNI, but a clear sky and "
            f"the global radiation allow only {most[month]:.2f}: check the unit (1 kWh is 3.6 MJ) "
            "and the latitude's sign"
        )


def temperatures(
    temp_air: ArrayLike | None, t_min: ArrayLike | None, t_max: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return each month's mean temperature, NaN if unknown, and half its daily range."""
    mean, low, high = (
        twelve(name, values, -90, 60, "°C")
        for name, values in (("temp_air", temp_air), ("t_min", t_min), ("t_max", t_max))
    )
    if (low is None) != (high is None):
        raise InputError("t_min and t_max go together: give both, or temp_air alone")
    if low is None or high is None:
        return np.full(12, np.nan) if mean is None else mean, np.zeros(12)
    if (month := _first(low > high)) is not None:
        raise InputError(f"t_min is above t_max in {MONTHS[month]}")
    mean = (low + high) / 2 if mean is None else mean
    if (month := _first((mean < low) | (mean > high))) is not None:
        raise InputError(f"temp_air is not between t_min and t_max in {MONTHS[month]}")
    return mean, (high - low) / 2


def _coefficients(angstrom: ArrayLike | None) -> tuple[float, float]:
    pair = _numbers("angstrom", DEFAULT_ANGSTROM if angstrom is None else angstrom)
    if pair.shape != (2,) or not (pair[0] >= 0 and pair[1] > 0 and pair.sum() <= 1 + 1e-9):
        raise InputError(
            "angstrom must be two positive numbers, a and b, that add up to 1 at most, "
            f"such as {list(DEFAULT_ANGSTROM)}"
        )
    return float(pair[0]), float(pair[1])


def twelve(
    name: str, values: ArrayLike | None, low: float, high: float, unit: str
) -> Floats | None:
    if values is None:
        return None
    array = _numbers(name, values)
    if array.shape != (12,):
        raise InputError(f"{name} must be a list of twelve values, one a month, not {array.size}")
    if (month := _first(~((array >= low) & (array <= high)))) is not None:
        raise InputError(
            f"{name} must be between {low:g} and {high:g} {unit}, "
            f"but {MONTHS[month]} has {array[month]:g}"
        )
    return array


def _numbers(name: str, values: ArrayLike) -> Floats:
    try:
        return floats(values)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a list of numbers") from None


def _first(wrong: np.ndarray) -> int | None:
    return int(wrong.argmax()) if wrong.any() else None
