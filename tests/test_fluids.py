import io
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from numpy.testing import assert_allclose
from scipy.integrate import quad

from trough import InputError, fluids
from trough.fluids import stored, tabulate

# Water is checked against IAPWS-95, which is not the formulation that we tabulate.
COOLPROP = {
    "syltherm-800": "INCOMP::S800",
    "therminol-vp1": "INCOMP::TVP1",
    "water": "Water",
    "therminol-66": "INCOMP::T66",
    "solar-salt": "INCOMP::NaK",
    "propylene-glycol-40": "INCOMP::MPG-40%",
    "ethylene-glycol-40": "INCOMP::MEG-40%",
    "propylene-glycol-15": "INCOMP::MPG-15%",
    "ethylene-glycol-60": "INCOMP::MEG-60%",
}


def coolprop(key, name, t, pressure=2e6):
    return PropsSI(key, "T", t + 273.15, "P", pressure, COOLPROP[name])


def test_the_stored_tables_are_what_the_script_makes():
    made = dict(tabulate.tables())
    assert made.keys() == {path.name for path in stored.FOLDER.iterdir()}
    for name, text in made.items():
        assert_allclose(pd.read_csv(stored.FOLDER / name), pd.read_csv(io.StringIO(text)), 1e-5)


def test_no_fluid_imports_coolprop():
    code = (
        "import sys; from trough import fluids; fluids.air(20); list(map(fluids.get, fluids.NAMES))"
        "; sys.exit('CoolProp' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("name", dict.fromkeys([*fluids.NAMES, *COOLPROP]))
class TestEveryFluid:
    def test_matches_coolprop_between_the_rows_of_its_table(self, name):
        fluid = fluids.get(name)
        t = np.random.default_rng(0).uniform(fluid.t_min + 0.1, fluid.t_max - 0.1, 40)
        ours = fluid.properties(t)
        for key, values in zip("DCVL", ours, strict=True):
            assert_allclose(values, coolprop(key, name, t), rtol=3e-3)
        assert_allclose(ours.prandtl, coolprop("Prandtl", name, t), rtol=3e-3)
        assert_allclose(fluids.density(name, t), coolprop("D", name, t), rtol=1e-4)
        assert_allclose(fluids.specific_heat(name, t), coolprop("C", name, t), rtol=2e-3)

    def test_enthalpy_is_the_integral_of_specific_heat(self, name):
        fluid = fluids.get(name)
        ends = max(20, fluid.t_min + 1), fluid.t_max - 7.3
        expected = quad(lambda t: coolprop("C", name, t), *ends)[0]
        assert_allclose(np.diff(fluids.enthalpy(name, ends)), expected, rtol=3e-4)
        assert fluid.to_enthalpy(260 if name == "solar-salt" else 20) == pytest.approx(0, abs=1e-6)

    def test_temperature_inverts_enthalpy(self, name):
        fluid = fluids.get(name)
        t = np.linspace(fluid.t_min, fluid.t_max, 37)
        assert_allclose(fluid.to_temperature(fluid.to_enthalpy(t)), t, atol=1e-9)

    def test_scalars_lists_and_series_agree(self, name):
        t = (fluids.get(name).t_max - np.array([70, 30.5, 1])).tolist()
        for function in (fluids.density, fluids.specific_heat, fluids.enthalpy):
            singly = [float(function(name, one)) for one in t]
            assert function(name, t).tolist() == singly
            assert function(name, pd.Series(t, index=[7, 3, 5])).tolist() == singly
            assert function(name, []).shape == (0,)

    @pytest.mark.parametrize(
        ("t", "words"),
        [(-61, "too cold at -61 °C"), (673.15, "too hot at 673.15 °C"), (np.nan, "finite")],
    )
    def test_a_temperature_out_of_range_is_refused(self, name, t, words):
        for function in (fluids.density, fluids.specific_heat, fluids.enthalpy):
            with pytest.raises(InputError, match=words):
                function(name, [fluids.get(name).t_max - 5, t])


@pytest.mark.parametrize(
    ("name", "low", "high"), [("syltherm-800", -40, 398), ("therminol-vp1", 12, 397)]
)
def test_an_oil_runs_on_for_ten_kelvin_and_says_so(name, low, high):
    at_end = fluids.density(name, [low, high - 2, high])  # no warning
    with pytest.warns(UserWarning, match=f"from {low} to {high} °C, so they were extrapolated"):
        beyond = fluids.density(name, high + 10)
    assert beyond == pytest.approx(at_end[2] + 5 * (at_end[2] - at_end[1]), rel=5e-4)
    assert np.min(fluids.get(name).properties(high + 10)) > 0
    for t in (low - 0.01, high + 10.01):
        with pytest.raises(InputError, match=f"{name} run from {low} to {high} °C"):
            fluids.density(name, t)


@pytest.mark.parametrize(
    ("pressure", "boiling"), [(101_325, 99.97), (None, 212.38), (100e5, 311.0)]
)
def test_water_is_refused_at_the_steam_tables_boiling_point(pressure, boiling):
    water = fluids.get("water", pressure)
    assert fluids.density(water, boiling - 0.05) > 680
    with pytest.raises(InputError, match=f"water boils at {boiling:.1f} °C"):
        fluids.density(water, boiling + 0.05)


@pytest.mark.parametrize("bar", [0.5, 3, 47, 120, 160])
def test_water_matches_coolprop_at_any_pressure(bar):
    water = fluids.get("water", bar * 1e5)
    assert water.t_max == pytest.approx(
        PropsSI("T", "P", bar * 1e5, "Q", 0, "Water") - 273.15, 1e-4
    )
    t = np.linspace(0.5, water.t_max - 0.05, 30)
    for key, values in zip("DCVL", water.properties(t), strict=True):
        assert_allclose(values, coolprop(key, "water", t, bar * 1e5), rtol=5e-3)


def test_the_salt_runs_on_below_its_data_and_says_so():
    with pytest.warns(UserWarning, match="reaches 290.0 °C .* 300 to 600 °C, so they were extrap"):
        assert fluids.density("solar-salt", 290) == pytest.approx(2090 - 0.636 * 290, rel=1e-4)
    with pytest.raises(InputError, match="too cold at 259"):
        fluids.density("solar-salt", 259)


@pytest.mark.parametrize(
    ("name", "t", "cure"),
    [
        ("water", 250, "Give a pressure of more than 39.8 bar, or use an oil"),  # 39.76 bar
        ("water", 391, "Use therminol-vp1 or syltherm-800 or solar-salt"),
        ("propylene-glycol-40", 150, "Use water or therminol-66 or"),
        ("therminol-vp1", 550, "Use solar-salt"),
        ("water", 423.15, "If it is in kelvin, give 150 °C"),
        ("solar-salt", 823, "No built-in fluid serves there"),
    ],
)
def test_a_fluid_that_is_too_hot_names_a_cure_that_works(name, t, cure):
    with pytest.raises(InputError, match=cure):
        fluids.density(name, t)


def test_a_pressure_is_read_in_bar_unless_it_can_only_be_pascals():
    assert [fluids.pascals(given) for given in (None, 0.5, 40, 40e5)] == [None, 5e4, 40e5, 40e5]
    for given in (0, 161, 2000, 2e7, np.nan):
        with pytest.raises(InputError, match=r"between 0\.5 and 160 bar"):
            fluids.pascals(given)


def test_air_matches_a_textbook_table_at_300_and_600_kelvin():
    air = fluids.air([26.85, 326.85])
    assert_allclose(air.density, 101_325 / 287.05 / np.array([300, 600]), rtol=1e-3)
    assert_allclose(air.specific_heat, [1007, 1051], rtol=2e-3)
    assert_allclose(air.viscosity, [1.846e-5, 3.058e-5], rtol=0.01)
    assert_allclose(air.conductivity, [0.0263, 0.0469], rtol=0.02)


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("Therminol VP-1", "therminol-vp1"),
        ("syltherm_800", "syltherm-800"),
        ("Pressurised water", "water"),
        ("Therminol 66", "therminol-66"),
        ("Solar Salt", "solar-salt"),
        ("25% monoethylene glycol", "ethylene-glycol-25"),
    ],
)
def test_names_are_read_as_people_write_them(spelling, name):
    assert fluids.get(spelling).name == name


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["salt"], "unknown fluid 'salt': use one of syltherm-800"),
        ([None], "unknown fluid"),
        (["Steam"], "only liquids are modelled"),
        (["water", 20], "pressure must be between .* Pa .0.5 and 160 bar., not 20"),
        (["glycol"], "name the glycol and its percentage"),
        (["propylene-glycol"], "name the glycol and its percentage"),
        (["propylene-glycol-33"], "10, 15 and so on"),
        (["propylene-glycol-2.5"], "10, 15 and so on"),
        (["water", np.nan], "pressure must be between"),
        (["syltherm-800", 2e6], "only for water"),
    ],
)
def test_a_bad_fluid_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        fluids.get(*arguments)
