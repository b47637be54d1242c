"""Tell what one cell holds: a number, a date or time, a damaged value, or words."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache

from ..._method.numbers import plain_minus
from .headings import UNIT


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    LABELLED = auto()  # A number after its name, as in "temp: 21.5".
    MOMENT = auto()  # A date, a clock time, or both.
    DAMAGED = auto()  # Stands where a number should, as "n/a" or "1.2.3" does.
    WORDS = auto()


VALUES = (Kind.NUMBER, Kind.LABELLED, Kind.MOMENT)

MONTHS = {  # In English, German and French.
    "jan": "january?|janvier|janv?",
    "feb": "february?|feb|février|févr?",
    "mar": "march|märz?|mars?|mrz",
    "apr": "april|apr|avril|avr",
    "may": "may|mai",
    "jun": "jun[ei]?|juin",
    "jul": "jul[yi]?|juillet|juil",
    "aug": "august|aug|août",
    "sep": "septemb(?:er|re)|sept?",
    "oct": "o[ck]tob(?:er|re)|o[ck]t",
    "nov": "novemb(?:er|re)|nov",
    "dec": "d[eé][cz]emb(?:er|re)|d[eé][cz]",
}
MONTH = f"(?:{'|'.join(MONTHS.values())})"
CLOCK = r"(\d{1,4}):(\d\d?)(?::(\d\d?))?([.,]\d+)?(?: ?([ap])\.?m\.?)?"
ZONE = r"(?: ?(?:z|utc|[a-z]{2,3}t)? ?([+-]\d\d(?::?\d\d)?)?)"
_DATE = (
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/]\d\d?[-/]\d\d(?:\d\d)?|\d\d?\.\d\d?\.\d\d(?:\d\d)?"
    r"|\d{4}(?:-|-?m)\d\d?|\d{4}[- ]?q[1-4]|q[1-4][- ]\d{4}"
    rf"|(?:\d{{1,4}}\.?[- /]?)?{MONTH}\.?(?:[- /]?\d\d?(?:st|nd|rd|th)?)?(?:,?[- /]?\d{{2,4}})?)"
)
_MOMENT = re.compile(rf"{_DATE}(?:(?:t|,? +){CLOCK}{ZONE})?|{CLOCK}{ZONE}", re.I)

_NUMERAL = re.compile(
    r"(?:(?P<label>[^\W\d][^:=,;\t\d]*\d{0,2}) ?[:=] *)?"
    r"(?P<before>[-+(]?) ?(?P<currency>[$€£¥]?) ?(?P<sign>[-+]?)"
    r"(?P<digits>[.,]?\d(?:[\d.,'’]*\d)?\.?)(?P<exponent>[eED][-+]?\d+)?"
    r"(?:/(?P<denominator>\d+))?(?P<after>[-)]?)"
    rf"(?: ?(?P<unit>{UNIT}))?"
)
_DAMAGED = re.compile(
    r"\[?[-+]?(?:nan|inf|infinity|∞)\]?|<?n\.?/?a\.?>?|nat|null|none|nil|missing|no data|n\.?d\.?"
    r"|err(?:or)?|ovf|over(?:flow|load|range)?|ol|#\S+[!?]|#\w/\w|#nv|[-.?*#_]{1,2}|---|#+"
    r"|=[-+(\w].*(?<=[\d)])"  # A formula.
    # A number with a slip of the finger, a hedge or a remark, but not a unit such as 1/s.
    r"|(?!1/[a-z])(?:[<>~≈]=?|ca?\.?(?= )|approx\.?|about)? ?[-+.,(]*\d"
    r"[\W\d]*(?:(?<! )[a-z]{1,3}[\W\d]*|(?<= [(#]).*|(?<= (?:<-|//|# )).*)?",
    re.I,
)
_NO_BREAK_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})")


def tidy(cell: str) -> str:
    """Give typeset and full-width characters their plain forms."""
    if not cell.isascii():
        cell = _NO_BREAK_SPACE.sub("'", plain_minus(cell))
        # Only wide forms are folded: 10² must not turn into 102.
        cell = re.sub("[\uff01-\uff5e]", lambda wide: unicodedata.normalize("NFKC", wide[0]), cell)
        cell = re.sub(r"\s", " ", cell)
    return cell.strip(" \t'\"\u200b\ufeff")


def numeral(cell: str) -> re.Match[str] | None:
    """Take a written number apart, whatever its decimal mark."""
    return _NUMERAL.fullmatch(tidy(cell)) if len(cell) < 1000 else None


@lru_cache(maxsize=4096)
def kind_of(cell: str) -> Kind:
    """Classify a cell by its look alone."""
    text = tidy(cell[:1000])
    if not text:
        return Kind.EMPTY
    if _MOMENT.fullmatch(text):
        return Kind.MOMENT
    if parts := numeral(text):
        return Kind.LABELLED if parts["label"] else Kind.NUMBER
    return Kind.DAMAGED if _DAMAGED.fullmatch(text[:60]) else Kind.WORDS
