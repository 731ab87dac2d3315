"""The ``trough`` command. Results go to standard output, and all else to standard error."""

import io
import os
import re
import signal
import sys
from typing import NoReturn

from trough.cli.commands import app
from trough.cli.terminal import complain
from trough.errors import BuildError, InputError


class _Interrupted(BaseException):
    """Raised on Ctrl-C or a request to stop, so that unfinished output is cleared away."""


def _interrupt(*_: object) -> NoReturn:
    raise _Interrupted


def main() -> None:
    # Where this is installed, jsonschema spends a second on it, for a format that no notebook has.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, _interrupt)
    # A leading space keeps a southern LAT,LON from being read as an option.
    arguments = [f" {word}" if re.match(r"-[\d.]+°?\s*,", word) else word for word in sys.argv[1:]]
    try:
        app(arguments, prog_name="trough")
    except InputError as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 2)
    except ModuleNotFoundError as error:
        _fail(
            f"this command needs {error.name}, which is not installed. The students' list leaves "
            "it out: run `pip install .` in the Trough folder",
            2,
        )
    except BuildError as error:
        _fail(str(error), 1)
    except _Interrupted:
        complain("error", "interrupted; earlier results are as they were")
        os._exit(130)  # without waiting for running kernels, which stop with their parent


def _fail(message: str, status: int) -> NoReturn:
    complain("error", message)
    sys.exit(status)
