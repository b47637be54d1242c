"""The forms that a cell can have: a number, a date or time, a damaged value, or words.

No form depends on which digits a cell has. So a million cells come in a few shapes, such as
11:11:11 or -1,11 mV, and each shape is taken apart only once.
"""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import count

import numpy as np
from numpy.typing import NDArray

from .._common.numbers import plain_minus
from .._common.units import UNIT
from .grid import Integers, Texts

Letters = NDArray[np.uint32]  # A row of character codes for each cell.


class Kind(Enum):
    """What a cell holds, as far as its shape tells."""

    EMPTY = auto()
    NUMBER = auto()
    LABELLED = auto()  # A number after its name, as in "temp: 21.5".
    MOMENT = auto()  # A date, a clock time, or both.
    DAMAGED = auto()  # Stands where a number should, as "n/a" or "1.2.3" does.
    WORDS = auto()


VALUES = {Kind.NUMBER, Kind.LABELLED, Kind.MOMENT}

MONTHS = (  # In English, German and French.
    "january?|janvier|janv?",
    "february?|feb|février|févr?",
    "march|märz?|mars?|mrz",
    "april|apr|avril|avr",
    "may|mai",
    "jun[ei]?|juin",
    "jul[yi]?|juillet|juil",
    "august|aug|août",
    "septemb(?:er|re)|sept?",
    "o[ck]tob(?:er|re)|o[ck]t",
    "novemb(?:er|re)|nov",
    "d[eé][cz]emb(?:er|re)|d[eé][cz]",
)
_MONTH = rf"(?P<name>{'|'.join(MONTHS)})\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_YEAR = r"(?P<year>\d{4}|\d\d)"
# Which of a, b and c is the day, the month or the year shows only in the whole column.
_DATES = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",  # 2024-01-31
    r"(?P<year>\d{4})(?:-|-?m)(?P<month>\d\d?)",  # 2024-01, 2024M01
    # 31/01/2024, 1-31-24
    r"(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?:(?P<year>\d{4})|(?P<c>\d\d))",
    r"(?P<year>\d{4})[- ]?q(?P<quarter>\d)",  # 2024Q1
    r"q(?P<quarter>\d)[- ](?P<year>\d{4})",  # Q1 2024
    rf"(?P<year>\d{{4}})[- /]?{_MONTH}(?:[- /]?{_DAY})?",  # 2024 Jan, 2024-Jan-31
    rf"{_DAY}[- /]?{_MONTH}(?:,?[- /]?{_YEAR})?",  # 31 Jan, 31-Jan-24
    rf"{_MONTH}(?:,?[- /]?(?:(?P<year>\d{{4}})|(?P<c>\d\d)))?",  # Jan, Jan 2024, Jan-24
    rf"{_MONTH}[- /]?{_DAY}(?:,?[- /]{_YEAR})?",  # Jan 1st, Jan 31, 2024
)
_NUMBERS_AS_DATES = (  # These are dates only in a column that is known to hold dates.
    # 202401, 20240131, 202401312359
    r"(?P<year>\d{4})(?P<month>\d\d)(?:(?P<day>\d\d)(?:(?P<h>\d\d)(?P<min>\d\d)?)?)?",
    r"(?P<year>\d{4})[-/](?P<month>\d\d|\d{4})",  # 2024/01, and seasons such as 2023/2024
    r"(?P<year>\d{4})[.,](?P<dotted>\d\d?)",  # 2024.01
    r"(?P<month>\d\d?)(?:/|(?<=\d\d)\.)(?P<year>\d{4})",  # 1/2024, 01.2024
    r"(?P<a>\d\d?)(?:/|\.(?=\d+\.))(?P<b>\d\d?)\.?",  # 1/31, 31.01.
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_CLOCK = r"""(?x:
    (?P<h>\d{1,4}) : (?P<min>\d\d?) (?: :(?P<s>\d\d?) )? (?: [.,](?P<fraction>\d{1,12})\d* )?
    (?: \ ?(?P<half>[ap])\.?m\.? )? \ ?(?: z | utc | [a-z]{2,3}t )? \ ?  # PM, and a zone's name.
    (?: (?P<east>[-+]) (?P<zone_h>\d\d) (?: :?(?P<zone_min>\d\d) )? )? )"""
_MOMENTS = [_CLOCK, *(rf"{_WEEKDAY}{date}(?:(?:t|,? +){_CLOCK})?" for date in _DATES)]
_DATED = [*_MOMENTS, *_NUMBERS_AS_DATES, rf"{_NUMBERS_AS_DATES[-1]} +{_CLOCK}"]

LABEL = r"[^\W\d](?:[^:=,;|\t\d]|(?<=[\w.])\d)*+\d{0,2}"  # A name such as "Air temp" or PM2.5.
DIGITS = {  # How a number is written with each decimal mark, with or without thousands.
    ".": re.compile(r"(?:\d*|\d{1,3}(?:[,'’ ]\d{3})+)(?:\.\d*)?"),
    ",": re.compile(r"(?:\d*|\d{1,3}(?:[.'’ ]\d{3})+)(?:,\d*)?"),
}
_NUMERAL = re.compile(
    rf"""(?x) (?: (?P<label>{LABEL}) \ ?[:=]\ * )?                    # Perhaps "temp: ",
    (?P<before>[-+(]?) \ ? (?P<currency>[$€£¥]?) \ ? (?P<sign>[-+]?)  # then -$, $- or (,
    (?P<digits> \d{{1,3}}(?:\ \d{{3}})+(?:[.,]\d*)?                   # then 1 234,5
              | [.,]?\d(?:[\d.,'’]*\d)?\.? )                          # or 1,234.5,
    (?P<exponent>(?:[eED][-+]?\d+)?) (?:/(?P<denominator>\d+))?       # then e-3 or /7,
    (?P<after>[-)]?) (?: \ ?(?P<unit>{UNIT}) )?                       # then - or ), and a unit."""
)
_DAMAGED = re.compile(
    r"""(?ix) \[? [-+]? (?:nan|inf|infinity|∞) \]?                 # What programs write,
    | <?n\.?/?a\.?>? | nat | null | none | nil | missing | no\ data | n\.?d\.?
    | err(?:or)? | ovf | over(?:flow|load|range)? | ol             # what instruments write,
    | [-.?*#_]{1,2} | ---                                          # signs for a hole,
    | \#\S+[!?] | \#\w/\w | \#nv | \#+                             # a spreadsheet's error
    | =[-+(\w].*(?<=[\d)])                                         # or its formula.
    | (?!1/[a-z])                                                  # Or, but for the unit 1/s,
      (?: [<>~≈]=? | ca?\.?(?=\ ) | approx\.? | about )?           # perhaps a hedge,
      \ ? [-+.,(]* \d [\W\d]*                                      # digits among signs,
      (?: (?<!\ )[a-z]{1,3}[\W\d]*                                 # and perhaps a slip: 2.5x,
        | (?<=\ [(#]).* | (?<=\ (?:<-|//|\#\ )).* )?               # or a remark: 1.5 (bad try).
    """
)
_THIN_THOUSANDS_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})")
_QUOTES_AT_AN_END = re.compile(r"""['" ]*(?P<end>^|\0|$)['" ]*""")  # A \0 stands between cells.
_BLOCK = 50_000  # Cells that are grouped at once.
_SHAPE = str.maketrans("0123456789", "2" * 10)  # A 2 keeps the unit m/s^2 a unit.


