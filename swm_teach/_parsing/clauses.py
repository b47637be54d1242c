"""Find the stretches of mathematics in a line, and what the words round them make of each."""

from collections.abc import Container
from dataclasses import dataclass, field

from .tokens import Token, Tokens, kinds_in, lift_asides, split_at, words_in
from .units import is_unit

IMPLIED = Token("=", "is")  # An equals sign that was not typed as one.
HEDGES = {"or", "maybe", "perhaps", "either", "possibly", "wait", "no", "actually", "sorry", "mean"}
_IS = {"is", "equals", "be", "becomes", "comes", "works", "ist", "es", "est", "vale", "é", "è"}
_WITH_IS = {"must", "will", "would", "has", "to", "out", "as", "at", "which", "that", "just"}
_WITH_IS |= {"then", "therefore", "also", "simply", "exactly", "equal", "now", "so"}
RESULTS = _IS | {"gives", "giving", "get", "makes", "leaves", "leaving", "so", "hence", "thus"}
_SOURCES = {"from", "in", "into", "by", "using", "with", "of", "and", "for", "than", "on", "use"}
_JOINTS = _SOURCES - {"of", "than"} | RESULTS | {"then", "therefore", "since", "because", "as"}
_JOINTS |= {"which", "where", "too", "again"}
DENIALS = {"not", "cannot", "can't", "isn't", "never", "nicht"}
_TRIALS = {"try", "trying", "guess", "suppose", "assume"}
# Passing over one of these would change the equation beside it.
_ARITHMETIC = {"half", "halved", "twice", "double", "doubled", "minus", "plus", "times", "over"}
_ARITHMETIC |= {"divided", "less", "take"}
_NOT_READ = {"squared", "cubed", "hundred", "thousand", "million", "sin", "cos", "tan", "log", "ln"}
_NOT_READ |= {"exp", "abs"}

_SIGNS = {"+", "-", "*", "/", "=", "half"}
_VALUES = {"number", "name", "letter", ")", "unit"}
_BETWEEN = {"word", "arrow", ",", ";", ".", "|", '"', "'"}


@dataclass
class Clause:
    """A stretch of mathematics, with the words and punctuation `before` and `after` it.

    If the words leave its meaning in doubt it is not `sure`, and cannot earn a cross.
    """

    tokens: list[Token]
    before: list[Token]
    after: list[Token] = field(default_factory=list)
    sure: bool = True
    aside: bool = False

    @property
    def is_equation(self) -> bool:
        return "=" in kinds_in(self.tokens)

    @property
    def ends_plainly(self) -> bool:
        return not words_in(self.after[:1]) or words_in(self.after)[0] in _JOINTS


def clauses_in(tokens: Tokens, known: Container[str]) -> list[Clause]:
    """Split a line. `known` holds the student's own names."""
    main, asides = lift_asides(_in_context(tokens, known), ",", ";")
    clauses = _clauses(main)
    for aside in asides:
        for clause in _clauses(aside):
            clause.aside = True
            clause.sure &= clause.tokens[0].kind != "="
            clauses.append(clause)
    if _TRIALS.intersection(words_in(tokens)):
        for clause in clauses:
            clause.sure = False
    return clauses


def is_value(tokens: Tokens) -> bool:
    """Tell whether this is one number, such as -5/2, and no sum."""
    kinds = kinds_in(tokens[1:] if tokens and tokens[0].kind in ("+", "-") else tokens)
    return "number" in kinds and kinds <= {"number", "decimal", "/", "unit"}


def _in_context(tokens: Tokens, known: Container[str]) -> list[Token]:
    """Settle what each word or letter is, from its neighbours: "a", "x" and "V" can be much."""
    result: list[Token] = []
    for token, following in zip(tokens, [*tokens[1:], Token("", "")], strict=False):
        last, kind = result[-1].kind if result else "", token.kind
        if last == "*" and (indexed := result[-1].text + token.text) in known:  # 2x5 is 2·x5.
            token, kind = result.pop()._replace(text=indexed), "letter"
        elif kind in ("word", "letter"):
            kind = _part_played(token, last, following, known)
        elif kind == "blank" and last in _VALUES:  # As in "C4 = 5?" or "C4 = 5 ... (1)".
            kind = "arrow" if token.text[0] == "." else "."
        elif kind == ":":  # Only between values may it divide.
            inside = last in (*_VALUES, "reference") and following.kind not in ("word", "")
            kind = ":" if inside else ";"
        result.append(token._replace(kind=kind))
    return result


def _part_played(token: Token, last: str, following: Token, known: Container[str]) -> str:
    """Give the kind of a word or a letter. `last` is the kind of the token before it."""
    in_sum, is_letter = last in _SIGNS or following.kind in _SIGNS, token.kind == "letter"
    if token.text in ("x", "X") and last in _VALUES:
        negative = following.kind == "-" and token.gap and token.text not in known
        if negative or following.kind in ("number", "name", "(") or following.text in known:
            return "*"
    in_prose = following.kind == "word" and following.text not in _IS
    if token.text in known and (in_sum or (is_letter and not in_prose)):
        return "letter"
    if last in ("number", ")") and is_unit(token.text):
        return "unit"
    if token.text.casefold() in _NOT_READ:
        return "not read"
    if not is_letter:  # A word is a name in "sum = C2 + C3".
        return "letter" if following.kind == "=" and last not in _VALUES | _SIGNS else "word"
    if last in _VALUES:  # The y of "C4 = 5 y -C3 = 1" is Spanish.
        return "letter" if not token.gap or following.kind == "=" else "word"
    return "letter" if in_sum else "word"


