import numpy as np
import pandas as pd
import pytest
from pytest import approx

from trough import InputError, atlas
from trough.atlas import land, stations, table
from trough.weather.model import MONTH_DAYS


def test_every_row_keeps_the_order_that_geometry_demands():
    t = atlas.load().rename(columns=lambda name: name.removesuffix("_kwh_m2"))
    assert t.notna().all(axis=None) and t["country"].nunique() == 45
    assert (t["dni"] >= t["two_axis"]).all() and (t["two_axis"] > t["polar"]).all()
    assert (t["polar"] >= np.cos(np.radians(24)) * t["two_axis"]).all()
    assert (t["ew"] > t["ew_daily"]).all() and (t["ew_daily"] > t["ew_daily_focused"]).all()
    assert (t["best_level"] >= t[["ns", "ew"]].max(axis=1)).all()
    for axis in ("ns", "ew"):
        daily = table.by_month(atlas.load(), axis)
        assert (daily @ MONTH_DAYS).to_numpy() == approx(t[axis], abs=0.2)
        assert daily.min(axis=1).equals(t[f"{axis}_leanest_kwh_m2_day"])
        assert (t[f"{axis}_heat_high"] < t[f"{axis}_heat_low"]).all()
        assert (t[f"{axis}_heat_low"] < 0.75 * t[axis]).all()


def test_a_caller_cannot_spoil_the_stored_table():
    mine = atlas.load()
    mine["latitude"] = 0
    assert atlas.load()["latitude"].max() > 60


def test_a_degree_of_latitude_is_111_km():
    top = atlas.load().sort_values("latitude").iloc[-1]
    found = atlas.nearest(top["latitude"] + 1, top["longitude"])
    assert (found.name, found.distance_km) == (top["name"], approx(111.2, abs=0.05))
    assert found.beam_kwh_m2["ns"] == found.focused_kwh_m2["ns"] == top["ns_kwh_m2"]
    assert found.focused_kwh_m2["ew_daily"] == top["ew_daily_focused_kwh_m2"]


def test_the_nearest_station_may_lie_across_the_date_line():
    found = atlas.nearest(-18, -179.9)
    assert found.longitude > 170 and found.distance_km < 400


def test_a_far_station_comes_with_a_warning():
    assert "km away" in atlas.nearest(-90, 0).warnings[0]
    assert atlas.nearest(39.7, -105).warnings == ()


@pytest.mark.parametrize("place", [(91, 0), (0, 181), (np.nan, 0)])
def test_a_place_off_the_earth_is_refused(place):
    with pytest.raises(InputError, match="must be between"):
        atlas.nearest(*place)


def test_the_papers_rules_on_three_made_up_stations():
    made = atlas.load().iloc[:3].copy()
    made["latitude"] = [10, -40, 50]
    beams = {"ns": [5, 5, 3], "ew": [4, 4, 4], "ew_daily": 2, "polar": [4.5, 6, 6], "two_axis": 9}
    for name, values in (beams | {"seasonal": [7, 7, 5]}).items():
        made[f"{name}_kwh_m2"] = values
    made[made.filter(regex="^ns_..._kwh_m2_day").columns] = 2.0
    made[made.filter(regex="^ew_..._kwh_m2_day").columns] = 1.0
    made["ew_jun_kwh_m2_day"] = [1, 3, 3]  # midwinter at the second, and midsummer at the third
    assert atlas.scores(made).to_numpy().tolist() == [
        *([1, 1], [2, 1], [1, 1], [2, 1]),
        *([3, 1], [3, 2], [3, 1]),
    ]
    assert atlas.leads(made)["beam"].tolist() == [25, 25, -25]


def test_the_rule_is_chosen_on_one_half_and_scored_on_the_other(monkeypatch):
    made = atlas.load()
    choosing = pd.Series(map(stations.for_fitting, made["latitude"], made["longitude"]))
    made["ew_kwh_m2"] = 2.0
    made["ns_kwh_m2"] = np.where((made["latitude"].abs() < 40) == choosing, 3.0, 1.0)
    monkeypatch.setattr("trough.atlas.rules.load", lambda: made)
    rule = atlas.rule_of_thumb()
    assert (rule.yearly_limit, rule.yearly_right, rule.stations) == (40, 0, (~choosing).sum())


def test_the_land_is_where_it_should_be():
    ground = land.mask(1)
    assert ground[90 - 25, 180 + 10] and ground[90 + 25, 180 + 135]  # the Sahara and Australia
    assert not ground[90 - 30, 180 - 40] and not ground[90 + 25, 180 + 75]  # two oceans
    lengths = [sum(row[1::2]) - sum(row[::2]) for row in land.strips(1)]
    assert lengths == ground.sum(axis=1).tolist()
