"""Pieces that many pictures share: trains, samples, sums and sign cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from ..._common import palette
from ..._common.numbers import number_text, subscripted
from ..._method.signs import sign, train_signs
from .canvas import INK, Canvas


@dataclass(frozen=True)
class Box:
    """A region of the canvas, cut into n columns that count from 1."""

    x: float
    y: float
    width: float
    height: float
    n: int

    @property
    def column(self) -> float:
        """The width of one column."""
        return self.width / self.n

    def edge(self, i: float) -> float:
        """Give the right edge of column i."""
        return self.x + i * self.column

    def centre(self, i: float) -> float:
        return self.edge(i - 0.5)

    def level(self, value: float) -> float:
        """Give the height of a value from −1 to 1."""
        return self.y + self.height * (1 - value) / 2

    def row(self, index: int, rows: int, fill: float = 1) -> "Box":
        """Give row `index` of `rows`, counted from 1, shrunk to the fraction `fill`."""
        pitch = self.height / rows
        top = self.y + pitch * (index - 1 + (1 - fill) / 2)
        return Box(self.x, top, self.width, pitch * fill, self.n)


def brief_text(number: Fraction) -> str:
    """Write a number exactly if it takes up to 7 characters, and otherwise rounded, as "≈0.123"."""
    text = number_text(number)
    if len(text) <= 7:
        return text
    return "≈" + f"{Decimal(number.numerator) / number.denominator:.3g}".replace("-", "−")


def signed_text(number: Fraction) -> str:
    """Write a number with its sign, as "+2" or "−2". Zero has none."""
    return f"+{brief_text(number)}" if number > 0 else brief_text(number)


def font_size(texts: Sequence[str], width: float, largest: float = 15) -> float:
    """Give the font size at which the longest text fits `width`."""
    return min(largest, 1.55 * width / max(map(len, texts), default=1))


def levels_of(numbers: Sequence[Fraction], limit: Fraction | None = None) -> list[float]:
    """Scale the numbers so that `limit`, or else the largest, is at level 1."""
    limit = limit or max(map(abs, numbers)) or Fraction(1)
    return [float(number / limit) for number in numbers]


def sign_text(direction: int) -> str:
    return "+" if direction > 0 else "−"


def term(direction: int, j: int) -> str:
    """Write a coefficient with its sign: −1 and 3 give "−C₃"."""
    return sign_text(direction) + subscripted("C", j)


def train(canvas: Canvas, box: Box, half: int, height: float = 1, dot: float = 2.5) -> None:
    """Draw a train, blue above its axis and orange below. `dot` is its samples' radius, or 0."""
    levels = [height * s for s in train_signs(half, box.n).tolist()]
    for start in range(0, box.n, half):
        top, bottom = sorted((box.level(0), box.level(levels[start])))
        width = box.column * min(half, box.n - start)
        canvas.rect(box.edge(start), top, width, bottom - top, palette.of_sign(levels[start]), 0.35)
    canvas.line((box.x, box.level(0)), (box.edge(box.n), box.level(0)), width=0.5)
    staircase(canvas, box, levels, INK, 1.1)
    if dot:
        for i, level in enumerate(levels, start=1):
            canvas.dot(box.centre(i), box.level(level), dot)


def staircase(
    canvas: Canvas,
    box: Box,
    levels: Sequence[float],
    colour: str,
    width: float,
    dashed: bool = False,
) -> None:
    """Draw a line that holds each level across its column."""
    points = []
    done = 0
    for level, run in groupby(levels):
        points.append((box.edge(done), box.level(level)))
        done += len(list(run))
        points.append((box.edge(done), box.level(level)))
    canvas.line(*points, colour=colour, width=width, dashed=dashed)


def brace(canvas: Canvas, left: float, right: float, y: float, depth: float) -> None:
    """Draw a square bracket on its side, below y or, if `depth` is negative, above it."""
    left, right = left + 2, right - 2
    canvas.line((left, y), (left, y + depth), (right, y + depth), (right, y), colour=INK, width=1.4)


def spotlight(canvas: Canvas, box: Box, i: int) -> None:
    """Frame column i."""
    canvas.outline(box.edge(i - 1), box.y - 6, box.column, box.height + 12)


def column_numbers(canvas: Canvas, box: Box, y: float, current: int | None = None) -> None:
    size = min(13, 0.62 * box.column)
    for i in range(1, box.n + 1):
        canvas.text(box.centre(i), y, str(i), size=size, bold=i == current, faint=i != current)


def sample_dots(canvas: Canvas, box: Box, samples: Sequence[Fraction]) -> None:
    """Draw each sample as a dot, with its value on the side away from the axis."""
    labels = [brief_text(sample) for sample in samples]
    size = font_size(labels, box.column)
    canvas.line((box.x, box.level(0)), (box.edge(box.n), box.level(0)))
    for i, level in enumerate(levels_of(samples), start=1):
        x, y = box.centre(i), box.level(level)
        canvas.dot(x, y, 4.5)
        canvas.text(x, y + (16 if level < 0 else -16), labels[i - 1], size=size)


def sign_cell(
    canvas: Canvas, row: Box, column: int, direction: int, text: str, faint: bool = False
) -> None:
    """Draw one cell of a table of signs: blue for plus or orange for minus, with its text."""
    colour = palette.of_sign(direction)
    opacity = 0.09 if faint else 0.32
    left = row.edge(column - 1)
    canvas.rect(left + 1, row.y + 1, row.column - 2, row.height - 2, colour, opacity)
    size = min(17, 0.66 * row.height, _font_per_width(text) * row.column)
    canvas.text(row.centre(column), row.level(0), text, size=size, faint=faint)


def _font_per_width(text: str) -> float:
    """Give the font size at which a cell's text fits, as a share of the cell's width."""
    if len(text) == 1:
        return 0.7
    return 0.36 if len(text) < 5 else 0.29


def _faded_row(canvas: Canvas, row: Box, signs: Sequence[int]) -> None:
    """Draw a faint row of + and − as just three shapes, since a shape for each cell is slow."""
    for direction in (1, -1):
        starts = [row.edge(j) + 1 for j, each in enumerate(signs) if each == direction]
        cells = "".join(f"M{x:.1f},{row.level(0):.1f}h{row.column - 2:.1f}" for x in starts)
        canvas.path(cells, palette.of_sign(direction) + "17", row.height - 2)  # 9% opaque.
    centres = [row.centre(j) for j in range(1, row.n + 1)]
    text = "".join(map(sign_text, signs))
    canvas.text(centres, row.level(0), text, size=min(17, 0.66 * row.height), faint=True)


def equations(
    canvas: Canvas,
    box: Box,
    right_sides: Sequence[str],
    bright: Sequence[tuple[int, int]] | None = None,
) -> None:
    """Draw the system as a table. If `bright` lists cells (i, j), the others fade."""
    for i, right in enumerate(right_sides, start=1):
        row = box.row(i, box.n)
        size = min(16, 0.7 * row.height)
        faint = bright is not None and all(i != lit for lit, _ in bright)
        signs = [sign(i, j, box.n) for j in range(1, box.n + 1)]
        if faint:
            _faded_row(canvas, row, signs)
        else:
            for j, direction in enumerate(signs, start=1):
                cancels = bright is not None and (i, j) not in bright
                sign_cell(canvas, row, j, direction, term(direction, j), cancels)
        canvas.text(box.x - 8, row.level(0), f"eq. {i}", "end", size=min(13, size), faint=True)
        canvas.text(
            box.edge(box.n) + 6, row.level(0), f"= {right}", "start", size=size, faint=faint
        )
