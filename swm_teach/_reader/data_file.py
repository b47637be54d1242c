"""Take a file of any kind as far as its layout, from which any of its signals can be read."""

from .grid import Grid, split_text
from .guess import guess_layout
from .guess.separator import find_separator
from .layout import Layout
from .options import Options
from .sound import Sound
from .source import decode, file_kind
from .workbook import Workbook


class DataFile:
    """The content of a file. It is split into cells again only if an option changes the cells."""

    def __init__(self, content: str | bytes) -> None:
        self.content = content
        self.kind = file_kind(content)
        self._workbook: Workbook | None = None
        self._last_split: dict[tuple[int, str | None], Grid] = {}  # By its text and separator.

    def open(self, options: Options) -> Layout | Sound:
        """Give the layout of a text or a worksheet, or else a sound, which needs none."""
        if isinstance(self.content, str) or self.kind == "text":
            return guess_layout(self._text_grid(options), options)
        if self.kind == "sound":
            return Sound(self.content)
        self._workbook = self._workbook or Workbook(self.content)
        return guess_layout(self._workbook.grid(options.sheet), options)

    def _text_grid(self, options: Options) -> Grid:
        """Split the text into cells, unless that was last done in the same way."""
        text, separator = find_separator(decode(self.content, options.encoding), options)
        key = (hash(text), separator)
        if key not in self._last_split:
            self._last_split = {key: split_text(text, separator)}
        return self._last_split[key]
