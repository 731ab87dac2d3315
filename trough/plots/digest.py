"""A short text that changes when the data behind a figure change.

nbval ignores pictures but compares text, so this text is stored beside each picture.
"""

import hashlib
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import Collection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Patch, Rectangle
from matplotlib.quiver import Quiver
from matplotlib.text import Annotation, Text
from numpy.typing import ArrayLike


def describe(figure: Figure) -> str:
    """Return a figure's number of panels and a checksum of what they show."""
    parts = []
    for ax in figure.axes:
        parts += [ax.get_title("left"), ax.get_xlabel(), ax.get_ylabel()]
        for artist in (*ax.lines, *ax.collections, *ax.images, *ax.patches, *ax.texts):
            parts += [_summary(values) for values in _data(artist)]
            if isinstance(artist, Text):
                parts.append(artist.get_text())
    checksum = hashlib.sha256("|".join(parts).encode()).hexdigest()[:12]
    return f"<Figure with {len(figure.axes)} axes, data {checksum}>"


def _data(artist: Artist) -> Iterator[ArrayLike]:
    """Yield an artist's data, never its place on the page, which depends on the fonts."""
    if isinstance(artist, Line2D):
        yield from np.asarray(artist.get_xydata()).T
    elif isinstance(artist, Rectangle):
        yield from (*artist.get_xy(), artist.get_width(), artist.get_height())
    elif isinstance(artist, Annotation):
        yield artist.xy
    elif isinstance(artist, Quiver):
        yield from (artist.X, artist.Y, artist.U, artist.V)
    elif isinstance(artist, Patch) and not isinstance(artist, FancyArrowPatch):
        yield artist.get_patch_transform().transform(artist.get_path().vertices)
    elif isinstance(artist, Collection) and not isinstance(artist, QuadMesh):
        yield artist.get_offsets()
        yield np.concatenate([np.empty((0, 2)), *(path.vertices for path in artist.get_paths())])
    if isinstance(artist, Collection | AxesImage) and (colours := artist.get_array()) is not None:
        yield colours


def _summary(values: ArrayLike) -> str:
    """Sum with weights that vary by position, and round off what differs between machines."""
    data: np.ndarray = np.ma.masked_invalid(np.ma.asarray(values, dtype=float)).compressed()
    weights = 2 + np.sin(np.arange(data.size) ** 1.5)
    sums = [weights @ data, weights[::-1] @ np.abs(data)]
    # The odd factor moves round numbers away from the ties that rounding errors could tip.
    means = [round(total * np.e / max(data.size, 1), 7) + 0.0 for total in sums]
    return f"{data.size} {means[0] * np.pi:.6g} {means[1] * np.pi:.6g}"
