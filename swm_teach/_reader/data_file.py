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
        self.content, self.kind = content, file_kind(content)
        self._workbook: Workbook | None = None
        self._split: tuple[object, Grid] | None = None

    def open(self, options: Options) -> Layout | Sound:
        if isinstance(self.content, str) or self.kind == "text":
            text, separator = find_separator(decode(self.content, options.encoding), options)
            if not self._split or self._split[0] != (hash(text), separator):
                self._split = (hash(text), separator), split_text(text, separator)
            return guess_layout(self._split[1], options)
        if self.kind == "sound":
            return Sound(self.content)
        self._workbook = self._workbook or Workbook(self.content)
        return guess_layout(self._workbook.grid(options.sheet), options)
