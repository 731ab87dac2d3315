"""The options for a weather file, as they are typed."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from trough import InputError
from trough.cli.commands import app

CASES = Path(__file__).parents[1] / "weather" / "cases"


def compare(name, *flags):
    arguments = ["compare", str(CASES / name), "--json", *flags]
    return json.loads(CliRunner().invoke(app, arguments, catch_exceptions=False).stdout)


def test_a_shift_is_given_in_minutes_or_found():
    for flags in (["--shift", "-30"], ["--shift", "auto"]):
        result = compare("solargis_ts60.csv", "--stamp", "start", *flags)
        assert "moved 30 minutes earlier" in result["site"]["source"]


def test_a_contradiction_needs_force():
    with pytest.raises(InputError, match="--force"):
        compare("solargis_ts60.csv", "--latitude", "-37.5")
    result = compare("solargis_ts60.csv", "--latitude", "-37.5", "--force")
    assert any("give --latitude 37.5" in warning for warning in result["warnings"])


def test_the_beam_can_be_named():
    assert "horizontal plane" not in str(compare("era5_ssrd_fdir.csv", "--beam", "normal"))
