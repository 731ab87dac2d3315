import numpy as np
import pandas as pd
import pytest
from pytest import approx

from trough import InputError, collectors, fluids, receiver
from trough.validation import eurotrough
from trough.validation import eurotrough_logs as logs

SOLVER_NOISE = 0.1  # K, between processors


def made_up(minutes, **columns):
    times = pd.date_range("2016-07-09 12:00", periods=12 * minutes, freq="5s", name="local_time")
    values = dict(zip(logs.COLUMNS, (800.0, 20.0, 30.0, 3.0, 2.5, 200.0, 235.0, 1.0), strict=True))
    return pd.DataFrame(values | columns, index=times)


def test_one_day_remade_from_the_logs_is_what_is_stored(sample_plants):
    day = "2016-07-06"
    remade, stored = eurotrough.remake(sample_plants, day), eurotrough.stored()
    for fresh, kept in zip(remade[:2], stored[:2], strict=True):
        kept = kept[kept["day"] == day].reset_index(drop=True)
        pd.testing.assert_frame_equal(fresh, kept, atol=SOLVER_NOISE)


@pytest.mark.slow
def test_the_mean_steps_remade_from_the_logs_are_what_is_stored(sample_plants):
    remade = eurotrough.remake(sample_plants).mean_steps
    pd.testing.assert_frame_equal(remade, eurotrough.stored().mean_steps, atol=SOLVER_NOISE)


def test_the_stored_misses_are_within_what_the_book_says():
    assert eurotrough.steady().loc[eurotrough.BUILT_IN, "rms"] < 1.5
    assert eurotrough.transient().loc["All steps", "rms"] < 3
    assert 5 < eurotrough.head_start("Out of focus") < 20
    assert ["points rms" in check.miss for check in eurotrough.checks()] == [True, False]


def test_pooling_gives_the_figures_of_all_the_rows():
    misses = pd.DataFrame({"rows": [1, 3], "bias": [-5, 1], "rms": [5, 1], "worst": [-5, 1]})
    assert eurotrough.pooled(misses).tolist() == approx([4, -0.5, 7**0.5, -5])


def test_a_change_of_inlet_arrives_after_the_oil_and_the_steel_have_taken_it_up():
    rows = made_up(15, dni=0.0, temp_air=60.0, t_in=np.where(np.arange(180) < 12, 60.0, 70.0))
    rise = logs.replay(rows) - 60
    delay = np.trapezoid(1 - rise.iloc[11:] / rise.iloc[-1], dx=5) - 2.5
    oil = fluids.get("syltherm-800").properties(65)
    held = oil.density * oil.specific_heat * 0.066**2 + 4e6 * (0.070**2 - 0.066**2)
    assert delay == approx(np.pi / 4 * 70.8 * held / (2.5 * oil.specific_heat), rel=0.02)


def test_after_a_change_of_flow_the_outlet_settles_to_the_steady_models():
    rows = made_up(20, mass_flow=np.where(np.arange(240) < 60, 2.0, 4.0), t_out=np.nan)
    air = {"t_ambient": 30, "wind_speed": 3, "incidence": 20}
    collector = collectors.load("eurotrough-test")
    steady = receiver.steady_state(collector, dni=800, t_in=200, mass_flow=4, **air)
    assert logs.replay(rows).iloc[-1] == approx(steady.t_out, abs=0.1)


def test_steps_are_found_once_each_and_own_the_five_minutes_after_them():
    row = np.arange(360)
    flow = np.interp(row, [100, 103, 250, 252], [2, 3, 3, 1.5])
    rows = made_up(30, mass_flow=flow, focus=1.0 * ((row >= 10) & (row <= 250)))
    rows.iloc[:40, rows.columns.get_loc("t_in")] = 100.0
    assert logs.steps(rows).to_dict() == {
        rows.index[100]: "Flow up",
        rows.index[250]: "Out of focus",
    }
    assert logs.stretches(rows).value_counts().to_dict() == {
        "Pump start": 10,
        "Warm-up": 30,
        "Flow up": 60,
        "Out of focus": 60,
        "Between steps": 200,
    }


def test_a_day_with_no_step_no_steady_point_and_faulty_readings_is_still_summed_up(tmp_path):
    rows = made_up(3, wind_speed=-0.02)
    rows.iloc[5, 5] = np.nan
    rows.to_csv(tmp_path / eurotrough.LOG_FILE)
    points = rows.iloc[:0].assign(efficiency=0.6).rename_axis("local_time_start")
    points.to_csv(tmp_path / eurotrough.STEADY_FILE)
    tables = eurotrough.remake(tmp_path)
    assert tables.outlet_misses[["stretch", "rows"]].to_numpy().tolist() == [["Between steps", 35]]
    assert tables.mean_steps.empty and tables.steady_misses.empty
    with pytest.raises(InputError, match=r"pump does not run .* on 2016-07-10"):
        eurotrough.remake(tmp_path, "2016-07-10")


def test_a_folder_without_the_logs_is_refused(tmp_path):
    with pytest.raises(InputError, match=eurotrough.STEADY_FILE):
        eurotrough.remake(tmp_path)
