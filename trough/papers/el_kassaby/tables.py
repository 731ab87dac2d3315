"""The paper's three tables, as printed and with the errata applied."""

from functools import cache

import pandas as pd

from trough.errors import InputError
from trough.papers.claims import errata, read_table

_KEY = "el_kassaby"


def table(number: int, *, repaired: bool = False) -> pd.DataFrame:
    """Return Table 1, 2 or 3, labelled as the errata's ``where`` column names its cells.

    The cells are as in our copy, or with the errata applied if ``repaired``. Tables 1 and 2 give
    W/m², and Table 3 degrees.

    >>> [float(table(1, repaired=r).loc[("16 h", "M ≤ 6"), "constant"]) for r in (False, True)]
    [76.0, 66.0]
    """
    if number not in (1, 2, 3):
        raise InputError(f"the paper has Tables 1, 2 and 3, not {number!r}")
    return _table(number, repaired).copy()


@cache
def _table(number: int, repaired: bool) -> pd.DataFrame:
    cells = read_table(_KEY, f"table{number}", index_col=[0, 1]).astype(float)
    if repaired:
        misprints = errata(_KEY)
        for misprint in misprints[misprints["item"] == f"Table {number}"].itertuples():
            *row, column = misprint.where.split(", ")
            if cells.loc[tuple(row), column] != _number(misprint.printed):
                raise InputError(f"Table {number} has no {misprint.printed} at {misprint.where}")
            cells.loc[tuple(row), column] = _number(misprint.repaired)
    return cells


def _number(text: str) -> float:
    return float(text.replace("−", "-"))
