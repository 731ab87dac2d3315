"""`make` finds a Python in the stated range, tried here on stand-ins for other versions."""

import re
import shutil
import subprocess
import sys
import tomllib

import pytest
import yaml

from trough.resources import ROOT

STATED = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["requires-python"]
LEAST, BEYOND = map(int, re.findall(r"3\.(\d+)", STATED))
STAND_IN = """#!/bin/sh
if [ "$1" = -c ]; then exec "{python}" -c "import sys; sys.version_info = (3, {minor}, 0); $2"; fi
echo {minor} > chosen
"""
posix = pytest.mark.skipif(sys.platform == "win32", reason="make is for POSIX systems")


def make_venv(folder, pythons, *chosen):
    shutil.copy(ROOT / "pyproject.toml", folder)
    (folder / "sed").symlink_to(shutil.which("sed"))
    for name, minor in pythons.items():
        (folder / name).write_text(STAND_IN.format(python=sys.executable, minor=minor))
        (folder / name).chmod(0o755)
    command = ["/bin/sh", ROOT / "scripts" / "make-venv.sh", *chosen]
    return subprocess.run(command, cwd=folder, env={"PATH": folder}, capture_output=True, text=True)


@posix
def test_it_passes_over_a_python_that_is_too_new(tmp_path):
    run = make_venv(tmp_path, {"python3": BEYOND, f"python3.{LEAST + 1}": LEAST + 1})
    assert run.returncode == 0 and (tmp_path / "chosen").read_text() == f"{LEAST + 1}\n"


@posix
@pytest.mark.parametrize("chosen", [(), ("python",)])
def test_with_none_in_range_it_says_so_in_one_line(tmp_path, chosen):
    run = make_venv(tmp_path, {"python3": BEYOND, "python": LEAST - 1}, *chosen)
    assert run.returncode == 1 and run.stderr.count("\n") == 1
    assert f"3.{LEAST} to 3.{BEYOND - 1}" in run.stderr


def test_the_manual_and_the_workflow_keep_to_the_range():
    manual = (ROOT / "book" / "reference" / "installing.md").read_text("utf-8")
    assert f"Python 3.{LEAST} to 3.{BEYOND - 1}" in manual
    workflow = yaml.safe_load((ROOT / ".github" / "workflows" / "tests.yml").read_text("utf-8"))
    ends = workflow["jobs"]["test"]["strategy"]["matrix"]["python"]
    assert ends == [f"3.{LEAST}", f"3.{BEYOND - 1}"]
