"""What the front page and the list of lessons say of a notebook, read from its own text."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .sources import prose_cells

LIVE_FOLDER = "live"
_TITLE = re.compile(r"^# +(.+)", re.MULTILINE)  # "# 1. Trains of square waves"
_QUESTION = re.compile(r"^\*\*([^*\n]+\?)\*\*$", re.MULTILINE)  # "**What note does it play?**"
_MINUTES = re.compile(r"takes about (\d+) minutes")


@dataclass(frozen=True)
class Outline:
    """A lesson in brief. The question and the minutes are "" if its opening gives none."""

    file_name: str
    title: str
    question: str
    minutes: str

    @property
    def page_name(self) -> str:
        return f"{Path(self.file_name).stem}.html"

    @property
    def address(self) -> str:
        """The address of its reading page, from the top of the site."""
        return quote(self.page_name)

    @property
    def live_address(self) -> str:
        """The address of its live lesson, from the top of the site."""
        return f"{LIVE_FOLDER}/lab/index.html?path={quote(self.file_name)}"


def outline_of(path: Path, notebook: Any) -> Outline:
    """Take the first top heading, and the question and the minutes of the first cell of text."""
    prose = [cell.source for cell in prose_cells(notebook)]
    opening = prose[0] if prose else ""
    return Outline(
        file_name=path.name,
        title=_first(_TITLE, "\n".join(prose)) or path.stem,
        question=_first(_QUESTION, opening),
        minutes=_first(_MINUTES, opening),
    )


def _first(pattern: re.Pattern[str], text: str) -> str:
    match = pattern.search(text)
    return match[1] if match else ""
