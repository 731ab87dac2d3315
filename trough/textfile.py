"""The one place that checks a user's path and decodes the text behind it."""

import codecs
import csv
import io
import os
import stat
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from trough.errors import InputError

PathLike = str | os.PathLike[str]

MEGABYTE = 1_000_000
#: What text that is not Unicode is taken to be: the code page of Western European Windows.
LEGACY_ENCODING = "cp1252"
GUESSED_ENCODING = (
    "The file is not Unicode, so its words are read as Western European text. "
    "If the site's name looks wrong, give --encoding, such as cp1251."
)

#: The bytes from which the encoding is found.
SAMPLE = 1 << 20
_DELIMITERS = ("\t", ";", "|", ",")
_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: PathLike, *, encoding: str | None = None, limit: int = 10 * MEGABYTE) -> str:
    """Return a file's text, with no byte-order mark and with ``\\n`` for every line end."""
    file = check(path, limit)
    encoding = find_encoding(file, encoding)
    with open_text(file, encoding) as stream:
        text = stream.read().lstrip("\ufeff").removesuffix("\x1a")
    if not text.strip():
        raise InputError(f"{file} is empty")
    return text


def check(path: PathLike, limit: int) -> Path:
    """Return the path of a readable, regular file of 1 to ``limit`` bytes, or refuse it."""
    file = Path(path)
    try:
        status = file.stat()
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{file} does not exist") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{file} cannot be read: {getattr(error, 'strerror', error)}") from None
    if stat.S_ISDIR(status.st_mode):
        raise InputError(f"{file} is a folder, not a file")
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"{file} is not a regular file: save the data to a file first")
    if status.st_size == 0:
        raise InputError(f"{file} is empty")
    check_size(str(file), status.st_size, limit)
    if not os.access(file, os.R_OK):
        raise InputError(f"{file} cannot be read: permission denied")
    return file


def check_size(what: str, size: int, limit: int) -> None:
    """Refuse ``size`` bytes if that is more than ``limit``."""
    if size > limit:
        raise InputError(
            f"{what} is too large: {size / MEGABYTE:,.1f} MB, "
            f"where the limit is {limit / MEGABYTE:,g} MB"
        )


def find_encoding(file: Path, given: str | None = None) -> str:
    """Return the encoding that a byte-order mark shows, else ``given``, else the likely one."""
    with file.open("rb") as stream:
        return encoding_of(stream.read(SAMPLE), str(file), given)


def encoding_of(sample: bytes, file: str, given: str | None = None) -> str:
    """Return the encoding of text that begins with ``sample``. ``file`` names it in messages."""
    encoding = next((name for mark, name in _MARKS if sample.startswith(mark)), None)
    encoding = encoding or given or _unmarked_encoding(sample)
    try:
        text = io.TextIOWrapper(io.BytesIO(sample), encoding, errors="replace").read()
    except (LookupError, TypeError):
        raise InputError(f"unknown encoding {encoding!r}: try utf-8, cp1252 or cp1251") from None
    except ValueError:
        raise InputError(f"{file} is not in the encoding {encoding}") from None
    if "\0" in text:
        raise InputError(f"{file} is not a text file")
    if given and "\ufffd" in text[:-1]:  # the sample may end inside a character
        raise InputError(f"{file} is not in the encoding {encoding}")
    return encoding


def _unmarked_encoding(sample: bytes) -> str:
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(sample, final=len(sample) < SAMPLE)
    except UnicodeDecodeError:
        return LEGACY_ENCODING
    return "utf-8"


def open_text(file: Path, encoding: str) -> TextIO:
    """Open a checked file. A byte that does not decode becomes U+FFFD, which is never a digit."""
    return file.open(encoding=encoding, errors="replace")


def find_delimiter(lines: Iterable[str]) -> str:
    """Return the tab, semicolon, bar or comma that splits the most lines into as many cells.

    A comma loses a near tie, because it may be a decimal comma.

    >>> find_delimiter(["Sunshine, by month", "month;hours", "1;7,5", "2;8,1"])
    ';'
    """
    filled = [line for line in lines if line.strip()]
    scores = {}
    for delimiter in _DELIMITERS:
        widths = Counter(
            len(split(line, delimiter)) if '"' in line else line.count(delimiter) + 1
            for line in filled
        )
        agreeing = max((count for width, count in widths.items() if width > 1), default=0)
        scores[delimiter] = agreeing * (0.6 if delimiter == "," else 1)
    return max(scores, key=scores.__getitem__) if any(scores.values()) else ","


def split(line: str, delimiter: str) -> list[str]:
    """Return one line's cells, unquoted and trimmed.

    >>> split('1, "Nice, France" ,7.5', ",")
    ['1', 'Nice, France', '7.5']
    """
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = line.split(delimiter)
    return [cell.strip() for cell in cells]
