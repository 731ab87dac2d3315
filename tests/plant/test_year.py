from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from trough import collectors, loop, plant, sites
from trough.errors import InputError
from trough.plant import Demand, Piping, Plant, Prices, Storage, piping, simulate
from trough.plant.year import FIELD_STAGES


@pytest.fixture(scope="module")
def year(greensboro, dairy):
    return simulate(greensboro, dairy)


def random_plant(seed):
    rng = np.random.default_rng(seed)
    fluid, inlet, outlet = [("water", 40, 95), ("therminol-66", 150, 260), ("vp1", 293, 391)][
        seed % 3
    ]
    hardware = collectors.load(["absolicon-t160", "ls2", "sam-default"][seed % 3])
    loops, count = int(rng.integers(1, 30)), int(rng.integers(2, 8))
    kw = loops * count * hardware.aperture_area * rng.uniform(0.05, 0.5)
    return Plant(
        collector=hardware,
        fluid=fluid,
        inlet=inlet,
        outlet=outlet,
        lowest_outlet=rng.uniform((inlet + outlet) / 2 + 20, outlet),
        sliding_inlet=seed == 2,
        loops=loops,
        collectors=count,
        axis_azimuth=rng.uniform(0, 180),
        stow_wind=rng.uniform(4, 10),
        demand=Demand(kw=kw, hours=tuple(rng.uniform(0, 24, 2))),
        storage=Storage(kw * rng.uniform(0, 12), rng.uniform(0, 2)),
    )


@pytest.mark.parametrize(
    ("seed", "site"),
    list(enumerate(["sand-point", "sebha", "greensboro", "78,15", "-33.9,18.4", "miami"])),
)
def test_energy_closes_in_every_row(seed, site):
    design, weather = random_plant(seed), sites.load(site)
    year = simulate(weather, design)
    rows, close = year.hourly, {"abs": 1e-9 * design.aperture_area}
    losses = rows[list(FIELD_STAGES)[1:]].sum(axis=1)
    supplied = rows.field_heat - rows.dumped - rows.to_store + rows.from_store
    # The store's heat, from its temperature.
    level = design.storage.kwh * (rows.t_store - design.inlet) / (design.outlet - design.inlet)
    gained = np.diff(level, prepend=0) / weather.data["hours"]
    for left, right in [
        (rows.dni - losses, rows.field_heat),
        (supplied, rows.delivered),
        (rows.delivered + rows.backup, rows.demand),
        (rows.warm_up + rows.freeze_protection, rows.cooling + rows.stored),
        (rows.to_store - rows.from_store - rows.store_loss, gained),
    ]:
        assert (left - right).abs().max() == pytest.approx(0, **close)
    flows = ["dumped", "to_store", "from_store", "delivered", "backup", "store_loss", "pumping"]
    assert rows[flows].min().min() >= -close["abs"]
    assert rows.store_kwh.between(0, design.storage.kwh).all()
    assert (rows.dumped * (design.storage.kwh - rows.store_kwh)).max() == pytest.approx(0, abs=0.1)
    assert year.waterfall.iloc[:-1].sum() == pytest.approx(year.delivered_mwh)
    assert year.monthly_mwh.sum() == pytest.approx(year.delivered_mwh)
    assert year.delivered_mwh > 0


def test_a_perfect_plant_with_an_endless_demand_is_so_many_loops(greensboro):
    ideal = Plant(
        collector=collectors.load("ls2"),
        fluid="therminol-vp1",
        inlet=293,
        outlet=391,
        loops=7,
        cleanliness=1,
        availability=1,
        stow_wind=100,
        freeze_temperature=12,
        piping=Piping(0, 0),
        demand=Demand(kw=1e6),
    )
    alone = loop.simulate(greensboro, "ls2", "therminol-vp1", 293, 391)
    expected = 7 * alone.aperture_area * alone.heat_kwh_m2 / 1000
    assert simulate(greensboro, ideal).delivered_mwh == pytest.approx(expected)


