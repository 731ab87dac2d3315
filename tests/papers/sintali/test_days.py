import datetime
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from trough import InputError, sites, tracking
from trough.papers.sintali import days
from trough.papers.sintali.balance import Printed, Repaired
from trough.papers.sintali.transient import integrate

load = cache(sites.load)


def day_at(site, month, day):
    return days.conditions(load(site), days.first(load(site), month, day))


@pytest.mark.parametrize("site", ["greensboro", "-34,18.5", "-16.8,179.9"])
def test_the_day_keeps_the_weathers_beam_on_a_north_south_trough(site):
    weather = load(site)
    date = days.sunniest(weather)
    day, today = days.conditions(weather, date), weather.data.index.date == date
    hourly = weather.data["dni"] * tracking.cosine(
        tracking.single_axis(*weather.sun_angles).incidence
    )
    by_minute = np.trapezoid(day["dni"] * tracking.cosine(day["incidence"]), day.index)
    assert by_minute == approx(hourly[today].sum(), rel=0.03)
    assert weather.data["dni"][today].sum() == approx(weather.data["dni"].resample("D").sum().max())


def test_polar_day_delivers_heat_in_the_small_hours_and_closes():
    run = integrate(Repaired(), day_at("-78,166.7", 12, 21))
    assert (run.day["dni"] > 0).all() and run.power.loc[2.0, "Carried off by the flow"] > 0
    assert run.gap < 1e-3 and 0 < run.efficiency < run.papers_efficiency


def test_polar_night_only_loses_heat_closes_and_has_no_efficiency():
    night = day_at("-78,166.7", 6, 21)
    run = integrate(Repaired(), night)
    assert run.useful_heat < 0 and run.gap < 1e-3
    assert integrate(Printed(), night).temperatures.notna().all(axis=None)
    assert run.efficiencies.isna().all(axis=None)
    for name in ("efficiency", "papers_efficiency"):
        with pytest.raises(InputError, match="no sunlight"):
            getattr(run, name)


def test_a_day_of_broken_cloud_closes():
    day = day_at("miami", 7, 15)
    assert integrate(Repaired(), day).gap < 1e-3


def test_what_the_weather_lacks_is_assumed_and_named():
    weather = load("greensboro")
    date = days.sunniest(weather)
    assert days.conditions(weather, date).attrs["assumed"] == []
    bare = replace(weather, data=weather.data.assign(temp_air=np.nan, wind_speed=np.nan))
    day = days.conditions(bare, date)
    assert day.attrs["assumed"] == ["temp_air", "wind_speed"]
    assert (day["temp_air"] == 25).all() and day.notna().all(axis=None)


def test_a_day_that_is_not_there_is_refused():
    weather = load("greensboro")
    with pytest.raises(InputError, match="no day 30 in month 2"):
        days.first(weather, 2, 30)
    with pytest.raises(InputError, match="no weather on 1900"):
        days.conditions(weather, datetime.date(1900, 1, 1))
    with pytest.raises(InputError, match="no direct sunlight"):
        days.sunniest(replace(weather, data=weather.data.assign(dni=0.0)))
