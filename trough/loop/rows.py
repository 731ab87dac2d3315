"""A loop taken through the weather's rows: the light, the running loop and the idle loop."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.loop import cautions, conditions, idling, light, running
from trough.loop.design import Circuit, Layout
from trough.weather import Weather

_BLOCK = 10_000  # rows solved at once, which bounds the memory


@dataclass(eq=False)
class Run:
    """Iterate to get each block of rows, as a slice and its columns. ``warnings`` is then set.

    The columns are those of ``Year.hourly``, and also:

    - after ``optical_loss``, a loss for each of ``light_factors``. Each is the share of the light
      that something leaves, such as dirt: one number, or one for each row;
    - after ``receiver_loss``, the ``piping_loss`` while delivering. When the loop is idle, the
      piping's loss is part of ``cooling``;
    - ``t_out``, the outlet while delivering (°C, otherwise 0), and the ``t_air`` (°C) and
      ``wind`` (m/s) that were used.
    """

    weather: Weather
    circuit: Circuit
    layout: Layout
    light_factors: Mapping[str, ArrayLike] = field(default_factory=dict)
    warnings: tuple[str, ...] = field(default=(), init=False)

    def __iter__(self) -> Iterator[tuple[slice, dict[str, Floats]]]:
        weather, circuit = self.weather, self.circuit
        t_air, wind, assumed = conditions.air(weather)
        dark_before = conditions.missing_night(weather)
        hours = floats(weather.data["hours"])
        factors = {
            name: np.broadcast_to(within(name, share, 0, 1), len(hours))
            for name, share in self.light_factors.items()
        }
        t_loop, tally = float(t_air[0]), _Tally()
        for first in range(0, len(hours), _BLOCK):
            rows = slice(first, first + _BLOCK)
            block, absorbable = self._light(rows, factors)
            offered = absorbable * circuit.collector.area_per_length
            warm = running.run(circuit, offered, t_air[rows], wind[rows])
            idle = idling.follow(
                circuit,
                t_loop,
                light=offered,
                can_run=warm.gain > 0,
                t_air=t_air[rows],
                wind=wind[rows],
                seconds=hours[rows] * 3600,
                dark_before=dark_before[rows],
            )
            block |= _heat(circuit, offered, warm, idle)
            tally.add(circuit, offered, warm, idle.running * hours[rows])
            t_loop = float(idle.t_loop[-1])
            yield rows, block | {"t_air": t_air[rows], "wind": wind[rows]}
        settings = cautions.on_settings(circuit, self.layout, weather.latitude)
        self.warnings = settings + assumed + tally.warnings(circuit)

    def _light(self, rows: slice, factors: dict[str, Floats]) -> tuple[dict[str, Floats], Floats]:
        """Return DNI with each optical loss, and the light that is left, all in W/m²."""
        weather = self.weather
        left, hours = (floats(weather.data[column])[rows] for column in ("dni", "hours"))
        lit = np.flatnonzero(left)
        zenith, azimuth = (angle[rows][lit] for angle in weather.sun_angles)
        shares = light.shares(
            self.circuit, self.layout, zenith, azimuth, hours[lit], weather.latitude
        ) | {name: share[rows][lit] for name, share in factors.items()}
        block = {"dni": left}
        for stage, share in shares.items():
            kept = np.zeros_like(left)
            kept[lit] = left[lit] * share
            block[stage], left = left - kept, kept
        return block, left


def _heat(
    circuit: Circuit, offered: Floats, warm: running.Running, idle: idling.Idling
) -> dict[str, Floats]:
    """Return the thermal columns, with powers in W/m² of aperture."""
    per_metre = {
        "defocus": (offered - warm.focused) * idle.running,
        "warm_up": offered * (1 - idle.running),
        "receiver_loss": (warm.focused - warm.piping_loss - warm.gain) * idle.running,
        "piping_loss": warm.piping_loss * idle.running,
        "heat": warm.gain * idle.running,
        "cooling": idle.cooling,
        "stored": idle.stored,
        "freeze_protection": idle.freeze_protection,
    }
    width, delivering = circuit.collector.area_per_length, idle.running > 0
    return {name: power / width for name, power in per_metre.items()} | {
        "running": idle.running,
        "mass_flow": circuit.flow(warm.gain) * delivering,
        "t_loop": idle.t_loop,
        "t_out": warm.t_out * delivering,
    }


@dataclass
class _Tally:
    """What the warnings need to know of the whole run."""

    any_light: bool = False
    peak_flow: float = 0.0
    t_wall: float = -np.inf
    running_hours: float = 0.0
    boiling_hours: float = 0.0

    def add(self, circuit: Circuit, offered: Floats, warm: running.Running, hours: Floats) -> None:
        self.any_light |= bool(offered.any())
        t_wall, flow = warm.t_wall[hours > 0], circuit.flow(warm.gain[hours > 0])
        self.peak_flow = float(flow.max(initial=self.peak_flow))
        self.t_wall = float(t_wall.max(initial=self.t_wall))
        self.running_hours += hours.sum()
        if circuit.fluid.pressure:
            self.boiling_hours += hours[warm.t_wall > circuit.fluid.t_max].sum()

    def warnings(self, circuit: Circuit) -> tuple[str, ...]:
        if not self.running_hours:
            return (cautions.on_no_heat(circuit, self.any_light),)
        boiling = cautions.on_boiling(circuit, self.t_wall, self.boiling_hours / self.running_hours)
        return cautions.on_flow(circuit, self.peak_flow) + boiling
