"""The Q/R rule at one sample: the train and its division on the left, the table on the right."""

from ..._common import palette
from ..._common.numbers import count_text, subscripted
from ..._method.signs import sign
from . import parts
from .canvas import Canvas, Frame
from .parts import Box

# The signs when R = 0 and when R ≠ 0.
_RULE = {"Q even": (-1, 1), "Q odd": (1, -1)}


def sign_rule(i: int, j: int, n: int) -> Frame:
    """Show how the rule gives the sign of train j at sample i, when there are n samples."""
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    division = f"{i} ÷ {half} gives Q = {quotient} and R = {remainder}"
    canvas = Canvas(250, f"Train {j} has half-wavelength {half}. {division}.")
    box = Box(56, 44, 400, 104, n)
    heading = f"{subscripted('S', j)} has half-wavelength {n} − {j} + 1 = {half}"
    canvas.text(box.edge(n / 2), 14, heading)
    _wave(canvas, box, i, j)
    _semi_waves(canvas, box, i, half)
    canvas.text(box.edge(n / 2), 228, division, size=20, bold=True)
    _table(canvas, quotient, remainder)
    title = f"At sample {i}, train {j} is {parts.term(sign(i, j, n), j)}"
    return Frame(title, _reason(quotient, remainder), canvas)


def _reason(quotient: int, remainder: int) -> str:
    if remainder == 0:
        return "This sample ends a semi-wave, and the flip is still to come."
    if quotient == 0:
        return "It has not flipped yet."
    return f"It has flipped {count_text(quotient, 'time')}."


def _wave(canvas: Canvas, box: Box, i: int, j: int) -> None:
    """Draw train j over its samples' numbers, with sample i picked out."""
    parts.train(canvas, box, box.n - j + 1, dot=3.5)
    for direction in (1, -1):
        canvas.text(box.x - 7, box.level(direction), parts.term(direction, j), "end")
    parts.spotlight(canvas, box, i)
    canvas.dot(box.centre(i), box.level(sign(i, j, box.n)), 7, palette.FOCUS)
    canvas.text(box.x - 7, 169, "sample", "end", size=13, faint=True)
    parts.column_numbers(canvas, box, 169, i)


def _semi_waves(canvas: Canvas, box: Box, i: int, half: int) -> None:
    """Put a brace under each whole semi-wave up to sample i, and dashes under what is left over."""
    covered = i - i % half
    for start in range(0, covered, half):
        parts.brace(canvas, box.edge(start), box.edge(start + half), 184, 6)
    if covered < i:
        canvas.line((box.edge(covered) + 2, 190), (box.edge(i) - 2, 190), width=2, dashed=True)


def _table(canvas: Canvas, quotient: int, remainder: int) -> None:
    """Draw the rule's four cases, and frame the one that applies."""
    table = Box(566, 64, 148, 84, 2)
    applies = (2 if quotient % 2 else 1, 2 if remainder else 1)  # Its row and column.
    for column, heading in enumerate(("R = 0", "R ≠ 0"), start=1):
        canvas.text(table.centre(column), 50, heading)
    for number, (heading, signs) in enumerate(_RULE.items(), start=1):
        row = table.row(number, 2)
        canvas.text(table.x - 8, row.level(0), heading, "end")
        for column, direction in enumerate(signs, start=1):
            faint = (number, column) != applies
            parts.sign_cell(canvas, row, column, direction, parts.sign_text(direction), faint)
            if not faint:
                canvas.outline(row.edge(column - 1), row.y, row.column, row.height)
