"""Understand a column's heading: its name, its unit, and whether it speaks of time."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .._common.text import without_controls
from .._common.units import UNIT, time_ratio, time_unit_name

_UNIT_WORD = r"""(?ix: (?:  # These are units only in brackets.
    [pnumkgt]? (?: [vawgstfhjlmnc] | ohm | ev | cal | hz | pa | sv | gy | bq | b | bit | byte | wb
                 | lm | cd | va | ah | [nv]m | vpp | v?rms | vdc | vac | torr | gauss
                 | watt | joule | newton | pascal | tesla | hertz )
    | (?:kilo|centi|milli)? (?: met(?:er|re) | lit(?:er|re) | gram )
    | deg\w* | grad | celsius | fahrenheit | kelvin
    | in | inch | feet | yd | mi | mile | lbf? | oz | gal | ton(?:ne)? | ha | atm | cc
    | kn | knot | kph | kmh
    | px | pixel | count | adc | adu | lsb | au | arb | unit
    | ph | ntu | psu | ppt | rh | db\w* | cpm | mag | jy
    | percent | pct | index | people | thousand | million | billion | bn | mio
    | usd | eur | euro | gbp | chf | jpy | cny | inr | cad | aud | dollar
    ) s? )"""
_BRACKETED_UNIT = re.compile(
    rf"""(?x) .* [%‰°º℃℉$€£¥^²³·*µμΜΩÅ\ufffd] .*  # With a sign that only units have: % of GDP.
    | \S{{1,6}} \ ?/\ ? \S+ | .*\bper\b.*          # A ratio: m3/s, USD per barrel.
    | [a-z]{{1,2}}[A-Z]\w{{0,3}}                   # With a capital inside: mmHg, kWh.
    | [a-z]{{3,}}s                                 # A plural: knots.
    | (?!std) [b-df-hj-np-tv-xz]{{2,4}}            # Without a vowel: cfs.
    | (?! in\ (?!{UNIT}$) [a-z]+(?<!s)$            # Last, if it is not "in shade",
        | U[SK]$ | [A-Z]\.\  | [A-Z]/[A-Z]\ [a-z]  # "US", "N. Fork" or "A/B test",
      )
      (?: in\  | [x×]?[\d.,e⁰¹⁴-⁹ -]+ )?           # then perhaps after "in" or a number,
      (?: {UNIT} | {_UNIT_WORD} ) (?:-?[23])?      # a known unit with its power,
      (?: [ ./_-].* )?                             # and perhaps more: 10 kg dry.
    """
)
_TIME_WORDS = re.compile(
    r"t|time|timestamp|datetime|date|elapsed|zeit|datum|temps|tiempo|fecha|tempo|tijd|tid|czas"
    r"|время|时间|時間"
)
_BRACKET = re.compile(r"(?P<name>.*?) ?[(\[{](?P<inside>.*)[)\]}]")
_FUNCTION = re.compile(
    r"""(?x) [VI] \( (?! .?[VAL]\) | ml ) \w+ \)  # A circuit's V(in), but not V(mV) or V(ml),
    | \w \( [nt] \)                               # or x(t)."""
)
_SQUARE_BRACKET = re.compile(r"\[(?![A-Z][a-z]{3}|\d+\])")  # But not round a name or an index.
_OTHER_FORMS = (
    re.compile(rf"(?P<name>.+?)(?: / |, | in )(?P<unit>{UNIT}|seconds)"),  # "U / mV" or "U in mV".
    re.compile(rf"(?P<name>\w+)/(?P<unit>{UNIT})"),  # "U/mV".
    re.compile(rf"(?P<name>.+) \((?P<unit>{UNIT})\)(?P<rest> .+)"),  # "Time (s) Run 1".
)
_INTERVAL = re.compile(
    r"""(?x) (?P<size> \d+ (?: /[1-9]\d* | (?:[.,]\d+)? (?:e-\d\d?)? ) )  # 1/256, 0.02 or 2e-3
    \ ? (?P<unit> \D+ )"""
)
_UNIT_CELL = re.compile(
    rf"""(?x) {UNIT} | [(\[].*[)\]] | -  # A symbol, anything in brackets, a dash for none,
    | (?:h+:)? m+:s+ [.ms]*              # or a clock's form, such as hh:mm:ss."""
)
_IN_QUOTES = re.compile(r"""^['"]+(?P<text>[^'"]*)['"]+$""")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")  # Of a terminal.


class TimeUnit(NamedTuple):
    """The unit of a rate, and the size in it of the unit as written: ("s", 1/1000) for "ms"."""

    name: str
    size: Fraction


