"""Split a clause into equations and labels, in each way that it can be split.

A label says where an equation comes from. In "(1)-(2) 2C4 = 10 (3)" there is one at each end.
"""

from collections.abc import Iterator

from ..tokens import NAMES, SIGNS, Tokens, kinds_in
from .clause import IMPLIED

_WIDE = 2  # Spaces that set something apart.
_LONGEST_LABEL = 16  # Tokens.
_IN_LABEL = {"reference", "number", "+", "-", "*", "/", ":", "(", ")", "=", "'"}
_ENDS = {"number", ")", "unit", *NAMES}
_STARTS = {"number", "(", "half", "reference", *NAMES}
_OPERATIONS = {"*", "/", ":"}


def splits(tokens: Tokens, n: int, bullet: bool = False) -> Iterator[list[Tokens]]:
    """Yield the equations of each split, the one with most labels first.

    There are `n` equations to refer to. If `bullet` is true, a dash in front may be a bullet.
    """
    for start in range(min(len(tokens) - 1, _LONGEST_LABEL), -1, -1):
        rest = tokens[start:]
        if "=" in kinds_in(rest) and (start == 0 or _opens(tokens[:start], rest, n, bullet)):
            yield from _endings(rest, n)


def _endings(tokens: Tokens, n: int) -> Iterator[list[Tokens]]:
    """Yield each way that an equation may end: at a label, at another equation, or at the end."""
    first_equals = [token.kind for token in tokens].index("=")
    for end in range(first_equals + 2, len(tokens)):
        equation = tokens[:end]
        rest = tokens[end:]
        if equation[-1].kind not in _ENDS:
            continue
        if _closes(equation, rest, n):
            yield [equation]
        elif second := _next_equation(rest):
            for others in splits(second, n):
                yield [equation, *others]
    yield [tokens]


def is_label(tokens: Tokens, n: int) -> bool:
    """Recognise "(1) - (2)", "R2 = R2 - R1" or "(÷2)"."""
    kinds = kinds_in(tokens)
    if not kinds or not kinds <= _IN_LABEL:
        return False
    if "reference" in kinds:
        return True
    if "=" in kinds:
        return False
    if kinds_in(tokens[:2]) & _OPERATIONS:
        return True
    numbers = [token.text for token in tokens if token.kind == "number"]
    most = 3 * n + 9 if len(numbers) == 1 else n  # Students number their own lines too.
    return len(numbers) < 4 and all(x.isdigit() and 0 < float(x) <= most for x in numbers)


def _opens(label: Tokens, rest: Tokens, n: int, bullet: bool) -> bool:
    """Tell whether `label` may be dropped from before the `rest`."""
    *head, last = label
    if not head and last.kind == "-":
        return _may_be_a_bullet(rest, bullet)
    if not head and last.kind in ("*", ")", "blank"):
        return True
    if last.kind == ":" or last == IMPLIED:
        return is_label(head, n) or _is_heading(head)
    if last.kind in ("=", "-") or last.text == ".":
        return is_label(head, n) and _may_follow_label(label, rest)
    return is_label(label, n) and _stands_apart(label, rest)


def _may_be_a_bullet(rest: Tokens, bullet: bool) -> bool:
    """Recognise the dash of "- C1 + C2 = 3". Before a lone name it is a minus, but in a list."""
    names = sum(token.kind in NAMES for token in rest)
    return rest[0].gap > 0 and (bullet or names > 1)


def _is_heading(tokens: Tokens) -> bool:
    """Recognise the first "C4" of "C4: 2C4 = 10"."""
    kinds = kinds_in(tokens)
    return "=" not in kinds and bool(kinds & NAMES)


def _may_follow_label(label: Tokens, rest: Tokens) -> bool:
    """Recognise the mark in "(1)-(2) = 2C4 = 10", "Step 1 - 2C4 = 10" or "2.C3 = 5"."""
    *_, end, mark = label
    if mark.kind == "=":
        return end.kind in (")", "reference")
    if mark.kind == "-":
        return end.kind == "reference" and rest[0].gap > 0
    return True


def _stands_apart(label: Tokens, rest: Tokens) -> bool:
    """Recognise "(1) 2C4 = 10", "1-2 2C4 = 10" and "1  -2C4 = -10", which have no mark."""
    last = label[-1]
    first = rest[0]
    if first.gap >= _WIDE:
        return last.kind in ("reference", *_ENDS)
    if last.kind in (")", "reference"):
        return first.kind in ("-", *_STARTS)
    return last.kind == first.kind == "number"


def _closes(equation: Tokens, label: Tokens, n: int) -> bool:
    """Tell whether `label` may be dropped from after an equation: "(1-2)", or a distant "/2"."""
    first = label[0]
    if not first.gap or "=" in kinds_in(label):
        return False
    if first.kind in SIGNS:  # "2C3 - 10 = -15   +10" says what is done next.
        is_solved = equation[1].kind == "="
        return first.gap > _WIDE and len(label) == 2 and not label[1].gap and not is_solved
    is_operation = first.kind in _OPERATIONS and first.gap >= _WIDE
    return (is_operation or first.kind in ("(", "reference")) and is_label(label, n)


def _next_equation(rest: Tokens) -> Tokens:
    """Give the equation that may start here, as after the 5 of "C4=5,2C3=-5" or "C4=5 C3=1"."""
    first = rest[0]
    kinds = kinds_in(rest)
    is_wide = first.gap >= _WIDE
    if "=" not in kinds or first.kind == "=" or not (is_wide or kinds & NAMES):
        return []
    if first.kind in (":", "decimal") or (first.kind == "/" and first.gap):
        return rest[1:]
    return rest if is_wide or (first.gap and first.kind in _STARTS) else []
