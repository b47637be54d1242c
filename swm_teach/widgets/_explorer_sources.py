"""What the Explorer can show: a Series, or a file together with the user's settings for it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from .._method.series import Series
from .._reader.layout import Layout
from .._reader.options import Options
from .._reader.reading import DataFile, read
from .._reader.signal import Reading
from .._reader.sound import Sound
from .._reader.typed_options import line_range, name_or_position

AS_FOUND = "as found"
# For each of the reader's options, the label of its control, and its choices if it is not typed.
SETTINGS: dict[str, tuple[str, dict[str, Any] | None]] = {
    "time": ("Time", {"none": False}),
    "uneven": ("Uneven steps", {"ignore": "ignore", "resample": "resample"}),
    "header": ("Headings on line", None),
    "lines": ("Data on lines", None),
    "separator": (
        "Separator",
        {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "},
    ),
    "decimal": ("Decimal", {"point": ".", "comma": ","}),
    "dayfirst": ("Dates", {"day first": True, "month first": False}),
    "sheet": ("Sheet", None),
    "encoding": ("Encoding", None),
}


def as_setting(name: str, value: Any) -> str:
    """Spell an option as the control that sets it."""
    label, choices = SETTINGS.get(name, ("Column", None))
    words = {choice: word for word, choice in (choices or {}).items()}
    if name == "lines":
        value = "{}-{}".format(*value)
    elif name in ("time", "header"):
        value = "none" if value is False else value
    else:
        value = words.get(value, value)
    return f"“{value}” under {label}"


@dataclass(eq=False)
class Source:
    name: str
    file: DataFile | None = None
    settings: dict[str, str] = field(default_factory=dict)  # As the controls show them.
    column: int | None = None
    rate: str | None = None  # As it was typed, if it was.
    found: Layout | Sound | None = None
    options: Options = field(default_factory=Options)
    kept: Reading | None = None  # A file's may be dropped, since it can be read again.

    @classmethod
    def of(cls, name: str, series: Series) -> "Source":
        return cls(name, kept=Reading(series, 0))

    def open(self, spell: Callable[[str, Any], str]) -> None:
        """Find the file's layout if need be, and keep the column if it is still there."""
        if self.file and not self.found:
            self.options = Options(**self._given(), spell=spell)
            self.found = self.file.open(self.options)
        self.options = replace(self.options, spell=spell)
        if self.column not in self.columns():
            self.column = next(iter(self.found.signals), None) if self.found else None

    def columns(self) -> dict[int, str]:
        """Label the signals, and then the other columns that hold numbers."""
        if not self.found:
            return {}
        others = self.found.columns if isinstance(self.found, Layout) else []
        headings = self.found.headings
        return {p: str(headings[p]) or f"column {p}" for p in [*self.found.signals, *others]}

    @property
    def reading(self) -> Reading:
        if self.kept is None:
            assert self.found is not None
            self.kept = read(self.found, self.column, self.options)
        return self.kept

    @property
    def series(self) -> Series:
        """The samples, at the user's rate if one was typed."""
        series = self.reading.series
        if self.rate is None:
            return series
        unit = series.time_unit if self.rate else None
        return replace(series, rate=self.rate or None, time_unit=unit, start=0)

    def _given(self) -> dict[str, Any]:
        given: dict[str, Any] = {}
        for name, text in self.settings.items():
            if (text := text.strip()) in ("", AS_FOUND):
                continue
            if name == "lines":
                given[name] = line_range(text)
            elif name == "time" and text != "none":
                given[name] = int(text.partition(":")[0])
            elif choices := SETTINGS[name][1]:
                given[name] = choices[text]
            else:
                no_header = name == "header" and text.lower() == "none"
                given[name] = False if no_header else name_or_position(text)
        return given
