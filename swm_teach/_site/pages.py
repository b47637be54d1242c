"""Whole pages: the contents, and one for each notebook."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from .._common.html import package_text, render
from ..widgets._flip_book import BOOK_HEAD
from .cells import cells_html
from .live import lesson_address
from .sources import prose_cells

GENERATOR = '<meta name="generator" content="swm-teach site">'


class Lesson(NamedTuple):
    title: str
    address: str
    live_address: str | None


def site_pages(
    notebooks: Mapping[Path, Any], site: Path, server_link: str | None, lite: bool
) -> Iterator[tuple[str, str]]:
    """Give the name and HTML of each page, for a `site` that holds the linked files."""
    lessons = [
        Lesson(
            _title(notebook) or path.stem,
            f"{quote(path.stem)}.html",
            lesson_address(path.name) if lite else None,
        )
        for path, notebook in notebooks.items()
    ]
    yield "index.html", _page("contents", lessons=lessons, server_link=server_link)
    names = [path.name for path in notebooks]
    for index, (path, notebook) in enumerate(notebooks.items()):
        cells = cells_html(notebook, site, names, lessons[index].live_address)
        yield f"{path.stem}.html", _page("lesson", lessons=lessons, index=index, cells=cells)


def _page(template: str, **values: Any) -> str:
    return render(
        f"_site/templates/{template}.html",
        style=package_text("_site/templates/site.css"),
        head_html=GENERATOR + BOOK_HEAD,
        **values,
    )


def _title(notebook: Any) -> str:
    prose = "\n".join(cell.source for cell in prose_cells(notebook))
    heading = re.search(r"^# +(.+)", prose, re.MULTILINE)
    return heading[1] if heading else ""
