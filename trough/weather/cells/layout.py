"""Where a table's data are, what its format says about them, and the data once read."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from trough.arrays import Floats
from trough.weather.cells.table import Row, Table
from trough.weather.options import Facts, Zone

# What a column can hold: its role.
IRRADIANCE = ("dni", "ghi", "dhi", "bhi")  # bhi is the beam on a horizontal plane
SOLAR = (*IRRADIANCE, "sunshine")
CALENDAR = ("date", "year", "month", "day", "day_of_year", "hour", "minute", "second")
PLACE = ("site", "latitude", "longitude", "elevation")
#: A value that ``Layout.amend`` may add: the seconds by which a row's light is later than the
#: format's usual rule puts it.
LATER = "later"

YEAR_END = (12, 31)


@dataclass(frozen=True)
class Column:
    index: int
    #: The column's name, with its unit if the file gives one.
    label: str
    #: The file's own codes for a missing value.
    missing: tuple[float, ...] = ()


@dataclass
class Body:
    """A table's data. Each array has one value a row, and NaN where a cell has no number."""

    lines: np.ndarray
    #: The parts of the date and time, by role; a ``date`` column gives ``stamps.FIELDS``.
    calendar: dict[str, Floats]
    values: dict[str, Floats]
    #: The first line and text, by role, of a cell that is filled but is not a number.
    unreadable: dict[str, tuple[int, str]] = field(default_factory=dict)
    #: What columns such as ``latitude`` hold in every row.
    place: dict[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Layout:
    """All that is known of a file before its rows are read."""

    #: The format's name, or "" for a user's own table.
    form: str
    table: Table
    #: The number of rows above the data.
    skip: int
    #: By role.
    columns: dict[str, Column]
    #: The most cells that a row may fill.
    width: int
    facts: Facts = field(default_factory=Facts)
    #: Whether the stamps are in UTC. The zone then says only what local time is.
    utc: bool = False
    #: Whether the format rules out daylight saving time.
    standard_time: bool = False
    #: The stamp of a format that has a custom and no rule, unless the stamps show another.
    usual_stamp: str | None = None
    #: Whether the stamps are in true solar time.
    solar_time: bool = False
    #: The place's own zone, where the stamps keep some other offset.
    local_zone: Zone | None = None
    #: Hours from a stamp to the instant of its irradiance, where the file states them.
    offset: float | None = None
    #: The month and the day on which a format of fixed length must end.
    last_day: tuple[int, int] | None = None
    #: Whether the ``dni`` column's name could as well mean the beam on the level.
    beam_in_doubt: bool = False
    #: Knows the row that opens another table, below which nothing is read.
    stop: Callable[[Row], bool] | None = None
    #: Puts a format's own conventions right, once its rows are read.
    amend: Callable[[Body], None] | None = None
    #: What was assumed in finding the columns.
    warnings: tuple[str, ...] = ()
