"""Lines that all have the same number of cells, split as arrays and not one by one.

This is only a faster way to the same cells. It takes lines while they are plain, and leaves the
rest to the ``csv`` module.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

_WIDEST = 64  # characters in a cell that is cut out as an array
_MASKS = np.array([256**size - 1 for size in range(9)], dtype=np.uint64)


@dataclass(frozen=True)
class Cells:
    """A column, whose row ``i`` holds ``texts[which[i]]``. A text that repeats is read once."""

    #: A list, or an array of ASCII strings.
    texts: Any
    which: np.ndarray

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Cells":
        which, distinct = pd.factorize(np.array(texts, dtype=object))
        return cls(distinct.tolist(), which)

    def listed(self) -> list[str]:
        return self.texts if isinstance(self.texts, list) else self.texts.tolist()

    def at(self, row: int) -> str:
        return str(self.texts[self.which[row]])


@dataclass(frozen=True)
class Grid:
    """ASCII text, and where each cell of its lines starts and ends, as rows by columns."""

    text: str
    codes: np.ndarray
    starts: np.ndarray
    ends: np.ndarray

    def __len__(self) -> int:
        return len(self.starts)

    def first(self, rows: int) -> "Grid":
        return Grid(self.text, self.codes, self.starts[:rows], self.ends[:rows])

    @property
    def used(self) -> int:
        """The characters that these lines take."""
        return self.text.index("\n", self.ends[-1, -1]) + 1 if len(self) else 0

    def is_empty(self, columns: int | slice) -> np.ndarray:
        return self.starts[:, columns] == self.ends[:, columns]

    def opens_with_digit(self, column: int) -> np.ndarray:
        code = self.codes[self.starts[:, column]]
        return (code >= ord("0")) & (code <= ord("9"))

    def cell(self, row: int, column: int) -> str:
        return self.text[self.starts[row, column] : self.ends[row, column]]

    def column(self, index: int) -> Cells:
        starts = self.starts[:, index]
        lengths = self.ends[:, index] - starts
        width = int(lengths.max())
        if width <= 8:  # so that a cell is one integer
            eights = np.ndarray(len(self.codes) - 7, "<u8", self.codes, strides=(1,))
            which, distinct = pd.factorize(eights[starts] & _MASKS[lengths])
            return Cells(distinct.astype("<u8").view("S8").astype(str).tolist(), which)
        if width > _WIDEST:
            return Cells.of([self.cell(row, index) for row in range(len(self))])
        codes = sliding_window_view(self.codes, width)[starts]
        codes[np.arange(width) >= lengths[:, None]] = 0
        return Cells(codes.astype(np.uint32).view(f"U{width}").ravel(), np.arange(len(self)))


def leading(text: str, delimiter: str, size: int) -> Grid:
    """Return the first whole lines of ``text``, for as long as each is ASCII with ``size`` cells.

    >>> leading('1,"a"\\n2,b\\n3,b,c\\n4,d\\n', ",", 2).column(1).listed()
    ['a', 'b']
    """
    if (not text.isascii() or "\0" in text) and (odd := re.search(r"[^\x01-\x7f]", text)):
        text = text[: odd.start()]
    codes = np.frombuffer(text.encode("ascii") + bytes(_WIDEST), np.uint8)
    marks = np.flatnonzero((codes == ord(delimiter)) | (codes == ord("\n")))
    last_cells = np.flatnonzero(codes[marks] == ord("\n"))
    rows = count_while(last_cells == np.arange(1, len(last_cells) + 1) * size - 1)
    ends = marks[: rows * size]
    starts = np.append(0, ends + 1)[:-1].reshape(rows, size)
    ends = ends.reshape(rows, size)
    if '"' not in text:
        return Grid(text, codes, starts, ends)
    # A line is still plain if its quotation marks only wrap whole cells.
    quote = codes == ord('"')
    wrapped = quote[starts] & quote[ends - 1] & (ends - starts > 1)
    quotes = np.diff(np.searchsorted(np.flatnonzero(quote), ends[:, -1]), prepend=0)
    grid = Grid(text, codes, starts + wrapped, ends - wrapped)
    return grid.first(count_while(quotes == 2 * wrapped.sum(axis=1)))


def count_while(true: np.ndarray) -> int:
    """Return how many values are true before the first that is false."""
    return len(true) if true.all() else int(true.argmin())
