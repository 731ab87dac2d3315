"""Write a folder of results whole or not at all, and never over someone else's files."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from trough.errors import InputError

#: Lists what Trough wrote, with checksums, so that it replaces those files and no others.
MANIFEST = ".trough-files.json"


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield an empty folder that takes the place of ``target`` if the block ends well.

    Files that the user added to an earlier result are carried over.
    """
    shown, target = target, target.resolve()
    if Path.cwd().resolve().is_relative_to(target):
        raise InputError(f"cannot replace {shown}, which holds the current folder: name a new one")
    _users_files(target, shown)  # refuse before the work, not after it
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".trough-", dir=target.parent))
    fresh, previous = scratch / "new", scratch / "previous"
    try:
        fresh.mkdir()
        yield fresh
        written = {name: _checksum(fresh / name) for name in _files(fresh)}
        (fresh / MANIFEST).write_text(json.dumps(written, indent=0), encoding="utf-8")
        for name in _users_files(target, shown):
            if (fresh / name).exists():
                raise InputError(f"{shown / name} is in the way and was not written by Trough")
            (fresh / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(target / name, fresh / name, follow_symlinks=False)
        if target.exists():
            target.rename(previous)
        fresh.rename(target)
    finally:
        if previous.exists() and not target.exists():
            previous.rename(target)
        shutil.rmtree(scratch, ignore_errors=True)


def _users_files(target: Path, shown: Path) -> list[str]:
    """Return the files added to an earlier result, and refuse anything else in the way."""
    if target.exists() and not target.is_dir():
        raise InputError(f"{shown} is a file: name a folder for the results")
    if not target.exists() or not any(target.iterdir()):
        return []
    try:
        written = dict(json.loads((target / MANIFEST).read_text(encoding="utf-8")))
    except (OSError, TypeError, ValueError):
        raise InputError(
            f"{shown} holds files that Trough did not write: name a new or empty folder"
        ) from None
    present = _files(target)
    for name in present:
        if name in written and _checksum(target / name) != written[name]:
            raise InputError(
                f"{shown / name} was edited after Trough wrote it: move it, or name another folder"
            )
    return [name for name in present if name not in written and name != MANIFEST]


def _files(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _checksum(path: Path) -> str:
    return "link" if path.is_symlink() else hashlib.sha256(path.read_bytes()).hexdigest()
