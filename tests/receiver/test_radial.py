"""One slice against a second solution: each surface's balance written out and given to SciPy."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.constants import Stefan_Boltzmann as SIGMA
from scipy.constants import g
from scipy.optimize import fsolve

from trough import collectors, fluids, receiver
from trough.receiver import radial

EMITTANCES = {"cermet": (0.000327, -0.065971), "black-chrome": (0.0005333, -0.0856)}  # in kelvin


def air_between(one, two):
    """Return k, ν, Pr and Ra/D³ midway between two temperatures in kelvin."""
    k, mu, rho, pr = PropsSI(["L", "V", "D", "Prandtl"], "T", (one + two) / 2, "P", 101_325, "Air")
    return k, mu / rho, pr, g * abs(one - two) / ((one + two) / 2) * pr / (mu / rho) ** 2


def across_annulus(absorber, bore, coating, annulus):
    emittance = np.polyval(EMITTANCES[coating], absorber)
    network = (1 - emittance) / (emittance * 0.07) + 1 / 0.07 + (1 - 0.86) / (0.86 * 0.109)
    radiation = SIGMA * np.pi * (absorber**4 - bore**4) / network
    if annulus == "vacuum":
        return radiation
    k, _, pr, buoyancy = air_between(absorber, bore)
    spread = np.log(0.109 / 0.07)
    scale = 2 * spread ** (4 / 3) / (0.035**-0.6 + 0.0545**-0.6) ** (5 / 3)
    stirred = k * max(0.386 * (pr / (0.861 + pr) * buoyancy * scale**3) ** 0.25, 1)
    return radiation + 2 * np.pi * stirred * (absorber - bore) / spread


def from_glass(glass, air, wind):
    k, nu, pr, buoyancy = air_between(glass, air)
    re, ra = wind * 0.115 / nu, buoyancy * 0.115**3
    forced = 0.3 + 0.62 * re**0.5 * pr ** (1 / 3) * (1 + (re / 282e3) ** (5 / 8)) ** (4 / 5) / (
        1 + (0.4 / pr) ** (2 / 3)
    ) ** (1 / 4)
    free = (0.6 + 0.387 * (ra / (1 + (0.559 / pr) ** (9 / 16)) ** (16 / 9)) ** (1 / 6)) ** 2
    convection = np.pi * k * (forced**4 + free**4) ** 0.25 * (glass - air)
    return convection + 0.86 * SIGMA * np.pi * 0.115 * (glass**4 - (air - 8) ** 4)


@pytest.mark.parametrize("annulus", ["vacuum", "air"])
@pytest.mark.parametrize("coating", EMITTANCES)
@pytest.mark.parametrize(
    ("t_fluid", "resistance", "absorbed", "t_air", "wind"),
    [(390, 0.01, 3400, 30, 3), (100, 0.05, 3000, -20, 0), (300, 0, 0, 20, 15), (5, 0.02, 0, 45, 1)],
)
def test_a_slice_balances(coating, annulus, t_fluid, resistance, absorbed, t_air, wind):
    module = collectors.load("ls2-test", coating, annulus)
    fluid, air = t_fluid + 273.15, t_air + 273.15

    def loss(absorber, bore):
        return across_annulus(absorber, bore, coating, annulus) + 0.04 * (absorber - air)

    def balances(kelvin):
        absorber, bore, glass = kelvin
        through_glass = 2 * np.pi * 1.04 * (bore - glass) / np.log(0.115 / 0.109)
        in_glass = 0.017 * absorbed / module.optical_efficiency
        return [
            absorber - fluid - resistance * (absorbed - loss(absorber, bore)),
            across_annulus(absorber, bore, coating, annulus) - through_glass,
            through_glass + in_glass - from_glass(glass, air, wind),
        ]

    absorber, bore, glass = fsolve(balances, [fluid, air + 21, air + 20])
    ours = radial.solve(module, t_fluid, resistance, absorbed, t_air, wind)
    assert ours.t_absorber == pytest.approx(absorber - 273.15, abs=0.01)
    assert ours.t_glass == pytest.approx(glass - 273.15, abs=0.02)
    assert ours.loss == pytest.approx(loss(absorber, bore), rel=5e-4)
    assert ours.gain + ours.loss == pytest.approx(absorbed)


def test_the_resistance_to_the_fluid_by_hand():
    # Water, 50 °C, 1 kg/s: Re = 35,270, Pr = 3.56, Nu = 182.4, k = 0.6416; steel's k is 15.54.
    film, wall = 1 / (np.pi * 182.4 * 0.6416), np.log(70 / 66) / (2 * np.pi * 15.54)
    ours = radial.fluid_resistance(collectors.load("ls2"), fluids.get("water"), 50, 1)
    assert ours == pytest.approx(film + wall, rel=0.003)
    assert radial.steel_conductivity(400) == pytest.approx(20.9, abs=0.01)


def test_wind_matters_little_in_a_vacuum_and_much_without():
    rises = {
        annulus: np.divide(
            *receiver.heat_loss(collectors.load("ls2", annulus=annulus), 350, 25, [10, 0])
        )
        for annulus in ("vacuum", "air")
    }
    assert 1 < rises["vacuum"] < 1.06 and rises["air"] > 1.15


def test_the_plug_and_the_tubes_length_reach_the_film():
    # Water, 50 °C, 0.05 kg/s round the plug: Re = 997 and L/D = 513 give Nu = 5.585 on 15.2 mm.
    film = 0.0152 / (np.pi * 0.066 * 5.585 * 0.6416)
    wall = np.log(70 / 66) / (2 * np.pi * 15.54)
    ours = radial.fluid_resistance(collectors.load("ls2-test"), fluids.get("water"), 50, 0.05)
    assert ours == pytest.approx(film + wall, rel=0.003)
