"""Which divisors feed each difference, and what the sieve has left of it."""

from collections.abc import Sequence

from ..._common import palette
from ..._worked.sieving import SievePass
from ..._worked.sign_phrases import flips
from . import parts
from .canvas import Canvas, Frame
from .parts import Box, brief_text


def sieve_pass(passes: Sequence[SievePass], index: int) -> Frame:
    """Draw pass `index`: each difference above its divisors, and under them what is left of it."""
    now = passes[index]
    count = len(now.columns)
    pitch = 26 if count <= 8 else 20
    left = ", ".join(map(brief_text, now.columns)) or "none"
    canvas = Canvas(104 + pitch * count, f"A table of divisors. {now.title}. Columns: {left}.")
    if count:
        _table(canvas, Box(104, 58, min(610, 86 * count), pitch * count, count), passes, now)
    else:
        canvas.text(360, 52, "One sample has no neighbour, so there are no columns.", faint=True)
    return Frame(now.title, now.sentence, canvas, now.lines)


def _table(canvas: Canvas, box: Box, passes: Sequence[SievePass], now: SievePass) -> None:
    differences = passes[0].columns
    bottom = box.y + box.height + 8
    # One size fits the numbers of every pass, so that it holds still from step to step.
    size = parts.font_size([brief_text(c) for each in passes for c in each.columns], box.column)
    for y, name in ((12, "column k"), (38, "half the drop"), (bottom + 15, "what is left")):
        canvas.text(box.x - 8, y, name, "end", size=13, faint=True)
    parts.column_numbers(canvas, box, 12, now.half)
    for k in range(1, box.n + 1):
        _row_label(canvas, box.row(k, box.n), k, current=k == now.half)
        canvas.text(box.centre(k), 38, brief_text(differences[k - 1]), size=size)
        _divisors(canvas, box, k, now.half)
        if k <= now.half:  # This column is a finished coefficient.
            canvas.rect(box.edge(k - 1) + 1, bottom, box.column - 2, 30, palette.SUM, 0.3)
        touched = now.half > 0 and k % now.half == 0
        what_is_left = brief_text(now.columns[k - 1])
        canvas.text(box.centre(k), bottom + 15, what_is_left, size=size, bold=touched)
    if 0 < now.half <= box.n:
        canvas.outline(box.edge(now.half - 1), 26, box.column, bottom + 5)


def _row_label(canvas: Canvas, row: Box, half: int, current: bool) -> None:
    canvas.line((row.x, row.y), (row.edge(row.n), row.y), width=0.3)
    name = f"c({half}) feeds"
    canvas.text(row.x - 8, row.level(0), name, "end", size=13, bold=current, faint=not current)


def _divisors(canvas: Canvas, box: Box, k: int, half: int) -> None:
    """Put a sign at each divisor in column k. Those outside row and column `half` are faint."""
    for divisor, direction in flips(k):
        faint = 0 < half <= box.n and half not in (divisor, k)
        row = box.row(divisor, box.n)
        parts.sign_cell(canvas, row, k, direction, parts.sign_text(direction), faint)
