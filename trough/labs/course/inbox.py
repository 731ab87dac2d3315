"""Read what is in ``submitted``, and say whose it is. Nothing here is written or unpacked."""

import io
import os
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from trough.labs.course import record
from trough.labs.course.roster import Student, folder_name, plain_id

_LARGEST_FILE, _LARGEST_ZIP = 50e6, 1e9  # bytes, when unpacked
_MOST_ZIPS_DEEP = 3
_LITTER = re.compile(r"\..*|__MACOSX|__pycache__|site-packages|Thumbs\.db|desktop\.ini")
_OTHER_ARCHIVES = (".7z", ".rar", ".tar", ".gz", ".tgz")


@dataclass(frozen=True)
class File:
    #: From ``submitted``, with a zip counted as a folder.
    path: PurePosixPath
    content: bytes = b""
    modified: float = 0
    #: Why it could not be read, if it could not.
    fault: str = ""


def by_student(
    submitted: Path, students: Mapping[str, Student], labs: Sequence[str]
) -> tuple[dict[str, list[File]], list[str]]:
    """Return each student's files, and a note for each thing that is nobody's."""
    files, strays, ids = defaultdict(list), {}, dict[str, str]()
    for entry in sorted(submitted.glob("*")):
        for file in _read(submitted, entry):
            if who := owner(file.path, students, labs):
                files[ids.setdefault(plain_id(who), who)].append(file)
                continue
            holds_several = _is_zip(entry.name) or entry.name in labs
            where = "/".join(file.path.parts[: 1 + holds_several])
            why = file.fault or f"names no one student of {record.NAME}"
            strays[where] = f"{where} was not marked: it {why}"
    return files, list(strays.values())


def _read(submitted: Path, entry: Path) -> Iterator[File]:
    """Yield every file in one entry of ``submitted``, and in the zips among them."""
    if _LITTER.fullmatch(entry.name):
        return
    path = PurePosixPath(_printable(entry.relative_to(submitted).as_posix()))
    try:
        if not entry.is_dir():
            yield from _file(entry, path)
        elif entry.parent == submitted or not entry.is_symlink():
            for inner in sorted(entry.iterdir()):
                yield from _read(submitted, inner)
    except OSError as error:
        yield File(path, fault=f"cannot be read: {error.strerror}")


def _file(entry: Path, path: PurePosixPath) -> Iterator[File]:
    facts = entry.stat()
    if facts.st_size > _limit(path):
        yield File(path, fault="is too large to read")
    elif entry.is_file():
        yield from _opened(File(path, entry.read_bytes(), facts.st_mtime), _MOST_ZIPS_DEEP)


def _limit(path: PurePosixPath) -> float:
    return _LARGEST_ZIP if _is_zip(path.name) else _LARGEST_FILE


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _printable(name: str) -> str:
    return os.fsencode(name).decode(errors="replace")


def _opened(file: File, depth: int) -> Iterator[File]:
    """Yield a file, or what it holds if it is a zip."""
    misnamed = file.path.suffix == ".ipynb" and file.content.startswith(b"PK\x03\x04")
    if file.path.suffix.lower() in _OTHER_ARCHIVES:
        yield File(file.path, fault="is an archive but not a zip, so unpack it by hand")
    elif not (depth and (_is_zip(file.path.name) or misnamed)):
        yield file
    else:
        try:
            members = list(_members(file))
        except Exception:  # each kind of compression has errors of its own
            yield File(file.path, fault="is a zip that is damaged, or needs a password")
        else:
            for member in members:
                yield from [member] if member.fault else _opened(member, depth - 1)


def _members(file: File) -> Iterator[File]:
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _LARGEST_ZIP:
            yield File(file.path, fault="is too large to unpack")
            return
        for member in archive.infolist():
            parts = [part for part in re.split(r"[/\\]", member.filename) if part.strip(".")]
            path = file.path.joinpath(*parts)
            if member.is_dir() or any(map(_LITTER.fullmatch, parts)):
                continue
            if member.file_size > _limit(path):
                yield File(path, fault="is too large to read")
            else:
                yield File(path, archive.read(member), file.modified)


def owner(path: PurePosixPath, students: Mapping[str, Student], labs: Sequence[str]) -> str | None:
    """Return the id of the student whose file this is, if its path names just one.

    With no ``students``, a course has no roster, and any name is an id.
    """
    for place, part in enumerate(path.parts, 1):
        if student := students.get(plain_id(part)):
            return student.id
        is_folder = place < len(path.parts) and not _is_zip(part)
        if not students and is_folder and part not in labs:
            return part
        bare = re.sub(r"\.ipynb.*|\.zip$|\(\d+\)", " ", part, flags=re.IGNORECASE)
        for lab in labs:
            bare = bare.replace(lab, " ")
        if bare := folder_name(bare):
            found = _named(bare, students) if students else bare
            if found or not _is_zip(part):  # a zip with no one's name may hold the whole class
                return found
    return None


def _named(text: str, students: Mapping[str, Student]) -> str | None:
    """Return the one student whose id, or else whose name, stands in ``text`` as whole words."""
    if student := students.get(text.casefold()):
        return student.id
    for part in ("id", "name"):
        found = [s.id for s in students.values() if _words(getattr(s, part)) in _words(text)]
        if len(found) == 1:
            return found[0]
    return None


def _words(text: str) -> str:
    return f" {' '.join(re.split('[-_.]+', folder_name(text).casefold()))} "
