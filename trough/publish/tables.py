"""CSV files that are safe to open in a spreadsheet."""

from pathlib import Path
from typing import Any

import pandas as pd


def as_text(value: Any) -> Any:
    """Keep a spreadsheet from running a cell of text as a formula."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky else value


def write_csv(path: Path, table: pd.DataFrame) -> None:
    """Write a table's columns, without its index."""
    table.map(as_text).to_csv(path, index=False, float_format="%.7g", encoding="utf-8")
