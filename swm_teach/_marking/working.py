"""Mark a student's working line by line."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, takewhile
from typing import Any

from .._common.errors import SWMError, quote
from .._common.numbers import count_text, decimal_places, subscripted
from .._common.phrases import list_text, some_names
from .._method.clock import Clock
from .._method.series import unit_of
from .._worked.solution import coefficients_of
from .beliefs import Beliefs, unknown
from .coefficients import mark
from .feedback import Feedback, Line
from .linear import Linear
from .slips import Numbers, origin
from .statements import RATE, Chain, chains_in
from .typed import Entry, read_problem
from .units import standard

MAX_CHARACTERS = 20_000
MAX_EQUALS_SIGNS = 500

_OF_TIME = ("Hz", "kHz", "s", "ms", "sample", "samples")

Slips = dict[int, str | None]


def check_working(values: Any, text: str) -> Feedback:
    """Mark each line of working as true, following from an earlier slip, wrong or unreadable.

    Parameters
    ----------
    values : array_like, Series or str
        Up to 16 samples. If a Series has a unit, any unit in the working must be that one.
    text : str
        Equations in C1 … Cn and V1 … Vn, as on paper, by any route. A line without an equals
        sign is a remark, and ``C4 = ?`` is not found yet. It may have 20,000 characters and 500
        equals signs; a line may have 1,000 characters, and brackets 20 deep.

    Returns
    -------
    Feedback
        As from `check`, and correct once every coefficient is stated and right. Its `lines`
        has the `number`, `verdict` and `message` of each line that holds an equation.

    Examples
    --------
    >>> import swm_teach as swm
    >>> text = "2C3 = 3 - 0 = 3 \\n C3 = 3 \\n C2 - C3 = -1/2 \\n C2 = 2.5"
    >>> feedback = swm.check_working([3, 0, 1], text)
    >>> [line.verdict for line in feedback.lines]
    ['true', 'wrong', 'true', 'follows']
    >>> feedback.slips
    ((3, 'not-halved'),)
    """
    return mark_working(values, text, unit_of(values, None))


def mark_working(values: Any, text: str, unit: str | None) -> Feedback:
    samples, noise = read_problem(values)
    n, typed = len(samples), _split(text)
    clock = Clock.of(n, source=values)
    lines, read = _read(typed, n, unit)
    beliefs = Beliefs(samples, noise, None if clock.unit == "sample" else clock.rate)
    slips: Slips = {}
    for number in _in_order_of_working(read):
        verdict, message = _judge(read[number], beliefs, slips, unit)
        lines[number] = replace(lines[number], verdict=verdict, message=message)
    stated = {j: entry for chains in read.values() for j, entry in _stated(chains, unit).items()}
    marked = tuple(line for line in lines.values() if line.verdict)
    feedback = _overall(samples, noise, stated, marked, slips)
    return replace(feedback, page=tuple(lines.values()) if marked else ())


def _split(text: str) -> list[str]:
    if isinstance(text, list | tuple) and all(isinstance(line, str) for line in text):
        text = "\n".join(text)
    if not isinstance(text, str):
        raise SWMError(f"The working is {quote(text)}. Give text, or use check for a list.")
    if len(text) > MAX_CHARACTERS or text.count("=") > MAX_EQUALS_SIGNS:
        raise SWMError(
            f"The working is too long. Keep it to {MAX_CHARACTERS:,} characters and "
            f"{MAX_EQUALS_SIGNS} equals signs."
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _read(
    typed: list[str], n: int, unit: str | None
) -> tuple[dict[int, Line], dict[int, list[Chain]]]:
    lines, read, previous = {}, {}, None
    # Before a single line a dash is a minus, but before every line it is a bullet.
    dashed = [text.lstrip().startswith("- ") for text in typed if "=" in text]
    bullet = "- " if len(dashed) > 1 and all(dashed) else ""
    for number, text in enumerate(typed, start=1):
        if text.strip():
            lines[number] = Line(number, text.strip())
            try:
                if chains := chains_in(text.lstrip().removeprefix(bullet), n, unit, previous):
                    read[number], previous = chains, chains[-1]
            except SWMError as error:
                lines[number] = Line(number, text.strip(), "unreadable", str(error))
                previous = None
    return lines, read


def _in_order_of_working(read: dict[int, list[Chain]]) -> list[int]:
    """Values that are only listed, with no working before them, were found from C_n down."""

    def only_values(number: int) -> bool:
        return all(len(chain) == 2 and _stated([chain], None) for chain in read[number])

    def last_first(chain: Chain) -> int:
        return -unknown(chain[0].form - chain[1].form)

    values = list(takewhile(only_values, read))
    for number in values:
        read[number].sort(key=last_first)
    return (
        sorted(values, key=lambda number: last_first(read[number][0])) + list(read)[len(values) :]
    )


def _judge(
    chains: list[Chain], beliefs: Beliefs, slips: Slips, unit: str | None
) -> tuple[str, str]:
    """Give a line's verdict and the reason, and add to `slips`."""
    reasons, follows = [], False
    for chain in chains:
        if meant := _halved_in_passing(chain, beliefs):
            reasons.append("Its sides are not all equal. Put the halving on a line of its own.")
            beliefs.accept(meant, wrong=False)
            continue
        subject = next((side.form for side in chain if side.form.terms), None)
        for left, right in pairwise(chain):
            link = left.form - right.form
            verdict = beliefs.verdict(link)
            # In "2C8 = 84 + 152 = 226" the last link says what 2C8 is believed to be.
            line = subject - right.form if subject and not unknown(link) else link
            line = line if line.terms else link
            if verdict == "wrong":
                j, cause, advice = beliefs.diagnose(line)
                if not link.terms:
                    advice = f"{left.text} is not {right.text}. {advice if cause else ''}"
                elif RATE in link.terms:
                    advice = "A frequency is the one sampling rate divided by 2·l."
                reasons.append(advice.strip() or "The two sides differ.")
                if j:
                    slips[j] = None if j in slips else cause
            follows |= verdict == "follows"
            beliefs.accept(line, verdict == "wrong")
        if wrong_unit := _wrong_unit(chain, unit):
            wanted = f"that of the samples{f', {unit}' if unit else ''}"
            reasons.append(f"The unit is {wanted}, not {quote(wrong_unit)}.")
    if reasons:
        return "wrong", " ".join(dict.fromkeys(reasons))
    return ("follows", "Follows from an earlier slip.") if follows else ("true", "True.")


