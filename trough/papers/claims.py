"""A claim is data, and its verdict follows from the data."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from importlib import import_module
from typing import Any, Literal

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


class Verdict(StrEnum):
    """What became of a claim."""

    REPRODUCED = "reproduced"
    REPAIRED = "reproduced after repair"
    NOT_REPRODUCED = "not reproduced"
    UNCHECKABLE = "cannot be checked"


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

    #: Where the paper says it, such as ``"Table 3"``, ``"Eq 4"`` or ``"Conclusion 2"``.
    item: str
    #: What it says, in our words and in plain text, naming the quantity that is compared.
    statement: str
    #: Why the tolerance is what it is, or why the claim cannot be checked.
    reason: str
    #: The paper's value. An identity has 0 here, and computes its largest residual.
    printed: float | None = None
    unit: str = ""
    #: How our value must stand to the printed one.
    relation: Literal["equal", "at most", "at least"] = "equal"
    tolerance: float = 0.0
    #: Our value from the paper as printed, or None where that cannot be evaluated.
    compute: Callable[[], float] | None = None
    #: Our value with the errata applied, where any bear on the claim.
    repaired: Callable[[], float] | None = None

    def __post_init__(self) -> None:
        if self.printed is None and (self.compute or self.repaired):
            raise InputError(f"{self.item}: a computed claim needs a printed value")

    def holds(self, value: float | None) -> bool:
        """Say whether a value meets the claim. NaN never does."""
        if value is None or self.printed is None:
            return False
        excess = value - self.printed
        miss = {"equal": abs(excess), "at most": excess, "at least": -excess}[self.relation]
        return miss <= self.tolerance

    def check(self) -> "Finding":
        """Compute our values, and the verdict that follows from them."""
        computed = float(self.compute()) if self.compute else None
        repaired = float(self.repaired()) if self.repaired else None
        if computed is None and repaired is None:
            verdict = Verdict.UNCHECKABLE
        elif self.holds(computed):
            verdict = Verdict.REPRODUCED
        else:
            verdict = Verdict.REPAIRED if self.holds(repaired) else Verdict.NOT_REPRODUCED
        return Finding(self, computed, repaired, verdict)


@dataclass(frozen=True)
class Finding:
    """A claim, our values as printed and after repair, and the verdict."""

    claim: Claim
    computed: float | None
    repaired: float | None
    verdict: Verdict


def scorecard(paper: str | None = None) -> pd.DataFrame:
    """Check every claim of one of the ``PAPERS``, or of all, and return one row a claim.

    >>> set(scorecard("hegazy")["verdict"]) <= set(Verdict)
    True
    """
    rows = []
    for key in _chosen(paper):
        for claim in import_module(f"trough.papers.{key}").CLAIMS:
            finding = claim.check()
            rows.append(
                {
                    "paper": key,
                    "item": claim.item,
                    "statement": claim.statement,
                    "relation": claim.relation,
                    "printed": claim.printed,
                    "computed": finding.computed,
                    "repaired": finding.repaired,
                    "unit": claim.unit,
                    "tolerance": claim.tolerance,
                    "reason": claim.reason,
                    "verdict": finding.verdict.value,
                }
            )
    return pd.DataFrame(rows).astype({"printed": float, "computed": float, "repaired": float})


def tally(scorecard: pd.DataFrame) -> str:
    """Count the verdicts in words: "9 claims: 5 reproduced, …"."""
    counts = scorecard["verdict"].value_counts()
    parts = [f"{counts[verdict]} {verdict}" for verdict in Verdict if verdict in counts]
    return f"{len(scorecard)} claims: {', '.join(parts)}"


def errata(paper: str | None = None) -> pd.DataFrame:
    """Return the misprints of one paper or of all: item, where, printed, repaired, evidence.

    >>> "Table 1" in set(errata("hegazy")["item"])
    True
    """
    tables = [
        read_table(key, "errata", dtype=str, keep_default_na=False).assign(paper=key)
        for key in _chosen(paper)
    ]
    return pd.concat(tables, ignore_index=True)


def read_table(paper: str, name: str, **options: Any) -> pd.DataFrame:
    """Read ``data/papers/<paper>/<name>.csv``; the options are those of ``pandas.read_csv``."""
    return pd.read_csv(DATA / "papers" / paper / f"{name}.csv", encoding="utf-8", **options)


def _chosen(paper: str | None) -> list[str]:
    if paper is not None and paper not in PAPERS:
        raise InputError(f"unknown paper {paper!r}: use one of {', '.join(PAPERS)}")
    return [paper] if paper else list(PAPERS)
