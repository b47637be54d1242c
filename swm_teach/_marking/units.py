"""Find the unit after a number, and tell whether it is the one that was asked for."""

import re

_SPELLINGS = {
    "Hz": "hz|hertz|(?:(?:cycles?|waves?|1) ?)?(?:per |/)s(?:ec|econd)?|s⁻¹",
    "s": "secs?|seconds?",
    "ms": "msecs?|milliseconds?",
    "V": "v|volts?",
    "mV": "mv|millivolts?",
}
_SYMBOL = re.compile(r"[pnuµμmckMG]?(?:[VAWJNKLgms]|Hz|Pa|Ω)|[km]?hz|°[CF]?|%|samples?")
_TAIL = re.compile(r"(?<=[0-9)½¼¾]) ?((?![eE][+-]?[0-9])(?:[^\W\d_½¼¾]|[°%]|/(?=s))[^0-9=+*]*)$")


def standard(unit: str) -> str:
    for symbol, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, unit, re.IGNORECASE) and unit != "MV":
            return symbol
    return unit


def same_unit(given: str, wanted: str) -> bool:
    """Symbols must match in case, as m and M differ. Words need not, nor in number."""
    given, wanted = standard(given), standard(wanted)
    words = len(wanted) > 3 and given.casefold().removesuffix("s") == wanted.casefold().rstrip("s")
    return given == wanted or words


def is_unit(word: str) -> bool:
    return bool(_SYMBOL.fullmatch(standard(word)))


def split_tail(text: str) -> tuple[str, str]:
    """Split "9 samples" into its arithmetic and the words that end it."""
    tail = _TAIL.search(text)
    return (text[: tail.start()], tail[1].strip(" .")) if tail else (text, "")
