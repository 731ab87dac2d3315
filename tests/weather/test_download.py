"""Every request here goes to a server that the test starts on the loopback address."""

import json
import os
import socket
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools
from pytest import approx

from trough import InputError, sun
from trough.weather import read
from trough.weather.download import fetch

OFFSET = 0.1761  # hours from each stamp to the instant of its irradiance


@cache
def typical_year(rows=8760):
    """PVGIS's answer for a made-up year of steady sun at 45° N, 8° E."""
    stamps = pd.date_range("2018-01-01", periods=rows, freq="h", tz="UTC")
    zenith = sun.position(stamps + pd.Timedelta(hours=OFFSET), 45, 8)["apparent_zenith"].to_numpy()
    height = np.maximum(np.cos(np.radians(zenith)), 0)
    dni = (700 * np.sqrt(height)).round(2)
    columns = {"time(UTC)": stamps.strftime("%Y%m%d:%H%M"), "T2m": 12.5, "WS10m": 2.0}
    columns |= {"G(h)": ((dni + 100) * height).round(2), "Gb(n)": dni, "Gd(h)": 100 * height}
    place = {"latitude": 45.0, "longitude": 8.0, "elevation": 250.0}
    answer = {
        "inputs": {"location": place | {"irradiance_time_offset": OFFSET}},
        "outputs": {
            "months_selected": [{"month": month, "year": 2018} for month in range(1, 13)],
            "tmy_hourly": pd.DataFrame(columns).to_dict("records"),
        },
        "meta": {"inputs": {}, "outputs": {}},
    }
    return json.dumps(answer).encode(), dni.sum() / 1000


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.setenv(name, "*")


@pytest.fixture
def pvgis():
    mock = SimpleNamespace(status=200, body=typical_year()[0], requests=[], missing=0)
    mock.before = mock.after = lambda handler: None
    mock.finished = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            mock.requests.append(self.path)
            mock.before(self)
            if not mock.finished.is_set():
                self.send_response(mock.status)
                self.send_header("Content-Length", str(len(mock.body) + mock.missing))
                self.end_headers()
                self.wfile.write(mock.body)
                mock.after(self)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        mock.url = f"http://127.0.0.1:{server.server_port}/api"
        yield mock
        mock.finished.set()
        server.shutdown()


def refused(url, folder, message, **options):
    with pytest.raises(InputError, match=message):
        fetch(45, 8, folder / "year.csv", url=url, **options)
    assert not list(folder.iterdir())


@pytest.mark.parametrize("name", ["year.csv", "year.JSON"])
def test_the_saved_year_reads_back_with_its_time_offset(pvgis, tmp_path, name):
    path = fetch(45, 8, str(tmp_path / name), url=pvgis.url)
    assert list(tmp_path.iterdir()) == [path]
    assert pvgis.requests == ["/api/tmy?lat=45&lon=8&outputformat=json"]
    weather = read(path)
    assert (weather.latitude, weather.longitude, weather.elevation) == (45, 8, 250)
    assert weather.yearly(weather.data["dni"]) == approx(typical_year()[1])
    first = weather.data.index[0]
    assert first.minute / 60 + first.second / 3600 == approx(OFFSET, abs=1e-3)
    theirs, _ = iotools.read_pvgis_tmy(path, pvgis_format=path.suffix[1:].lower())
    assert theirs["dni"].sum() / 1000 == approx(typical_year()[1])


@pytest.mark.parametrize("name", ["year.csv", "year.json"])
def test_a_real_answer_reads_the_same_once_saved(pvgis, tmp_path, sample_weather, name):
    sample = sample_weather / "piedmont_pvgis.json"
    pvgis.body = sample.read_bytes()
    saved, original = read(fetch(45, 8, tmp_path / name, url=pvgis.url)), read(sample)
    pd.testing.assert_frame_equal(saved.data, original.data)
    assert saved.warnings == original.warnings


@pytest.mark.parametrize(
    ("status", "body", "message"),
    [
        (400, b'{"message": "Location over the sea.\\n\\u001b"}', r"Location over the sea\.  $"),
        (503, b"<html>Down</html>", "refused the request: 503"),
        (500, b'{"other": 1}', "not a typical year"),
        (200, b"<html>Sign in</html>", "not a typical year"),
        (200, b"", "not a typical year"),
        (200, b"[1, 2]", "not a typical year"),
    ],
)
def test_a_bad_answer_leaves_nothing(pvgis, tmp_path, status, body, message):
    pvgis.status, pvgis.body = status, body
    refused(pvgis.url, tmp_path, message)


def test_the_version_of_pvgis_is_pinned(monkeypatch, tmp_path):
    asked = []

    def ask(*_, url, **__):
        asked.append(url)
        raise KeyError

    monkeypatch.setattr(iotools, "get_pvgis_tmy", ask)
    refused(None, tmp_path, "not a typical year")
    assert asked == ["https://re.jrc.ec.europa.eu/api/v5_3/"]


@pytest.mark.skipif(os.name != "posix", reason="there is no umask")
def test_the_file_has_the_users_usual_permissions(pvgis, tmp_path):
    before = os.umask(0o027)
    try:
        path = fetch(45, 8, tmp_path / "year.json", url=pvgis.url)
    finally:
        os.umask(before)
    assert path.stat().st_mode & 0o777 == 0o640


def test_part_of_a_year_is_not_kept(pvgis, tmp_path):
    pvgis.body = typical_year(2000)[0]
    refused(pvgis.url, tmp_path, "not a usable typical year")


def test_a_dropped_connection_leaves_nothing(pvgis, tmp_path):
    pvgis.body, pvgis.missing = pvgis.body[:1000], 1000
    refused(pvgis.url, tmp_path, "cut off")


def test_silence_times_out(pvgis, tmp_path):
    pvgis.before = lambda _: pvgis.finished.wait(30)
    refused(pvgis.url, tmp_path, "within 0.2 s", timeout=0.2)


def test_an_answer_that_trickles_times_out(pvgis, tmp_path):
    def trickle(handler):
        while not pvgis.finished.wait(0.02):
            handler.wfile.write(b" ")

    pvgis.body, pvgis.missing, pvgis.after = b"{", 10**6, trickle
    refused(pvgis.url, tmp_path, "within 0.3 s", timeout=0.3)


def test_a_refused_connection(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, but not listening
        refused(f"http://127.0.0.1:{closed.getsockname()[1]}", tmp_path, "cannot be reached")


def test_a_url_needs_its_scheme(pvgis, tmp_path):
    refused(pvgis.url.removeprefix("http://"), tmp_path, "begins with http")


def test_a_file_is_never_overwritten_even_if_it_appears_during_the_download(pvgis, tmp_path):
    path = tmp_path / "year.csv"
    pvgis.before = lambda _: path.write_text("mine")
    for _ in range(2):
        with pytest.raises(InputError, match="already exists"):
            fetch(45, 8, path, url=pvgis.url)
    assert len(pvgis.requests) == 1
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "mine"


@pytest.mark.parametrize(
    ("latitude", "name", "timeout", "message"),
    [
        (123, "year.csv", 5, "latitude"),
        (45, "year.epw", 5, r"\.csv or \.json"),
        (45, "nowhere/year.csv", 5, "cannot be written"),
        (45, "year.csv", 0, "timeout"),
    ],
)
def test_bad_input_is_refused_before_any_request(pvgis, tmp_path, latitude, name, timeout, message):
    with pytest.raises(InputError, match=message):
        fetch(latitude, 8, tmp_path / name, timeout=timeout, url=pvgis.url)
    assert not pvgis.requests and not list(tmp_path.iterdir())
