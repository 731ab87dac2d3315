"""The paper's Equations 1–11, each against a sum, a real year or the vector model."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from trough import sites, sun, tracking
from trough.arrays import Floats, cosd, floats, sind
from trough.papers.alamen import equations
from trough.papers.alamen.equations import HOUR_ANGLES
from trough.papers.claims import Claim, Wrong
from trough.weather.synthetic import meanday

_SUM = "A day's shares must add up to one. A fit that is summed hour by hour is allowed 2%."

#: cos θ from the latitude, the declination and the hour angle.
Form = Callable[[Floats, Floats, Floats], Floats]


def _worst_sum(share: Callable[[Floats], Floats]) -> float:
    """Return in per cent how far a day's hourly shares can be from one, in Table 1's towns."""
    latitudes = floats(equations.table_1()["latitude"])[:, None]
    sunsets = sun.sunset_hour_angle(latitudes, sun.declination(equations.MEAN_DAYS))
    return 100 * np.abs(share(sunsets.reshape(-1, 1)).sum(axis=1) - 1).max()


def _diffuse(sunset: Floats) -> Floats:
    return equations.diffuse_share(sunset, HOUR_ANGLES)


def _diffuse_without_second_term(sunset: Floats) -> Floats:
    return floats(np.pi / 24 * np.maximum(cosd(HOUR_ANGLES) - cosd(sunset), 0) / sind(sunset))


def _global(sunset: Floats, *, repaired: bool = True, order: int = 1) -> Floats:
    c, d = equations.peak_coefficients(sunset, repaired=repaired)[::order]
    return (c + d * cosd(HOUR_ANGLES)) * _diffuse(sunset)


@cache
def _beam_gap(*, by_altitude: bool = False) -> float:
    weather = sites.load("greensboro")
    zenith, _ = weather.sun_angles
    rows, zenith = weather.data[zenith < 85], zenith[zenith < 85]
    beam = meanday.beam_normal(rows["ghi"], rows["dhi"], 90 - zenith if by_altitude else zenith)
    return round(100 * abs(beam.sum() / rows["dni"].sum() - 1), 2)


def _closed_form_gap(mount: str, form: Form) -> float:
    latitude, declination, hour_angle = map(floats, np.ogrid[-85:86:17, -23:24:4.6, -176:177:8])
    zenith, azimuth = sun.angles(latitude, declination, hour_angle)
    ours = cosd(tracking.mount(mount, zenith, azimuth, latitude).incidence)
    return np.nanmax(np.abs(ours - form(latitude, declination, hour_angle)))


def _incidence(number: int, mount: str, words: str, fault: str, faulty: Form) -> Claim:
    return Claim(
        kind="equation",
        item=f"Eq {number}",
        statement=f"The incidence on {words}. Largest gap in cos θ from the vector model.",
        threshold=0,
        tolerance=1e-9,
        reason="An identity holds to rounding.",
        compute=partial(_closed_form_gap, mount, partial(equations.cos_incidence, mount)),
        wrong=Wrong(fault, partial(_closed_form_gap, mount, faulty)),
    )


CLAIMS = (
    Claim(
        kind="equation",
        item="Eqs 1, 3 and 4",
        statement="Each hour's share of the day's global radiation. Largest error in a day's sum.",
        threshold=0,
        unit="%",
        tolerance=2,
        reason=_SUM,
        compute=partial(_worst_sum, partial(_global, repaired=False)),
        repaired=partial(_worst_sum, _global),
        wrong=Wrong("c and d are swapped", partial(_worst_sum, partial(_global, order=-1))),
    ),
    Claim(
        kind="equation",
        item="Eq 2",
        statement="Each town's clearness is linear in its sunshine, with Table 1's a and b.",
        reason="The paper prints no sunshine or radiation, and we have no measured radiation for "
        "these towns.",
    ),
    Claim(
        kind="equation",
        item="Eq 5",
        statement="Each hour's share of the day's diffuse radiation. Largest error in a day's sum.",
        threshold=0,
        unit="%",
        tolerance=2,
        reason=_SUM,
        compute=partial(_worst_sum, _diffuse),
        wrong=Wrong(
            "The divisor's second term is dropped",
            partial(_worst_sum, _diffuse_without_second_term),
        ),
    ),
    Claim(
        kind="equation",
        item="Eq 6",
        statement="Global less diffuse, over cos θz, is the beam square to the sun. Gap from the "
        "DNI of Greensboro's typical year, summed with the sun above 5°.",
        threshold=0,
        unit="%",
        tolerance=2,
        reason="It is exact at an instant. Hourly means are allowed 2%, as the shares are.",
        compute=_beam_gap,
        wrong=Wrong(
            "The altitude stands for the zenith angle", partial(_beam_gap, by_altitude=True)
        ),
    ),
    _incidence(
        7,
        "ew_daily",
        "an E–W axis that is set once a day",
        "The first term is dropped",
        lambda _, declination, hour: cosd(declination) ** 2 * cosd(hour),
    ),
    _incidence(
        8,
        "ew",
        "a tracking E–W axis",
        "The declination is left out",
        lambda _, __, hour: np.sqrt(1 - sind(hour) ** 2),
    ),
    _incidence(
        9,
        "ns",
        "a level N–S axis",
        "The latitude has the wrong sign",
        lambda latitude, *day: equations.cos_incidence("ns", -latitude, *day),
    ),
    _incidence(
        10,
        "polar",
        "a polar axis",
        "The noon zenith angle stands for the declination",
        lambda latitude, declination, _: cosd(latitude - declination),
    ),
    Claim(
        kind="remark",
        item="Eq 11, Abstract, Section 3, Conclusion",
        statement="On two axes cos θ is 1, so system V collects the most.",
        reason="That is what two-axis tracking means, and no calculation could contradict it.",
    ),
)
