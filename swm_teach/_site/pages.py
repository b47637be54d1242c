"""Whole pages: the contents, and one for each notebook."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .._common.html import package_text, render
from ..widgets._stepper import BOOK_HEAD
from .cells import cells_html
from .live import lesson_address
from .sources import prose_cells

GENERATOR = '<meta name="generator" content="swm-teach site">'


def site_pages(
    notebooks: Mapping[Path, Any], site: Path, server_link: str | None, lite: bool
) -> Iterator[tuple[str, str]]:
    """Give the name and HTML of each page, for a `site` that holds the linked files."""
    style, head = package_text("_site/templates/site.css"), GENERATOR + BOOK_HEAD
    lessons = [
        {
            "title": _title(notebook) or path.stem,
            "address": f"{quote(path.stem)}.html",
            "live_address": lesson_address(path.name) if lite else None,
        }
        for path, notebook in notebooks.items()
    ]
    page = partial(render, style=style, head_html=head, lessons=lessons)
    yield "index.html", page("_site/templates/contents.html", server_link=server_link)
    names = [path.name for path in notebooks]
    for index, (path, notebook) in enumerate(notebooks.items()):
        cells = cells_html(notebook, site, names, lessons[index]["live_address"])
        yield f"{path.stem}.html", page("_site/templates/lesson.html", index=index, cells=cells)


def _title(notebook: Any) -> str:
    prose = "\n".join(cell.source for cell in prose_cells(notebook))
    heading = re.search(r"^# +(.+)", prose, re.MULTILINE)
    return heading[1] if heading else ""
