"""The reader's options as they are typed, on a command line or in a box."""

import re

from .._common.errors import SWMError, quote


def name_or_position(text: str) -> str | int:
    return int(text) if re.fullmatch(r"0|[1-9][0-9]{0,8}", text) else text


def line_range(text: str) -> tuple[int, int | None]:
    """Read "5-200", or "5-" for all lines from the fifth."""
    if not (ends := re.fullmatch(r" *(\d{0,9}) *(?:[-–:,]|to) *(\d{0,9}) *", text)):
        raise SWMError(f"The lines are {quote(text)}. Give them like 5-200, or 5- for the rest.")
    return int(ends[1] or 1), int(ends[2]) if ends[2] else None
