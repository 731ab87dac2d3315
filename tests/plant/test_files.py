import re
import shutil
from dataclasses import fields, replace

import pytest

from trough import plant
from trough.errors import InputError
from trough.plant import Demand, Piping, Plant, Prices, Storage
from trough.resources import BOOK, DATA

LEAST = """\
version = 1
collector = "ls2"
fluid = "water"
inlet = 90
outlet = 150

[demand]
kw = 500
"""
PAGE = BOOK / "reference" / "plant-files.md"


def load(tmp_path, text):
    path = tmp_path / "works.toml"
    path.write_text(text, encoding="utf-8")
    return plant.load(path)


def test_the_least_file_takes_the_defaults(tmp_path):
    least = load(tmp_path, LEAST)
    assert (least.name, least.loops, least.collectors, least.axis_azimuth) == ("works", 1, 4, 180)
    assert (least.storage.kwh, least.prices, least.piping) == (0, None, Piping())


def test_the_page_names_every_key_and_its_example_loads(tmp_path):
    page = PAGE.read_text(encoding="utf-8")
    keys = {
        field.name for part in (Plant, Demand, Storage, Piping, Prices) for field in fields(part)
    }
    headings = {"demand", "storage", "piping", "prices", "_collector_file"}
    assert {key for key in keys - headings if f"`{key}`" not in page} == set()
    example, *_, prices = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    assert load(tmp_path, f"{example}\n{prices}").prices.currency == "USD"


def test_files_are_found_beside_the_plant_and_still_after_saving(tmp_path, monkeypatch, greensboro):
    home = tmp_path / "site é"
    home.mkdir()
    shutil.copy(DATA / "collectors" / "ls2.toml", home / "mine.toml")
    (home / "day.csv").write_text("Heat (MW)\n" + "0.25\n" * 24, encoding="utf-8")
    text = LEAST.replace('"ls2"', '"mine.toml"\ncoating = "black-chrome"')
    (home / "works.toml").write_text(text.replace("kw = 500", 'file = "day.csv"'), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    first = plant.load("site é/works.toml")
    for copy in ("elsewhere.toml", "site é/beside.toml"):
        plant.save(first, copy)
        again = plant.load(copy)
        assert again.collector == first.collector
        assert again.demand.profile(greensboro) == pytest.approx(250)
    assert str(tmp_path) not in (home / "beside.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", plant.names())
def test_a_saved_plant_loads_the_same(tmp_path, name):
    original = replace(
        plant.load(name),
        name='A "quoted" \\ name\n\x7f 🌞',
        storage=Storage(0, u_value=0.25),
        prices=Prices(field=1e15, storage=0, discount_rate=0, lifetime=20, fuel=1e-7),
    )
    plant.save(original, tmp_path / "copy.toml")
    assert plant.load(tmp_path / "copy.toml") == original


def test_saving_replaces_nothing_and_drops_nothing(tmp_path, dairy):
    (tmp_path / "mine.toml").write_text("mine", encoding="utf-8")
    with pytest.raises(InputError, match="exists already"):
        plant.save(dairy, tmp_path / "mine.toml")
    assert (tmp_path / "mine.toml").read_text(encoding="utf-8") == "mine"
    changed = replace(dairy, collector=replace(dairy.collector, gap=3))
    with pytest.raises(InputError, match="needs a file of its own"):
        plant.save(changed, tmp_path / "new.toml")


def test_weekdays_may_be_written_out(tmp_path):
    days = load(tmp_path, LEAST + 'weekdays = ["Monday", "TUE"]').demand.weekdays
    assert days == ("mon", "tue")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 1", "", "must begin with the line: version = 1"),
        ("version = 1", "version = 2", "upgrade Trough"),
        ("inlet = 90", "inlet = 90,5", "not valid TOML"),
        ("inlet = 90", "", "no value for inlet"),
        ("inlet = 90", "inlet = 160", "must be at least 1 K above the inlet"),
        ("inlet = 90", 'inlet = "90"', "inlet must be a number"),
        ("inlet = 90", "inlet = nan", "inlet must be a finite number"),
        ("outlet = 150", "outlet = 250", "boils"),
        ('"ls2"', '"ls3"', "unknown collector 'ls3'"),
        ('"ls2"', '"absent.toml"', "absent.toml does not exist"),
        ('"water"', '"milk"', "unknown fluid 'milk'"),
        ("[demand]", "loop = 3\n[demand]", "did you mean 'loops'"),
        ("[demand]", "loops = 0\n[demand]", "loops must be between 1"),
        ("[demand]", "loops = 2.5\n[demand]", "loops must be a whole number"),
        ("[demand]", "cleanliness = 95\n[demand]", "a share such as 0.95"),
        ("[demand]", "row_pitch = 2\n[demand]", "row_pitch must be between 5"),
        ("[demand]", "lowest_outlet = 80\n[demand]", "lowest_outlet must be between 91"),
        ("[demand]", "sliding_inlet = true\n[demand]", "needs a lowest_outlet"),
        ("[demand]", "freeze_temperature = 95\n[demand]", "freeze_temperature must be between"),
        ("[demand]", "", r"'kw': it belongs under the heading \[demand\]"),
        ("[demand]", "storage = 500\n[demand]", "storage must be a table"),
        ("[demand]\nkw = 500", "", r"needs a \[demand\] heading"),
        ("kw = 500", "kw = 500\nloops = 3", "move it above the first heading"),
        ("kw = 500", "kw = 500\nweekdays = [1, 2]", 'weekdays must be names, such as \\["mon"'),
        ("kw = 500", 'file = "absent.csv"', "absent.csv does not exist"),
        ("kw = 500", "kw = 500\n[storage]", r"no value under \[storage\] for kwh"),
        ("kw = 500", "kw = 500\n[storage]\nkwh = -1", "kwh must be between 0"),
        ("kw = 500", "kw = 500\n[storage]\nhours = 6", "give the store's size as kwh"),
        ("kw = 500", "kw = 500\n[piping]\nloss = 40", "for each m² of aperture"),
        ("kw = 500", "kw = 500\n[prices]\nfield = 1", r"under \[prices\] for storage"),
        ("kw = 500", "kw = 500\n[prices]\nfield = 1\nstorage = 1", "either charge_rate, or"),
        ("kw = 500", "kw = 500\n[prices]\nfield = 1\nstorage = 1\ncharge_rate = 7", "0.07 for 7%"),
    ],
)
def test_a_bad_file_is_refused_by_name_and_cause(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=rf"^plant .*works\.toml: .*{cause}"):
        load(tmp_path, LEAST.replace(old, new))


def test_an_unknown_name_lists_the_built_in_plants():
    with pytest.raises(InputError, match="unknown plant 'diary': use aste-1b, dairy"):
        plant.load("diary")
