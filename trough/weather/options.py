"""What the user says about a weather file, and how that meets what the file says."""

import datetime
import numbers
import re
import zoneinfo
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from trough.arrays import within
from trough.errors import InputError
from trough.weather.cells.units import EXAMPLES, Unit, radiation

#: Hours ahead of UTC, or a named zone, which may keep daylight saving time.
Zone = float | zoneinfo.ZoneInfo

#: The part of a step from a row's stamp to its middle.
STAMPS = {"start": 0.5, "centre": 0.0, "end": -0.5}

#: How a message asks for what a file lacks.
ASK = {
    "latitude": "--latitude",
    "longitude": "--longitude",
    "zone": "--zone (such as -5, UTC or Europe/Rome)",
    "stamp": "--stamp start, centre or end, for the place of each stamp in its interval",
}
#: How a message offers to go on in spite of a refusal.
FORCE = "--force (in a site file, force = true)"

_CHOICES = {
    "stamp": tuple(STAMPS),
    "date_order": ("dmy", "mdy"),
    "decimal": (".", ","),
    "beam": ("normal", "horizontal"),
}
_SPELLINGS = {"center": "centre", "middle": "centre", "point": ".", "comma": ","}
_SPELLINGS |= {"dni": "normal", "level": "horizontal", "bhi": "horizontal"}
_OFFSET = re.compile(r"(?:utc|gmt|z)?\s*(?:([+-]?)\s*(\d\d?)(?::?([0-5]\d)|[.,](\d+))?\s*h?)?")
_RANGES = {
    "latitude": (-90, 90, "°"),
    "longitude": (-180, 180, "°"),
    "elevation": (-500, 9000, " m"),
}
_ROUNDING = {"latitude": 0.06, "longitude": 0.06, "elevation": 10, "zone": 0.01}


@dataclass(frozen=True)
class Facts:
    """What is needed to read a file's rows. None is what has not been said."""

    name: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    elevation: float | None = None
    zone: Zone | None = None
    stamp: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    units: Unit | None = None
    #: Minutes to add to every row's instant, or "auto".
    shift: float | str | None = None
    beam: str | None = None
    force: bool | None = None
    angstrom: Sequence[float] | None = None
    method: str | None = None

    @classmethod
    def given(cls, **options: Any) -> "Facts":
        """Check a user's options."""
        said = {key: value for key, value in options.items() if value is not None}
        return cls(**{key: _checked(key, value) for key, value in said.items()})

    @property
    def said(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if value is not None}

    def require(self, *, zone: bool = False, stamp: bool = False) -> tuple[float, float]:
        """Return the position. Refuse, in one message, for all that is needed and not said."""
        needed = ["latitude", "longitude"] + ["zone"] * zone + ["stamp"] * stamp
        absent = [key for key in needed if getattr(self, key) is None]
        if absent or self.latitude is None or self.longitude is None:
            raise InputError(
                f"the file does not state its {_listed(absent)}: give "
                f"{_listed([ASK[key] for key in absent])}"
            )
        return self.latitude, self.longitude

    def over(self, stated: "Facts", *, fixed: bool = False) -> tuple["Facts", list[str]]:
        """Lay these options over what a file states, with a warning for each contradiction.

        ``fixed`` says that the stamps are in UTC or carry offsets, so that no zone can move them.
        """
        said = self.said
        warnings = []
        for key in (*_ROUNDING, "stamp"):
            ours, theirs = said.get(key), getattr(stated, key)
            if ours is not None and theirs is not None and _differ(key, ours, theirs):
                show = zone_name if key == "zone" else lambda value: f"{value}".removesuffix(".0")
                use = " as the local time. Only --shift moves these stamps" * (
                    fixed and key == "zone"
                )
                warnings.append(
                    f"The file's {key} is {show(theirs)}, but {show(ours)} was given and is "
                    f"used{use}."
                )
        merged = replace(stated, **said)
        for key, limits in _RANGES.items():
            if (value := getattr(merged, key)) is not None:
                within(key, value, *limits)
        return merged, warnings


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _differ(key: str, ours: Any, theirs: Any) -> bool:
    if key == "zone":
        ours, theirs = standard_offset(ours), standard_offset(theirs)
    return bool(abs(ours - theirs) > _ROUNDING[key] if key in _ROUNDING else ours != theirs)


def _checked(key: str, value: Any) -> Any:
    if key in _RANGES:
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise InputError(f"{key} must be a number, not {value!r}")
        return float(within(key, float(value), *_RANGES[key]))
    if key == "zone":
        zone = parse_zone(str(value))
        if zone is None or (isinstance(zone, float) and zone % 0.25):
            raise InputError(
                f"unknown zone {value!r}: give hours ahead of UTC, such as -5, 5.5 or +05:30, "
                "or a name such as Europe/Rome"
            )
        return zone
    if key == "units":
        if (unit := radiation(str(value))) is None:
            raise InputError(f"unknown units {value!r}: {EXAMPLES}")
        return unit
    if key == "shift":
        return _shift(value)
    if key == "force" and not isinstance(value, bool):
        raise InputError(f"force must be true or false, not {value!r}")
    if key not in _CHOICES:
        return str(value) if key == "name" else value
    choices = _CHOICES[key]
    word = str(value).strip().lower()
    if (word := _SPELLINGS.get(word, word)) not in choices:
        wanted = " or ".join(map(repr, choices))
        raise InputError(f"--{key.replace('_', '-')} must be {wanted}, not {value!r}")
    return word


def _shift(value: Any) -> float | str:
    text = str(value).strip().lower().replace("−", "-")
    if text == "auto":
        return text
    try:
        minutes = float(text)
    except ValueError:
        raise InputError(
            f"--shift must be minutes, such as 30 or -30, or auto, not {value!r}"
        ) from None
    return float(within("shift", minutes, -1440, 1440, " minutes"))


def parse_zone(text: str) -> Zone | None:
    """Return the zone that a text names, if any.

    >>> parse_zone("UTC+05:30"), parse_zone("-8"), parse_zone("noon")
    (5.5, -8.0, None)
    """
    text = text.strip().replace("−", "-")
    if text and (match := _OFFSET.fullmatch(text.lower())):
        sign, whole, minutes, fraction = match.groups("0")
        hours = float(f"{whole}.{fraction}") + int(minutes) / 60
        hours = 0.0 - hours if sign == "-" else hours
        return hours if -12 <= hours <= 14 else None
    if not re.fullmatch(r"[A-Za-z][\w/+-]{1,40}", text, re.ASCII):
        return None
    try:
        return zoneinfo.ZoneInfo(text)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        return None


def standard_offset(zone: Zone, year: int = 2021) -> float:
    """Return the hours by which a zone's standard time is ahead of UTC."""
    if not isinstance(zone, zoneinfo.ZoneInfo):
        return zone
    seasons = (datetime.datetime(year, month, 15, tzinfo=zone) for month in (1, 7))
    hour = datetime.timedelta(hours=1)
    return min((season.utcoffset() or 0 * hour) / hour for season in seasons)


def zone_name(zone: Zone) -> str:
    if isinstance(zone, zoneinfo.ZoneInfo):
        return zone.key
    return fixed_zone(zone).tzname(None)


def fixed_zone(hours: float) -> datetime.timezone:
    return datetime.timezone(datetime.timedelta(minutes=round(60 * hours)))