def _halved_in_passing(chain: Chain, beliefs: Beliefs) -> Linear | None:
    """Recognise "2C8 = 236/2 = 118", where "=" stands for "and then". Give what was meant."""
    first, *numbers = (side.form for side in chain)
    if len(numbers) < 2 or any(form.terms for form in numbers) or not (j := unknown(first)):
        return None
    name, end = Linear.of("C", j), numbers[-1].constant
    meant = name - numbers[-1]
    doubled = first == name * 2 or any(form.constant == 2 * end for form in numbers)
    fits = first in (name, name * 2) and all(x.constant in (end, 2 * end) for x in numbers)
    return meant if end and doubled and fits and beliefs.verdict(meant) != "wrong" else None


def _wrong_unit(chain: Chain, unit: str | None) -> str:
    if not any(letter in "CV" for side in chain for letter, _ in side.form.terms):
        return ""
    wrong = (side.unit for side in chain if side.unit and (unit or standard(side.unit) in _OF_TIME))
    return next(wrong, "")


def _stated(chains: list[Chain], unit: str | None) -> dict[int, Entry]:
    """Find the coefficients that stand alone on one side, with a number on another."""
    stated = {}
    for chain in chains:
        numbers = [side for side in chain if not side.form.terms]
        for side in chain:
            j = unknown(side.form)
            if numbers and side.form == Linear.of("C", j) and not _wrong_unit(chain, unit):
                value, text = numbers[-1].form.constant, numbers[-1].text
                stated[j] = Entry(value, None if "/" in text else decimal_places(value))
    return stated


def _overall(
    samples: Numbers,
    noise: Fraction,
    stated: dict[int, Entry],
    lines: tuple[Line, ...],
    slips: Slips,
) -> Feedback:
    """Sum up, from the coefficients stated and the marked lines."""
    n = len(samples)
    missing = [j for j in range(n, 0, -1) if j not in stated]
    wrong, unread = ([x.number for x in lines if x.verdict == v] for v in ("wrong", "unreadable"))
    if not lines:
        first = f"Start with {subscripted('C', n)}, {origin(n, n)}."
        return Feedback("not-tried", f"Type your working, and run the cell again. {first}")
    told = [f"{_lines(unread)} could not be read."] if unread else []
    by_values = mark(samples, [stated.get(j) for j in range(1, n + 1)], noise)
    if by_values.correct:
        told += [f"Look again at {_lines(wrong).lower()}, though."] if wrong else []
        return replace(by_values, message=" ".join([by_values.message, *told]))
    # A slip costs nothing once its coefficient is right.
    right = {
        j for j, c in enumerate(coefficients_of(samples), 1) if j in stated and stated[j].value == c
    }
    slips = {j: cause for j, cause in slips.items() if j not in right}
    if not missing:
        mistake = by_values.mistake
        recognised = {cause for _, cause in by_values.slips} & {"miscopied-sample", "matrix-sign"}
        one_story = mistake not in ("slip", "carried", "unknown") or recognised
        if not slips or mistake == "rounded" or (one_story and len(wrong) > 1):
            return replace(by_values, message=" ".join([by_values.message, *told]))
    else:
        mistake = "unreadable" if len(unread) == len(lines) else "unfinished"
        slips = slips or dict(by_values.slips)
    if wrong:
        told.append(f"{_lines(wrong)} {'is' if len(wrong) == 1 else 'are'} wrong.")
        if any(line.verdict == "follows" for line in lines):
            told.append("The lines marked → follow correctly, so carry each change through them.")
    elif mistake == "unfinished":
        told.append(f"Right so far: {len(stated)} of {count_text(n, 'coefficient')}.")
    if missing and mistake == "unfinished":
        told.append(f"Still to state: {some_names('C', missing)}.")
    credit = Fraction(len(stated.keys() - slips.keys()), n)
    return Feedback(mistake, " ".join(told), tuple(slips.items()), credit)


def _lines(numbers: list[int]) -> str:
    shown = [*numbers[:8], *["others"] * (len(numbers) > 8)]
    return f"Line{'s' * (len(numbers) > 1)} {list_text(shown)}"
