"""A month's sums, spread over clear, broken and dull days.

Like the generators of Aguiar and Collares-Pereira and of Graham and Hollands, this maps correlated
normal numbers to sunshine. The mapping is ours, and gives the beam itself:

    DNI = cloudless DNI × (1 − exp(−(score + shift) / width)), or 0 where that is negative.

Each month's shift makes its DNI add up. Its width is a fitted constant, or is chosen so that its
sunshine hours add up too.
"""

from collections.abc import Callable

import numpy as np

from trough.arrays import Floats, floats
from trough.weather.model import MONTH_DAYS
from trough.weather.synthetic import clouds
from trough.weather.synthetic.fitted import Fitted
from trough.weather.synthetic.given import CLEANEST_AIR
from trough.weather.synthetic.meanday import above_atmosphere, ratio
from trough.weather.synthetic.year import Year, solve

#: The World Meteorological Organization counts sunshine where DNI is above this, in W/m².
SUNSHINE_THRESHOLD = 120.0

_WIDTHS = np.geomspace(0.05, 20, 13)  # from a sun that is either out or in, to an even haze
_SHIFTS = (-10.0, 500.0)  # from no beam to the cloudless beam, at any of those widths
_ROOM = 0.95  # a month with more of its cloudless beam than this must have cleaner air


def scores(year: Year, fitted: Fitted) -> Floats:
    """Return each hour's score: the higher, the clearer."""
    midnight = int(year.hour_angle[:24].argmin())
    midnight -= 24 * (midnight > 12)
    drawn = clouds.openness(fitted.day_share, fitted.day_memory, fitted.hour_memory, midnight)
    return drawn + fitted.high_sun * year.height


def beam(
    year: Year, daily_kwh: Floats, sunshine: Floats | None, fitted: Fitted, slack: float = 0
) -> Floats:
    """Return each hour's DNI in W/m², keeping the daily sum, and the sunshine hours if it can.

    A sum that is only an estimate may move by ``slack`` kWh/m² to keep the sunshine hours.
    """
    score, cloudless = scores(year, fitted), _cloudless(year, daily_kwh, fitted)

    def power(shift: Floats, width: Floats) -> Floats:
        depth = np.maximum(score + shift[year.month], 0) / width[year.month]
        return -cloudless * np.expm1(-depth)

    width = np.full(12, fitted.width)
    if sunshine is not None:
        needed = _depth_for_sunshine(cloudless)

        def shortfall(trial: Floats) -> Floats:
            shift = _shift_for_sunshine(year, trial[year.month] * needed - score, sunshine)
            return daily_kwh - year.daily_kwh(power(shift, trial))

        width = _narrowest_root(shortfall)
        daily_kwh = daily_kwh - np.clip(shortfall(width), -slack, slack)
    shift = solve(lambda shift: year.daily_kwh(power(shift, width)), daily_kwh, *_SHIFTS)
    return power(shift, width)


def diffuse(year: Year, dni: Floats, daily_kwh: Floats, fitted: Fitted) -> Floats:
    """Return each hour's DHI in W/m², with the given daily sum.

    The shape is ours and is not fitted, since a trough cannot use this light: the sky is brightest
    under thin cloud, and darker both when it is clear and when the cloud is thick.
    """
    top = above_atmosphere(year.day)
    shape = (top - dni) * year.height * np.exp(np.minimum(scores(year, fitted), 0) / 3)
    return year.scaled(shape, (top - dni) * year.height, daily_kwh)


def sunshine_hours(year: Year, dni: Floats) -> Floats:
    """Return each month's hours of sunshine a day."""
    return 24 * year.mean(dni > SUNSHINE_THRESHOLD)


def _cloudless(year: Year, daily_kwh: Floats, fitted: Fitted) -> Floats:
    """Return the beam of the clearest hours, raised in a month that needs the room."""
    usual, cleanest = year.cloudless_beam(fitted.turbidity), year.cloudless_beam(CLEANEST_AIR)
    lacking = ratio(daily_kwh / _ROOM - year.daily_kwh(usual), year.daily_kwh(cleanest - usual))
    return floats(usual + np.clip(lacking, 0, 1)[year.month] * (cleanest - usual))


def _narrowest_root(shortfall: Callable[[Floats], Floats]) -> Floats:
    """Return each month's least width at which the shortfall is zero, or else comes nearest.

    Widening weakens the sunny hours, and later fills the others with haze, so there can be two.
    """
    on_grid = np.array([shortfall(np.full(12, width)) for width in _WIDTHS])
    passed = on_grid >= 0
    upper = np.where(passed.any(axis=0), passed.argmax(axis=0), on_grid.argmax(axis=0))
    return solve(shortfall, np.zeros(12), _WIDTHS[np.maximum(upper - 1, 0)], _WIDTHS[upper], 20)


def _depth_for_sunshine(cloudless: Floats) -> Floats:
    """Return the (score + shift) / width at which an hour counts as sunshine, if it ever does."""
    share = SUNSHINE_THRESHOLD / np.maximum(cloudless, SUNSHINE_THRESHOLD)
    return np.where(share < 0.99, -np.log1p(-np.minimum(share, 0.99)), np.inf)


def _shift_for_sunshine(year: Year, sunny_from: Floats, sunshine: Floats) -> Floats:
    """Return the shifts that give the sunshine hours, from the shift that makes each hour sunny."""
    shifts = np.full(12, _SHIFTS[0])
    for month, hours in enumerate(np.rint(sunshine * MONTH_DAYS).astype(int)):
        steps = np.sort(sunny_from[(year.month == month) & np.isfinite(sunny_from)])
        if steps.size:
            steps = np.concatenate([steps[:1] - 0.01, steps, steps[-1:] + 0.01])
            last = min(hours, steps.size - 2)
            shifts[month] = (steps[last] + steps[last + 1]) / 2
    return shifts
