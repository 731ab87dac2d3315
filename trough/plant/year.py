"""A plant's year: the field's heat, shared out between the demand and the store."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from trough.arrays import Floats
from trough.plant import cautions, prices, store
from trough.plant.design import Piping, Plant, pitch_of
from trough.plant.field import Field, duty
from trough.weather import Weather

#: The columns of ``hourly`` that lead from DNI to the field's heat, with their waterfall names.
FIELD_STAGES = {
    "dni": "DNI",
    "cosine": "Cosine",
    "rotation_limit": "Rotation limit",
    "row_shading": "Row shading",
    "incidence_modifier": "Incidence modifier",
    "end_loss": "End loss",
    "optical_loss": "Mirror, glass and coating",
    "dirt": "Dirt",
    "availability": "Out of service",
    "wind_stow": "Stowed in wind",
    "defocus": "Defocusing at full flow",
    "warm_up": "Warm-up and night cooling",
    "receiver_loss": "Receiver loss",
    "piping_loss": "Piping loss",
}
#: The columns that are the loop's, for the whole field, in kW.
_POWERS = (*FIELD_STAGES, "cooling", "stored", "freeze_protection", "pumping")
_COLUMNS = (
    *FIELD_STAGES,
    *("field_heat", "dumped", "to_store", "from_store", "delivered", "demand", "backup"),
    *("t_store", "freeze_protection", "pumping"),
)
_DETAILS = (
    "store_loss",
    "store_kwh",
    "cooling",
    "stored",
    "running",
    "mass_flow",
    "t_loop",
    "t_out",
)
_LONG = 2_000_000  # rows, beyond which ``hourly`` drops the details and is in single precision


@dataclass(frozen=True, eq=False)
class PlantYear:
    """A plant's heat against its demand, over an average year.

    ``hourly`` has the weather's own rows, whatever their step, and its powers are in kW. In each:

    - ``dni``, less each loss from ``cosine`` to ``piping_loss``, is ``field_heat``.
    - ``field_heat`` − ``dumped`` − ``to_store`` + ``from_store`` is ``delivered``.
    - ``delivered`` + ``backup`` is ``demand``.
    - ``warm_up`` + ``freeze_protection`` is ``cooling`` + ``stored``, for the idle loops.

    ``store_kwh`` is the useful heat in the store at the row's end, and ``t_store`` its mean
    temperature in °C. ``pumping`` is electric. ``mass_flow`` is the whole field's, in kg/s.
    ``running``, ``t_loop`` and ``t_out`` are as for a loop. Beyond two million rows, the
    columns after ``pumping`` are left out, to save memory.

    >>> from trough import sites
    >>> from trough.plant import load
    >>> year = simulate(sites.load("greensboro"), load("dairy"))
    >>> print(round(year.waterfall.iloc[:-1].sum() - year.delivered_mwh, 6) + 0)
    0.0
    """

    plant: Plant
    #: The piping that was used, whether given or estimated.
    piping: Piping
    demand_mwh: float
    delivered_mwh: float
    #: January to December.
    monthly_mwh: Floats
    monthly_demand_mwh: Floats
    #: In MWh: DNI on the aperture, each loss as a negative number, and last the delivered heat.
    waterfall: pd.Series
    hourly: pd.DataFrame
    #: Heat from the back-up that keeps the idle loops from freezing. It is on top of the demand.
    freeze_mwh: float
    #: Electricity for the field's pump.
    pumping_mwh: float
    peak_demand_kw: float
    #: None if the plant has no prices.
    costs: prices.Costs | None
    #: What this model assumed or strained, in words. The weather keeps its own warnings.
    warnings: tuple[str, ...]

    @property
    def aperture_area(self) -> float:
        """In m²."""
        return self.plant.aperture_area

    @property
    def land_area(self) -> float:
        """In m², under and between the rows."""
        return self.plant.land_area

    @property
    def row_pitch(self) -> float:
        """In metres: the plant's, or else its collector's."""
        return pitch_of(self.plant)

    @property
    def backup_mwh(self) -> float:
        """The demand that the sun does not cover."""
        return max(self.demand_mwh - self.delivered_mwh, 0.0)

    @property
    def solar_fraction(self) -> float:
        """The share of the demand that the sun covers."""
        return min(self.delivered_mwh / self.demand_mwh, 1.0)


def simulate(weather: Weather, plant: Plant, *, part_year: bool = False) -> PlantYear:
    """Run a plant through a year of weather, or through several, which are averaged.

    The field serves the demand first and the store next, and dumps the rest by turning mirrors
    away. Back-up heat covers what is still wanted.

    Weather that is only part of a year is refused, unless ``part_year`` is set. The totals are
    then those of its own rows, a month that it lacks is NaN, and there are no costs.

    >>> from trough import sites
    >>> from trough.plant import load
    >>> year = simulate(sites.load("greensboro"), load("dairy"))
    >>> round(year.demand_mwh), round(year.solar_fraction, 1)
    (1878, 0.3)
    """
    if not part_year:
        weather.require_year()
    needs, field = duty(weather, plant), Field(weather, plant)
    count, to_kw = len(needs.demand), plant.aperture_area / 1000
    names = _COLUMNS if count > _LONG else _COLUMNS + _DETAILS
    table = np.empty((len(names), count), np.float32 if count > _LONG else np.float64)
    columns = dict(zip(names, table, strict=True))
    level = 0.0
    for rows, block in field:
        shared, level = _share_out(needs, rows, block["heat"] * to_kw, level)
        block |= {name: block[name] * to_kw for name in _POWERS} | shared
        block["mass_flow"] = block["mass_flow"] * plant.loops
        table[:, rows] = [block[name] for name in names]

    mwh = {name: float(columns[name] @ needs.weight) / 1000 for name in _COLUMNS}
    losses = {label: mwh[name] for name, label in FIELD_STAGES.items()}
    losses["Dumped: no demand, store full"] = mwh["dumped"]
    losses["Store loss"] = mwh["to_store"] - mwh["from_store"]
    delivered, freeze, pumping = mwh["delivered"], mwh["freeze_protection"], mwh["pumping"]
    steps = {label: value if label == "DNI" else 0 - value for label, value in losses.items()}
    peak, costs = float(needs.demand.max()), None
    if plant.prices and not weather.missing_months:
        built = prices.installed_cost(
            plant.prices, plant.aperture_area, plant.land_area, plant.storage.kwh, peak
        )
        costs = prices.costs(
            plant.prices, float(built), delivered * 1000, pumping * 1000, freeze * 1000
        )
    own = list(cautions.on_year(needs, mwh, columns["t_store"]))
    if count <= _LONG and not weather.missing_months:
        own += cautions.on_store(needs, columns["field_heat"], mwh)
    return PlantYear(
        plant=plant,
        piping=field.piping,
        demand_mwh=mwh["demand"],
        delivered_mwh=delivered,
        monthly_mwh=weather.monthly(columns["delivered"]),
        monthly_demand_mwh=weather.monthly(needs.demand),
        waterfall=pd.Series(steps | {"Delivered heat": delivered}, name="MWh"),
        hourly=pd.DataFrame(table.T, weather.data.index, names, copy=False),
        freeze_mwh=freeze,
        pumping_mwh=pumping,
        peak_demand_kw=peak,
        costs=costs,
        warnings=(*plant.demand.warnings, *field.run.warnings, *own),
    )


def each_year(weather: Weather, average: PlantYear) -> pd.DataFrame:
    """Return the demand, the delivered heat and their ratio in each year of several.

    ``average`` is the plant's run through ``weather``. One year of weather gives no rows.

    >>> from trough import sites
    >>> from trough.plant import load
    >>> weather = sites.load("greensboro")
    >>> each_year(weather, simulate(weather, load("dairy"))).shape
    (0, 3)
    """
    totals = {}
    for number, one in weather.years().items():
        if weather.kind == "series":
            rows = weather.data.index.year == number
            heat = [average.hourly[name].to_numpy()[rows] for name in ("demand", "delivered")]
            totals[number] = [one.yearly(power) for power in heat]
        else:
            year = simulate(one, average.plant)
            totals[number] = [year.demand_mwh, year.delivered_mwh]
    table = pd.DataFrame(list(totals.values()), list(totals), ["demand_mwh", "delivered_mwh"])
    return table.assign(solar_fraction=table["delivered_mwh"] / table["demand_mwh"])


def _share_out(
    needs: store.Duty, rows: slice, supply: Floats, start: float
) -> tuple[dict[str, Floats], float]:
    """Return the columns that follow from the field's heat, and the store's level after them."""
    plant, kwh = needs.plant, needs.plant.storage.kwh
    demand, hours = needs.demand[rows], needs.hours[rows]
    moved, level = needs.follow(supply, kwh, rows, start)
    put, drawn = np.maximum(moved, 0) / hours, np.maximum(-moved, 0) / hours
    delivered = np.minimum(supply + drawn, demand)
    columns = {
        "field_heat": supply,
        "dumped": np.maximum(supply - demand - put, 0),
        "to_store": put,
        "from_store": drawn,
        "delivered": delivered,
        "demand": demand,
        "backup": demand - delivered,
        "store_loss": (moved - np.diff(level, prepend=start)) / hours,
        "store_kwh": np.maximum(level, 0),
        "t_store": plant.inlet + (plant.outlet - plant.inlet) * level / (kwh or np.nan),
    }
    return columns, float(level[-1])
