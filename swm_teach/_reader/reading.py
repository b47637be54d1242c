"""Take a file of any kind as far as its layout, from which any of its signals can be read."""

from .._method.series import Series
from . import sound, workbook
from .grid import Grid, split_text
from .guess import guess_layout
from .guess.separator import find_separator
from .headings import choose
from .layout import Layout
from .options import Options
from .signal import Reading, read_signal
from .source import decode


class DataFile:
    """The content of a file. It is split into cells again only if an option changes the cells."""

    def __init__(self, content: str | bytes) -> None:
        self.content, self.kind = content, "text"
        if isinstance(content, bytes) and content.startswith(workbook.SIGNATURES):
            self.kind = "workbook"
        elif isinstance(content, bytes) and sound.SIGNATURE.match(content):
            self.kind = "sound"
        self._parsed: tuple[object, Grid] | None = None

    def open(self, options: Options) -> Layout | sound.Sound:
        if isinstance(self.content, str) or self.kind == "text":
            text, separator = find_separator(decode(self.content, options), options)
            if not self._parsed or self._parsed[0] != (hash(text), separator):
                self._parsed = (hash(text), separator), split_text(text, separator)
        elif self.kind == "sound":
            return sound.Sound(self.content)
        elif not self._parsed or self._parsed[0] != options.sheet:
            self._parsed = options.sheet, workbook.read_workbook(self.content, options)
        return guess_layout(self._parsed[1], options)


def read(found: Layout | sound.Sound, column: str | int | None, options: Options) -> Reading:
    position = choose("column", column, found.signals, found.headings, options)
    if isinstance(found, Layout):
        return read_signal(found, position, options)
    name, source = found.headings[position].name, "A sound, with full scale at ±1."
    series = Series(found.channel(position), rate=found.rate, name=name, source=source)
    return Reading(series, position)
