"""Make the tables in ``data/fluids`` from CoolProp: ``python -m trough.fluids.tabulate``.

CoolProp takes seconds to import, so nothing else in the package does.
"""

import io
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.fluids import KELVIN
from trough.fluids.stored import FOLDER, GLYCOL_PERCENTS, WATER_PRESSURES

#: CoolProp's names. It calls solar salt, 60% NaNO₃ and 40% KNO₃, "NaK".
LIQUIDS = {
    "syltherm-800": "INCOMP::S800",
    "therminol-vp1": "INCOMP::TVP1",
    "therminol-66": "INCOMP::T66",
    "solar-salt": "INCOMP::NaK",
}
GLYCOLS = {"propylene-glycol": "INCOMP::MPG", "ethylene-glycol": "INCOMP::MEG"}

_ATMOSPHERE = 101_325.0  # Pa
_KEPT_LIQUID = 3e6  # Pa: above every vapour pressure, and no tabulated property depends on it
_PROPERTIES = "density_kg_m3,specific_heat_j_kgk,viscosity_pa_s,conductivity_w_mk"


def tables() -> Iterator[tuple[str, str]]:
    """Yield each file's name and text."""
    from CoolProp.CoolProp import PropsSI

    t = np.linspace(-100, 1200, 261)
    yield "air.csv", _text("t_c", [t, *_properties("Air", t, _ATMOSPHERE)])

    for name, substance in LIQUIDS.items():
        low, high = (round(PropsSI(end, substance) - KELVIN, 6) for end in ("Tmin", "Tmax"))
        t = np.arange(low, high + 0.5)
        yield f"{name}.csv", _text("t_c", [t, *_properties(substance, t, _KEPT_LIQUID)])

    for name, substance in GLYCOLS.items():
        blocks = []
        for percent in GLYCOL_PERCENTS:
            mixture = f"{substance}[{percent / 100}]"
            freezing, high = (PropsSI(end, mixture) - KELVIN for end in ("T_freeze", "Tmax"))
            t = np.arange(np.ceil(freezing), high + 0.5)
            blocks.append([0 * t + percent, t, *_properties(mixture, t, _KEPT_LIQUID)])
        yield f"{name}.csv", _text("percent_by_mass,t_c", np.hstack(blocks))

    # Water at three pressures: just liquid, well above the greatest allowed, and midway.
    top = 1.1 * WATER_PRESSURES[1]
    t = np.arange(0, 350.0)
    boiling = floats(PropsSI("P", "T", np.maximum(t, 0.01) + KELVIN, "Q", 0, "IF97::Water"))
    blocks = [
        [pressure, t, *_properties("IF97::Water", t, pressure * (1 + 1e-5) + 1)]
        for pressure in np.linspace(boiling, top, 3)
    ]
    yield "water.csv", _text("pressure_pa,t_c", np.hstack(blocks))


def _properties(substance: str, t: Floats, pressure: float | Floats) -> list[Floats]:
    from CoolProp.CoolProp import PropsSI

    # CoolProp refuses the very ends of a range.
    kelvin = np.clip(t, t[0] + 1e-4, t[-1] - 1e-4) + KELVIN
    return [floats(PropsSI(key, "T", kelvin, "P", pressure, substance)) for key in "DCVL"]


def _text(first_headings: str, columns: ArrayLike) -> str:
    text = io.StringIO()
    headings = f"{first_headings},{_PROPERTIES}"
    np.savetxt(text, floats(columns).T + 0.0, "%.7g", ",", header=headings, comments="")
    return text.getvalue()


if __name__ == "__main__":
    for file_name, content in tables():
        (FOLDER / file_name).write_text(content, "utf-8", newline="\n")
