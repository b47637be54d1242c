"""Find the label at the start of some text, and tell what it names."""

from dataclasses import dataclass

from ..doubts import has_doubt
from ..tokens import NAMES, Tokens, kinds_in, text_of
from . import vocabulary
from .chains import ARROWS
from .form import Form, key_words

_LONGEST = 16  # Tokens.
_IN_LABEL = {"word", "reference", "number", "decimal", ",", "(", ")", *NAMES}
_ANSWER = [[word] for word in vocabulary.ANSWER]
_NUMBERED_ROW = ("row", "eq", "eqn", "item")


@dataclass(frozen=True)
class Label:
    """A label that names the whole answer, or else the items at some `places`, counted from 0.

    One that is not the exercise's `own` counts only if nothing else gives the answer.
    """

    places: tuple[int, ...] = ()
    own: bool = True


def split_label(tokens: Tokens, form: Form) -> tuple[Label, Tokens] | None:
    """Split "change in C1 = +10" into its label and "+10". Give None if it has no label."""
    for end in range(1, min(len(tokens), _LONGEST)):
        rest = _after_label(tokens[:end], tokens[end:], form)
        if rest is not None and (label := read_label(tokens[:end], form)):
            return label, rest
    return None


def _after_label(label: Tokens, rest: Tokens, form: Form) -> Tokens | None:
    """Give what follows the =, colon or verb that starts `rest`, or None if a label goes on."""
    if rest[0].kind in ("=", ":") or rest[0].text.endswith(ARROWS):
        return rest[1:]
    if vocabulary.starts_with(rest, vocabulary.AFTER_LABEL):
        return rest[1:]
    if "=" in kinds_in(rest) or not form.labels or label[-1].kind == ",":
        return None
    changes = (*vocabulary.UP, *vocabulary.DOWN, *vocabulary.NO_CHANGE)
    if vocabulary.starts_with(rest, changes):  # "C1 goes up by 10"
        return rest
    if rest[0].kind == "number" or label[-1].kind == ")":  # "slower 3" or "a) +"
        return rest if rest[0].gap else None
    return None


def read_label(tokens: Tokens, form: Form) -> Label | None:
    """Tell what these tokens name. "l + 1", "for n" and "whole wave" are no labels."""
    words = key_words(text_of(tokens))
    if not kinds_in(tokens) <= _IN_LABEL or has_doubt(tokens):
        return None
    if not words or words[0].isdecimal() or words[0] in ("for", "of", "and"):
        return None
    if form.length is not None:
        return _of_items(words, form) or _numbered(words, form) or _of_whole_list(words, form)
    names = [*form.label_words, *_ANSWER]
    found, others = _find(names, words)
    if found and _are_idle(others, form):
        return Label()
    return None if form.labels else Label(own=False)


def mentions_own_label(tokens: Tokens, form: Form) -> bool:
    """Recognise "better answer", or "f6" where f1 to f5 are asked for."""
    names = [*form.label_words, *_ANSWER]
    if form.length is not None:
        names += [label[:1] for label in form.label_words]
    found, _ = _find(names, key_words(text_of(tokens)))
    return bool(found)


def _of_items(words: list[str], form: Form) -> Label | None:
    """Read "change in C1", "C2 and C3", or "slower" for "slower train"."""
    for names in (form.label_words, _first_words(form)):
        places, others = _find(names, words)
        if places and _are_idle(others, form):
            return Label(tuple(places))
    return None


def _first_words(form: Form) -> list[list[str]]:
    """Give the first word of each label of a list, if those tell the labels apart."""
    firsts = [label[:1] for label in form.label_words]
    are_different = all(firsts.count(first) == 1 for first in firsts)
    return firsts if form.length is not None and are_different else []


def _numbered(words: list[str], form: Form) -> Label | None:
    """Read "row 2" as item 2. Any word will do before the number if the items have no labels."""
    *stem, number = words
    if not number.isdecimal() or len(number) > 6 or not 1 <= int(number) <= (form.length or 0):
        return None
    if any(word.isdecimal() for word in stem):
        return None
    if form.labels:
        ends = [label[-1:] for label in form.label_words]
        are_numbered = ends == [[str(k)] for k in range(1, len(ends) + 1)]
        others = [word for word in stem if word not in _NUMBERED_ROW]
        if not are_numbered or not _are_idle(others, form):
            return None
    return Label((int(number) - 1,), own=not form.labels)


def _of_whole_list(words: list[str], form: Form) -> Label | None:
    """Read "answer" or "coefficients", before all the items."""
    if any(word.isdecimal() for word in words) or (form.labels and not _are_idle(words, form)):
        return None
    is_answer = any(word in vocabulary.ANSWER for word in words)
    return Label(own=is_answer and _are_idle(words, form))


def _find(names: list[list[str]], words: list[str]) -> tuple[list[int], list[str]]:
    """Find the names among the words. Give the index of each name, and the words left over."""
    longest_first = sorted(range(len(names)), key=lambda index: -len(names[index]))
    found = []
    others = []
    rest = list(words)
    while rest:
        for index in longest_first:
            name = names[index]
            if name and rest[: len(name)] == name:
                found.append(index)
                del rest[: len(name)]
                break
        else:
            others.append(rest.pop(0))
    return found, others


def _are_idle(words: list[str], form: Form) -> bool:
    """Tell whether each word is from the question or the labels, or is one such as "the"."""
    of_labels = {word for label in form.label_words for word in label if word.isalpha()}
    allowed = {*vocabulary.IN_LABEL, *vocabulary.ANSWER, *form.question_words, *of_labels}
    return allowed.issuperset(words)
