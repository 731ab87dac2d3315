"""What a collector is made of: its sizes, its optics, and its receiver tube or its rating."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from trough import optics
from trough.arrays import Floats, floats, within
from trough.errors import InputError
from trough.rating import Rating

ANNULI = ("vacuum", "air")
STEEL_HEAT_CAPACITY = 8000 * 500  # J/(m³ K): our round figures for stainless steel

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
    "header_heat_capacity": (0, 1e5, " J/(m K)"),
    "cleanliness": (0.5, 1, ""),
}
_INSIDE_OUT = (
    "plug_diameter",
    "absorber_inner_diameter",
    "absorber_outer_diameter",
    "glass_inner_diameter",
    "glass_outer_diameter",
    "aperture_width",
)
# What a rated collector may leave at 0, for "not known".
_UNRATED = ("focal_length", "focal_distance", *_INSIDE_OUT[:-1])


def in_range(name: str, value: float, called: str = "") -> float:
    """Return the value of one of a collector's numbers, refusing what no trough could have."""
    return float(within(called or name, value, *_RANGES[name]))


@dataclass(frozen=True, kw_only=True)
class Collector:
    """One trough that turns as a unit, with its receiver. Lengths are in metres.

    Get one from ``trough.collectors.load``, and vary it with ``dataclasses.replace``, which
    checks the new values but changes no other field: a longer trough needs a new
    ``aperture_area`` too.

    A collector with a ``rating`` takes its heat loss, heat capacity and incidence modifier from
    that. Its focal length and its diameters are 0 where they are not known.

    >>> from dataclasses import replace
    >>> from trough import collectors
    >>> replace(collectors.load("ls2"), row_pitch=12.5).row_pitch
    12.5
    """

    name: str
    #: The mirror's opening, across the axis and along it.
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
    #: Of the steel tube, and of the glass round it.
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
    #: The name of the absorber's surface.
    coating: str = "selective"
    #: What lies between the absorber and the glass: ``"vacuum"`` or ``"air"``.
    annulus: str = "vacuum"
    #: The glass's thermal emittance (Forristall, 2003).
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
    #: The part of ``fittings_heat_capacity`` that is a field's piping, for which a plant puts
    #: its own, in J/K per metre.
    header_heat_capacity: float = 0.0
    #: The share of the light that dirt leaves. It is already in ``optical_efficiency``, so it
    #: serves only a plant, which puts its own dirt in place of this.
    cleanliness: float = 1.0
    #: The test rating, for a collector that is known by that and not by its tube.
    rating: Rating | None = None
    #: Where the values come from.
    source: str = ""
    #: Doubts about the values, in words. A loop and a plant pass them on as warnings.
    cautions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        unknown = [name for name in _UNRATED if self.rating and getattr(self, name) == 0]
        # Lists and arrays become plain values, so that a collector can be the key to a cache.
        for name in _RANGES:
            if name not in unknown:
                object.__setattr__(self, name, in_range(name, getattr(self, name)))
        for name in ("iam_coefficients", "emittance_coefficients"):
            object.__setattr__(self, name, tuple(map(float, getattr(self, name))))
        object.__setattr__(self, "cautions", tuple(self.cautions))
        for inner, outer in pairwise(name for name in _INSIDE_OUT if name not in unknown):
            if getattr(self, inner) >= getattr(self, outer):
                raise InputError(f"{inner} must be less than {outer}")
        if self.row_pitch < self.aperture_width:
            raise InputError("row_pitch must be at least aperture_width, or the rows collide")
        if self.focal_distance < self.focal_length:
            raise InputError("focal_distance must be at least focal_length")
        if 0 < self.focal_length <= self.glass_outer_diameter / 2:
            raise InputError("focal_length must be more than the glass's radius")
        most = 1.3 if self.rating else 1.05  # a rating may be for the gross area
        if not 0.7 <= self.aperture_area / (self.aperture_width * self.length) <= most:
            raise InputError(
                f"aperture_area must be 70% to {most:.0%} of aperture_width × length, "
                f"{self.aperture_width * self.length:g} m², not {self.aperture_area:g}"
            )
        if self.optical_efficiency + self.glass_absorption > 1:
            raise InputError("optical_efficiency and glass_absorption add up to more than 1")
        if self.annulus not in ANNULI:
            raise InputError(f"unknown annulus {self.annulus!r}: use {' or '.join(ANNULI)}")
        if self.rating is None:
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
        """The cross-section open to the fluid, in m²; 0 where the bore is not known."""
        return np.pi / 4 * (self.absorber_inner_diameter**2 - self.plug_diameter**2)

    def emittance(self, t_absorber: ArrayLike) -> Floats:
        """Return the absorber's emittance at a temperature in °C, held within 0.01 and 1."""
        if self.rating:
            raise InputError(f"{self.name} is known only by its rating, so it has no emittance")
        fitted = np.polyval(self.emittance_coefficients[::-1], floats(t_absorber))
        return floats(np.clip(fitted, 0.01, 1))

    def incidence_modifier(self, incidence: ArrayLike) -> Floats:
        """Return K at an incidence in degrees, from the rating or from ``iam_coefficients``."""
        if self.rating:
            return self.rating.modifier(incidence)
        return optics.incidence_modifier(incidence, self.iam_coefficients)

    def end_loss_factor(self, incidence: ArrayLike, with_neighbour: float = 0) -> Floats:
        """Return the share of reflected light that meets an absorber, at an incidence in degrees.

        ``with_neighbour`` is the share of the collectors that catch what the next in their row
        spills. A rating's modifier holds the end loss already, so there the answer is 1.
        """
        if self.rating:
            return np.ones_like(floats(incidence))
        kept = optics.end_loss_factor(incidence, self.focal_distance, self.length)
        caught = optics.end_gain_factor(incidence, self.focal_distance, self.length, self.gap)
        return kept + with_neighbour * caught
