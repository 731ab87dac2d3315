"""Versioned TOML files: find one by name or path, and refuse a wrong key or type by name."""

import difflib
import os
import re
import tomllib
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from trough.errors import InputError

#: What a key may hold. A ``tuple`` is a list of numbers, and a ``list`` is a list of texts.
_KINDS = {
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    str: "text in quotes",
    tuple: "a list of numbers",
    list: "a list of texts in quotes",
    dict: "a table, under a heading in square brackets",
}
#: What a value that is not TOML may look like, and the cure. The first that fits is given.
_SLIPS = {
    r"^[\[ ]*[“”„‘’]": 'write straight quotes, as in "text"',
    r"\\": "write a path with /, not \\",
    r"^(True|False|TRUE|FALSE)$": "write true or false in small letters",
    r"^(?!true$|false$)[\[ ]*[^\W\d]": "put text in quotes",
    r'^[^"]*\d:\d': "write hours as numbers, such as 8 or 17.5",
    r'^[^"]*(?<![\d.])0\d': "write a number with no leading zero",
    r'^[^"]*(?<!\d)\.\d': "write a digit before the point, as in 0.5",
    r"^[-+]?\d+,\d": "write a number with a point and no commas, or a list in square brackets",
    r"^[-+]?[\d.]+ *(?![eE_][-+]?\d)[^\d. ]": "write a number with no unit",
}


def names(folder: Path) -> tuple[str, ...]:
    """Return the names of the built-in files in a folder."""
    return tuple(sorted(path.stem for path in folder.glob("*.toml")))


def find(name_or_path: str | os.PathLike[str], folder: Path, what: str) -> Path:
    """Return the path of a built-in file or a user's. ``what`` names its kind in a refusal."""
    if isinstance(name_or_path, str) and name_or_path.lower() in names(folder):
        return folder / f"{name_or_path.lower()}.toml"
    path = Path(name_or_path)
    if not path.suffix and len(path.parts) <= 1 and not os.path.lexists(name_or_path):
        raise InputError(
            f"unknown {what} {str(name_or_path)!r}: use {', '.join(names(folder))} or a TOML file"
        )
    return path


def parse(text: str, versions: Sequence[int] = (1,)) -> dict[str, Any]:
    """Return a file's table, if its ``version`` is one of ``versions``."""
    # What a copy from a web page brings with it: a code fence, and spaces that do not break.
    text = re.sub(r"(?m)^```.*", "", text.replace("\xa0", " "))
    try:
        table = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid TOML: {error}{_quoted(text, error)}") from None
    if "version" not in table:
        raise InputError(f"the file must begin with the line: version = {max(versions)}")
    version = convert("version", table["version"], int)
    if version not in versions:
        known = " and ".join(map(str, versions))
        advice = ": upgrade Trough" if version > max(versions) else ""
        raise InputError(f"this Trough reads version {known} files, not {version}{advice}")
    return table


def checked(
    table: Mapping[str, Any],
    required: Mapping[str, type],
    optional: Mapping[str, type],
    where: str = "",
    hints: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """Return a table's values as their proper types, refusing unknown and missing keys.

    ``where`` places the table in a refusal, as in ``" under [demand]"``. ``hints`` gives advice
    on keys that belong elsewhere in the file.
    """
    kinds = {**required, **optional}
    for key in table:
        if key not in kinds:
            hint = (hints or {}).get(key) or _nearest(key, kinds)
            raise InputError(f"unknown key {key!r}{where}: {hint}")
    if missing := [key for key in required if key not in table]:
        raise InputError(f"no value{where} for {', '.join(missing)}")
    return {key: convert(key, value, kinds[key]) for key, value in table.items()}


def convert(key: str, value: Any, kind: type) -> Any:
    """Return a value as one of the kinds that a key may hold. Lists become tuples."""
    if kind in (tuple, list) and isinstance(value, list):
        each = float if kind is tuple else str
        return tuple(convert(f"each of {key}", item, each) for item in value)
    if kind is float and type(value) is int and abs(value) < 2**63:
        return float(value)
    if type(value) is not kind:
        quoted = isinstance(value, str) and kind in (int, float, bool)
        raise InputError(f"{key} must be {_KINDS[kind]}{', with no quotes or unit' * quoted}")
    return value


def _quoted(text: str, error: Exception) -> str:
    """Return the start of the line that an error of TOML's points to, and the likely slip."""
    found = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(found[1]) - 1].strip() if found else ""
    if not found and "end of document" in str(error):
        line = text.strip().rpartition("\n")[2]
    value = line[:200].partition("=")[2].partition("#")[0].strip()
    cure = next((f": {cure}" for slip, cure in _SLIPS.items() if re.search(slip, value)), "")
    return f", which reads {line[:60]!r}{cure}" if line else ""


def _nearest(key: str, known: Collection[str]) -> str:
    if close := difflib.get_close_matches(key.lower(), known, n=1):
        return f"did you mean {close[0]!r}?"
    return f"the keys are {', '.join(known)}"
