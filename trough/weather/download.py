"""A typical year from PVGIS, the European Commission's service. Nothing else uses the network."""

import json
import os
import queue
import secrets
import threading
from pathlib import Path
from typing import Any

import pandas as pd

from trough.arrays import within
from trough.errors import InputError
from trough.textfile import PathLike
from trough.weather.reader import read
from trough.weather.synthetic.clearsky import check_place

__all__ = ["fetch"]

#: Version 5.3. Without the version, PVGIS answers with its latest, and the same place may change.
URL = "https://re.jrc.ec.europa.eu/api/v5_3/"

_STAMP, _STAMP_FORMAT = "time(UTC)", "%Y%m%d:%H%M"
_CSV_HEADER = {
    "latitude": "Latitude (decimal degrees)",
    "longitude": "Longitude (decimal degrees)",
    "elevation": "Elevation (m)",
    "irradiance_time_offset": "Irradiance Time Offset (h)",
}


def fetch(
    latitude: float,
    longitude: float,
    path: PathLike,
    *,
    timeout: float = 60,
    url: str | None = None,
) -> Path:
    """Save PVGIS's typical year for a place, in degrees north and east, and return the path.

    ``path`` ends in ``.csv`` or ``.json``, and gets PVGIS's own layout of that kind. It is
    written only once the whole year has arrived and reads back, and never over another file.
    ``timeout`` is the seconds allowed for the download. ``url`` is the address of another
    server with PVGIS's interface, in place of version 5.3 of PVGIS itself.

    The irradiance includes the shade of the terrain's horizon, but not of trees or buildings.

    >>> fetch(45, 8, "piedmont.csv")  # doctest: +SKIP
    PosixPath('piedmont.csv')
    """
    check_place(latitude, longitude, 0)
    within("timeout", timeout, 0.001, 86400, " s")
    target = Path(path)
    if os.path.lexists(target):
        raise _taken(target)
    if target.suffix.lower() not in (".csv", ".json"):
        raise InputError(f"{target} must end in .csv or .json")
    # Not from tempfile, whose files and folders only their owner may read.
    draft = target.with_name(f".trough-{secrets.token_hex(8)}{target.suffix}")
    try:
        draft.touch(exist_ok=False)
        try:
            _save(_download(latitude, longitude, timeout, URL if url is None else url), draft)
            target.touch(exist_ok=False)  # claims the name, which may have gone meanwhile
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except FileExistsError:
        raise _taken(target) from None
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror}") from None
    return target


def _taken(target: Path) -> InputError:
    return InputError(f"{target} already exists: choose another name, or remove it first")


def _download(
    latitude: float, longitude: float, timeout: float, url: str
) -> tuple[pd.DataFrame, dict[str, Any]]:
    from pvlib import iotools

    options: dict[str, Any] = {"timeout": timeout, "map_variables": False, "coerce_year": None}
    options["url"] = url.rstrip("/") + "/"
    outcome: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def ask() -> None:
        try:
            outcome.put(iotools.get_pvgis_tmy(latitude, longitude, **options))
        except Exception as error:  # pvlib's parser fails in many ways on a wrong answer
            outcome.put(error)

    # pvlib's time-out covers each wait for data, so an answer that trickles would never end.
    threading.Thread(target=ask, daemon=True).start()
    try:
        answer = outcome.get(timeout=timeout)
    except queue.Empty:
        answer = TimeoutError()
    if isinstance(answer, Exception):
        raise InputError(_explain(answer, timeout))
    return answer


def _explain(error: Exception, timeout: float) -> str:
    from requests import exceptions

    if isinstance(error, TimeoutError | exceptions.Timeout):
        return f"PVGIS did not answer within {timeout:g} s: try again, or allow it longer"
    if isinstance(error, exceptions.HTTPError):
        reason = "".join(letter if letter.isprintable() else " " for letter in str(error)[:300])
        return f"PVGIS refused the request: {reason}"
    if isinstance(error, exceptions.ConnectionError):
        return "PVGIS cannot be reached: check the network connection and any proxy"
    if isinstance(
        error, exceptions.MissingSchema | exceptions.InvalidSchema | exceptions.InvalidURL
    ):
        return "the url must be a web address that begins with http:// or https://"
    return "PVGIS's answer is cut off, or is not a typical year: try again later"


def _save(answer: tuple[pd.DataFrame, dict[str, Any]], file: Path) -> None:
    """Write pvlib's result in PVGIS's layout again, and check that it reads as a whole year."""
    data, meta = answer
    try:
        rows = data.set_axis(data.index.strftime(_STAMP_FORMAT).rename(_STAMP)).reset_index()
        layout = _as_json if file.suffix.lower() == ".json" else _as_csv
        file.write_text(layout(rows, meta), encoding="utf-8")
        read(file).require_year()
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        reason = str(error).replace(str(file), "it")
        raise InputError(f"PVGIS's answer is not a usable typical year: {reason}") from None


def _as_json(rows: pd.DataFrame, meta: dict[str, Any]) -> str:
    inputs = dict(meta["inputs"])
    legend = {"inputs": inputs.pop("descriptions", {}), "outputs": meta.get("outputs", {})}
    outputs = {"months_selected": meta["months_selected"], "tmy_hourly": rows.to_dict("records")}
    return json.dumps({"inputs": inputs, "outputs": outputs, "meta": legend})


def _as_csv(rows: pd.DataFrame, meta: dict[str, Any]) -> str:
    place = meta["inputs"]["location"]
    lines = [f"{label}: {place[key]}" for key, label in _CSV_HEADER.items() if key in place]
    lines += ["month,year", *(f"{m['month']},{m['year']}" for m in meta["months_selected"])]
    lines += [rows.to_csv(index=False, lineterminator="\n"), "PVGIS (c) European Union", ""]
    return "\n".join(lines)
