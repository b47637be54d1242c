"""Whole pages: the front page, and a reading page for each notebook."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup

from .._common.html import package_text, render
from ..widgets._stepper import BOOK_HEAD
from .cells import cells_html
from .outline import outline_of
from .prose import fit_to_page, from_markdown
from .sources import prose_cells

GENERATOR = '<meta name="generator" content="swm-teach site">'


def site_pages(
    notebooks: Mapping[Path, Any], site: Path, server_link: str | None, lite: bool
) -> Iterator[tuple[str, str]]:
    """Give the name and HTML of each page, for a `site` that holds the linked files."""
    lessons = [outline_of(path, notebook) for path, notebook in notebooks.items()]
    fit = partial(fit_to_page, site=site, notebooks=[path.name for path in notebooks])
    style = package_text("_site/templates/site.css")
    page = partial(render, style=style, head_html=GENERATOR + BOOK_HEAD, lessons=lessons, lite=lite)

    first_notebook = next(iter(notebooks.values()))
    front_page = page(
        "_site/templates/contents.html",
        picture_html=fit(_opening_picture(first_notebook)),
        prose_html=lambda markdown: fit(from_markdown(markdown)),
        server_link=server_link,
    )
    yield "index.html", front_page

    for index, notebook in enumerate(notebooks.values()):
        lesson = lessons[index]
        cells = cells_html(notebook, fit, lesson.live_address if lite else None)
        yield lesson.page_name, page("_site/templates/lesson.html", index=index, cells=cells)


def _opening_picture(notebook: Any) -> str:
    """Give the first <img> in the notebook's first cell of text, or "" if there is none."""
    cells = prose_cells(notebook)
    if not cells:
        return ""
    html = from_markdown(cells[0].source, cells[0].get("attachments"))
    return str(BeautifulSoup(html, "html.parser").img or "")
