import numpy as np
import pytest
from pvlib import atmosphere, clearsky, solarposition
from pytest import approx

from trough import sites
from trough.weather.synthetic.clearsky import clear_sky


def test_a_day_agrees_with_pvlib():
    day = clear_sky(-34, 18.5, elevation=1500).data.loc["2021-01-15"]
    zenith = solarposition.spa_python(day.index, -34, 18.5)["apparent_zenith"]
    air_mass = atmosphere.get_relative_airmass(zenith) * atmosphere.alt2pres(1500) / 101325
    haze = clearsky.lookup_linke_turbidity(day.index[12:13], -34, 18.5, interp_turbidity=False)
    theirs = clearsky.ineichen(zenith, air_mass, haze.iloc[0], 1500, 1411)
    for column in ("dni", "ghi", "dhi"):
        assert day[column].to_numpy() == approx(theirs[column].to_numpy(), abs=1)


@pytest.mark.parametrize("name", ["greensboro", "sand-point", "sebha", "bauchi", "nice"])
def test_it_is_an_upper_bound_and_says_so(name):
    real = sites.load(name)
    clear = clear_sky(real.latitude, real.longitude)
    assert clear.yearly(clear.data["dni"]) > real.yearly(real.data["dni"])
    assert clear.kind == "clear-sky" and "upper bound" in clear.warnings[0]


@pytest.mark.parametrize("place", [(90, 180), (-90, -180), (-16.8, 179.9), (28, 86.9), (-78, 106)])
def test_it_is_physical_anywhere(place):
    weather = clear_sky(*place)
    light = weather.data[["dni", "ghi", "dhi"]].to_numpy()
    assert np.isfinite(light).all() and light.min() == 0 and light.max() < 1413
    assert not light[weather.sun_angles[0] >= 90].any()
    assert weather.elevation >= 0 and not weather.missing_months
