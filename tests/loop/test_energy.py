"""Each hour's energy, counted again without the loop's own solvers."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import CubicSpline

from trough import collectors, fluids, optics, receiver, sites, sun

LIGHT = ["cosine", "rotation_limit", "row_shading", "incidence_modifier", "end_loss"]
SAM = collectors.load("sam-default")
LEAKY = collectors.load("ls2", "black-chrome", "air")
LOOPS = {
    "SAM's": ("greensboro", SAM, "therminol-vp1", 293, 391, {}),
    "defocused": ("greensboro", SAM, "therminol-vp1", 293, 391, {"max_flow": 3}),
    "leaky": ("miami", LEAKY, "syltherm-800", 150, 350, {"axis_azimuth": 90}),
    "water in frost": ("sand-point", collectors.load("ls2"), "water", 90, 150, {}),
}


class Case:
    def __init__(self, plant, site, collector, fluid, t_in, t_out, options):
        weather = sites.load(site)
        self.collector, self.fluid, self.t_in, self.t_out = collector, fluid, t_in, t_out
        self.year = plant(
            weather=weather, collector=collector, fluid=fluid, t_in=t_in, t_out=t_out, **options
        )
        rows = self.year.hourly.join(weather.data[["temp_air", "wind_speed"]])
        rows["on_mirror"] = rows["dni"] - rows[LIGHT].sum(axis=1)
        rows["t_before"] = rows["t_loop"].shift()
        self.rows = rows.iloc[1:]


@pytest.fixture(scope="module", params=LOOPS)
def case(request, plant):
    return Case(plant, *LOOPS[request.param])


def test_the_columns_and_the_waterfall_add_up(case):
    hourly, waterfall = case.year.hourly, case.year.waterfall
    losses = hourly.loc[:, "cosine":"receiver_loss"]
    assert_allclose(hourly["dni"] - losses.sum(axis=1), hourly["heat"], atol=1e-9)
    assert (hourly.drop(columns=["stored", "cooling", "t_loop"]) > -1e-9).all(axis=None)
    assert_allclose(waterfall.iloc[1:-1], -losses.sum() / 1000)
    assert waterfall.iloc[:-1].sum() == pytest.approx(case.year.heat_kwh_m2)
    by_month = hourly["heat"].groupby(hourly.index.month).sum() / 1000
    assert_allclose(case.year.monthly_kwh_m2, by_month)


def test_every_running_hour_closes_when_marched_through_four_collectors(case):
    rows = case.rows[case.rows["running"] > 0]
    flow, area = rows["mass_flow"], 4 * case.collector.aperture_area
    heat, lost, defocus = (
        rows[key] / rows["running"] for key in ("heat", "receiver_loss", "defocus")
    )
    dni = rows["on_mirror"] - defocus / case.collector.optical_efficiency

    # Recirculation warms the inlet, but only at the least flow.
    liquid = fluids.get(case.fluid)
    t = liquid.to_temperature(liquid.to_enthalpy(case.t_out) - heat * area / flow)
    assert_allclose(t[flow > case.year.min_flow], case.t_in, atol=1e-6)
    assert t.min() > case.t_in - 1e-6
    assert flow.between(case.year.min_flow, case.year.max_flow).all()
    assert_allclose(flow[defocus > 0], case.year.max_flow)

    marched_heat = marched_loss = 0
    for _ in range(4):
        state = receiver.steady_state(
            case.collector,
            case.fluid,
            dni=dni,
            t_in=t,
            mass_flow=flow,
            t_ambient=rows["temp_air"],
            wind_speed=rows["wind_speed"],
        )
        t, marched_heat = state.t_out, marched_heat + state.heat / area
        marched_loss += state.heat_loss * case.collector.length / area
    absorbed = dni * case.collector.optical_efficiency
    assert len(rows) > 1000
    assert (abs(marched_heat - heat) < 1e-3 * absorbed).all()
    assert (abs(marched_loss - lost) < 1e-3 * absorbed).all()
    assert_allclose(t, case.t_out, atol=0.2)


def test_every_idle_hour_closes_when_stepped_through_in_seconds(case):
    c, rows = case.collector, case.rows[case.rows["running"] < 1]
    t_mean, coldest = (case.t_in + case.t_out) / 2, fluids.get(case.fluid).t_min
    bore, tube = np.pi / 4 * np.square([c.absorber_inner_diameter, c.absorber_outer_diameter])
    per_volume = fluids.density(case.fluid, t_mean) * fluids.specific_heat(case.fluid, t_mean)
    width = c.aperture_area / c.length
    capacity = (bore * per_volume + (tube - bore) * 8000 * 500 + c.fittings_heat_capacity) / width
    light = (rows["on_mirror"] * c.optical_efficiency).to_numpy()

    # Each hour's own loss curve, over the temperatures that it passes through.
    ends = rows[["t_before", "t_loop"]].to_numpy()
    low, span, grid = ends.min(axis=1) - 1, np.ptp(ends, axis=1) + 2, np.linspace(0, 1, 7)
    air = rows["temp_air"], rows["wind_speed"]
    spline = CubicSpline(grid, receiver.heat_loss(c, low + grid[:, None] * span, *air) / width).c

    def loss(t):
        piece = np.clip(((t - low) / span * 6).astype(int), 0, 5)
        return np.polyval(spline[:, piece, np.arange(len(t))], (t - low) / span - grid[piece])

    t, cooling = ends[:, 0], 0
    step = (1 - rows["running"].to_numpy()) * 3600 / 120
    for _ in range(120):
        shed = loss(np.maximum(t + (light - loss(t)) * step / 2 / capacity, coldest))
        t = np.maximum(t + (light - shed) * step / capacity, coldest)
        cooling += shed * step
    cooling, stored = cooling / 3600, capacity * (ends[:, 1] - ends[:, 0]) / 3600

    supplied = rows["warm_up"] + rows["freeze_protection"]
    # A loop as cold as the air moves almost no heat, so a share of it needs a floor, in W/m².
    floor = 0.05 if c.annulus == "air" else 0.002
    allowed = np.maximum(1e-3 * np.maximum(supplied, abs(cooling)), floor)
    assert (abs(supplied - stored - cooling) < allowed).all()
    assert (abs(rows["cooling"] - cooling) < allowed).all()
    assert_allclose(rows["stored"], stored, atol=1e-9)
    assert_allclose(rows["t_loop"][rows["running"] > 0], t_mean)


def test_the_light_matches_a_count_with_pvlibs_angles(greensboro, year):
    angles = pvlib.tracking.singleaxis(*greensboro.sun_angles, 0, 180, 180, backtrack=False)
    theta, rotation = np.radians([angles["aoi"], angles["tracker_theta"]])
    sunlit = np.minimum(np.cos(rotation) * 15 / 8.2, 1)
    drift = 2.89 * np.tan(theta)
    shares = {
        "cosine": np.cos(theta),
        "row_shading": np.where(sunlit < 0.5, 0, sunlit),
        "incidence_modifier": np.clip(1 - (0.008 * theta + 0.117 * theta**2) / np.cos(theta), 0, 1),
        "end_loss": 1 - drift / 168 + 2 / 4 * np.maximum(drift - 1, 0) / 168,
        "optical_loss": 0.741,
    }
    left = greensboro.data["dni"]
    for stage, share in shares.items():
        assert_allclose(year.hourly[stage], left * (1 - np.nan_to_num(share)), atol=1e-6)
        left = left - year.hourly[stage]


@pytest.mark.parametrize(
    ("stage", "options", "hardware"),
    [
        ("cosine", {"axis_azimuth": 90}, {}),
        ("cosine", {"axis_tilt": 20}, {}),
        ("rotation_limit", {"max_rotation": 50}, {}),
        ("row_shading", {"row_pitch": 11}, {}),
        ("row_shading", {}, {"least_sunlit": 0}),
        ("incidence_modifier", {}, {"iam_coefficients": (1, 0, -0.2)}),
        ("end_loss", {"collectors": 6}, {}),
        ("end_loss", {}, {"gap": 3}),
        ("end_loss", {}, {"focal_distance": 4}),
        ("optical_loss", {}, {"optical_efficiency": 0.6}),
        ("defocus", {"max_flow": 8}, {}),
        ("warm_up", {"t_out": 350}, {}),
        ("warm_up", {"fluid": "syltherm-800"}, {}),
        ("warm_up", {}, {"annulus": "air"}),
        ("warm_up", {}, {"fittings_heat_capacity": 0}),
        ("receiver_loss", {"min_flow": 8}, {}),
    ],
)
def test_an_input_moves_its_own_stage_and_none_before(plant, year, stage, options, hardware):
    hourly = plant(collector=replace(SAM, **hardware), **options).hourly
    earlier = list(hourly.columns[: hourly.columns.get_loc(stage)])
    pd.testing.assert_frame_equal(hourly[earlier], year.hourly[earlier], check_exact=True)
    assert abs(hourly[stage] - year.hourly[stage]).max() > 0.1


def test_a_drive_at_either_limit_loses_the_minutes_that_it_is_out_of_focus(plant, greensboro):
    hourly = plant(max_rotation=50).hourly.iloc[::7]
    minutes = hourly.index.repeat(60) + pd.to_timedelta(
        np.tile(np.arange(60) - 29.5, len(hourly)), "min"
    )
    where = sun.position(minutes, greensboro.latitude, greensboro.longitude)
    free = pvlib.tracking.singleaxis(
        where["apparent_zenith"].to_numpy(), where["azimuth"].to_numpy(), 0, 180, 180, False
    )
    off_sun = np.maximum(abs(free["tracker_theta"]) - 50, 0)
    kept = optics.focus_factor(off_sun, focal_length=2.274, width=8.2, absorber_diameter=0.08)
    beam = np.nan_to_num(np.cos(np.radians(free["aoi"]))).reshape(-1, 60) + 1e-12
    share = np.average(kept.reshape(-1, 60), axis=1, weights=beam)
    assert ((share > 0.1) & (share < 0.9)).sum() > 50
    expected = (hourly["dni"] - hourly["cosine"]) * (1 - share)
    assert_allclose(hourly["rotation_limit"], expected, atol=2)
