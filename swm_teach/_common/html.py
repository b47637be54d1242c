"""HTML from Jinja2 templates, which lie in `templates/` beside the code that fills them.

Every value is escaped unless the template marks it `safe`. A line break between two tags
(HTML's or Jinja's) is dropped with its indent, so a template can be laid out to be read.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from .text import math_html, to_html, with_formulas

if TYPE_CHECKING:
    from jinja2 import Environment

_BREAK_BETWEEN_TAGS = re.compile(r"(?<=[>}])\n\s*(?=[<{])")


def package_text(path: str) -> str:
    """Read a file of the package, such as "_site/site.css"."""
    return files("swm_teach").joinpath(path).read_text("utf-8")


def render(template: str, /, **values: Any) -> str:
    """Fill in a template, such as "_common/templates/table.html"."""
    return _environment().get_template(template).render(values)


@cache
def _environment() -> "Environment":
    """Set up Jinja2 on first use, so that a plain analysis never imports it."""
    from jinja2 import Environment, FunctionLoader, StrictUndefined
    from markupsafe import Markup

    def as_filter(escape: Callable[[str], str]) -> Callable[[object], Markup]:
        return lambda value: Markup(escape(str(value)))

    loader = FunctionLoader(lambda path: _BREAK_BETWEEN_TAGS.sub("", package_text(path)))
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined)
    environment.filters.update(
        text=as_filter(to_html), formulas=as_filter(with_formulas), math=as_filter(math_html)
    )
    return environment


def card(
    heading: str,
    text: str,
    colour: str,
    code: str = "",
    formulas: bool = False,
    more_html: str = "",
) -> str:
    """Make a box of feedback, in the styles that an untrusted notebook keeps.

    With `formulas`, any $…$ in the text is left for MathJax. `more_html` is not escaped.
    """
    return render(
        "_common/templates/card.html",
        heading=heading,
        text=text,
        colour=colour,
        code=code,
        formulas=formulas,
        more_html=more_html,
    )


def fold(heading: str, text: str, code: str = "", more_html: str = "") -> str:
    """Hide a teacher's text until its heading is clicked."""
    template = "_common/templates/fold.html"
    return render(template, heading=heading, text=text, code=code, more_html=more_html)


def table_html(headings: Sequence[str], rows: Sequence[Sequence[str]], caption: str) -> str:
    """Make a table from plain text, which is escaped."""
    return render("_common/templates/table.html", headings=headings, rows=rows, caption=caption)
