"""The scorecard, the errata and the notation, as a chapter shows them."""

import math
from html import escape
from typing import Any

import pandas as pd

from trough import papers
from trough.papers.claims import read_table, tally
from trough.publish import show

__all__ = ["claims", "errata", "notation", "tally"]


def claims(scorecard: pd.DataFrame) -> show.Output:
    """Show each claim with the paper's value, ours, the tolerance and the verdict."""
    rows = "\n".join(_row(claim) for claim in scorecard.itertuples())
    head = "<tr><th>Claim</th><th>Values</th><th>Verdict</th></tr>"
    markup = f'<table class="table"><thead>{head}</thead><tbody>\n{rows}\n</tbody></table>'
    return show.block(markup, "trough-table claims")


def _row(claim: Any) -> str:
    def amount(value: float) -> str:
        if not math.isfinite(value):
            return "undefined"
        gap = "" if claim.unit in ("", "°", "%") else " "
        return escape(f"{show.number(value)}{gap}{claim.unit}")

    values = []
    if not math.isnan(claim.printed):
        relation = "" if claim.relation == "equal" else f"{claim.relation} "
        margin = f" ± {amount(claim.tolerance)}" if claim.tolerance else ""
        values.append(f"Paper: {relation}{amount(claim.printed)}{margin}")
    for label, value in (("Ours", claim.computed), ("Repaired", claim.repaired)):
        if not math.isnan(value):
            values.append(f"{label}: {amount(value)}")
    return (
        f"<tr><td><b>{escape(claim.item)}.</b> {escape(claim.statement)}"
        f"<small>{escape(claim.reason)}</small></td><td>{'<br>'.join(values) or '–'}</td>"
        f'<td><span class="verdict {claim.verdict.replace(" ", "-")}">{claim.verdict}</span>'
        "</td></tr>"
    )


def errata(paper: str) -> show.Output:
    """Show a paper's misprints, each with its repair and the evidence."""
    table = papers.errata(paper)
    table["item"] = (table["item"] + ", " + table["where"]).str.removesuffix(", ")
    columns = table[["item", "printed", "repaired", "evidence"]]
    return show.table(columns.rename(columns=str.capitalize), index=False)


def notation(paper: str) -> show.Output:
    """Show a paper's symbols beside ours."""
    table = read_table(paper, "notation", dtype=str, keep_default_na=False)
    return show.table(table.rename(columns=str.capitalize), index=False)
