import re

from trough import papers
from trough.papers import sintali


def numbers(kind):
    """The equations or figures that the claims name, with each range written out."""
    found = set()
    for claim in sintali.CLAIMS:
        if claim.item.startswith(kind):
            for first, last in re.findall(r"(\d+)(?:–(\d+))?", claim.item):
                found |= set(range(int(first), int(last or first) + 1))
    return found


def test_every_equation_and_figure_is_scored():
    assert numbers("Eq") == set(range(1, 36))
    assert numbers("Figure") == set(range(1, 11)) - {8}


def test_verdicts():
    verdicts = papers.scorecard("sintali").groupby("verdict")["item"].agg(list)
    assert verdicts["reproduced"] == ["Figure 2", "Eqs 10–11", "Eq 15", "Eqs 16–19"]
    assert verdicts["not reproduced"] == [
        "Figure 5",
        "Eqs 1–26",
        "Eq 34",
        "Eq 35",
        "Conclusion, the efficiency",
    ]
    assert all(item.startswith(("Figure", "Section")) for item in verdicts["cannot be checked"])
    assert len(verdicts["reproduced after repair"]) == 16
