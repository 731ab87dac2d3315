import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from numpy.testing import assert_allclose
from scipy.integrate import quad

from trough import InputError, fluids

# Water is checked against IAPWS-95, which is not the formulation that we tabulate.
COOLPROP = {"syltherm-800": "INCOMP::S800", "therminol-vp1": "INCOMP::TVP1", "water": "Water"}


def coolprop(key, name, t, pressure=2e6):
    return PropsSI(key, "T", t + 273.15, "P", pressure, COOLPROP[name])


@pytest.mark.parametrize("name", fluids.NAMES)
class TestEveryFluid:
    def test_matches_coolprop_between_the_rows_of_its_table(self, name):
        fluid = fluids.get(name)
        t = np.random.default_rng(0).uniform(fluid.t_min + 0.1, fluid.t_max - 0.1, 40)
        ours = fluid.properties(t)
        for key, values in zip("DCVL", ours, strict=True):
            assert_allclose(values, coolprop(key, name, t), rtol=2e-3)
        assert_allclose(ours.prandtl, coolprop("Prandtl", name, t), rtol=3e-3)
        assert_allclose(fluids.density(name, t), coolprop("D", name, t), rtol=1e-4)
        assert_allclose(fluids.specific_heat(name, t), coolprop("C", name, t), rtol=2e-3)

    def test_enthalpy_is_the_integral_of_specific_heat_from_20(self, name):
        expected = quad(lambda t: coolprop("C", name, t), 20, 205.3)[0]
        assert_allclose(fluids.enthalpy(name, [20, 205.3]), [0, expected], rtol=3e-4, atol=1e-6)

    def test_temperature_inverts_enthalpy(self, name):
        fluid = fluids.get(name)
        t = np.linspace(fluid.t_min, fluid.t_max, 37)
        assert_allclose(fluid.to_temperature(fluid.to_enthalpy(t)), t, atol=1e-9)

    def test_scalars_lists_and_series_agree(self, name):
        t = [30, 99.5, 180]
        for function in (fluids.density, fluids.specific_heat, fluids.enthalpy):
            singly = [float(function(name, one)) for one in t]
            assert function(name, t).tolist() == singly
            assert function(name, pd.Series(t, index=[7, 3, 5])).tolist() == singly
            assert function(name, []).shape == (0,)

    @pytest.mark.parametrize(
        ("t", "words"),
        [(-41, "too cold at -41 °C"), (573.15, "too hot at 573.15 °C"), (np.nan, "finite")],
    )
    def test_a_temperature_out_of_range_is_refused(self, name, t, words):
        for function in (fluids.density, fluids.specific_heat, fluids.enthalpy):
            with pytest.raises(InputError, match=words):
                function(name, [100, t])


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
    ],
)
def test_names_are_read_as_people_write_them(spelling, name):
    assert fluids.get(spelling).name == name


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["salt"], "unknown fluid 'salt': use one of syltherm-800"),
        ([None], "unknown fluid"),
        (["water", 20], "pressure must be between .* Pa, not 20"),
        (["water", np.nan], "pressure must be between"),
        (["syltherm-800", 2e6], "only for water"),
    ],
)
def test_a_bad_fluid_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        fluids.get(*arguments)
