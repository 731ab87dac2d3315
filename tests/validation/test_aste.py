import pandas as pd
import pytest

from trough import plant
from trough.validation import aste, aste_logs


def test_the_stored_months_and_dawns_are_close():
    error = aste.error()
    assert abs(error.total) < 0.04
    assert abs(error.worst_month) < 0.12
    assert abs(aste.dawn_miss()) < 25
    assert aste.stored().days["logged"].sum() == pytest.approx(aste.stored().months["logged"].sum())


def test_the_checks_own_up_to_the_fit():
    months, days, nights = aste.checks()
    assert f"{aste.error().daily_rms:.0%}" in days.miss
    assert "the demand, the piping's loss and the lowest outlet" in months.fitted
    assert f"{aste.dawn_miss('unfitted'):.0f} K too warm" in nights.fitted


def test_the_stored_tables_are_what_the_logs_give(sample_plants):
    for fresh, stored in zip(
        aste.remake(sample_plants, leave_out=False), aste.stored(), strict=True
    ):
        pd.testing.assert_frame_equal(fresh, stored[fresh.columns], atol=0.2, rtol=1e-3)


@pytest.mark.slow
def test_the_built_in_values_are_the_fit_and_so_are_the_months_left_out(sample_plants):
    stored = aste.stored().months
    found = aste.fit(aste_logs.read(sample_plants / aste.LOG_FILE), stored.index)
    built_in = plant.load("aste-1b")
    values = [built_in.demand.kw / 1000, built_in.piping.loss, built_in.lowest_outlet]
    assert values == pytest.approx(list(found.values()), rel=0.02)
    left_out = aste.remake(sample_plants).months["left_out"]
    assert left_out.to_numpy() == pytest.approx(stored["left_out"], rel=0.005)
