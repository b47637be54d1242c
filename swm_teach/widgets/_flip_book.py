"""Frames that Python has drawn, with a few lines of script to choose which one shows."""

from collections.abc import Sequence

from .._common.html import page
from .._common.text import escaped
from ._base import asset
from ._frames.canvas import Frame

BOOK_HEAD = (
    f"<style>{asset('frame.css')}{asset('book.css')}</style><script>{asset('book.js')}</script>"
)


def flip_book(title: str, leaves: Sequence[tuple[str, Frame]], first: int, interval: int) -> str:
    """Give the HTML of labelled frames and their controls, for a page with `BOOK_HEAD`."""
    buttons = "".join(
        f'<button type="button" name="{name}">{name}</button>'
        for name in ("First", "Back", "Next", "Last", "Play")
    )
    templates = "".join(
        f'<template data-label="{escaped(label)}">{frame.html()}</template>'
        for label, frame in leaves
    )
    label, frame = leaves[first]
    return (
        f'<div class="swm-book" role="group" aria-label="{escaped(title)}" '
        f'data-interval="{interval}"><div class="swm-bar">{buttons}'
        f'<input type="range" aria-label="Step" max="{len(leaves) - 1}" value="{first}">'
        f'<span class="swm-count">{escaped(label)}</span></div>'
        f'<div class="swm-frame">{frame.html()}</div>'
        f'<div class="swm-voice" role="status"></div>{templates}</div>'
    )


def whole_page(title: str, book: str) -> str:
    """Give a page that one flip book fills."""
    heading = f'<h1 class="swm-voice">{escaped(title)}</h1>'
    body = f'<main class="swm-whole">{heading}{book}</main>'
    return page(title, "body { margin: 0 }", body, BOOK_HEAD)
