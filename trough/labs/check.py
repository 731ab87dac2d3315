"""Checks for a student's work. A message names a mistake only if it explains the wrong answers."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from trough.arrays import Floats, floats
from trough.labs import answers, borrowing, given, hints
from trough.weather import Weather

#: Arguments, the right answer for them, and why that is the answer.
Case = tuple[tuple[Any, ...], Any, str]

_SAMPLES = 200
_SITE_TOLERANCE = 0.002  # of the answer, or of 1 if the answer is smaller
#: The functions that failed their last check, with their names. They may spoil later tasks.
_failing: WeakKeyDictionary[Callable[..., Any], str] = WeakKeyDictionary()


class NotYet(AssertionError):
    """The work is not right yet."""

    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show the message alone. A traceback would also show the hidden tests."""
        return [f"Not yet. {self}"]


def cases(
    function: Callable[..., Any], *table: Case, within: float = 0.01, arrays: bool = True
) -> None:
    """Try a function on cases that can be worked by hand, and then on all of them as arrays."""
    task = _Task.of(function)
    trials = [hints.Trial(_as_numpy(arguments), floats(answer)) for arguments, answer, _ in table]
    task.passing(False)
    for trial, (_, _, why) in zip(trials, table, strict=True):
        got = task.call(_as_numpy(trial.arguments))
        if not hints.close(got, trial.right, within):
            call = f"{task.name}({', '.join(map(_shown, trial.arguments))})"
            cause = task.cause(trials, within) or why
            raise NotYet(
                f"{call} gave {_shown(got)}, and should give {_shown(trial.right)}. {cause}"
            )
    if arrays:
        columns = _as_numpy(list(zip(*(trial.arguments for trial in trials), strict=True)))
        right = np.stack([trial.right for trial in trials], axis=-1)
        try:
            works = hints.close(task.call(columns), right, within)
        except (TypeError, ValueError, NotYet):
            works = False
        if not works:
            raise NotYet(
                task.earlier_slip()
                or f"{task.name} is right for single numbers, but not for arrays. Use NumPy's "
                "np.where, np.clip and np.maximum in place of if, min, max and the math module."
            )
    task.passing(True)
    print(f"{task.name} passes all {len(table)} cases.")


def agrees(
    function: Callable[..., Any],
    reference: Callable[..., Any],
    *ranges: tuple[float, float],
    within: float = 0.01,
) -> None:
    """Compare a function with a reference, for seeded random arguments within ``ranges``."""
    rng = np.random.default_rng(0)
    arguments = [rng.uniform(low, high, _SAMPLES) for low, high in ranges]
    _Task.of(function).require(hints.Trial(arguments, floats(reference(*arguments))), within)


def also(
    function: Callable[..., Any], arguments: Sequence[Any], right: float, within: float = 0.01
) -> None:
    """Try a function on one more case, and print nothing: for a hidden test."""
    _Task.of(function).require(hints.Trial(_as_numpy(arguments), floats(right)), within)


def own_work(function: Callable[..., Any], *arguments: Any) -> None:
    """Call a function once, and refuse it if it leaves its task to the package."""
    _Task.of(function).call(arguments)


def at_site(lab: str, weather: Weather, **results: tuple[Any, str]) -> None:
    """Check results for the student's own site, each with its meaning, and give none away."""
    key = answers.LABS[lab](weather)
    for name, (value, meaning) in results.items():
        mistakes = hints.at_site(lab, name, weather, key)
        _number(name, value, key[name], mistakes, meaning, sys._getframe(1).f_globals)
    print(f"Right for your site: {', '.join(results)}.")


def on_real_years(beam_error: Callable[[Weather], Any], meaning: str) -> None:
    """Check the fourth lab's error of the estimate, in each year of real weather."""
    task = _Task.of(beam_error)
    for site, weather in given.real_years().items():
        right, got = answers.beam_error(weather), task.call([weather])
        label, mistakes = f"beam_error at {site}", hints.of_an_error(right)
        _number(label, got, right, mistakes, meaning, sys._getframe(1).f_globals)
    print("beam_error is right in every real year.")


