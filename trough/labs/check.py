"""Checks for a student's work, whose messages say what the mistake probably is."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from types import FunctionType, SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats
from trough.labs import answers
from trough.weather import Weather

#: Arguments, the right answer for them, and a hint for whoever gets another.
Case = tuple[tuple[Any, ...], Any, str]

_SAMPLES = 200
_SITE_TOLERANCE = 0.002  # of the answer, or of 1 if the answer is smaller
_ANGLE_IN = ("sin", "cos", "tan")
_ANGLE_OUT = ("arcsin", "arccos", "arctan", "arctan2", "asin", "acos", "atan", "atan2")
_TAKES_RADIANS = "np.sin, np.cos and np.tan take radians: convert degrees with np.radians first."
_GIVES_RADIANS = "The answer is in radians: convert it with np.degrees."
# What a slip makes of the right answer, and what to say about it.
_SLIPS: tuple[tuple[Callable[[Floats], Floats], str], ...] = (
    (np.negative, "The sign is flipped: read the sign convention again."),
    (np.radians, _GIVES_RADIANS),
    (np.degrees, "It is 57.3 times too large: there is one np.degrees too many."),
    (lambda right: 90 - right, "This is 90° minus the answer: sine for cosine, or the reverse?"),
    (lambda right: 1 - right, "This is 1 minus the answer: what is lost, or what is kept?"),
    (lambda right: right * 100, "It is 100 times too large: give a fraction, not a percentage."),
    (lambda right: right / 100, "It is 100 times too small: give a percentage, not a fraction."),
    (lambda right: right * 1000, "It is 1000 times too large: check the units (Wh or kWh?)."),
    (lambda right: right / 1000, "It is 1000 times too small: check the units (W or kW?)."),
    (lambda right: right * 2, "It is twice the answer: a diameter for a radius, or a half lost?"),
    (lambda right: right / 2, "It is half the answer: a radius for a diameter, or half a day?"),
    (lambda right: right + 273.15, "This is in kelvin: give it in °C."),
)


class NotYet(AssertionError):
    """The work is not right yet."""

    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show the message alone. A traceback would also show the hidden tests."""
        return [f"Not yet. {self}"]


def cases(
    function: Callable[..., Any], *table: Case, within: float = 0.01, arrays: bool = True
) -> None:
    """Try a function on cases that can be worked by hand, and then on all of them as arrays."""
    name = function.__name__

    def call_all(candidate: Callable[..., Any]) -> Floats:
        return np.stack([_call(candidate, arguments) for arguments, _, _ in table], axis=-1)

    right = np.stack([floats(answer) for _, answer, _ in table], axis=-1)
    for arguments, answer, hint in table:
        got = _call(function, arguments)
        if not _close(got, answer, within):
            call = f"{name}({', '.join(_shown(argument) for argument in arguments)})"
            cause = _cause(function, call_all, right, within) or hint
            raise NotYet(f"{call} gave {_shown(got)}, and should give {_shown(answer)}. {cause}")
    if arrays:
        columns = [np.array(column) for column in zip(*(case[0] for case in table), strict=True)]
        try:
            works = _close(_call(function, columns), right, within)
        except (TypeError, ValueError, NotYet):
            works = False
        if not works:
            raise NotYet(
                f"{name} is right for single numbers, but not for arrays. Use NumPy's functions "
                "(np.where, np.clip, np.maximum) in place of if, min, max and the math module."
            )
    print(f"{name} passes all {len(table)} cases.")


def agrees(
    function: Callable[..., Any],
    reference: Callable[..., Any],
    *ranges: tuple[float, float],
    within: float = 0.01,
) -> None:
    """Compare a function with a reference, for seeded random arguments within ``ranges``."""
    rng = np.random.default_rng(0)
    arguments = [rng.uniform(low, high, _SAMPLES) for low, high in ranges]
    right = floats(reference(*arguments))

    def run(candidate: Callable[..., Any]) -> Floats:
        return _call(candidate, arguments)

    if not _close(run(function), right, within):
        cause = _cause(function, run, right, within)
        raise NotYet(f"{function.__name__} fails on a wider range of inputs. {cause}".strip())


