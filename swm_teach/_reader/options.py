"""What the user can say about a file. The command's flags and the Explorer's controls follow."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from .._common.errors import SWMError, quote, whole_number

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}  # Rare first.
_RANGE = re.compile(r" *(?P<first>\d{0,9}) *(?:[-–:,]|to) *(?P<last>\d{0,9}) *")


class Setting(NamedTuple):
    """How an option is labelled, explained and typed."""

    label: str
    meaning: str
    parse: Callable[[str], Any] | None  # None if only the `words` will do.
    words: dict[str, Any]

    def text(self, value: Any) -> str:
        words = (word for word, each in self.words.items() if repr(each) == repr(value))
        return "{}-{}".format(*value) if isinstance(value, tuple) else next(words, str(value))


def _option(label: str, meaning: str, parse: Any = None, **words: Any) -> Any:
    return field(default=None, metadata={"setting": Setting(label, meaning, parse, words)})


def _name_or_number(text: str) -> str | int:
    return int(text) if re.fullmatch(r"0|[1-9][0-9]{0,8}", text) else text


def _line_range(text: str) -> tuple[int, int | None]:
    if not (ends := _RANGE.fullmatch(text)):
        raise SWMError(f"The lines are {quote(text)}. Give them like 5-200, or 5- for the rest.")
    return int(ends["first"] or 1), int(ends["last"]) if ends["last"] else None


@dataclass(frozen=True)
class Options:
    """The arguments of `read_series`. None leaves the matter to a guess."""

    column: str | int | None = _option("Column", "the signal's name or position", _name_or_number)
    time: str | int | None = _option("Time", "the column of times", _name_or_number, none=False)
    uneven: str | None = _option(
        "Uneven steps", "how to even them out", ignore="ignore", resample="resample", hold="hold"
    )
    header: int | None = _option(
        "Headings on line", "the line of headings, from 1", _name_or_number, none=False
    )
    lines: tuple[int, int | None] | None = _option(
        "Data on lines", "such as 5-200 or 5-", _line_range
    )
    separator: str | None = _option("Separator", "what stands between columns", **SEPARATORS)
    decimal: str | None = _option("Decimal", "the decimal mark", point=".", comma=",")
    dayfirst: bool | None = _option("Day first", "03/04/2024 is in April", yes=True, no=False)
    missing_codes: bool | None = _option(
        "Missing codes", "an outlying -999 or -127 is no real value", yes=True, no=False
    )
    ignore_marks: bool | None = _option("Ignore marks", "5.2* is 5.2", yes=True, no=False)
    sheet: str | int | None = _option("Sheet", "a worksheet's name or position", _name_or_number)
    encoding: str | None = _option("Encoding", "a code page, such as cp1251", str)

    @classmethod
    def from_text(cls, typed: Mapping[str, Any]) -> "Options":
        """Read options as they are typed, on a command line or in a box."""
        values = dict(typed)
        for name, text in typed.items():
            if isinstance(text, str):
                _, _, parse, words = SETTINGS[name]
                values[name] = words.get(text, parse(text) if parse else text.replace("\\t", "\t"))
        return cls(**values)

    def __post_init__(self) -> None:
        for name, setting in SETTINGS.items():
            value, allowed = getattr(self, name), setting.words.values()
            if not setting.parse and value is not None and value not in allowed:
                choices = ", ".join(map(repr, allowed))
                raise SWMError(f"{name} is {quote(value)}. Choose from {choices}.")
        if self.header is not None and self.header is not False:
            whole_number(self.header, "The line of headings", 1)
        if self.lines is not None:
            if not isinstance(self.lines, tuple | list) or len(self.lines) != 2:
                raise SWMError(f"lines is {quote(self.lines)}. Give a pair, such as (5, None).")
            first = whole_number(self.lines[0], "The first line of data", (self.header or 0) + 1)
            if self.lines[1] is not None:
                whole_number(self.lines[1], "The last line of data", first)


SETTINGS: dict[str, Setting] = {each.name: each.metadata["setting"] for each in fields(Options)}
