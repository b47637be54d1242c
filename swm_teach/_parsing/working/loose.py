"""Tell whether a number in a remark could be another value for a coefficient.

It could, unless one of the rules here says what else it is.
"""

import re
from collections.abc import Set
from dataclasses import dataclass
from fractions import Fraction

from ..doubts import DENIALS, HEDGES, SECOND_THOUGHTS
from ..parser import value_of
from ..tokens import Token, Tokens, is_value, kinds_in, split_at, text_of, words_in
from ..units import standard
from . import words
from .clause import Clause
from .labels import is_label

_OF_THE_WORKING = re.compile(
    r"""us(?:e|ed|ing)|from|because|since|eqs?|eqns?|equations?|rows?|steps?|marks?|samples?
      | drops?|differences?|sums?|totals?|lhs|rhs|match\w*|check\w*
      | plus|minus|half|add\w*|sub\w*|halv\w*|divid\w*""",
    re.VERBOSE,
)
_CHECKS = re.compile(r"\b(?:check|match|add|sum|total|sample|eq|plug|sub)", re.IGNORECASE)
_NUMBERED = frozenset({"lesson", "exercise", "question", "problem", "part", "page"})
_OF_THE_ANSWER = frozenset({"answer", "ans", "final", "really", "correction"})
_STEP_NOT_TAKEN = re.compile(
    r"""(?: ^ | \b(?:now|so|then|must)\ )                       # an order,
        (?: halve | double | flip | swap | negate | reverse )   # to change
        \ (?: them | these | all | every\w* ) \b                # the values""",
    re.VERBOSE,
)
_OFFERS = words.RESULTS | {"got", "it", "its", "it's", "that", "that's", "as"}  # "Make it 6."
_PAST = r"(?:at first|the first time|earlier|before|originally|previously|initially)\b"
_PAST_BEFORE = re.compile(rf"\b(?:{_PAST}|had\b|was$)")
_PAST_AFTER = re.compile(_PAST)
_BACK_TO_THE_PRESENT = re.compile(r".*(?:[,;.]|\b(?:but|now)\b)")


@dataclass(frozen=True)
class Context:
    """What is known where a remark stands."""

    line: Tokens
    n: int
    value: Fraction | None  # Of the coefficient that was last stated.
    samples: Set[Fraction]
    seen: Set[Fraction]  # The sizes of the samples, of the equations' numbers so far, and 0 to n.


def reopens(line: Tokens) -> bool:
    """Recognise a line that goes back to the last value: "no wait, 6", "answer 6" or "→ 6"."""
    is_hedged = not {"should", *HEDGES}.isdisjoint(words_in(line))
    return is_hedged or takes_back(line) or kinds_in(line[:1]) == {"arrow"}


def takes_back(tokens: Tokens) -> bool:
    """Recognise words that announce a new answer, as "no wait" and "final answer" do."""
    return not (SECOND_THOUGHTS | _OF_THE_ANSWER).isdisjoint(words_in(tokens))


def would_change_the_values(line: Tokens) -> bool:
    """Recognise "now halve them all" or "actually C1 and C2 change places", with no equation."""
    if "=" in kinds_in(line):
        return False
    goes_back_to_a_name = "name" in kinds_in(line) and SECOND_THOUGHTS.intersection(
        words_in(line[:1])
    )
    return bool(goes_back_to_a_name or _STEP_NOT_TAKEN.search(" ".join(words_in(line))))


def is_a_failed_trial(clause: Clause, line: Tokens) -> bool:
    """Recognise "I tried C2 = -2, but it does not work"."""
    is_trial = not words.TRIALS.isdisjoint(words_in(line))
    return is_trial and not DENIALS.isdisjoint(words_in(clause.after))


