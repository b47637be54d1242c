"""Every word that a short answer may hold. docs/marking.md prints these, and a test compares."""

from collections.abc import Iterable

from ..tokens import Token, Tokens


def _listed(phrases: str) -> tuple[str, ...]:
    return tuple(phrases.split(", "))


# Round a value. They leave it as it is.
BEFORE = _listed(
    "about, approx, approximately, roughly, exactly, ~, both, it, it is, it's, I think"
)
AFTER = _listed(
    "ish, exactly, only, long, rounded, in total, respectively, I think, is the answer, "
    "is nearest, is closest"
)

# A value in words.
PLUS = _listed("plus, positive, pos")
MINUS = _listed("minus, negative, neg")
NONE = _listed("none")

# These are understood only where the question asks for a change. "up" and "down" are signs too.
UP = _listed("up, goes up, increase, increases, rises, changes")
DOWN = _listed("down, goes down, decrease, decreases, falls, drops")
NO_CHANGE = _listed(
    "same, the same, stays the same, unchanged, no change, does not change, doesn't change"
)

BETWEEN_ITEMS = _listed("and, then")

# A label may have these, and the words of the question, round the exercise's own name.
ANSWER = _listed("answer, ans, result, final, value, correct")
IN_LABEL = _listed("the, my, of, in, for, and, number, change, δ")
AFTER_LABEL = _listed("is, are, has")

BEFORE_REASON = _listed("because, since, reason, check, working, using, by the rule")
BEFORE_CONCLUSION = _listed("so, therefore, hence, thus")
BEFORE_REMARK = _listed("which, where, as")

# In a remark, a number of the question may follow one of these: "multiples of 300".
BEFORE_A_GIVEN = _listed("of, from, nearest to, closest to")

_PUNCTUATION = (",", ".", '"', "'")


def starts_with(tokens: Tokens, phrases: Iterable[str]) -> int:
    """Count the tokens of the longest phrase that starts them: 2 for "goes up by 10" and UP."""
    return _longest(tokens, [phrase.casefold().split() for phrase in phrases])


def ends_with(tokens: Tokens, phrases: Iterable[str]) -> int:
    """Count the tokens of the longest phrase that ends them: 2 for "18 I think" and AFTER."""
    return _longest(tokens[::-1], [phrase.casefold().split()[::-1] for phrase in phrases])


def is_one_of(tokens: Tokens, phrases: Iterable[str]) -> bool:
    """Tell whether the tokens are one of the phrases, and nothing more."""
    return bool(tokens) and starts_with(tokens, phrases) == len(tokens)


def _longest(tokens: Tokens, phrases: list[list[str]]) -> int:
    texts = [token.text.casefold() for token in tokens[:4]]
    return max((len(words) for words in phrases if texts[: len(words)] == words), default=0)


def stripped(tokens: Tokens) -> list[Token]:
    """Take the idle words and the punctuation off both ends: "about 18, I think." leaves "18"."""
    rest = list(tokens)
    while count := starts_with(rest, (*BEFORE, *BEFORE_CONCLUSION, *_PUNCTUATION, ":")):
        del rest[:count]
    while count := ends_with(rest, (*AFTER, *_PUNCTUATION, ";", "!")):
        del rest[-count:]
    return rest
