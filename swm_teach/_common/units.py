"""Units as people write them: the symbols of measured quantities, and the units of time."""

import re
from fractions import Fraction

_SYMBOL = r"""(?x:
    (?: [pnuµμmcdhkMG]? (?:V|A|W|Hz|Pa|N|J|g|m|s|L|l|T|Ω|Wh|bar|mol)  # With any prefix.
      | °[CF]? | deg\ ?[CF]? | [CFK%‰℃$€£]
      | dB[mA]? | rad | rpm | bpm | pp[mb] | lu?x | sec | min | hr? | ft | mph | psi | a\.u\.
      | (?i: volts? | amps? | amperes? | counts )
    )
    (?: \^?-?[23] | [²³] )?  # A power.
)"""
UNIT = rf"{_SYMBOL}(?:[/·]{_SYMBOL}){{0,2}}"  # A pattern for mV, m/s² or W/m^2.

# Each unit's spellings, and its length. Months vary, so they do not convert into seconds.
_IN_SECONDS = {
    "ps": (r"ps|picoseconds?", Fraction(1, 10**12)),
    "ns": (r"ns|nsecs?|nanos|nanosec(?:ond)?s?", Fraction(1, 10**9)),
    "µs": (r"[uµμ](?:s|secs?)|micros|microsec(?:ond)?s?|мкс", Fraction(1, 10**6)),
    "ms": (r"ms|msecs?|millis|millisec(?:ond)?s?|мс", Fraction(1, 10**3)),
    "s": (r"s|secs?|seconds?|sek|sekunden?|secondes|segundos|с|秒", Fraction(1)),
    "min": (r"mins?|minutes?|minuten", Fraction(60)),
    "h": (r"h|hrs?|hours?|stunden?", Fraction(3_600)),
    "day": (r"d|days?|tage?|jours?|días?", Fraction(86_400)),
    "week": (r"weeks?|wochen?", Fraction(604_800)),
}
_IN_MONTHS = {
    "month": (r"mo|months?|monate?|mois|mes", Fraction(1)),
    "quarter": (r"quarters?", Fraction(3)),
    "year": (r"yrs?|years?|yyyy|jahre?|années?|años?|anno", Fraction(12)),
    "decade": (r"decades?", Fraction(120)),
    "century": (r"century|centuries", Fraction(1_200)),
}


def time_unit_name(spelling: str) -> str | None:
    """Give "s" for "seconds" and "year" for "jahr". The spelling is in lower case."""
    units = (_IN_SECONDS | _IN_MONTHS).items()
    return next((name for name, (forms, _) in units if re.fullmatch(forms, spelling)), None)


def time_ratio(unit: str, other: str) -> Fraction | None:
    """Tell how many of the `other` make one `unit`, or None if no fixed number does."""
    name, other_name = time_unit_name(unit), time_unit_name(other)
    for lengths in (_IN_SECONDS, _IN_MONTHS):
        if name in lengths and other_name in lengths:
            return lengths[name][1] / lengths[other_name][1]
    return None
