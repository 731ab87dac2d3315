import numpy as np
import pytest

from trough import papers
from trough.papers.hegazy import equations, measures, table


def test_131_cells_match_and_the_rest_are_in_the_errata():
    assert table.printed().shape == (19, 7)
    assert table.cells_within(table.legible()) == 131
    missed = table.misses(table.TOLERANCE).iloc[:, :2].to_numpy().tolist()
    assert missed == [[60, 20], [50, 60]]


def test_repairs_come_from_the_printed_table_and_not_from_ours():
    printed, repaired = table.printed(), table.repaired()
    assert (printed != repaired).sum(axis=None) == 4
    for psi, latitude in ((60, 20), (50, 60)):
        neighbours = printed.loc[[psi - 5, psi + 5], latitude].mean()
        assert repaired.loc[psi, latitude] == round(neighbours, 3)
    for cell in ((5, 50), (60, 0)):
        assert repaired.loc[cell] == pytest.approx(printed.loc[cell] / 1e4)


def test_the_recovered_settings_meet_the_last_digit_and_no_others_do():
    misses = table.candidate_fits()["Median miss"]
    assert misses.pop("Recovered settings") < 1e-4
    assert misses.min() > 1e-3


def test_the_crossover_is_where_the_printed_rows_cross():
    gap = table.printed().loc[90, [30, 40]] - table.printed().loc[0, [30, 40]]
    assert table.crossover() == pytest.approx(np.interp(0, gap, [30, 40]), abs=0.3)


def test_winter_beats_summer_past_70_degrees_only_with_the_flux_that_the_paper_names():
    winters_lead = measures.figure_6_readings().iloc[1]
    assert (winters_lead > 0).tolist() == [True, False, False]


def test_power_by_hand():
    trough = equations.Trough(10, 2.1, 1, absorber_diameter=0.1, reflectance=0.5)
    assert trough.reflected(1000, 60) == pytest.approx(5000)
    assert trough.absorbed(1000, 45) == pytest.approx(9000 / np.sqrt(2))


def test_travel_at_an_equinox_by_hand():
    turn = 2 * np.degrees(np.arctan(1 / np.cos(np.radians(30))))  # tan ω = tan h / cos φ
    assert [measures.travel(psi)[2] for psi in (0, 90)] == pytest.approx([turn, 0], abs=1e-9)


def test_the_verdicts():
    items = papers.scorecard("hegazy").groupby("verdict")["item"].agg(list)
    assert items["cannot be checked"] == ["Figure 1", "Figure 2"]
    assert items["reproduced after repair"] == [
        "Eqs 7–8", "Eq 10", "Eq 11", "Eq 12", "Eq 13", "Table 1",
    ]  # fmt: skip
    assert items["not reproduced"] == [
        *["Figure 6"] * 2, "Abstract", "Table 1", "Conclusion 1", "Conclusion 3", "Conclusion 4",
    ]  # fmt: skip
    covered = set(items.sum())
    assert covered >= {f"Figure {n}" for n in range(1, 7)}
    assert covered >= {f"Conclusion {n}" for n in range(1, 6)}
