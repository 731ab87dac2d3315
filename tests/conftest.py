import os
from importlib.util import find_spec
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def sample_weather():
    """The folder of real weather files, which belong to their providers and are not shipped."""
    folder = os.environ.get("TROUGH_SAMPLE_WEATHER")
    if not folder:
        pytest.skip("set TROUGH_SAMPLE_WEATHER to a folder of sample weather files")
    return Path(folder)


@pytest.fixture(scope="session")
def pvlib_data():
    """The folder of pvlib's three real weather years."""
    return Path(find_spec("pvlib").origin).parent / "data"
