"""A collector's test rating: the curve that ISO 9806 certificates and data sheets print."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Rating:
    """η = η₀ K(θ) − a₁ ΔT / G − a₂ ΔT² / G, for a square metre of the collector's aperture area.

    G is the beam on the aperture in W/m², and ΔT the fluid's mean temperature less the air's, in
    K. The form is that of ISO 9806, which we know second-hand. η₀ is the collector's
    ``optical_efficiency``.

    >>> from trough import collectors
    >>> rating = collectors.load("polytrough-1800").rating
    >>> print(rating.loss(100).round(1), rating.modifier(45).round(3))
    47.0 0.945
    """

    #: The loss for each kelvin, in W/(m² K), and for each kelvin squared, in W/(m² K²).
    a1: float
    a2: float
    #: Of the collector and the fluid in it, in J/(m² K).
    heat_capacity: float
    #: Rising angles of incidence in degrees, and the incidence modifier K at each. K leaves the
    #: cosine out, and holds the end loss of the collector that was tested.
    angles: tuple[float, ...]
    modifiers: tuple[float, ...]
    #: Some ratings also take off a₈ ΔT⁴ / G, for radiation. In W/(m² K⁴).
    a8: float = 0.0
    #: The hottest outlet for which the rating is trusted, in °C. The default is our rule of thumb.
    max_temperature: float = 250.0

    def __post_init__(self) -> None:
        within("a1", self.a1, 0, 10, " W/(m² K)")
        within("a2", self.a2, 0, 0.1, " W/(m² K²)")
        within("a8", self.a8, 0, 1e-6, " W/(m² K⁴)")
        within("max_temperature", self.max_temperature, 30, 650, " °C")
        if self.a1 == self.a2 == self.a8 == 0:
            raise InputError("a1 and a2 must not both be 0: every collector loses heat")
        if 0 < self.heat_capacity < 100:
            raise InputError(
                f"heat_capacity must be in J/(m² K), and {self.heat_capacity:g} looks like kJ: "
                "multiply it by 1000"
            )
        within("heat_capacity", self.heat_capacity, 100, 200_000, " J/(m² K)")
        self._check_table()

    def _check_table(self) -> None:
        if len(self.angles) != len(self.modifiers) or not self.angles:
            raise InputError(
                f"modifiers must be one number for each of angles, and there are "
                f"{len(self.modifiers)} for {len(self.angles)}"
            )
        angles = within("angles", self.angles, 0, 90, "°")
        within("modifiers", self.modifiers, 0, 1.2)
        if (np.diff(angles) <= 0).any():
            raise InputError("angles must rise from first to last")
        if angles[-1] < 30:
            raise InputError(f"angles must be in degrees and reach 30, not end at {angles[-1]:g}")
        if angles[0] == 0 and abs(self.modifiers[0] - 1) > 0.02:
            raise InputError(f"modifiers must be 1 at an angle of 0, not {self.modifiers[0]:g}")

    def loss(self, excess: ArrayLike) -> Floats:
        """Return the heat loss in W/m² from a fluid that is ``excess`` kelvin above the air."""
        excess = floats(excess)
        size = np.abs(excess)
        return floats(excess * (self.a1 + self.a2 * size + self.a8 * size**3))

    def modifier(self, incidence: ArrayLike) -> Floats:
        """Return K at an incidence in degrees, and 0 where that is NaN or no sun is on it.

        Straight lines join the table's points, from 1 at 0° to 0 at 90° unless it says otherwise.
        """
        table = {0.0: 1.0, 90.0: 0.0} | dict(zip(self.angles, self.modifiers, strict=True))
        angles, modifiers = np.transpose(sorted(table.items()))
        theta = np.abs(floats(incidence))
        return np.where(theta < 90, np.interp(theta, angles, modifiers), 0.0)
