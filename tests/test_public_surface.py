"""What users' programs rely on is listed in public_surface.txt, and stays."""

import dataclasses
import inspect
import json
import re
from importlib import import_module
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import trough
from trough.cli.commands import app
from trough.publish import book, notebooks
from trough.resources import BOOK

LISTED = Path(__file__).with_name("public_surface.txt")
SMALL = ["--solar-fraction", "0.2", "--axis-azimuth", "180", "--max-storage", "0"]
MODULES = re.findall(r"automodule:: (\S+)", (BOOK / "reference" / "api.md").read_text("utf-8"))
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in map(import_module, MODULES)
    for name in module.__all__
}


def python_names():
    for name, value in PUBLIC.items():
        yield name
        if inspect.isclass(value):
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            members = {*vars(value), *(field.name for field in fields)}
            yield from (f"{name}.{member}" for member in members if member[0] != "_")
        elif callable(value):
            for place, argument in enumerate(inspect.signature(value).parameters.values()):
                by_place = argument.kind is argument.POSITIONAL_OR_KEYWORD
                yield f"{name}({f'{place}: ' if by_place else ''}{argument.name})"


def flags():
    for name, command in get_command(app).commands.items():
        options = (flag for one in command.params for flag in (*one.opts, *one.secondary_opts))
        yield f"trough {name}"
        yield from (f"trough {name} {flag}" for flag in options if flag.startswith("-"))


def notebook_parameters():
    for path in book.notebook_paths():
        for name in notebooks.declared_parameters(notebooks.read(path)):
            yield f"{path.relative_to(BOOK).as_posix()} -p {name}"


def json_keys():
    def paths(prefix, content):
        for key, value in content.items():
            yield f"{prefix}.{key}"
            if isinstance(value, dict):
                yield from paths(f"{prefix}.{key}", value)

    for command, *more in (["compare"], ["heat"], ["plant", "dairy"], ["size", "dairy", *SMALL]):
        printed = CliRunner().invoke(app, [command, "greensboro", *more, "--json"]).stdout
        yield from paths(f"json {command}", json.loads(printed))
    printed = CliRunner().invoke(app, ["compare", "36,-80", "--json"]).stdout
    yield from paths("json compare", json.loads(printed))
    yield from (f"json verify.{key}" for key in trough.papers.scorecard("alamen").columns)


def surface():
    return {*python_names(), *flags(), *notebook_parameters(), *json_keys()}


def test_nothing_goes_and_nothing_comes_unlisted():
    listed, found = set(LISTED.read_text("utf-8").splitlines()), surface()
    assert sorted(listed - found) == [], "users rely on these: put them back"
    assert sorted(found - listed) == [], f"add these to {LISTED.name}, or make them private"


def test_the_api_page_has_every_submodule():
    assert {f"trough.{name}" for name in dir(trough) if name.islower()} <= set(MODULES)


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_public_function_has_an_example(name):
    assert ">>>" in (PUBLIC[name].__doc__ or "")
