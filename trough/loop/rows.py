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
            block, absorbable, parts = self._light(rows, factors)
            offered = parts.light(absorbable * circuit.collector.area_per_length)
            air, speed = parts.repeat(t_air[rows]), parts.repeat(wind[rows])
            lasting = parts.repeat(hours[rows] / parts.counts)
            warm = running.run(circuit, offered, air, speed)
            idle = idling.follow(
                circuit,
                t_loop,
                light=offered,
                can_run=warm.gain > 0,
                t_air=air,
                wind=speed,
                seconds=lasting * 3600,
                dark_before=parts.at_first(dark_before[rows]),
            )
            tally.add(circuit, offered, warm, idle.running * lasting)
            t_loop = float(idle.t_loop[-1])
            block |= _heat(circuit, offered, warm, idle, parts)
            yield rows, block | {"t_air": t_air[rows], "wind": wind[rows]}
        settings = cautions.on_settings(circuit, self.layout, weather.latitude)
        self.warnings = settings + assumed + tally.warnings(circuit)

    def _light(
        self, rows: slice, factors: dict[str, Floats]
    ) -> tuple[dict[str, Floats], Floats, "_Parts"]:
        """Return DNI with each optical loss, the light that is left (W/m²), and the rows' parts."""
        weather = self.weather
        left, hours = (floats(weather.data[column])[rows] for column in ("dni", "hours"))
        lit = np.flatnonzero(left)
        zenith, azimuth = (angle[rows][lit] for angle in weather.sun_angles)
        found = light.follow(
            self.circuit, self.layout, zenith, azimuth, hours[lit], weather.latitude
        )
        shares = found.shares | {name: share[rows][lit] for name, share in factors.items()}
        block = {"dni": left}
        for stage, share in shares.items():
            kept = np.zeros_like(left)
            kept[lit] = left[lit] * share
            block[stage], left = left - kept, kept
        return block, left, _Parts(len(left), lit[found.cut], found.profile)


class _Parts:
    """The steps in which heat is solved: the rows, but with those that are ``cut`` in parts."""

    def __init__(self, rows: int, cut: np.ndarray, profile: Floats) -> None:
        self.counts = np.ones(rows, int)
        self.counts[cut] = profile.shape[1]
        self.firsts = self.counts.cumsum() - self.counts
        self.lasts = self.firsts + self.counts - 1
        self._profile = np.ones(self.counts.sum())
        self._profile[self.firsts[cut, None] + np.arange(profile.shape[1])] = profile

    def repeat(self, by_row: Floats) -> Floats:
        return np.repeat(by_row, self.counts)

    def light(self, by_row: Floats) -> Floats:
        return self.repeat(by_row) * self._profile

    def at_first(self, by_row: Floats) -> Floats:
        by_part = np.zeros_like(self._profile)
        by_part[self.firsts] = by_row
        return by_part

    def mean(self, by_part: Floats) -> Floats:
        if len(by_part) == len(self.counts):
            return by_part
        return floats(np.add.reduceat(by_part, self.firsts) / self.counts)


def _heat(
    circuit: Circuit, offered: Floats, warm: running.Running, idle: idling.Idling, parts: _Parts
) -> dict[str, Floats]:
    """Return the rows' thermal columns, with powers in W/m² of aperture."""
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
    width, share = circuit.collector.area_per_length, parts.mean(idle.running)
    while_running = idle.running / parts.repeat(np.maximum(share, 1e-300))
    return {name: parts.mean(power) / width for name, power in per_metre.items()} | {
        "running": share,
        "mass_flow": parts.mean(circuit.flow(warm.gain) * while_running),
        "t_loop": idle.t_loop[parts.lasts],
        "t_out": parts.mean(warm.t_out * while_running),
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
