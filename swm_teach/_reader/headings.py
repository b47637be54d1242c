"""Understand a column's heading: its name, its unit, and whether it speaks of time."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral

from .._common.errors import SWMError, quote
from .options import Options

TimeUnit = tuple[str, Fraction]  # The unit of the rate, and the written unit's size in it.

_SIMPLE_UNIT = (
    r"(?:[pnuµμmcdhkMG]?(?:V|A|W|Hz|Pa|N|J|g|m|s|L|l|T|Ω|Wh|bar|mol)|°[CF]?|deg ?[CF]?|[CFK%‰℃$€£]"
    r"|dB[mA]?|rad|rpm|bpm|pp[mb]|lu?x|sec|min|hr?|ft|mph|psi|a\.u\."
    r"|(?i:volts?|amps?|amperes?|counts))"
    r"(?:\^?-?[23]|[²³])?"
)
UNIT = rf"{_SIMPLE_UNIT}(?:[/·]{_SIMPLE_UNIT}){{0,2}}"
# In brackets, more counts as a unit: the signs of one, a plural, an abbreviation without vowels,
# or a first word that is a unit, unless a name or the like follows it.
_BRACKETED_UNIT = re.compile(
    r".*[%‰°º℃℉$€£¥^²³·*µμΜΩÅ\ufffd].*|\S{1,6} ?/ ?\S+|.*\bper\b.*"
    r"|[a-z]{1,2}[A-Z]\w{0,3}|[a-z]{3,}s|(?!std)[b-df-hj-np-tv-xz]{2,4}"
    rf"|(?!in (?!{UNIT}$)[a-z]+(?<!s)$|U[SK]$|[A-Z]\. |[A-Z]/[A-Z] [a-z])"
    rf"(?:in |[x×]?[\d.,e⁰¹⁴-⁹ -]+)?(?:{UNIT}|(?i:[pnumkgt]?(?:[vawgstfhjlmnc]|ohm|ev|cal|hz|pa|sv"
    r"|gy|bq|b|bit|byte|wb|lm|cd|va|ah|[nv]m|vpp|v?rms|vdc|vac|torr|gauss|watt|joule|newton|pascal"
    r"|tesla|hertz)|(?:kilo|centi|milli)?(?:met(?:er|re)|lit(?:er|re)|gram)|deg\w*|grad|celsius"
    r"|fahrenheit|kelvin|in|inch|feet|yd|mi|mile|lbf?|oz|gal|ton(?:ne)?|ha|atm|kn|knot|kph|kmh|cc"
    r"|px|pixel|count|adc|adu|lsb|au|arb|unit|ph|ntu|psu|ppt|rh|db\w*|cpm|mag|jy|percent|pct|index"
    r"|thousand|million|billion|bn|mio|usd|eur|euro|gbp|chf|jpy|cny|inr|cad|aud|dollar|people)s?)"
    r"(?:-?[23])?(?:[ ./_-].*)?"
)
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
_BRACKET = re.compile(r"(.*?) ?[(\[{](.*)[)\]}]")
_OTHER_FORMS = (
    re.compile(rf"(.+?)(?: / |, | in )({UNIT}|seconds)()"),
    re.compile(rf"(\w+)/({UNIT})()"),
    re.compile(rf"(.+) \(({UNIT})\)( .+)"),  # "Time (s) Run 1".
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
        if parts := _BRACKET.fullmatch(text):
            name, unit = parts[1], parts[2].strip()
            is_node = re.fullmatch(r"[VI]\((?!.?[VAL]\)|ml)\w+\)|\w\([nt]\)", text)  # V(in), x(t).
            is_square = re.search(r"\[(?![A-Z][a-z]{3}|\d+\])", text)
            is_time = time_unit(unit) and (unit != "US" or cls(name).speaks_of_time)
            if not is_node and (is_square or is_time or _BRACKETED_UNIT.fullmatch(unit)):
                return cls(name, unit)
        for pattern in _OTHER_FORMS:
            if parts := pattern.fullmatch(text):
                return cls(parts[1] + parts[3], parts[2])
        return cls(text)

    def __str__(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name

    @property
    def stem(self) -> str:
        """The name without a remark in brackets."""
        return parts[1] if (parts := _BRACKET.fullmatch(self.name)) else self.name

    @property
    def words(self) -> list[str]:
        return re.findall(
            r"[^\W\d_]+", comparable_text(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.stem))
        )

    @property
    def time_unit(self) -> TimeUnit | None:
        """Find the unit in "Time (ms)", "time_ms" or "Milliseconds"."""
        if self.unit or self.stem != self.name:
            named = time_unit(self.stem) if len(self.stem) > 3 else None  # As in "Year (CE)".
            return time_unit(self.unit) or (named if named and named[0] == "year" else None)
        rest = [w for w in self.words if not _TIME_WORDS.fullmatch(w) and w not in ("in", "of")]
        if len(rest) != 1 or re.search(r"\d", self.name) or len(self.name) == 1:
            return None
        is_minimum = rest == ["min"] and set(self.words) <= {"t", "min"}
        return None if is_minimum else time_unit(rest[0])

    @property
    def speaks_of_time(self) -> bool:
        if self.time_unit or re.fullmatch(UNIT, self.unit):  # "T (°C)" is a temperature.
            return bool(self.time_unit)
        return self.stem == "t" or any(_TIME_WORDS.fullmatch(w) and w != "t" for w in self.words)

    @property
    def is_plainly_time(self) -> bool:
        """Tell "Time (s)" from "Reaction time (s)" and "Period (s)", which may be signals."""
        plain = (_TIME_WORDS.fullmatch(word) or time_unit(word) for word in self.words)
        return self.speaks_of_time and all(plain)


def choose(
    option: str, wanted: object, offered: list[int], headings: dict[int, Heading], options: Options
) -> int:
    """Find the column that was asked for among all `headings`, or else the only one `offered`."""
    if isinstance(wanted, Integral) and not isinstance(wanted, bool) and int(wanted) in headings:
        return int(wanted)
    if len(matches := offered if wanted is None else _named(str(wanted), headings)) == 1:
        return matches[0]
    if not offered:
        raise SWMError(
            "The file has times or row numbers, but no column of measured numbers. To read one "
            f"of its columns all the same, name it, as in {options.spell(option, 0)}."
        )
    listing = [
        f"{p}: {str(headings[p])!r}" if str(headings[p]) else f"{p} (no name)" for p in offered
    ]
    listing[29:-1] = ["…"] * (len(listing) > 30)
    noun = "sheet" if option == "sheet" else "column"
    problem = f"There is {'more than one' if matches else 'no'} {noun} {quote(wanted)}."
    if wanted is None:
        problem = f"The file has {len(offered):,} {'sheets' if noun == 'sheet' else 'signals'}."
    raise SWMError(
        f"{problem} Choose from {', '.join(listing)}, by name or by position, "
        f"as in {options.spell(option, offered[0])}."
    )


def _named(name: str, headings: dict[int, Heading]) -> list[int]:
    """Match as closely as possible, so that "T" and "t" can be told apart."""
    for form in (clean, comparable_text):
        wanted = {form(clean(name)), form(str(Heading.of(name)))} - {""}
        forms = {p: map(form, (str(h), h.name, h.stem)) for p, h in headings.items()}
        if matches := [position for position in headings if wanted.intersection(forms[position])]:
            return matches
    return []


def clean(text: str) -> str:
    """Drop quotes, control characters and extra spaces."""
    text = re.sub(r"\x1b\[[\d;]*m", "", text[:200]).replace("（", " (").replace("）", ")")
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return re.sub(r"""^['"]+([^'"]*)['"]+$""", r"\1", text)


def comparable_text(text: str) -> str:
    """Make a form for comparison, which ignores letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def time_unit(text: str) -> TimeUnit | None:
    text = comparable_text(text).rstrip(".")
    return next((unit for form, unit in _TIME_UNITS.items() if re.fullmatch(form, text)), None)


def interval(text: str) -> TimeUnit | None:
    """Read the step between samples from "0.02 sec", "1/256 s" or "250 Hz"."""
    parts = re.fullmatch(r"(\d+(?:/[1-9]\d*|(?:[.,]\d+)?(?:e-\d\d?)?)) ?(\D+)", clean(text))
    if not parts or not (size := Fraction(parts[1].replace(",", "."))):
        return None
    unit = time_unit(parts[2])
    return ("s", 1 / size) if parts[2] == "Hz" else unit and (unit[0], unit[1] * size)


def is_unit(text: str) -> bool:
    """Tell whether a cell looks like one from a row of units."""
    marked = re.fullmatch(rf"{UNIT}|[(\[].*[)\]]|-|(?:h+:)?m+:s+[.ms]*", clean(text))
    return bool(marked or time_unit(clean(text)) or interval(text))
