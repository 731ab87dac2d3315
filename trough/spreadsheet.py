"""Keep users' text from becoming a formula in a spreadsheet."""

from typing import Any


def as_text(value: Any) -> Any:
    """Return a cell that a spreadsheet will show, and not run."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky else value
