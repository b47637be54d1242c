"""A picture for each step of a worked example."""

from math import log

from ..._common import palette
from ..._common.numbers import count_text, number_text, subscripted
from ..._method.signs import sign
from ..._worked.sign_phrases import flips
from ..._worked.solution import Solution
from ..._worked.steps import Step
from . import parts
from .canvas import WIDTH, Canvas, Frame
from .parts import Box, brief_text


def worked_step(solution: Solution, step: Step) -> Frame:
    """Give the picture of one step, with any lines of working that the picture does not show."""
    n = len(solution.values)
    canvas = Canvas(max(280, 190 + 17 * n), f"{step.title}. {'; '.join(step.lines)}")
    pictures = {"samples": _samples, "trains": _trains, "verify": _adding_up, "dyads": _bars}
    draw = pictures.get(step.kind, _system)
    draw(canvas, solution, step)
    lines = step.lines if step.kind in ("subtract", "first", "verify") else ()
    if step.kind == "dyads":
        lines = (", ".join(line.split(" = ")[1] for line in step.lines),)
    return Frame(step.title, step.sentence, canvas, lines)


def _samples(canvas: Canvas, solution: Solution, _: Step) -> None:
    """Draw each sample in the middle of its subinterval, as in the paper's figure 1."""
    n = len(solution.values)
    clock = solution._clock
    box = Box(40, 58, 640, canvas.height - 138, n)
    bottom = box.y + box.height + 32
    times = [brief_text(i / clock.rate) for i in range(n + 1)]
    for i, time in enumerate(times):
        canvas.line((box.edge(i), 8), (box.edge(i), bottom), width=0.7, dashed=True)
        canvas.text(box.edge(i), bottom + 12, time, size=parts.font_size(times, box.column, 13))
    for i, level in enumerate(parts.levels_of(solution.values), start=1):
        canvas.line((box.centre(i), box.level(0)), (box.centre(i), box.level(level)), width=1.5)
        canvas.text(box.centre(i), 16, subscripted("V", i), faint=True)
    parts.sample_dots(canvas, box, solution.values)
    canvas.text(WIDTH / 2, bottom + 35, f"time ({clock.axis_unit})", size=14, faint=True)


def _trains(canvas: Canvas, solution: Solution, _: Step) -> None:
    """Draw every train beside its half-wavelength and frequency."""
    n = len(solution.values)
    box = Box(44, 30, 470, canvas.height - 36, n)
    parts.column_numbers(canvas, box, 14)
    for j, frequency in enumerate(solution.frequencies, start=1):
        row = box.row(j, n, 0.58)
        parts.train(canvas, row, n - j + 1, dot=2)
        canvas.text(34, row.level(0), subscripted("S", j), "end")
        canvas.text(532, row.level(0), f"{subscripted('l', j)} = {n - j + 1}", "start")
        hertz = " Hz" if solution._clock.unit == "s" else ""
        label = f"{subscripted('f', j)} = {brief_text(frequency)}{hertz}"
        canvas.text(600, row.level(0), label, "start")


def _system(canvas: Canvas, solution: Solution, step: Step) -> None:
    """Draw the equations as a table, and pick out those that this step uses."""
    n = len(solution.values)
    k = step.equation
    width = min(596, 76 * n)
    room = canvas.height - (86 if k else 16)
    box = Box(50 + (596 - width) / 2, 8, width, min(room, 42 * n), n)
    right_sides = [brief_text(value) for value in solution.values]
    if k is None:
        parts.equations(canvas, box, right_sides)
        return
    if step.kind == "subtract":
        flipped = {n - half + 1: direction for half, direction in flips(k)}
        rows = [k, k + 1]
        newest = n - k + 1
        parts.equations(canvas, box, right_sides, [(i, j) for i in rows for j in flipped])
        _difference(canvas, box, flipped, brief_text(solution.values[k - 1] - solution.values[k]))
    else:
        rows = [1]
        newest = 1
        parts.equations(canvas, box, right_sides, [(1, j) for j in range(1, n + 1)])
    top = box.row(rows[0], n)
    canvas.outline(box.x, top.y, box.width, top.height * len(rows))
    _found_so_far(canvas, box, solution, newest)


def _found_so_far(canvas: Canvas, box: Box, solution: Solution, newest: int) -> None:
    """Write the coefficients from number `newest` on under their columns, and "?" for the rest."""
    row = Box(box.x, box.y + box.height + 46, box.width, 28, box.n)
    labels = [brief_text(c) for c in solution.coefficients]
    size = parts.font_size(labels, box.column)
    canvas.text(box.x - 8, row.level(0), "found", "end", size=13, faint=True)
    canvas.rect(row.edge(newest - 1), row.y, row.column, row.height, palette.SUM, 0.3)
    for j, label in enumerate(labels, start=1):
        unknown = j < newest
        text = "?" if unknown else label
        canvas.text(row.centre(j), row.level(0), text, size=size, bold=j == newest, faint=unknown)


