"""What a plant is made of: its field, piping, store and demand."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from trough import fluids
from trough.arrays import within
from trough.errors import InputError
from trough.fluids import Fluid
from trough.hardware import Collector
from trough.loop import design
from trough.plant.demand import Demand
from trough.plant.prices import Prices

MOST_LOOPS = 10_000
MOST_STORAGE = 1e9  # kWh
FREEZE_MARGIN = 5.0  # K above the bottom of the fluid's range; our choice


@dataclass(frozen=True)
class Storage:
    """A tank of the loop's own fluid.

    >>> Storage(kwh=2000)
    Storage(kwh=2000, u_value=0.4)
    """

    #: The heat that it holds between the inlet and the outlet temperature. Zero for no store.
    kwh: float = 0.0
    #: The leak through its wall, in W/(m² K). The default is that of SAM's tanks.
    u_value: float = 0.4

    def __post_init__(self) -> None:
        within("the store's kwh", self.kwh, 0, MOST_STORAGE, " kWh")
        within("u_value", self.u_value, 0, 20, " W/(m² K)")


@dataclass(frozen=True)
class Piping:
    """All that holds hot fluid outside the collectors and the store, for each m² of aperture.

    A value that is left out is estimated from the size of the field.

    >>> Piping(loss=0.03)
    Piping(loss=0.03, heat_capacity=None)
    """

    #: The leak to the air, in W/(m² K).
    loss: float | None = None
    #: In kJ/(m² K).
    heat_capacity: float | None = None

    def __post_init__(self) -> None:
        within("the piping's loss", self.loss or 0, 0, 2, " W/K for each m² of aperture")
        within("heat_capacity", self.heat_capacity or 0, 0, 200, " kJ/K for each m² of aperture")


@dataclass(frozen=True, kw_only=True)
class Plant:
    """Like loops side by side, which serve a demand through a store. Temperatures are in °C.

    Get one from ``load``. Vary it with ``with_design``, or with ``dataclasses.replace``.

    >>> from trough.plant import load
    >>> dairy = load("dairy")
    >>> dairy.with_design(loops=2 * dairy.loops).aperture_area / dairy.aperture_area
    2.0
    """

    #: From ``trough.collectors.load``.
    collector: Collector
    #: A name that ``trough.fluids.get`` takes.
    fluid: str
    #: The fluid comes back from the process at ``inlet``, and is heated to ``outlet``.
    inlet: float
    outlet: float
    demand: Demand
    storage: Storage = Storage()
    piping: Piping = Piping()
    #: None if nothing is to be costed.
    prices: Prices | None = None
    #: The name in results.
    name: str = "plant"
    #: Where the values come from.
    source: str = ""
    #: The built-in name or the path that the collector came from, which ``save`` writes.
    _collector_file: str = field(default="", compare=False, repr=False)
    #: Water's pressure in bar absolute; 20 by default.
    pressure: float | None = None
    #: The coolest outlet that the process can use; by default ``outlet``.
    lowest_outlet: float | None = None
    #: Whether the process returns its fluid cooler as the outlet falls, as a turbine on sliding
    #: pressure does. The field then delivers sooner, and ``lowest_outlet`` may be below ``inlet``.
    sliding_inlet: bool = False
    #: The back-up keeps an idle loop at least this warm; by default 5 K above the fluid's limit.
    freeze_temperature: float | None = None
    #: Side by side.
    loops: int = 1
    #: In each loop.
    collectors: int = 4
    #: In degrees, as in ``trough.loop.simulate``.
    axis_azimuth: float = 180.0
    axis_tilt: float = 0.0
    max_rotation: float = 180.0
    #: In metres; by default the collector's own.
    row_pitch: float | None = None
    #: Each loop's flow limits in kg/s, as in ``trough.loop.simulate``.
    min_flow: float | None = None
    max_flow: float | None = None
    #: The share of the light that dirt leaves. The default is SAM's, for mirror and glass together.
    cleanliness: float = 0.95
    #: The share of the mirrors that are in service. The default is ours.
    availability: float = 0.99
    #: The mean wind speed, in m/s, above which the troughs are turned away. The default is ours.
    stow_wind: float = 15.0

    def __post_init__(self) -> None:
        if within("loops", self.loops, 1, MOST_LOOPS) % 1:
            raise InputError(f"loops must be a whole number, not {self.loops:g}")
        within("cleanliness, a share such as 0.95,", self.cleanliness, 0.1, 1)
        within("availability, a share such as 0.99,", self.availability, 0.1, 1)
        within("stow_wind", self.stow_wind, 1, 100, " m/s")
        if self.row_pitch is not None:
            within("row_pitch", self.row_pitch, self.collector.aperture_width, 1000, " m")
        if self.sliding_inlet and self.lowest_outlet is None:
            raise InputError("sliding_inlet needs a lowest_outlet to slide to")
        circuit(self, self.collector)
        layout(self)

    @cached_property
    def liquid(self) -> Fluid:
        """The fluid, with its properties."""
        return fluids.get(self.fluid, fluids.pascals(self.pressure))

    @property
    def aperture_area(self) -> float:
        """The whole field's aperture, in m²."""
        return self.loops * self.collectors * self.collector.aperture_area

    @property
    def land_area(self) -> float:
        """The ground under and between the rows, in m². Roads and buildings are extra."""
        each = (self.collector.length + self.collector.gap) * pitch_of(self)
        return self.loops * self.collectors * each

    def with_design(
        self,
        *,
        loops: int | None = None,
        storage_kwh: float | None = None,
        axis_azimuth: float | None = None,
        row_pitch: float | None = None,
    ) -> "Plant":
        """Return the plant with another size or layout. What is not given stays.

        ``storage_kwh`` is the store's ``kwh``, and the others are the fields of the same names.
        """
        return replace(
            self,
            loops=self.loops if loops is None else loops,
            storage=self.storage if storage_kwh is None else replace(self.storage, kwh=storage_kwh),
            axis_azimuth=self.axis_azimuth if axis_azimuth is None else axis_azimuth,
            row_pitch=self.row_pitch if row_pitch is None else row_pitch,
        )