def that(condition: Any, hint: str) -> None:
    """Stop with a hint unless a condition holds."""
    if not condition:
        raise NotYet(hint)


@dataclass(frozen=True)
class _Task:
    """A student's function, under the name that the lab asks for."""

    function: Callable[..., Any]
    name: str
    calls: borrowing.Calls

    @classmethod
    def of(cls, function: Callable[..., Any]) -> "_Task":
        notebook = sys._getframe(2).f_globals
        names = (name for name in borrowing.TASKS if notebook.get(name) is function)
        name = next(names, getattr(function, "__name__", "The function"))
        return cls(function, name, borrowing.Calls(name))

    def call(self, arguments: Sequence[Any]) -> Floats:
        with np.errstate(all="ignore"):  # np.where(n > 0, x / n, 0) is right, but warns
            try:
                value = self.calls.run(self.function, arguments)
            except NotImplementedError:
                raise NotYet(f"{self.name}, or a function it calls, is not written.") from None
        if self.calls.borrowed:
            raise NotYet(
                self.earlier_slip()
                or f"{self.name} calls {self.calls.borrowed}, which does the task for you, and "
                "so earns no marks. Write the formula yourself."
            )
        return _numbers(value, self.name)

    def require(self, trial: hints.Trial, within: float) -> None:
        if not hints.close(self.call(_as_numpy(trial.arguments)), trial.right, within):
            self.passing(False)
            cause = self.cause([trial], within)
            raise NotYet(f"{self.name} fails on a wider range of inputs. {cause}".strip())

    def passing(self, passes: bool) -> None:
        with suppress(TypeError):  # not everything that can be called can be weakly held
            _failing.pop(self.function, None)
            if not passes:
                _failing[self.function] = self.name

    def earlier_slip(self) -> str:
        """Return what to say if this function calls another that has failed its own check."""
        for other, name in _failing.items():
            if other is not self.function and getattr(other, "__code__", None) in self.calls.own:
                return f"{self.name} uses {name}, which has not passed its check: mend that first."
        return ""

    def cause(self, trials: Sequence[hints.Trial], within: float) -> str:
        return self.earlier_slip() or hints.cause(self.name, self.function, trials, within)


def _number(
    name: str,
    value: Any,
    right: float,
    mistakes: hints.WrongValues,
    meaning: str,
    notebook: dict[str, Any],
) -> None:
    got, within = _numbers(value, name), _SITE_TOLERANCE * max(abs(right), 1)
    if got.shape:
        raise NotYet(f"{name} should be one number, and it holds {got.size}. {meaning}")
    if hints.close(got, right, within):
        return
    side = "" if np.isnan(got) else f", which is too {'high' if got > right else 'low'}"
    earlier = (
        f"{task} has not passed its check: mend that first."
        for function, task in _failing.items()
        if notebook.get(task) is function
    )
    cause = hints.cause_of_number(got, right, within, mistakes) or next(earlier, meaning)
    raise NotYet(f"{name} is {_shown(got)}{side}. {cause}".strip())


def _as_numpy(arguments: Sequence[Any]) -> list[Any]:
    """Return fresh NumPy numbers, which divide by zero without raising."""
    return [np.array(value, dtype=float)[()] for value in arguments]


def _numbers(value: Any, name: str) -> Floats:
    if value is None:
        raise NotYet(f"{name} gave None. Is a return missing?")
    try:
        return floats(value)
    except (TypeError, ValueError):
        raise NotYet(f"{name} should give numbers, not a {type(value).__name__}.") from None


def _shown(value: Any) -> str:
    if np.ndim(value):
        return f"[{', '.join(_shown(item) for item in value)}]"
    return f"{round(float(value), 9):z.5g}"
