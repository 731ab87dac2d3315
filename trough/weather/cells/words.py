"""Words as people type them: folded to one spelling, and month names in several languages."""

import re
import unicodedata

# English, French, German, Spanish, Italian, Portuguese and Dutch, without their accents.
_MONTH_NAMES = (
    "january janvier januar janner enero gennaio janeiro januari",
    "february fevrier februar febrero febbraio fevereiro februari",
    "march mars marz maerz mrz marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juin juni junio giugno junho",
    "july juillet juli julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre setiembre settembre setembro",
    "october octobre oktober octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # juin or juillet
}
_SIGNS = str.maketrans("−–—", "---")


def fold(text: str) -> str:
    """Return text trimmed, in lower case, without accents, and with plain digits and dashes.

    >>> fold(" Février, W m⁻² ")
    'fevrier, w m-2'
    """
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text.replace("º", "°")).translate(_SIGNS)
        text = "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))
    return text.strip().lower()


def key(name: str) -> str:
    """Return a column's name as providers' patterns match it.

    >>> key("# Wind_Speed  (m/s)")
    'wind speed (m/s)'
    """
    return " ".join(fold(name[:200]).lstrip("#").replace("_", " ").split())


def tokens(text: str) -> list[str]:
    """Return the words and numbers in a name.

    >>> tokens("AirTemp_2m (°C)")
    ['air', 'temp', '2', 'm', 'c']
    """
    return re.findall(r"[a-z]+|[0-9]+", fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)))


def month(word: str) -> int | None:
    """Return the number of the month that a name or its abbreviation stands for."""
    return _MONTHS.get(fold(word).rstrip("."))


def quote(text: str) -> str:
    """Return a piece of a file as a message shows it."""
    text = text.strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")
