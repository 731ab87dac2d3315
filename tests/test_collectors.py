import re
import tomllib
from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from trough import InputError, collectors, receiver
from trough.resources import ROOT

FILES = Path(__file__).parent / "collector_files"
FULL = (FILES / "version1_full.toml").read_text("utf-8")
LEAST = (FILES / "version1_least.toml").read_text("utf-8")
KEYS = re.findall(r"^(\w+) =", FULL, re.MULTILINE)[:-2]
NUMBERS = re.findall(r"^(\w+) = [\d.]+$", FULL, re.MULTILINE)[:-1]
MANUAL = ROOT / "book" / "reference" / "collector-files.md"


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    path = tmp_path_factory.mktemp("collector") / "mine.toml"

    def from_content(content, **choices):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return collectors.load(path, **choices)

    return from_content


def edited(key, value, text=FULL):
    line = "" if value is None else f"{key} = {value}"
    return re.sub(rf"^{key} = .*", lambda _: line, text, count=1, flags=re.MULTILINE)


def test_the_test_module_is_as_sandia_reports_it():
    module = collectors.load("ls2-test")
    assert (module.coating, module.annulus, module.optical_efficiency) == (
        "cermet",
        "vacuum",
        0.733,
    )
    assert (module.aperture_width, module.length, module.aperture_area) == (5, 7.8, 39.2)
    assert module.flow_area == pytest.approx(1.394e-3, rel=1e-3)
    kelvin = np.array([400, 700])
    assert_allclose(module.emittance(kelvin - 273.15), 0.000327 * kelvin - 0.065971)
    chrome = collectors.load("ls2-test", coating="black-chrome", annulus="air")
    assert (chrome.annulus, chrome.optical_efficiency) == ("air", 0.736)
    assert_allclose(chrome.emittance(kelvin - 273.15), 0.0005333 * kelvin - 0.0856)
    assert chrome.emittance([-200, 3000]).tolist() == [0.01, 1]


@pytest.mark.parametrize("coating", ["cermet", "black-chrome"])
def test_the_field_ls2_is_six_test_modules_without_the_plug(coating):
    field, module = collectors.load("LS2", coating), collectors.load("ls2-test", coating)
    own = {key: getattr(field, key) for key in ("name", "source", "fittings_heat_capacity")}
    assert field == replace(module, length=46.8, aperture_area=235.2, plug_diameter=0, **own)


def test_sams_trough_is_as_pysam_has_it():
    plant = pytest.importorskip("PySAM.TroughPhysicalIph").default("PhysicalTroughIPHNone")
    ours = collectors.load("sam-default")

    def sam(name):
        return np.ravel(plant.value(name))[0]

    for key, name in {
        "aperture_width": "W_aperture",
        "length": "L_SCA",
        "aperture_area": "A_aperture",
        "focal_distance": "Ave_Focal_Length",
        "row_pitch": "Row_Distance",
        "gap": "Distance_SCA",
        "absorber_inner_diameter": "D_2",
        "absorber_outer_diameter": "D_3",
        "glass_inner_diameter": "D_4",
        "glass_outer_diameter": "D_5",
        "glass_emittance": "EPSILON_4",
    }.items():
        assert getattr(ours, key) == pytest.approx(sam(name)), key
    chain = "TrackingError GeomEffects Rho_mirror_clean Dirt_mirror Error Shadowing Dirt_HCE"
    on_glass = np.prod([sam(name) for name in chain.split()])
    absorbed = on_glass * sam("Tau_envelope") * sam("alpha_abs")
    assert ours.optical_efficiency == pytest.approx(absorbed, abs=5e-4)
    assert ours.glass_absorption == pytest.approx(on_glass * sam("alpha_env"), abs=5e-4)
    assert_allclose([*ours.iam_coefficients, 0], plant.value("IAM_matrix")[0])
    t, emittance = np.transpose(plant.value("epsilon_3_11"))
    assert_allclose(ours.emittance(t), emittance, atol=6e-4)


