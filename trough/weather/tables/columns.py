"""What a column holds, from its name."""

import re
from dataclasses import dataclass

from trough.weather.cells import numbers, stamps, words
from trough.weather.cells.layout import CALENDAR, SOLAR, Column
from trough.weather.cells.units import PEAK_SUN_HOURS

# Names that mean something only as they stand, less any unit: SAM's, PVGIS's and others.
_EXACT = {
    "dni": "dn, gb n, hb n m, bn, bni, ibn, gbn, g bn, h bn, dir n, swdni, pyrheliometer",
    "ghi": "gh, g h, g gh, h gh, h h m, glob hor, globhor, ssrd, swgdn, swd, swdown, rsds, sw in, "
    "glo, rs, g i",
    "dhi": "df, dh, gd h, g dh, h dh, diff hor, diffhor, dif, diff, gd i",
    "bhi": "gb i, gb h, g bh, beamhor, dirhor, fdir",
    "sunshine": "sun, ssh, sd, sdu, tsun, ssd, bss",
    "temp_air": "t, ta, tdry, tamb, t amb, tair, t air, t 2 m, tmean, t mean, tavg, t avg, air t",
    "t_min": "tmin, t min, tn, t 2 m min",
    "t_max": "tmax, t max, tx, t 2 m max",
    "wind_speed": "ws, wspd, ws 10 m, ws 2 m, ff, wind vel",
    "year": "year, yr, yyyy, yy, annee, an, jahr, ano, anno, jaar",
    "month": "month, mo, mon, months, month name, month number, mois, monat, mes, mese, maand",
    "day": "day, dy, dd, day of month, jour, tag, dia, giorno, dag",
    "day_of_year": "doy, day of year, dayofyear, julian day, jday",
    "hour": "hour, hr, hh, hours, hour of day, hour of year, heure, stunde, hora, ora, uur",
    "minute": "minute, min, minutes, mi, minuto",
    "second": "second, sec, seconds",
    "site": "site, station, location, city, place, name, site name, station name",
    "latitude": "lat, latitude",
    "longitude": "lon, long, lng, longitude",
    "elevation": "elev, elevation, altitude, alt",
}
_BY_NAME = {name: role for role, names in _EXACT.items() for name in names.split(", ")}
_UNIT_WORDS = re.compile(
    r"( (k?wh?|[km]?j|k?wh?m|[km]?jm|m|cm|2|c|f|k|deg|deg[cf]|s|ms|h|d|per|day|avg|kmh|km|mph))+$"
)

_VAGUE = 2
_DIRECT = r"\b(dire[ck]t\w*|diretta|beam|dir)\b"
_TEMPERATURE = r"\b(temp|temperatur[ae]?|lufttemperatur)\b"
# Tried in order. A later rank is a vaguer name, which a clearer column displaces.
_PATTERNS = [
    (role, re.compile(pattern), rank)
    for role, pattern, rank in (
        (
            "dni",
            rf"\bdni\b|(?=.*{_DIRECT}).*\b(norm|nor\b|nip\b|perp|track)|dirnor|direktnormal",
            0,
        ),
        ("dhi", r"\bdhi\b|\bdiff?us|\bsw diff\b|difhor", 0),
        ("bhi", rf"\b(bhi|ebh)\b|(?=.*{_DIRECT}).*\b(hori|(hor|horz|hz|level)\b)", 0),
        ("ghi", r"\bghi\b|\bglobal|\bsw dwn\b|\bshort ?wave|glohor|total hori", 0),
        ("ghi", PEAK_SUN_HOURS, 0),
        ("sunshine", r"sunshine|\bsun ?(h|hrs?|hours?)\b|hours of sun|horas de sol", 0),
        ("sunshine", r"ensoleillement|sonnenschein|sonnenstunden|soleggiamento|heliofan", 0),
        ("dni", rf"{_DIRECT}(?!.*\bwind)|direktstrahlung", 2),
        ("ghi", r"\b(irradia|radia[tcz]|insola|rayonnement|strahlung|solar( rad)?$|s?rad\b)", 2),
        ("ghi", r"pyranometer|^slr ?k?w|^(h|g|hg) ([km]?j|k?wh?) ?c?m\b", 2),
        ("t_min", rf"(?=.*{_TEMPERATURE}).*\bmin", 1),
        ("t_max", rf"(?=.*{_TEMPERATURE}).*\bmax", 1),
        ("temp_air", rf"dry ?bulb|^air ?tc\b|(?=.*{_TEMPERATURE}).*\b(air|amb)|airtemp", 0),
        ("temp_air", _TEMPERATURE, 1),
        ("wind_speed", r"\bwind ?(speed|spd|vel|geschw)", 0),
        ("wind_speed", r"\b(wind|vent|viento|vento)\b", 1),
    )
]
_NEVER = re.compile(
    r"\b(source|uncert\w*|flags?|qc|quality|units|std|stdev|clear ?sky|clrsky|cs|clear|illum\w*"
    r"|global norm\w*|diffuse norm\w*|dni cos"
    r"|lux|tilt\w*|inclined|poa|gti|plane of|extra\w*|etrn?|toa|top of|uv\w*|par|long ?wave"
    r"|infrared|net|up|upwelling|reflected|fraction|ratio|index|zenith|angle|azimuth|error"
    r"|dew\w*|wet|module|cell|panel|soil|ground|sky temp\w*|water|sea|apparent|gusts?|possible"
    r"|direction|wind dir\w*|chill|sensor temp\w*|terrestrial|thermal)\b"
)
_ALOFT = re.compile(r"\b(wind|temp).*\b([4-9]\d|\d{3}) (m|hpa)\b")  # far above a trough
_EXTREME = re.compile(r"\b(min|max|minimum|maximum|sd)\b")
_TIME_WORDS = re.compile(
    r"date|time|stamp|period|datum|zeit|fecha|"
    r"\b(data|hora|heure|hour|utc|gmt|lst|[ecmp]st|ce[s]?t|hh ?mm)\b"
)


