"""A claim is data, and its verdict follows from the data."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache, partial
from importlib import import_module
from typing import Any, Literal, get_args

import pandas as pd

from trough.errors import InputError
from trough.resources import DATA

#: Each paper's module in ``trough.papers`` and folder in ``data/papers``, with its name in prose.
PAPERS = {
    "el_kassaby": "El-Kassaby",
    "hegazy": "Hegazy et al.",
    "alamen": "Alamen",
    "sintali": "Sintali et al.",
}


Kind = Literal["result", "equation", "remark"]
#: One way to compute our value.
Check = Callable[[], float]


class Verdict(StrEnum):
    """What became of a claim."""

    REPRODUCED = "reproduced"
    REPAIRED = "reproduced after repair"
    DEPENDS = "depends on an unstated setting"
    NOT_REPRODUCED = "not reproduced"
    UNCHECKABLE = "cannot be checked"
    NOT_SCORED = "not scored"


@dataclass(frozen=True)
class Wrong:
    """A claim's own check, run on wrong physics or wrong inputs. It must turn the verdict.

    Where the claim fails, it is the change that would make the claim hold, such as the paper's
    slip repeated. That shows that the check can pass.
    """

    #: What is changed, such as ``"The declination has the wrong sign"``.
    fault: str
    #: The changed check. A claim with readings gives one for each reading, by the same names.
    compute: Check | Mapping[str, Check] = field(hash=False)


@dataclass(frozen=True, kw_only=True)
class Claim:
    """Something that a paper says, and how to test it.

    >>> claim = Claim(
    ...     item="Eq 1", statement="Midsummer declination", printed=23.45, unit="°",
    ...     compute=lambda: 23.44, tolerance=0.05, reason="One decimal is plotted.",
    ... )
    >>> print(claim.check().verdict)
    reproduced
    """

    #: Where the paper says it, such as ``"Table 3"``, ``"Eq 4"`` or ``"Abstract, Conclusion 2"``.
    item: str
    #: What it says, in our words and in plain text, naming the quantity that is compared.
    statement: str
    #: Why the threshold and tolerance are what they are, or why the claim is not checked.
    reason: str
    #: A result is a reported number or ranking, an equation is a closed form, and a remark is
    #: anything else. A remark is listed but not scored.
    kind: Kind = "result"
    #: The number that the paper prints, in ``unit``.
    printed: float | None = None
    #: The number that we chose, in ``unit``, where the paper prints none. An identity has 0 here,
    #: and computes its largest residual.
    threshold: float | None = None
    #: What the paper prints, in a few words, where ``printed`` alone does not say it.
    wording: str = ""
    unit: str = ""
    #: How our value must stand to the printed number or the threshold.
    relation: Literal["equal", "at most", "at least"] = "equal"
    #: The miss that we allow, in ``unit``.
    tolerance: float = 0.0
    #: Our value from the paper as printed, with any plain damage to our copy undone.
    compute: Check | None = None
    #: Our value with the paper's misprints repaired, where any bear on the claim.
    repaired: Check | None = None
    #: In place of ``compute``: our value under each fair reading of a setting that the paper
    #: leaves unstated, by name. The likeliest comes first.
    readings: Mapping[str, Check] = field(default_factory=dict, hash=False)
    #: The wrong version, which shows that the verdict could have been another.
    wrong: Wrong | None = None

    def __post_init__(self) -> None:
        computed = self.compute or self.repaired
        faults = {
            "kind must be result, equation or remark": self.kind not in get_args(Kind),
            "a remark is not scored, so it takes no check": self.kind == "remark" and self.checked,
            "give readings, or compute and repaired, but not both": self.readings and computed,
            "give a printed value or a threshold, but not both": (
                self.printed is not None and self.threshold is not None
            ),
            "a computed claim needs a printed value or a threshold": (
                self.checked and self.printed is None and self.threshold is None
            ),
        }
        for message, found in faults.items():
            if found:
                raise InputError(f"{self.item}: {message}")

    @property
    def checked(self) -> bool:
        """Whether the claim has anything to compute."""
        return bool(self.compute or self.repaired or self.readings)

    def holds(self, value: float | None) -> bool:
        """Say whether a value, in ``unit``, meets the claim. NaN never does."""
        target = self.threshold if self.printed is None else self.printed
        if value is None or target is None:
            return False
        excess = value - target
        miss = {"equal": abs(excess), "at most": excess, "at least": -excess}[self.relation]
        return miss <= self.tolerance

    def check(self) -> "Finding":
        """Compute our values, and the verdict that follows from them."""
        if not self.checked:
            unscored = Verdict.NOT_SCORED if self.kind == "remark" else Verdict.UNCHECKABLE
            return Finding(self, None, None, unscored)
        readings = {name: float(check()) for name, check in self.readings.items()}
        computed = float(self.compute()) if self.compute else None
        values: list[float | None] = [*readings.values()] or [computed]
        repaired = float(self.repaired()) if self.repaired else None
        if all(map(self.holds, values)):
            verdict = Verdict.REPRODUCED
        elif any(map(self.holds, values)):
            verdict = Verdict.DEPENDS
        else:
            verdict = Verdict.REPAIRED if self.holds(repaired) else Verdict.NOT_REPRODUCED
        return Finding(self, values[0], repaired, verdict, readings)

    def check_wrong(self) -> "Finding":
        """Check the wrong version in place of the claim's own."""
        if self.wrong is None:
            raise InputError(f"{self.item}: the claim has no wrong version")
        changed = self.wrong.compute
        if isinstance(changed, Mapping):
            return replace(self, compute=None, repaired=None, readings=changed).check()
        return replace(self, compute=changed, repaired=None, readings={}).check()


