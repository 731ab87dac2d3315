import random
import re
from pathlib import Path

import pytest
from pytest import approx

from trough import InputError, sites
from trough.resources import BOOK
from trough.weather import sitefile

FROZEN = Path(__file__).parent / "site_files"
MONTHLY = (FROZEN / "version1_monthly.toml").read_text(encoding="utf-8")


def load(folder, text, encoding="utf-8", **options):
    (folder / "site.toml").write_bytes(text.encode(encoding))
    return sites.load(folder / "site.toml", **options)


def test_version_1_with_monthly_values_still_opens():
    weather = sites.load(FROZEN / "version1_monthly.toml")
    assert (weather.name, weather.source) == ("Version one", "An example.")
    assert (weather.latitude, weather.longitude, weather.elevation) == (-33.9, 18.6, 40)
    assert weather.data.index[0].isoformat().endswith("+02:00")
    assert weather.monthly(weather.data["dni"])[0] == approx(8 * 31)
    assert weather.monthly(weather.data["ghi"])[5] == approx(2.5 * 30)
    air = weather.data.loc["2021-07", ["temp_air", "wind_speed"]].mean()
    assert air.tolist() == approx([12, 4], abs=0.01)


def test_version_1_with_a_weather_file_still_opens(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)  # the weather file is found beside the site file
    weather = sites.load(FROZEN / "version1_file.toml")
    assert (weather.name, weather.latitude, weather.elevation) == ("Version one", 0, 10)
    assert weather.source.startswith("An example. ")
    brightest = weather.data["dni"].idxmax()
    assert brightest.isoformat() == "2021-03-02T12:30:00+01:00"
    assert weather.data["dni"].max() == 800.5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    text = MONTHLY.replace("Version one", "Málaga").replace("\n", "\r\n")
    weather = load(tmp_path, text, encoding)
    assert weather.name == "Málaga" and weather.data.equals(load(tmp_path, MONTHLY).data)


def test_options_override_keys_and_none_does_not(tmp_path):
    weather = load(tmp_path, MONTHLY, name="Other", latitude=-33, elevation=None)
    assert (weather.name, weather.latitude, weather.elevation) == ("Other", -33, 40)


def test_the_name_is_the_files_by_default(tmp_path):
    assert load(tmp_path, MONTHLY.replace('name = "Version one"', "")).name == "site"


@pytest.mark.parametrize(
    ("zone", "offset"),
    [("5.5", "+05:30"), ('"-03:30"', "-03:30"), ('"Australia/Sydney"', "+10:00")],
)
def test_a_zone_gives_its_standard_time(tmp_path, zone, offset):
    weather = load(tmp_path, MONTHLY.replace("zone = 2", f"zone = {zone}"))
    assert weather.data.index[0].isoformat().endswith(offset)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version = 1", "", "version = 1"),
        ("version = 1", "version = true", "version must be a whole number"),
        ("version = 1", "version = 2\nnovelty = 1", "not 2: upgrade"),
        ("latitude", "Lattitude", "did you mean 'latitude'"),
        ("latitude = -33.9", "", "need the site's latitude"),
        ("-33.9", '"33.9 S"', "latitude must be a number"),
        ("-33.9", "-33,9", "not valid TOML.*line 4"),
        ("-33.9", "123", "between -90 and 90"),
        ("-33.9", "nan", "between -90 and 90"),
        ("-33.9", "9" * 400, "latitude must be a number"),
        ("-33.9", "33.9", "latitude's sign"),
        ("zone = 2", 'zone = "Mars/Olympus"', "Mars/Olympus"),
        ("zone = 2", 'stamp = "end"', "stamp cannot be set"),
        ("zone = 2", 'weather = "a.epw"', "not both"),
        ("zone = 2", r'weather = "C:\Users\a.epw"', "write a path with /"),
        ("Version one", r"\u001b[2J", "control character"),
        ("[monthly]", "", "sunshine_hours belongs under"),
        ("[monthly]", "[[monthly]]", "must be a table"),
        ("[monthly]", "[monthly]\nelevation = 3", "elevation belongs above"),
        ("[11, 10.5,", "[11, 10,5,", "twelve values"),
        ("[11, 10.5,", "[11, true,", "list of numbers"),
        ("[11, 10.5,", "[" * 2000, "not valid TOML"),
    ],
    ids=lambda value: value[:24],
)
def test_a_mistake_is_named_with_its_file(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"site\.toml: .*{message}"):
        load(tmp_path, MONTHLY.replace(old, new))


def test_a_missing_weather_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"site\.toml: .*gone\.epw does not exist"):
        load(tmp_path, 'version = 1\nweather = "gone.epw"')


def test_the_reference_page_names_every_key_and_its_examples_are_valid(tmp_path):
    page = (BOOK / "reference" / "site-files.md").read_text(encoding="utf-8")
    with_file, with_months = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    assert "weather" in sitefile.parse(with_file)
    assert load(tmp_path, with_months).kind == "monthly"
    for key in [*sitefile.OPTIONS, *sitefile.parse(MONTHLY)["monthly"]]:
        assert f"`{key}`" in page


ODD = [
    *[
        "nan",
        "inf",
        "-inf",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "90",
        "-180",
        "true",
        "[]",
        "{}",
        "[[1]]",
    ],
    *['""', '"."', '"x"', r'"\u0000"', '"site.toml"', '"pvlib:"', '"+99:99"', '"UTC"', "12:00:00"],
    *["2021-01-01", "9" * 30, "[0, 1]", "[inf, -inf]", str([0] * 12), str([12] * 12)],
]


def damaged(text, rng):
    lines = text.splitlines()
    for _ in range(rng.choice([1, 1, 2, 3])):
        row = rng.randrange(len(lines))
        line, cut = lines[row], rng.randrange(len(lines[row]) + 1)
        lines[row] = rng.choice(
            [
                "",
                line[:cut] + rng.choice("\"'[]=,.-#\\09é\0") + line[cut + 1 :],
                f"{line.partition('=')[0]}= {rng.choice(ODD)}",
                f"{rng.choice([*sitefile.OPTIONS, 'weather', 'monthly'])} = {rng.choice(ODD)}",
                re.sub(r"[\d.]+(?=[,\]])", lambda _: rng.choice(ODD), line, count=1),
            ]
        )
    return "\n".join(lines)


@pytest.mark.parametrize("rounds", [120, pytest.param(3000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", ["version1_monthly.toml", "version1_file.toml"])
def test_a_damaged_file_gives_weather_or_a_refusal(tmp_path, name, rounds):
    (tmp_path / "logger.csv").write_bytes((FROZEN / "logger.csv").read_bytes())
    text, rng, opened = (FROZEN / name).read_text(encoding="utf-8"), random.Random(rounds), 0
    for _ in range(rounds):
        try:
            weather = load(tmp_path, damaged(text, rng))
        except InputError as refusal:
            assert "site.toml" in str(refusal)
        else:
            assert weather.data["dni"].between(0, 1500).all()
            opened += 1
    assert 0 < opened < rounds


def test_a_site_file_in_a_code_page_or_copied_from_a_page(save):
    text = 'version = 1\nname = "Сочи"\nlatitude = 9\nlongitude = 9\n[monthly]\n'
    text += f"global_kwh = {[5] * 12}\n"

    def load(content, **options):
        path = save(content)
        return sites.load(path.rename(path.with_suffix(".toml")), **options)

    assert "--encoding" in load(text.encode("cp1251")).warnings[-1]
    assert load(text.encode("cp1251"), encoding="cp1251").name == "Сочи"
    assert load(f"```toml\n{text}```".replace(" ", "\xa0")).name == "Сочи"
