"""What the user can say about a file. The command's flags and the Explorer's controls follow."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from .._common.errors import SWMError, quote, whole_number

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}  # Rare first.
_YES_OR_NO = {"yes": True, "no": False}
_RANGE = re.compile(r" *(?P<first>\d{0,9}) *(?:[-–:,]|to) *(?P<last>\d{0,9}) *")


@dataclass(frozen=True)
class Setting:
    """How an option is labelled, explained and typed."""

    label: str  # Of its control in the Explorer.
    meaning: str  # The help of its flag.
    words: dict[str, Any] = field(default_factory=dict)  # Values that are typed as a word.
    parse: Callable[[str], Any] | None = None  # For other text. None if only the words will do.
    placeholder: str = ""  # Stands for its value in the help.
    meaning_of_false: str = ""  # The help of its --no- flag, if it has one.

    def value(self, text: str) -> Any:
        """Give the value that a typed text means: "," for "comma", or (5, 200) for "5-200"."""
        if text in self.words:
            return self.words[text]
        return self.parse(text) if self.parse else text.replace("\\t", "\t")

    def text(self, value: Any) -> str:
        """Give the text to type for a value: "comma" for ",", or "5-200" for (5, 200)."""
        if isinstance(value, tuple):
            first, last = value
            return f"{first}-{last}"
        for word, meant in self.words.items():
            if type(meant) is type(value) and meant == value:  # The column 0 is not False.
                return word
        return str(value)


def _option(label: str, meaning: str, **details: Any) -> Any:
    """Declare a field of `Options`, with the arguments of its `Setting`."""
    return field(default=None, metadata={"setting": Setting(label, meaning, **details)})


def _name_or_number(text: str) -> str | int:
    """Give 3 for "3". Any other text, such as "U" or "007", is a name."""
    return int(text) if re.fullmatch(r"0|[1-9][0-9]{0,8}", text) else text


def _line_range(text: str) -> tuple[int, int | None]:
    """Give (5, 200) for "5-200", and (5, None) for "5-"."""
    if not (ends := _RANGE.fullmatch(text)):
        raise SWMError(f"The lines are {quote(text)}. Give them like 5-200, or 5- for the rest.")
    return int(ends["first"] or 1), int(ends["last"]) if ends["last"] else None


@dataclass(frozen=True)
class Options:
    """The arguments of `read_series`. None leaves the matter to a guess."""

    column: str | int | None = _option(
        "Column",
        "the column to analyze: its heading, or its position counted from 0",
        parse=_name_or_number,
        placeholder="NAME",
    )
    time: str | int | None = _option(
        "Time",
        "the column of times: its heading, or its position counted from 0",
        words={"none": False},
        parse=_name_or_number,
        placeholder="NAME",
        meaning_of_false="use no column of times, and take the rows in the order of the file",
    )
    uneven: str | None = _option(
        "Uneven steps",
        "what to do if the times are not evenly spaced: 'ignore' takes the rows as even, "
        "'resample' interpolates between them, and 'hold' repeats each value until the next",
        words={"ignore": "ignore", "resample": "resample", "hold": "hold"},
        placeholder="WAY",
    )
    header: int | None = _option(
        "Headings on line",
        "the line that holds the columns' headings, counted from 1",
        words={"none": False},
        parse=_name_or_number,
        placeholder="LINE",
        meaning_of_false="the file has no line of headings",
    )
    lines: tuple[int, int | None] | None = _option(
        "Data on lines",
        "the lines that hold the data, such as 5-200, or 5- for line 5 to the end",
        parse=_line_range,
        placeholder="FIRST-LAST",
    )
    separator: str | None = _option(
        "Separator",
        "what stands between the columns: tab, semicolon, bar, comma or space",
        words=SEPARATORS,
        placeholder="MARK",
    )
    decimal: str | None = _option(
        "Decimal",
        "the decimal mark: point for 1.5, or comma for 1,5",
        words={"point": ".", "comma": ","},
        placeholder="MARK",
    )
    dayfirst: bool | None = _option(
        "Day first",
        "read the date 03/04/2024 as 3 April",
        words=_YES_OR_NO,
        meaning_of_false="read the date 03/04/2024 as 4 March",
    )
    missing_codes: bool | None = _option(
        "Missing codes",
        "take a code such as -999, far from the other values, for a missing value (the default)",
        words=_YES_OR_NO,
        meaning_of_false="take every number, even -999, for a real value",
    )
    ignore_marks: bool | None = _option(
        "Ignore marks",
        "read a marked value such as 5.2* or 5.2 (p) as 5.2; the M of 1.25M is no mark",
        words=_YES_OR_NO,
        meaning_of_false="refuse a marked value such as 5.2* (the default)",
    )
    sheet: str | int | None = _option(
        "Sheet",
        "the sheet of a workbook: its name, or its position counted from 0",
        parse=_name_or_number,
        placeholder="NAME",
    )
    encoding: str | None = _option(
        "Encoding",
        "the encoding of a text that is neither Unicode nor Western European, such as cp1251",
        parse=str,
        placeholder="NAME",
    )

    @classmethod
    def from_text(cls, typed: Mapping[str, Any]) -> "Options":
        """Read options as they are typed, such as {"lines": "5-200", "decimal": "comma"}."""
        values = {
            name: SETTINGS[name].value(given) if isinstance(given, str) else given
            for name, given in typed.items()
        }
        return cls(**values)

    def __post_init__(self) -> None:
        for name, setting in SETTINGS.items():
            if setting.parse is None:
                _require_one_of(name, getattr(self, name), list(setting.words.values()))
        if self.header is not None and self.header is not False:
            whole_number(self.header, "The line of headings", 1)
        if self.lines is not None:
            _require_lines(self.lines, self.header or 0)


def _require_one_of(name: str, value: object, allowed: list[object]) -> None:
    """Refuse a value that is neither None nor `allowed`."""
    if value is not None and value not in allowed:
        raise SWMError(f"{name} is {quote(value)}. Choose from {', '.join(map(repr, allowed))}.")


def _require_lines(lines: object, header: int) -> None:
    """Refuse anything but a pair such as (5, 200) or (5, None), below the line of headings."""
    if not isinstance(lines, tuple | list) or len(lines) != 2:
        raise SWMError(f"lines is {quote(lines)}. Give a pair, such as (5, None).")
    first, last = lines
    first = whole_number(first, "The first line of data", header + 1)
    if last is not None:
        whole_number(last, "The last line of data", first)


SETTINGS: dict[str, Setting] = {each.name: each.metadata["setting"] for each in fields(Options)}
