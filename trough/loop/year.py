"""A loop's year: the light, the running loop and the idle loop, put together row by row."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough import fluids, tracking
from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.loop import conditions, design, idling, light, running
from trough.weather import Weather

#: The columns of ``hourly`` that lead from DNI to heat, with their names in the waterfall.
STAGES = {
    "dni": "DNI",
    "cosine": "Cosine",
    "rotation_limit": "Rotation limit",
    "row_shading": "Row shading",
    "incidence_modifier": "Incidence modifier",
    "end_loss": "End loss",
    "optical_loss": "Mirror, glass and coating",
    "defocus": "Defocusing",
    "warm_up": "Warm-up and night cooling",
    "receiver_loss": "Receiver loss",
    "heat": "Delivered heat",
}
_COLUMNS = (*STAGES, "cooling", "stored", "freeze_protection", "running", "mass_flow", "t_loop")

_BLOCK = 10_000  # rows solved at once, which keeps the work in the processor's cache
_LONG = 1_000_000  # rows, beyond which ``hourly`` is kept in single precision


@dataclass(frozen=True, eq=False)
class Year:
    """A loop's heat over an average year. Energies are per square metre of aperture.

    ``hourly`` has the weather's own rows, whatever their step. Its powers are in W/m²: ``dni``,
    less each loss from ``cosine`` to ``receiver_loss``, is ``heat``. ``warm_up`` is the light
    absorbed while the loop is not delivering; with ``freeze_protection`` it equals ``cooling``
    plus ``stored``. ``running`` is the share of the row spent delivering, ``mass_flow`` the flow
    through the absorbers meanwhile (kg/s), and ``t_loop`` the loop's mean temperature at the
    row's end (°C). The last three losses are solved together, so a thermal input moves them all.

    >>> from trough import collectors, sites
    >>> year = simulate(sites.load("greensboro"), collectors.load("ls2"), "water", 120, 180)
    >>> round(year.waterfall["DNI"]), round(year.waterfall["Cosine"])
    (1477, -199)
    """

    heat_kwh_m2: float
    #: January to December.
    monthly_kwh_m2: Floats
    #: In kWh/m²: DNI, each loss as a negative number, and last their sum, the delivered heat.
    waterfall: pd.Series
    hourly: pd.DataFrame
    #: Heat from elsewhere that kept the fluid within its range. It is not taken off the yield.
    freeze_protection_kwh_m2: float
    #: The whole loop's aperture in m².
    aperture_area: float
    #: The flow limits that were used, in kg/s.
    min_flow: float
    max_flow: float
    #: What this model assumed or strained, in words. The weather keeps its own warnings.
    warnings: tuple[str, ...]


def simulate(
    weather: Weather,
    collector: Collector,
    fluid: str | Fluid,
    t_in: float,
    t_out: float,
    *,
    axis_azimuth: float = 180,
    axis_tilt: float = 0,
    collectors: int = 4,
    row_pitch: float | None = None,
    max_rotation: float = 180,
    min_flow: float | None = None,
    max_flow: float | None = None,
) -> Year:
    """Run a loop of collectors in series for a year, heating a fluid from ``t_in`` to ``t_out``.

    The loop stands inside a large field, with rows ``row_pitch`` metres apart: by default the
    collector's own, and ``math.inf`` for no shading. It turns up to ``max_rotation`` degrees each
    way. The flow limits are in kg/s, by default 20% and 120% of the flow at 1000 W/m², and never
    laminar. Storage, the power block, field piping, pumping and costs are left out.

    >>> from trough import collectors, sites
    >>> trough = collectors.load("sam-default")
    >>> year = simulate(sites.load("greensboro"), trough, "therminol-vp1", t_in=293, t_out=391)
    >>> round(year.heat_kwh_m2, -1)
    640.0
    """
    weather.require_year()
    liquid = fluids.get(fluid)
    warnings = liquid.check("the inlet", t_in) + liquid.check("the outlet", t_out)
    circuit = design.circuit(collector, liquid, t_in, t_out, collectors, min_flow, max_flow)
    pitch = collector.row_pitch if row_pitch is None else row_pitch
    if not pitch >= collector.aperture_width:
        raise InputError(
            f"row_pitch must be at least the aperture's width, {collector.aperture_width:g} m, "
            f"not {pitch:g}"
        )
    limit = within("max_rotation", max_rotation, 0, 180, "°")
    t_air, wind, assumed = conditions.air(weather)
    dark_before = conditions.missing_night(weather)
    zenith, azimuth = weather.sun_angles
    dni, hours = floats(weather.data["dni"]), floats(weather.data["hours"])

    table = np.empty((len(_COLUMNS), len(dni)), np.float32 if len(dni) > _LONG else np.float64)
    t_loop = float(t_air[0])
    for first in range(0, len(dni), _BLOCK):
        rows = slice(first, first + _BLOCK)
        angles = tracking.single_axis(
            zenith[rows],
            azimuth[rows],
            axis_tilt,
            axis_azimuth,
            min_rotation=-limit,
            max_rotation=limit,
        )
        left = dni[rows]
        block = {"dni": left}
        for stage, share in light.shares(angles, collector, collectors, pitch).items():
            block[stage], left = left * (1 - share), left * share
        block |= _heat(
            circuit, t_loop, left, t_air[rows], wind[rows], hours[rows], dark_before[rows]
        )
        table[:, rows] = [block[column] for column in _COLUMNS]
        t_loop = float(block["t_loop"][-1])

    hourly = pd.DataFrame(table.T, weather.data.index, _COLUMNS, copy=False)
    totals = pd.Series({name: weather.yearly(hourly[stage]) for stage, name in STAGES.items()})
    totals.iloc[1:-1] = 0 - totals.iloc[1:-1]
    heater = weather.yearly(hourly["freeze_protection"])
    warnings += assumed + design.speed_warning(circuit, float(hourly["mass_flow"].max()))
    if heater >= 0.05:
        warnings += (
            f"keeping {liquid.name} above {liquid.t_min:.0f} °C takes {heater:.1f} kWh/m² a year "
            "from another source, which is not taken off the delivered heat",
        )
    if not totals.iloc[-1] > 0:
        warnings += (f"the loop never reaches {t_out:g} °C, so it delivers nothing",)
    return Year(
        heat_kwh_m2=float(totals.iloc[-1]),
        monthly_kwh_m2=weather.monthly(hourly["heat"]),
        waterfall=totals.rename("kWh/m²"),
        hourly=hourly,
        freeze_protection_kwh_m2=heater,
        aperture_area=collector.aperture_area * collectors,
        min_flow=circuit.min_flow,
        max_flow=circuit.max_flow,
        warnings=warnings,
    )


def _heat(
    circuit: running.Circuit,
    t_start: float,
    absorbable: Floats,
    t_air: Floats,
    wind: Floats,
    hours: Floats,
    dark_before: Floats,
) -> dict[str, Floats]:
    """Return the thermal columns for the light that the absorbers could take up, in W/m²."""
    width = circuit.collector.area_per_length
    offered = absorbable * width
    focused, gain = running.run(circuit, offered, t_air, wind)
    idle = idling.follow(
        circuit,
        t_start,
        light=offered,
        can_run=gain > 0,
        t_air=t_air,
        wind=wind,
        seconds=hours * 3600,
        dark_before=dark_before,
    )
    per_metre = {
        "defocus": (offered - focused) * idle.running,
        "warm_up": offered * (1 - idle.running),
        "receiver_loss": (focused - gain) * idle.running,
        "heat": gain * idle.running,
        "cooling": idle.cooling,
        "stored": idle.stored,
        "freeze_protection": idle.freeze_protection,
    }
    return {name: power / width for name, power in per_metre.items()} | {
        "running": idle.running,
        "mass_flow": np.where(idle.running > 0, circuit.flow(gain), 0.0),
        "t_loop": idle.t_loop,
    }
