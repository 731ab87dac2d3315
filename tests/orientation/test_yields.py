import tracemalloc
from dataclasses import replace

import numpy as np
import pvlib
import pytest

from trough import InputError, collectors, orientation, sites, tracking
from trough.orientation import crossover, yields


@pytest.fixture(scope="module")
def greensboro():
    return sites.load("greensboro")


def test_sweep_equals_a_loop_over_pvlib(greensboro):
    azimuths, tilts = [0, 37, 90, 180, 251], [0, 25, 70]
    beam = orientation.sweep(greensboro, azimuths, tilts)
    zenith, azimuth = greensboro.sun_angles
    for tilt in tilts:
        for bearing in azimuths:
            angles = pvlib.tracking.singleaxis(
                zenith, azimuth, tilt, bearing, max_angle=180, backtrack=False
            )
            peer = np.nansum(greensboro.data["dni"] * np.cos(np.radians(angles["aoi"]))) / 1000
            assert beam.loc[tilt, bearing] == pytest.approx(peer, rel=1e-9)


@pytest.mark.parametrize(
    ("site", "north_south", "east_west"),
    [("greensboro", 1277.2, 1138.7), ("sand-point", 623.4, 615.1)],
)
def test_real_years_give_the_values_computed_with_pvlib(site, north_south, east_west):
    yearly = orientation.mounts(sites.load(site)).sum()
    assert [yearly["ns"], yearly["ew"]] == pytest.approx([north_south, east_west], rel=0.005)


@pytest.mark.parametrize(
    ("name", "north_south", "east_west"),
    [
        ("daggett_psm3.csv", 2459.8, 2119.5),
        ("colorado_psm4_30min.csv", 1943.9, 1687.9),
        ("piedmont_pvgis.csv", 1312.1, 1220.7),
    ],
)
def test_sample_files_give_the_values_computed_with_pvlib(
    sample_weather, name, north_south, east_west
):
    beam = orientation.sweep(sites.load(str(sample_weather / name)), [180, 90], 0)
    assert beam.loc[0].tolist() == pytest.approx([north_south, east_west], rel=0.005)


@pytest.mark.parametrize("site", ["greensboro", "-34,18.5"])
def test_mounts_sweep_and_monthly_beam_agree(site):
    weather = sites.load(site)
    table = orientation.mounts(weather)
    for name in ("ew", "ns", "polar"):
        tilt, azimuth = tracking.mount_axis(name, weather.latitude)
        by_month = yields.monthly_beam(weather)(tracking.axis_vector(tilt, azimuth))
        assert by_month == pytest.approx(table[name].to_numpy())
        assert orientation.sweep(weather, azimuth, tilt).iloc[0, 0] == pytest.approx(by_month.sum())
    assert (table["ew_daily"] < table["ew"]).all()
    assert (table.idxmax(axis="columns") == "two_axis").all()


def test_beam_by_hand_and_with_the_sun_along_the_axis():
    suns = np.array([[0, 0, 1], [0.6, 0, 0.8], [1, 0, 0]])
    beam = yields.beam_on_axes(suns, np.array([1.0, 10, 100]), np.eye(3))
    assert beam == pytest.approx([1 + 8, 111, 6 + 100], abs=1e-4)


def test_blocks_of_axes_join_up(greensboro):
    azimuths = np.arange(360.0)
    beam = orientation.sweep(greensboro, azimuths, 0).to_numpy()[0]
    assert beam[:180] == pytest.approx(beam[180:])


def test_blocks_of_rows_join_up(greensboro, monkeypatch):
    def results():
        comparison = crossover.at_site(greensboro, collectors.load("ls2"))
        return [*orientation.mounts(greensboro).to_numpy().flat, comparison.lead(["Real DNI"])]

    whole = results()
    monkeypatch.setattr(yields, "_ROW_BLOCK", 700)
    assert results() == pytest.approx(whole)


def test_a_sweep_never_holds_every_sun_for_every_axis(greensboro):
    orientation.sweep(greensboro, 180, 0)  # the sun's position is cached from here on
    tracemalloc.start()
    orientation.sweep(greensboro, np.arange(0, 181, 2), np.arange(0, 91, 2))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 10e6  # the full table would take 130 MB


def test_part_of_a_year_is_never_a_year(greensboro):
    half = replace(greensboro, data=greensboro.data[greensboro.month <= 6])
    assert orientation.mounts(half)["ns"].isna().tolist() == [False] * 6 + [True] * 6
    for job in (orientation.best_axis, orientation.most_even_axis, orientation.monthly_tilts):
        with pytest.raises(InputError, match="part of a year"):
            job(half)
    with pytest.raises(InputError, match="part of a year"):
        orientation.sweep(half, 180, 0)


def test_an_impossible_axis_is_refused(greensboro):
    with pytest.raises(InputError, match="axis_tilt"):
        orientation.sweep(greensboro, 180, [0, 120])
