"""Feedback, hints and solutions in HTML, with only the styles that untrusted notebooks keep."""

from .._teaching.feedback import Feedback, Note
from . import palette
from .markup import escaped, to_html


def card(heading: str, text: str, colour: str, code: str = "") -> str:
    body = "<br>".join(map(to_html, text.split("\n")))
    listing = f'<pre style="margin:0.6em 0 0">{escaped(code)}</pre>' if code else ""
    return (
        f'<div style="border-left:4px solid {colour};padding:0.4em 0.9em;margin:0.2em 0;'
        f'line-height:1.5;max-width:52em">'
        f"<strong>{to_html(heading)}.</strong> {body}{listing}</div>"
    )


def feedback(result: Feedback) -> str:
    if result.correct:
        return card(f"✓ {result._heading}", result.message, palette.SUM)
    colour = palette.GUIDE if result.mistake == "not-tried" else palette.FOCUS
    return card(result._heading, result.message, colour)


def note(content: Note) -> str:
    return card(content.heading, content.text, palette.OTHER, content.code)
