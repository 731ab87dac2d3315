"""The scorecard, the errata and the notation, as a chapter shows them."""

import math
from html import escape
from typing import Any

import pandas as pd

from trough import papers
from trough.papers.claims import read_table, tally
from trough.publish import show

__all__ = ["claims", "errata", "notation", "tally"]

_HEADINGS = {"result": "Results", "equation": "Equations", "remark": "Remarks"}
_CAUSES = {"copy": "Our copy", "paper": "The paper, or unknown"}


def claims(scorecard: pd.DataFrame) -> show.Output:
    """Show results, equations and remarks apart: the paper's value, our test, and the verdict."""
    head = "<thead><tr><th>Claim</th><th>Values</th><th>Verdict</th></tr></thead>"
    tables = ""
    for kind, heading in _HEADINGS.items():
        if rows := "\n".join(map(_row, scorecard[scorecard["kind"] == kind].itertuples())):
            table = f'<table class="table">{head}<tbody>\n{rows}\n</tbody></table>'
            tables += f"<p><b>{heading}</b></p>{table}"
    return show.block(tables, "trough-table claims")


def _row(claim: Any) -> str:
    notes = [claim.reason]
    notes += [f"• {name}: {_amount(value, claim.unit)}" for name, value in claim.readings.items()]
    if claim.wrong:
        notes.append(f"What turns the verdict: {claim.wrong.removesuffix('.')}.")
    small = "".join(f"<small>{escape(note)}</small>" for note in notes)
    values = "<br>".join(escape(f"{label}: {text}") for label, text in _values(claim) if text)
    return (
        f"<tr><td><b>{escape(claim.item)}.</b> {escape(claim.statement)}{small}</td>"
        f"<td>{values or '–'}</td>"
        f'<td><span class="verdict {claim.verdict.replace(" ", "-")}">{claim.verdict}</span>'
        "</td></tr>"
    )


def _values(claim: Any) -> list[tuple[str, str]]:
    """Return labelled values, with what the paper printed apart from what we chose."""

    def amount(value: float) -> str:
        return "" if math.isnan(value) else _amount(value, claim.unit)

    relation = "" if claim.relation == "equal" else f"{claim.relation} "
    printed = amount(claim.printed) and relation + amount(claim.printed)
    margin = amount(claim.tolerance) if claim.tolerance else ""
    if math.isnan(claim.threshold):
        test = margin and f"within {margin}"
    elif claim.threshold == 0 and claim.relation != "at least" and margin:
        test = f"at most {margin}" if relation else f"within {margin} of zero"
    else:
        test = relation + amount(claim.threshold) + (margin and f", within {margin}")
    ours = amount(claim.computed)
    if finite := sorted(filter(math.isfinite, claim.readings.values())):
        ours = " to ".join(dict.fromkeys([amount(finite[0]), amount(finite[-1])]))
    return [
        ("Paper", claim.wording or printed),
        ("Our test", test),
        ("Ours", ours),
        ("Repaired", amount(claim.repaired)),
    ]


def _amount(value: float, unit: str) -> str:
    if not math.isfinite(value):
        return "undefined"
    unit = unit.removesuffix("s") if value == 1 and unit == "points" else unit
    return f"{show.number(value)}{'' if unit in ('', '°', '%') else ' '}{unit}"


def errata(paper: str) -> show.Output:
    """Show a paper's misprints, each with its repair, the evidence, and whose fault it is."""
    head = "<thead><tr><th>Misprint, repair and evidence</th><th>Fault of</th></tr></thead>"
    rows = "\n".join(map(_erratum, papers.errata(paper).itertuples()))
    table = f'<table class="table">{head}<tbody>\n{rows}\n</tbody></table>'
    return show.block(table, "trough-table claims")


def _erratum(row: Any) -> str:
    item = f"{row.item}, {row.where}".removesuffix(", ")
    return (
        f"<tr><td><b>{escape(item)}</b><br>Printed: {escape(row.printed)}<br>"
        f"Repaired: {escape(row.repaired)}<small>{escape(row.evidence)}</small></td>"
        f"<td><i>{_CAUSES[row.cause]}</i></td></tr>"
    )


def notation(paper: str) -> show.Output:
    """Show a paper's symbols beside ours."""
    table = read_table(paper, "notation", dtype=str, keep_default_na=False)
    return show.table(table.rename(columns=str.capitalize), index=False)
