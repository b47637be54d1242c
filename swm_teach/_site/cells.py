"""The cells of a notebook that has been run, as HTML."""

import base64
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .. import _course as course
from .._common.text import escaped
from .prose import fit_to_page, from_markdown
from .running import WIDGET

_EXERCISE = re.compile(r"""(?:\A%%answer[ \t]+|exercises\.get\(\s*["'])([\w-]+)""")
_COLOURS = re.compile(r"\x1b\[[\d;]*m")  # As a terminal writes them.
_UNTRIED = re.compile("^Not tried yet", re.MULTILINE)


def cells_html(notebook: Any, folder: Path, notebooks: Collection[str]) -> Iterator[str]:
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield fit_to_page(
                from_markdown(cell.source, folder, cell.get("attachments")), notebooks
            )
        elif cell.cell_type == "code" and cell.source.strip():
            exercise = next(iter(_EXERCISE.findall(cell.source)), "")
            outputs = "".join(_output(each, exercise, notebooks) for each in cell.outputs)
            hidden = cell.metadata.get("jupyter", {})
            source = fit_to_page(_source(cell.source), notebooks)
            if hidden.get("source_hidden"):
                source = _folded("Show the code", source)
            if outputs and (hidden.get("outputs_hidden") or cell.metadata.get("collapsed")):
                outputs = _folded("Made your prediction? Show the result.", outputs)
            yield f'<div class="cell">{source}<div class="output">{outputs}</div></div>'


def _source(code: str) -> str:
    if code.startswith("%%"):  # What follows a cell magic is not Python.
        return f'<div class="highlight"><pre>{escaped(code)}</pre></div>'
    return highlight(code, PythonLexer(), HtmlFormatter())


def _output(output: Any, exercise: str, notebooks: Collection[str]) -> str:
    data = output.get("data", {})
    if WIDGET in data:
        return str(data[WIDGET]["html"]) + _needs_kernel(data[WIDGET]["needs_kernel"])
    if _UNTRIED.search(data.get("text/plain", "")):
        known = exercise in course.names()
        card = course.get(exercise)._folds(solution=True) if known else _richest(output)
        note = _needs_kernel("Having an answer marked")
        return f'<div class="help">{note}{fit_to_page(card, notebooks)}</div>'
    return fit_to_page(_richest(output), notebooks)


def _richest(output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return str(data["text/html"])
    if "text/markdown" in data:
        return from_markdown(data["text/markdown"], Path())
    if "text/latex" in data:
        return f'<span class="wide" tabindex="0">{escaped(data["text/latex"])}</span>'
    for kind in ("image/png", "image/jpeg", "image/svg+xml"):
        if image := data.get(kind):
            facts = output.metadata.get(kind, {})
            encoded = base64.b64encode(image.encode()).decode() if "svg" in kind else image
            width = f' width="{int(facts["width"])}"' if "width" in facts else ""
            alt = escaped(facts.get("alt", "A figure"))
            return f'<img alt="{alt}"{width} src="data:{kind};base64,{encoded}">'
    if output.output_type == "error":
        return f"<pre>{escaped(output.ename)}: {escaped(output.evalue)}</pre>"
    text = output.get("text") or data.get("text/plain")
    return f"<pre>{escaped(_COLOURS.sub('', text))}</pre>" if text else ""


def _folded(label: str, html: str) -> str:
    return f"<details><summary>{label}</summary>{html}</details>"


def _needs_kernel(what: str) -> str:
    return (
        f'<p class="aside">{escaped(what)} needs Python running: '
        '<a href="index.html#run">how to run the lessons</a>.</p>'
    )