def test_dirt_and_headers_in_a_collector_file_are_not_counted_twice(greensboro):
    hardware = collectors.load("sam-default")
    headers = hardware.header_heat_capacity / hardware.area_per_length / 1000
    flows = {"min_flow": 3, "max_flow": 20}
    same = Plant(
        collector=hardware,
        fluid="water",
        inlet=90,
        outlet=150,
        cleanliness=hardware.cleanliness,
        availability=1,
        stow_wind=100,
        freeze_temperature=0,
        piping=Piping(0, headers),
        demand=Demand(kw=1e6),
        **flows,
    )
    alone = loop.simulate(greensboro, hardware, "water", 90, 150, **flows)
    per_m2 = simulate(greensboro, same).delivered_mwh * 1000 / same.aperture_area
    assert per_m2 == pytest.approx(alone.heat_kwh_m2)


def test_the_named_terms_by_hand(greensboro, dairy):
    rows = simulate(
        greensboro, replace(dairy, cleanliness=0.9, availability=0.8, stow_wind=5)
    ).hourly
    clean = rows.dni - rows.loc[:, "cosine":"optical_loss"].sum(axis=1)
    windy = greensboro.data["wind_speed"] > 5
    assert rows.dirt.to_numpy() == pytest.approx(0.1 * clean, abs=1e-9)
    assert rows.availability.to_numpy() == pytest.approx(0.9 * 0.2 * clean, abs=1e-9)
    assert rows.wind_stow.to_numpy() == pytest.approx(0.9 * 0.8 * clean * windy, abs=1e-9)
    assert rows.wind_stow.sum() > 0


@pytest.mark.parametrize(
    "kinder",
    [
        {"piping": Piping(loss=0)},
        {"piping": Piping(heat_capacity=0)},
        {"lowest_outlet": 120},
        {"storage": Storage(3000)},
        {"storage": Storage(1500, u_value=0)},
    ],
)
def test_each_kinder_setting_delivers_more(greensboro, dairy, year, kinder):
    assert simulate(greensboro, replace(dairy, **kinder)).delivered_mwh > year.delivered_mwh + 1


def test_a_sliding_inlet_starts_the_loop_at_a_lower_temperature(greensboro, dairy):
    sliding = replace(dairy, lowest_outlet=100, sliding_inlet=True)
    rows = simulate(greensboro, sliding).hourly
    starting = rows[rows.running.between(0, 1, inclusive="neither")]
    assert starting.t_loop.to_numpy() == pytest.approx(100 - 40 / 2)


def test_freeze_heat_holds_the_loop_and_is_named(dairy):
    year = simulate(sites.load("sand-point"), replace(dairy, freeze_temperature=30))
    assert year.hourly.t_loop.min() == pytest.approx(30)
    assert any(f"{year.freeze_mwh:,.1f} MWh from the back-up" in w for w in year.warnings)


def test_pumping_by_hand():
    # Water at 120 °C, 943 kg/m³, runs at 2 m/s in 187.2 m of 66 mm tube. Re is 5.4e5, and Moody's
    # chart gives f = 0.0187 for a relative roughness of 0.0007.
    design = Plant(
        collector=collectors.load("ls2"), fluid="water", inlet=90, outlet=150, demand=Demand(kw=1)
    )
    volume_flow = 2 * np.pi / 4 * 0.066**2
    drop = 1.5 * 0.0187 * 187.2 / 0.066 * 943 * 2**2 / 2
    drop += 2e5 * (943 * volume_flow / piping.design_flow(design)) ** 2
    watts = piping.pumping(design, np.array([0, 943 * volume_flow]))
    assert watts == pytest.approx([0, volume_flow * drop / 0.75], rel=0.005)


def test_the_default_piping_holds_about_as_much_oil_as_aste_does():
    aste = replace(plant.load("aste-1b"), piping=Piping())
    # 1,300 t at 2.43 kJ/(kg K), less the 186 t in the absorbers. Ours has steel too.
    published = (1300 - 186) * 1000 * 2.43 / aste.aperture_area
    assert published < piping.sized(aste).heat_capacity < 1.6 * published


