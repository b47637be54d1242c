"""Whole pages: the contents, and one for each notebook."""

import re
from collections.abc import Iterator, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .._common.html import page
from .._common.text import escaped
from ..widgets._flip_book import BOOK_HEAD
from .cells import cells_html

MARK = '<meta name="generator" content="swm-teach site">'
_COURSE = "The Square Wave Method"
_STYLE = (files(__package__) / "site.css").read_text("utf-8")


def site(notebooks: Mapping[Path, Any], live: str | None) -> Iterator[str]:
    """Give the contents page, and then each notebook's."""
    titles = [_title(notebook) or path.stem for path, notebook in notebooks.items()]
    links = [
        f'<a href="{quote(path.stem)}.html">{escaped(title)}</a>'
        for path, title in zip(notebooks, titles, strict=True)
    ]
    yield _page(_COURSE, f"<main>{_contents(links, live)}</main>")
    names = [path.name for path in notebooks]
    for index, (path, notebook) in enumerate(notebooks.items()):
        before = "".join(f"<span>← {link}</span>" for link in links[:index][-1:])
        after = "".join(f"<span>{link} →</span>" for link in links[index + 1 :][:1])
        body = "\n".join(cells_html(notebook, path.parent, names))
        yield _page(
            titles[index],
            f'<nav aria-label="Course"><a href="index.html">{_COURSE}: contents</a>'
            "<span>These cells have been run for you. "
            '<a href="index.html#run">Run them yourself</a></span></nav>'
            f'<main>{body}</main><nav aria-label="Neighbouring lessons">{before}{after}</nav>',
        )


def _page(title: str, body: str) -> str:
    return page(title, _STYLE, body, MARK + BOOK_HEAD)


def _title(notebook: Any) -> str:
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return str(next(iter(re.findall(r"^# +(.+)", prose, re.MULTILINE)), ""))


def _contents(links: list[str], live: str | None) -> str:
    online = (
        f'<p><a href="{escaped(live)}">Open the lessons online</a>, with nothing to install.</p>'
        if live
        else "<p>Your teacher may have a Binder or JupyterHub link, with nothing to install.</p>"
    )
    return f"""<h1>{_COURSE}</h1>
<p>Any <i>n</i> samples are exactly the sum of <i>n</i> trains of square waves. These lessons show
how to find the trains, and what they can and cannot tell you.</p>
<ul class="contents">{"".join(f"<li>{link}</li>" for link in links)}</ul>
<h2 id="run">How to run the lessons</h2>
<p>On these pages you can step through the pictures, and unfold results, hints and solutions. To
change the code, use every control or have your answers marked, you need Python running behind
the page: Jupyter calls that a <em>kernel</em>.</p>
{online}
<p>On your own computer you need Python 3.11 or later, and a copy of the swm-teach project. In its
folder, run:</p>
<div class="highlight"><span class="wide" tabindex="0"><pre>python3 -m venv .venv
.venv/bin/python -m pip install ".[lab]"
.venv/bin/swm-teach lab</pre></span></div>
<p>On Windows, write <code>py</code> for <code>python3</code>, and <code>.venv\\Scripts\\</code> for
<code>.venv/bin/</code>.</p>
<p class="aside">The method is from Skliar, Monge and Gapper, <cite>Analysis of time series and
signals using the Square Wave Method</cite>,
<a href="https://arxiv.org/abs/1608.02166">arXiv:1608.02166</a>.</p>"""
