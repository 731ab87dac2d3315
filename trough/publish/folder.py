"""Write a folder of results whole or not at all, and never over someone else's files."""

import hashlib
import itertools
import json
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from trough.errors import InputError

#: Lists what Trough wrote, with checksums, so that it replaces those files and no others.
MANIFEST = ".trough-files.json"


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yield an empty folder that takes the place of ``target`` if the block ends well.

    Files that the user added to an earlier result are carried over. If that result cannot be
    replaced after all, it stays as it was, and the new one is kept beside it.
    """
    shown, target = target, target.resolve()
    if Path.cwd().resolve().is_relative_to(target):
        raise InputError(f"cannot replace {shown}, which holds the current folder: name a new one")
    with suppress(PermissionError):  # a file that is open now may be closed by the end
        _users_files(target, shown)  # refuse before the work, not after it
    # Not tempfile's folder: on Windows its owner-only rights would pass to the result.
    scratch = target.parent / f".trough-{secrets.token_hex(4)}"
    fresh, previous = scratch / "new", scratch / "previous"
    fresh.mkdir(parents=True)
    try:
        yield fresh
        written = {name: _checksum(fresh / name) for name in _files(fresh)}
        (fresh / MANIFEST).write_text(json.dumps(written, indent=0), encoding="utf-8")
        try:
            _swap(fresh, target, previous, shown)
        except (InputError, OSError) as error:
            kept = fresh.rename(_free_name(target))
            cause = error if isinstance(error, InputError) else _in_use(shown, error)
            raise InputError(
                f"{cause}. It is as it was, and the new result is in {shown.parent / kept.name}"
            ) from None
    finally:
        if not previous.exists() or target.exists():  # else it holds the only old copy
            shutil.rmtree(scratch, ignore_errors=True)


def _swap(fresh: Path, target: Path, previous: Path, shown: Path) -> None:
    for name in _users_files(target, shown):
        if (fresh / name).exists():
            raise InputError(f"{shown / name} is in the way and was not written by Trough")
        (fresh / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(target / name, fresh / name, follow_symlinks=False)
    try:
        if target.exists():
            target.rename(previous)
        fresh.rename(target)
    finally:
        if previous.exists() and not target.exists():
            previous.rename(target)


def _in_use(shown: Path, error: OSError) -> str:
    if isinstance(error, PermissionError):
        return f"{shown} cannot be replaced: a file in it is open in another program, or read-only"
    return f"{shown} cannot be replaced: {error.strerror}"


def _free_name(target: Path) -> Path:
    names = (target.with_name(f"{target.name}-{number}") for number in itertools.count(2))
    return next(name for name in names if not name.exists())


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
