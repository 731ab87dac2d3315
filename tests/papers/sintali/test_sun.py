import numpy as np
import pandas as pd
import pytest
from pvlib import irradiance, tracking
from pytest import approx

from trough import papers, sun
from trough.papers.sintali import accuracy, aiming, corrections, misprints
from trough.sun.grena import PARALLAX, Steps


def days_by(reading, times):
    return accuracy.run(reading, times, *accuracy.BAUCHI).days


def test_equation_1_counts_days_once_repaired_and_falls_short_until_march_as_printed():
    times = pd.date_range("2003-01-01 06:00", "2022-12-31", freq="D", tz="UTC")
    true = ((times - pd.Timestamp("2002-12-31 12:00Z")) / pd.Timedelta("1D")).to_numpy()
    assert np.allclose(days_by(misprints.FromCalendar, times), true, rtol=0, atol=1e-9)
    short = (true - days_by(misprints.JanuaryFirst, times)).round(6)
    assert set(short[times.month <= 2]) == {1, 2, 3} and not short[times.month > 2].any()


@pytest.mark.parametrize(
    ("misprint", "by_hand"),
    [
        ("Eq 1, January and February", 3 * 0.38),  # three days of February's declination
        ("Eq 11, frequency", np.degrees(4.46e-5 * 1e-6 * 6300)),  # a phase lag near 2020
        ("Eq 15, last digit", np.degrees(3e-11 * 7305)),
        ("Eq 26, left side", 90 - np.degrees(1)),  # the sun overhead
        ("Eq 25, direction", 180),  # sunrise for sunset
    ],
)
def test_a_repair_is_worth_what_a_hand_estimate_says(misprint, by_hand):
    assert accuracy.repair_prices()[misprint] == approx(by_hand, rel=0.05)


def test_the_bracket_is_worth_the_difference_of_two_polynomials():
    t2 = np.linspace(0, 7.305, 200)
    bracket = (-2.30796e-7 * t2 + 3.7976e-6) * t2 - 2.0458e-5
    longitude = np.degrees(np.abs(bracket * t2 * (t2 - 1) * (t2 + 1))).max()
    assert accuracy.repair_prices()["Eq 8, bracket"] == approx(longitude, rel=0.05)


def test_every_priced_misprint_is_in_the_errata_and_moves_the_sun():
    errata = papers.errata("sintali")
    prices = accuracy.repair_prices()
    assert set(prices.index) <= set(errata["item"] + ", " + errata["where"])
    assert (prices > 1e-6).all()
    assert prices["Eq 21, sign"] < np.degrees(2 * PARALLAX)


def test_the_polynomial_is_what_runs_away():
    errors = accuracy.yearly_errors(*accuracy.BAUCHI, 1980, 2050)
    assert errors.loc[2003:2022, "Repaired"].max() < 0.004
    assert errors["Without Eq 8"].max() < 0.03
    drift = np.polyval(Steps.drift_coefficients, 48 * 0.36525)
    assert errors.loc[2050, "Repaired"] == approx(abs(np.degrees(drift)), rel=0.02)
    assert (errors["Spencer"] < errors["Cooper"]).all() and errors["Cooper"].max() < 1.5


def test_an_error_costs_light_only_across_the_axis():
    north_south, east_west = (accuracy.light_lost(0, 0, 2014, mount) for mount in ("ns", "ew"))
    assert north_south["Cooper"] < 0.01 < 0.1 < east_west["Cooper"]
    assert max(north_south["Repaired"], east_west["Repaired"]) < 1e-4
    north_south, east_west = (accuracy.light_lost(0, 0, 2040, mount) for mount in ("ns", "ew"))
    assert north_south["Repaired"] > 2 * east_west["Repaired"]


def test_equations_27_28_and_30_agree_with_pvlib():
    rng = np.random.default_rng(0)
    altitude, azimuth, tilt = rng.uniform([[1], [-180], [0]], [[89], [180], [90]], (3, 500))
    sky = (90 - altitude, 180 + azimuth)
    true = tracking.singleaxis(*sky, axis_azimuth=180, max_angle=180, backtrack=False)
    assert aiming.incidence(altitude, azimuth) == approx(true["aoi"], abs=1e-5)
    assert aiming.tracking_angle(altitude, azimuth) == approx(true["tracker_theta"], abs=1e-5)
    latitude, declination, hour = rng.uniform([[-80], [-23], [-180]], [[80], [23], [180]], (3, 500))
    plate = irradiance.aoi_projection(tilt, 180, *sun.angles(latitude, declination, hour))
    assert aiming.plate_cosine(latitude, declination, hour, tilt) == approx(plate)


def test_the_parallax_that_is_left_is_the_term_that_equation_18_simplifies():
    # It has δ cos φ where the exact form has sin δ cos φ cos h, and cos h is zero near sunrise.
    by_hand = 100 * np.radians(23.44) * np.cos(np.radians(accuracy.BAUCHI[0]))
    assert corrections.parallax_left(Steps) == approx(by_hand, rel=0.05)
