"""Hourly weather that is modelled: from twelve monthly means, or under a clear sky."""

from trough.weather.synthetic.accuracy import errors, expected_error
from trough.weather.synthetic.given import DEFAULT_ANGSTROM as DEFAULT_ANGSTROM
from trough.weather.synthetic.means import from_monthly, monthly_means

__all__ = ["errors", "expected_error", "from_monthly", "monthly_means"]
