"""Trains and their sum against a target."""

from collections.abc import Sequence
from fractions import Fraction

from ..._common import palette
from ..._common.numbers import subscripted
from ..._method.signs import train_signs
from . import parts
from .canvas import Canvas, Frame
from .parts import Box, brief_text


def mixer(
    target: Sequence[Fraction],
    coefficients: Sequence[Fraction],
    total: Sequence[Fraction],
    tallest: Fraction,
    matched: bool,
) -> Frame:
    n = len(target)
    gaps = [made - wanted for made, wanted in zip(total, target, strict=True)]
    error = brief_text(sum(map(abs, gaps), Fraction(0)))
    if not matched:
        title = f"Remaining error {error}"
        sentence = "Move the sliders until the green sum passes through every dot."
    elif any(gaps):
        title, sentence = "✓ Matched", f"The error, {error}, is within the sliders' steps."
    else:
        title, sentence = "✓ Matched", "Your trains add up to every sample exactly."
    canvas = Canvas(
        max(290, 60 + 24 * n),
        f"The target is {', '.join(map(brief_text, target))}. "
        f"The trains add up to {', '.join(map(brief_text, total))}.",
    )
    stack = Box(36, 32, 250, canvas.height - 40, n)
    canvas.text(stack.edge(n / 2), 11, "the trains", size=14, faint=True)
    for j, height in enumerate(parts.levels_of(coefficients, tallest), start=1):
        row = stack.row(j, n, 0.86)
        if height == 0:  # Show the shape that it will have.
            shape = (0.5 * train_signs(n - j + 1, n)).tolist()
            parts.staircase(canvas, row, shape, palette.GUIDE, 1, dashed=True)
        parts.train(canvas, row, n - j + 1, height, dot=0)
        canvas.text(28, row.level(0), subscripted("S", j), "end", size=14)
    box = Box(350, 50, 362, canvas.height - 110, n)
    limit = max(map(abs, [*target, *total])) or Fraction(1)
    canvas.text(box.edge(n / 2), 11, "their sum (green) and the target (dots)", size=14, faint=True)
    made, wanted = parts.levels_of(total, limit), parts.levels_of(target, limit)
    labels = [parts.signed_text(gap) if gap else "✓" for gap in gaps]
    size = parts.font_size(labels, box.column)
    for i in range(1, n + 1):
        ends = [(box.centre(i), box.level(level[i - 1])) for level in (made, wanted)]
        canvas.line(*ends, colour=palette.FOCUS, width=2, dashed=True)
        canvas.text(box.centre(i), canvas.height - 14, labels[i - 1], size=size)
    canvas.text(box.x - 4, canvas.height - 14, "off by", "end", size=14, faint=True)
    parts.sample_dots(canvas, box, target, limit)
    parts.staircase(canvas, box, made, palette.SUM, 3)
    return Frame(title, sentence, canvas)
