"""One real run of `trough report`, for a TMY3 file, a southern site and a site that fails."""

import html
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pvlib
import pytest

from trough.publish import folder, notebooks

GREENSBORO = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
NAME = '=1+1 <img src=x onerror=alert(1)> ../"$x$ {doc}`y`'
COMMAND = [sys.executable, "-m", "trough", "report"]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    here = tmp_path_factory.mktemp("report")
    (here / "south.toml").write_text(
        f"version = 1\nname = '''{NAME}'''\nlatitude = -28.4\nlongitude = 21.3\n"
        f"[monthly]\nsunshine_hours = {[11, 10, 10, 9, 9, 9, 9, 10, 10, 10, 11, 11]}\n"
    )
    (here / "mine" / "folder").mkdir(parents=True)
    (here / "mine" / "file").touch()
    command = [*COMMAND, GREENSBORO, "south.toml", "atlantis", "-o", "out"]
    result = subprocess.run(command, cwd=here, capture_output=True, text=True, check=False)
    result.folder = here / "out"
    return result


@pytest.fixture(scope="module")
def reports(run):
    north, south = sorted(path for path in run.folder.iterdir() if path.is_dir())
    return north, south


def test_one_failed_site_does_not_stop_the_rest(run, reports):
    assert run.returncode == 2, run.stderr
    assert run.stderr.count("error:") == 1 and "Traceback" not in run.stderr
    page = (run.folder / "index.html").read_text("utf-8")
    assert "atlantis" in page
    assert all(f'href="{report.name}/index.html"' in page for report in reports)


def test_each_study_is_rerun_at_its_site(reports):
    for report, place in zip(reports, ("36.1° N", "28.4° S"), strict=True):
        pages = [report / "index.html", *(report / "book" / "studies").glob("*.html")]
        assert len(pages) == len(list((report / "notebooks").iterdir())) == 5
        assert all(place in page.read_text("utf-8") for page in pages)


def test_the_numbers_are_written_and_differ(run, reports):
    north, south = (pd.read_csv(report / "mounts.csv", index_col=0) for report in reports)
    assert north.loc["Year", "ns_kwh_m2"] == pytest.approx(1277.2, abs=0.1)
    assert north.loc["Jun", "ns_kwh_m2"] > north.loc["Dec", "ns_kwh_m2"]
    assert south.loc["Jun", "ns_kwh_m2"] < south.loc["Dec", "ns_kwh_m2"]
    summary = pd.read_csv(run.folder / "summary.csv")
    assert summary["ns_kwh_m2"][1] == pytest.approx(south.loc["Year", "ns_kwh_m2"], abs=0.01)


def test_a_name_stays_text(run, reports):
    assert re.fullmatch("[a-z0-9-]+", reports[1].name)
    assert pd.read_csv(run.folder / "summary.csv")["name"][1] == f"'{NAME}"
    for page in run.folder.rglob("*.html"):
        assert "<img src=x" not in page.read_text("utf-8"), page
    assert "<img src=x" not in (reports[1] / "searchindex.js").read_text("utf-8")
    assert "<img src=x onerror=alert(1)>" in html.unescape(
        (reports[1] / "index.html").read_text("utf-8")
    )
    for path in (reports[1] / "notebooks").iterdir():
        assert not any("onerror" in cell.source for cell in notebooks.read(path).cells[1:])


def test_it_loads_nothing_from_the_network(run):
    for page in run.folder.rglob("*.html"):
        assert not re.search(r'<(script|link|img)[^>]+="(https?:)?//', page.read_text("utf-8"))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_an_interrupted_run_leaves_the_previous_report(tmp_path):
    with folder.replacing(tmp_path / "out") as fresh:
        (fresh / "index.html").write_text("previous")
    command = [*COMMAND, "sebha", "-o", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as running:
        while running.poll() is None and len(list(tmp_path.iterdir())) < 2:
            time.sleep(0.05)
        time.sleep(2)
        running.send_signal(signal.SIGINT)
        _, errors = running.communicate()
    assert running.returncode == 130 and "Traceback" not in errors
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    assert (tmp_path / "out" / "index.html").read_text() == "previous"


def test_no_file_holds_a_path_of_this_machine(run):
    for path in run.folder.rglob("*"):
        if path.suffix in (".html", ".ipynb", ".csv", ".js", ".txt", ".md"):
            text = path.read_text("utf-8")
            assert str(GREENSBORO.parent) not in text and str(run.folder.parent) not in text, path


def test_every_link_leads_somewhere_and_the_answer_comes_first(reports):
    for page in [reports[0] / "index.html", *(reports[0] / "book").rglob("*.html")]:
        text = page.read_text("utf-8")
        unlinked = re.findall(r'<span class="xref[^>]*>[^<]*</span>(?!</a>)', text)
        assert not unlinked and 'id="exercises"' not in text, page
        for target, anchor in re.findall(r'<a [^>]*href="(?!https?:)([^"#]*)#?([^"]*)"', text):
            linked = page.parent / target if target else page
            assert linked.exists(), (page, target)
            assert not anchor or f'id="{anchor}"' in linked.read_text("utf-8"), (page, anchor)
    assert "Appendix" in (reports[0] / "index.html").read_text("utf-8")


def test_a_study_keeps_no_word_of_the_site_that_it_was_stored_for(reports):
    for path in (reports[1] / "notebooks").iterdir():
        assert "The site is **Greensboro" not in path.read_text("utf-8"), path


@pytest.mark.skipif(sys.platform == "win32", reason="reads POSIX modes")
def test_it_has_the_users_ordinary_permissions(run):
    ordinary = {
        path.is_dir(): path.stat().st_mode for path in (run.folder.parent / "mine").glob("*")
    }
    assert all(path.stat().st_mode == ordinary[path.is_dir()] for path in run.folder.rglob("*"))
