import re

import pandas as pd

from trough.papers import Claim, claims
from trough.publish import verdicts


def shown(**fields):
    claim = Claim(item="Table 1", statement="a < b", reason="Why.", unit="°", **fields)
    numbers = dict.fromkeys(["printed", "threshold", "computed", "repaired"], float)
    card = pd.DataFrame([claims._row("smith", claim.check())]).astype(numbers)
    markup = verdicts.claims(card).content
    assert "a &lt; b" in markup
    return re.findall(r"<td>(.*?)</td>", markup)[1].split("<br>")


def test_our_tolerance_is_not_shown_as_the_papers():
    values = shown(printed=2, relation="at most", tolerance=0.5, compute=lambda: 3.9)
    assert values == ["Paper: at most 2°", "Our test: within 0.5°", "Ours: 3.9°"]


def test_our_threshold_is_not_shown_as_the_papers():
    values = shown(wording="much more", threshold=1.5, relation="at least", compute=lambda: 2)
    assert values == ["Paper: much more", "Our test: at least 1.5°", "Ours: 2°"]


def test_readings_are_shown_as_a_range():
    readings = {"One": lambda: 9, "Two": lambda: 4, "Three": lambda: 6}
    assert shown(printed=4, readings=readings) == ["Paper: 4°", "Ours: 4° to 9°"]


def test_each_erratum_shows_both_forms_and_whose_fault_it_is():
    page = verdicts.errata("hegazy").content
    assert page.count("Repaired: ") == len(claims.errata("hegazy"))
    assert re.search(r"Printed: 7355<br>Repaired: \.7355<small>.*<i>Our copy</i>", page)
