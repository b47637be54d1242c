"""Choose which of the values in a short answer is the answer. Where two are left, ask."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..._common.errors import SWMError, quote
from ..._worked.typed_samples import MAX_LINE
from ..tokens import kinds_in, text_of
from . import vocabulary
from .form import Form
from .parts import Given, Part, Remark, parts_in
from .pieces import SHARP
from .remarks import require_harmless
from .values import read_value


def read_answer(text: str, form: Form) -> Any:
    """Give the number or the list that `text` states, with `...` for whatever is blank."""
    if len(text) > MAX_LINE:
        raise SWMError(f"The answer has {len(text):,} characters. Keep it under {MAX_LINE:,}.")
    parts = [part for part in parts_in(text, form) if not _is_blank(part)]
    if not parts:
        return ... if form.is_single else [...]
    parts = _without_working_above(parts)
    chosen = _chosen([part for part in parts if isinstance(part, Given)], form)
    if not chosen:
        raise _refusal(parts, form)
    answer = _one_value(chosen) if form.is_single else _one_list(chosen, form)
    numbers = set() if form.of_words else _numbers_in(answer)
    counted: set[Part] = set(chosen)
    for part in parts:
        if part not in counted:
            require_harmless(part.tokens, numbers, form)
    return answer


def read_words(text: str, is_one_word: bool, has_label: bool) -> Any:
    """Give "Haar" for "transform = Haar", without any comment or reason. A blank gives `...`."""
    lines: list[str] = []
    for line in text.split("\n"):
        line = SHARP.sub("♯", line).partition("#")[0].replace("♯", "#")
        if has_label:
            line = line.split("=", 1)[-1]
        words = line.split()
        if words and not (lines and words[0].casefold().strip(":") in vocabulary.BEFORE_REASON):
            lines.append(" ".join(words))
    if is_one_word and len(lines) > 1:
        raise SWMError(f"The marker cannot read {quote(lines[1])}. Put any reason after a #.")
    return " ".join(lines) or ...


def _is_blank(part: Part) -> bool:
    return isinstance(part, Given) and part.value in (..., [...])


def _has_own_label(part: Part) -> bool:
    return isinstance(part, Given) and part.label is not None and part.label.own


def _without_working_above(parts: list[Part]) -> list[Part]:
    """Drop whatever has numbers above the first of the exercise's own labels, as "n = 12" has."""
    first = next((k for k, part in enumerate(parts) if _has_own_label(part)), 0)
    words_above = [part for part in parts[:first] if "number" not in kinds_in(part.tokens)]
    return words_above + parts[first:]


def _numbers_in(answer: Any) -> set[Fraction]:
    items = answer if isinstance(answer, list) else [answer]
    return {Fraction(str(item)) for item in items if item is not ...}


def _stands_alone(given: Given) -> bool:
    """Recognise "9" or "about 9 samples", with no label and no equals sign."""
    return given.label is None and not given.is_working


def _chosen(given: list[Given], form: Form) -> list[Given]:
    """Take the values that have the exercise's own label, or that stand alone."""
    own = list(filter(_has_own_label, given))
    if own and form.of_words:  # Any remark could pass for an item in words.
        return own
    return [x for x in given if _has_own_label(x) or _stands_alone(x)] or _second_best(given, form)


def _second_best(given: list[Given], form: Form) -> list[Given]:
    """Take the values with some other label, or else sums such as "12 - 4 + 1 = 9"."""
    if labelled := [x for x in given if x.label]:
        return labelled
    return given if form.is_single or len(given) == form.length else []


def _refusal(parts: list[Part], form: Form) -> SWMError:
    """Say why no part is an answer."""
    for part in parts:
        if isinstance(part, Remark) and part.refusal:
            return part.refusal
    return form.not_understood(parts[0].tokens)


def _one_value(chosen: Sequence[Given]) -> Any:
    """Give the value that all of them state."""
    for other in chosen[1:]:
        if not _are_equal(other.value, chosen[0].value):
            raise _two_values(chosen[0], other)
    return chosen[0].value


def _one_list(chosen: list[Given], form: Form) -> list[Any]:
    """Give the list that is stated item by item, or whole, or both ways alike."""
    by_item: list[Given] = []
    whole: list[Given] = []
    unlabelled: list[Given] = []
    for given in chosen:
        if given.label is None:
            unlabelled.append(given)
        else:
            (by_item if given.label.places else whole).append(given)
    if whole and form.any_order and all(len(x.value) == 1 for x in whole):  # "j = 1, j = 2"
        whole = [_joined(whole, form)]
    if by_item:
        whole.insert(0, _placed(by_item, form))
    if unlabelled:
        whole.append(_joined(unlabelled, form))
    return list(_one_value(whole))


def _joined(lines: list[Given], form: Form) -> Given:
    """Make one list of several lines, as of "3" above "2". In a table, each line is one row."""
    items = [item for line in lines for item in line.value]
    if form.of_words and len(lines) > 1 and not form.any_order:
        items = [read_value(line.tokens, form) for line in lines]
    return Given(lines[0].tokens, None, items, is_working=False)


def _placed(by_item: list[Given], form: Form) -> Given:
    """Make one list of "C2 = 1", "C3 = C4 = 0" and "C1, C5 = 2, 4"."""
    items: list[Any] = [...] * (form.length or 0)
    sources: dict[int, Given] = {}
    for given in by_item:
        places = given.label.places if given.label else ()
        values = given.value if isinstance(given.value, list) else [given.value]
        if len(values) not in (1, len(places)):
            raise form.not_understood(given.tokens)
        for place, value in zip(places, values * len(places), strict=False):
            if place in sources and not _are_equal(items[place], value):
                raise _two_values(sources[place], given)
            items[place] = value
            sources[place] = given
    return Given(by_item[0].tokens, None, items, is_working=False)


def _are_equal(first: Any, second: Any) -> bool:
    """Compare values or lists. The float 0.2 is the fraction 1/5."""
    if isinstance(first, list):
        return len(first) == len(second) and all(map(_are_equal, first, second))
    if isinstance(first, str) or ... in (first, second):
        return bool(first == second)
    return Fraction(str(first)) == Fraction(str(second))


def _two_values(first: Given, second: Given) -> SWMError:
    quoted = " and ".join(quote(text_of(given.tokens)) for given in (first, second))
    return SWMError(f"{quoted} give two values. Keep the one that you mean.")
