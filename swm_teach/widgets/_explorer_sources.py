"""What the Explorer can show: a Series, or a file together with the user's settings for it."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from hashlib import sha256
from weakref import WeakValueDictionary

from .._common import palette
from .._common.errors import Option, SWMError
from .._common.html import render
from .._method.series import Series
from .._reader.advice import read
from .._reader.data_file import DataFile
from .._reader.layout import Layout
from .._reader.options import SETTINGS, Options
from .._reader.signal import Reading
from .._reader.sound import Sound

_MOST_COLUMNS = 12  # In a preview, besides the signal and its time.
_files: WeakValueDictionary[bytes, DataFile] = WeakValueDictionary()


def shared_file(content: bytes | str) -> DataFile:
    """Give one DataFile to all Explorers of the same content, however often their cell is run."""
    digest = sha256(content.encode() if isinstance(content, str) else content).digest()
    return _files.setdefault(digest, DataFile(content))


def as_setting(option: Option) -> str:
    """Spell an option as the control that sets it: “comma” under Decimal."""
    if (setting := SETTINGS.get(option.name)) is None:
        return str(option)
    return f"“{setting.text(option.value)}” under {setting.label}"


@dataclass(eq=False)
class Source:
    """A Series that was `given`, or else a `file`, which is read when its series is asked for."""

    name: str
    file: DataFile | None = None
    given: Series | None = None
    settings: dict[str, str] = field(default_factory=dict)  # As typed, but for the empty ones.
    column_is_guess: bool = False  # Whether the setting "column" is ours, and not the user's.
    rate: str | None = None  # As it was typed, if it was.
    found: Layout | Sound | None = None
    reading: Reading | None = None  # It may be dropped, since the file can be read again.

    @property
    def series(self) -> Series:
        """The samples, at the user's rate if one was typed."""
        series = self.given or self._read().series
        if self.rate is None:
            return series
        unit = series.time_unit if self.rate else None
        return replace(series, rate=self.rate or None, time_unit=unit, start=0)

    def with_settings(self, settings: dict[str, str]) -> "Source":
        """Give the same file with other settings, not yet read."""
        same_column = settings.get("column") == self.settings.get("column")
        is_guess = self.column_is_guess and same_column
        return replace(self, settings=settings, column_is_guess=is_guess, found=None, reading=None)

    def _read(self) -> Reading:
        """Read the file with the settings, unless that has been done."""
        if self.reading is None:
            assert self.file is not None
            with suppress(SWMError):  # `read` meets it again, and adds its advice.
                self.found = self.file.open(Options.from_text(self.settings))
            if self.found:
                self._guess_column(self.found)
            self.reading = read(self.file, Options.from_text(self.settings), self.found)
        return self.reading

    def _guess_column(self, found: Layout | Sound) -> None:
        """Pick the first column that the reader offers, unless the user has chosen one.

        An earlier guess stands while it is still offered. A file with no signal gets no guess.
        """
        column = self.settings.get("column")
        if column in self.columns() and not self.column_is_guess:
            return
        offered = [str(position) for position in found.offered] if found.signals else []
        self.column_is_guess = True
        if not offered:
            self.settings.pop("column", None)
        elif column not in offered:
            self.settings["column"] = offered[0]

    def columns(self) -> dict[str, str]:
        """Label the signals, and then the other columns that hold numbers: {"1": "U (mV)"}."""
        if not (found := self.found):
            return {}
        return {str(p): found.label(p) for p in [*found.signals, *found.columns]}

    def preview_html(self) -> str:
        """Show the file's first lines, with what each line and each column was taken for."""
        layout = self.reading.layout if self.reading else self.found
        if not isinstance(layout, Layout):
            return ""
        lines = layout.preview()
        roles = self._roles(layout)
        table = (line.cells for line in lines if line.role != "passed over")
        used = sorted({position for cells in table for position, cell in enumerate(cells) if cell})
        return render(
            "widgets/templates/preview.html",
            name=self.name,
            lines=lines,
            columns=sorted({*used[:_MOST_COLUMNS], *roles}),
            roles=roles,
            tint=palette.FOCUS,
            remarks=self.reading.remarks if self.reading else (),
        )

    def _roles(self, layout: Layout) -> dict[int, str]:
        """Say which columns are in use, such as {0: "time", 2: "signal"}."""
        if "column" not in self.settings:
            return {}
        signal = int(self.settings["column"])
        axis = layout.axis_of(signal)
        return dict.fromkeys(axis.columns if axis else (), "time") | {signal: "signal"}
