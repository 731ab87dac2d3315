from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from trough import InputError, collectors, fluids, loop, sites
from trough.loop import conditions


def changed(weather, data):
    return replace(weather, data=data)


def said(year, words):
    return any(words in warning for warning in year.warnings)


def test_the_defaults_are_four_collectors_at_their_own_pitch(plant, year):
    assert year.heat_kwh_m2 == plant(collectors=4, row_pitch=15).heat_kwh_m2
    assert year.aperture_area == 4 * 1320 and not year.warnings
    design = 1000 * 0.741 * 4 * 1320 / np.diff(fluids.enthalpy("therminol-vp1", [293, 391]))[0]
    assert (year.min_flow, year.max_flow) == approx((0.2 * design, 1.2 * design))
    assert plant(row_pitch=np.inf).waterfall["Row shading"] == 0


def test_the_least_flow_is_never_laminar(plant):
    year = plant(collector=collectors.load("ls2"), fluid="syltherm-800", t_in=50, t_out=350)
    viscosity = fluids.get("syltherm-800").properties(50).viscosity
    assert 4 * year.min_flow / (np.pi * 0.066 * viscosity) == approx(4000)


@pytest.mark.parametrize("max_flow", [0.01, 0.2, 3])
def test_a_small_pump_caps_the_heat_but_does_not_slow_the_warm_up(plant, year, max_flow):
    small = plant(max_flow=max_flow)
    most = max_flow * np.diff(fluids.enthalpy("therminol-vp1", [293, 391]))[0] / 5280
    assert small.hourly["heat"].max() == approx(most)
    assert_allclose(small.hourly["running"], year.hourly["running"], atol=0.01)


def test_a_hotter_loop_delivers_less(plant):
    heat = [plant(t_in=t - 90, t_out=t).heat_kwh_m2 for t in (150, 270, 390)]
    assert heat == sorted(heat, reverse=True)


def test_a_southern_site_mirrors_a_northern_one(plant):
    north, south = (
        plant(weather=sites.load(place), axis_tilt=20, axis_azimuth=azimuth)
        for place, azimuth in (("34,15", 180), ("-34,15", 0))
    )
    shares = [year.waterfall / year.waterfall["DNI"] for year in (north, south)]
    assert_allclose(*shares, atol=0.01)
    assert north.monthly_kwh_m2[5] > 1.3 * north.monthly_kwh_m2[11]
    assert south.monthly_kwh_m2[11] > 1.3 * south.monthly_kwh_m2[5]


@pytest.mark.parametrize(("place", "dark_month"), [("-78,166.7", 5), ("90,0", 11)])
def test_a_polar_night_delivers_nothing_and_needs_a_heater(plant, place, dark_month):
    weather = sites.load(place)
    year = plant(weather=changed(weather, weather.data.assign(temp_air=-30.0)))
    assert np.isfinite(year.hourly).all(axis=None)
    assert year.monthly_kwh_m2[dark_month] == 0 < year.heat_kwh_m2
    assert year.hourly["t_loop"].min() == approx(12)
    assert year.freeze_protection_kwh_m2 == approx(year.hourly["freeze_protection"].sum() / 1000)
    assert said(year, "keeping therminol-vp1 above 12 °C")


def test_monthly_means_give_heat_in_every_month(plant):
    year = plant(weather=sites.load("sebha"))
    assert (year.monthly_kwh_m2 > 0).all()


def test_weather_with_no_air_or_wind_assumes_them_and_says_so(plant, greensboro):
    bare, assumed = (
        plant(weather=changed(greensboro, greensboro.data.assign(temp_air=air, wind_speed=wind)))
        for air, wind in ((np.nan, np.nan), (20.0, 3.0))
    )
    assert bare.heat_kwh_m2 == assumed.heat_kwh_m2
    assert said(bare, "20 °C is assumed") and said(bare, "3 m/s is assumed")


def test_holes_in_the_air_temperature_are_interpolated(greensboro):
    ramp = np.linspace(-20, 40, 8760)
    holed = ramp.copy()
    holed[[100, 101, 5000]] = np.nan, -9999, 99.9
    t_air, _, warnings = conditions.air(changed(greensboro, greensboro.data.assign(temp_air=holed)))
    assert_allclose(t_air, ramp)
    assert "in 3 of 8,760 rows" in warnings[0]


def in_parts(weather, parts):
    data = weather.data.iloc[np.repeat(np.arange(8760), parts)].assign(hours=1 / parts)
    data.index += pd.to_timedelta(np.tile((np.arange(parts) + 0.5) / parts - 0.5, 8760), "h")
    return changed(weather, data)


@pytest.mark.parametrize(
    ("site", "collector", "azimuth", "tilt", "limit"),
    [
        ("greensboro", "ls2", 180, 0, 45),
        ("miami", "sam-default", 90, 0, 30),
        ("sand-point", "polytrough-1800", 150, 25, 60),
        ("0,30", "ls2", 180, 0, 20),
        *(
            pytest.param(site, "sam-default", *axis, limit, marks=pytest.mark.slow)
            for site in ("greensboro", "sand-point", "0,30", "-33.9,18.4")
            for axis in ((180, 0), (90, 0), (200, 30))
            for limit in (40, 60, 80)
        ),
    ],
)
def test_with_a_rotation_limit_hours_and_ten_minutes_agree(site, collector, azimuth, tilt, limit):
    weather = sites.load(site)
    layout = {"axis_azimuth": azimuth, "axis_tilt": tilt, "max_rotation": limit}
    hours, finer = (
        loop.simulate(rows, collector, "therminol-66", 200, 250, **layout).heat_kwh_m2
        for rows in (weather, in_parts(weather, 6))
    )
    assert hours == approx(finer, rel=0.01)


