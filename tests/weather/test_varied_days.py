"""The year of clear, broken and dull days, against its inputs and against real years."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from trough import loop, orientation, sites, sun
from trough.weather import meanday
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import clouds, errors, expected_error, from_monthly, monthly_means

GLOBAL = np.array([3.0, 4, 5, 6, 7, 7.5, 7.5, 7, 6, 4.5, 3.5, 3])
AIR = ("t_min", "t_max", "temp_air", "wind_speed")
FIRST_DAYS = MONTH_DAYS.cumsum() - MONTH_DAYS
load = cache(sites.load)


def rebuilt(site, *keys, **options):
    real = load(site)
    means = {key: monthly_means(real)[key] for key in (*keys, *AIR)}
    return from_monthly(real.latitude, real.longitude, elevation=real.elevation, **means, **options)


def days(weather):
    return weather.data["dni"].to_numpy().reshape(365, 24).sum(axis=1) / 1000


@pytest.mark.parametrize("site", ["greensboro", "miami", "sand-point"])
def test_all_three_given_sums_are_kept_at_once(site):
    real = monthly_means(load(site))
    weather = rebuilt(site, "sunshine_hours", "global_kwh", "dni_kwh")
    made = monthly_means(weather)
    for key in ("global_kwh", "dni_kwh", "temp_air", "wind_speed"):
        assert made[key] == approx(real[key], abs=0.005)
    assert made["sunshine_hours"] == approx(real["sunshine_hours"], abs=0.04)
    assert len(weather.warnings) == 1


@pytest.mark.parametrize("seed", range(12))
def test_any_climate_keeps_its_sunshine_and_is_physical(seed):
    rng = np.random.default_rng(seed)
    latitude, longitude = -88 + 16 * seed, rng.uniform(-180, 180)
    by_day = meanday.day_length(latitude, sun.declination(np.arange(1, 366), "spencer"))
    length = np.add.reduceat(by_day, FIRST_DAYS) / MONTH_DAYS
    sunshine = rng.uniform(0, 0.8, 12) * length
    weather = from_monthly(
        latitude, longitude, sunshine_hours=sunshine, elevation=rng.uniform(0, 4000)
    )
    high_sun = weather.monthly(1000.0 * (weather.sun_angles[0] < 86)) / MONTH_DAYS
    possible = sunshine <= high_sun
    assert possible.sum() >= 8
    assert monthly_means(weather)["sunshine_hours"][possible] == approx(sunshine[possible], abs=0.1)
    dni, ghi, dhi = weather.data[["dni", "ghi", "dhi"]].to_numpy().T
    top = meanday.above_atmosphere(weather.data.index.day_of_year)
    height = np.maximum(np.cos(np.radians(weather.sun_angles[0])), 0)
    assert min(dni.min(), dhi.min()) >= 0 and (ghi <= top * height + 1e-6).all()


def test_the_midnight_sun_shines_on_some_nights_and_the_polar_night_is_dark():
    dni = [0, 0.1, 1.5, 4, 5, 4.5, 3.5, 2, 1, 0.2, 0, 0]
    weather = from_monthly(78, 15, dni_kwh=dni)
    midnights = weather.data.loc["2021-06", "dni"].at_time("00:30")
    assert 3 < (midnights > 120).sum() < 20
    assert not weather.data.loc["2021-12", "dni"].any()
    assert monthly_means(weather)["dni_kwh"] == approx(dni, abs=1e-6)


def test_the_hemispheres_mirror_each_other():
    dni = np.array([3, 3.5, 4, 5, 6, 7, 7, 6, 5, 4, 3.5, 3])
    north = orientation.mounts(from_monthly(35, 0, dni_kwh=dni)).sum()
    south = orientation.mounts(from_monthly(-35, 0, dni_kwh=np.roll(dni, 6))).sum()
    assert south.to_numpy() == approx(north.to_numpy(), rel=0.01)


def test_chance_turns_no_axis_and_the_clock_moves_no_yield():
    places = [(0, None), (179.9, None), (-172, 13), (76, 8), (150, 0)]
    years = [from_monthly(30, east, dni_kwh=GLOBAL, utc_offset=zone) for east, zone in places]
    yields = np.array([orientation.mounts(year).sum() for year in years])
    assert yields / yields[0] == approx(1, abs=0.01)
    for year in years:
        assert orientation.best_axis(year, level=True).axis_azimuth == approx(180, abs=1.5)


def test_the_clouds_are_the_same_on_every_machine():
    scores = clouds.openness(0.5, 0.3, 0.7)
    assert scores[[0, 4000, 8759]] == approx([0.8946621047, -0.761623418, 0.5864283676], abs=1e-9)
    assert (scores.mean(), scores.std()) == approx((0, 1), abs=0.02)


@pytest.mark.parametrize("site", ["greensboro", "sand-point"])
def test_the_days_vary_and_come_in_spells_as_real_ones_do(site):
    def measures(weather):
        daily = days(weather)
        usual = np.repeat(np.add.reduceat(daily, FIRST_DAYS) / MONTH_DAYS, MONTH_DAYS)
        next_day = np.corrcoef((daily - usual)[1:], (daily - usual)[:-1])[0, 1]
        return (daily - usual).std(), np.mean(daily < 0.2 * usual), next_day

    scatter, dull, next_day = measures(rebuilt(site, "dni_kwh"))
    real = measures(load(site))
    assert scatter == approx(real[0], rel=0.2)
    assert dull == approx(real[1], abs=0.08)
    assert next_day == approx(real[2], abs=0.15)


@pytest.mark.parametrize("site", ["greensboro", "miami"])
def test_heat_from_monthly_dni_is_near_the_real_years_where_the_mean_day_is_not(site):
    def heat(weather):
        return loop.simulate(weather, "ls2", "therminol-vp1", 293, 391).heat_kwh_m2

    real = heat(load(site))
    assert heat(rebuilt(site, "dni_kwh")) == approx(real, rel=0.05)
    assert heat(rebuilt(site, "dni_kwh", method="mean-day")) < 0.95 * real


@pytest.mark.parametrize("key", ["global_kwh", "sunshine_hours"])
@pytest.mark.parametrize("site", ["greensboro", "miami", "sand-point"])
def test_the_estimated_beam_is_near_the_real_years(site, key):
    real = orientation.mounts(load(site))["ns"].sum()
    assert orientation.mounts(rebuilt(site, key))["ns"].sum() == approx(real, rel=0.12)


def test_sums_that_disagree_are_named():
    weather = from_monthly(30, 10, global_kwh=GLOBAL, sunshine_hours=[1, *[9] * 11])
    assert "sunshine hours of Jan are not kept" in weather.warnings[1]


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("dni", {"dni_kwh": GLOBAL, "global_kwh": GLOBAL}),
        ("global", {"global_kwh": GLOBAL}),
        ("global+sunshine", {"global_kwh": GLOBAL, "sunshine_hours": GLOBAL + 3}),
        ("sunshine+angstrom", {"sunshine_hours": GLOBAL + 3, "angstrom": (0.2, 0.55)}),
        ("sunshine", {"sunshine_hours": GLOBAL + 3}),
    ],
)
def test_the_warning_quotes_the_error_of_its_own_input(given, values):
    weather = from_monthly(30, 10, **values)
    column = errors().loc["varied-days", given]["heat_rms" if given == "dni" else "beam_rms"]
    assert f"error of {column['tmy3']:.0f}%" in weather.warnings[0]
    assert f"poorer, it was {column['tropics']:.0f}%" in weather.warnings[0]
    assert expected_error(weather).name == ("varied-days", given, "elsewhere")


def test_real_hours_have_no_expected_error():
    assert expected_error(load("greensboro")) is None
