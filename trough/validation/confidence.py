"""How far a plant's yearly heat may be from the computed figure."""

import math
from dataclasses import dataclass, replace

from trough.plant import PlantYear, each_year, simulate
from trough.validation import aste, rms
from trough.weather import Weather
from trough.weather.synthetic.accuracy import expected_error

#: The error that we assume for a provider's yearly DNI. It is ours, and is not measured.
ASSUMED_DNI_ERROR = 0.05
#: The range reaches this many typical errors to each side.
REACH = 2


@dataclass(frozen=True)
class Confidence:
    """Typical (rms) errors, each as a share of the delivered heat, and the range that they give."""

    #: The measured error of estimating hours from monthly means, in the beam; 0 for real hours.
    estimate: float
    #: What that and the assumed error in the DNI do to the delivered heat.
    weather: float
    #: The scatter of the file's own years, and their number. None and 0 with only one.
    years: float | None
    year_count: int
    #: See ``model_error``.
    model: float
    low_mwh: float
    high_mwh: float


def model_error() -> float:
    """Return the rms miss of a month at Aste 1B with nothing fitted, as a share of the mean month.

    The miss in the months' sum is smaller, but only because errors cancel there.
    """
    months = aste.stored().months
    return rms(months["unfitted"] - months["logged"]) / float(months["logged"].mean())


def of(weather: Weather, year: PlantYear) -> Confidence | None:
    """Return the range of a plant's year, or None under a clear sky or with no heat.

    The three errors are taken as independent, so their squares add. A dimmer sky costs less than
    its share where heat is being dumped, so the plant is run again under one.
    """
    heat = year.delivered_mwh
    if weather.kind == "clear-sky" or heat <= 0:
        return None
    row = expected_error(weather)
    estimate = (
        0.0
        if row is None
        else float(row[["beam_rms", "heat_rms"]].iloc[int(row.name[1] == "dni")]) / 100
    )
    dimmer = weather.data["dni"] * (1 - math.hypot(estimate, ASSUMED_DNI_ERROR))
    dimmed = simulate(replace(weather, data=weather.data.assign(dni=dimmer)), year.plant)
    from_weather = abs(1 - dimmed.delivered_mwh / heat)
    years = each_year(weather, year)["delivered_mwh"]
    scatter = float(years.std() / years.mean()) if len(years) > 1 else None
    model = model_error()
    reach = REACH * math.hypot(from_weather, scatter or 0, model)
    low, high = max(heat * (1 - reach), 0), min(heat * (1 + reach), year.demand_mwh)
    return Confidence(estimate, from_weather, scatter, len(years), model, low, high)
