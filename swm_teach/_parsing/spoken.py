"""Write spoken mathematics in symbols: "two times C4 equals ten" is "2 * C4 = 10"."""

import re

_UP_TO_NINETEEN = """zero one two three four five six seven eight nine ten eleven twelve thirteen
    fourteen fifteen sixteen seventeen eighteen nineteen"""
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ORDINALS = "first second third fourth fifth sixth seventh eighth"

_NUMBERS = {word: number for number, word in enumerate(_UP_TO_NINETEEN.split())}
_NUMBERS |= {word: 10 * tens for tens, word in enumerate(_TENS.split(), start=2)}
_ONE_AS_PRONOUN = r"(?:th(?:is|at|e)|each|which|first|last|next|other) one"
_NUMBER_WORD = re.compile(
    rf"\b(?:{_ONE_AS_PRONOUN}|(?:\w+ty[- ])?(?:{'|'.join(_NUMBERS)}))\b", re.IGNORECASE
)

# A word is a sign only beside a number or a letter, so "3 times over" keeps its words.
_AFTER_VALUE = r"(?:(?<=[\d)])|(?<=\b[b-z])) "
_BEFORE_VALUE = r" (?=[-(]*(?:\d|[^\W\d_]\d|[b-z]\b))"
_SYMBOLS = {
    r"(?<=\d) and a half\b": " 1/2",
    r"(?<=\d) point (?=\d)": ".",
    rf"\b(?:minus|negative|take away){_BEFORE_VALUE}": "-",
    rf"{_AFTER_VALUE}plus{_BEFORE_VALUE}": " + ",
    rf"{_AFTER_VALUE}(?:times|multiplied by|lots of){_BEFORE_VALUE}": " * ",
    rf"{_AFTER_VALUE}(?:over|divided by){_BEFORE_VALUE}": " / ",
    rf"\btwice{_BEFORE_VALUE}": "2*",
    r"\b(?:is )?equals?(?: to)?\b(?= [-(]*\d)": "=",
    r"\bcoefficient (?=\d+ ?(?:=|is\b))": "C",
    **{rf"\b{word} coefficient\b": f"C{j}" for j, word in enumerate(_ORDINALS.split(), start=1)},
    r"!=|=/=": " not ",
    r"\bi\.e\.": " so ",
}
_PATTERNS = {re.compile(words, re.IGNORECASE): symbol for words, symbol in _SYMBOLS.items()}


def in_symbols(text: str) -> str:
    """Put digits for the numbers up to ninety-nine, and signs for the words between them."""
    text = _NUMBER_WORD.sub(_in_digits, text)
    for pattern, symbol in _PATTERNS.items():
        text = pattern.sub(symbol, text)
    return text


def _in_digits(match: re.Match[str]) -> str:
    """Give "23" for "twenty-three". "pretty five" and "this one" are left as they are."""
    words = re.split("[- ]", match[0].casefold())
    if not all(word in _NUMBERS for word in words):
        return match[0]
    return str(sum(_NUMBERS[word] for word in words))
