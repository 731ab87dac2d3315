"""A file's bytes, unpacked as they are read if it is a ``.gz`` or a ``.zip``."""

import gzip
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, cast

from trough import textfile
from trough.errors import InputError

#: The most bytes of text, once unpacked. Ten years of minutes take 300 to 750 MB.
SIZE_LIMIT = 1000 * textfile.MEGABYTE
#: The most files in an archive that are looked into.
MEMBER_LIMIT = 100

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, OSError, ValueError)

Opener = Callable[[], AbstractContextManager[IO[bytes]]]


@dataclass(frozen=True)
class Content:
    """Bytes that can be read more than once."""

    #: The name of the file, or of the archive's member.
    name: str
    size: int
    open: Opener

    def read(self, size: int = -1) -> bytes:
        with self.open() as stream:
            return stream.read(size)


def contents(file: Path) -> list[Content]:
    """Return what a checked file holds: itself, what it packs, or each member of an archive."""
    whole = Content(file.name, file.stat().st_size, lambda: file.open("rb"))
    magic = whole.read(4)
    if magic.startswith(GZIP):
        name = file.stem if file.suffix.lower() == ".gz" else file.name
        return [_measured(name, lambda: cast(IO[bytes], gzip.open(file)), SIZE_LIMIT)]
    if magic != ZIP:
        return [whole]
    members = _members(file)
    if any(member.filename.endswith("workbook.xml") for member in members):
        return [whole]
    if {"mimetype", "content.xml"} <= {member.filename for member in members}:
        raise InputError("this file is an OpenDocument spreadsheet: save it as xlsx or CSV")
    if not members:
        raise InputError("this zip archive holds no file with anything in it")
    if len(members) > MEMBER_LIMIT:
        raise InputError(f"this zip archive holds {len(members):,} files: unpack the one to read")
    if any(member.flag_bits & 1 for member in members):
        raise InputError("this zip archive has a password: unpack it first")
    # zipfile never gives more of a member than its stated size.
    textfile.check_size("its unpacked content", sum(m.file_size for m in members), SIZE_LIMIT)
    return [
        _measured(PurePosixPath(m.filename).name, partial(_member, file, m), SIZE_LIMIT)
        for m in members
    ]


def _members(file: Path) -> list[zipfile.ZipInfo]:
    """Return an archive's files, less the empty ones and those that macOS adds."""
    try:
        with zipfile.ZipFile(file) as archive:
            members = archive.infolist()
    except (*_DAMAGE, NotImplementedError):
        raise InputError(
            "this workbook or zip archive is cut off or damaged: save or download it again"
        ) from None
    return [m for m in members if m.file_size and not PurePosixPath(m.filename).match(".*")]


@contextmanager
def _member(file: Path, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    with zipfile.ZipFile(file) as archive, archive.open(member) as stream:
        yield stream


def _measured(name: str, opener: Opener, limit: int) -> Content:
    """Unpack to nowhere, so that damage and too great a size show before any row is read."""
    size = 0
    try:
        with opener() as stream:
            while size <= limit and (block := stream.read(textfile.MEGABYTE)):
                size += len(block)
    except NotImplementedError:
        raise InputError("this archive's compression is unusual: unpack it first") from None
    except _DAMAGE:
        raise InputError("this archive is cut off or damaged: download it again") from None
    if size > limit:
        raise InputError(
            f"it is too large: it unpacks to more than the limit of "
            f"{limit / textfile.MEGABYTE:,g} MB"
        )
    return Content(name, size, opener)
