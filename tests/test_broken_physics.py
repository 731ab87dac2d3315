"""Break the physics on purpose, one sign, constant or unit at a time: the tests must notice.

Stored notebook outputs and docstring examples are left out. They notice any change at all, and
so say nothing about whether the old value was right.
"""

import shutil
import subprocess
import sys

import pytest

from trough.resources import ROOT

# For each module: the tests that guard it, and each fault as (name, right text, wrong text).
FAULTS = {
    "sun/textbook.py": (
        "sun/test_textbook.py",
        ("declination a day late", "(284 + floats(day))", "(283 + floats(day))"),
        ("east for west", "east = -cosd(declination)", "east = cosd(declination)"),
    ),
    "sun/spa.py": (
        "sun/test_spa.py sun/test_ephemeris.py",
        ("longitude flipped", "lead + np.radians(longitude)", "lead - np.radians(longitude)"),
        ("parallax added", "- parallax * along_axis", "+ parallax * along_axis"),
        ("refraction in celsius", "283 / (273 + temperature)", "10 / temperature"),
    ),
    "tracking.py": (
        "test_tracking.py",
        ("tilt raises the wrong end", "- cosd(zenith) * sind(tilt)", "+ cosd(zenith) * sind(tilt)"),
        ("polar axis ignores the south", "latitude < 0, 0.0, 180.0", "latitude < 0, 180.0, 180.0"),
    ),
    "optics/ends.py": (
        "test_optics.py test_raytrace.py",
        ("mean focal distance", "(48 * focal_length)", "(16 * focal_length)"),
    ),
    "optics/intercept.py": (
        "test_optics.py test_raytrace.py",
        ("slope error not doubled", "4 * slope**2", "slope**2"),
        ("sun's diameter for its radius", "4.65 * MRAD", "9.3 * MRAD"),
    ),
    "raytrace/tracer.py": (
        "test_raytrace.py",
        ("sun brighter in the middle", "np.sqrt(rng.random(rays))", "rng.random(rays)"),
    ),
    "receiver/correlations.py": (
        "receiver",
        ("Stefan and Boltzmann's digits", "5.670374419e-8", "5.760374419e-8"),
        ("sky warmer than air", "- SKY_DEPRESSION)", "+ SKY_DEPRESSION)"),
        ("gravity in feet", "GRAVITY = 9.80665", "GRAVITY = 32.174"),
        ("Gnielinski's offset", "(fast - 1000)", "(fast + 1000)"),
        ("annulus ratio upside down", "- 1) * inner / outer", "- 1) * outer / inner"),
    ),
    "receiver/radial.py": (
        "receiver",
        ("sun cools the glass", "t_sky) - in_glass", "t_sky) + in_glass"),
        ("steel's slope", "14.775 + 0.0153", "14.775 - 0.0153"),
        ("glass conducts tenfold", "GLASS_CONDUCTIVITY = 1.04", "GLASS_CONDUCTIVITY = 10.4"),
    ),
    "hardware.py": (
        "loop",
        ("steel in kilojoules", "8000 * 500", "8000 * 0.5"),
        ("end gain lost", "kept + with_neighbour", "kept - with_neighbour"),
    ),
    "plant/store.py": (
        "plant/test_store.py",
        ("store in watt-hours", "* 3.6e6 /", "* 3.6e3 /"),
        ("tank without ends", "1.5 * np.pi * diameter**2", "np.pi * diameter**2"),
        ("cold air warms the tank", "level * kept - leaked", "level * kept + leaked"),
    ),
    "papers/hegazy/efficiency.py": (
        "papers/hegazy/test_efficiency.py",
        ("unlit end adds light", "sin_theta**2) - unlit", "sin_theta**2) + unlit"),
    ),
    "papers/el_kassaby/angles.py": (
        "papers/el_kassaby/test_equations.py",
        ("sunset in degrees", "np.radians(sunset) * tand", "sunset * tand"),
    ),
    "weather/synthetic/meanday.py": (
        "weather/test_meanday.py",
        ("sun nearest in July", "1 + 0.033 * cosd", "1 - 0.033 * cosd"),
        ("Erbs's seasons swapped", "<= 81.4, short, long", "<= 81.4, long, short"),
    ),
    "orientation/yields.py": (
        "orientation/test_yields.py",
        ("cross terms counted once", "_ROW == _COLUMN, 1, 2", "_ROW == _COLUMN, 1, 1"),
    ),
}

each_fault = pytest.mark.parametrize(
    ("module", "guards", "right", "wrong"),
    [
        pytest.param(module, guards.split(), right, wrong, id=name)
        for module, (guards, *faults) in FAULTS.items()
        for name, right, wrong in faults
    ],
)


@pytest.fixture
def project(tmp_path):
    for folder in ("trough", "data", "tests"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    return tmp_path


def run_tests(project, guards):
    paths = [f"tests/{name}" for name in guards]
    command = [sys.executable, "-m", "pytest", "-x", "-q", *paths]
    return subprocess.run(command, cwd=project, capture_output=True, text=True, check=False)


@each_fault
def test_a_fault_has_one_place_in_the_source(module, guards, right, wrong):
    assert (ROOT / "trough" / module).read_text("utf-8").count(right) == 1
    assert all((ROOT / "tests" / name).exists() for name in guards)


@pytest.mark.slow
def test_an_unbroken_copy_passes(project):
    guards = {name for names, *_ in FAULTS.values() for name in names.split()}
    result = run_tests(project, sorted(guards))
    assert result.returncode == pytest.ExitCode.OK, result.stdout


@pytest.mark.slow
@each_fault
def test_a_fault_is_caught(project, module, guards, right, wrong):
    path = project / "trough" / module
    path.write_text(path.read_text("utf-8").replace(right, wrong), "utf-8")
    assert run_tests(project, guards).returncode == pytest.ExitCode.TESTS_FAILED
