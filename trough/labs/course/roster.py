"""Read a class list, as a lecturer types it or a spreadsheet saves it."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from trough import textfile
from trough.errors import InputError
from trough.weather.cells import packing, table

_LIMIT = textfile.MEGABYTE
_MOST_STUDENTS = 1000
_ID_BYTES = 80
_HEADER_WITHIN = 20  # rows, to leave room for titles
# Each field's headings, best first, in lower case and without spaces or punctuation.
_HEADINGS = {
    "id": ("id", "studentid", "studentnumber", "studentno", "idnumber", "username", "userid"),
    "name": ("name", "fullname", "studentname", "student", "names", "students"),
    "first": ("firstname", "givenname", "forename", "first"),
    "last": ("lastname", "surname", "familyname", "last"),
    "email": ("email", "emailaddress"),
    "site": ("site", "sites", "location"),
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "long"),
}
_WHO = {"id", "name", "first", "last", "email"}
# The first cell of a row that is no student: a comment, a code fence, a sum or Canvas's marks.
_NOT_A_STUDENT = re.compile(r"# .*|```\w*|totals?:?|points possible", re.IGNORECASE)
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    #: Safe as a folder's name on any system, and in nbgrader's file patterns.
    id: str
    name: str
    #: Empty until one is chosen.
    site: str = ""


def read(path: Path) -> list[Student]:
    """Return the students of a CSV or xlsx file with a header, or of a plain list of names."""
    found = _sheet_rows(path) if _is_workbook(path) else _text_rows(path)
    tidy = ((line, [_tidy(cell) for cell in cells]) for line, cells in found)
    rows = [row for row in tidy if any(row[1]) and not _NOT_A_STUDENT.fullmatch(row[1][0])]
    header = max(rows[:_HEADER_WITHIN], key=lambda row: len(_columns(row[1])), default=(0, []))
    if columns := _columns(header[1]):
        width = max(place for place, heading in enumerate(header[1], 1) if heading)
        rows = [row for row in rows if row[0] > header[0] and row[1] != header[1]]
    else:
        columns, width = {"name": 0}, 1
        if wide := [line for line, cells in rows if any(cells[1:])]:
            raise InputError(
                f"{path}, line {wide[0]}: there are several columns but no header. "
                "Add a first line that names them, such as: id,name,site"
            )
    if ("latitude" in columns) != ("longitude" in columns):
        raise InputError(f"{path} needs both a latitude and a longitude column, or neither")

    students: dict[str, tuple[int, Student]] = {}
    for line, cells in rows:
        where = f"{path}, line {line}"
        if any(cells[width:]):
            raise InputError(
                f"{where} has more cells than the header: put quotes round a value that holds "
                'a comma, such as "31.2,29.9"'
            )
        student = _student({f: cells[i] for f, i in columns.items() if i < len(cells)}, where)
        first_line, _ = students.setdefault(student.id.casefold(), (line, student))
        if first_line != line:
            raise InputError(
                f"{path}: lines {first_line} and {line} would share the folder {student.id!r}. "
                "Give each student a different value in a column named id"
            )
    if not students:
        raise InputError(f"{path} lists no students")
    if len(students) > _MOST_STUDENTS:
        raise InputError(
            f"{path} lists {len(students)} students, and the limit is {_MOST_STUDENTS}: "
            "split the class, if this is the right file"
        )
    return [student for _, student in students.values()]


def encoding_is_guessed(path: Path) -> bool:
    """Say whether a roster is not Unicode, so that its names may have been misread."""
    return not _is_workbook(path) and textfile.find_encoding(path) == textfile.LEGACY_ENCODING


def folder_name(text: str) -> str:
    """Return text as letters, digits, dots, dashes and underscores. It may come out empty.

    >>> folder_name("../Zoë O'Neill")
    'Zoë-O-Neill'
    """
    text = unicodedata.normalize("NFKC", text)
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" or c in "._" else " " for c in text)
    name = re.sub(r"\.+", ".", "-".join(kept.split())).strip("._-")
    name = f"x{name}" if _WINDOWS_DEVICE.match(name) else name
    return name.encode()[:_ID_BYTES].decode(errors="ignore").rstrip("._-")


def plain_id(text: str) -> str:
    """Return an id in a form that is the same however a file system spells it."""
    return folder_name(text).casefold() or text


def _tidy(cell: str) -> str:
    """Return a cell on one line, with no control characters and one spelling of each accent."""
    return unicodedata.normalize("NFC", " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", cell).split()))


def _is_workbook(path: Path) -> bool:
    with textfile.check(path, _LIMIT).open("rb") as stream:
        return stream.read(4) == b"PK\x03\x04"


def _sheet_rows(path: Path) -> list[tuple[int, list[str]]]:
    """Return the numbered rows of a workbook's one filled sheet."""
    try:
        sheets = [list(sheet.rows()) for sheet in table.tables(packing.contents(path)[0], None)]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    filled = [rows for rows in sheets if any(map(any, rows))]
    if len(filled) > 1:
        raise InputError(f"{path} has {len(filled)} filled sheets: save the class list on its own")
    return list(enumerate(filled[0], 1)) if filled else []


def _text_rows(path: Path) -> list[tuple[int, list[str]]]:
    """Return each row with the number of its first line."""
    text = textfile.read_text(path, limit=_LIMIT)
    lines = text.split("\n")
    hint = re.fullmatch(r"sep=([,;|\t])", lines[0])  # Excel's way to name the delimiter
    delimiter = hint[1] if hint else _delimiter(lines)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if any("\n" in cell for cell in cells) and _unclosed(lines[line - 1 : reader.line_num]):
                raise InputError(f"{path}, line {line}: a quotation mark is never closed")
            if not (hint and line == 1):
                rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line} cannot be read as CSV: {error}") from None
    return rows


def _unclosed(lines: list[str]) -> bool:
    return sum(line.count('"') for line in lines) % 2 == 1


def _delimiter(lines: list[str]) -> str:
    """Return what splits a header into the most known headings; a comma if there is none."""
    top = [line for line in lines if line.strip()][:_HEADER_WITHIN]

    def headings(delimiter: str) -> int:
        return max(len(_columns(textfile.split(line, delimiter))) for line in top)

    return max((textfile.find_delimiter(top), ",", ";", "\t", "|"), key=headings)


def _columns(cells: list[str]) -> dict[str, int]:
    """Return where each field is, if these cells are a header."""
    words = [re.sub(r"[\s_.#-]", "", cell.casefold()) for cell in cells]
    found = {}
    for field, headings in _HEADINGS.items():
        if places := [words.index(heading) for heading in headings if heading in words]:
            found[field] = places[0]
    return found if found.keys() & _WHO else {}


def _student(fields: dict[str, str], where: str) -> Student:
    first, last, email = (fields.get(field, "") for field in ("first", "last", "email"))
    name = fields.get("name", "")
    # Beside a first name or a surname, a column called "name" holds the other one.
    name = " ".join(filter(None, (first, "" if first and last else name, last)))
    given = fields.get("id") or name.lower() or email.partition("@")[0]
    if not (folder := folder_name(given)):
        raise InputError(f"{where} needs an id or a name with a letter or a digit in it")
    site = fields.get("site", "")
    position = [fields.get(field, "").replace(",", ".") for field in ("latitude", "longitude")]
    if any(position) and not site:
        if not all(position):
            raise InputError(f"{where} needs both a latitude and a longitude, or neither")
        site = ",".join(position)
    return Student(folder, name or fields.get("id") or email, site)
