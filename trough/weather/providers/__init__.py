"""The formats that providers define, one to a module. A new module here is found by itself.

A module has ``NAME``, the format's name, and ``layout(table)``. That returns None unless the table
bears the format's signature, and otherwise says where every field is and what its clock is. It
may also have ``OPENING``, a pattern for its first line, by which a file that stops before its
column names is still known.
"""

import pkgutil
from functools import cache
from importlib import import_module
from types import ModuleType

from trough.errors import InputError
from trough.weather.cells.layout import Layout
from trough.weather.cells.table import Table


@cache
def modules() -> tuple[ModuleType, ...]:
    return tuple(import_module(f"{__name__}.{one.name}") for one in pkgutil.iter_modules(__path__))


def find(table: Table) -> Layout | None:
    """Return the layout of a table that some provider knows as its own."""
    for module in modules():
        try:
            if layout := module.layout(table):
                return layout
        except InputError:
            raise
        except (LookupError, TypeError, AttributeError, ValueError):
            if table.document is None:
                raise
            raise InputError(f"this {module.NAME} JSON lacks some of its parts") from None
    return None
