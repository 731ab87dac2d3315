"""Where a day's sunlight ends up before any of it is heat, in W.

Each function returns the light that is ``counted``, and its shares: ``unfocused``, ``optical``
loss, and what the ``glass`` and the ``absorber`` take up. Only a sound one's shares add up.
"""

import numpy as np
import pandas as pd

from trough.hardware import Collector
from trough.tracking import cosine

#: The share of the beam that the mirror sends to the glass, which stands for the paper's ρ_c.
REFLECTANCE = 0.85


def printed(
    c: Collector, day: pd.DataFrame, *, divisor: float = np.pi, tracker: bool = False
) -> pd.DataFrame:
    """Eqs 29, 30, 31 and 34. A ``divisor`` of 1 repairs 29 and 31, and ``tracker`` repairs 30."""
    beam = day["dni"] * (cosine(day["incidence"]) if tracker else day["plate_cosine"])
    direct = (beam + day["dhi"]) * c.glass_outer_diameter * c.length
    mirror = (c.aperture_width - c.glass_outer_diameter) * c.length
    reflected = REFLECTANCE * beam * mirror
    in_glass, in_absorber = c.glass_absorption / REFLECTANCE, c.optical_efficiency / REFLECTANCE
    escapes = (direct + reflected) * (1 - in_glass - in_absorber)
    return pd.DataFrame(
        {
            "counted": (beam + day["dhi"]) * c.aperture_width * c.length,
            "unfocused": day["dhi"] * mirror,
            "optical": (1 - REFLECTANCE) * beam * mirror + escapes,
            "glass": in_glass * (direct + reflected / divisor),
            "absorber": in_absorber * (direct / divisor + reflected / divisor**2),
        }
    )


def focused(c: Collector, day: pd.DataFrame) -> pd.DataFrame:
    """The beam alone, with the incidence modifier and the end loss that the paper leaves out."""
    incidence = day["incidence"]
    beam = day["dni"] * cosine(incidence) * c.aperture_area
    slant = c.incidence_modifier(incidence) * c.end_loss_factor(incidence)
    return pd.DataFrame(
        {
            "counted": beam,
            "unfocused": 0.0,
            "optical": beam * (1 - slant * (c.optical_efficiency + c.glass_absorption)),
            "glass": beam * slant * c.glass_absorption,
            "absorber": beam * slant * c.optical_efficiency,
        }
    )
