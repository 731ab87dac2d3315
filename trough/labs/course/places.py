"""A different site for every student, however large the class."""

from collections.abc import Iterator
from itertools import count

from trough import sites

_LOWEST, _HIGHEST = 8.0, 48.0  # degrees from the equator: where troughs are built
_PLASTIC = 1.324717957244746  # its inverse powers spread points evenly over a plane


def endless() -> Iterator[str]:
    """Yield the built-in sites, and then points on land in both hemispheres as ``LAT,LON``."""
    from pvlib.location import lookup_altitude

    yield from sites.builtin().index
    for step in count(1):
        north, east = 2 * (step / _PLASTIC % 1) - 1, step / _PLASTIC**2 % 1
        latitude = (_LOWEST + abs(north) * (_HIGHEST - _LOWEST)) * (1 if north > 0 else -1)
        latitude, longitude = round(latitude, 2), round(358 * east - 179, 2)
        if lookup_altitude(latitude, longitude) > 0:  # the map holds zero at sea
            yield f"{latitude:.2f},{longitude:.2f}"