def _difference(canvas: Canvas, box: Box, flipped: dict[int, int], right_side: str) -> None:
    """Draw what a subtraction leaves. `flipped` has the sign of each train j that survives."""
    row = Box(box.x, box.y + box.height + 11, box.width, 28, box.n)
    canvas.line((box.x, row.y - 4), (box.edge(box.n), row.y - 4))
    canvas.text(box.x - 8, row.level(0), "diff.", "end", size=13, faint=True)
    for j in range(1, box.n + 1):
        if j in flipped:
            text = parts.term(flipped[j], j).replace("C", "2C")
            parts.sign_cell(canvas, row, j, flipped[j], text)
        else:
            canvas.text(row.centre(j), row.level(0), "0", faint=True)
    canvas.text(row.edge(box.n) + 6, row.level(0), f"= {right_side}", "start")


def _adding_up(canvas: Canvas, solution: Solution, step: Step) -> None:
    """Add up the trains at one sample, beside the samples that have been checked so far."""
    n = len(solution.values)
    i = step.equation or 1
    box = Box(36, 30, 280, canvas.height - 70, n)
    parts.column_numbers(canvas, box, 11, i)
    for j, height in enumerate(parts.levels_of(solution.coefficients), start=1):
        row = box.row(j, n, 0.84)
        value = sign(i, j, n) * solution.coefficients[j - 1]
        parts.train(canvas, row, n - j + 1, height, dot=0)
        canvas.dot(row.centre(i), row.level(height * sign(i, j, n)))
        canvas.text(28, row.level(0), subscripted("S", j), "end", size=14)
        canvas.text(386, row.level(0), parts.signed_text(value), "end")
    parts.spotlight(canvas, box, i)
    bottom = box.y + box.height
    canvas.line((326, bottom + 6), (388, bottom + 6), colour=palette.SUM, width=2.5)
    canvas.text(316, bottom + 23, f"sum at sample {i}", "end", size=14, faint=True)
    canvas.text(386, bottom + 23, brief_text(solution.values[i - 1]), "end", bold=True)
    total = Box(420, 56, 292, box.height - 52, n)
    canvas.text(total.edge(n / 2), 11, "samples (dots) and the sum so far", size=14, faint=True)
    parts.staircase(canvas, total, parts.levels_of(solution.values)[:i], palette.SUM, 3)
    parts.sample_dots(canvas, total, solution.values)
    parts.spotlight(canvas, Box(total.x, box.y, total.width, box.height, n), i)


def _bars(canvas: Canvas, solution: Solution, _: Step) -> None:
    """Draw each coefficient as a bar, on a logarithmic axis of frequency."""
    n = len(solution.values)
    box = Box(70, 34, 590, canvas.height - 118, n)
    bottom = box.y + box.height + 28
    canvas.line((30, box.level(0)), (700, box.level(0)))
    canvas.line((30, bottom), (700, bottom))
    # Where bars crowd, a number that would touch the one before it is left out.
    last_label = 0.0
    last_bar = box.x
    for j, level in enumerate(parts.levels_of(solution.coefficients), start=1):
        x = box.x + box.width * (log(n / (n - j + 1)) / log(n) if n > 1 else 0.5)
        canvas.line(
            (x, box.level(0)), (x, box.level(level)), colour=palette.of_sign(level), width=8
        )
        canvas.line((x, bottom), (x, bottom + 5))
        y = box.level(level) + (13 if level < 0 else -13)
        if x - last_bar >= 34 or n <= 8:
            canvas.text(x, y, brief_text(solution.coefficients[j - 1]), size=13)
        label = brief_text(solution.frequencies[j - 1])
        if x - 4 * len(label) >= last_label:
            canvas.text(x, bottom + 16, label, size=13)
            last_label = x + 4 * len(label)
        last_bar = x
    axis = f"frequency ({solution._clock.frequency_unit}), on a logarithmic scale"
    canvas.text(WIDTH / 2, bottom + 42, axis, size=14, faint=True)


def practice(problem: Solution, number: int, with_equations: bool) -> Frame:
    """Pose a problem for the Practice widget: as its samples, or after a hint as its equations."""
    n = len(problem.values)
    values = ", ".join(map(number_text, problem.values))
    canvas = Canvas(max(230, 24 * n), f"The samples are {values}.")
    if with_equations:
        equations = next(step for step in problem if step.kind == "equations")
        canvas.description += f" The equations are {'; '.join(equations.lines)}."
        _system(canvas, problem, equations)
    else:
        _samples(canvas, problem, problem[0])
    sentence = f"Find the {count_text(n, 'coefficient')} of the samples {values}, then press Check."
    return Frame(f"Problem {number}", sentence, canvas)
