"""What the paper prints in its tables, and says of them, as claims."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from trough import sun
from trough.papers.claims import Check, Claim, Wrong
from trough.papers.el_kassaby import angles, insolation
from trough.papers.el_kassaby.tables import table
from trough.weather.model import MONTHS

_PAIRS = "The table’s own pairs of columns for one angle differ by up to 0.12°."
_MONTH_LATE = "Each fit is set against the next month’s measurement"
#: The paper names no months. A season is the calendar's, or the three months round a solstice.
_SEASONS = {
    "summer": (("Jun", "Jul", "Aug"), ("May", "Jun", "Jul")),
    "winter": (("Dec", "Jan", "Feb"), ("Nov", "Dec", "Jan")),
}


def _largest(values: pd.DataFrame | pd.Series) -> float:
    return float(np.nanmax(np.abs(values)))


def _true_fits(coefficients: pd.DataFrame) -> int:
    return int((insolation.refit_gap(coefficients) <= insolation.ROUNDING).sum())


def _fitted_gap(repaired: bool, months: Sequence[str] = MONTHS) -> float:
    """Table 2's only faulty fitted value is our copy's, so it is mended either way."""
    ours = insolation.table_2_fitted(table(1, repaired=repaired))
    return _largest((ours - insolation.table_2_rows("fitted")).loc[list(months)])


def _measured(shift: int) -> pd.DataFrame:
    measured = insolation.measured_radiation()
    return pd.DataFrame(np.roll(measured, -shift, axis=0), *measured.axes)


def _difference(shift: int = 0) -> pd.DataFrame:
    """Table 2's printed differences, or what they would be against a later month."""
    return insolation.table_2_rows("difference") + _measured(0) - _measured(shift)


def _season_error(months: Sequence[str], shift: int = 0) -> float:
    return _largest(_difference(shift).loc[list(months)])


def _percentages(shift: int = 0) -> dict[str, Check]:
    def shares() -> pd.Series:
        return 100 * (_difference(shift) / _measured(shift).where(_measured(shift) >= 100)).stack()

    return {
        "At the largest difference": lambda: abs(
            shares()[_difference(shift).abs().stack().idxmax()]
        ),
        "At any hour with 100 W/m² or more": lambda: _largest(shares()),
    }


def _rms_percentage(repaired: bool, shift: int = 0) -> float:
    error = insolation.table_2_fitted(table(1, repaired=repaired)) - _measured(shift)
    return float(100 * np.sqrt(np.mean(error.to_numpy() ** 2)) / _measured(0).mean(axis=None))


def _table_3_gap(repaired: bool, latitude: float = angles.LATITUDE) -> float:
    ours = angles.with_noon_error(angles.table_3(latitude))
    return _largest(angles.table_3_cells(ours, repaired=repaired)["gap"])


def _declination_gap(days_late: int = 0) -> float:
    suns = angles.table_3_suns()
    day = suns["day"].where(suns["day"] < 300, suns["day"] + days_late)
    return _largest(suns["declination"] - sun.declination(day))


def _season(name: str, printed: float) -> Claim:
    def readings(shift: int) -> dict[str, Check]:
        return {f"{m[0]} to {m[-1]}": partial(_season_error, m, shift) for m in _SEASONS[name]}

    return Claim(
        item="Table 2",
        statement=f"The largest printed difference between fit and measurement in {name}.",
        printed=printed,
        unit="W/m²",
        relation="at most",
        tolerance=0.5,
        reason=f"Whole numbers are printed. The paper does not say which months are {name}.",
        readings=readings(0),
        wrong=Wrong(_MONTH_LATE, readings(1)),
    )


CLAIMS = (
    Claim(
        item="Table 1",
        statement="The polynomials are least-squares fits to Table 2: how many of them are.",
        wording="26 polynomials",
        threshold=26,
        reason="One counts if it stays within 2 W/m² of our refit, which allows for its rounding.",
        compute=lambda: _true_fits(table(1)),
        repaired=lambda: _true_fits(table(1, repaired=True)),
        wrong=Wrong(
            "The fits are made afresh, and rounded to six decimals",
            lambda: _true_fits(insolation.refit().round(6)),
        ),
    ),
    Claim(
        item="Table 2",
        statement="The fitted values come from Table 1: the largest gap.",
        wording="156 values",
        threshold=0,
        unit="W/m²",
        tolerance=insolation.ROUNDING,
        reason="Whole numbers are printed, from rounded coefficients.",
        compute=partial(_fitted_gap, False),
        repaired=partial(_fitted_gap, True),
        wrong=Wrong("Only January is compared", partial(_fitted_gap, True, ["Jan"])),
    ),
    _season("summer", 16),
    _season("winter", 33),
    Claim(
        item="Table 2",
        statement="The fit’s largest error, as a share of the measurement.",
        printed=7.6,
        unit="%",
        relation="at most",
        tolerance=0.05,
        reason="One decimal is printed. The paper does not say which cells it looked at.",
        readings=_percentages(),
        wrong=Wrong(_MONTH_LATE, _percentages(1)),
    ),
    Claim(
        item="Abstract, Conclusion 1",
        statement="Table 1 predicts the radiation: its root-mean-square error over the mean.",
        wording="a fair prediction",
        threshold=7.6,
        unit="%",
        relation="at most",
        reason="The paper calls an error of 7.6% good agreement.",
        compute=partial(_rms_percentage, False),
        repaired=partial(_rms_percentage, True),
        wrong=Wrong(_MONTH_LATE, partial(_rms_percentage, True, 1)),
    ),
    Claim(
        item="Abstract, Table 3",
        statement="The computed angles, at the printed declinations: the largest gap from ours.",
        wording="200 angles",
        threshold=0,
        unit="°",
        tolerance=angles.TABLE_3_TOLERANCE,
        reason=f"{_PAIRS} We allow for the same small error in the three noon rotations.",
        compute=partial(_table_3_gap, False),
        repaired=partial(_table_3_gap, True),
        wrong=Wrong("The latitude is rounded to 30°", partial(_table_3_gap, True, 30)),
    ),
    Claim(
        item="Table 3",
        statement="The declinations are Equation 1’s on the stated dates: the largest gap.",
        wording="3 declinations",
        threshold=0,
        unit="°",
        tolerance=angles.TABLE_3_TOLERANCE,
        reason=_PAIRS,
        compute=_declination_gap,
        wrong=Wrong("The first two dates are five days later", partial(_declination_gap, 5)),
    ),
    Claim(
        item="Table 3",
        statement="The largest gap between the measured tilt and Equation 6.",
        printed=2,
        unit="°",
        relation="at most",
        tolerance=0.5,
        reason="The paper gives a round figure.",
        compute=lambda: _largest(angles.measured_tilt_gap()),
        wrong=Wrong(
            "Only 25 November is compared", lambda: _largest(angles.measured_tilt_gap()["25/11"])
        ),
    ),
    Claim(
        kind="remark",
        item="Table 3",
        statement="The use of clock time might explain that gap.",
        reason="It is offered as a guess. The chapter tries it.",
    ),
)
