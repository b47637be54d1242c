"""The table of signs, part filled, beside the waves that it samples."""

from ..._common import palette
from ..._common.numbers import count_text, subscripted
from ..._method.signs import sign
from ..._worked.sign_phrases import division, left_side
from . import parts
from .canvas import WIDTH, Canvas, Frame
from .parts import Box

_TOP = 46


def table_so_far(n: int, i: int | None, j: int | None, trains_as_rows: bool) -> Frame:
    """Show the table filled up to cell (i, j). With no j, or no i, a whole line is new."""
    cells = range(1, n + 1)
    if i and j:
        title = f"Equation {i}, train {j}"
        sentence = f"{division(i, j, n)}, so the entry is {parts.term(sign(i, j, n), j)}."
        filled = {(a, b) for a in cells for b in cells if (a, b) <= (i, j)}
    elif i:
        title = f"Equation {i}"
        sentence = f"Read every train at sample {i}: {left_side(i, n)} = {subscripted('V', i)}."
        filled = {(a, b) for a in cells[:i] for b in cells}
    else:
        assert j
        title = f"Train {j}"
        sentence = f"It starts at + and keeps each sign for {count_text(n - j + 1, 'sample')}."
        filled = {(a, b) for a in cells for b in cells[:j]}
    if trains_as_rows:
        line, meaning = ("row", "a train") if j else ("column", "an equation")
        meaning += ", as in the paper's figure 2"
    else:
        line, meaning = ("row", "an equation") if i else ("column", "a train")
    canvas = Canvas(_height(n), f"A table of signs. Each {line} is {meaning}. {title}. {sentence}")
    _table(canvas, n, filled, *((j, i) if trains_as_rows else (i, j)), trains_as_rows)
    if j:
        _one_train(canvas, n, i, j)
    elif i:
        _all_trains(canvas, n, i)
    return Frame(title, f"{sentence} Each {line} of this table is {meaning}.", canvas)


def system(n: int, trains_as_rows: bool) -> Frame:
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
    cell = box.column
    x, width = (box.edge(new_column - 1), cell) if new_column else (box.x, box.width)
    y, height = (box.y + cell * (new_row - 1), cell) if new_row else (box.y, box.height)
    canvas.outline(x, y, width, height)


def _one_train(canvas: Canvas, n: int, i: int | None, j: int) -> None:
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
        entries = (sample, *divmod(sample, half), parts.sign_text(sign(sample, j, n)))
        for row, entry in enumerate(entries if i in (None, sample) else entries[:1]):
            x, y = box.centre(sample), 160 + 25 * row
            canvas.text(x, y, str(entry), size=size, bold=row == 3, faint=row == 0)
    if i:
        parts.spotlight(canvas, Box(box.x, box.y, box.width, 190, n), i)


def _all_trains(canvas: Canvas, n: int, i: int) -> None:
    box = Box(446, _TOP, 190, _side(n), n)
    canvas.text(box.x, 11, f"Every train at sample {i}", "start", size=14)
    columns = (656, 680, 705)
    for x, heading in zip(columns[:2], "QR", strict=True):
        canvas.text(x, 33, heading, size=13, faint=True)
    for j in range(1, n + 1):
        row = box.row(j, n, 0.6)
        parts.train(canvas, row, n - j + 1, dot=0)
        canvas.dot(row.centre(i), row.level(sign(i, j, n)))
        canvas.text(box.x - 6, row.level(0), subscripted("S", j), "end", size=13)
        entries = (*divmod(i, n - j + 1), parts.sign_text(sign(i, j, n)))
        for x, entry in zip(columns, entries, strict=True):
            canvas.text(x, row.level(0), str(entry), size=14, bold=isinstance(entry, str))
    parts.spotlight(canvas, box, i)
