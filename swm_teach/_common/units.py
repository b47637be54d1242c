"""Units as people write them: the symbols of measured quantities, and the units of time."""

import re
from fractions import Fraction
from typing import NamedTuple

_SYMBOL = r"""(?x:
    (?: [pnuµμmcdhkMG]? (?:V|A|W|Hz|Pa|N|J|g|m|s|L|l|T|Ω|Wh|bar|mol)  # With any prefix.
      | °[CF]? | deg\ ?[CF]? | [CFK%‰℃$€£]
      | dB[mA]? | rad | rpm | bpm | pp[mb] | lu?x | sec | min | hr? | ft | mph | psi | a\.u\.
      | (?i: volts? | amps? | amperes? | counts )
    )
    (?: \^?-?[23] | [²³] )?  # A power.
)"""
UNIT = rf"{_SYMBOL}(?:[/·]{_SYMBOL}){{0,2}}"  # A pattern for mV, m/s² or W/m^2.


class _TimeUnit(NamedTuple):
    spellings: str  # A pattern.
    length: Fraction


# Months vary, so they do not convert into seconds.
_IN_SECONDS = {
    "ps": _TimeUnit(r"ps|picoseconds?", Fraction(1, 10**12)),
    "ns": _TimeUnit(r"ns|nsecs?|nanos|nanosec(?:ond)?s?", Fraction(1, 10**9)),
    "µs": _TimeUnit(r"[uµμ](?:s|secs?)|micros|microsec(?:ond)?s?|мкс", Fraction(1, 10**6)),
    "ms": _TimeUnit(r"ms|msecs?|millis|millisec(?:ond)?s?|мс", Fraction(1, 10**3)),
    "s": _TimeUnit(r"s|secs?|seconds?|sek|sekunden?|secondes|segundos|с|秒", Fraction(1)),
    "min": _TimeUnit(r"mins?|minutes?|minuten", Fraction(60)),
    "h": _TimeUnit(r"h|hrs?|hours?|stunden?", Fraction(3_600)),
    "day": _TimeUnit(r"d|days?|tage?|jours?|días?", Fraction(86_400)),
    "week": _TimeUnit(r"weeks?|wochen?", Fraction(604_800)),
}
_IN_MONTHS = {
    "month": _TimeUnit(r"mo|months?|monate?|mois|mes", Fraction(1)),
    "quarter": _TimeUnit(r"quarters?", Fraction(3)),
    "year": _TimeUnit(r"yrs?|years?|yyyy|jahre?|années?|años?|anno", Fraction(12)),
    "decade": _TimeUnit(r"decades?", Fraction(120)),
    "century": _TimeUnit(r"century|centuries", Fraction(1_200)),
}


def time_unit_name(spelling: str) -> str | None:
    """Give "s" for "seconds" and "year" for "jahr". The spelling is in lower case."""
    for name, unit in (_IN_SECONDS | _IN_MONTHS).items():
        if re.fullmatch(unit.spellings, spelling):
            return name
    return None


def time_ratio(unit: str, other: str) -> Fraction | None:
    """Count the `other` in one `unit`: 60 for "min" and "s", but None for "month" and "s"."""
    name = time_unit_name(unit)
    other_name = time_unit_name(other)
    for family in (_IN_SECONDS, _IN_MONTHS):
        if name in family and other_name in family:
            return family[name].length / family[other_name].length
    return None
