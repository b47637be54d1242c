"""The Mixer's picture: the trains on the left, and their sum against the samples on the right."""

from collections.abc import Sequence
from fractions import Fraction

from ..._common import palette
from ..._common.numbers import subscripted
from ..._method.signs import train_signs
from ..._worked.solution import samples_of
from . import parts
from .canvas import Canvas, Frame
from .parts import Box, brief_text


def mixer(
    target: Sequence[Fraction], coefficients: Sequence[Fraction], tallest: Fraction, settled: int
) -> Frame:
    """Draw the trains of these `coefficients`, and how far their sum is from the `target`.

    A coefficient of size `tallest` fills its row. `settled` counts the right coefficients from
    C_n downwards. Each matches one more jump from the left, and the last, C_1, the height.
    """
    total = samples_of(coefficients)
    gaps = [made - wanted for made, wanted in zip(total, target, strict=True)]
    canvas = Canvas(
        max(290, 60 + 24 * len(target)),
        f"The target is {', '.join(map(brief_text, target))}. "
        f"The trains add up to {', '.join(map(brief_text, total))}.",
    )
    _trains(canvas, coefficients, tallest)
    box = Box(402, 36, 310, canvas.height - 112, len(target))  # frame.css crops a phone to this.
    _sum_and_target(canvas, box, total, target)
    _gaps(canvas, box, gaps, settled)
    title, sentence = _progress(gaps, settled)
    return Frame(title, sentence, canvas)


def _progress(gaps: Sequence[Fraction], settled: int) -> tuple[str, str]:
    """Give a headline that every right move improves, and a sentence on what to do next."""
    jumps = len(gaps) - 1
    if settled > jumps:
        if any(gaps):
            error = brief_text(sum(map(abs, gaps), Fraction(0)))
            return "✓ Matched", f"The error, {error}, is within the sliders' steps."
        return "✓ Matched", "Your trains add up to every sample exactly."
    title = f"Jumps matched, from the left: {settled} of {jumps}"
    if settled == jumps:
        return title, "Now lift or lower the whole line."
    return title, f"Make samples {settled + 1} and {settled + 2} off by the same amount."


def _trains(canvas: Canvas, coefficients: Sequence[Fraction], tallest: Fraction) -> None:
    n = len(coefficients)
    stack = Box(36, 32, 280, canvas.height - 40, n)
    canvas.text(stack.edge(n / 2), 11, "the trains", faint=True)
    for j, height in enumerate(parts.levels_of(coefficients, tallest), start=1):
        row = stack.row(j, n, 0.86)
        if height == 0:  # Show the shape that it will have.
            shape = (0.5 * train_signs(n - j + 1, n)).tolist()
            parts.staircase(canvas, row, shape, palette.GUIDE, 1, dashed=True)
        parts.train(canvas, row, n - j + 1, height, dot=0)
        canvas.text(28, row.level(0), subscripted("S", j), "end")


def _sum_and_target(
    canvas: Canvas, box: Box, total: Sequence[Fraction], target: Sequence[Fraction]
) -> None:
    """Draw the sum in green and the target as dots, with a dashed line across each gap."""
    canvas.text(box.edge(box.n / 2), 11, "their sum (green) and target (dots)", faint=True)
    canvas.line((box.x, box.level(0)), (box.edge(box.n), box.level(0)))
    limit = max(map(abs, [*target, *total])) or Fraction(1)
    made = parts.levels_of(total, limit)
    wanted = parts.levels_of(target, limit)
    for i, levels in enumerate(zip(made, wanted, strict=True), start=1):
        ends = [(box.centre(i), box.level(level)) for level in levels]
        canvas.line(*ends, colour=palette.FOCUS, width=2, dashed=True)
    parts.staircase(canvas, box, made, palette.SUM, 3)
    for i, level in enumerate(wanted, start=1):
        canvas.dot(box.centre(i), box.level(level), 4.5)
    row = Box(box.x, canvas.height - 62, box.width, 28, box.n)
    _numbers(canvas, row, "target", [brief_text(sample) for sample in target])


def _gaps(canvas: Canvas, box: Box, gaps: Sequence[Fraction], settled: int) -> None:
    """Write how far each sample is off: shaded where the jumps match, framed where to work next."""
    row = Box(box.x, canvas.height - 32, box.width, 28, box.n)
    if settled:
        matched_samples = min(settled + 1, box.n)
        canvas.rect(row.x, row.y, matched_samples * row.column, row.height, palette.SUM, 0.25)
    if settled + 2 <= box.n:
        canvas.outline(row.edge(settled), row.y, 2 * row.column, row.height)
    _numbers(canvas, row, "off by", [parts.signed_text(gap) for gap in gaps])


def _numbers(canvas: Canvas, row: Box, name: str, labels: Sequence[str]) -> None:
    """Write a label in each column of the row, and the row's name to its left."""
    size = parts.font_size(labels, row.column)
    for i, label in enumerate(labels, start=1):
        canvas.text(row.centre(i), row.level(0), label, size=size)
    canvas.text(row.x - 6, row.level(0), name, "end", faint=True)
