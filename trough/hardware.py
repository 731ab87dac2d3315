"""What a collector is made of: its sizes, its optics and its receiver tube."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError

ANNULI = ("vacuum", "air")

# Wide enough for any trough, and narrow enough to catch millimetres and percentages.
_RANGES = {
    "aperture_width": (0.1, 20, " m"),
    "length": (0.1, 1000, " m"),
    "aperture_area": (0.01, 20_000, " m²"),
    "focal_length": (0.01, 10, " m"),
    "focal_distance": (0.01, 20, " m"),
    "row_pitch": (0.1, 1000, " m"),
    "gap": (0, 100, " m"),
    "absorber_inner_diameter": (0.004, 0.5, " m"),
    "absorber_outer_diameter": (0.004, 0.5, " m"),
    "glass_inner_diameter": (0.004, 0.5, " m"),
    "glass_outer_diameter": (0.004, 0.5, " m"),
    "plug_diameter": (0, 0.5, " m"),
    "optical_efficiency": (0.01, 1, ""),
    "glass_absorption": (0, 0.2, ""),
    "glass_emittance": (0.01, 1, ""),
    "least_sunlit": (0, 1, ""),
    "support_conductance": (0, 5, " W/(m K)"),
    "fittings_heat_capacity": (0, 1e5, " J/(m K)"),
}
_INSIDE_OUT = (
    "plug_diameter",
    "absorber_inner_diameter",
    "absorber_outer_diameter",
    "glass_inner_diameter",
    "glass_outer_diameter",
    "aperture_width",
)


def in_range(name: str, value: float) -> float:
    """Return the value of one of a collector's numbers, refusing what no trough could have."""
    return float(within(name, value, *_RANGES[name]))


@dataclass(frozen=True, kw_only=True)
class Collector:
    """One trough that turns as a unit, with its receiver. Lengths are in metres.

    Get one from ``trough.collectors.load``, and vary it with ``dataclasses.replace``, which
    checks the new values but changes no other field: a longer trough needs a new
    ``aperture_area`` too.

    >>> from dataclasses import replace
    >>> from trough import collectors
    >>> replace(collectors.load("ls2"), row_pitch=12.5).row_pitch
    12.5
    """

    name: str
    aperture_width: float
    length: float
    #: The area in m² that efficiencies and yields refer to; close to width × length.
    aperture_area: float
    #: From the parabola's vertex to its focus.
    focal_length: float
    #: From the mirror to the focus, averaged over the aperture. It sets the end loss.
    focal_distance: float
    #: From one row's axis to the next.
    row_pitch: float
    #: Between two collectors in a row.
    gap: float
    absorber_inner_diameter: float
    absorber_outer_diameter: float
    glass_inner_diameter: float
    glass_outer_diameter: float
    #: The share of the beam on the aperture that the absorber takes up, at normal incidence.
    optical_efficiency: float
    #: As ``trough.optics.incidence_modifier`` takes them: radians, cosine excluded.
    iam_coefficients: tuple[float, float, float]
    #: The absorber's emittance as a polynomial in °C, constant term first.
    emittance_coefficients: tuple[float, ...]
    coating: str = "selective"
    #: What lies between the absorber and the glass: ``"vacuum"`` or ``"air"``.
    annulus: str = "vacuum"
    glass_emittance: float = 0.86
    #: The share of the beam on the aperture that the glass takes up, at normal incidence.
    glass_absorption: float = 0.0
    #: A rod along the absorber's axis, which speeds up the flow. Zero for none.
    plug_diameter: float = 0.0
    #: A row collects nothing while less than this share of its aperture is in the sun.
    least_sunlit: float = 0.0
    #: The leak from the absorber to the air through its supports, in W/K per metre.
    support_conductance: float = 0.0
    #: What else warms up with the fluid, such as joints and headers, in J/K per metre.
    fittings_heat_capacity: float = 0.0
    #: Where the values come from.
    source: str = ""

    def __post_init__(self) -> None:
        for name in _RANGES:
            in_range(name, getattr(self, name))
        for inner, outer in pairwise(_INSIDE_OUT):
            if getattr(self, inner) >= getattr(self, outer):
                raise InputError(f"{inner} must be less than {outer}")
        if self.row_pitch < self.aperture_width:
            raise InputError("row_pitch must be at least aperture_width, or the rows collide")
        if self.focal_distance < self.focal_length:
            raise InputError("focal_distance must be at least focal_length")
        if self.focal_length <= self.glass_outer_diameter / 2:
            raise InputError("focal_length must be more than the glass's radius")
        if not 0.7 <= self.aperture_area / (self.aperture_width * self.length) <= 1.05:
            raise InputError(
                f"aperture_area must be 70% to 105% of aperture_width × length, "
                f"{self.aperture_width * self.length:g} m², not {self.aperture_area:g}"
            )
        if self.optical_efficiency + self.glass_absorption > 1:
            raise InputError("optical_efficiency and glass_absorption add up to more than 1")
        if self.annulus not in ANNULI:
            raise InputError(f"unknown annulus {self.annulus!r}: use {' or '.join(ANNULI)}")
        self._check_coefficients()

    def _check_coefficients(self) -> None:
        if len(self.iam_coefficients) != 3:
            raise InputError("iam_coefficients must be three numbers")
        within("iam_coefficients", self.iam_coefficients, -5, 5)
        within("the first of iam_coefficients", self.iam_coefficients[0], 0.9, 1.1)
        if 0 < abs(self.iam_coefficients[2]) < 1e-3 and abs(self.iam_coefficients[1]) < 1e-2:
            raise InputError(
                "iam_coefficients look as if they are for degrees: for radians, multiply the "
                "second by 57.296 and the third by 3282.8"
            )
        if not 1 <= len(self.emittance_coefficients) <= 4:
            raise InputError("emittance_coefficients must be one to four numbers")
        within("emittance_coefficients", self.emittance_coefficients, -1, 1)
        working = np.polyval(self.emittance_coefficients[::-1], np.linspace(50, 400, 36))
        within("the emittance that emittance_coefficients give at 50–400 °C", working, 0.01, 1)

    @property
    def area_per_length(self) -> float:
        """The aperture that serves one metre of receiver, in m²/m."""
        return self.aperture_area / self.length

    @property
    def flow_area(self) -> float:
        """The cross-section open to the fluid, in m²."""
        return np.pi / 4 * (self.absorber_inner_diameter**2 - self.plug_diameter**2)

    def emittance(self, t_absorber: ArrayLike) -> Floats:
        """Return the absorber's emittance at a temperature in °C, held within 0.01 and 1."""
        fitted = np.polyval(self.emittance_coefficients[::-1], floats(t_absorber))
        return floats(np.clip(fitted, 0.01, 1))