def test_a_version_1_file_gives_every_value_that_it_holds():
    table = tomllib.loads(FULL)
    del table["version"]
    for coating, surface in table.pop("coatings").items():
        found = collectors.load(FILES / "version1_full.toml", coating)
        written = table | surface | {"coating": coating}
        assert written.keys() <= {field.name for field in fields(found)}
        for key, value in written.items():
            assert getattr(found, key) == (tuple(value) if isinstance(value, list) else value)


def test_a_version_1_file_keeps_its_defaults():
    found = collectors.load(str(FILES / "version1_least.toml"))
    assert (found.name, found.coating, found.annulus) == ("version1_least", "paint", "vacuum")
    assert (found.aperture_area, found.focal_distance) == pytest.approx((57.6, 0.8))
    assert (found.gap, found.glass_emittance) == (1, 0.86)
    assert found.plug_diameter == found.least_sunlit == found.glass_absorption == 0
    assert found.support_conductance == found.fittings_heat_capacity == 0


def test_the_manuals_examples_load_and_its_tables_name_every_key(load):
    manual = MANUAL.read_text("utf-8")
    examples = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    assert [load(example).name for example in examples] == ["Roof trough", "Dairy trough"]
    rows = " ".join(re.findall(r"^\| (`[^|]*)", manual, re.MULTILINE))
    named = {
        field.name for kind in (collectors.Collector, collectors.Rating) for field in fields(kind)
    }
    assert named - {"coating", "rating"} <= set(re.findall(r"`(\w+)`", rows))
    assert set(collectors.names()) <= set(re.findall(r"`([\w-]+)`", rows))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_file_reads_the_same_however_it_was_saved(load, encoding, line_end):
    assert load(FULL.replace("\n", line_end).encode(encoding)) == load(FULL)


def test_pasted_spaces_capitals_and_a_blank_name_are_forgiven(load):
    assert load(FULL.replace(" ", "\xa0").replace('"air"', '"Air"')) == load(FULL)
    assert load(FULL, annulus="Vacuum").annulus == "vacuum"
    assert load(edited("name", '" "')).name == "mine"


@pytest.mark.parametrize("key", KEYS)
class TestEveryKey:
    def test_misspelt_is_refused(self, load, key):
        words = "version = 2" if key == "version" else f"unknown key '{key}x'.*mean '{key}'"
        with pytest.raises(InputError, match=words):
            load(FULL.replace(f"\n{key} =", f"\n{key}x ="))

    @pytest.mark.parametrize("value", ["true", "1979-05-27", "{}", "[[1]]", '["1"]'])
    def test_of_the_wrong_type_is_refused(self, load, key, value):
        with pytest.raises(InputError, match=f"mine.toml: .*{key} must be"):
            load(edited(key, value))

    def test_left_out_is_refused_only_if_it_is_required(self, load, key):
        if f"\n{key} =" in LEAST:
            with pytest.raises(InputError, match=key):
                load(edited(key, None))
        else:
            assert getattr(load(edited(key, None)), key) != getattr(load(FULL), key)


