"""One vector model for every mount: a trough is an axis, and sin θ = ``|sun · axis|``.

Names and signs are pvlib's. Azimuth runs clockwise from north, and a positive ``axis_tilt``
lowers the end that ``axis_azimuth`` points to. Rotation is right-handed about that direction,
and zero when the aperture faces as nearly up as it can. Every angle is in degrees.

The formulae are our derivation. They reduce to those of Duffie and Beckman (1991, known
second-hand) for the five mounts, and are tested against ``pvlib.tracking.singleaxis``.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, atan2d, cosd, floats, sind, within, wrap
from trough.errors import InputError

__all__ = ["MOUNTS", "Tracking", "axis_vector", "cosine", "mount", "mount_axis", "single_axis"]

#: The five mounts, from the simplest drive to the most complex, with their names in prose.
MOUNTS = {
    "ew_daily": "E–W set daily",
    "ew": "E–W",
    "ns": "N–S",
    "polar": "Polar",
    "two_axis": "Two-axis",
}


@dataclass(frozen=True)
class Tracking:
    """A trough's angles in degrees, as arrays of one shape. NaN where the sun is down.

    This trough stops 10° short of a sun in the west:

    >>> angles = single_axis(zenith=70, azimuth=270, max_rotation=60)
    >>> print(angles.rotation.round(1), angles.tracking_error.round(1))
    60.0 10.0
    """

    #: The turn about the axis. On a N–S axis it is negative in the morning, facing east.
    rotation: Floats
    #: The angle from the aperture's normal to the sun; above 90 with the sun behind it.
    incidence: Floats
    #: The sun's angle along the axis, positive towards ``axis_azimuth``. It sets the end loss.
    axial: Floats
    #: The same as ``tracking_error``, under its first name.
    defocus: Floats

    @property
    def tracking_error(self) -> Floats:
        """The turn still needed to bring the sun into focus: zero unless the drive is held back."""
        return self.defocus


def axis_vector(axis_tilt: ArrayLike = 0, axis_azimuth: ArrayLike = 180) -> Floats:
    """Return the unit vector along an axis, with (east, north, up) along the last dimension.

    ``axis_azimuth`` is the bearing of one end, and ``axis_tilt`` is how far that end is lowered, in
    degrees.

    >>> print(axis_vector(30, 180).round(3))
    [ 0.    -0.866 -0.5  ]
    """
    tilt, azimuth = np.broadcast_arrays(*_checked_axis(axis_tilt, axis_azimuth))
    return np.stack([cosd(tilt) * sind(azimuth), cosd(tilt) * cosd(azimuth), -sind(tilt)], axis=-1)


def single_axis(
    zenith: ArrayLike,
    azimuth: ArrayLike,
    axis_tilt: ArrayLike = 0,
    axis_azimuth: ArrayLike = 180,
    *,
    min_rotation: ArrayLike = -180,
    max_rotation: ArrayLike = 180,
) -> Tracking:
    """Turn a trough about one axis to follow the sun. All arguments broadcast.

    ``zenith`` and ``azimuth`` place the sun, and the axis is as for ``axis_vector``.
    ``min_rotation`` and ``max_rotation`` are the ends of the drive's travel. All are in degrees.

    A trough cannot backtrack: it is in focus only with the sun in its plane of symmetry.
    At a rotation limit it stops, and ``tracking_error`` says how far it is from the sun.

    With the sun due east and 60° from the zenith, a level N–S trough faces it squarely:

    >>> angles = single_axis(zenith=60, azimuth=90)
    >>> print(angles.rotation.round(1), angles.incidence.round(1))
    -60.0 0.0
    """
    tilt, heading = _checked_axis(axis_tilt, axis_azimuth)
    low = within("min_rotation", min_rotation, -180, 180, "°")
    high = within("max_rotation", max_rotation, -180, 180, "°")
    if (low > high).any():
        raise InputError("min_rotation must not be above max_rotation")
    zenith, azimuth = _checked_sun(zenith, azimuth)

    # The sun in the trough's frame: across the axis, along it, and out of the unturned aperture.
    bearing = azimuth - heading
    across = sind(zenith) * sind(bearing)
    ahead = sind(zenith) * cosd(bearing)
    along = ahead * cosd(tilt) - cosd(zenith) * sind(tilt)
    out = ahead * sind(tilt) + cosd(zenith) * cosd(tilt)

    in_focus = atan2d(across, out)
    rotation = np.clip(in_focus, low, high)
    defocus = wrap(in_focus - rotation)
    radial = np.hypot(across, out)
    incidence = atan2d(np.hypot(along, radial * sind(defocus)), radial * cosd(defocus))
    angles = np.broadcast_arrays(rotation, incidence, atan2d(along, radial), defocus)
    return Tracking(*(np.array(angle) for angle in angles))


def _checked_sun(zenith: ArrayLike, azimuth: ArrayLike) -> tuple[Floats, Floats]:
    """Refuse angles that no sun has, and make the zenith NaN where the sun is down or unknown."""
    zenith, azimuth = floats(zenith), floats(azimuth)
    within("zenith", zenith[~np.isnan(zenith)], 0, 180, "°")
    within("azimuth", azimuth[~np.isnan(azimuth)], -np.inf, np.inf)
    return np.where(zenith <= 90, zenith, np.nan), azimuth


def _checked_axis(axis_tilt: ArrayLike, axis_azimuth: ArrayLike) -> tuple[Floats, Floats]:
    return (
        within("axis_tilt", axis_tilt, -90, 90, "°"),
        within("axis_azimuth", axis_azimuth, -360, 360, "°"),
    )


def mount_axis(name: str, latitude: ArrayLike) -> tuple[Floats, Floats]:
    """Return the ``axis_tilt`` and ``axis_azimuth`` of a single-axis mount.

    ``name`` is a key of ``MOUNTS``, and ``latitude`` is in degrees, positive north.

    A polar axis has its low end towards the equator. So in the south it points north, and its
    rotation is positive in the morning.

    >>> print(*mount_axis("polar", -34))
    34.0 0.0
    """
    latitude = within("latitude", latitude, -90, 90, "°")
    level = np.zeros_like(latitude)
    if name == "polar":
        return floats(np.abs(latitude)), np.where(latitude < 0, 0.0, 180.0)
    if name == "ns":
        return level, floats(level + 180)
    if name in ("ew", "ew_daily"):
        return level, floats(level + 90)
    if name == "two_axis":
        raise InputError("a two-axis mount has no fixed axis")
    raise InputError(f"unknown mount {name!r}: use one of {', '.join(MOUNTS)}")


def mount(name: str, zenith: ArrayLike, azimuth: ArrayLike, latitude: ArrayLike) -> Tracking:
    """Return the angles of one of the five ``MOUNTS``. The other arguments broadcast.

    ``name`` is the mount's key. The sun's ``zenith`` and ``azimuth`` and the site's ``latitude``,
    positive north, are in degrees.

    ``ew_daily`` is held all day where it faces the noon sun. ``two_axis`` keeps its axis level
    and square to the sun. A polar trough's incidence is the declination:

    >>> from trough import sun
    >>> print(mount("polar", *sun.angles(31, 20, -45), latitude=31).incidence.round(1))
    20.0
    """
    latitude = within("latitude", latitude, -90, 90, "°")
    zenith, azimuth = _checked_sun(zenith, azimuth)
    if name == "two_axis":
        from_axis = np.full_like(latitude, 90.0) + 0 * azimuth
        return single_axis(zenith, from_axis, 0, 0)
    axis = mount_axis(name, latitude)
    if name != "ew_daily":
        return single_axis(zenith, azimuth, *axis)
    # The sun's component along the earth's axis is sin(declination), so no date is needed.
    poleward = sind(latitude) * cosd(zenith) + cosd(latitude) * sind(zenith) * cosd(azimuth)
    noon = latitude - np.degrees(np.arcsin(np.clip(np.nan_to_num(poleward), -1, 1)))
    return single_axis(zenith, azimuth, *axis, min_rotation=noon, max_rotation=noon)


def cosine(incidence: ArrayLike) -> Floats:
    """Return the share of the beam that crosses the aperture: cos θ, or 0 if no sun is on it.

    ``incidence`` is θ, the angle from the aperture's normal to the sun, in degrees.

    >>> print(cosine([60, 120, float("nan")]).round(2))
    [0.5 0.  0. ]
    """
    return np.where(floats(incidence) < 90, cosd(incidence), 0.0)
