"""Hourly weather that is modelled: from twelve monthly means, or under a clear sky."""

from trough.weather.synthetic.means import DEFAULT_ANGSTROM, from_monthly

__all__ = ["DEFAULT_ANGSTROM", "from_monthly"]
