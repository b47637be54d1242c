"""The table of signs, part filled, beside the waves that it samples."""

from itertools import product
from typing import NamedTuple

from ..._common import palette
from ..._common.numbers import count_text, subscripted
from ..._method.signs import sign
from ..._worked.sign_phrases import division, left_side
from . import parts
from .canvas import WIDTH, Canvas, Frame
from .parts import Box

_TOP = 46


class _Caption(NamedTuple):
    line: str  # "row" or "column".
    meaning: str  # Such as "an equation".


def table_so_far(n: int, i: int | None, j: int | None, trains_as_rows: bool) -> Frame:
    """Show the table of signs, filled up to equation i and train j.

    If j is None the whole of equation i is new, and if i is None the whole of train j.
    """
    title, sentence = _what_is_new(n, i, j)
    caption = _caption(i, j, trains_as_rows)
    canvas = Canvas(
        _height(n),
        f"A table of signs. Each {caption.line} is {caption.meaning}. {title}. {sentence}",
    )
    new_row, new_column = (j, i) if trains_as_rows else (i, j)
    _table(canvas, n, _filled(n, i, j), new_row, new_column, trains_as_rows)
    if j:
        _one_train(canvas, n, i, j)
    elif i:
        _all_trains(canvas, n, i)
    sentence += f" Each {caption.line} of this table is {caption.meaning}."
    return Frame(title, sentence, canvas)


def _what_is_new(n: int, i: int | None, j: int | None) -> tuple[str, str]:
    """Give a title and a sentence for the cell, equation or train that has just been filled."""
    if i and j:
        entry = parts.term(sign(i, j, n), j)
        return f"Equation {i}, train {j}", f"{division(i, j, n)}, so the entry is {entry}."
    if i:
        equation = f"{left_side(i, n)} = {subscripted('V', i)}"
        return f"Equation {i}", f"Read every train at sample {i}: {equation}."
    assert j
    length = count_text(n - j + 1, "sample")
    return f"Train {j}", f"It starts at + and keeps each sign for {length}."


def _filled(n: int, i: int | None, j: int | None) -> set[tuple[int, int]]:
    """Give the cells that are filled so far, as (equation, train)."""
    numbers = range(1, n + 1)
    cells = product(numbers, numbers)
    if i is None:
        return {(equation, train) for equation, train in cells if train <= (j or n)}
    return {cell for cell in cells if cell <= (i, j or n)}


def _caption(i: int | None, j: int | None, trains_as_rows: bool) -> _Caption:
    """Say what the line that is being filled stands for. For a single cell, describe the rows."""
    if not trains_as_rows:
        return _Caption("row", "an equation") if i else _Caption("column", "a train")
    if j:
        return _Caption("row", "a train, as in the paper's figure 2")
    return _Caption("column", "an equation, as in the paper's figure 2")


def system(n: int, trains_as_rows: bool) -> Frame:
    """Show the finished table as n equations."""
    read = "Each column of figure 2, laid on its side," if trains_as_rows else "Each row"
    sentence = (
        f"{read} adds up to its sample. That makes {count_text(n, 'equation')} "
        f"in {count_text(n, 'unknown')}."
    )
    lines = "; ".join(f"{left_side(i, n)} = V{i}" for i in range(1, n + 1))
    canvas = Canvas(_height(n), f"The finished system: {lines}.")
    width = min(600, 64 * n)
    box = Box((WIDTH - width) / 2, 14, width, min(_height(n) - 22, 44 * n), n)
    parts.equations(canvas, box, [subscripted("V", i) for i in range(1, n + 1)])
    return Frame("The system", sentence, canvas)


def _side(n: int) -> int:
    """Give the width and height of the square table."""
    return min(52 * n, 304 if n <= 8 else 352)


def _height(n: int) -> int:
    return _TOP + max(_side(n), 215) + 10


