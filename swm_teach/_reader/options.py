"""What the user says about a file, and the limits on size."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .._common.errors import SWMError, one_of, quote, whole_number

MAX_BYTES = 256_000_000  # Of a file, and of a workbook once it is unpacked.
MAX_ROWS = 5_000_000
MAX_CELLS = 30_000_000
MAX_COLUMNS = 1_000

SEPARATORS = ("\t", ";", "|", ",", " ")  # The least likely to occur by chance comes first.


def _as_argument(name: str, value: Any) -> str:
    return f'{name}="{value}"' if isinstance(value, str) else f"{name}={value}"


@dataclass(frozen=True)
class Options:
    """The options of `read_series`. In a message, `spell` writes one as the user would give it."""

    decimal: str | None = None
    separator: str | None = None
    dayfirst: bool | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    header: int | None = None
    lines: tuple[int, int | None] | None = None
    time: str | int | None = None
    uneven: str | None = None
    spell: Callable[[str, Any], str] = _as_argument

    def __post_init__(self) -> None:
        choices = {"decimal": ".,", "separator": SEPARATORS, "uneven": ("ignore", "resample")}
        for name, allowed in choices.items():
            if getattr(self, name) is not None:
                one_of(getattr(self, name), name, *allowed)
        if self.dayfirst not in (None, True, False):
            raise SWMError(f"dayfirst is {quote(self.dayfirst)}. Give True or False.")
        if self.header is not None and self.header is not False:
            none = f"For no headings, give {self.spell('header', False)}."
            whole_number(self.header, "The line of headings", 1, why=none)
        if self.lines is not None:
            if not isinstance(self.lines, tuple | list) or len(self.lines) != 2:
                raise SWMError(f"lines is {quote(self.lines)}. Give a pair, such as (5, None).")
            first = whole_number(self.lines[0], "The first line of data", (self.header or 0) + 1)
            if self.lines[1] is not None:
                whole_number(self.lines[1], "The last line of data", first)


def require_at_most(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise SWMError(
            f"The file has more than {limit:,} {what}, which is the limit. "
            "Save the part that you need as a smaller file."
        )
