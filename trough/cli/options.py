"""The arguments that several commands share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

if TYPE_CHECKING:
    from trough.weather import Weather

SITE_HELP = "A built-in name (see `trough sites`), a site file, a weather file, or LAT,LON."

Site = Annotated[str, Argument(metavar="SITE", help=SITE_HELP)]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]
Output = Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where to write.")]
Jobs = Annotated[
    int | None, Option("--jobs", "-j", min=1, help="Notebooks at once. [default: cores, up to 4]")
]
AxisAzimuth = Annotated[float, Option(help="Degrees clockwise from north: 180 is N-S, 90 is E-W.")]
AxisTilt = Annotated[float, Option(help="Degrees by which the end at that azimuth is lowered.")]
MaxRotation = Annotated[float, Option(help="The drive's limit in degrees.")]

# What a weather file may lack. The names are those of `trough.weather.read`.
_SITE_OPTIONS: dict[str, tuple[Any, str]] = {
    "name": (str, "The site's name."),
    "latitude": (float, "Degrees north, if the file lacks it."),
    "longitude": (float, "Degrees east, if the file lacks it."),
    "elevation": (float, "Metres above sea level, if the file lacks it."),
    "zone": (str, "The zone of the file's times: -7, +05:30, UTC or Europe/Rome."),
    "stamp": (str, "Whether a time is the start, centre or end of its interval."),
    "date_order": (str, "dmy or mdy, where dates could be either."),
    "decimal": (str, "The decimal mark, where it is unclear."),
    "encoding": (str, "The file's encoding, such as cp1251."),
    "units": (str, "The unit of radiation, where the file does not say."),
    "angstrom": (tuple[float, float], "Angstrom-Prescott a and b, for sunshine hours."),
    "method": (str, "How monthly means become a year: varied-days or mean-day."),
    "shift": (str, "Minutes to add to the file's times, or auto for the shift that is found."),
    "beam": (str, "Whether the beam column is normal (DNI) or horizontal."),
    "force": (bool, "Go on though the sunshine contradicts the position or the clock."),
}


def with_site_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the site options to a command, which receives those given as ``site_options``."""

    @functools.wraps(command)
    def gather(**arguments: Any) -> None:
        values = {name: arguments.pop(name) for name in _SITE_OPTIONS}
        given = {name: value for name, value in values.items() if value is not None}
        command(**arguments, site_options=given)

    own = dict(inspect.signature(command).parameters)
    del own["site_options"]
    shared = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[kind | None, Option(f"--{name.replace('_', '-')}", help=meaning)],
        )
        for name, (kind, meaning) in _SITE_OPTIONS.items()
    ]
    signature = inspect.Signature([*own.values(), *shared])
    gather.__signature__ = signature  # type: ignore[attr-defined]
    gather.__annotations__ = {name: p.annotation for name, p in signature.parameters.items()}
    return gather


def load_site(site: str, options: dict[str, Any]) -> "Weather":
    from trough import sites

    return sites.load(site.lstrip(" "), **options)
