"""A month's beam from its sunshine hours or its global radiation. The correlations are ours."""

import numpy as np

from trough.arrays import Floats, floats
from trough.weather.synthetic import clearsky
from trough.weather.synthetic.fitted import Fitted
from trough.weather.synthetic.meanday import SOLAR_CONSTANT, ratio
from trough.weather.synthetic.year import Year

_USUAL_TURBIDITY = 3.0
# The stations that were fitted to lie within these, and the terms go no further.
_TURBIDITIES, _HIGHEST_KM = (2.0, 5.5), 2.5


def terms(year: Year, share: Floats) -> Floats:
    """Return, for each month, the five terms whose weighted sum is its DNI in kWh/m² a day.

    ``share`` is the sunshine share n / N, or the clearness index. Each term is the cloudless DNI
    times the share, times one of these: 1, the share, the day's mean cos θz, the Linke turbidity
    on pvlib's map less 3, and the elevation in km.
    """
    cloudless = year.daily_kwh(year.cloudless_beam(_USUAL_TURBIDITY))
    height = ratio(year.mean(year.extraterrestrial), year.day_length * SOLAR_CONSTANT / 1000)
    haze = np.clip(clearsky.monthly_haze(year.latitude, year.longitude), *_TURBIDITIES)
    km = np.clip(year.elevation / 1000, 0, _HIGHEST_KM)
    factors = np.broadcast_arrays(1.0, share, height, haze - _USUAL_TURBIDITY, km)
    return floats(np.column_stack(factors) * (cloudless * share)[:, None])


def sunshine_share(year: Year, sunshine: Floats) -> Floats:
    """Return each month's hours of sunshine as a share of its day length."""
    return np.minimum(ratio(sunshine, year.day_length), 1)


def estimate(
    year: Year, sunshine: Floats | None, clearness: Floats | None, fitted: Fitted
) -> Floats:
    """Return each month's DNI in kWh/m² a day: from both inputs, the mean of their estimates."""
    estimates = []
    if sunshine is not None:
        estimates.append(terms(year, sunshine_share(year, sunshine)) @ fitted.from_sunshine)
    if clearness is not None:
        estimates.append(terms(year, clearness) @ fitted.from_global)
    most = year.daily_kwh(year.cloudless_beam(_TURBIDITIES[0]))
    return floats(np.clip(estimates, 0, most).mean(axis=0))
