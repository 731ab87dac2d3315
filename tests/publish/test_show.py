import html
import re

import numpy as np
import pandas as pd
import pytest
from markdown_it import MarkdownIt

from trough.publish import show, tables

NAMES = [
    "<script>alert(1)</script>",
    "![x](y) [a](b) *c* _d_ `e` $f$ {doc}`g` | &amp; \\",
    "# Heading",
    "- item",
    "=SUM(A1)",
    "São Tomé's “farm”",
]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_in_markdown(name):
    rendered = MarkdownIt("commonmark").render(show.text(name))
    assert html.unescape(re.fullmatch(r"<p>([^<]*)</p>\n", rendered)[1]) == name
    assert not set("$`{|") & set(show.text(name))


def test_a_table_escapes_formats_and_hides_no_row():
    frame = pd.DataFrame({"<b>": ["<i>"] * 100, "x": [-1.26, np.nan, -1e-13, 2.0] * 25})
    markup = show.table(frame, ".1f", index=False).content
    assert "<b>" not in markup and "<i>" not in markup
    assert markup.count("<tr>") == 101
    assert re.findall(r"<td>([^&<]+)</td>", markup)[:4] == ["−1.3", "–", "0.0", "2.0"]


def test_a_formula_stays_text_in_csv_and_a_negative_number_stays_a_number(tmp_path):
    frame = pd.DataFrame({"name": ["=1+1", " @x", "-2+3", "Nice"], "latitude": [-34.5, 0, 1, 2]})
    tables.write_csv(tmp_path / "a.csv", frame)
    back = pd.read_csv(tmp_path / "a.csv")
    assert list(back["name"]) == ["'=1+1", "' @x", "'-2+3", "Nice"]
    assert back["latitude"][0] == -34.5


@pytest.mark.parametrize(("tie", "spec"), [(-14445.275, ".7g"), (0.125, ".2f"), (2500.5, ".0f")])
def test_rounding_error_cannot_tip_a_tie(tie, spec):
    assert show.number(tie * (1 + 5e-12), spec) == show.number(tie * (1 - 5e-12), spec)
