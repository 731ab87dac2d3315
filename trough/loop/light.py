"""From DNI to the light that a loop's absorbers take up."""

from typing import NamedTuple

import numpy as np

from trough import optics, tracking
from trough.arrays import Floats, atan2d, cosd, floats, sind
from trough.loop.design import Circuit, Layout

# A trough at its limit loses the sun in minutes. So a row in which that happens is cut into parts
# of at most this length, in hours, and the sun is placed a few times in each.
_PART, _SUNS_IN_PART = 5 / 60, 3
# A row is cut if its trough comes this close to the limit while the sun is this close to focus.
_NEAR = 3.0  # degrees


class Light(NamedTuple):
    #: The share of each row's light that survives each stage, in the order of the waterfall.
    shares: dict[str, Floats]
    #: The rows in which the trough meets its rotation limit.
    cut: np.ndarray
    #: For each of those and each of its equal parts, the light that is left over the row's mean.
    profile: Floats


def follow(
    circuit: Circuit,
    layout: Layout,
    zenith: Floats,
    azimuth: Floats,
    hours: Floats,
    latitude: float,
) -> Light:
    """Follow the light through rows that last ``hours``, with the sun at each one's middle."""
    shares = _at_instants(circuit, layout, zenith, azimuth)
    parts = int(np.ceil(hours.max(initial=0) / _PART - 1e-6))
    if layout.max_rotation == 180 or hours.max(initial=0) * _SUNS_IN_PART <= _PART:
        return Light(shares, np.empty(0, int), np.empty((0, 1)))

    cut, suns = _meeting_the_limit(layout, zenith, azimuth, hours, latitude), parts * _SUNS_IN_PART
    offsets = ((np.arange(suns) + 0.5) / suns - 0.5)[:, None] * hours[cut]
    within_row = _at_instants(
        circuit, layout, *_sun_after(offsets, zenith[cut], azimuth[cut], latitude)
    )
    # Each later stage acts on the light that reaches it: shade counts only while in focus.
    left = within_row.pop("cosine")
    for stage, share in within_row.items():
        before, left = left.sum(axis=0), left * share
        shares[stage][cut] = left.sum(axis=0) / np.maximum(before, 1e-300)
    by_part = left.T.reshape(len(cut), parts, _SUNS_IN_PART).sum(axis=2)
    return Light(shares, cut, by_part / np.maximum(by_part.mean(axis=1, keepdims=True), 1e-300))


def _at_instants(
    circuit: Circuit, layout: Layout, zenith: Floats, azimuth: Floats
) -> dict[str, Floats]:
    c, limit = circuit.collector, layout.max_rotation
    axis = layout.axis_tilt, layout.axis_azimuth
    angles = tracking.single_axis(zenith, azimuth, *axis, min_rotation=-limit, max_rotation=limit)
    # The incidence of a trough in focus, so that a rotation limit does not move the cosine.
    incidence = abs(angles.axial)
    # A loop goes out along one row and back along the next. In each row, all but the collector
    # nearest the sun catch light that their neighbour spills.
    with_neighbour = max(circuit.collectors - 2, 0) / circuit.collectors
    sunlit = optics.row_shading_factor(angles.rotation, layout.row_pitch, c.aperture_width)
    # A mirror of unknown shape loses its focus as the LS-2 does, which is the function's default.
    shape = c.focal_length, c.aperture_width, c.absorber_outer_diameter
    return {
        "cosine": tracking.cosine(incidence),
        "rotation_limit": optics.focus_factor(
            angles.tracking_error, *(shape if all(shape) else ())
        ),
        "row_shading": sunlit * (sunlit >= c.least_sunlit),
        "incidence_modifier": c.incidence_modifier(incidence),
        "end_loss": c.end_loss_factor(incidence, with_neighbour),
        "optical_loss": np.full_like(incidence, c.optical_efficiency),
    }


def _meeting_the_limit(
    layout: Layout, zenith: Floats, azimuth: Floats, hours: Floats, latitude: float
) -> np.ndarray:
    """Return the rows in which the trough may gain or lose its focus."""
    offsets = np.linspace(-0.5, 0.5, 5)[:, None] * hours
    zeniths, azimuths = _sun_after(offsets, zenith, azimuth, latitude)
    axis = layout.axis_tilt, layout.axis_azimuth
    wanted = tracking.single_axis(np.minimum(zeniths, 90), azimuths, *axis).rotation
    # A sun near the axis sweeps from one limit to the other between two of these instants.
    reached = (wanted.min(axis=0) < layout.max_rotation + _NEAR) & (
        wanted.max(axis=0) > -layout.max_rotation - _NEAR
    )
    return np.flatnonzero(reached & (abs(wanted).max(axis=0) > layout.max_rotation - _NEAR))


def _sun_after(
    hours: Floats, zenith: Floats, azimuth: Floats, latitude: float
) -> tuple[Floats, Floats]:
    """Return the sun's zenith and azimuth a short time later, by turning the earth 15° an hour."""
    east, north, up = sind(zenith) * sind(azimuth), sind(zenith) * cosd(azimuth), cosd(zenith)
    sin, cos = sind(latitude), cosd(latitude)
    poleward, noonward = cos * north + sin * up, cos * up - sin * north
    turn = sind(15 * hours), cosd(15 * hours)
    east, noonward = east * turn[1] - noonward * turn[0], noonward * turn[1] + east * turn[0]
    north, up = cos * poleward - sin * noonward, sin * poleward + cos * noonward
    return floats(np.degrees(np.arccos(np.clip(up, -1, 1)))), atan2d(east, north)
