"""A series' values in our units, with missing ones marked and the DNI made whole."""

import numpy as np
import pandas as pd

from trough.arrays import Floats, cosd, floats
from trough.errors import InputError
from trough.weather.cells import units
from trough.weather.cells.layout import IRRADIANCE, Body, Layout
from trough.weather.model import COLUMNS
from trough.weather.quality.gaps import DUSK, STAND_IN
from trough.weather.synthetic.meanday import above_atmosphere

NAMES = {role: role.upper() for role in IRRADIANCE}
NAMES |= {"temp_air": "air temperature", "wind_speed": "wind speed"}

# 999 is a real irradiance, and is a code only for the air and the wind, where it is out of range.
_CODES = (9999, 9999.9, 99999, 999999, 999900, 6999, 7999, 32767, 65535)
_NEGATIVE_CODES = (-99, -99.9, -999, -999.9, -9999, -9999.9, -99999, -9900)
_LOWEST_OFFSET = -50.0  # W/m²: a thermopile reads a little below zero at night
_SPIKE = 2500.0  # W/m²
_RANGES = {"temp_air": (-90, 60), "wind_speed": (0, 75)}


def without_codes(values: Floats, stated: tuple[float, ...]) -> Floats:
    """Return the values with NaN for the usual codes for "missing", and any ``stated`` ones."""
    return np.where(np.isin(values, _CODES + _NEGATIVE_CODES + stated), np.nan, values)


def in_si_units(
    layout: Layout, body: Body, unit: units.Unit | None, hours: Floats
) -> tuple[pd.DataFrame, list[str]]:
    """Take the columns out of ``body``, in W/m², °C and m/s, with NaN for what is missing."""
    columns, missing, warnings = {}, [], []
    for role in filter(body.values.__contains__, NAMES):
        raw, label = body.values.pop(role), layout.columns[role].label
        values = without_codes(raw, layout.columns[role].missing)
        if role in IRRADIANCE:
            stated = units.radiation(label)
            if unit and stated and np.any(unit.watts(hours) != stated.watts(hours)):
                warnings.append(f"The unit in {label!r} is overridden by --units.")
            values = _irradiance(values * (unit or stated or units.Unit(1)).watts(hours))
        else:
            values, guesses = _air(role, values, label)
            warnings += guesses
        absent = np.isnan(values)
        if not absent.all():
            columns[role] = values
        if absent.any() and not (absent.all() and role in _RANGES):
            row = np.flatnonzero(absent)[body.lines[absent].argmin()]
            line, text = body.unreadable.get(role, (0, ""))
            text = text if line == body.lines[row] else "empty"
            text = text if np.isnan(raw[row]) else f"{raw[row]:g}"
            count = f"{absent.sum():,} {'row' if absent.sum() == 1 else 'rows'}"
            missing.append(f"{NAMES[role]} in {count} (line {body.lines[row]} is {text})")
    if missing:
        warnings.append(f"Values are missing, or are codes for missing: {'; '.join(missing)}.")
    for role in _unused(columns):
        warnings.append(f"The {NAMES[role]} is never above zero, so it is taken to be missing.")
        del columns[role]
    return pd.DataFrame(columns | {"hours": hours}, copy=False), warnings


def _irradiance(values: Floats) -> Floats:
    lit = values[values > 0]
    # If much of the column is that high, the unit is wrong, and the checks will say so.
    spikes = lit.size and np.mean(lit > _SPIKE) < 0.02 and np.quantile(lit, 0.9) < _SPIKE / 2
    values[(values < _LOWEST_OFFSET) | (values > (_SPIKE if spikes else np.inf))] = np.nan
    return np.maximum(values, 0) + 0.0


def _air(role: str, values: Floats, label: str) -> tuple[Floats, list[str]]:
    convert = units.celsius if role == "temp_air" else units.metres_a_second
    values, warnings = convert(values, label), []
    if role == "temp_air":
        for scale, low, high, share in (("kelvin", 180, 340, 0.5), ("Fahrenheit", 60, 99, 0.02)):
            if np.mean((values > low) & (values < high)) > share:
                warnings.append(
                    f"The air temperature is too high for °C, so it is read as {scale}."
                )
                values = units.celsius(values, scale)
    low, high = _RANGES[role]
    return np.where((values >= low) & (values <= high), values, np.nan), warnings


def _unused(columns: dict[str, Floats]) -> list[str]:
    """Return the irradiances that are never above zero, and refuse if too little is left."""
    dark = [role for role in IRRADIANCE if role in columns and not (columns[role] > 0).any()]
    if not (columns.keys() - dark) & {"dni", "ghi", "bhi"}:
        raise InputError("there is no irradiance: no row has a DNI or a GHI above zero")
    long = len(next(iter(columns.values()))) > 1000  # a few days may well have no beam
    return dark if long else []


def with_dni(data: pd.DataFrame, zenith: Floats) -> tuple[pd.DataFrame, list[str]]:
    """Return all of ``COLUMNS``, with a DNI in each row. A daytime row without any is left out."""
    warnings = []
    if "ghi" not in data and {"bhi", "dhi"} <= set(data):
        data["ghi"] = data["bhi"] + data["dhi"]
    data = data.assign(**{role: np.nan for role in (*COLUMNS, "bhi") if role not in data})
    dni, ghi, dhi, bhi = (floats(data[role]) for role in IRRADIANCE)
    rows = np.flatnonzero(np.isnan(dni) & (zenith <= 90))
    day = data.index[rows].day_of_year.to_numpy()
    beam = np.where(np.isnan(bhi[rows]), np.maximum(ghi[rows] - dhi[rows], 0), bhi[rows])
    found = np.minimum(beam / cosd(np.minimum(zenith[rows], DUSK)), above_atmosphere(day))
    whole = np.isnan(dni).all() or not (dni > 0).any()
    if count := np.isfinite(found).sum():
        where = "" if whole else f" in {count:,} of the rows"
        basis = "GHI less DHI" if np.isnan(bhi).all() else "the beam on a horizontal plane"
        warnings.append(f"The DNI is estimated{where} from {basis}.")
    modelled = np.isnan(found) & np.isfinite(ghi[rows])
    if modelled.any():
        found[modelled] = _from_global(ghi[rows[modelled]], zenith[rows[modelled]], day[modelled])
        where = "" if whole else f" in {modelled.sum():,} of the rows"
        warnings.append(
            f"The DNI is estimated{where} from GHI alone, by Erbs's correlation. "
            "Such an estimate can be 20% off over a year."
        )
    dni = dni.copy()
    dni[rows] = found
    dni[np.isnan(dni) & (zenith > DUSK)] = 0
    if lost := np.isnan(dni).sum():
        warnings.append(
            f"Daytime rows with no usable irradiance were left out: {lost:,}. {STAND_IN}"
        )
    data["dni"] = dni
    return data[~np.isnan(dni)] if lost else data, warnings


def _from_global(ghi: Floats, zenith: Floats, day: np.ndarray) -> Floats:
    from pvlib import irradiance

    return floats(np.minimum(irradiance.erbs(ghi, zenith, day)["dni"], above_atmosphere(day)))