@pytest.mark.parametrize("value", ["-1", "nan", "inf", "1e308", "9" * 400, '"2.4"'])
@pytest.mark.parametrize("key", NUMBERS[1:])
def test_an_impossible_number_is_refused_by_name(load, key, value):
    with pytest.raises(InputError, match=f"{key} must be"):
        load(edited(key, value))


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("version", "3", "reads version 1 and 2 files, not 3: upgrade Trough"),
        ("version", "0", "not 0$"),
        ("absorber_outer_diameter", "38", "between 0.004 and 0.5 m, not 38"),
        ("optical_efficiency", "70", "between 0.01 and 1, not 70"),
        ("optical_efficiency", "0.99", "add up to more than 1"),
        ("length", "24,5", "not valid TOML.*line 6.*reads 'length = 24,5'"),
        ("length", '"24 m"', "length must be a number, with no quotes or unit"),
        ("length", "49", "aperture_area must be 70% to 105% of aperture_width × length"),
        ("plug_diameter", "0.035", "plug_diameter must be less than absorber_inner_diameter"),
        ("glass_inner_diameter", "0.03", "absorber_outer_diameter must be less than glass_inner"),
        ("row_pitch", "2", "rows collide"),
        ("focal_distance", "0.5", "at least focal_length"),
        ("focal_length", "0.03", "more than the glass's radius"),
        ("annulus", '"argon"', "unknown annulus 'argon': use vacuum or air"),
        ("iam_coefficients", "[1, 0]", "three numbers"),
        ("iam_coefficients", "[1, 0, nan]", "iam_coefficients must be"),
        ("iam_coefficients", "[0, 0.05, -0.17]", "the first of iam_coefficients"),
        ("iam_coefficients", "[1, 0.000884, -0.00005369]", "for degrees"),
        ("emittance_coefficients", "[]", "one to four numbers"),
        ("emittance_coefficients", "[0,14]", "emittance_coefficients must be between"),
        ("emittance_coefficients", "[-0.065971, 0.000327]", "give at 50–400 °C"),  # for kelvin
    ],
)
def test_a_likely_mistake_is_named(load, key, value, words):
    with pytest.raises(InputError, match=words):
        load(edited(key, value))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        (LEAST + "gap = 2\n", "move it above the first"),
        (LEAST.replace("[coatings.paint]", ""), "belongs under a heading"),
        (LEAST.split("[coatings")[0] + "[coatings]", "needs a coating"),
        (LEAST.replace("coatings.paint", "coatings"), "must be a table"),
        (LEAST + "[coatings.other]\noptical_efficiency = 0.7", "no value in the coating 'other'"),
        ("version = 1\nx = " + "[" * 5000, "not valid TOML"),
    ],
    ids=range(7),
)
def test_a_broken_layout_is_explained(load, text, words):
    with pytest.raises(InputError, match=words):
        load(text)


def test_a_bad_choice_lists_the_good_ones(tmp_path):
    for arguments, words in (
        (["ls3"], "use absolicon-t160, .*ls2, .* or a TOML file"),
        (["ls2", "paint"], "use 'cermet' or 'black-chrome'"),
        (["ls2", None, "argon"], "use vacuum or air"),
        ([tmp_path], "is a folder"),
        ([tmp_path / "absent.toml"], "does not exist"),
    ):
        with pytest.raises(InputError, match=words):
            collectors.load(*arguments)


def loads_and_runs_or_is_refused(load, content):
    try:
        collector = load(content)
    except InputError as refusal:
        assert "mine.toml" in str(refusal)
    else:
        loss = receiver.heat_loss(collector, [100, 400])
        assert (np.isfinite(loss) & (loss > 0)).all()


fuzz = settings(derandomize=True, database=None, deadline=None, max_examples=200)
NUMERALS = st.one_of(st.floats(), st.floats(0, 1), st.floats(0, 30), st.integers()).map(str)
VALUES = NUMERALS | st.lists(NUMERALS, max_size=5).map(lambda row: f"[{', '.join(row)}]")


@fuzz
@given(
    st.dictionaries(
        st.sampled_from(KEYS),
        VALUES | st.text("\"'\\[]{}=.,#_-+e019 \né", max_size=8) | st.none(),
        max_size=2,
    )
)
def test_fuzzed_values(load, changes):
    text = FULL
    for key, value in changes.items():
        text = edited(key, value, text)
    loads_and_runs_or_is_refused(load, text)


@fuzz
@given(st.integers(0, len(FULL)), st.integers(0, 60), st.binary(max_size=6))
def test_fuzzed_bytes(load, start, length, junk):
    content = FULL.encode()
    loads_and_runs_or_is_refused(load, content[:start] + junk + content[start + length :])
