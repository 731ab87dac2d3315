from functools import partial

import numpy as np
import pytest
from pytest import approx

from trough import InputError, orientation, sun
from trough.weather import meanday
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import from_monthly

GLOBAL = np.array([3.0, 4, 5, 6, 7, 7.5, 7.5, 7, 6, 4.5, 3.5, 3])
PLACES = [(0, 0), (-34, 18.5), (66.6, 25), (70, 25), (-78, 166.7), (90, 0), (-90, 0), (-17, 180)]


@pytest.fixture(params=["varied-days", "mean-day"])
def make(request):
    return partial(build, method=request.param)


def build(latitude=30, longitude=10, **values):
    return from_monthly(latitude, longitude, **values)


mean_day = partial(build, method="mean-day")


def daily(weather, column):
    return weather.monthly(weather.data[column]) / MONTH_DAYS


def monthly_mean(by_day):
    return np.add.reduceat(by_day, MONTH_DAYS.cumsum() - MONTH_DAYS) / MONTH_DAYS


def day_lengths(latitude):
    return monthly_mean(meanday.day_length(latitude, sun.declination(np.arange(1, 366), "spencer")))


def test_a_whole_year_in_standard_time_keeps_each_months_global_radiation(make):
    weather = make(global_kwh=GLOBAL, utc_offset=5.75)
    assert (weather.kind, len(weather.data)) == ("monthly", 8760)
    assert weather.data.index[0].isoformat() == "2021-01-01T00:30:00+05:45"
    assert daily(weather, "ghi") == approx(GLOBAL)
    assert "estimate" in weather.warnings[0]


def test_sunshine_gives_angstroms_share_of_the_radiation_above_the_atmosphere(make):
    weather = make(0, 0, sunshine_hours=[6] * 12, angstrom=(0.2, 0.6))
    assert daily(weather, "ghi")[2] == approx(0.5 * 37.9 / 3.6, rel=0.005)  # March: 37.9 MJ/m²


def test_the_diffuse_part_is_the_correlations():
    weather = mean_day(0, 0, sunshine_hours=[6] * 12, angstrom=(0.2, 0.6))
    assert daily(weather, "dhi") / daily(weather, "ghi") == approx(0.4291, abs=0.003)


def test_default_coefficients_are_stated():
    assumed = mean_day(sunshine_hours=[8] * 12)
    given = mean_day(sunshine_hours=[8] * 12, angstrom=[0.25, 0.5])
    assert "a = 0.25 and b = 0.50" in assumed.warnings[1] and len(given.warnings) == 1
    assert assumed.data.equals(given.data)


def test_measured_radiation_wins_over_sunshine(make):
    assert daily(make(global_kwh=GLOBAL, sunshine_hours=[2] * 12), "ghi") == approx(GLOBAL)


@pytest.mark.parametrize("sunny", [0.15, 0.95])
@pytest.mark.parametrize(("latitude", "longitude"), PLACES)
def test_the_year_is_physical_anywhere(make, latitude, longitude, sunny):
    weather = make(latitude, longitude, sunshine_hours=sunny * day_lengths(latitude))
    dni, ghi, dhi = weather.data[["dni", "ghi", "dhi"]].to_numpy().T
    zenith, _ = weather.sun_angles
    assert min(dni.min(), ghi.min(), dhi.min()) >= 0
    assert not ghi[zenith >= 90].any() and not dni[zenith >= 90].any()
    assert ghi == approx(dni * np.cos(np.radians(zenith)) + dhi, abs=1e-6)
    assert dni.max() < 1100 and dni[zenith > 89].max() < 120
    assert (orientation.mounts(weather).sum() > 50).all()


def test_the_mean_polar_day_shines_at_midnight_and_polar_night_never():
    data = mean_day(78, 15, sunshine_hours=0.4 * day_lengths(78)).data
    assert (data.loc["2021-06", "dni"] > 0).all() and not data.loc["2021-12", "ghi"].any()


def test_the_clock_and_the_date_line_do_not_move_the_yield():
    places = [(0, None), (179.9, None), (-179.9, None), (-172, 13), (76, 8)]
    yields = [
        orientation.mounts(mean_day(30, longitude, global_kwh=GLOBAL, utc_offset=zone))
        .sum()
        .to_numpy()
        for longitude, zone in places
    ]
    # Hourly instants catch sunrise differently as the clock moves against the sun.
    assert np.array(yields) / yields[0] == approx(1, abs=0.01)


