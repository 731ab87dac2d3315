"""A heat demand from the user's own CSV or xlsx file."""

from trough import textfile
from trough.errors import InputError
from trough.plant.demandfile import columns, rows
from trough.plant.demandfile.log import DemandLog
from trough.plant.demandfile.units import unit

__all__ = ["DemandLog", "read"]

_CHOICES = {"date_order": ("dmy", "mdy"), "decimal": (".", ","), "stamp": tuple(rows.STAMPS)}
_NO_UNIT = "names no known unit, so it is read in kW. If not, give units."


def read(
    path: textfile.PathLike,
    *,
    column: str | None = None,
    units: str | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    stamp: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
) -> DemandLog:
    """Read a dated series, a row for each day, or the bare values of a day, a week or a year.

    The arguments are the keys of a plant file's ``[demand]``, and settle what the file leaves
    open: the heading of the ``column``, its ``units``, ``"dmy"`` or ``"mdy"``, the decimal mark,
    whether a time is the ``"start"``, ``"centre"`` or ``"end"`` of its row, and the ``sheet``.
    """
    for key, value in {"date_order": date_order, "decimal": decimal, "stamp": stamp}.items():
        if value is not None and value not in _CHOICES[key]:
            raise InputError(
                f"{key} must be {' or '.join(map(repr, _CHOICES[key]))}, not {value!r}"
            )
    file = textfile.check(path, 200 * textfile.MEGABYTE)
    try:
        table = columns.Columns.of(file, sheet, encoding)
        values = table.values(column, decimal)
        measure = unit(values.heading, units)
        times = rows.times(table, values, date_order, stamp)
        kw = measure.kw(values.numbers, times.start, times.seconds)
        return DemandLog.of(file.name, times, kw, (_NO_UNIT,) * measure.assumed)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
