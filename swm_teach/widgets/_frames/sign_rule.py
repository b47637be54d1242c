"""One cell by the Q/R rule, beside the train that it samples."""

from ..._common import palette
from ..._common.numbers import count_text, subscripted
from ..._method.signs import sign
from . import parts
from .canvas import INK, Canvas, Frame
from .parts import Box


def sign_rule(i: int, j: int, n: int) -> Frame:
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    result = parts.term(sign(i, j, n), j)
    semi_wave = quotient + (remainder > 0)
    place = (
        f"R = 0, so sample {i} is the last of semi-wave {semi_wave}: the train has not flipped yet."
        if remainder == 0
        else f"Sample {i} comes after {count_text(quotient, 'whole semi-wave')}, "
        f"so it lies inside semi-wave {semi_wave}."
    )
    parity = "Odd" if semi_wave % 2 else "Even"
    sentence = f"{place} {parity}-numbered semi-waves are {result}."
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
    canvas.outline(row.edge(remainder > 0), row.y, row.column, row.height)


def _wave(canvas: Canvas, i: int, j: int, n: int) -> None:
    half = n - j + 1
    quotient, remainder = divmod(i, half)
    box = Box(312, 68, 400, 116, n)
    canvas.text(
        box.edge(n / 2), 14, f"Semi-waves of train {subscripted('S', j)}", size=14, faint=True
    )
    for number, start in enumerate(range(0, n, half), start=1):
        end = min(start + half, n)
        _brace(canvas, box.edge(start), box.edge(end), 50, -5)
        canvas.text(box.edge((start + end) / 2), 35, str(number), size=14)
    parts.train(canvas, box, half, dot=3.5)
    for direction in (1, -1):
        canvas.text(box.x - 7, box.level(direction), parts.term(direction, j), "end")
    parts.spotlight(canvas, box, i)
    canvas.dot(box.centre(i), box.level(sign(i, j, n)), 7, palette.FOCUS)
    canvas.text(box.x - 7, 205, "sample", "end", size=13, faint=True)
    parts.numbered(canvas, box, 205, i)
    for start in range(0, quotient * half, half):
        _brace(canvas, box.edge(start), box.edge(start + half), 220, 6, INK)
    if remainder:
        canvas.line(
            (box.edge(i - remainder) + 2, 226), (box.edge(i) - 2, 226), width=2, dashed=True
        )
    whole = f"Q = {count_text(quotient, 'whole semi-wave')}"
    canvas.text(box.x - 20, 248, f"{whole} in the first {count_text(i, 'sample')}", "start")
    canvas.text(box.x - 20, 270, f"R = {count_text(remainder, 'sample')} left over", "start")


def _brace(
    canvas: Canvas, left: float, right: float, y: float, depth: float, colour: str = palette.GUIDE
) -> None:
    left, right = left + 2, right - 2
    canvas.line(
        (left, y), (left, y + depth), (right, y + depth), (right, y), colour=colour, width=1.4
    )
