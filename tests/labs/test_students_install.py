"""A student installs a short list, with no developer, book or marking tools."""

import re
import subprocess
import sys
import tomllib

import pytest

from trough.labs import answers
from trough.publish import launch
from trough.resources import ROOT

LEFT_OUT = (
    *("CoolProp", "jupyter_book", "myst_nb", "nbclient", "nbconvert", "nbformat", "nbgrader"),
    *("papermill", "pytest", "sphinx", "sqlalchemy", "sympy"),
)


def test_what_the_labs_import_needs_nothing_that_is_left_out(stored):
    sources = "\n".join(cell.source for lab in answers.LABS for cell in stored(lab).cells)
    imports = set(re.findall(r"^(?:import \w[\w. ]*|from trough\S* import .*)$", sources, re.M))
    script = [
        f"import sys; sys.modules.update(dict.fromkeys({LEFT_OUT}))",  # so that an import fails
        *sorted(imports),
        "import trough.publish.labs.check, trough.cli",
        "check.answers.LABS['7-sizing'](trough.sites.load('sebha')); el_kassaby.table(3)",
    ]
    done = subprocess.run([sys.executable, "-c", "\n".join(script)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_list_is_a_part_of_the_packages_own_needs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert set(launch.students_list()) - set(project["dependencies"]) == {"jupyterlab>=4"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "platform", ["windows", "x86_64-manylinux_2_28", "x86_64-apple-darwin", "aarch64-apple-darwin"]
)
def test_the_list_resolves_from_wheels_alone(platform):
    command = [sys.executable, "-m", "uv", "pip", "compile", "--only-binary", ":all:"]
    command += ["--python-platform", platform, str(launch.STUDENTS_LIST)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "pvlib==" in done.stdout
    assert not re.search(r"^(nbgrader|sphinx|pytest|coolprop)==", done.stdout, re.M)
