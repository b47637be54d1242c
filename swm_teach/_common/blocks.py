"""Cards and tables in HTML, with only the styles that untrusted notebooks keep."""

from collections.abc import Callable

from .text import escaped, to_html, with_formulas


def card(
    heading: str,
    text: str,
    colour: str,
    code: str = "",
    written: Callable[[str], str] = to_html,
    more_html: str = "",
) -> str:
    return (
        f'<div style="border-left:4px solid {colour};padding:0.4em 0.9em;margin:0.2em 0;'
        f'line-height:1.5;max-width:52em">'
        f"<strong>{to_html(heading)}.</strong> {_body(written(text), code)}{more_html}</div>"
    )


def fold(heading: str, text: str, code: str = "", more_html: str = "") -> str:
    """Hide a teacher's text until its heading is clicked."""
    return (
        f'<details style="margin-top:0.3em"><summary style="cursor:pointer">{to_html(heading)}'
        f'</summary><div style="margin:0.2em 0 0.2em 1.1em">{_body(with_formulas(text), code)}'
        f"</div>{more_html}</details>"
    )


def _body(text_html: str, code: str) -> str:
    listing = f'<pre style="margin:0.6em 0 0">{escaped(code)}</pre>' if code else ""
    return text_html.replace("\n", "<br>") + listing


def table_html(headings: list[str], rows: list[list[str]], caption: str) -> str:
    def cells(tag: str, texts: list[str]) -> str:
        style = "text-align:right;padding:0.25em 0.8em"
        return "".join(f'<{tag} style="{style}">{to_html(text)}</{tag}>' for text in texts)

    body = "".join(f"<tr>{cells('td', row)}</tr>" for row in rows)
    return (
        '<table style="margin-left:0;font-size:inherit;font-variant-numeric:tabular-nums">'
        f'<caption style="text-align:left;caption-side:top">{to_html(caption)}</caption>'
        f"<thead><tr>{cells('th', headings)}</tr></thead><tbody>{body}</tbody></table>"
    )


def page(title: str, style: str, body_html: str, head_html: str = "") -> str:
    """Make a whole document that needs no network."""
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escaped(title)}</title><link rel="icon" href="data:,">{head_html}'
        f"<style>{style}</style></head>\n<body>\n{body_html}\n</body></html>\n"
    )
