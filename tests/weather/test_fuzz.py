"""Damaged files give weather or one clear refusal, and nothing else. The damage is seeded."""

import contextlib
import gzip
import io
import json
import random
import re
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from trough import InputError, sites

PIECES = [
    *"\n\r\t ,;:./-+\"'(){}[]=#%°²é\ufeff\x00\x1b٣",
    *("", "0", "1", "12", "24", "31", "60", "99", "366", "1900", "2100", "9999", "-999", "1e29"),
    *("1e-320", "1e999", "nan", "inf", "9" * 30, "1,234", "0.5", "90", "-90", "180", "true"),
    *("24:00", "Z", "+14:00", "PM", "Feb", "2020-02-29", "01/02/03", "44197.5", "UTC", "MJ/m2"),
    *("DNI", "GHI", "time", "year", "month", "day", "hour", "minute", "site", "lat", "sunshine"),
]
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
HOURS = "6,6.5,7,8,9,9.5,9,8.5,8,7,6,5.5"
PLACE = "Latitude: 36.1\nLongitude: -79.95\nTime zone: America/New_York\n"


def damaged(text, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        lines = text.split("\n")
        row = min(rng.randrange(len(lines)), rng.choice([rng.randrange(6), len(lines)]))
        piece, way = rng.choice(PIECES), rng.randrange(7)
        parts = re.split(r"([^\w.]+)", lines[row])
        if way < 2:
            parts[rng.randrange(len(parts))] = piece
            lines[row] = "".join(parts)
        elif way == 2:  # a whole column
            column = rng.randrange(7)
            for i, cells in enumerate((line.split(",") for line in lines[row:]), row):
                lines[i] = ",".join(piece if j == column else c for j, c in enumerate(cells))
        elif way == 3:
            del lines[row : row + rng.choice([1, 5, 60])]
        elif way == 4:
            lines.insert(rng.randrange(len(lines)), lines[row])
        elif way == 5:
            lines = [line.replace(rng.choice(parts) or ",", piece) for line in lines]
        else:
            lines[row:] = [lines[row][: rng.randrange(len(lines[row]) + 1)]]
        text = "\n".join(lines)
    return text


def assert_read_or_refused(path, **options):
    try:
        site = sites.load(path, **options)
    except InputError as error:
        assert "\n" not in str(error) and len(str(error)) < 1000
        return
    assert site.data.index.is_unique
    assert np.isfinite(site.data["dni"]).all() and np.isfinite(site.weight).all()
    with contextlib.suppress(InputError):
        assert 0 <= site.yearly(site.data["dni"]) < np.inf


@pytest.fixture
def originals(formats, days):
    months = "\n".join(map(",".join, zip(MONTHS.split(","), HOURS.split(","), strict=True)))
    site = 'version = 1\nname = "Roof"\nlatitude = 36.1\nlongitude = -79.95\nzone = -5\n'
    return {f"{form}.csv": text for form, text in formats.items()} | {
        "plain.csv": PLACE + days.rename_axis("time (start)").to_csv(),
        "offsets.csv": PLACE + days[["ghi"]].tz_localize("Etc/GMT+5").rename_axis("end").to_csv(),
        "down.csv": f"{PLACE}month,sunshine\n{months}\n",
        "across.csv": f"{PLACE}Year,{MONTHS}\nSunshine,{HOURS}\nTemperature,{HOURS}\n",
        "means.toml": f"{site}angstrom = [0.2, 0.5]\n[monthly]\nsunshine_hours = [{HOURS}]\n",
        "file.toml": f'{site}weather = "sound.csv"\nstamp = "start"\nunits = "W/m2"\n',
    }


@pytest.mark.parametrize("seeds", [range(10), pytest.param(range(10, 300), marks=pytest.mark.slow)])
def test_damaged_text(seeds, originals, tmp_path):
    (tmp_path / "sound.csv").write_text(originals["plain.csv"], encoding="utf-8")
    for name, text in originals.items():
        for seed in seeds:
            print(name, seed)  # shown only on a failure
            (tmp_path / name).write_bytes(damaged(text, random.Random(f"{name} {seed}")).encode())
            assert_read_or_refused(tmp_path / name)


@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 100), marks=pytest.mark.slow)])
def test_damaged_files_of_other_providers(seeds, tmp_path):
    cases = Path(__file__).with_name("cases")
    for case in pd.read_csv(cases / "expected.csv")[1:].itertuples():
        text = (cases / case.file).read_text("utf-8")
        for seed in seeds:
            print(case.file, seed)
            path = tmp_path / case.file
            path.write_bytes(damaged(text, random.Random(f"{case.file} {seed}")).encode())
            assert_read_or_refused(path, **json.loads(case.options))


def test_damaged_bytes_of_an_archive(formats, save):
    packed, rng = io.BytesIO(), random.Random(0)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", formats["SAM CSV"])
    for original in (packed.getvalue(), gzip.compress(formats["SAM CSV"].encode())):
        for _ in range(40):
            content = bytearray(original)
            content[rng.randrange(-70, 40)] ^= 1 << rng.randrange(8)  # where the indexes are
            assert_read_or_refused(save(bytes(content)))


def test_damaged_bytes_of_a_workbook(days, save):
    book, rng = io.BytesIO(), random.Random(0)
    days[:24].to_excel(book)
    for _ in range(30):
        content = bytearray(book.getvalue())
        content[rng.randrange(len(content))] ^= 1 << rng.randrange(8)
        path = save(bytes(content))
        assert_read_or_refused(path, latitude=36.1, longitude=-79.95, zone=-5, stamp="start")