@dataclass(frozen=True)
class Recognised:
    """A header's columns by role, and in words what was assumed of some of them."""

    columns: dict[str, Column]
    doubts: dict[str, str]
    #: Whether the ``dni`` is named only as "direct" or "beam".
    beam_in_doubt: bool = False


def role(name: str) -> tuple[str, int] | None:
    """Return what a column of this name holds, and how vague the name is, from 0 to 2.

    >>> role("Direct normal (W/m²)"), role("Radiation"), role("Clearsky DNI")
    (('dni', 0), ('ghi', 2), None)
    """
    whole = " ".join(words.tokens(name[:200]))
    bare = " ".join(words.tokens(re.split(r"[(\[]", name[:200])[0]))
    for text in (whole, bare, *_without_units(whole)):
        if found := _BY_NAME.get(text):
            return found, 1 if text in ("ws 2 m", "t", "sd", "diff") else 0
    if _NEVER.search(whole) or _ALOFT.search(whole):
        return None
    for found, pattern, rank in _PATTERNS:
        if pattern.search(whole) or pattern.search(bare):
            extreme = _EXTREME.search(bare) and found not in ("t_min", "t_max")
            return None if extreme else (found, rank)
    return None


def _without_units(name: str) -> list[str]:
    """Return a name less one, two or more words of its unit."""
    unit = _UNIT_WORDS.search(name)
    ends = range(len(name) - 1, unit.start() - 1, -1) if unit else ()
    shorter = [name[:end] for end in ends if name[end] == " "]
    return [text for text in shorter if _BY_NAME.get(text) not in CALENDAR]


def solar_role(name: str) -> str | None:
    """Return which quantity of sunshine a name stands for, if any. Vague names are each apart."""
    held, rank = role(name) or ("", 0)
    return None if held not in SOLAR else name if rank else held


def recognise(names: list[str]) -> Recognised:
    """Return the columns of a header, or none at all if none of them holds sunshine."""
    roles = [(found, index) for index, name in enumerate(names) if name and (found := role(name))]
    best: dict[str, Column] = {}
    vague, doubts = set(), {}
    for (held, rank), index in sorted(roles, key=lambda item: item[0][1]):
        if held in best:
            continue
        best[held] = Column(index, names[index])
        if rank == _VAGUE:
            vague.add(held)
        rivals = [names[i] for other, i in roles if other == (held, rank) and i > index]
        if rivals and held in SOLAR:
            used, rival = words.quote(names[index]), words.quote(rivals[0])
            doubts[held] = f"The column {used} is used, and not {rival} after it."
    if "ghi" in vague and "dni" in best.keys() - vague:
        del best["ghi"]  # not needed, and it may be anything
    if "dni" in vague and "bhi" in best:
        del best["dni"]
    if best.keys() == {"month", "hour"} and words.fold(best["hour"].label) == "hours":
        best["sunshine"] = best.pop("hour")
        vague.add("sunshine")
    if not best.keys() & set(SOLAR):
        return Recognised({}, {})
    for held in vague & best.keys() - {"dni"}:
        doubts[held] = (
            f"The column {words.quote(best[held].label)} is taken to be "
            f"{held.replace('ghi', 'GHI')}. Name it DNI, GHI or sunshine to leave no doubt."
        )
    doubts = {held: doubts[held] for held in best if held in doubts}
    return Recognised(best, doubts, "dni" in vague & best.keys())


def with_times(found: dict[str, Column], names: list[str], sample: list[str]) -> dict[str, Column]:
    """Add the date and the time of day, which a first row of data shows better than names do."""
    found = dict(found)
    taken = {column.index for key, column in found.items() if key not in CALENDAR}
    cells = {i: cell for i, cell in enumerate(sample[: len(names)]) if cell and i not in taken}
    timely = [i for i in cells if _TIME_WORDS.search(" ".join(words.tokens(names[i])))]
    # A bare number is a date only under a name that says so.
    worded = [i for i in cells if i not in timely and not numbers.is_number(cells[i])]
    dated = [i for i in timely + worded if stamps.is_date(cells[i])]
    found = {key: column for key, column in found.items() if column.index not in dated}
    if dated:
        # One that has a time of day and an offset says the most.
        fields = stamps.dates([cells[i] for i in dated])
        index = dated[int((fields[2:5] > -1e9).sum(axis=0).argmax())]
        found["date"] = Column(index, names[index])
    clocks = [i for i in timely if i not in dated and cells[i][0].isdigit()]
    clocks += [i for i in worded if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cells[i])]
    clocks = [i for i in clocks if not re.search("zone|offset|step", words.fold(names[i]))]
    if clocks and "hour" not in found:
        found["hour"] = Column(clocks[0], names[clocks[0]])
    if "day" in found and not found.keys() & {"month", "date"}:
        found["day_of_year"] = found.pop("day")
    return found
