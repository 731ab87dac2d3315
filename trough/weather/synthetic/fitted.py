"""The numbers behind the varied year. ``python -m trough.atlas.refit`` fits and stores them."""

import tomllib
from dataclasses import dataclass
from functools import cache

from trough.resources import DATA

FILE = DATA / "monthly" / "fitted.toml"


@dataclass(frozen=True)
class Fitted:
    """Fitted to half of the atlas's TMY3 stations. None has a unit."""

    #: The coefficients of ``beam.terms``, for the sunshine share and for the clearness index.
    from_sunshine: tuple[float, ...]
    from_global: tuple[float, ...]
    #: The Linke turbidity of the clearest hours.
    turbidity: float
    #: The rise in score over which the beam gains 63% of its cloudless value.
    width: float
    #: The score that an hour gains for each unit of cos θz: a high sun finds more gaps.
    high_sun: float
    #: The arguments of ``clouds.openness``.
    day_share: float
    day_memory: float
    hour_memory: float


@cache
def stored() -> Fitted:
    return Fitted(**tomllib.loads(FILE.read_text("utf-8")))
