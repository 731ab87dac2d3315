"""``trough verify``."""

import math
from typing import TYPE_CHECKING, Any

from trough.cli.app import app
from trough.cli.options import AsJson
from trough.cli.terminal import print_json, print_table, say

if TYPE_CHECKING:
    import pandas as pd


@app.command()
def verify(as_json: AsJson = False) -> None:
    """Check every claim of the four papers, and print the scorecard."""
    from trough import papers

    scorecard = papers.scorecard()
    if as_json:
        print_json(claim_records(scorecard))
    else:
        print_scorecard(scorecard)


def claim_records(scorecard: "pd.DataFrame") -> list[dict[str, Any]]:
    """Return the claims for JSON, with None for a value that does not exist."""
    return [_finite(claim) for claim in scorecard.to_dict("records")]


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(inner) for key, inner in value.items()}
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_scorecard(scorecard: "pd.DataFrame") -> None:
    from trough import papers
    from trough.papers.claims import tally

    for paper, claims in scorecard.groupby("paper", sort=False):
        say(papers.PAPERS[paper])
        rows = claims[["item", "kind", "statement", "verdict"]].itertuples(index=False)
        print_table(["Item", "Kind", "Claim", "Verdict"], rows)
    say(f"{len(scorecard)} claims: {tally(scorecard)}")