def _table(
    canvas: Canvas,
    n: int,
    filled: set[tuple[int, int]],
    new_row: int | None,
    new_column: int | None,
    trains_as_rows: bool,
) -> None:
    """Draw the `filled` cells, grey out the rest, and frame the new row, column or cell."""
    box = Box(52, _TOP, _side(n), _side(n), n)
    across = "sample (equation) i" if trains_as_rows else "train j"
    canvas.text(box.x, 11, f"{across} →", "start", size=14, faint=True)
    parts.column_numbers(canvas, box, 33, new_column)
    for r in range(1, n + 1):
        row = box.row(r, n)
        name = subscripted("S", r) if trains_as_rows else f"eq. {r}"
        canvas.text(46, row.level(0), name, "end", size=13, bold=r == new_row, faint=r != new_row)
        for c in range(1, n + 1):
            i, j = (c, r) if trains_as_rows else (r, c)
            if (i, j) in filled:
                text = parts.term(sign(i, j, n), j)
                parts.sign_cell(canvas, row, c, sign(i, j, n), text if n <= 10 else text[0])
            else:
                size = row.column - 2
                canvas.rect(row.edge(c - 1) + 1, row.y + 1, size, size, palette.GUIDE, 0.1)
    _outline_new(canvas, box, new_row, new_column)


def _outline_new(canvas: Canvas, box: Box, new_row: int | None, new_column: int | None) -> None:
    """Frame one cell of the table, or a whole row or column if the other number is None."""
    cell = box.column
    x, width = (box.edge(new_column - 1), cell) if new_column else (box.x, box.width)
    y, height = (box.y + cell * (new_row - 1), cell) if new_row else (box.y, box.height)
    canvas.outline(x, y, width, height)


def _one_train(canvas: Canvas, n: int, i: int | None, j: int) -> None:
    """Draw train j above its Q, R and sign: at sample i, or at every sample if i is None."""
    half = n - j + 1
    box = Box(446, _TOP + 8, 268, 84, n)
    canvas.text(
        box.x, 11, f"Train {subscripted('S', j)}, {subscripted('l', j)} = {half}", "start", size=14
    )
    parts.train(canvas, box, half)
    size = min(15, 0.64 * box.column)
    for row, name in enumerate(("i", "Q", "R", "")):
        canvas.text(box.x - 12, 160 + 25 * row, name, faint=True)
    for sample in range(1, n + 1):
        x = box.centre(sample)
        canvas.text(x, 160, str(sample), size=size, faint=True)
        if i in (None, sample):
            quotient, remainder = divmod(sample, half)
            canvas.text(x, 185, str(quotient), size=size)
            canvas.text(x, 210, str(remainder), size=size)
            canvas.text(x, 235, parts.sign_text(sign(sample, j, n)), size=size, bold=True)
    if i:
        parts.spotlight(canvas, Box(box.x, box.y, box.width, 190, n), i)


def _all_trains(canvas: Canvas, n: int, i: int) -> None:
    """Draw every train beside its Q, R and sign at sample i."""
    box = Box(446, _TOP, 190, _side(n), n)
    canvas.text(box.x, 11, f"Every train at sample {i}", "start", size=14)
    q_column, r_column, sign_column = 656, 680, 705
    canvas.text(q_column, 33, "Q", size=13, faint=True)
    canvas.text(r_column, 33, "R", size=13, faint=True)
    for j in range(1, n + 1):
        row = box.row(j, n, 0.6)
        parts.train(canvas, row, n - j + 1, dot=0)
        canvas.dot(row.centre(i), row.level(sign(i, j, n)))
        canvas.text(box.x - 6, row.level(0), subscripted("S", j), "end", size=13)
        quotient, remainder = divmod(i, n - j + 1)
        canvas.text(q_column, row.level(0), str(quotient), size=14)
        canvas.text(r_column, row.level(0), str(remainder), size=14)
        canvas.text(sign_column, row.level(0), parts.sign_text(sign(i, j, n)), size=14, bold=True)
    parts.spotlight(canvas, box, i)
