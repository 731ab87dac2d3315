"""What the paper prints in its tables, and says of them, as claims."""

import numpy as np
import pandas as pd

from trough import sun
from trough.papers.claims import Claim
from trough.papers.el_kassaby import angles, insolation
from trough.papers.el_kassaby.tables import table

_WHOLE = "Whole numbers are printed."
_PAIRS = "The table's own pairs of columns for one angle differ by up to 0.12°."


def _largest(values: pd.DataFrame | pd.Series) -> float:
    return float(np.nanmax(np.abs(values)))


def _error(repaired: bool) -> pd.DataFrame:
    """Table 1 less Table 2's measurements."""
    fitted = insolation.table_2_fitted(table(1, repaired=repaired))
    return fitted - insolation.table_2_rows("measured", repaired=repaired)


def _largest_percentage(repaired: bool) -> float:
    measured = insolation.table_2_rows("measured", repaired=repaired)
    return 100 * _largest(_error(repaired) / measured.where(measured >= 100))


def _rms_percentage(repaired: bool) -> float:
    measured = insolation.table_2_rows("measured", repaired=repaired).to_numpy()
    return float(100 * np.sqrt(np.mean(_error(repaired).to_numpy() ** 2)) / measured.mean())


def _fitted_gap(repaired: bool) -> float:
    fitted = insolation.table_2_fitted(table(1, repaired=repaired))
    return _largest(fitted - insolation.table_2_rows("fitted", repaired=repaired))


def _table_3_gap(*, noon: bool, repaired: bool = False) -> float:
    gap = angles.table_3_cells(repaired=repaired)["gap"]
    return _largest(gap[(gap.index.get_level_values("time") == "12:00") == noon])


def _declination_gap() -> float:
    suns = angles.table_3_suns()
    return _largest(suns["declination"] - sun.declination(suns["day"]))


def _season(name: str, months: list[str], printed: float) -> Claim:
    return Claim(
        item="Table 2",
        statement=f"Table 1's largest error in {name}.",
        printed=printed,
        unit="W/m²",
        relation="at most",
        tolerance=1,
        reason=f"{_WHOLE} We take {name} as {months[0]} to {months[-1]}.",
        compute=lambda: _largest(_error(False).loc[months]),
        repaired=lambda: _largest(_error(True).loc[months]),
    )


CLAIMS = (
    Claim(
        item="Table 1",
        statement="How many of the polynomials are least-squares fits to Table 2's measurements.",
        printed=26,
        reason="One counts if it stays within 2 W/m² of our refit, which allows for its rounding.",
        compute=lambda: (insolation.refit_gap(table(1)) <= insolation.ROUNDING).sum(),
        repaired=lambda: (insolation.refit_gap() <= insolation.ROUNDING).sum(),
    ),
    Claim(
        item="Table 2",
        statement="The fitted rows come from Table 1: the largest gap.",
        printed=0,
        unit="W/m²",
        tolerance=insolation.ROUNDING,
        reason="Whole numbers are printed, from rounded coefficients.",
        compute=lambda: _fitted_gap(False),
        repaired=lambda: _fitted_gap(True),
    ),
    Claim(
        item="Table 2",
        statement="How many differences are not the fitted value less the measured one.",
        printed=0,
        reason="A subtraction is exact. November at 13 h has no repair that we can support.",
        compute=lambda: insolation.wrong_differences(repaired=False),
        repaired=insolation.wrong_differences,
    ),
    _season("summer", ["Jun", "Jul", "Aug"], 16),
    _season("winter", ["Dec", "Jan", "Feb"], 33),
    Claim(
        item="Table 2",
        statement="Table 1's largest error, as a share of the measurement.",
        printed=7.6,
        unit="%",
        relation="at most",
        tolerance=0.05,
        reason="One decimal is printed. We leave out measurements below 100 W/m².",
        compute=lambda: _largest_percentage(False),
        repaired=lambda: _largest_percentage(True),
    ),
    Claim(
        item="Conclusion 1",
        statement="Table 1 predicts the radiation fairly: its rms error over the mean.",
        printed=7.6,
        unit="%",
        relation="at most",
        reason="The paper calls an error of 7.6% good agreement.",
        compute=lambda: _rms_percentage(False),
        repaired=lambda: _rms_percentage(True),
    ),
    Claim(
        item="Table 3",
        statement="The angles before noon: the largest gap.",
        printed=0,
        unit="°",
        tolerance=angles.TABLE_3_TOLERANCE,
        reason=_PAIRS,
        compute=lambda: _table_3_gap(noon=False),
        repaired=lambda: _table_3_gap(noon=False, repaired=True),
    ),
    Claim(
        item="Table 3",
        statement="The angles at noon, where a N–S trough's rotation is zero: the largest gap.",
        printed=0,
        unit="°",
        tolerance=angles.TABLE_3_TOLERANCE,
        reason=_PAIRS,
        compute=lambda: _table_3_gap(noon=True),
    ),
    Claim(
        item="Table 3",
        statement="The declinations are Equation 1's on the stated dates: the largest gap.",
        printed=0,
        unit="°",
        tolerance=angles.TABLE_3_TOLERANCE,
        reason=_PAIRS,
        compute=_declination_gap,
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
    ),
    Claim(
        item="Table 3",
        statement="Clock time explains that gap: what is left once we allow for it.",
        printed=0,
        unit="°",
        tolerance=1,
        reason="The tilts were read in whole degrees.",
        compute=lambda: _largest(angles.measured_tilt_gap(clock_time=True)),
    ),
)