def at_site(lab: str, weather: Weather, **results: tuple[Any, str]) -> None:
    """Check results for the student's own site, each with a hint, without giving them away."""
    key = answers.LABS[lab](weather)
    for name, (value, hint) in results.items():
        got, right = _numbers(value, name), floats(key[name])
        within = _SITE_TOLERANCE * max(abs(key[name]), 1)
        if got.shape:
            raise NotYet(f"{name} should be one number, and it holds {got.size}. {hint}")
        if not _close(got, right, within):
            side = "" if np.isnan(got) else f", which is too {'high' if got > right else 'low'}"
            raise NotYet(f"{name} is {_shown(got)}{side}. {_slip(got, right, within) or hint}")
    print(f"Right for your site: {', '.join(results)}.")


def that(condition: Any, hint: str) -> None:
    """Stop with a hint unless a condition holds."""
    if not condition:
        raise NotYet(hint)


def _call(function: Callable[..., Any], arguments: Sequence[Any]) -> Floats:
    # As NumPy's numbers, so that np.where(n > 0, x / n, 0) does not raise when n is zero.
    arguments = [np.array(value, dtype=float)[()] for value in arguments]
    # nbgrader gives no marks to a cell that prints a warning, even if the answer is right.
    with np.errstate(all="ignore"):
        try:
            return _numbers(function(*arguments), function.__name__)
        except NotImplementedError:
            raise NotYet(f"{function.__name__}, or a function it calls, is not written.") from None


def _numbers(value: Any, name: str) -> Floats:
    if value is None:
        raise NotYet(f"{name} gave None. Is a return missing?")
    try:
        return floats(value)
    except (TypeError, ValueError):
        raise NotYet(f"{name} should give numbers, not a {type(value).__name__}.") from None


def _close(got: Floats, right: ArrayLike, within: float) -> bool:
    return got.shape == np.shape(right) and bool((np.abs(got - floats(right)) <= within).all())


def _shown(value: Any) -> str:
    if np.ndim(value):
        return f"[{', '.join(_shown(item) for item in value)}]"
    return f"{round(float(value), 9):z.5g}"


def _cause(
    function: Callable[..., Any],
    run: Callable[[Callable[..., Any]], Floats],
    right: Floats,
    within: float,
) -> str:
    """Return the one slip that explains every answer, or nothing."""
    # A trial that breaks the student's code has not found the cause.
    for repaired, message in _in_degrees(function):
        with suppress(Exception):
            if _close(run(repaired), right, within):
                return message
    with suppress(Exception):
        return _slip(run(function), right, within)
    return ""


def _slip(got: Floats, right: Floats, within: float) -> str:
    for slip, message in _SLIPS:
        slipped = slip(right)
        if _close(got, slipped, float(np.abs(slip(right + within) - slipped).max())):
            return message
    return ""


def _in_degrees(function: Callable[..., Any]) -> Iterator[tuple[Callable[..., Any], str]]:
    """Yield the function as it would be if NumPy worked in degrees, with what that would show."""
    if not isinstance(function, FunctionType):
        return
    takes = {name: _chain(np.radians, getattr(np, name)) for name in _ANGLE_IN}
    gives = {name: _chain(getattr(np, name), np.degrees) for name in _ANGLE_OUT}
    both = f"{_TAKES_RADIANS} Their inverses give radians: convert those with np.degrees."
    inverse = "np.arcsin, np.arccos and np.arctan2 give radians: convert them with np.degrees."
    for changes, message in ((takes, _TAKES_RADIANS), (gives, inverse), (takes | gives, both)):
        names = function.__globals__ | {"np": SimpleNamespace(**vars(np) | changes)}
        code, defaults, closure = function.__code__, function.__defaults__, function.__closure__
        yield FunctionType(code, names, argdefs=defaults, closure=closure), message


def _chain(first: Callable[..., Any], second: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *arguments: second(first(*arguments))
