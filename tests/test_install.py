"""An installed copy works on its own, outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from trough.resources import ROOT

pytestmark = pytest.mark.slow
UV = [sys.executable, "-m", "uv"]


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def from_wheel(scratch):
    run(*UV, "build", "--wheel", "--out-dir", scratch / "dist", ROOT)
    return next((scratch / "dist").glob("*.whl"))


def from_git(scratch):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_every_kind_of_command_runs(source, tmp_path):
    environment = tmp_path / "environment"
    run(*UV, "venv", "--python", sys.executable, environment)
    install = [*UV, "pip", "install", "--compile-bytecode", "--python", environment]
    run(*install, "--constraint", ROOT / "requirements.txt", source(tmp_path))

    # A kernel that the user registered under the usual name must not be the one that runs.
    stray = tmp_path / "jupyter" / "kernels" / "python3"
    stray.mkdir(parents=True)
    spec = {"argv": ["false"], "display_name": "Other", "language": "python"}
    (stray / "kernel.json").write_text(json.dumps(spec))
    variables = {"PATH": os.defpath, "HOME": tmp_path, "JUPYTER_PATH": tmp_path / "jupyter"}
    program = shutil.which("trough", path=environment / "bin")

    def trough(*arguments):
        return run(program, *arguments, cwd=tmp_path, env=variables)

    mounts = json.loads(trough("compare", "greensboro", "--json"))["mounts"]
    assert mounts["ns"]["beam_kwh_m2"] == pytest.approx(1277.2, abs=0.1)
    report = tmp_path / Path(trough("report", "bauchi").strip())
    assert "Bauchi" in (report.parent / "book/studies/sintali.html").read_text("utf-8")

    sized = json.loads(trough("size", "miami", "dairy", "--solar-fraction", "0.3", "--json"))[
        "best"
    ]
    design = [
        f"--{key.replace('_', '-')}={sized[key]}"
        for key in ("loops", "storage_kwh", "axis_azimuth")
    ]
    year = json.loads(trough("plant", "miami", "dairy", *design, "--json"))
    assert year["solar_fraction"] == sized["solar_fraction"] >= 0.3
    brief = (
        tmp_path / trough("report", "nice", "--plant", "dairy", "--brief", "-o", "brief").strip()
    )
    assert "The sun covers" in brief.read_text("utf-8")

    trough("labs", "course")
    course, lab = tmp_path / "course-lecturer", "1-sun-angles"
    shutil.copytree(course / "source" / lab, course / "submitted" / "a" / lab)
    trough("mark", course)
    assert pd.read_csv(course / "grades.csv")["score"].max() == 16

    if source is from_wheel:  # a git URL is built into the same wheel
        site = tmp_path / Path(trough("build").strip())
        assert "reproduced" in (site.parent / "book/reference/scorecard.html").read_text("utf-8")
