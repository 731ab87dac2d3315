import numpy as np
import pytest

from trough import papers
from trough.papers.hegazy import daily, daily_claims, efficiency, equations, measures, table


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


def test_at_latitude_36_half_an_hour_decides_the_winner():
    assert table.north_south_lead(36, table.EIGHT_HOURS) < 0 < table.north_south_lead(36)
    printed = table.printed().loc[[0, 90], 30]
    assert table.north_south_lead(30) == pytest.approx(
        100 * (printed[0] / printed[90] - 1), abs=0.05
    )


def test_no_crossover_is_made_up_where_there_is_none():
    assert (table.north_south_lead(np.arange(20, 61, 10), efficiency.ALL_DAY) > 0).all()
    assert np.isnan(table.crossover(efficiency.ALL_DAY))


def test_each_statement_on_figure_6_has_a_reading_but_no_reading_has_them_all():
    _, holds = daily_claims.by_reading()
    assert holds.any(axis="columns").all()
    assert not holds.all(axis="index").any()


def test_the_north_south_limit_is_where_the_full_figure_shows_it():
    figure = daily.DailyEfficiency()
    limit = figure.north_south_limit()
    below, above = (figure.panel(limit + step) for step in (-0.5, 0.5))
    assert (below - below[0]).max() < daily.TIE < (above - above[0]).max()
    assert daily.DailyEfficiency(psi_origin=90).north_south_limit() == 0


def test_power_by_hand():
    trough = equations.Trough(10, 2.1, 1, absorber_diameter=0.1, reflectance=0.5)
    assert trough.reflected(1000, 60) == pytest.approx(5000)
    assert trough.absorbed(1000, 45) == pytest.approx(9000 / np.sqrt(2))


def test_travel_at_an_equinox_by_hand():
    turn = 2 * np.degrees(np.arctan(1 / np.cos(np.radians(30))))  # tan ω = tan h / cos φ
    assert [measures.travel(psi)[2] for psi in (0, 90)] == pytest.approx([turn, 0], abs=1e-9)


def test_the_verdicts():
    scorecard = papers.scorecard("hegazy")
    items = scorecard.groupby("verdict")["item"].agg(list)
    assert items["reproduced after repair"] == ["Eq 11", "Table 1"]
    assert items["not reproduced"] == ["Table 1", "Table 1, Conclusion 4"]
    assert all("Figure" in item for item in items["depends on an unstated setting"])
    covered = "; ".join(scorecard["item"])
    assert all(f"Figure {n}" in covered for n in range(3, 7))
    assert all(f"Conclusion {n}" in covered for n in range(1, 6))
