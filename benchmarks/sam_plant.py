"""Run SAM's default process-heat trough, freed from defocusing, and store its yearly totals.

    python benchmarks/sam_plant.py

It needs the ``bench`` extra and takes about a minute. It rewrites data/measurements/sam_plant.csv,
which the book and the tests read in PySAM's place, and fails if our heat is over 6% from SAM's.
"""

import sys
from importlib.resources import files

import pandas as pd
from PySAM import TroughPhysicalIph

from trough import collectors, loop, sites
from trough.resources import DATA
from trough.weather import Weather

SUMMARY = DATA / "measurements" / "sam_plant.csv"
WEATHER_FILES = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2"}  # pvlib installs both
AXES = {"ns": 180, "ew": 90}
TOLERANCE = 0.06

# Three loops, with a sink, a store and pumps big enough to take all that they make.
UNDEFOCUSED = {
    "use_solar_mult_or_aperture_area": 1,
    "specified_total_aperture": 15_840,
    "q_pb_design": 10,
    "tshours": 24,
    "m_dot_htfmax": 22,  # at 20 kg/s, SAM's solver gives up on Greensboro E–W
}


def plant(site: str, axis_azimuth: float = 180) -> TroughPhysicalIph.TroughPhysicalIph:
    """Return SAM's plant, ready for ``execute()``."""
    model = TroughPhysicalIph.default("PhysicalTroughIPHNone")
    for name, value in UNDEFOCUSED.items():
        model.value(name, value)
    model.value("file_name", str(files("pvlib") / "data" / WEATHER_FILES[site]))
    model.value("azimuth", axis_azimuth % 180)
    # SAM's solver takes the length as 8 modules, and the default module does not match 168 m.
    model.value("L_aperture", (21, *model.value("L_aperture")[1:]))
    return model


def summarise(model: TroughPhysicalIph.TroughPhysicalIph) -> dict[str, float]:
    """Return an executed plant's year in kWh/m²: the light left at each stage, then the heat."""
    outputs = model.Outputs.export()
    hours = pd.DataFrame(
        {name: row for name, row in outputs.items() if isinstance(row, tuple) and len(row) == 8760}
    )
    kwh_m2 = 1000 / outputs["total_aperture"]  # from MWh
    # While stowed, SAM reports a cosine of 1 and no optical efficiency.
    unshaded = hours["qinc_costh"] * hours["RowShadow_ave"] * (hours["EqOpteff"] > 0)
    modified = unshaded * hours["IAM_ave"]
    heat, stored = hours["q_dot_htf_sf_out"], hours["e_dot_field_int_energy"]
    supplied = hours["q_dot_rec_abs"] + hours["q_dot_freeze_prot"] - hours["q_dot_piping_loss"]
    totals = {
        "dni": hours["q_inc_sf_tot"],
        "after_row_shading": unshaded,
        "after_incidence_modifier": modified,
        "after_end_loss": modified * hours["EndLoss_ave"],
        "absorbed": hours["q_dot_rec_abs"] + hours["q_dot_rec_thermal_loss"],
        "defocused": hours["qinc_costh"] * hours["EqOpteff"] * (1 - hours["SCAs_def"]),
        "receiver_loss": hours["q_dot_rec_thermal_loss"],
        "piping_loss": hours["q_dot_piping_loss"],
        # SAM has no output for this: it is what the start-up hours leave unbalanced.
        "start_up": (supplied - stored - heat)[hours["rec_time_in_startup"] > 0],
        "stored": stored,
        "freeze_protection": hours["q_dot_freeze_prot"],
        "heat": heat,
        "heat_below_set_point": heat[hours["T_field_hot_out"] < model.value("T_loop_out") - 10],
    }
    summary = {name: float(power.sum()) * kwh_m2 for name, power in totals.items()}
    return summary | {"t_at_4am": float(hours["T_field_hot_out"][3::24].mean())}


def our_heat(weather: Weather, axis_azimuth: float = 180) -> float:
    """Return our yearly heat for the same loop, in kWh/m²."""
    trough = collectors.load("sam-default")
    year = loop.simulate(weather, trough, "therminol-vp1", 293, 391, axis_azimuth=axis_azimuth)
    return year.heat_kwh_m2


def main() -> int:
    rows, gaps = [], []
    for site in WEATHER_FILES:
        for mount, azimuth in AXES.items():
            model = plant(site, azimuth)
            model.execute()
            rows.append({"site": site, "mount": mount, **summarise(model)})
            theirs, ours = rows[-1]["heat"], our_heat(sites.load(site), azimuth)
            gaps.append(ours / theirs - 1)
            print(f"{site} {mount}: SAM {theirs:.1f}, Trough {ours:.1f} kWh/m² ({gaps[-1]:+.1%})")
    pd.DataFrame(rows).to_csv(SUMMARY, index=False, float_format="%.2f")
    return int(max(map(abs, gaps)) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