def test_quarter_hours_give_nearly_the_same_year(plant, greensboro, year):
    finer = plant(weather=in_parts(greensboro, 4))
    assert_allclose(finer.waterfall, year.waterfall, rtol=0.01, atol=0.01 * year.heat_kwh_m2)
    # The loop's heat is carried across the blocks in which a long series is solved.
    capacity = (finer.hourly["stored"] / finer.hourly["t_loop"].diff()).dropna()
    assert_allclose(capacity, capacity.median(), rtol=1e-5)


def test_two_years_are_averaged(plant, greensboro):
    def in_year(number, sunshine):
        data = greensboro.data.assign(dni=greensboro.data["dni"] * sunshine)
        start = pd.Timestamp(f"{number}-01-01 00:30", tz=data.index.tz)
        return data.set_axis(pd.date_range(start, periods=8760, freq="h"))

    years = in_year(2021, 1), in_year(2022, 0.6)
    first, second, both = (
        plant(weather=changed(greensboro, data)) for data in (*years, pd.concat(years))
    )
    assert both.heat_kwh_m2 == approx((first.heat_kwh_m2 + second.heat_kwh_m2) / 2, abs=0.5)
    each = {2021: first.heat_kwh_m2, 2022: second.heat_kwh_m2}
    assert both.years_kwh_m2 == approx(each, abs=0.5) and not first.years_kwh_m2


def test_the_loop_cools_through_a_night_that_is_missing(plant, greensboro, year):
    data = greensboro.data
    gone = (data.index.day % 4 == 2) & (data.index.hour < 4)
    holed = plant(weather=changed(greensboro, data[~gone]))
    assert_allclose(holed.hourly["t_loop"], year.hourly["t_loop"][~gone], atol=1.5)


def test_a_sunless_year_says_that_it_delivers_nothing(plant, greensboro):
    year = plant(weather=changed(greensboro, greensboro.data.assign(dni=0.0)))
    assert year.heat_kwh_m2 == 0 and said(year, "no sunlight reaches the absorbers")
    year = plant(weather=changed(greensboro, greensboro.data.assign(dni=20.0)))
    assert year.heat_kwh_m2 == 0 and said(year, "never reaches 391 °C")


def test_water_colder_than_the_air_gains_from_it(plant):
    year = plant(weather=sites.load("miami"), fluid="water", t_in=2, t_out=10)
    assert np.isfinite(year.hourly).all(axis=None) and year.hourly["t_loop"].max() <= 10
    assert year.waterfall["Receiver loss"] > 0


def test_strained_settings_draw_warnings(plant):
    assert said(plant(t_out=400), "extrapolated")
    area = np.pi / 4 * 0.076**2
    flow = 6 * area * float(fluids.density("therminol-vp1", 342))
    assert not plant(min_flow=0.99 * flow).warnings
    assert said(plant(min_flow=1.01 * flow), "runs at up to 6 m/s")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"t_in": 391, "t_out": 293}, "at least 1 K above the inlet"),
        ({"t_out": 450}, "the outlet is too hot at 450 °C"),
        ({"t_in": 5}, "the inlet is too cold at 5 °C"),
        ({"t_in": np.nan}, "the inlet must be a finite number"),
        ({"fluid": "water", "t_in": 150, "t_out": 220}, "water boils at 212.4 °C"),
        ({"collectors": 0}, "number of collectors must be between 1 and 1000"),
        ({"collectors": 2.5}, "must be whole"),
        ({"row_pitch": 8}, "row_pitch must be at least the aperture's width, 8.2 m"),
        ({"row_pitch": np.nan}, "row_pitch must be"),
        ({"max_rotation": -1}, "max_rotation must be"),
        ({"axis_tilt": 100}, "axis_tilt must be"),
        ({"min_flow": 0}, "min_flow must be"),
        ({"min_flow": 5, "max_flow": 4}, "is above max_flow"),
    ],
)
def test_bad_settings_are_refused_by_name(plant, changes, words):
    with pytest.raises(InputError, match=words):
        plant(**changes)


def test_part_of_a_year_is_refused(plant, greensboro):
    with pytest.raises(InputError, match="only part of a year"):
        plant(weather=changed(greensboro, greensboro.data.iloc[:4000]))


def test_the_settled_names_and_the_released_ones_are_the_same_arguments(greensboro, year):
    named = loop.simulate(greensboro, "sam-default", "therminol-vp1", inlet=293, outlet=391)
    assert named.heat_kwh_m2 == year.heat_kwh_m2
    with pytest.raises(TypeError, match="inlet and t_in are one argument"):
        loop.simulate(greensboro, "ls2", "water", inlet=90, t_in=90, outlet=150)


@pytest.mark.parametrize("name", fluids.NAMES)
def test_every_fluid_runs_from_end_to_end_of_its_range(plant, name):
    fluid = fluids.get(name)
    year = plant(fluid=name, t_in=fluid.t_min + 20, t_out=fluid.t_max - 1)
    assert np.isfinite(year.hourly).all(axis=None)
    assert 400 < year.heat_kwh_m2 < year.waterfall[:"Mirror, glass and coating"].sum()


def test_a_collector_may_be_varied_with_lists_and_arrays(plant, year):
    sam = collectors.load("sam-default")
    same = replace(sam, iam_coefficients=[1, -0.008, -0.117], gap=np.array(1.0))
    assert plant(collector=same).heat_kwh_m2 == year.heat_kwh_m2
