"""Understand a column's heading: its name, its unit, and whether it speaks of time."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral

from .._common.errors import quote
from .._common.text import without_controls
from .._common.units import UNIT, time_ratio, time_unit_name
from .refusal import Proposal, Refusal

TimeUnit = tuple[str, Fraction]  # The unit of the rate, and the written unit's size in it.

_UNIT_WORD = (  # These are units only in brackets.
    r"(?i:[pnumkgt]?(?:[vawgstfhjlmnc]|ohm|ev|cal|hz|pa|sv|gy|bq|b|bit|byte|wb|lm|cd|va|ah|[nv]m|vpp"
    r"|v?rms|vdc|vac|torr|gauss|watt|joule|newton|pascal|tesla|hertz)|deg\w*|grad|celsius|fahrenheit"
    r"|(?:kilo|centi|milli)?(?:met(?:er|re)|lit(?:er|re)|gram)|kelvin|in|inch|feet|yd|mi|mile|lbf?"
    r"|oz|gal|ton(?:ne)?|ha|atm|kn|knot|kph|kmh|cc|px|pixel|count|adc|adu|lsb|au|arb|unit|ph|ntu|psu"
    r"|ppt|rh|db\w*|cpm|mag|jy|percent|pct|index|thousand|million|billion|bn|mio|usd|eur|euro|gbp"
    r"|chf|jpy|cny|inr|cad|aud|dollar|people)s?"
)
_BRACKETED_UNIT = re.compile(
    rf"""(?x) .*[%‰°º℃℉$€£¥^²³·*µμΜΩÅ\ufffd].* | \S{{1,6}}\ ?/\ ?\S+ | .*\bper\b.*  # Its signs.
    | [a-z]{{1,2}}[A-Z]\w{{0,3}} | [a-z]{{3,}}s | (?!std)[b-df-hj-np-tv-xz]{{2,4}}  # mmHg, cfs.
    | (?! in\ (?!{UNIT}$)[a-z]+(?<!s)$ | U[SK]$ | [A-Z]\.\  | [A-Z]/[A-Z]\ [a-z] )  # Not a name.
      (?:in\ |[x×]?[\d.,e⁰¹⁴-⁹ -]+)? (?:{UNIT}|{_UNIT_WORD}) (?:-?[23])? (?:[ ./_-].*)?  # 10 kg.
    """
)
_TIME_WORDS = re.compile(
    r"t|time|timestamp|datetime|date|elapsed|zeit|datum|temps|tiempo|fecha|tempo|tijd|tid|czas"
    r"|время|时间|時間"
)
_BRACKET = re.compile(r"(.*?) ?[(\[{](.*)[)\]}]")
_FUNCTION = re.compile(
    r"""(?x) [VI] \( (?! .?[VAL]\) | ml ) \w+ \)  # A circuit's V(in), but not V(mV) or V(ml),
    | \w \( [nt] \)                               # or x(t)."""
)
_SQUARE_BRACKET = re.compile(r"\[(?![A-Z][a-z]{3}|\d+\])")  # But not round a name or an index.
_INTERVAL = re.compile(
    r"""(?x) (?P<size> \d+ (?: /[1-9]\d* | (?:[.,]\d+)? (?:e-\d\d?)? ) )  # 1/256, 0.02 or 2e-3
    \ ? (?P<unit> \D+ )"""
)
_UNIT_CELL = re.compile(
    rf"""(?x) {UNIT} | [(\[].*[)\]] | -  # A symbol, anything in brackets, a dash for none,
    | (?:h+:)? m+:s+ [.ms]*              # or a clock's form, such as hh:mm:ss."""
)
_IN_QUOTES = re.compile(r"""^['"]+(?P<text>[^'"]*)['"]+$""")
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
            is_node, is_square = _FUNCTION.fullmatch(text), _SQUARE_BRACKET.search(text)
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
    option: str,
    wanted: object,
    offered: list[int],
    headings: dict[int, Heading],
    label: Callable[[int], str] = str,
) -> int:
    """Find the column that was asked for among all `headings`, or else the only one `offered`."""
    if isinstance(wanted, Integral) and not isinstance(wanted, bool) and int(wanted) in headings:
        return int(wanted)
    if len(matches := offered if wanted is None else find_name(str(wanted), headings)) == 1:
        return matches[0]
    noun, offered = "sheet" if option == "sheet" else "column", matches or offered
    listing = [
        f"{p}: {label(p) if headings[p] == Heading() else repr(str(headings[p]))}"
        for p in sorted(offered)
    ]
    if len(listing) > 30:
        listing[29:-1] = ["…"]
    problem = f"There is {'more than one' if matches else 'no'} {noun} {quote(wanted)}"
    if wanted is None:
        problem = f"No {noun} was chosen, by name or by position"
    proposals = (Proposal(option, position) for position in offered[:30])
    raise Refusal(f"{problem}. The file has {', '.join(listing) or 'none'}.", *proposals)


def find_name(name: str, headings: dict[int, Heading]) -> list[int]:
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
    text = " ".join(unicodedata.normalize("NFC", without_controls(text)).split())
    return _IN_QUOTES.sub(r"\g<text>", text)


def comparable_text(text: str) -> str:
    """Make a form for comparison, which ignores letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def time_unit(text: str) -> TimeUnit | None:
    """Find the unit of a column of times. Under "Quarter" or "Decade" stand names, not counts."""
    name = time_unit_name(comparable_text(text).rstrip("."))
    if name is None or name in ("quarter", "decade", "century"):
        return None
    seconds = time_ratio(name, "s")
    return ("s", seconds) if seconds and seconds < 1 else (name, Fraction(1))


def interval(text: str) -> TimeUnit | None:
    """Read the step between samples from "0.02 sec", "1/256 s" or "250 Hz"."""
    parts = _INTERVAL.fullmatch(clean(text))
    if not parts or not (size := Fraction(parts["size"].replace(",", "."))):
        return None
    unit = time_unit(parts["unit"])
    return ("s", 1 / size) if parts["unit"] == "Hz" else unit and (unit[0], unit[1] * size)


def is_unit(text: str) -> bool:
    """Tell whether a cell looks like one from a row of units."""
    return bool(_UNIT_CELL.fullmatch(clean(text)) or time_unit(clean(text)) or interval(text))
