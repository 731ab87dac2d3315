from dataclasses import replace

import pandas as pd
import pytest

from trough import plant, sites


@pytest.fixture(scope="package")
def greensboro():
    return sites.load("greensboro")


@pytest.fixture(scope="package")
def dairy():
    return plant.load("dairy")


@pytest.fixture(scope="package")
def in_year(greensboro):
    """Return Greensboro's rows with the dates of a real year that has no leap day."""

    def relabel(year):
        zone = greensboro.data.index.tz
        times = pd.date_range(f"{year}-01-01 00:30", periods=8760, freq="h", tz=zone)
        return replace(greensboro, data=greensboro.data.set_axis(times))

    return relabel


@pytest.fixture(scope="package")
def half_hourly(greensboro):
    halves = greensboro.data.iloc[pd.RangeIndex(8760).repeat(2)].assign(hours=0.5)
    shift = pd.to_timedelta([-15, 15] * 8760, "min")
    return replace(greensboro, data=halves.set_axis(halves.index + shift))
