"""Understand a column's heading: its name, its unit, and whether it speaks of time."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

_SIMPLE_UNIT = (
    r"(?:[pnuµμmcdhkMG]?(?:V|A|W|Hz|Pa|N|J|g|m|s|L|l|T|Ω|Wh|bar|mol)|°[CF]?|deg ?[CF]?|[CFK%‰℃$€£]"
    r"|dB[mA]?|rad|rpm|bpm|pp[mb]|lu?x|sec|min|hr?|ft|mph|psi|a\.u\."
    r"|(?i:volts?|amps?|amperes?|counts))"
    r"(?:\^?-?[23]|[²³])?"
)
UNIT = rf"{_SIMPLE_UNIT}(?:[/·]{_SIMPLE_UNIT}){{0,2}}"

# How a unit of time is written: the unit of the rate, and the written unit's size in it.
_TIME_UNITS = {
    r"s|secs?|seconds?|sek|sekunden?|secondes|segundos|с|秒": ("s", Fraction(1)),
    r"ms|msecs?|millis|millisec(?:ond)?s?|мс": ("s", Fraction(1, 10**3)),
    r"[uμ](?:s|secs?)|micros|microsec(?:ond)?s?|мкс": ("s", Fraction(1, 10**6)),
    r"ns|nsecs?|nanos|nanosec(?:ond)?s?": ("s", Fraction(1, 10**9)),
    r"ps|picoseconds?": ("s", Fraction(1, 10**12)),
    r"mins?|minutes?|minuten": ("min", Fraction(1)),
    r"h|hrs?|hours?|stunden?": ("h", Fraction(1)),
    r"d|days?|tage?|jours?|días?": ("day", Fraction(1)),
    r"weeks?|wochen?": ("week", Fraction(1)),
    r"mo|months?|monate?|mois|mes": ("month", Fraction(1)),
    r"yrs?|years?|yyyy|jahre?|années?|años?|anno": ("year", Fraction(1)),
}
_TIME_WORDS = re.compile(
    r"t|time|timestamp|datetime|date|elapsed|zeit|datum|temps|tiempo|fecha|tempo|tijd|tid|czas"
    r"|время|时间|時間"
)
_WITH_UNIT = (
    re.compile(r"(.*?) ?[(\[{](.*)[)\]}]"),
    re.compile(rf"(.+?)(?: / |, | in )({UNIT}|seconds)"),
    re.compile(rf"(\w+)/({UNIT})"),
)


@dataclass(frozen=True)
class Heading:
    name: str = ""
    unit: str = ""

    @classmethod
    def of(cls, text: str, unit_below: str = "") -> "Heading":
        """Split "Voltage (mV)" or "U / mV". A row of units may give the unit instead."""
        text = clean(text)
        if unit := re.sub(r"^[(\[](.*)[)\]]$", r"\1", clean(unit_below)).strip("- "):
            return cls(text.removesuffix(f" ({unit})"), unit)
        for pattern in _WITH_UNIT:
            if parts := pattern.fullmatch(text):
                return cls(parts[1], parts[2].strip())
        if parts := re.fullmatch(rf"(.+) \(({UNIT})\)( .+)", text):  # "Time (s) Run 1".
            return cls(parts[1] + parts[3], parts[2])
        return cls(text)

    def __str__(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name

    @property
    def words(self) -> list[str]:
        spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.name)
        return re.findall(r"[^\W\d_]+", folded(spaced))

    @property
    def time_unit(self) -> tuple[str, Fraction] | None:
        """Find the unit in "Time (ms)", "time_ms" or "Milliseconds"."""
        if self.unit:
            named = time_unit(self.name) if len(self.name) > 3 else None  # As in "Year (CE)".
            return time_unit(self.unit) or (named if named and named[0] == "year" else None)
        rest = [w for w in self.words if not _TIME_WORDS.fullmatch(w) and w not in ("in", "of")]
        if len(rest) != 1 or re.search(r"\d", self.name) or len(self.name) == 1:
            return None
        is_minimum = rest == ["min"] and set(self.words) <= {"t", "min"}
        return None if is_minimum else time_unit(rest[0])

    @property
    def speaks_of_time(self) -> bool:
        if self.time_unit:
            return True
        if re.fullmatch(UNIT, self.unit):  # "T (°C)" is a temperature.
            return False
        return self.name == "t" or any(_TIME_WORDS.fullmatch(w) and w != "t" for w in self.words)

    @property
    def is_plainly_time(self) -> bool:
        """Tell "Time (s)" from "Reaction time (s)" and "Period (s)", which may be signals."""
        return self.speaks_of_time and all(
            _TIME_WORDS.fullmatch(word) or time_unit(word) for word in self.words
        )


def clean(text: str) -> str:
    """Drop quotes, control characters and extra spaces."""
    text = re.sub(r"\x1b\[[\d;]*m", "", text[:200]).replace("（", " (").replace("）", ")")
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return re.sub(r"""^['"]+([^'"]*)['"]+$""", r"\1", text)


def folded(text: str) -> str:
    """Make a form for comparison, which ignores letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def time_unit(text: str) -> tuple[str, Fraction] | None:
    """Look up a unit of time."""
    text = folded(text).rstrip(".")
    return next((unit for form, unit in _TIME_UNITS.items() if re.fullmatch(form, text)), None)


def is_unit(text: str) -> bool:
    """Tell whether a cell looks like one from a row of units."""
    return bool(re.fullmatch(rf"{UNIT}|[(\[].*[)\]]|-", clean(text)) or time_unit(text))
