"""The commands. Each imports what it needs when it runs, so that ``--help`` is instant."""

from importlib import import_module

from trough.cli.app import app

__all__ = ["app"]

# Importing a module adds its commands, and the help lists them in this order.
for _module in (
    "yields",
    "heat",
    "plant",
    "report",
    "weather",
    "atlas",
    "verify",
    "course",
    "book",
):
    import_module(f"trough.cli.{_module}")
