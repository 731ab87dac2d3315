"""``python -m trough.atlas.refit FOLDER``: remake ``data/monthly`` from the stations' files."""

import argparse
from dataclasses import asdict
from pathlib import Path

from trough.atlas import fitting, stations, trials
from trough.weather.synthetic import accuracy, fitted


def as_toml(numbers: fitted.Fitted, count: int) -> str:
    lines = [
        f"# Fitted to {count} TMY3 stations by `python -m trough.atlas.refit`.",
        "# trough/weather/synthetic/fitted.py says what each number means.",
    ]
    for name, value in asdict(numbers).items():
        lines.append(f"{name} = {list(value) if isinstance(value, tuple) else value}")
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--errors-only", action="store_true", help="keep the fitted numbers")
    arguments = parser.parse_args()
    found = [stations.load(file) for file in stations.files(arguments.folder)]
    years = [station.weather for station in found if trials.is_fitted(station)]
    if not years or len({group for station in found for group in trials.groups(station)}) < 3:
        parser.error("the folder needs TMY3 stations, tropical ones and others, as the atlas has")
    if not arguments.errors_only:
        fitted.FILE.write_text(as_toml(fitting.fit(years), len(years)), "utf-8")
    errors = trials.summary(found)
    errors.to_csv(accuracy.FILE, lineterminator="\n")
    print(errors.to_string())


if __name__ == "__main__":
    main()
