import pytest

from trough.labs import answers
from trough.publish import notebooks
from trough.resources import BOOK


@pytest.fixture(params=answers.LABS)
def lab(request):
    """The name of each lab in turn."""
    return request.param


@pytest.fixture
def stored():
    """Read a lab as the book stores it, with its solutions and outputs."""
    return lambda lab: notebooks.read(BOOK / "labs" / f"{lab}.ipynb")
