"""How far a class got and what it got wrong, for the next lecture. It names no student."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .. import _course as course
from .._common import palette
from .._common.html import page
from .._common.numbers import count_text
from .._common.text import to_html
from .._marking.values import answer_text
from .notebooks import Mark, Marks

# What went wrong, and an exercise whose lesson teaches it. Without one, it is its own lesson.
_MISTAKES = {
    "not-halved": ("A difference was not halved", "five-by-hand"),
    "halved-twice": ("A difference was halved twice", "five-by-hand"),
    "negated": ("A subtraction went the wrong way round", "five-by-hand"),
    "double-minus": ("A negative sample lost its sign, as in 7 − (−3) = 4", "five-by-hand"),
    "term-missing": ("A known coefficient was left out of a step", "five-by-hand"),
    "term-sign": ("A known coefficient was put in with the wrong sign", "five-by-hand"),
    "arithmetic": ("A slip in the arithmetic", "five-by-hand"),
    "miscopied-sample": ("A sample was miscopied", "five-by-hand"),
    "matrix-sign": ("One sign of the system was wrong", "five-by-five"),
    "transposed": ("Trains were taken for equations", "five-by-five"),
    "remainder": ("The signs came from Q alone", "three-signs"),
    "whole-wave": ("A semi-wave was taken for a whole wave", "five-frequencies"),
    "period": ("Periods were given for frequencies", "five-frequencies"),
    "scale": ("The sampling rate was wrong", "five-frequencies"),
    "cell": ("Some signs were wrong", "three-signs"),
    "reversed": ("The trains were listed in reverse order", "half-wavelength"),
    "unit": ("The unit was wrong", None),
    "rounded": ("An exact answer was rounded", None),
    "order": ("The right numbers were out of order", None),
    "length": ("The list was too long or too short", None),
}
_STYLE = """
body { font: 17px/1.45 system-ui, sans-serif; color: #111; background: #fff; max-width: 58em;
       margin: 1.5em auto; padding: 0 1em }
