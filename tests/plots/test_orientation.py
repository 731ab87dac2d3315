import matplotlib.pyplot as plt
import pytest

from trough import orientation, sites, tracking
from trough.plots.orientation import axis_map


@pytest.mark.parametrize("site", ["greensboro", "-34,18.5", "0,0", "-78,166.7"])
def test_the_map_marks_the_best_and_polar_axes_where_they_are(site):
    weather = sites.load(site)
    figure = axis_map(weather)
    ax = figure.axes[0]
    marks = {line.get_label().split()[0]: line.get_xydata()[0] for line in ax.lines}
    left, right = ax.get_xlim()
    plt.close(figure)

    best = orientation.best_axis(weather)
    axes = {
        "Best": (best.axis_tilt, best.axis_azimuth),
        "Polar": tracking.mount_axis("polar", weather.latitude),
    }
    for name, angles in axes.items():
        bearing, tilt = marks[name]
        assert bearing == pytest.approx((left + right) / 2, abs=10)
        assert abs(tracking.axis_vector(tilt, bearing) @ tracking.axis_vector(*angles)) > 0.9998
