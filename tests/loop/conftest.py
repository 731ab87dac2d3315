from functools import partial

import pytest

from trough import collectors, loop, sites


@pytest.fixture(scope="session")
def greensboro():
    return sites.load("greensboro")


@pytest.fixture(scope="session")
def plant(greensboro):
    """Run SAM's default loop at Greensboro, with any argument changed."""
    return partial(
        loop.simulate,
        weather=greensboro,
        collector=collectors.load("sam-default"),
        fluid="therminol-vp1",
        t_in=293,
        t_out=391,
    )


@pytest.fixture(scope="session")
def year(plant):
    return plant()