h1 { margin-bottom: 0 } h2 { margin: 1.3em 0 0.3em; font-size: 1.25em }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { padding: 0.2em 1em 0.2em 0; text-align: left; vertical-align: top }
thead th { border-bottom: 1px solid #777; white-space: nowrap } tbody th { font-weight: normal }
.chart td, .chart thead th + th { text-align: right } .chart td:nth-child(2) { width: 100% }
.chart th { white-space: nowrap } .chart td:nth-child(2) { min-width: 6em }
.chart svg { display: block; width: 100%; height: 1.35em }
.lesson th { font-weight: bold; padding-top: 0.8em }
.key { display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.3em;
       print-color-adjust: exact }
tr { break-inside: avoid } small { color: #555 }
@media print { body { font-size: 10pt } }
"""
_COLOURS = (palette.SUM, palette.FOCUS, "#D9D9D9")


class Mistake(NamedTuple):
    students: int
    description: str
    lesson: str
    exercises: list[str]


def short_report(students: Sequence[Marks]) -> str:
    lines = [f"{'':46}Finished  Started"]
    for lesson, exercises in course.LESSONS.items():
        finished, started, _ = _counts(students, exercises)
        lines.append(f"{course.title(lesson):46}{finished:8}{started:9}")
    if mistakes := commonest_mistakes(students)[:3]:
        lines += ["", "Commonest mistakes"]
        lines += [
            f"{x.students:5}  {x.description} (see {course.title(x.lesson)})" for x in mistakes
        ]
    return "\n".join(lines)


def report_html(students: Sequence[Marks]) -> str:
    lessons = [
        _bar(course.title(x), _counts(students, names)) for x, names in course.LESSONS.items()
    ]
    exercises = []
    for lesson, names in course.LESSONS.items():
        exercises.append(f'<tr class="lesson"><th colspan="5">{course.title(lesson)}</th></tr>')
        for name in names:
            reported = any(marks.get(name, Mark()).self_reported for marks in students)
            exercises.append(_bar(name + " *" * reported, _counts(students, [name])))
    mistakes = "".join(
        f"<tr><td>{x.students}</td><td>{to_html(x.description)}<br><small>"
        f"{', '.join(x.exercises)}</small></td><td>{course.title(x.lesson)}</td></tr>"
        for x in commonest_mistakes(students)[:10]
    )
    headings = "<thead><tr><th>Students</th><th>Mistake</th><th>Lesson to revisit</th></tr></thead>"
    body = [
        "<main><h1>How the class is doing</h1>",
        f"<p>{count_text(len(students), 'student')} handed in.</p>",
        "<h2>How far they got</h2>",
        _chart(lessons, "Lesson", "Finished", "Started", "Not started"),
        "<p><small>Finished means that every exercise is right, those for home too.</small></p>",
        "<h2>The commonest mistakes</h2>",
        f"<table>{headings}{mistakes}</table>" if mistakes else "<p>None was recognised.</p>",
        "<h2>Each exercise</h2>",
        _chart(exercises, "Exercise", "Right", "Not yet", "Not tried"),
        "<p><small>* Self-reported: taken from saved output, and not marked afresh.</small></p>",
        "</main>",
    ]
    return page("How the class is doing", _STYLE, "\n".join(body))


def commonest_mistakes(students: Sequence[Marks]) -> list[Mistake]:
    """Count the students who made each mistake, once each."""
    counts: Counter[tuple[str, str]] = Counter()
    places: dict[tuple[str, str], set[str]] = {}
    for marks in students:
        made = {(name, _described(name, x)) for name, mark in marks.items() for x in mark.mistakes}
        counts.update({kind for _, kind in made if kind})
        for name, kind in made:
            if kind:
                places.setdefault(kind, set()).add(name)
    ranked = sorted(counts, key=lambda kind: (-counts[kind], kind))
    return [Mistake(counts[kind], *kind, sorted(places[kind])) for kind in ranked]


def _described(name: str, mistake: str) -> tuple[str, str] | None:
    exercise = course.get(name)
    if mistake == "not-halved" and exercise._form.unit == "Hz":
        mistake = "whole-wave"
    if mistake in _MISTAKES:
        description, taught_with = _MISTAKES[mistake]
        return description, course.LESSON_OF[taught_with or name]
    wrong = [answer for answer, told in exercise._mistakes.items() if told == mistake]
    if not wrong:
        return None
    gave = "" if callable(wrong[0]) else f"answered {answer_text(wrong[0])}, and "
    return f"In {name}, they {gave}were told “{mistake}”", course.LESSON_OF[name]


def _counts(students: Sequence[Marks], names: Iterable[str]) -> tuple[int, int, int]:
    """Count those with all of `names` right, those who tried some, and the rest."""
    scores = [[marks.get(name, Mark()).score for name in names] for marks in students]
    right = sum(all(score == 1 for score in each) for each in scores)
    untried = sum(all(score is None for score in each) for each in scores)
    return right, len(students) - right - untried, untried


def _chart(rows: list[str], subject: str, *states: str) -> str:
    keys = "".join(
        f'<th><span class="key" style="background:{colour}"></span>{state}</th>'
        for colour, state in zip(_COLOURS, states, strict=True)
    )
    head = f'<thead><tr><th colspan="2">{subject}</th>{keys}</tr></thead>'
    return f'<div style="overflow-x:auto"><table class="chart">{head}{"".join(rows)}</table></div>'


def _bar(label: str, counts: tuple[int, int, int]) -> str:
    parts = "".join(
        f'<rect x="{sum(counts[:k])}" width="{count}" height="1" fill="{_COLOURS[k]}"/>'
        for k, count in enumerate(counts)
    )
    stretched = f'viewBox="0 0 {sum(counts)} 1" preserveAspectRatio="none"'
    bar = f'<svg {stretched} aria-hidden="true">{parts}</svg>'
    return f"<tr><th>{label}</th><td>{bar}</td>{''.join(f'<td>{x}</td>' for x in counts)}</tr>"
