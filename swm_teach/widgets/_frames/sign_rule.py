"""One cell by the Q/R rule, beside the train that it samples."""

from ..._common import palette
from ..._common.numbers import count_text, subscripted
from ..._method.signs import sign
from . import parts
from .canvas import Canvas, Frame
from .parts import Box


def sign_rule(i: int, j: int, n: int) -> Frame:
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    result = parts.term(sign(i, j, n), j)
    if remainder == 0:
        place = f"Sample {i} ends a semi-wave. Q counts that one, but its flip is still to come."
    elif quotient == 0:
        place = f"At sample {i} the train has not flipped yet."
    else:
        place = f"Before sample {i} the train has flipped {count_text(quotient, 'time')}."
    case = f"Q is {'odd' if quotient % 2 else 'even'} and R {'≠' if remainder else '='} 0"
    sentence = f"{place} {case}, which gives {result}."
    canvas = Canvas(
        285,
        f"Train {j} has half-wavelength {half}. {i} divided by {half} gives Q = {quotient} and "
        f"R = {remainder}. {sentence}",
    )
    _working(canvas, i, j, n)
    _wave(canvas, i, j, n)
    return Frame(f"Equation {i} has {result}", sentence, canvas)


def _working(canvas: Canvas, i: int, j: int, n: int) -> None:
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    canvas.text(4, 14, "1. Half-wavelength, n − j + 1", "start", size=14, faint=True)
    canvas.text(20, 39, f"{subscripted('l', j)} = {n} − {j} + 1 = {half}", "start", size=18)
    canvas.text(4, 78, "2. Divide i by it", "start", size=14, faint=True)
    canvas.text(20, 103, f"{i} ÷ {half}: Q = {quotient}, R = {remainder}", "start", size=18)
    canvas.text(4, 142, "3. Look up the case", "start", size=14, faint=True)
    table = Box(84, 184, 150, 84, 2)
    for column, heading in enumerate(("R = 0", "R ≠ 0"), start=1):
        canvas.text(table.centre(column), 171, heading)
    for odd, heading in enumerate(("Q even", "Q odd")):
        row = table.row(odd + 1, 2)
        canvas.text(20, row.level(0), heading, "start")
        for rest in (0, 1):
            # On a train of half-wavelength 2, this sample has Q = 2 + odd and R = rest.
            direction = sign(i=2 * (2 + odd) + rest, j=7, n=8)
            applies = (odd, rest) == (quotient % 2, remainder > 0)
            parts.sign_cell(canvas, row, rest + 1, direction, parts.term(direction, j), not applies)
    row = table.row(quotient % 2 + 1, 2)
    canvas.outline(row.edge(1 if remainder else 0), row.y, row.column, row.height)


def _wave(canvas: Canvas, i: int, j: int, n: int) -> None:
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    box = Box(312, 44, 400, 140, n)
    canvas.text(box.edge(n / 2), 14, f"Train {subscripted('S', j)}", size=14, faint=True)
    parts.train(canvas, box, half, dot=3.5)
    for direction in (1, -1):
        canvas.text(box.x - 7, box.level(direction), parts.term(direction, j), "end")
    parts.spotlight(canvas, box, i)
    canvas.dot(box.centre(i), box.level(sign(i, j, n)), 7, palette.FOCUS)
    canvas.text(box.x - 7, 205, "sample", "end", size=13, faint=True)
    parts.column_numbers(canvas, box, 205, i)
    for start in range(0, quotient * half, half):
        parts.brace(canvas, box.edge(start), box.edge(start + half), 220, 6)
    if remainder:
        canvas.line(
            (box.edge(i - remainder) + 2, 226), (box.edge(i) - 2, 226), width=2, dashed=True
        )
    whole = f"Q = {count_text(quotient, 'whole semi-wave')}"
    canvas.text(box.x - 20, 248, f"{whole} in the first {count_text(i, 'sample')}", "start")
    canvas.text(box.x - 20, 270, f"R = {count_text(remainder, 'sample')} left over", "start")
