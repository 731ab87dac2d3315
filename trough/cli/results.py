"""Each command's result, laid out for reading."""

import math
from typing import Any

import pandas as pd

from trough import papers
from trough.cli.terminal import print_table, say
from trough.papers.claims import tally
from trough.publish.answer import describe_axis
from trough.tracking import MOUNTS
from trough.weather.model import MONTHS


def _print_site(site: dict[str, Any]) -> None:
    say(f"{site['name']} (latitude {site['latitude']:g}, longitude {site['longitude']:g})")
    say(site["source"])
    if site["kind"] == "clear-sky":
        say("With no clouds, every figure below is an upper bound.")


def print_comparison(result: dict[str, Any]) -> None:
    _print_site(result["site"])
    say("\nBeam on the aperture (DNI cos θ, before any loss), kWh/m²:")
    mounts = [result["mounts"][name] for name in MOUNTS]
    rows = [("Year", *(mount["beam_kwh_m2"] for mount in mounts))]
    rows += zip(MONTHS, *(mount["monthly_kwh_m2"] for mount in mounts), strict=True)
    print_table(["", *MOUNTS.values()], rows)
    if result["dni_kwh_m2"] is None:
        say("The data cover only part of a year, so there is no yearly figure and no best axis.")
        return
    say(f"DNI: {result['dni_kwh_m2']:.0f} kWh/m² a year")
    for label, key in (("Best axis", "best_axis"), ("Best level axis", "best_level_axis")):
        axis = result[key]
        words = describe_axis(axis["axis_azimuth"], axis["axis_tilt"])
        say(f"{label}: {axis['beam_kwh_m2']:.0f} kWh/m², {words}")


def print_heat(result: dict[str, Any]) -> None:
    _print_site(result["site"])
    loop = result["loop"]
    say(
        f"\n{loop['collectors']} × {loop['collector']}, with {loop['fluid']} from "
        f"{loop['inlet']:g} to {loop['outlet']:g} °C. The axis is "
        f"{describe_axis(loop['axis_azimuth'], loop['axis_tilt'])}."
    )
    print_table(["", "kWh/m² a year"], result["waterfall_kwh_m2"].items(), "z.1f")
    print_table(MONTHS, [result["monthly_kwh_m2"]], "z.0f")
    say(f"Delivered heat: {result['heat_kwh_m2']:.0f} kWh a year for each m² of aperture.")
    say("Storage, a power block and costs are left out.")


def claim_records(scorecard: pd.DataFrame) -> list[dict[str, Any]]:
    """Return the claims for JSON, with None for a value that does not exist."""
    return [
        {
            key: None if isinstance(value, float) and not math.isfinite(value) else value
            for key, value in claim.items()
        }
        for claim in scorecard.to_dict("records")
    ]


def print_scorecard(scorecard: pd.DataFrame) -> None:
    for paper, claims in scorecard.groupby("paper", sort=False):
        say(papers.PAPERS[paper])
        rows = claims[["item", "statement", "verdict"]].itertuples(index=False)
        print_table(["Item", "Claim", "Verdict"], rows)
    say(tally(scorecard))
