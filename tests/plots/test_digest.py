import numpy as np
import pytest
from matplotlib.figure import Figure

from trough.plots.digest import describe

DRAWINGS = {
    "line": lambda ax, v: ax.plot(v),
    "scatter": lambda ax, v: ax.scatter(v, v[::-1]),
    "colours": lambda ax, v: ax.scatter(range(4), range(4), c=v),
    "bars": lambda ax, v: ax.bar(range(4), v),
    "band": lambda ax, v: ax.fill_between(range(4), v),
    "polygon": lambda ax, v: ax.fill(range(4), v),
    "image": lambda ax, v: ax.imshow(v.reshape(2, 2)),
    "mesh": lambda ax, v: ax.pcolormesh(v.reshape(2, 2)),
    "contours": lambda ax, v: ax.contourf(v.reshape(2, 2), levels=[0, 2.5, 5]),
    "arrow": lambda ax, v: ax.annotate("", v[:2], (0, 0), arrowprops={}),
}


def digest(draw, values):
    figure = Figure()
    draw(figure.subplots(), np.array(values))
    return describe(figure)


@pytest.mark.parametrize("draw", DRAWINGS.values(), ids=DRAWINGS)
def test_it_follows_the_data_and_not_rounding_errors(draw):
    original = digest(draw, [1, 2, 3, 4.0])
    assert digest(draw, [1, 2 + 1e-13, 3, 4]) == original
    assert digest(draw, [1, 2.01, 3, 4]) != original
    assert digest(draw, [2, 1, 3, 4.0]) != original
