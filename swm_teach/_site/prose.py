"""Jupyter's Markdown and HTML, made fit for a page with no MathJax and for a narrow screen."""

import re
from collections.abc import Collection
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from bs4 import BeautifulSoup, Tag
from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from .sources import embed_picture, local_path

_FORMULA = re.compile(
    r"""
    (?<!\\) (?P<dollars>\$\$?)  # A dollar after a backslash is only a dollar.
    (?P<latex>.+?)
    (?<!\\) (?P=dollars)
    """,
    re.VERBOSE | re.DOTALL,
)
_LEADING_SIGN = re.compile(
    r"""
    (?P<before> >&\#x000(?:28|3D|2C);</mo> )  # After ( or = or a comma,
    <mo> (?=&\#x0(?:2212|002B);)              # a minus or a plus hugs its number.
    """,
    re.VERBOSE,
)
_FUNCTION_NAME = re.compile(r"\\(ln|log|sin|cos)\b(?![_^])")
_VERBATIM = ["code", "pre", "script", "style", "svg", "math"]


def from_markdown(text: str, attachments: Any = None) -> str:
    """Render Markdown as Jupyter does."""
    # The renderer's own embed_images would close each <details> before its text.
    renderer = IPythonRenderer(escape=False, attachments=attachments)
    return str(MarkdownWithMath(renderer=renderer).render(text))


def fit_to_page(html: str, site: Path, notebooks: Collection[str]) -> str:
    """Typeset formulas, embed pictures, link notebooks' pages, and let wide things scroll."""
    soup = BeautifulSoup(html, "html.parser")
    for text in soup.find_all(string=_FORMULA):
        if not text.find_parent(_VERBATIM):
            text.replace_with(BeautifulSoup(_with_mathml(str(text)), "html.parser"))
    for image in soup.select("img[src]"):
        image["src"] = embed_picture(site, str(image["src"]))
    for link in soup.select("a[href]"):
        _fit_link(link, site, notebooks)
    for wide in soup.select("pre, table, img, math[display=block]"):
        if not wide.find_parent("table"):
            wide.wrap(soup.new_tag("span", attrs={"class": "wide", "tabindex": "0"}))
    return str(soup)


def _fit_link(link: Tag, site: Path, notebooks: Collection[str]) -> None:
    """Point a link to "a.ipynb#End" at "a.html#End". Keep only the text of a dead link."""
    if "anchor-link" in link.get_attribute_list("class"):  # The ¶ that Jupyter puts in headings.
        link.decompose()
        return
    address = urlsplit(str(link["href"]))
    if address.scheme or address.netloc or not address.path:
        return
    path = local_path(str(link["href"]))
    if path.removeprefix("./") in notebooks:
        link["href"] = address._replace(path=f"{quote(Path(path).stem)}.html").geturl()
    elif not (site / path).is_file():
        link.unwrap()


def _with_mathml(text: str) -> str:
    """Turn plain text such as "if $a < b$" into HTML, with each formula as MathML."""
    html = ""
    position = 0
    for formula in _FORMULA.finditer(text):
        display = "block" if formula["dollars"] == "$$" else "inline"
        html += escape(text[position : formula.start()]) + _mathml(formula["latex"], display)
        position = formula.end()
    return html + escape(text[position:])


def _mathml(latex: str, display: str) -> str:
    """Turn one formula, without its dollars, into a <math> element."""
    # latex2mathml has no "aligned", and leaves no space around a function's name.
    known = latex.replace(r"\begin{aligned}", r"\begin{array}{rllr}")
    known = known.replace(r"\end{aligned}", r"\end{array}").replace(r"\displaystyle", "")
    known = _FUNCTION_NAME.sub(r"\\,\g<0>\\,", known)
    try:
        return _LEADING_SIGN.sub(r'\g<before><mo form="prefix">', convert(known, display=display))
    except Exception:  # Its errors share no class. As MathJax does, show what was written.
        return f"<code>{escape(latex)}</code>"
