"""The cells of a notebook that has been run, as HTML."""

import base64
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer, TextLexer

from .. import _course as course
from .._common.html import render
from .prose import from_markdown
from .widget_pages import WIDGET

_EXERCISE = re.compile(
    r"""
    (?: \A%%answer[ \t]+ | exercises\.get\(\s*["'] )  # An answer cell, or a call in Python.
    (?P<name>[\w-]+)
    """,
    re.VERBOSE,
)
_NOT_TRIED = re.compile("^Not tried yet", re.MULTILINE)
_TERMINAL_COLOURS = re.compile(r"\x1b\[[\d;]*m")


def cells_html(notebook: Any, fit: Callable[[str], str], live_address: str | None) -> Iterator[str]:
    """Give the HTML of each cell that has something to show. `fit` makes HTML fit for the page."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield fit(from_markdown(cell.source, cell.get("attachments")))
        elif cell.cell_type == "code" and cell.source.strip():
            yield _code_cell_html(cell, fit, live_address)


def _code_cell_html(cell: Any, fit: Callable[[str], str], live_address: str | None) -> str:
    lexer = TextLexer() if cell.source.startswith("%%") else PythonLexer()
    hidden = cell.metadata.get("jupyter", {})
    return render(
        "_site/templates/cell.html",
        source_html=fit(highlight(cell.source, lexer, HtmlFormatter())),
        outputs=[_output(output, cell.source, fit) for output in cell.outputs],
        fold_source=hidden.get("source_hidden"),
        fold_outputs=hidden.get("outputs_hidden") or cell.metadata.get("collapsed"),
        live_address=live_address,
    )


def _output(output: Any, source: str, fit: Callable[[str], str]) -> dict[str, Any]:
    """Describe one output of the cell whose code is `source`, for templates/cell.html.

    The result has its "html". A widget also has "needs_kernel", the words for what it cannot do
    on a page. An exercise that is not yet tried has "help", and shows its hints and solution.
    """
    data = output.get("data", {})
    if WIDGET in data:
        return dict(data[WIDGET])
    if not _NOT_TRIED.search(data.get("text/plain", "")):
        return {"html": fit(_richest_html(output))}
    exercise = _EXERCISE.search(source)
    if exercise and exercise["name"] in course.names():
        return {"html": fit(course.get(exercise["name"])._folds(solution=True)), "help": True}
    return {"html": fit(_richest_html(output)), "help": True}


def _richest_html(output: Any) -> str:
    """Show the best form that an output has: HTML, Markdown, LaTeX, a picture, or else text."""
    data = output.get("data", {})
    fill = partial(render, "_site/templates/output.html")
    if "text/html" in data:
        return str(data["text/html"])
    if "text/markdown" in data:
        return from_markdown(data["text/markdown"])
    if "text/latex" in data:
        return fill(latex=data["text/latex"])
    for kind in ("image/png", "image/jpeg", "image/svg+xml"):
        if image := data.get(kind):
            encoded = base64.b64encode(image.encode()).decode() if "svg" in kind else image
            return fill(image=f"data:{kind};base64,{encoded}", facts=output.metadata.get(kind, {}))
    if output.output_type == "error":
        return fill(text=f"{output.ename}: {output.evalue}")
    return fill(text=_TERMINAL_COLOURS.sub("", output.get("text") or data.get("text/plain", "")))