def is_old(clause: Clause) -> bool:
    """Recognise "at first I got 11" and "11 earlier". In "at first 11, now 7" the 7 is not old."""
    before = " ".join(token.text.casefold() for token in clause.before)
    before = _BACK_TO_THE_PRESENT.sub("", before)
    after = " ".join(token.text.casefold() for token in clause.after[:3])
    is_recalled = _PAST_BEFORE.search(before) or _PAST_AFTER.match(after)
    return bool(is_recalled) and not takes_back(clause.before)


def is_denied(clause: Clause) -> bool:
    """Recognise "not 10", "instead of 10", and "C1 = 7 is wrong"."""
    before = words_in(clause.before[-2:])
    after = words_in(clause.after[:2])
    is_called_wrong = after in (["is", "wrong"], ["was", "wrong"], ["is", "not"], ["wrong"])
    return is_called_wrong or clause.word_before in DENIALS or before == ["instead", "of"]


def could_be_the_value(clause: Clause, tokens: Tokens, context: Context) -> bool:
    """Tell whether the number in these `tokens` of a clause competes with the value last stated."""
    number = value_of(tokens)
    if number is not None and number == context.value:
        return is_denied(clause) and "=" not in kinds_in(context.line)  # As in "C1 is not 7".
    if is_old(clause) or is_denied(clause) or _is_a_time(tokens):
        return False
    if _counts_things(clause, context) or _names_equations(clause, tokens, context):
        return False
    return number is None or not _is_part_of_the_working(clause, tokens, number, context)


def _is_a_time(tokens: Tokens) -> bool:
    """Recognise "10 minutes"."""
    return tokens[-1].kind == "unit" and standard(tokens[-1].text) in ("s", "min", "h")


def _counts_things(clause: Clause, context: Context) -> bool:
    """Recognise "4 equations" by its plural, "lesson 4" by its noun, and "the other 2"."""
    if clause.word_before in ("other", "all"):
        return True
    word = clause.word_after
    is_plural = len(word) > 3 and word.endswith("s") and word not in words.RESULTS | HEDGES
    return (is_plural or clause.word_before in _NUMBERED) and not reopens(context.line)


def _speaks_of_the_working(line: Tokens) -> bool:
    """Tell whether a line has a word such as "use", "equation", "check" or "halve"."""
    return "reference" in kinds_in(line) or any(map(_OF_THE_WORKING.fullmatch, words_in(line)))


def _names_equations(clause: Clause, tokens: Tokens, context: Context) -> bool:
    """Recognise "(1) - (2)", "÷2", and the small numbers of "now 2 and 3" or "all 4 hold"."""
    if not all(is_label(part, context.n) for part in split_at(tokens, "decimal")):
        return False
    if not is_value(tokens):
        return True
    is_small = all(x.kind == "decimal" or _numbers_an_equation(x, context.n) for x in tokens)
    if not is_small or not (clause.word_before or clause.word_after):
        return False
    if reopens(context.line):  # "No wait, use 2 and 3" names equations, and "no wait, 3" does not.
        word = clause.word_before
        is_led = word in words.SOURCES or word == "or" or bool(_OF_THE_WORKING.fullmatch(word))
        return is_led and _speaks_of_the_working(context.line)
    return clause.word_before not in ("to", *_OFFERS) and clause.word_after not in words.IS


def _numbers_an_equation(token: Token, n: int) -> bool:
    return token.kind == "number" and token.text.isdigit() and 1 <= float(token.text) <= n


def _is_part_of_the_working(
    clause: Clause, tokens: Tokens, number: Fraction, context: Context
) -> bool:
    """Recognise "it adds up to 9" and "because the drop is 10"."""
    if takes_back(clause.before):
        return False
    if number in context.samples and not is_value(tokens):  # A sum that checks a sample.
        return True
    if not _speaks_of_the_working(context.line):
        return False
    if clause.word_before in _OFFERS:
        is_double = context.value is not None and number == 2 * context.value
        is_check = number in context.samples and bool(_CHECKS.search(text_of(context.line)))
        return is_double or is_check
    return abs(number) in context.seen
