"""Alexandria's global radiation: Table 2's measurements and Table 1's polynomials."""

import numpy as np
import pandas as pd
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.papers.el_kassaby.tables import table

HOURS = np.arange(6, 19)
EARLY, LATE = "M ≤ 6", "M > 6"

#: The day on which Table 2 evaluates Table 1 for each month. Inferred: the paper does not say.
TABLE_2_DAYS = 30 * np.arange(1, 13) - 15
#: W/m². What rounding the printed coefficients, and Table 2's values, can account for.
ROUNDING = 2


def table_2_rows(row: str, *, repaired: bool = True) -> pd.DataFrame:
    """Return Table 2's ``"measured"``, ``"fitted"`` or ``"difference"`` rows, in W/m²."""
    rows = table(2, repaired=repaired).xs(row, level="row")
    return rows.set_axis(pd.Index(HOURS, name="solar_time"), axis="columns")


def measured_radiation() -> pd.DataFrame:
    """Return Table 2's monthly mean global radiation on the horizontal, repaired, in W/m².

    Months run down, from ``"Jan"``, and solar hours across, from 6 to 18.

    >>> print(measured_radiation().loc["Jun", 12])
    976.0
    """
    return table_2_rows("measured")


def radiation(
    day: ArrayLike,
    solar_time: ArrayLike,
    *,
    coefficients: pd.DataFrame | None = None,
    stepped: bool = False,
) -> Floats:
    """Return Table 1's global radiation on the horizontal in W/m². The arguments broadcast.

    ``day`` is the day of the year and ``solar_time`` is in hours. ``coefficients``, shaped like
    ``table(1)``, stands in for the repaired table. Each polynomial belongs to a whole hour, so we
    interpolate between them, down to zero at 5 h and 19 h. With ``stepped``, each holds for the
    hour before it, as the table's ranges say. A negative value counts as zero.

    >>> print(radiation(165, [5, 8, 12]).round())
    [  0. 437. 979.]
    """
    day, time = np.broadcast_arrays(
        within("day", day, 1, 366), within("solar_time", solar_time, 0, 24, " h")
    )
    if stepped:
        time = np.where(time < 6, 0, np.ceil(time))
    days, row = np.unique(day, return_inverse=True)
    hourly = np.zeros((len(days), 26))
    hourly[:, HOURS] = np.maximum(polynomials((days + 15.5) / 30.5, coefficients), 0)
    row, hour = row.reshape(day.shape), np.floor(time).astype(int)
    share = time - hour
    return floats((1 - share) * hourly[row, hour] + share * hourly[row, hour + 1])


def polynomials(month: ArrayLike, coefficients: pd.DataFrame | None = None) -> Floats:
    """Evaluate Table 1 with the paper's M down and the ``HOURS`` across."""
    month = floats(month)
    terms = (table(1, repaired=True) if coefficients is None else coefficients).fillna(0)
    early, late = (
        polynomial.polyval(month, floats(terms.xs(branch, level="branch")).T).T
        for branch in (EARLY, LATE)
    )
    values = np.where(month[:, None] <= 6, early, late)
    dark = ((month < 3) | (month > 9))[:, None] & np.isin(HOURS, (6, 18))
    return np.where(dark, 0.0, values)


def refit(measured: pd.DataFrame | None = None) -> pd.DataFrame:
    """Return Table 1 fitted afresh to Table 2's measurements, with each row's printed degree.

    The paper does not say which points it fitted. Whole M from 1 to 6 and from 6 to 12,
    leaving out the dark months at 6 h and 18 h, give back its coefficients. ``measured`` stands
    in for ``measured_radiation()``, in the same shape.

    >>> print(refit().loc[("16 h", "M ≤ 6"), "constant"].round(3))
    66.0
    """
    measured, fitted = measured_radiation() if measured is None else measured, table(1)
    for (label, branch), printed in table(1).iterrows():
        hour, terms = int(label.removesuffix(" h")), printed.dropna().index
        months = np.arange(1, 7) if branch == EARLY else np.arange(6, 13)
        values = floats(measured[hour])[months - 1]
        used = (values > 0) | (hour not in (6, 18))
        fit = polynomial.polyfit(months[used], values[used], len(terms) - 1)
        fitted.loc[(label, branch), terms] = fit
    return fitted


def table_2_fitted(coefficients: pd.DataFrame | None = None) -> pd.DataFrame:
    """Return Table 1 evaluated where Table 2 evaluates it, in the shape of its measurements."""
    values = radiation(TABLE_2_DAYS[:, None], HOURS, coefficients=coefficients)
    return pd.DataFrame(values, *measured_radiation().axes)


def refit_gap(
    coefficients: pd.DataFrame | None = None, measured: pd.DataFrame | None = None
) -> pd.Series:
    """Return how far each polynomial is from our refit, at most, over its months, in W/m²."""
    months = np.arange(1, 13)
    gap = np.abs(polynomials(months, coefficients) - polynomials(months, refit(measured)))
    worst = np.stack([gap[:6].max(axis=0), gap[6:].max(axis=0)], axis=-1)
    return pd.Series(worst.ravel(), index=table(1).index)


def wrong_differences(*, repaired: bool = True) -> int:
    """Count the cells of Table 2 whose difference is not the fitted value less the measured."""
    measured, fitted, difference = (
        table_2_rows(row, repaired=repaired) for row in ("measured", "fitted", "difference")
    )
    return int((fitted - measured != difference).sum().sum())
