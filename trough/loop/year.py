"""A loop's year: its rows, and their sums."""

import os
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from trough import fluids
from trough.aliases import also
from trough.arrays import Floats, floats
from trough.collectors import load as load_collector
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.loop import cautions, design, rows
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

_LONG = 1_000_000  # rows, beyond which ``hourly`` is kept in single precision


@dataclass(frozen=True, eq=False)
class Year:
    """A loop's heat over an average year. Energies are per square metre of aperture.

    ``hourly`` has the weather's own rows, whatever their step, with powers in W/m²:

    - ``dni``, less each loss from ``cosine`` to ``receiver_loss``, is ``heat``. The last three
      losses are solved together, so a thermal input moves them all.
    - ``defocus`` is the light that is dumped because the pump can carry no more heat.
    - ``warm_up`` is the light absorbed while the loop is not delivering. With
      ``freeze_protection`` it equals ``cooling`` plus ``stored``.
    - ``running`` is the share of the row spent delivering, ``mass_flow`` the flow through the
      absorbers meanwhile (kg/s), and ``t_loop`` the loop's mean temperature at the row's end (°C).

    >>> from trough import sites
    >>> year = simulate(sites.load("greensboro"), "ls2", "water", 120, 180)
    >>> round(year.waterfall["DNI"]), round(year.waterfall["Cosine"])
    (1477, -199)
    """

    #: The delivered heat in kWh/m², in all and by month.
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
    #: The heat of each whole calendar year, if the weather has two or more.
    years_kwh_m2: dict[int, float] = field(default_factory=dict)


@also(inlet="t_in", outlet="t_out")
def simulate(
    weather: Weather,
    collector: Collector | str | os.PathLike[str],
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
    pressure: float | None = None,
    part_year: bool = False,
) -> Year:
    """Run one loop of collectors for a year, with all of its heat wanted.

    The loop stands inside a large field. Piping, dirt, a demand, a store and costs belong to
    ``trough.plant``.

    - ``collector``: a built-in name, a collector file, or a ``Collector``.
    - ``fluid``: one of ``trough.fluids.NAMES``. ``pressure`` is water's, in Pa; 20 bar by default.
    - ``inlet``, ``outlet``: the temperature at which the fluid comes back, and the one that the
      loop holds, in °C. ``t_in`` and ``t_out`` are the same two arguments.
    - ``axis_azimuth``: where the axis points, in degrees clockwise from north. 180 is N–S, and 90
      is E–W.
    - ``axis_tilt``: the degrees by which that end is lowered. South of the equator, a tilted N–S
      trough needs an ``axis_azimuth`` of 0.
    - ``collectors``: how many the fluid passes through, one after another.
    - ``row_pitch``: metres from one row's axis to the next. By default it is the collector's own,
      and ``math.inf`` gives no shading.
    - ``max_rotation``: the degrees that the drive can turn each way from facing up.
    - ``min_flow``, ``max_flow``: the pump's limits in kg/s. By our rule they are 20% and 120% of
      the flow at 1000 W/m², and never laminar.
    - ``part_year``: accept weather that lacks some months. The totals are then for its rows alone,
      and a missing month is NaN.

    >>> from trough import sites
    >>> greensboro = sites.load("greensboro")
    >>> year = simulate(greensboro, "sam-default", "therminol-vp1", inlet=293, outlet=391)
    >>> round(year.heat_kwh_m2, -1)
    640.0
    """
    if not part_year:
        weather.require_year()
    if not isinstance(collector, Collector):
        collector = load_collector(collector)
    liquid = fluids.get(fluid, pressure)
    circuit = design.circuit(collector, liquid, t_in, t_out, collectors, min_flow, max_flow)
    layout = design.layout(collector, axis_azimuth, axis_tilt, row_pitch, max_rotation)
    run = rows.Run(weather, circuit, layout)
    # The years are copies of the weather, so they are let go before the table is made.
    weights = {number: year.weight for number, year in weather.years().items()}
    hourly = _table(run)

    def total(column: str) -> float:
        return (weather.total if weather.missing_months else weather.yearly)(hourly[column])

    totals = pd.Series({name: total(stage) for stage, name in STAGES.items()})
    totals.iloc[1:-1] = 0 - totals.iloc[1:-1]
    heater = total("freeze_protection")
    return Year(
        heat_kwh_m2=float(totals.iloc[-1]),
        monthly_kwh_m2=weather.monthly(hourly["heat"]),
        waterfall=totals.rename("kWh/m²"),
        hourly=hourly,
        freeze_protection_kwh_m2=heater,
        aperture_area=circuit.aperture_area,
        min_flow=circuit.min_flow,
        max_flow=circuit.max_flow,
        warnings=run.warnings + cautions.on_freezing(circuit, heater),
        years_kwh_m2=_each_year(run, hourly["heat"], weights),
    )


def _table(run: rows.Run) -> pd.DataFrame:
    index = run.weather.data.index
    table = np.empty((len(_COLUMNS), len(index)), np.float32 if len(index) > _LONG else np.float64)
    for where, block in run:
        table[:, where] = [block[column] for column in _COLUMNS]
    return pd.DataFrame(table.T, index, _COLUMNS, copy=False)


def _each_year(run: rows.Run, heat: pd.Series, weights: dict[int, Floats]) -> dict[int, float]:
    """Return the heat of each whole year. Years that are made from monthly means are run anew."""
    if run.weather.kind != "series":
        return {
            number: year.yearly(_table(replace(run, weather=year))["heat"])
            for number, year in run.weather.years().items()
        }
    calendar_year = heat.index.year
    return {
        number: float(floats(heat[calendar_year == number]) @ weight / 1000)
        for number, weight in weights.items()
    }
