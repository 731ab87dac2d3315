"""A year of heat from a loop of collectors, run at a set outlet temperature."""

from trough.loop.year import Year, simulate

__all__ = ["Year", "simulate"]