@dataclass(frozen=True)
class Finding:
    """A claim, our values as printed and after repair, and the verdict."""

    claim: Claim
    #: For a claim with readings, the value under the first.
    computed: float | None
    repaired: float | None
    verdict: Verdict
    #: Our value under each reading, by name.
    readings: Mapping[str, float] = field(default_factory=dict, hash=False)


#: A claim that a closed form is exact. Its check returns the largest residual.
identity = partial(
    Claim,
    kind="equation",
    threshold=0,
    tolerance=1e-9,
    reason="It should equal the vector model, so only rounding is allowed in the largest gap.",
)


def scorecard(paper: str | None = None) -> pd.DataFrame:
    """Check every claim of one of the ``PAPERS``, or of all, and return one row a claim.

    The columns are the fields of ``Claim`` and ``Finding``. ``wrong`` names the wrong version.

    >>> set(scorecard("hegazy")["verdict"]) <= set(Verdict)
    True
    """
    rows = [
        _row(key, finding(claim))
        for key in _chosen(paper)
        for claim in import_module(f"trough.papers.{key}").CLAIMS
    ]
    numbers = ("printed", "threshold", "computed", "repaired")
    return pd.DataFrame(rows).astype(dict.fromkeys(numbers, float))


@cache
def finding(claim: Claim) -> Finding:
    """Check a claim, once in a process."""
    return claim.check()


def _row(paper: str, found: Finding) -> dict[str, Any]:
    claim = found.claim
    return {
        "paper": paper,
        "item": claim.item,
        "statement": claim.statement,
        "relation": claim.relation,
        "printed": claim.printed,
        "computed": found.computed,
        "repaired": found.repaired,
        "unit": claim.unit,
        "tolerance": claim.tolerance,
        "reason": claim.reason,
        "verdict": found.verdict.value,
        "kind": claim.kind,
        "wording": claim.wording,
        "threshold": claim.threshold,
        "readings": dict(found.readings),
        "wrong": claim.wrong.fault if claim.wrong else "",
    }


def tally(scorecard: pd.DataFrame) -> str:
    """Count each kind's verdicts in words: "9 results (5 reproduced, …), 2 equations (…)"."""
    parts = []
    for kind in get_args(Kind):
        counts = scorecard.loc[scorecard["kind"] == kind, "verdict"].value_counts()
        verdicts = [f"{counts[verdict]} {verdict}" for verdict in Verdict if verdict in counts]
        if total := counts.sum():
            detail = Verdict.NOT_SCORED if kind == "remark" else ", ".join(verdicts)
            detail = re.sub(r"\b(\d{2,}|[2-9]) depends", r"\1 depend", detail)
            parts.append(f"{total} {kind}{'s' if total > 1 else ''} ({detail})")
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def errata(paper: str | None = None) -> pd.DataFrame:
    """Return the misprints of one paper or of all: item, where, printed, repaired, evidence.

    ``cause`` is ``"copy"`` for damage that is plainly our copy's, which never counts against the
    paper, and otherwise ``"paper"``.

    >>> "Table 1" in set(errata("hegazy")["item"])
    True
    """
    tables = [
        read_table(key, "errata", dtype=str, keep_default_na=False).assign(paper=key)
        for key in _chosen(paper)
    ]
    table = pd.concat(tables, ignore_index=True)
    return table.assign(cause=table.get("cause", "paper")).fillna({"cause": "paper"})


def read_table(paper: str, name: str, **options: Any) -> pd.DataFrame:
    """Read ``data/papers/<paper>/<name>.csv``; the options are those of ``pandas.read_csv``."""
    return pd.read_csv(DATA / "papers" / paper / f"{name}.csv", encoding="utf-8", **options)


def _chosen(paper: str | None) -> list[str]:
    if paper is not None and paper not in PAPERS:
        raise InputError(f"unknown paper {paper!r}: use one of {', '.join(PAPERS)}")
    return [paper] if paper else list(PAPERS)