@dataclass(frozen=True)
class Heading:
    """A column's name and its unit. Either may be empty."""

    name: str = ""
    unit: str = ""

    @classmethod
    def of(cls, text: str, unit_below: str = "") -> "Heading":
        """Split "Voltage (mV)" or "U / mV". A row of units may give the unit instead."""
        text = clean(text)
        if unit := re.sub(r"^[(\[](.*)[)\]]$", r"\1", clean(unit_below)).strip("- "):
            return cls(text.removesuffix(f" ({unit})"), unit)
        if (parts := _BRACKET.fullmatch(text)) and _holds_unit(parts):
            return cls(parts["name"], parts["inside"].strip())
        for pattern in _OTHER_FORMS:
            if parts := pattern.fullmatch(text):
                return cls(parts["name"] + parts.groupdict().get("rest", ""), parts["unit"])
        return cls(text)

    def __str__(self) -> str:
        return f"{self.name} ({self.unit})".strip() if self.unit else self.name

    @property
    def stem(self) -> str:
        """The name without a remark in brackets: "Close" for "Close (adjusted)"."""
        return parts["name"] if (parts := _BRACKET.fullmatch(self.name)) else self.name

    @property
    def words(self) -> list[str]:
        """The words of the stem, in lower case: ["time", "ms"] for "time_ms" or "timeMs"."""
        spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.stem)
        return re.findall(r"[^\W\d_]+", comparable_text(spaced))

    @property
    def time_unit(self) -> TimeUnit | None:
        """The unit of time in "Time (ms)", "Year (CE)", "time_ms" or "Milliseconds"."""
        if self.unit or self.stem != self.name:
            return time_unit(self.unit) or self._year_with_remark()
        return self._unit_among_words()

    def _year_with_remark(self) -> TimeUnit | None:
        """Give the year for "Year (CE)"."""
        unit = time_unit(self.stem) if len(self.stem) > 3 else None
        return unit if unit and unit.name == "year" else None

    def _unit_among_words(self) -> TimeUnit | None:
        """Give the unit in "time in ms" or "Seconds", but none for "s", "H2" or "t_min"."""
        if len(self.name) == 1 or re.search(r"\d", self.name):
            return None
        if set(self.words) <= {"t", "min"}:  # The lowest temperature.
            return None
        rest = [w for w in self.words if not _TIME_WORDS.fullmatch(w) and w not in ("in", "of")]
        return time_unit(rest[0]) if len(rest) == 1 else None

    @property
    def speaks_of_time(self) -> bool:
        """Whether this is like "t", "Date" or "Period (s)". "T (°C)" is a temperature."""
        if self.time_unit:
            return True
        if re.fullmatch(UNIT, self.unit):
            return False
        return self.stem == "t" or any(_TIME_WORDS.fullmatch(w) and w != "t" for w in self.words)

    @property
    def is_plainly_time(self) -> bool:
        """Whether this is like "Time (s)". "Reaction time (s)" and "Period (s)" may be signals."""
        about_time = (_TIME_WORDS.fullmatch(word) or time_unit(word) for word in self.words)
        return self.speaks_of_time and all(about_time)


def _holds_unit(parts: re.Match[str]) -> bool:
    """Tell "U (mV)", "Load [raw]" and "Time (weeks)" from "Sales (US)", "y[0]" and "V(in)"."""
    inside = parts["inside"].strip()
    if _FUNCTION.fullmatch(parts.string):
        return False
    if _SQUARE_BRACKET.search(parts.string):
        return True
    if inside == "US":  # Microseconds only in "TIME (US)".
        return Heading(parts["name"]).speaks_of_time
    return bool(time_unit(inside) or _BRACKETED_UNIT.fullmatch(inside))


def clean(text: str) -> str:
    """Give a text without quotes round it, control characters or extra spaces."""
    text = _COLOUR_CODE.sub("", text[:200]).replace("（", " (").replace("）", ")")
    text = " ".join(unicodedata.normalize("NFC", without_controls(text)).split())
    return _IN_QUOTES.sub(r"\g<text>", text)


def comparable_text(text: str) -> str:
    """Give "air temp" for "Air  Temp": a form that ignores letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def time_unit(text: str) -> TimeUnit | None:
    """Read "ms" or "Years" as the unit of a column. Under "Quarter" stand names, not counts."""
    name = time_unit_name(comparable_text(text).rstrip("."))
    if name is None or name in ("quarter", "decade", "century"):
        return None
    seconds = time_ratio(name, "s")
    return TimeUnit("s", seconds) if seconds and seconds < 1 else TimeUnit(name, Fraction(1))


def interval(text: str) -> TimeUnit | None:
    """Read the step between samples from "0.02 sec", "1/256 s" or "250 Hz"."""
    parts = _INTERVAL.fullmatch(clean(text))
    if not parts or not (size := Fraction(parts["size"].replace(",", "."))):
        return None
    if parts["unit"] == "Hz":
        return TimeUnit("s", 1 / size)
    unit = time_unit(parts["unit"])
    return TimeUnit(unit.name, unit.size * size) if unit else None


def is_unit(text: str) -> bool:
    """Recognise a cell from a row of units, such as "mV", "(raw)", "hh:mm:ss" or "8 ms"."""
    return bool(_UNIT_CELL.fullmatch(clean(text)) or time_unit(clean(text)) or interval(text))
