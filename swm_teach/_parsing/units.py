"""Recognise units, and tell whether one is the unit that was asked for."""

import re
from fractions import Fraction

from .._common.units import UNIT, time_unit_name

PER_SECOND = r"(?:(?:cycles?|waves?|(?<= )1) ?)?(?:per |/)s(?:ec|econd)?|s(?:\^[({]?-1[)}]?|⁻¹)"
_SPELLINGS = {
    "Hz": rf"(?i:hz|hertz|1/s|{PER_SECOND})",
    "kHz": "(?i:khz|kilohertz)",
    "V": "(?i:v|volts?)",
    "mV": "m[Vv]|Mv|(?i:millivolts?)",
}
_SYMBOL = re.compile(rf"{UNIT}|mhz|samples?")
_PREFIXED = re.compile(r"(?P<prefix>[µμumkM]?)(?P<base>Hz|V|s)")
_PREFIXES = {"": 0, "µ": -6, "μ": -6, "u": -6, "m": -3, "k": 3, "M": 6}  # Powers of ten.
_TAIL = re.compile(
    r"""(?<=[0-9)\]])\ ? (?![eE][+-]?[0-9])     # after a number, and not its exponent
        (?P<unit> (?:[^\W\d_]|[°%]) [^0-9=+*]* )$""",
    re.VERBOSE,
)


def standard(unit: str) -> str:
    """Give the usual symbol: "Hz" for "hertz" and "s" for "seconds"."""
    for symbol, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, unit):
            return symbol
    if len(unit) <= 2:  # Ms is not ms.
        return unit
    return time_unit_name(unit.casefold()) or unit


def is_unit(word: str) -> bool:
    """Recognise a unit of measurement, such as "mV", "hertz" or "samples"."""
    return bool(_SYMBOL.fullmatch(standard(word)))


def same_unit(given: str, wanted: str) -> bool:
    """Compare two units. "Sample" is "samples", but the case of a symbol matters: MV is not mV."""
    given = standard(given)
    wanted = standard(wanted)
    if len(wanted) <= 3:
        return given == wanted
    return given.casefold().removesuffix("s") == wanted.casefold().removesuffix("s")


def conversion(given: str, wanted: str) -> Fraction | None:
    """Tell how many of the `wanted` unit make one of the `given`: 1000 for "kHz" and "Hz".

    Only hertz, volts and seconds take a prefix. Any other pair of different units gives None.
    """
    if same_unit(given, wanted):
        return Fraction(1)
    source = _PREFIXED.fullmatch(standard(given))
    target = _PREFIXED.fullmatch(standard(wanted))
    if not source or not target or source["base"] != target["base"]:
        return None
    return Fraction(10) ** (_PREFIXES[source["prefix"]] - _PREFIXES[target["prefix"]])


def split_tail(text: str) -> tuple[str, str]:
    """Split "9, 3 mV" into its numbers and the words that end it: "9, 3" and "mV"."""
    tail = _TAIL.search(text)
    if not tail:
        return text, ""
    return text[: tail.start()], tail["unit"].strip(" .")
