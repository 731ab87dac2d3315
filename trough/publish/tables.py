"""CSV files that open properly in a spreadsheet."""

from pathlib import Path

import pandas as pd

from trough.errors import InputError
from trough.spreadsheet import as_text

# Without a byte-order mark, Excel reads UTF-8 in the machine's old code page.
_ENCODING = "utf-8-sig"
_ROWS_AT_ONCE = 100_000


def write_csv(path: Path, table: pd.DataFrame) -> None:
    """Write a table's columns, without its index."""
    table.map(as_text).to_csv(path, index=False, float_format="%.7g", encoding=_ENCODING)


def require_new(path: Path) -> None:
    """Refuse, before any work is done, a path at which ``write_rows`` would fail."""
    if path.is_dir():
        raise InputError(f"{path} is a folder: name a file for the rows")
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists already: move it, or name a new file")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")


def write_rows(path: Path, rows: pd.DataFrame) -> None:
    """Write numbers indexed by time to a new file, whole or not at all.

    The first column, ``time``, carries the zone's offset. The numbers keep ten digits, so that
    the energy still closes in each row of the file.
    """
    require_new(path)
    with path.open("x", encoding=_ENCODING, newline="") as stream:
        try:
            for first in range(0, len(rows), _ROWS_AT_ONCE):
                some = rows.iloc[first : first + _ROWS_AT_ONCE]
                some.to_csv(stream, header=first == 0, index_label="time", float_format="%.10g")
        except BaseException:
            stream.close()
            path.unlink()
            raise
