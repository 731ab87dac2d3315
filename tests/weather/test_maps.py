import matplotlib.pyplot as plt
import numpy as np

from trough.plots import weather as plots


def test_a_map_has_each_row_in_its_day_and_hour_and_gaps_blank(year, plain):
    figure = plots.day_by_hour(plain(year[:"2021-06-30"]))
    grid = figure.axes[0].images[0].get_array()
    plt.close(figure)
    np.testing.assert_allclose(grid[:, :181].T.ravel(), year["dni"][: 181 * 24])
    assert grid[:, 181:].mask.all()
