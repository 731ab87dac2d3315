"""Equations 1–13 in the paper's own frame, to be set against the vector model.

x runs along the axis and z up. The sun's azimuth γ and the axis's Ψ both turn anticlockwise
from south, so east is +90°. Angles are in degrees.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, cosd, floats, sind, tand


def from_south(angle: ArrayLike) -> Floats:
    """Turn γ or Ψ into a bearing clockwise from north, or a bearing into γ or Ψ."""
    return floats(180 - floats(angle))


def incident_ray(alpha: Floats, gamma: Floats, psi: Floats) -> Floats:
    """Equation 1: the direction in which sunlight travels."""
    parts = cosd(alpha) * cosd(gamma - psi), cosd(alpha) * sind(gamma - psi), sind(alpha)
    return -np.stack(parts, axis=-1)


def plane_normal(omega: Floats) -> Floats:
    """Equation 2: the normal to the plane through the axis and the focal line."""
    return np.stack([0 * omega, -cosd(omega), -sind(omega)], axis=-1)


def rotation(alpha: Floats, gamma: Floats, psi: Floats) -> Floats:
    """Equation 4: ω."""
    return floats(np.degrees(np.arctan(-sind(gamma - psi) / tand(alpha))))


def aperture_normal(omega: Floats) -> Floats:
    """Equation 5."""
    return np.stack([0 * omega, -sind(omega), cosd(omega)], axis=-1)


def cos_incidence(alpha: Floats, gamma: Floats, psi: Floats) -> Floats:
    """Equation 6: cos θ."""
    omega = rotation(alpha, gamma, psi)
    return floats(-cosd(alpha) * sind(gamma - psi) * sind(omega) + sind(alpha) * cosd(omega))


@dataclass(frozen=True)
class Trough:
    """A trough in metres, with the paper's proportions and a mirror that is not perfect."""

    length: float = 20
    width: float = 2
    focal_length: float = 0.5
    absorber_diameter: float = 0.05
    reflectance: float = 0.9

    def reflected(self, flux: Floats, theta: Floats) -> Floats:
        """Equations 7 and 8, in W."""
        area = self.length * (self.width - self.absorber_diameter)
        return floats(self.reflectance * flux * area * cosd(theta))

    def absorbed(self, flux: Floats, theta: Floats) -> Floats:
        """Equation 10, in W. Equation 12 is its integral."""
        lit = self.length - self.focal_length * tand(theta)
        open_width = self.width - self.absorber_diameter
        return floats(self.reflectance * flux * open_width * lit * cosd(theta))

    def efficiency(self, theta: Floats, leading: float = 1) -> Floats:
        """Equation 11, whose ``leading`` term is printed as −1."""
        ratio = (self.focal_length / self.width) / (self.length / self.width)
        return floats(self.reflectance * (leading - ratio * tand(theta)) * cosd(theta))

    def period_efficiency(self, flux: Floats, theta: Floats) -> float:
        """Equation 13, over equal steps of time."""
        return float((flux * self.efficiency(theta)).sum() / flux.sum())
