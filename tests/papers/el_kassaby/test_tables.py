import numpy as np
import pandas as pd
import pytest

from trough import InputError, papers
from trough.papers.el_kassaby import (
    angles,
    insolation,
    measured_radiation,
    radiation,
    refit,
    table,
    tables,
)

MISPRINTS = {
    ("1/12", "8:30", "Eq 14"): (47.80, 47.09),
    ("1/12", "9:00", "Eq 9"): (21.67, 41.74),
    ("1/1", "9:00", "Eq 6"): (61.4, 61.95),
    ("1/1", "9:30", "Eq 14"): (43.08, 34.09),
    ("1/1", "11:00", "Eq 9"): (52.11, 52.43),
    ("1/1", "11:00", "Eq 8"): (32.1, 23.01),
}
NOON_ROTATIONS = {(date, "12:00", "Eq 8") for date in ("25/11", "1/12", "1/1")}


def missed(cells):
    return set(cells.index[cells["gap"].abs() > 0.15])


def test_194_of_table_3s_203_cells_are_within_the_tolerance():
    cells = angles.table_3_cells()
    assert (len(cells), cells["agrees"].sum()) == (203, 194)
    assert missed(cells) == set(MISPRINTS) | NOON_ROTATIONS
    for cell, pair in MISPRINTS.items():
        assert cells.loc[cell, ["printed", "ours"]].tolist() == pytest.approx(pair, abs=0.005)


def test_the_errata_mend_table_3s_misprints_and_nothing_else():
    listed = papers.errata("el_kassaby").query("item == 'Table 3'")["where"]
    assert {tuple(where.split(", ")) for where in listed} == set(MISPRINTS)
    assert missed(angles.table_3_cells(repaired=True)) == NOON_ROTATIONS


def test_the_stated_dates_and_the_true_latitude_fit_far_worse():
    assert angles.table_3_cells(angles.table_3(31.2, from_dates=True))["agrees"].sum() == 81


def test_the_error_in_equation_7_at_noon_predicts_the_noon_rotations():
    cells = angles.table_3_cells(angles.with_noon_error(angles.table_3()))
    assert missed(cells) == set(MISPRINTS)
    assert cells.loc[sorted(NOON_ROTATIONS), "gap"].abs().max() < 0.01


def test_the_measured_tilts_are_further_off_than_the_text_says():
    gap = angles.measured_tilt_gap()
    assert gap.idxmax() == ("1/1", "9:30")
    assert gap.max() == pytest.approx(63 - 59.1, abs=0.05)


@pytest.mark.parametrize("number", [1, 2, 3])
def test_each_erratum_changes_one_cell(number):
    changed = table(number).fillna(0) != table(number, repaired=True).fillna(0)
    assert (
        changed.sum(axis=None) == (papers.errata("el_kassaby")["item"] == f"Table {number}").sum()
    )


def test_an_erratum_must_quote_the_printed_cell(monkeypatch):
    wrong = {"item": "Table 1", "where": "16 h, M ≤ 6, constant", "printed": "75", "repaired": "66"}
    monkeypatch.setattr(tables, "errata", lambda paper: pd.DataFrame([wrong]))
    with pytest.raises(InputError, match="has no 75"):
        tables._table.__wrapped__(1, True)


def test_a_caller_cannot_change_the_stored_table():
    mine = table(3)
    mine.iloc[0, 0] = 0
    assert table(3).iloc[0, 0] == 69.9


def test_the_refit_gives_each_repair_of_table_1():
    printed, repaired = table(1).stack().dropna(), table(1, repaired=True).stack().dropna()
    mended = repaired[repaired != printed]
    assert len(mended) == 6
    assert refit().stack()[mended.index].to_numpy() == pytest.approx(mended.to_numpy(), rel=1e-5)


def test_the_refit_recovers_19_of_the_26_polynomials():
    gap = insolation.refit_gap()
    early, late = insolation.EARLY, insolation.LATE
    assert len(gap) == 26
    assert set(gap.index[gap > insolation.ROUNDING]) == {
        *((f"{hour} h", early) for hour in (7, 9, 12, 17)),
        *((f"{hour} h", late) for hour in (9, 11, 13)),
    }


def test_the_refit_of_a_straight_line_is_that_line():
    line = measured_radiation() * 0 + (10 + 3 * np.arange(1, 13))[:, None]
    terms = refit(line).fillna(0).to_numpy()
    assert terms == pytest.approx(np.tile([10, 3, 0, 0, 0, 0], (26, 1)), abs=1e-6)


def test_table_1_is_unusable_as_printed_and_fair_once_repaired():
    measured = measured_radiation()
    printed, repaired = (insolation.table_2_fitted(table(1, repaired=r)) for r in (False, True))
    assert printed.loc["Jul", 10] == 0
    assert (repaired - measured).abs().stack().idxmax() == ("Nov", 13)
    assert (repaired - measured).loc["Nov", 13] == pytest.approx(414 - 479, abs=0.5)
    follows = (repaired - insolation.table_2_rows("fitted")).abs() <= insolation.ROUNDING
    assert follows.sum(axis=None) == 142


def test_radiation_by_hand():
    eight, nine = 96.66 + 13.693 + 19.504 - 2.0463, 228 - 7.484 + 31.523 - 3.277  # M = 1
    assert radiation(15, [8, 8.25, 9]) == pytest.approx([eight, 0.75 * eight + 0.25 * nine, nine])
    assert radiation(15, 8.25, stepped=True) == pytest.approx(nine)
    assert radiation(15, [0, 6, 18, 24]).tolist() == [0, 0, 0, 0]


def test_radiation_takes_scalars_arrays_and_series_and_is_never_negative():
    grid = radiation(np.arange(1, 367)[:, None], np.arange(0, 24.1, 0.5))
    assert grid.min() == 0
    assert grid[199, 21] == radiation(200, 10.5) == radiation(pd.Series([200], [7]), 10.5)[0]


def test_bad_input_is_refused():
    for day, time in ((0, 12), (100, 25), (np.nan, 12)):
        with pytest.raises(InputError, match=r"day|solar_time"):
            radiation(day, time)
    with pytest.raises(InputError, match="Tables 1, 2 and 3"):
        table(4)
