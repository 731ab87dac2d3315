import re
from dataclasses import replace

import numpy as np
import pytest

from trough import InputError, orientation, papers, sites, sun
from trough.arrays import cosd, sind, tand
from trough.papers.el_kassaby import fraction, radiation


@pytest.fixture(scope="module")
def scorecard():
    return papers.scorecard("el_kassaby")


@pytest.mark.parametrize("day", [1, 100, 200])
def test_a_days_fraction_equals_the_papers_closed_forms(day):
    time, delta = np.arange(8 + 1 / 12, 16, 1 / 6), sun.declination(day)
    h = 15 * (time - 12)
    sin_alpha = sind(delta) * sind(31) + cosd(delta) * cosd(31) * cosd(h)
    cosines = {
        "ew": np.sqrt(1 - (cosd(delta) * sind(h)) ** 2),
        "ns": np.hypot(sin_alpha, cosd(delta) * sind(h)),
        "polar": cosd(delta),
    }
    horizontal = radiation(day, time)
    readings = {
        fraction.BOTH: (horizontal / sin_alpha, horizontal / sin_alpha),
        fraction.NEITHER: (horizontal, horizontal),
        fraction.AS_WORDED: (horizontal / sin_alpha, horizontal),
    }
    for reading, (beam, divisor) in readings.items():
        ours = fraction.alexandria(reading).by_period(5, eight_to_four=True).loc[day]
        for name, cosine in cosines.items():
            collected = (1 - np.tan(np.arccos(cosine)) / 5) * beam * cosine
            assert ours[name] == pytest.approx(collected.sum() / divisor.sum())


def test_a_polar_trough_keeps_the_same_share_at_every_hour():
    delta = sun.declination(np.arange(1, 366))
    expected = cosd(delta) * (1 - np.abs(tand(delta)) / 10)
    assert fraction.alexandria().by_period(10)["polar"].to_numpy() == pytest.approx(expected)


def test_a_trough_too_short_for_the_sun_collects_nothing_rather_than_less():
    assert fraction.alexandria().by_period(0.1).min(axis=None) == 0


@pytest.mark.parametrize("site", ["greensboro", "-34,18.5", "-78,166.7"])
def test_an_endless_trough_at_a_site_collects_the_beam_on_its_aperture(site):
    weather = sites.load(site)
    year, beam = fraction.at_site(weather), orientation.mounts(weather).sum()
    endless = year.collected(np.inf).sum() / 1000
    assert endless.to_numpy() == pytest.approx(beam[endless.index].to_numpy())
    focused = orientation.mounts(weather, focused=True).sum()[endless.index]
    in_focus = year.collected(np.inf, focused=True).sum() / 1000
    assert in_focus.to_numpy() == pytest.approx(focused.to_numpy())
    assert (year.fraction(10) < endless / beam["two_axis"]).all()
    assert year.by_period(10).notna().all(axis=None)


def test_bad_input_is_refused():
    weather = sites.load("greensboro")
    with pytest.raises(InputError, match="part of a year"):
        fraction.at_site(replace(weather, data=weather.data[weather.month < 7]))
    with pytest.raises(InputError, match="length"):
        fraction.at_site(weather).fraction(0)


def test_the_verdicts(scorecard):
    items = scorecard.groupby("verdict")["item"].agg(list)
    assert items["cannot be checked"] == ["Eq 9"]
    assert items["reproduced after repair"] == [
        "Eq 3", "Eq 4", "Eq 10, A-1 to A-17", "Eq 11, A-18 to A-23",
        "Abstract, Conclusion 1", "Abstract, Table 3",
    ]  # fmt: skip
    assert items["not reproduced"] == [
        "Eq 5", "Table 1", "Table 2", *["Table 3"] * 2,
        "Observation 1", "Figure 9, Observation 4",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("kind", "count"),
    [
        ("Figures? ", 11),
        ("Table ", 3),
        ("Eqs? ", 17),
        ("A-", 23),
        ("Observation ", 5),
        ("Conclusion ", 6),
    ],
)
def test_every_numbered_item_is_listed(scorecard, kind, count):
    spans = re.findall(
        rf"{kind}(\d+)(?: (?:to|and) (?:{kind})?(\d+))?", "; ".join(scorecard["item"])
    )
    numbers = {n for first, last in spans for n in range(int(first), int(last or first) + 1)}
    assert numbers == set(range(1, count + 1))
