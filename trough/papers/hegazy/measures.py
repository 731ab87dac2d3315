"""The numbers behind the paper's statements about its figures. Efficiencies are in points."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from trough import optics
from trough.arrays import Floats, floats
from trough.papers.hegazy import efficiency, table
from trough.papers.hegazy.efficiency import DAILY, DECLINATIONS, FOCAL_RATIO, RECOVERED, Settings

#: The axes of Figures 3 and 5, their latitude, and the latitudes of Figure 6.
PANEL_PSI, PANEL_LATITUDE, LATITUDES = (0, 30, 60, 90), 30, (0, 15, 30, 45)

_PSI = np.arange(0.0, 91, 5)
PAST_70 = _PSI[_PSI > 70]
WINTER, SUMMER = DECLINATIONS[:2], DECLINATIONS[:2:-1]


def best_focal_ratio() -> float:
    """Return the f/w that concentrates most on a tube just wide enough for the rim's rays."""
    ratios = np.arange(0.05, 1, 0.001)
    rim_distance = ratios + 1 / (16 * ratios)
    return float(ratios[rim_distance.argmin()])


def travel(psi: float) -> Floats:
    """Return the degrees turned from 9:00 to 15:00 on each of Figure 3's days."""
    rotation = efficiency.day_angles(PANEL_LATITUDE, psi, np.linspace(9, 15, 73)).rotation
    return floats(np.abs(np.diff(rotation)).sum(axis=1))


def by_incidence(incidence: ArrayLike, length_ratio: float) -> Floats:
    """Return a curve of Figure 4."""
    return 100 * optics.collection_efficiency(incidence, FOCAL_RATIO, length_ratio)


def steepening() -> float:
    """Return the fall from 30° to 60° over the fall from 0° to 30°, for the mildest curve."""
    falls = np.diff([by_incidence([0, 30, 60], ratio) for ratio in (1, 5, np.inf)])
    return float((falls[:, 1] / falls[:, 0]).min())


def end_loss(length_ratio: float) -> float:
    """Return the most that the end loss takes at any incidence."""
    incidence = np.arange(90)
    return float((by_incidence(incidence, np.inf) - by_incidence(incidence, length_ratio)).max())


def peak_from_noon(psi: float) -> Floats:
    """Return the hours between noon and the day's largest incidence, within 8:00 to 16:00."""
    times = np.linspace(8, 16, 97)
    incidence = efficiency.day_angles(PANEL_LATITUDE, psi, times).incidence
    return floats(np.abs(times[incidence.argmax(axis=1)] - 12))


def daily(
    latitudes: ArrayLike, declination: ArrayLike, psi: ArrayLike, settings: Settings = DAILY
) -> Floats:
    """Return Figure 6, shaped (latitude, Ψ, declination)."""
    panels = [efficiency.daily_efficiency(x, declination, psi, settings) for x in floats(latitudes)]
    return 100 * np.stack(panels)


def short_of_best(latitudes: ArrayLike, declination: ArrayLike, psi: float) -> float:
    """Return the most by which an axis trails the day's best one."""
    best = daily(latitudes, declination, _PSI).max(axis=1, keepdims=True)
    return float((best - daily(latitudes, declination, psi)).max())


def winter_above_worst() -> float:
    """Return the most by which N–S beats a winter day's worst axis, at 30° and 45°."""
    winter = daily([30, 45], WINTER, _PSI)
    return float((winter[:, 0] - winter.min(axis=1)).max())


def summer_lead(psi: ArrayLike, settings: Settings = DAILY) -> Floats:
    """Return summer's efficiency less winter's, at 30° and 45°."""
    return floats(daily([30, 45], SUMMER, psi, settings) - daily([30, 45], WINTER, psi, settings))


def north_south_limit(settings: Settings = DAILY) -> float:
    """Return the highest latitude up to which N–S is the best axis on every day."""
    latitudes = np.arange(0, 30, 0.5)
    figure = daily(latitudes, DECLINATIONS, _PSI, settings)
    beaten = (figure[:, 1:].max(axis=1) > figure[:, 0]).any(axis=1)
    return float(latitudes[beaten.argmax() - 1])


def steady_level(settings: Settings = DAILY) -> float:
    """Return the mean daily efficiency over Figure 6's curves, between Ψ = 60° and 70°."""
    return float(daily(LATITUDES, DECLINATIONS, [60, 65, 70], settings).mean())


def swing(latitude: float, psi: float, settings: Settings = DAILY) -> float:
    """Return the range of the daily efficiency over the year."""
    return float(np.ptp(daily([latitude], DECLINATIONS, psi, settings)))


def steadiest_psi(latitude: float, settings: Settings = DAILY) -> float:
    """Return the whole Ψ at which the daily efficiency has the least range over the year."""
    ranges = np.ptp(daily([latitude], DECLINATIONS, np.arange(91), settings)[0], axis=1)
    return float(ranges.round(9).argmin())


def figure_6_readings() -> pd.DataFrame:
    """Return what the text says of Figure 6, under three guesses at how it was computed."""
    guesses = {
        "El-Kassaby’s flux, all day": DAILY,
        "El-Kassaby’s flux, 8:00 to 16:00": Settings(flux=DAILY.flux),
        "Table 1’s settings": RECOVERED,
    }
    columns = {
        name: {
            ("Mean for Ψ of 60° to 70° (%)", "82"): steady_level(settings),
            ("Winter’s least lead past Ψ = 70°", "above 0"): -summer_lead(PAST_70, settings).max(),
            ("Steadiest Ψ at latitude 30° (°)", "60 to 70"): steadiest_psi(30, settings),
            ("Range at Ψ = 65°, latitude 0°", "0"): swing(0, 65, settings),
            ("Range at Ψ = 65°, latitude 45°", "almost 5"): swing(45, 65, settings),
        }
        for name, settings in guesses.items()
    }
    return pd.DataFrame(columns).rename_axis(["", "The paper"])


def spread(latitude: int) -> float:
    """Return the range of one column of our Table 1."""
    return float(100 * np.ptp(table.computed()[latitude]))
