"""Which divisors feed each difference, and what the sieve has left of it."""

from collections.abc import Sequence

from ..._common import palette
from ..._worked.sieving import SievePass
from ..._worked.sign_phrases import flips
from . import parts
from .canvas import Canvas, Frame
from .parts import Box, brief_text


def sieve_pass(passes: Sequence[SievePass], index: int) -> Frame:
    now = passes[index]
    count, half = len(now.columns), now.half
    pitch = 26 if count <= 8 else 20
    left = ", ".join(map(brief_text, now.columns)) or "none"
    canvas = Canvas(104 + pitch * count, f"A table of divisors. {now.title}. Columns: {left}.")
    if not count:
        canvas.text(360, 52, "One sample has no neighbour, so there are no columns.", faint=True)
        return Frame(now.title, now.sentence, canvas, now.lines)
    box = Box(104, 58, min(610, 86 * count), pitch * count, count)
    bottom = box.y + box.height + 8
    size = parts.font_size([brief_text(c) for each in passes for c in each.columns], box.column)
    for y, name in ((12, "column k"), (38, "half the drop"), (bottom + 15, "what is left")):
        canvas.text(box.x - 8, y, name, "end", size=13, faint=True)
    parts.column_numbers(canvas, box, 12, half)
    for k in range(1, count + 1):
        row = box.row(k, count)
        canvas.line((box.x, row.y), (box.edge(count), row.y), width=0.3)
        name, current = f"c({k}) feeds", k == half
        canvas.text(box.x - 8, row.level(0), name, "end", size=13, bold=current, faint=not current)
        canvas.text(box.centre(k), 38, brief_text(passes[0].columns[k - 1]), size=size)
        for divisor, direction in flips(k):
            faint = 0 < half <= count and half not in (divisor, k)
            text = parts.sign_text(direction)
            parts.sign_cell(canvas, box.row(divisor, count), k, direction, text, faint)
        if k <= half:
            canvas.rect(box.edge(k - 1) + 1, bottom, box.column - 2, 30, palette.SUM, 0.3)
        touched = half > 0 and k % half == 0
        canvas.text(
            box.centre(k), bottom + 15, brief_text(now.columns[k - 1]), size=size, bold=touched
        )
    if 0 < half <= count:
        canvas.outline(box.edge(half - 1), 26, box.column, bottom + 5)
    return Frame(now.title, now.sentence, canvas, now.lines)
