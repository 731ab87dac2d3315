"""The stored tables against the stations' own files, where those are at hand."""

import shutil

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from trough import atlas
from trough.atlas import fitting, stations, trials
from trough.weather.synthetic import errors, fitted


def test_a_sample_of_the_atlas_is_remade(sample_stations, tmp_path):
    files, stored = stations.files(sample_stations), atlas.load()
    assert len(files) == len(stored)
    for file in files[::53]:
        shutil.copy(file, tmp_path)
    remade, _ = atlas.survey(tmp_path)
    expected = stored[::53].reset_index(drop=True)
    pd.testing.assert_frame_equal(remade, expected, check_dtype=False, rtol=0.002, atol=0.002)


@pytest.fixture(scope="module")
def tmy3(sample_stations):
    files = [file for file in stations.files(sample_stations) if "tmy3" in file.name.lower()]
    return [stations.load(file) for file in files]


@pytest.mark.slow
def test_the_stored_errors_are_remade_at_the_stations_not_fitted_to(tmy3):
    tested = [station.weather for station in tmy3 if "tmy3" in trials.groups(station)]
    stored = errors().xs("tmy3", level="stations").loc["varied-days"]
    assert len(tested) + sum(map(trials.is_fitted, tmy3)) == len(tmy3)
    assert (stored["count"] == len(tested)).all()
    inputs = [("varied-days", given) for given in ("dni", "global", "sunshine")]
    misses = pd.concat([trials.misses(weather, inputs) for weather in tested])
    for (_, given), quantity, most in zip(
        inputs, ("heat", "beam", "beam"), (3, 6.5, 8.5), strict=True
    ):
        miss = misses.xs(given, level="given")[quantity]
        bias, rms = miss.mean(), np.sqrt((miss**2).mean())
        assert rms <= most and abs(bias) <= 3
        assert [bias, rms] == approx(stored.loc[given].filter(like=quantity).tolist(), abs=0.1)


@pytest.mark.slow
def test_the_stored_numbers_are_fitted_again(tmy3):
    again = fitting.fit([station.weather for station in tmy3 if trials.is_fitted(station)])
    for name, value in vars(fitted.stored()).items():
        assert getattr(again, name) == approx(value, abs=0.05)
