"""Words by which a student offers a second value, or takes one back.

They never make a value count. Beside a number, they only make the marker ask which is meant.
"""

from .tokens import Tokens, words_in

ALTERNATIVES = frozenset({"or", "either", "maybe", "perhaps", "possibly"})
SECOND_THOUGHTS = frozenset({"wait", "no", "actually", "sorry", "mean", "oops", "instead"})
DENIALS = frozenset({"not", "cannot", "can't", "isn't", "doesn't", "didn't", "never", "nicht"})
HEDGES = ALTERNATIVES | SECOND_THOUGHTS


def has_doubt(tokens: Tokens) -> bool:
    """Recognise text such as "no wait, 19", "or 19" or "not 18"."""
    return not (HEDGES | DENIALS).isdisjoint(words_in(tokens))