def plain_text(text: str) -> str:
    """Give typeset and full-width characters their plain forms, and drop quotes."""
    if not text.isascii():
        text = _THIN_THOUSANDS_SPACE.sub("'", plain_minus(text))
        # Only digits and wide forms are folded: 10² must not turn into 102.
        text = re.sub("[\uff01-\uff5e]", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
        text = re.sub(r"[^\D0-9]", lambda digit: str(int(digit[0])), text)
        text = re.sub("[\u200b\ufeff]", "", re.sub(r"[^\S ]", " ", text))
    return _QUOTES_AT_AN_END.sub(r"\g<end>", text) if '"' in text or "'" in text else text


def numeral(cell: str) -> re.Match[str] | None:
    """Take a written number apart, whatever its decimal mark."""
    return _NUMERAL.fullmatch(plain_text(cell).strip()) if len(cell) < 1000 else None


def moment(cell: str, *, dated: bool = False) -> re.Match[str] | None:
    """Take a date or time apart. In a column that is `dated`, 202401 is one too."""
    matches = (re.fullmatch(form, cell, re.I) for form in (_DATED if dated else _MOMENTS))
    return next(filter(None, matches), None)


def kind_of(cell: str) -> Kind:
    """Give NUMBER for "1,5 mV", MOMENT for "09:15", DAMAGED for "n/a" and WORDS for "level"."""
    return _kind_of_shape(cell[:1000].translate(_SHAPE))


@lru_cache(maxsize=4096)
def _kind_of_shape(shape: str) -> Kind:
    """Give the kind of a cell in which each digit has been made a 2."""
    if not (shape := plain_text(shape).strip()):
        return Kind.EMPTY
    if moment(shape):
        return Kind.MOMENT
    if parts := numeral(shape):
        return Kind.LABELLED if parts["label"] else Kind.NUMBER
    return Kind.DAMAGED if _DAMAGED.fullmatch(shape[:60]) else Kind.WORDS


def by_shape(cells: Texts) -> Iterator[tuple[str, Integers, Letters]]:
    """Group the cells that differ only in their digits, such as "1.5" and "2.7".

    Each group comes as its first cell, the indices of all, and their character codes.
    Empty cells and very long ones are left out.
    """
    for start in range(0, len(cells), _BLOCK):
        text = plain_text("\0".join(cells[start : start + _BLOCK].tolist()))
        shapes = text.translate(_SHAPE).split("\0")
        codes = np.frombuffer(text.encode("utf-32-le"), np.uint32)
        offsets = np.append(0, np.flatnonzero(codes == 0) + 1)  # Where in `text` each cell begins.
        for rows in _indices_of_equals(shapes):
            size = len(shapes[rows[0]])
            if 0 < size < 1000:
                first = offsets[rows[0]]
                letters = codes[offsets[rows, None] + np.arange(size)]
                yield text[first : first + size], start + rows, letters


def _indices_of_equals(texts: list[str]) -> list[Integers]:
    """Give [0, 2] and [1] for "a", "b", "a"."""
    first_index: dict[str, int] = {}
    groups = np.fromiter(map(first_index.setdefault, texts, count()), np.intp)
    order = groups.argsort(kind="stable")
    return np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