def pitch_of(plant: Plant) -> float:
    """Return the row pitch in use, in metres."""
    return plant.collector.row_pitch if plant.row_pitch is None else plant.row_pitch


def enthalpy_rise(plant: Plant) -> float:
    """Return the heat that takes the fluid from the inlet to the outlet, in J/kg."""
    return float(plant.liquid.to_enthalpy(plant.outlet) - plant.liquid.to_enthalpy(plant.inlet))


def circuit(
    plant: Plant, collector: Collector, conductance: float = 0.0, heat_capacity: float = 0.0
) -> design.Circuit:
    """Return one loop of ``collector``, with its share of the piping in W/K and J/K."""
    coldest, t_freeze = float(plant.liquid.table.temperatures[0]), plant.freeze_temperature
    if t_freeze is None:
        t_freeze = min(coldest + FREEZE_MARGIN, plant.inlet)
    elif plant.inlet >= coldest:  # or else the inlet is at fault, and is refused below
        within("freeze_temperature", t_freeze, coldest, plant.inlet, " °C")
    lowest, t_warm = plant.lowest_outlet, None
    if plant.sliding_inlet and lowest is not None and plant.outlet > plant.inlet:
        rise = plant.outlet - plant.inlet
        within("lowest_outlet", lowest, t_freeze + rise, plant.outlet, " °C")
        # Once it runs, the loop's losses are never taken at less than its inlet's temperature.
        lowest, t_warm = max(lowest, plant.inlet + 1), lowest - rise / 2
    return design.circuit(
        collector,
        plant.liquid,
        plant.inlet,
        plant.outlet,
        plant.collectors,
        min_flow=plant.min_flow,
        max_flow=plant.max_flow,
        lowest_outlet=lowest,
        t_warm=t_warm,
        t_freeze=t_freeze,
        piping_conductance=conductance,
        piping_heat_capacity=heat_capacity,
    )


def layout(plant: Plant) -> design.Layout:
    """Return how the rows stand and turn."""
    return design.layout(
        plant.collector, plant.axis_azimuth, plant.axis_tilt, plant.row_pitch, plant.max_rotation
    )