@pytest.mark.parametrize("others", [{}, {"global_kwh": GLOBAL}, {"sunshine_hours": [3] * 12}])
@pytest.mark.parametrize("level", [0, 1, 6.5])
def test_the_beam_is_scaled_to_a_given_dni(make, others, level):
    weather = make(dni_kwh=[level] * 12, **others)
    assert daily(weather, "dni") == approx(level, abs=1e-6)
    assert weather.data["dni"].max() < 1100 and not (weather.data["dhi"] < 0).any()
    assert weather.data["ghi"].isna().all() == (not others)
    if "global_kwh" in others:
        assert daily(weather, "ghi") == approx(GLOBAL)


def test_the_sunniest_deserts_dni_is_accepted_without_its_elevation(make):
    dni = [11, 10.5, 10, 9.5, 9, 8.7, 8.8, 9.5, 10.3, 11, 11.8, 12]
    assert daily(make(-23, -69, dni_kwh=dni), "dni") == approx(dni)


def test_air_is_warmest_in_the_afternoon():
    data = build(30, 0, global_kwh=GLOBAL, t_min=[10] * 12, t_max=[30] * 12, wind_speed=GLOBAL).data
    day = data.loc["2021-04-15"]
    assert day["temp_air"].agg(["min", "mean", "max"]).tolist() == approx([10, 20, 30], abs=0.1)
    assert day["temp_air"].idxmax().hour in (14, 15) and (day["wind_speed"] == 6).all()
    assert build(global_kwh=GLOBAL).data[["temp_air", "wind_speed"]].isna().all(axis=None)


def test_a_month_outside_the_correlations_range_is_named():
    assert "in Jan." in mean_day(global_kwh=[1.2, *GLOBAL[1:]]).warnings[1]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({}, "needs sunshine_hours"),
        ({"sunshine_hours": [8] * 11}, "twelve values"),
        ({"sunshine_hours": 8}, "twelve values"),
        ({"sunshine_hours": ["many"] * 12}, "list of numbers"),
        ({"sunshine_hours": [250] * 12}, "hours a day, but Jan has 250"),
        ({"sunshine_hours": [8] * 11 + [np.nan]}, "Dec has nan"),
        ({"sunshine_hours": [12] * 12}, "Jan has 12 hours .* last 10.3"),
        ({"sunshine_hours": [0.7] * 12}, "not a share"),
        ({"global_kwh": GLOBAL, "latitude": -30}, "latitude's sign"),
        ({"global_kwh": GLOBAL / 2 * 3.6}, "3.6 MJ"),
        ({"global_kwh": GLOBAL * 3.6}, "3.6 MJ"),
        ({"global_kwh": GLOBAL / 24}, "check the unit"),
        ({"global_kwh": -GLOBAL}, "Jan has -3"),
        ({"dni_kwh": [15] * 12}, "allow only"),
        ({"global_kwh": GLOBAL / 2, "dni_kwh": [8] * 12}, "allow only"),
        ({"sunshine_hours": [8] * 12, "angstrom": (0.6, 0.6)}, "add up to 1 at most"),
        ({"sunshine_hours": [8] * 12, "angstrom": 0.3}, "two positive numbers"),
        ({"global_kwh": GLOBAL, "temp_air": [290] * 12}, "°C"),
        ({"global_kwh": GLOBAL, "t_min": [5] * 12}, "go together"),
        ({"global_kwh": GLOBAL, "t_min": [9] * 12, "t_max": [5] * 12}, "above t_max"),
        (
            {"global_kwh": GLOBAL, "t_min": [5] * 12, "t_max": [9] * 12, "temp_air": [20] * 12},
            "not between t_min and t_max",
        ),
        ({"global_kwh": GLOBAL, "method": "aguiar"}, "'varied-days' or 'mean-day'"),
        ({"global_kwh": GLOBAL, "correlation": "perez"}, "unknown diffuse correlation"),
        ({"global_kwh": GLOBAL, "correlation": "page", "method": "varied-days"}, "belongs to"),
        ({"global_kwh": GLOBAL, "latitude": 123}, "latitude"),
        ({"global_kwh": GLOBAL, "utc_offset": 120}, "UTC offset"),
        ({"global_kwh": GLOBAL, "elevation": 20000}, "elevation"),
    ],
)
def test_impossible_input_is_refused(values, message):
    with pytest.raises(InputError, match=message):
        build(**values)


def test_a_correlation_chooses_the_mean_day():
    chosen = build(global_kwh=GLOBAL, correlation="page")
    assert chosen.data.equals(mean_day(global_kwh=GLOBAL, correlation="page").data)
    assert not chosen.data.equals(mean_day(global_kwh=GLOBAL).data)


def test_impossible_sunshine_beside_given_radiation_is_set_aside(make):
    weather = make(global_kwh=GLOBAL, sunshine_hours=[13] * 12)
    assert weather.data.equals(make(global_kwh=GLOBAL).data)
    assert "not used, since Jan has 13 hours" in weather.warnings[1]