def test_a_shorter_step_gives_the_same_year(half_hourly, dairy, year):
    assert simulate(half_hourly, dairy).delivered_mwh == pytest.approx(year.delivered_mwh, rel=0.02)


def test_several_years_are_averaged_and_each_is_given(in_year, dairy):
    first, second = in_year(2021), in_year(2022)
    second = replace(second, data=second.data.assign(dni=second.data["dni"] * 0.8))
    both = replace(first, data=pd.concat([first.data, second.data]))
    average = simulate(both, dairy)
    each = plant.each_year(both, average)["delivered_mwh"]
    alone = [simulate(one, dairy).delivered_mwh for one in (first, second)]
    assert each.to_dict() == pytest.approx({2021: alone[0], 2022: alone[1]}, rel=0.003)
    assert average.delivered_mwh == pytest.approx(each.mean())


def test_part_of_a_year_is_refused_unless_asked_for(greensboro, dairy, year):
    spring = replace(greensboro, data=greensboro.data.iloc[: 24 * 100])
    with pytest.raises(InputError, match="only part of a year"):
        simulate(spring, dairy)
    part = simulate(spring, dairy, part_year=True)
    assert part.delivered_mwh == pytest.approx(year.hourly.delivered.iloc[:2400].sum() / 1000)
    assert np.isnan(part.monthly_mwh[3:]).all()


def test_costs_by_hand(greensboro, dairy, year):
    prices = Prices(
        field=300,
        storage=20,
        exchanger=50,
        land=2,
        fixed=10_000,
        indirect=0.1,
        upkeep=1000,
        upkeep_share=0.01,
        per_kwh=0.002,
        electricity=0.2,
        fuel=0.09,
        discount_rate=0.05,
        lifetime=20,
    )
    costs = simulate(greensboro, replace(dairy, prices=prices)).costs
    installed = 1.1 * (300 * 1476 + 20 * 1500 + 50 * 500 + 2 * year.land_area + 10_000)
    yearly = 1000 + 0.01 * installed + 2 * year.delivered_mwh
    yearly += 200 * year.pumping_mwh + 90 * year.freeze_mwh
    annuity = sum(1.05**-n for n in range(1, 21))
    assert (costs.installed, costs.yearly) == pytest.approx((installed, yearly))
    assert costs.heat_cost == pytest.approx(
        (installed / annuity + yearly) / year.delivered_mwh / 1000
    )
    assert costs.payback == pytest.approx(installed / (90 * year.delivered_mwh - yearly))
    assert (
        simulate(greensboro, replace(dairy, prices=replace(prices, fuel=0))).costs.payback is None
    )
    assert year.costs is None


def test_a_larger_store_or_field_that_delivers_less_says_why(greensboro, dairy):
    for change, sizes, cause in (
        ("storage_kwh", (4000, 15_000, 1e6), "the store is too large"),
        ("loops", (40, 200, 5000), "longer pipes"),
    ):
        years = [simulate(greensboro, dairy.with_design(**{change: size})) for size in sizes]
        assert years[2].delivered_mwh < years[1].delivered_mwh
        assert [cause in " ".join(year.warnings) for year in years] == [False, True, True]


def test_a_night_shift_with_no_store_is_told_why_it_gets_nothing(greensboro, dairy):
    night = replace(dairy.with_design(storage_kwh=0), demand=Demand(kw=500, hours=(22, 4)))
    year = simulate(greensboro, night)
    assert year.delivered_mwh == 0
    assert any("none without a store" in warning for warning in year.warnings)


def test_a_price_for_a_mwh_is_pointed_out(greensboro, dairy):
    prices = Prices(field=300, storage=30, charge_rate=0.08, fuel=60, electricity=0.3)
    (warning,) = (
        w for w in simulate(greensboro, replace(dairy, prices=prices)).warnings if "price" in w
    )
    assert "fuel is for each kWh" in warning
