"""Write out a range of names in full."""

import re

_RANGE = re.compile(
    r"""(?<!-\ )(?<![-\w]) (?P<letter>[CV])(?P<first>\d{1,2})
        \ ?(?P<sign>[+,]?)\ ?(?:\.{2,}|⋯|to)\ ?(?P=sign)\ ?
        (?P=letter)(?P<last>\d{1,2})""",
    re.VERBOSE,
)


def with_ranges_in_full(text: str) -> str:
    """Write "C1 + ... + C3" as "C1 + C2 + C3", and "C3 to C1" as "C3, C2, C1"."""
    return _RANGE.sub(_in_full, text)


def _in_full(ends: re.Match[str]) -> str:
    first = int(ends["first"])
    last = int(ends["last"])
    step = 1 if first <= last else -1
    names = [f"{ends['letter']}{j}" for j in range(first, last + step, step)]
    return (" + " if ends["sign"] == "+" else ", ").join(names)
