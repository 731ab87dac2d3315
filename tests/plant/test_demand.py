import numpy as np
import pytest

from trough.errors import InputError
from trough.plant import Demand

WORKDAYS = ("mon", "tue", "wed", "thu", "fri")


def test_a_shift_is_in_local_standard_time(greensboro):
    day = Demand(kw=100, hours=(8, 18)).profile(greensboro)[:24]
    assert day.tolist() == [0] * 8 + [100] * 10 + [0] * 6


def test_a_row_that_straddles_the_end_of_a_shift_gets_its_share(greensboro):
    day = Demand(kw=100, hours=(7.75, 9.5)).profile(greensboro)[6:11]
    assert day.tolist() == [0, 25, 100, 50, 0]


def test_a_typical_year_starts_on_a_monday(greensboro):
    days = Demand(kw=1, weekdays=WORKDAYS).profile(greensboro)[::24]
    assert days.tolist() == [1, 1, 1, 1, 1, 0, 0] * 52 + [1]


def test_a_real_year_keeps_its_weekdays(in_year):
    days = Demand(kw=1, weekdays=WORKDAYS).profile(in_year(2021))[::24]
    assert days[:5].tolist() == [1, 0, 0, 1, 1]  # 1 January 2021 was a Friday


def test_a_night_shift_belongs_to_the_day_on_which_it_starts(greensboro):
    week = Demand(kw=1, hours=(22, 6), weekdays=["sun"]).profile(greensboro)[:168]
    assert np.flatnonzero(week).tolist() == [0, 1, 2, 3, 4, 5, 166, 167]


def test_months_and_multiples_multiply(greensboro):
    demand = Demand(kw=10, months=(1, 2), by_month=(1, 3, *[1] * 10), by_hour=(2, *[0] * 23))
    monthly = greensboro.monthly(demand.profile(greensboro)) * 1000
    assert monthly == pytest.approx([31 * 20, 28 * 60, *[0] * 10])


def test_the_step_of_the_weather_does_not_change_the_demand(greensboro, half_hourly):
    demand = Demand(kw=70, hours=(6.2, 17.9), weekdays=WORKDAYS)
    halves = demand.profile(half_hourly).reshape(-1, 2).mean(axis=1)
    assert halves == pytest.approx(demand.profile(greensboro))


def test_the_words_name_every_part_of_the_timetable():
    demand = Demand(
        kw=1250, hours=(22, 5.5), weekdays=("sun", "wed"), months=(6, 7, 8), by_hour=[2] * 24
    )
    assert demand.describe() == (
        "1,250 kW, from 22:00 to 5:30, Wednesday and Sunday, in Jun to Aug, scaled by the hour"
    )


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "needs kw, or a file"),
        ({"kw": -5}, "kw must be between"),
        ({"kw": 1, "hours": (8, 8)}, "different times"),
        ({"kw": 1, "hours": (24, 0)}, "different times"),
        ({"kw": 1, "hours": (8, 12, 14)}, "a start and an end"),
        ({"kw": 1, "hours": (800, 1800)}, "between 0 and 24"),
        ({"kw": 1, "weekdays": ("lun",)}, "unknown weekday 'lun'"),
        ({"kw": 1, "weekdays": ()}, "no time at which"),
        ({"kw": 1, "months": (0, 1)}, "months must be between 1 and 12"),
        ({"kw": 1, "months": (1, 0.8)}, "months must be between 1 and 12"),
        ({"kw": 1, "by_month": (1, 2)}, "by_month must be 12 numbers"),
        ({"kw": 1, "file": "log.csv"}, "kw cannot be given with a file"),
        ({"kw": 1, "units": "MW"}, "units needs a file"),
    ],
)
def test_a_bad_demand_is_refused_with_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        Demand(**keys)
