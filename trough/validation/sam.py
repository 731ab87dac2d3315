"""The loop and the plant against NREL's System Advisor Model: a model, not a measurement.

``sam_plant.csv`` has SAM's years for one loop, from ``benchmarks/sam_plant.py``. ``sam_cases.csv``
has its process-heat plants, with our delivered heat beside its own. Some stand at Daggett, whose
weather is not shipped, so ours is stored too: ``python -m trough.validation.sam DAGGETT_FILE``.
"""

import os
from functools import cache

import numpy as np
import pandas as pd

from trough import collectors, loop, sites
from trough import plant as plants
from trough.errors import InputError
from trough.plant import Demand, Plant, Storage
from trough.tracking import MOUNTS
from trough.validation import MEASUREMENTS, Check

CASES = MEASUREMENTS / "sam_cases.csv"
AXES = {"ns": 180, "ew": 90}
_SHIFTS = {"constant": (0, 24), "08-18 daily": (8, 18)}


def stored() -> pd.DataFrame:
    """Return SAM's plants by ``case``, with its yearly MWh and, in ``ours_*``, this package's."""
    return pd.read_csv(CASES, index_col="case", encoding="utf-8")


def plant(case: pd.Series) -> Plant:
    """Return a row of ``stored`` as a plant. Piping, dirt, outages and tank are our defaults."""
    return Plant(
        name=f"SAM's case {case.name}",
        collector=collectors.load("sam-default"),
        fluid=case["fluid"],
        inlet=case["inlet"],
        outlet=case["outlet"],
        loops=int(case["loops"]),
        axis_azimuth=AXES[case["axis"]],
        demand=Demand(kw=1000 * case["demand_mw"], hours=_SHIFTS[case["shift"]]),
        storage=Storage(1000 * case["storage_mwh"]),
    )


def remake(daggett: str | os.PathLike[str] | None = None) -> pd.DataFrame:
    """Return the cases with our columns made afresh.

    ``daggett`` is the NSRDB PSM3 typical year there. Without it, its cases are left out.
    """
    cases = stored()
    if daggett is None:
        cases = cases[cases["site"] != "daggett"].copy()
    for site, own in cases.groupby("site"):
        weather = sites.load(daggett if daggett and site == "daggett" else str(site))
        for name, case in own.iterrows():
            year = plants.simulate(weather, plant(case))
            ours = year.delivered_mwh, 0 - year.waterfall["Store loss"], year.pumping_mwh
            columns = ["ours_delivered_mwh", "ours_store_loss_mwh", "ours_pumping_mwh"]
            cases.loc[[name], columns] = [round(value, 1) for value in ours]
    return cases


def plant_misses() -> pd.Series:
    """Return our delivered heat over SAM's, less one, for each case."""
    cases = stored()
    return cases["ours_delivered_mwh"] / cases["delivered_mwh"] - 1


def worst() -> float:
    """Return the largest of ``plant_misses``, with its sign."""
    return float(max(plant_misses(), key=abs))


def loops() -> pd.DataFrame:
    """Return SAM's years for one loop in kWh/m², by ``site`` and ``mount``."""
    return pd.read_csv(MEASUREMENTS / "sam_plant.csv", index_col=[0, 1], encoding="utf-8")


@cache
def our_loops() -> dict[tuple[str, str], loop.Year]:
    """Return our years for the same loops."""
    weather = {site: sites.load(site) for site in loops().index.unique("site")}
    return {
        (site, mount): loop.simulate(
            weather[site], "sam-default", "therminol-vp1", 293, 391, axis_azimuth=AXES[mount]
        )
        for site, mount in loops().index
    }


def loop_misses() -> pd.Series:
    """Return our yearly heat from one loop over SAM's, less one."""
    return [year.heat_kwh_m2 for year in our_loops().values()] / loops()["heat"] - 1


def loop_gaps() -> pd.DataFrame:
    """Return our heat less SAM's in kWh/m², by cause (the rows) and loop."""
    theirs = loops()
    return pd.DataFrame(
        {
            f"{site.title()} {MOUNTS[mount]}": _gap(year, theirs.loc[site].loc[mount])
            for (site, mount), year in our_loops().items()
        }
    )


def _gap(year: loop.Year, sam: pd.Series) -> pd.Series:
    ours = year.waterfall
    light = sam[["dni", "after_row_shading", "after_incidence_modifier", "after_end_loss"]]
    shading, modifier, end = np.diff(light.to_numpy(float))
    terms = {
        "Cosine, shading and stow": ours.loc["DNI":"Row shading"].sum() - sam["dni"] - shading,
        "Incidence modifier": ours["Incidence modifier"] - modifier,
        "End loss": ours["End loss"] - end,
        "Mirror, glass and coating": ours.loc["Mirror, glass and coating":"Defocusing"].sum()
        + (sam["after_end_loss"] - sam["absorbed"]),
        "Receiver, day and night": ours.loc["Warm-up and night cooling":"Receiver loss"].sum()
        + (sam["receiver_loss"] - sam["freeze_protection"]),
        "Field piping": sam["piping_loss"],
        "Start-up rule": sam["start_up"],
        "Drift in stored heat": sam["stored"],
    }
    gap = year.heat_kwh_m2 - sam["heat"]
    return pd.Series(terms | {"Unexplained": gap - sum(terms.values()), "Total": gap})


def checks() -> list[Check]:
    """Return SAM's rows of the table of outside checks."""
    return [
        Check(
            against=f"SAM's loop, {len(loop_misses())} years at two sites",
            quantity="Yearly heat, all of it wanted",
            miss=_span(loop_misses()),
            fitted="Nothing, but the collector and its heat capacity are SAM's own",
            tests="The optics, the receiver and the night, against an independent program",
            does_not_test="Any real plant, or another collector",
        ),
        Check(
            against=f"SAM's process-heat plants, {len(plant_misses())} cases at three sites",
            quantity="Yearly heat delivered to a demand",
            miss=_span(plant_misses()),
            fitted="Nothing, but our defaults for dirt, the tank's wall and the fluid in vessels "
            "follow SAM's",
            tests="Dumping, a store and a shift, with oil and with water",
            does_not_test="Piping and tank losses one by one. Ours are higher for piping and "
            "lower for the tank, and SAM counts electric heaters and lukewarm heat",
        ),
    ]


def _span(misses: pd.Series) -> str:
    return f"{misses.min():+.1%} to {misses.max():+.1%}".replace("-", "−")


if __name__ == "__main__":
    import argparse

    parser = argparse.ArgumentParser(description="Remake our columns beside SAM's plants.")
    parser.add_argument("daggett", help="the NSRDB PSM3 typical year for Daggett")
    try:
        remade = remake(parser.parse_args().daggett)
    except InputError as refusal:
        parser.error(str(refusal))
    remade.to_csv(CASES, lineterminator="\n")
