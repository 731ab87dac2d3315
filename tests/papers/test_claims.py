import math

import pytest

from trough import InputError, papers
from trough.papers import Claim, Verdict


def verdict(computed=None, repaired=None, **fields):
    functions = {
        name: (lambda value=value: value)
        for name, value in (("compute", computed), ("repaired", repaired))
        if value is not None
    }
    fields = {"printed": 10, "tolerance": 1, **fields}
    return Claim(item="i", statement="s", reason="r", **functions, **fields).check().verdict


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"computed": 10.9}, Verdict.REPRODUCED),
        ({"computed": 11.1}, Verdict.NOT_REPRODUCED),
        ({"computed": 8.9}, Verdict.NOT_REPRODUCED),
        ({"computed": math.nan}, Verdict.NOT_REPRODUCED),
        ({"computed": 20, "repaired": 10}, Verdict.REPAIRED),
        ({"repaired": 10}, Verdict.REPAIRED),
        ({"computed": 20, "repaired": 15}, Verdict.NOT_REPRODUCED),
        ({"computed": 0, "relation": "at most"}, Verdict.REPRODUCED),
        ({"computed": 12, "relation": "at most"}, Verdict.NOT_REPRODUCED),
        ({"computed": 20, "relation": "at least"}, Verdict.REPRODUCED),
        ({"computed": 8, "relation": "at least"}, Verdict.NOT_REPRODUCED),
        ({}, Verdict.UNCHECKABLE),
    ],
)
def test_the_verdict_follows_from_the_values(arguments, expected):
    assert verdict(**arguments) == expected


def test_a_computed_claim_needs_a_printed_value():
    with pytest.raises(InputError, match="printed value"):
        verdict(computed=1, printed=None)


def test_an_unknown_paper_is_refused():
    with pytest.raises(InputError, match="unknown paper 'smith'"):
        papers.scorecard("smith")


@pytest.mark.parametrize("paper", papers.PAPERS)
def test_every_repair_has_evidence(paper):
    errata = papers.errata(paper)
    assert (errata["evidence"].str.len() > 10).all()
    assert (errata["printed"] != errata["repaired"]).all()
