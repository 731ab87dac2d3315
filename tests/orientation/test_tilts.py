import numpy as np
import pytest

from trough import orientation, sites, tracking
from trough.orientation import tilts


@pytest.mark.parametrize("site", ["31,30", "-34,18.5", "0,0"])
def test_the_best_tilt_follows_the_small_angle_rule(site):
    weather = sites.load(site)
    rule = abs(weather.latitude) - 3 * np.pi / 8 * tilts.monthly_declination(weather.latitude)
    best = orientation.monthly_tilts(weather)
    assert best["tilt"].to_numpy() == pytest.approx(rule, abs=3)
    assert tilts.beam_on_schedule(weather, best["tilt"]) == pytest.approx(best["beam_kwh_m2"].sum())


def test_a_southern_tilt_lowers_the_northern_end():
    weather = sites.load("-34,18.5")
    june = orientation.monthly_tilts(weather).loc["Jun"]
    incidence = tracking.single_axis(*weather.sun_angles, june["tilt"], axis_azimuth=0).incidence
    beam = weather.monthly(weather.data["dni"] * tracking.cosine(incidence))
    assert june["tilt"] > 55
    assert june["beam_kwh_m2"] == pytest.approx(beam[5])


def test_schedules_lie_between_the_mounts():
    weather = sites.load("greensboro")
    schedules, mounts = tilts.schedules(weather), orientation.mounts(weather)
    assert np.allclose(schedules[["Level", "Polar"]], mounts[["ns", "polar"]])
    assert np.allclose(schedules["Polar or level"], mounts[["ns", "polar"]].max(axis="columns"))
    assert (schedules["Polar or level"] <= schedules["Monthly tilt"]).all()
    assert (schedules["Monthly tilt"] < mounts["two_axis"]).all()


def test_polar_night_keeps_the_polar_tilt():
    assert orientation.monthly_tilts(sites.load("-78,166.7")).loc["Jun"].tolist() == [78, 0]
