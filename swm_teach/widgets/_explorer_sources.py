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

_files: WeakValueDictionary[bytes, DataFile] = WeakValueDictionary()


def shared_file(content: bytes | str) -> DataFile:
    """Give one DataFile to all Explorers of the same content, however often their cell is run."""
    digest = sha256(content.encode() if isinstance(content, str) else content).digest()
    return _files.setdefault(digest, DataFile(content))


def as_setting(option: Option) -> str:
    """Spell an option as the control that sets it."""
    if (setting := SETTINGS.get(option.name)) is None:
        return str(option)
    return f"“{setting.text(option.value)}” under {setting.label}"


@dataclass(eq=False)
class Source:
    name: str
    file: DataFile | None = None
    given: Series | None = None
    settings: dict[str, str] = field(default_factory=dict)  # As typed, but for the empty ones.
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

    def _read(self) -> Reading:
        if self.reading is None:
            assert self.file is not None
            with suppress(SWMError):  # `read` meets it again, and adds its advice.
                self.found = self.file.open(Options.from_text(self.settings))
            if self.found and self.settings.get("column") not in self.columns():
                self.settings["column"] = str((self.found.signals or self.found.columns)[0])
            self.reading = read(self.file, Options.from_text(self.settings), self.found)
        return self.reading

    def columns(self) -> dict[str, str]:
        """Label the signals, and then the other columns that hold numbers, by their positions."""
        if not (found := self.found):
            return {}
        return {str(p): found.label(p) for p in [*found.signals, *found.columns]}

    def preview_html(self) -> str:
        """Show the file's first lines, with what each line and each column was taken for."""
        layout = self.reading.layout if self.reading else self.found
        if not isinstance(layout, Layout):
            return ""
        signal, lines = int(self.settings["column"]), layout.preview()
        axis = layout.axis_of(signal)
        roles = dict.fromkeys(axis.columns if axis else (), "time") | {signal: "signal"}
        rows = (cells for _, role, cells in lines if role != "passed over")
        used = sorted({position for cells in rows for position, cell in enumerate(cells) if cell})
        return render(
            "widgets/templates/preview.html",
            name=self.name,
            lines=lines,
            columns=sorted({*used[:12], *roles}),
            roles=roles,
            tint=palette.FOCUS,
            remarks=self.reading.remarks if self.reading else (),
        )
