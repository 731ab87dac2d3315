"""Name a student's mistake, by finding the one that gives the very same wrong answers.

``geometry`` and ``energy`` hold each task's usual mistakes, and this module those of any task.
"""

import inspect
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.labs.hints import energy, geometry
from trough.weather import Weather

#: What some mistakes would make of one number, each with what to say about it.
WrongValues = Iterable[tuple[float, str]]
_Function = Callable[..., Any]

OF_FUNCTIONS = geometry.OF_FUNCTIONS | energy.OF_FUNCTIONS
AT_SITE = geometry.AT_SITE | energy.AT_SITE

_ANGLE_IN = ("sin", "cos", "tan")
_ANGLE_OUT = ("arcsin", "arccos", "arctan", "arctan2", "asin", "acos", "atan", "atan2")
_TAKES_RADIANS = "np.sin, np.cos and np.tan take radians: convert degrees with np.radians first."
_GIVES_RADIANS = "np.arcsin, np.arccos and np.arctan2 give radians: convert them with np.degrees."
# What a slip makes of the right answer. One number can show the first kind, which are far apart.
_OF_UNITS: tuple[tuple[_Function, str], ...] = (
    (np.negative, "The sign is flipped: read the sign convention again."),
    (np.radians, "The answer is in radians: convert it with np.degrees."),
    (np.degrees, "It is 57.3 times too large: there is one np.degrees too many."),
    (lambda right: right * 100, "It is 100 times too large: give a fraction, not a percentage."),
    (lambda right: right / 100, "It is 100 times too small: give a percentage, not a fraction."),
    (lambda right: right * 1000, "It is 1000 times too large: check the units (Wh or kWh?)."),
    (lambda right: right / 1000, "It is 1000 times too small: check the units (W or kW?)."),
)
_OF_FORM: tuple[tuple[_Function, str], ...] = (
    (lambda right: 90 - right, "This is 90° minus the answer: sine for cosine, or the reverse?"),
    (lambda right: 1 - right, "This is 1 minus the answer: what is lost, or what is kept?"),
    (lambda right: right * 2, "Every answer is twice what it should be."),
    (lambda right: right / 2, "Every answer is half of what it should be."),
    (lambda right: right + 273.15, "This is in kelvin: give it in °C."),
    (lambda right: right[::-1], "The values are right, but in the wrong order."),
)


@dataclass(frozen=True)
class Trial:
    arguments: Sequence[Any]
    right: Floats


def close(got: Floats, right: ArrayLike, within: float) -> bool:
    return got.shape == np.shape(right) and bool((np.abs(got - floats(right)) <= within).all())


def cause(task: str, function: _Function, trials: Sequence[Trial], within: float) -> str:
    """Return the mistake that explains all of a function's answers, or nothing."""
    got = [_result(function, *trial.arguments) for trial in trials]
    for wrong, hint in OF_FUNCTIONS.get(task, ()):
        theirs = (_result(wrong, *trial.arguments) for trial in trials)
        if all(map(partial(_same, within=within), got, theirs)):
            return hint
    for repaired, hint in _repairs(function):
        if all(close(_result(repaired, *t.arguments), t.right, within) for t in trials):
            return hint
    for slip, hint in (*_OF_UNITS, *_OF_FORM):
        if all(_slipped(g, t.right, slip, within) for g, t in zip(got, trials, strict=True)):
            return hint
    return ""


def cause_of_number(got: Floats, right: float, within: float, mistakes: WrongValues) -> str:
    """Return the mistake that would give this number, or nothing."""
    if fitting := [hint for wrong, hint in mistakes if _same(got, floats(wrong), within)]:
        return " Another slip gives the same number here. ".join(fitting)
    return next((hint for slip, hint in _OF_UNITS if _slipped(got, right, slip, within)), "")


def at_site(lab: str, name: str, weather: Weather, key: dict[str, float]) -> WrongValues:
    """Yield what the usual mistakes would make of one of a site's results."""
    return ((wrong(weather, key), hint) for wrong, hint in AT_SITE.get((lab, name), ()))


def of_an_error(percent: float) -> WrongValues:
    """Return what the usual mistakes would make of an estimate's error in per cent."""
    return (
        (percent + 100, "This is the estimate as a percentage of the truth: take off 100."),
        (100 * percent / (100 + percent), "Divide the difference by the truth, not the estimate."),
    )


def _result(function: _Function, *arguments: Any) -> Floats:
    """Return a function's answer, or nothing if a trial breaks it: that was not the cause."""
    try:
        with np.errstate(all="ignore"):
            return floats(function(*(np.array(value)[()] for value in arguments)))
    except Exception:
        return floats([])


def _same(got: Floats, wrong: Floats, within: float) -> bool:
    alike = got.size and got.shape == wrong.shape
    return bool(alike and np.allclose(got, wrong, rtol=1e-3, atol=within, equal_nan=True))


def _slipped(got: Floats, right: ArrayLike, slip: _Function, within: float) -> bool:
    slipped, beside = _result(slip, right), _result(slip, floats(right) + within)
    return bool(slipped.size) and close(got, slipped, float(np.abs(beside - slipped).max()))


def _repairs(function: _Function) -> Iterator[tuple[_Function, str]]:
    """Yield the function as it would be without each muddle of degrees and radians."""
    if not isinstance(function, FunctionType):
        return
    takes = {name: _chain(np.radians, getattr(np, name)) for name in _ANGLE_IN}
    gives = {name: _chain(getattr(np, name), np.degrees) for name in _ANGLE_OUT}
    both = f"{_TAKES_RADIANS} Their inverses give radians: convert those with np.degrees."
    for changes, hint in ((takes, _TAKES_RADIANS), (gives, _GIVES_RADIANS), (takes | gives, both)):
        names = function.__globals__ | {"np": SimpleNamespace(**vars(np) | changes)}
        code, defaults, closure = function.__code__, function.__defaults__, function.__closure__
        yield FunctionType(code, names, argdefs=defaults, closure=closure), hint
    for place, name in enumerate(inspect.signature(function).parameters):
        hint = f"{name} is used in degrees where NumPy takes radians: convert it with np.radians."
        yield partial(_with_radians, function, place), hint


def _chain(first: _Function, second: _Function) -> _Function:
    return lambda *arguments: second(first(*arguments))


def _with_radians(function: _Function, place: int, *arguments: Any) -> Any:
    return function(*arguments[:place], np.radians(arguments[place]), *arguments[place + 1 :])
