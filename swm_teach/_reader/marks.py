"""Tell a mark after a number, as in 5.2*, from a suffix that may change its value, as in 1.25M.

Only the marks listed here are ever left off. Any other word after a number could be a multiplier
or a unit, in some language or trade.
"""

import re

from .cells import Kind, kind_of, numeral, plain_text

_WORDS = r"(?i: est(?:\.|imated?)? | prov(?:\.|isional)? | prelim(?:\.|inary)? | revised )"
_MARK = re.compile(
    rf"""(?x) \ ? (?:
        [*†‡§¶#?!]+                               # The signs of footnotes.
      | [(\[] (?: [eEpPrR*] | {_WORDS} ) [)\]]    # Estimated, provisional or revised, in brackets,
      | (?<![^\W\d]) (?: [eE] | {_WORDS} )        # or bare. A bare p may be pico, or pence.
    ) $"""
)
# A number, and then one or two words. More than that is a remark.
_SUFFIXED = re.compile(r"(?P<number>.*?\d)\.? ?(?P<suffix>[^\s\d.,]\S{0,19}(?: \S{1,20})?)")
_LETTER_OR_UNIT_SIGN = re.compile(r"""[^\W\d_]|[%‰°℃℉$€£¥¢×'"′″]""")


def without_mark(cell: str) -> str:
    """Give "5.2" for "5.2*" or "5.2 (p)". A cell without a listed mark stays as it is."""
    return _MARK.sub("", cell)


def has_mark(cell: str) -> bool:
    """Recognise a number with a listed mark after it, such as "5.2*" or "5.2 V (p)"."""
    bare = without_mark(cell)
    return bare != cell and numeral(bare) is not None


def suffix_of(cell: str) -> str:
    """Give "M" for "1.25M" and "bn" for "$2 bn*", but "" for "5.2*", "5.2 V", "9:15" or "n/a"."""
    bare = without_mark(cell[:200])
    if kind_of(bare) not in (Kind.DAMAGED, Kind.WORDS):
        return ""
    parts = _SUFFIXED.fullmatch(plain_text(bare))
    if parts and numeral(parts["number"]) and _LETTER_OR_UNIT_SIGN.search(parts["suffix"]):
        return parts["suffix"]
    return ""
