"""Find the unit after a number, and tell whether it is the one that was asked for."""

import re

from .._common.units import UNIT, time_unit_name

_SPELLINGS = {
    "Hz": "hz|hertz|(?:(?:cycles?|waves?|1) ?)?(?:per |/)s(?:ec|econd)?|s⁻¹",
    "V": "v|volts?",
    "mV": "mv|millivolts?",
}
_SYMBOL = re.compile(rf"{UNIT}|[km]?hz|samples?")
_TAIL = re.compile(
    r"""(?<=[0-9)\]])\ ? (?![eE][+-]?[0-9])     # after a number, and not its exponent
        (?P<unit> (?:[^\W\d_]|[°%]) [^0-9=+*]* )$""",
    re.VERBOSE,
)


def standard(unit: str) -> str:
    for symbol, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, unit, re.IGNORECASE) and unit != "MV":
            return symbol
    return (len(unit) > 2 and time_unit_name(unit.casefold())) or unit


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
    return (text[: tail.start()], tail["unit"].strip(" .")) if tail else (text, "")
