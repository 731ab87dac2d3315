from runpy import run_path

import pandas as pd
import pytest

from trough.plant import Prices
from trough.plant.prices import installed_cost
from trough.resources import ROOT
from trough.validation import sam


def test_every_plant_is_within_four_per_cent():
    assert len(sam.plant_misses()) == 9
    assert abs(sam.worst()) < 0.04
    assert f"{sam.plant_misses().max():+.1%}" in sam.checks()[1].miss


def test_our_stored_heat_is_current_at_the_built_in_sites():
    fresh = sam.remake()
    assert set(fresh["site"]) == {"greensboro", "miami"}
    pd.testing.assert_frame_equal(fresh, sam.stored().loc[fresh.index], atol=0.2, rtol=1e-3)


def test_our_stored_heat_is_current_at_daggett(sample_weather):
    fresh = sam.remake(sample_weather / "daggett_psm3.csv")
    pd.testing.assert_frame_equal(fresh, sam.stored(), atol=0.2, rtol=1e-3)


def test_sams_prices_give_sams_installed_cost():
    prices = Prices(field=373, storage=70, exchanger=210, indirect=0.24, charge_rate=0.069)
    for _, case in sam.stored().iterrows():
        plant = sam.plant(case)
        ours = installed_cost(prices, plant.aperture_area, 0, plant.storage.kwh, plant.demand.kw)
        assert ours == pytest.approx(case["installed_usd"], rel=0.002)


def test_each_loop_is_close_and_the_terms_explain_the_gap():
    theirs, gaps = sam.loops(), sam.loop_gaps()
    assert theirs["defocused"].max() < 0.1
    dni = [year.waterfall["DNI"] for year in sam.our_loops().values()]
    assert dni == pytest.approx(theirs["dni"].tolist(), rel=1e-3)
    assert sam.loop_misses().abs().max() < 0.04
    assert gaps.loc["Unexplained"].abs().max() < 1
    assert gaps.drop("Total").abs().max().max() < 0.03 * theirs["heat"].min()  # none that cancel


@pytest.mark.slow
def test_the_script_gives_the_stored_loop():
    pytest.importorskip("PySAM")
    script = run_path(str(ROOT / "benchmarks" / "sam_plant.py"))
    model = script["plant"]("miami", 90)
    model.execute()
    stored = sam.loops().loc["miami", "ew"].to_dict()
    assert script["summarise"](model) == pytest.approx(stored, abs=0.5)
