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
    EMPTY = auto()
    NUMBER = auto()
    LABELLED = auto()  # A number after its name, as in "temp: 21.5".
    MOMENT = auto()  # A date, a clock time, or both.
    DAMAGED = auto()  # Stands where a number should, as "n/a" or "1.2.3" does.
    WORDS = auto()


VALUES = {Kind.NUMBER, Kind.LABELLED, Kind.MOMENT}

MONTHS = (  # In English, German and French.
    *("january?|janvier|janv?", "february?|feb|février|févr?", "march|märz?|mars?|mrz"),
    *("april|apr|avril|avr", "may|mai", "jun[ei]?|juin", "jul[yi]?|juillet|juil"),
    *("august|aug|août", "septemb(?:er|re)|sept?", "o[ck]tob(?:er|re)|o[ck]t"),
    *("novemb(?:er|re)|nov", "d[eé][cz]emb(?:er|re)|d[eé][cz]"),
)
_MONTH = rf"(?P<name>{'|'.join(MONTHS)})\.?"
_DAY, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?", r"(?P<year>\d{4}|\d\d)"
# Which of a, b and c is the day, the month or the year shows only in the whole column.
_DATES = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<year>\d{4})(?:-|-?m)(?P<month>\d\d?)",
    r"(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?:(?P<year>\d{4})|(?P<c>\d\d))",
    r"(?P<year>\d{4})[- ]?q(?P<quarter>\d)",
    r"q(?P<quarter>\d)[- ](?P<year>\d{4})",
    rf"(?P<year>\d{{4}})[- /]?{_MONTH}(?:[- /]?{_DAY})?",
    rf"{_DAY}[- /]?{_MONTH}(?:,?[- /]?{_YEAR})?",
    rf"{_MONTH}(?:,?[- /]?(?:(?P<year>\d{{4}})|(?P<c>\d\d)))?",
    rf"{_MONTH}[- /]?{_DAY}(?:,?[- /]{_YEAR})?",
)
_NUMBERS_AS_DATES = (  # These are dates only in a column that is known to hold dates.
    r"(?P<year>\d{4})(?P<month>\d\d)(?:(?P<day>\d\d)(?:(?P<h>\d\d)(?P<min>\d\d)?)?)?",
    r"(?P<year>\d{4})[-/](?P<month>\d\d|\d{4})",
    r"(?P<year>\d{4})[.,](?P<dotted>\d\d?)",
    r"(?P<month>\d\d?)(?:/|(?<=\d\d)\.)(?P<year>\d{4})",
    r"(?P<a>\d\d?)(?:/|\.(?=\d+\.))(?P<b>\d\d?)\.?",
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
    rf"""(?x) (?: (?P<label>{LABEL}) \ ?[:=]\ * )?
    (?P<before>[-+(]?) \ ? (?P<currency>[$€£¥]?) \ ? (?P<sign>[-+]?)
    (?P<digits> \d{{1,3}}(?:\ \d{{3}})+(?:[.,]\d*)? | [.,]?\d(?:[\d.,'’]*\d)?\.? )
    (?P<exponent>(?:[eED][-+]?\d+)?) (?:/(?P<denominator>\d+))? (?P<after>[-)]?)
    (?: \ ?(?P<unit>{UNIT}) )?"""
)
_DAMAGED = re.compile(
    r"""(?ix) \[?[-+]?(?:nan|inf|infinity|∞)\]? | <?n\.?/?a\.?>? | nat | null | none | nil | missing
    | no\ data | n\.?d\.? | err(?:or)? | ovf | over(?:flow|load|range)? | ol | [-.?*#_]{1,2} | ---
    | \#\S+[!?] | \#\w/\w | \#nv | \#+ | =[-+(\w].*(?<=[\d)])  # A spreadsheet's error or formula.
    | (?!1/[a-z]) (?:[<>~≈]=?|ca?\.?(?=\ )|approx\.?|about)? \ ?[-+.,(]*\d[\W\d]*  # A hedge,
      (?: (?<!\ )[a-z]{1,3}[\W\d]* | (?<=\ [(#]).* | (?<=\ (?:<-|//|\#\ )).* )?  # a slip, a remark.
    """
)
_THIN_THOUSANDS_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3})")
_QUOTES_AT_AN_END = re.compile(r"""['" ]*(?P<end>^|\0|$)['" ]*""")  # A \0 stands between cells.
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
    return _kind_of_shape(cell[:1000].translate(_SHAPE))


@lru_cache(maxsize=4096)
def _kind_of_shape(shape: str) -> Kind:
    if not (shape := plain_text(shape).strip()):
        return Kind.EMPTY
    if moment(shape):
        return Kind.MOMENT
    if parts := numeral(shape):
        return Kind.LABELLED if parts["label"] else Kind.NUMBER
    return Kind.DAMAGED if _DAMAGED.fullmatch(shape[:60]) else Kind.WORDS


def by_shape(cells: Texts) -> Iterator[tuple[str, Integers, Letters]]:
    """Group the cells that differ only in their digits. Give one, their rows, and their letters."""
    for start in range(0, len(cells), 50_000):
        text = plain_text("\0".join(cells[start : start + 50_000].tolist()))
        shapes = text.translate(_SHAPE).split("\0")
        codes = np.frombuffer(text.encode("utf-32-le"), np.uint32)
        offsets = np.append(0, np.flatnonzero(codes == 0) + 1)
        groups = np.fromiter(map(dict[str, int]().setdefault, shapes, count()), np.intp)
        order = groups.argsort(kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1):
            if 0 < (size := len(shapes[rows[0]])) < 1000:
                example = text[offsets[rows[0]] : offsets[rows[0]] + size]
                yield example, start + rows, codes[offsets[rows, None] + np.arange(size)]
