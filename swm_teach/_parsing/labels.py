"""Split a clause into equations and labels, in each way that it can be split."""

from collections.abc import Iterator

from .clauses import IMPLIED
from .tokens import Tokens, kinds_in

_WIDE = 2  # Spaces that set something apart.
_LONGEST_LABEL = 16
_IN_LABEL = {"reference", "number", "+", "-", "*", "/", ":", "(", ")", "=", "'"}
_NAMES = {"name", "letter"}
_ENDS = {"number", ")", "unit", *_NAMES}
_STARTS = {"number", "(", "half", "reference", *_NAMES}
_OPERATIONS = {"*", "/", ":"}


def splits(tokens: Tokens, n: int, bullet: bool = False) -> Iterator[list[Tokens]]:
    """Yield the equations of each split, the one with most labels first."""
    for start in range(min(len(tokens) - 1, _LONGEST_LABEL), -1, -1):
        rest = tokens[start:]
        if "=" not in kinds_in(rest) or (start and not _opens(tokens[:start], rest, n, bullet)):
            continue
        for end in range([token.kind for token in rest].index("=") + 2, len(rest)):
            if rest[end - 1].kind not in _ENDS:
                continue
            if _closes(rest[:end], rest[end:], n):
                yield [rest[:end]]
            elif second := _next_equation(rest[end:]):
                yield from ([rest[:end], *more] for more in splits(second, n))
        yield [rest]


def is_label(tokens: Tokens, n: int) -> bool:
    """Tell whether this could say where an equation comes from, as "(1) - (2)" does."""
    kinds = kinds_in(tokens)
    if not kinds or not kinds <= _IN_LABEL:
        return False
    if "reference" in kinds:
        return True
    if "=" in kinds or kinds_in(tokens[:2]) & _OPERATIONS:  # As in "(÷2)".
        return "=" not in kinds
    numbers = [token.text for token in tokens if token.kind == "number"]
    most = 3 * n + 9 if len(numbers) == 1 else n  # Students number their own lines too.
    return len(numbers) < 4 and all(x.isdigit() and 0 < float(x) <= most for x in numbers)


def _opens(label: Tokens, rest: Tokens, n: int, bullet: bool) -> bool:
    """Tell whether `label` may be dropped from before the `rest`."""
    *head, last = label
    if not head and last.kind == "-":  # Before a lone term it is a minus.
        return rest[0].gap > 0 and (bullet or sum(token.kind in _NAMES for token in rest) > 1)
    if not head and last.kind in ("*", ")", "blank"):
        return True
    if last.kind == ":" or last == IMPLIED:  # "(1)-(2):", "1:" or "C4:"
        return is_label(head, n) or ("=" not in kinds_in(head) and bool(kinds_in(head) & _NAMES))
    if last.kind == "=":  # "(1)-(2) = 2C4 = 10"
        return is_label(head, n) and head[-1].kind in (")", "reference")
    if last.kind == "-":  # "Step 1 - 2C4 = 10"
        return is_label(head, n) and head[-1].kind == "reference" and rest[0].gap > 0
    if last.text == ".":  # "2.C3 = 5"
        return is_label(head, n)
    if rest[0].gap < _WIDE and rest[0].kind not in (*_STARTS, "-"):
        return False
    apart = rest[0].gap >= _WIDE or (last.kind, rest[0].kind) == ("number", "number")
    return is_label(label, n) and (
        last.kind in (")", "reference") or (apart and last.kind in _ENDS)
    )


def _closes(equation: Tokens, label: Tokens, n: int) -> bool:
    """Tell whether `label` may be dropped from after an equation: "(1-2)", or a distant "/2"."""
    first = label[0]
    if not first.gap or "=" in kinds_in(label):
        return False
    if first.kind in ("+", "-"):
        solved = equation[1].kind == "="
        return first.gap > _WIDE and len(label) == 2 and not label[1].gap and not solved
    operation = first.kind in _OPERATIONS and first.gap >= _WIDE
    return (operation or first.kind in ("(", "reference")) and is_label(label, n)


def _next_equation(rest: Tokens) -> Tokens:
    """Give the equation that may start here, as after the 5 of "C4=5,2C3=-5" or "C4=5 C3=1"."""
    first, kinds = rest[0], kinds_in(rest)
    if "=" not in kinds or first.kind == "=" or not (first.gap >= _WIDE or kinds & _NAMES):
        return []
    if first.kind in (":", "decimal") or (first.kind == "/" and first.gap):
        return rest[1:]
    return rest if first.gap >= _WIDE or (first.gap and first.kind in _STARTS) else []
