import os
from importlib.util import find_spec
from pathlib import Path

import pytest


def outside_folder(variable, holds):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to a folder of {holds}")
    return Path(os.environ[variable])


@pytest.fixture(scope="session")
def sample_stations():
    """The folder of the atlas's station years, which are not shipped."""
    return outside_folder("TROUGH_SAMPLE_STATIONS", "station years")


@pytest.fixture(scope="session")
def sample_plants():
    """The folder of real plants' logs, which are not shipped."""
    return outside_folder("TROUGH_SAMPLE_PLANTS", "plant logs")


@pytest.fixture(scope="session")
def sample_weather():
    """The folder of real weather files, which belong to their providers and are not shipped."""
    return outside_folder("TROUGH_SAMPLE_WEATHER", "sample weather files")


@pytest.fixture(scope="session")
def pvlib_data():
    """The folder of pvlib's three real weather years."""
    return Path(find_spec("pvlib").origin).parent / "data"
