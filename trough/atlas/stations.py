"""A folder of weather files, read as stations."""

import re
from dataclasses import dataclass
from pathlib import Path

from trough import loop
from trough.errors import InputError
from trough.weather import Weather, read

# EnergyPlus names a file for its country, its place and its data set, as in USA_AZ_…_TMY3.epw.
_ENERGYPLUS_NAME = re.compile(
    r"([A-Z]{3})[-_].*[-_](TMY[23X]?|SWERA|NIWA|IWEC2?|RMY|SWEC|CWEC|CSWD|ISHRAE|INMET)\..*"
)
_NOT_WEATHER = re.compile(r"\..*|README.*|LICEN[CS]E.*|(INDEX|ATLAS)\.CSV|.*\.(MD|DDY|STAT)")

#: The fluid, inlet and outlet (°C) of the two loops, each of four LS-2 collectors.
LOOPS = {"low": ("water", 90, 150), "high": ("therminol-vp1", 293, 391)}


@dataclass(frozen=True)
class Station:
    """A whole year's weather. The country and data set are empty unless the file's name says."""

    weather: Weather
    country: str
    source: str


def files(folder: Path) -> list[Path]:
    """Return the folder's files in order of name, less those that are plainly not weather."""
    if not folder.is_dir():
        fault = "is not a folder" if folder.exists() else "does not exist"
        raise InputError(f"{folder} {fault}: name a folder of weather files")
    found = [
        file
        for file in sorted(folder.iterdir())
        if file.is_file() and not _NOT_WEATHER.fullmatch(file.name.upper())
    ]
    if not found:
        raise InputError(f"{folder} holds no weather files")
    return found


def load(file: Path) -> Station:
    """Return the station in a file, refusing one that has no whole year of real hours."""
    weather = read(file)
    if weather.kind != "series":
        raise InputError(f"{file}: it has monthly or daily values, and a station needs hours")
    if weather.missing_months:
        raise InputError(f"{file}: it has too little of {', '.join(weather.missing_months)}")
    named = _ENERGYPLUS_NAME.fullmatch(file.name.upper())
    return Station(weather, *(named.groups() if named else ("", "")))


def for_fitting(latitude: float, longitude: float) -> bool:
    """Say whether a station is in the half that numbers are fitted to, or in the half that tests.

    The last digits of its position decide, so that no one chooses, and no folder's content does.
    """
    return (round(100 * latitude) + round(100 * longitude)) % 2 == 0


def heat(weather: Weather, temperature: str, axis_azimuth: float) -> float:
    """Return the kWh/m² a year from one of the ``LOOPS``, on a level axis."""
    year = loop.simulate(weather, "ls2", *LOOPS[temperature], axis_azimuth=axis_azimuth)
    return year.heat_kwh_m2
