import re

from trough import papers
from trough.papers import sintali
from trough.papers.sintali import misprints


def numbers(kind):
    """The equations or figures that the claims name, with each range written out."""
    found = []
    for claim in sintali.CLAIMS:
        if claim.item.startswith(kind):
            for first, last in re.findall(r"(\d+)(?:–(\d+))?", claim.item):
                found += range(int(first), int(last or first) + 1)
    return sorted(found)


def test_every_equation_and_figure_is_listed_once():
    assert numbers("Eq") == list(range(1, 36))
    assert numbers("Figure") == [1, 2, 3, 4, 5, 6, 7, 9, 10]


def test_verdicts():
    verdicts = papers.scorecard("sintali").groupby("verdict")["item"].agg(list)
    assert verdicts["reproduced"] == ["Eqs 10–11", "Eq 15", "Eqs 16–19"]
    assert verdicts["depends on an unstated setting"] == ["Eq 30"]
    assert verdicts["not reproduced"] == ["Eq 32", "Eqs 33–35, Abstract, Conclusion"]
    assert len(verdicts["reproduced after repair"]) == 9


def test_damage_to_our_copy_is_never_priced_as_a_misprint():
    damage = papers.errata("sintali").query("cause == 'copy'")
    assert not set(zip(damage["item"], damage["where"], strict=True)) & set(misprints.MISPRINTS)
