import math

import pandas as pd
import pytest

from trough import InputError, papers
from trough.papers import Claim, Verdict, Wrong
from trough.papers.claims import finding, tally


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


def constants(*values):
    return {f"reading {value}": lambda value=value: value for value in values}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((9.5, 10.5), Verdict.REPRODUCED),
        ((10, 15), Verdict.DEPENDS),
        ((15, 10), Verdict.DEPENDS),
        ((10, math.nan), Verdict.DEPENDS),
        ((5, 15), Verdict.NOT_REPRODUCED),
    ],
)
def test_a_claim_depends_on_a_setting_when_its_readings_disagree(values, expected):
    assert verdict(readings=constants(*values)) == expected


def test_a_threshold_of_ours_is_tested_like_a_printed_value():
    assert verdict(10.5, printed=None, threshold=10) == Verdict.REPRODUCED
    assert verdict(11.5, printed=None, threshold=10) == Verdict.NOT_REPRODUCED


def test_a_remark_is_not_scored():
    assert verdict(kind="remark") == Verdict.NOT_SCORED


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"kind": "opinion"}, "kind must be"),
        ({"kind": "remark", "computed": 10}, "not scored"),
        ({"computed": 10, "readings": constants(10)}, "not both"),
        ({"threshold": 10}, "not both"),
    ],
)
def test_a_claim_that_contradicts_itself_is_refused(fields, message):
    with pytest.raises(InputError, match=message):
        verdict(**fields)


def test_a_wrong_version_replaces_the_repair_too():
    claim = Claim(
        item="i", statement="s", reason="r", printed=1, compute=lambda: 3, repaired=lambda: 1,
        wrong=Wrong("A sign", lambda: -1),
    )  # fmt: skip
    assert claim.check().verdict == Verdict.REPAIRED
    assert claim.check_wrong().verdict == Verdict.NOT_REPRODUCED


def test_results_and_equations_are_counted_apart():
    rows = [
        ("result", Verdict.REPRODUCED),
        *[("result", Verdict.DEPENDS)] * 2,
        ("equation", Verdict.REPAIRED),
        *[("remark", Verdict.NOT_SCORED)] * 2,
    ]
    assert tally(pd.DataFrame(rows, columns=["kind", "verdict"])) == (
        "3 results (1 reproduced, 2 depend on an unstated setting), "
        "1 equation (1 reproduced after repair) and 2 remarks (not scored)"
    )


@pytest.mark.parametrize("paper", papers.PAPERS)
def test_each_claim_is_listed_once_and_says_what_the_paper_printed(paper):
    claims = getattr(papers, paper).CLAIMS
    assert len({claim.statement for claim in claims}) == len(claims)
    results = [claim for claim in claims if claim.kind == "result" and claim.checked]
    assert all(claim.wording or claim.printed is not None for claim in results)
    assert set(papers.errata(paper)["cause"]) <= {"copy", "paper"}


CHECKED = [
    pytest.param(claim, id=f"{paper}-{claim.item}")
    for paper in papers.PAPERS
    for claim in getattr(papers, paper).CLAIMS
    if claim.checked
]


@pytest.mark.parametrize("claim", CHECKED)
def test_no_scored_claim_survives_its_wrong_version(claim):
    wrong = claim.check_wrong()
    assert wrong.readings.keys() == claim.readings.keys()
    # NaN fails every check, so it would prove nothing.
    assert not any(map(math.isnan, [wrong.computed, *wrong.readings.values()]))
    failed = finding(claim).verdict == Verdict.NOT_REPRODUCED
    assert (wrong.verdict == Verdict.NOT_REPRODUCED) != failed