def _clauses(tokens: Tokens) -> list[Clause]:
    found: list[Clause] = []
    between: list[Token] = []
    for token in tokens:
        if token.kind in _BETWEEN:
            between.append(token)
        elif between or not found:
            found.append(Clause([token], between))
            between = found[-1].after
        else:
            found[-1].tokens.append(token)
    clauses: list[Clause] = []
    for clause in found:
        _name_with_value(clause)
        if not clauses or not _join(clauses[-1], clause):
            clauses.append(clause)
    for k, clause in enumerate(clauses):
        _weigh_words(clause, clauses[k - 1] if k else None)
    return clauses


def _name_with_value(clause: Clause) -> None:
    """Read "C4: 5", and a table's "C4   5"."""
    name, *rest = clause.tokens
    if name.kind in ("name", "letter") and rest and rest[0].kind in (":", "number"):
        value = rest[1:] if rest[0].kind == ":" else rest
        if kinds_in(split_at(value, "=")[0]) & {"name", "letter", "reference"} or not value:
            return
        clause.tokens = [name, IMPLIED, *value]
        clause.sure = "=" in kinds_in(value) or (is_value(value) and clause.ends_plainly)


def _join(left: Clause, right: Clause) -> bool:
    """Make an equation of "C4 is 5" and its like. Tell whether `left` has taken in `right`."""
    words, first = words_in(right.before), split_at(right.tokens, "=")[0]
    subject = split_at(left.tokens, "=")[-1]
    named = len(left.tokens) == 1 and left.tokens[0].kind in ("name", "letter")
    marks = kinds_in(right.before) - {"word"}
    if "reference" in kinds_in([*subject, *first]) or DENIALS.intersection(words):
        return False
    if right.is_equation and kinds_in(first) & {"name", "letter"}:
        return False
    says_is = bool(_IS.intersection(words)) and set(words) <= _IS | _WITH_IS
    sure = right.ends_plainly and (is_value(right.tokens) or says_is)
    if says_is and (not marks or words[0] in ("which", "that")):
        if left.is_equation:  # "C4 = 10/2, which is 5" goes on from the equation.
            right.tokens, right.sure = [IMPLIED, *right.tokens], sure
            return False
        sure &= not is_value(subject)
        if is_value(subject) and is_value(right.tokens):
            return False
    elif named and not words and marks <= {"arrow", "|"}:  # "C4 → 5"
        sure |= right.is_equation
    elif named and words[:1] == words[-1:] == ["is"] and words[1:] and words[1] in _ARITHMETIC:
        sure &= is_value(right.tokens) and "which" in words  # "C2 is half of it, which is 8"
    elif words and not marks and is_value(right.tokens) and right.ends_plainly:
        # "C4 turns out 5", in any language, or "7 + 3 gives 10".
        gives = words[-1] in RESULTS and not left.is_equation and not is_value(subject)
        if words[-1] in _SOURCES or not (named or gives):
            return False
        sure = False
    elif words == ["for"] and is_value(left.tokens) and kinds_in(right.tokens) == {"name"}:
        sure = False  # "5 for C4"
    else:
        return False
    left.tokens += [IMPLIED, *right.tokens]
    left.after, left.sure = right.after, sure
    return True


def _weigh_words(clause: Clause, previous: Clause | None) -> None:
    """Doubt an equation that may begin or go on in the words beside it."""
    before, after = words_in(clause.before[-1:]), words_in(clause.after[:1])
    opening = kinds_in(split_at(clause.tokens, "=")[0])
    *start, last = clause.tokens
    if start and after and last.kind in ("-", "*") and last.gap:  # "C4 = 5 - that was easy"
        clause.tokens, clause.sure = start, False
    if _ARITHMETIC.intersection(before + after) or DENIALS.intersection(before):
        clause.sure = False
    if before == ["of"] and "value" not in words_in(clause.before):
        clause.sure = False
    if before == ["for"] and IMPLIED in clause.tokens:
        clause.sure = False
    if before and not kinds_in(clause.tokens) & {"name", "letter"}:
        clause.sure &= not is_value(split_at(clause.tokens, "=")[0])  # "halve 10 = 5"
    if previous and kinds_in(clause.before) == {"word"}:
        words = words_in(clause.before)
        if words == ["and"] and kinds_in(previous.tokens) == {"name"}:  # "C3 and C4 = 2"
            clause.sure = False
        if not _JOINTS.intersection(words) and opening <= {"number", "-", "(", ")"}:
            previous.sure = False  # "C4 = 10 shared among 2"
