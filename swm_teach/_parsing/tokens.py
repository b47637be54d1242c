"""The one tokeniser, for working and for short answers."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Token(NamedTuple):
    """A piece of a line, with the number of spaces before it as its `gap`.

    The `kind` is the name of a group of the pattern below, such as "number" or "word". For a sign
    or a bracket it is the plainest symbol: "×" has the kind "*", and "[" the kind "(".
    """

    kind: str
    text: str
    gap: int = 1


Tokens = Sequence[Token]
NOTHING = Token("", "")  # What comes before the first token, and after the last.
NAMES = frozenset({"name", "letter"})  # The kinds of C4 and of x.
SIGNS = frozenset({"+", "-"})
OPERATORS = frozenset({"+", "-", "*", "/", "^"})

_TOKEN = re.compile(
    r"""(?P<gap>\s*) (?:
      (?P<reference>                                  # to an equation, a row or a step
          (?i: (?:eq(?:uation|n)?|row|line) s?\.?\ ?
               (?:\(\d{1,2}\) | \d{1,2} (?:,\d{1,2}(?=:|\ +[^-+=]))? (?![.,]?\w)  # (1), 1 or 1,2
               (?!\ ?[-+]\ ?(?:C\d | [-(]*[\d.]+\)?\ ?[-+=])))      # but not "equation 5 + C2"
             | (?:step|sample|train|eqn?|row)\ ?\d{1,2} (?![.,]?\w) | \d(?:st|nd|rd|th)\b ) '*
        | [RrEeLZF]\d{1,2}\b '* | (?!I\ [a-z])(?:I{1,3}|IV|VI{1,3}|ii+|iv)\b '* )
    | (?P<number> (?:[0-9]+(?:\.[0-9]+)? | (?<![\w.)])\.[0-9]+)
                  (?:[eE][-+]?[0-9]++(?![a-h]))? )    # 2e-2f has two unknowns, and no exponent
    | (?P<name> [CcVlf][0-9]{1,3} )
    | (?P<times> (?<=[0-9])x(?=[CV0-9]) | (?<=[0-9)])\.(?=[CV][0-9]|\(|[a-z]\b) )
    | (?P<half> (?i:half\ (?:of\ )?) (?=[-(]*(?:[0-9]|[CV][0-9])) )
    | (?P<root> sqrt(?=\() | √ )
    | (?P<letter> Δ?[^\W\d_](?:[0-9]{1,2}|(?![^\W\d_]|'\w)) '* )
    | (?P<word> [^\W\d_]+?(?=[CV][0-9])               # scripts without spaces run into a name
              | [^\W\d_]+(?:['’_][^\W\d_]+ | -[^\W\d_]{2,}(?!\d))* (?:_?[0-9]+(?=\ ?=))?
              | °[CF]? | % )
    | (?P<arrow> <?[-=]+> | <-+(?![0-9]) | [←-⇿⟵-⟿➔-➾∴∵—]
               | // | /(?=\ ?[:*·]) | -{3,} | (?<=\s)--(?=\s) )   # or whatever else leads to a note
    | (?P<equals> :?=+(?:\ ?\?(?=\ *[-0-9]))? | \?= | [≈≡] )  # A blank's ? may be left in.
    | (?P<blank> \?+ | \.{2,} | _+ )
    | (?P<decimal> (?<=[0-9]),(?=[0-9]) )
    | (?P<picture> [^\x00-\x7f·×⋅∙∗•÷∕±∓≤≥⋯∞] )
    | (?P<symbol> \*\* | \S ) )""",
    re.VERBOSE,
)
_KINDS = {"equals": "=", "times": "*", "picture": "."}
_SYMBOLS = {
    **dict.fromkeys("·×⋅∙∗•", "*"),
    **dict.fromkeys("÷∕", "/"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    "**": "^",
    "!": ".",
}


def tokenise(text: str) -> list[Token]:
    """Split a line that `plain_text` gave. Every character but a space is in some token."""
    tokens = []
    for match in _TOKEN.finditer(text.rstrip()):
        kind = str(match.lastgroup)
        typed = match[kind]
        kind = _SYMBOLS.get(typed, typed) if kind == "symbol" else _KINDS.get(kind, kind)
        tokens.append(Token(kind, typed, len(match["gap"])))
    return tokens


def text_of(tokens: Tokens) -> str:
    """Join tokens into text again, with one space wherever there was a gap."""
    return "".join(f" {token.text}" if token.gap else token.text for token in tokens).strip()


def kinds_in(tokens: Tokens) -> set[str]:
    return {token.kind for token in tokens}


def words_in(tokens: Tokens) -> list[str]:
    """List the words, in lower case: ["so", "is"] for "So C4 is 5"."""
    return [token.text.casefold() for token in tokens if token.kind == "word"]


def token_at(tokens: Tokens, index: int) -> Token:
    """Give the token at `index`, or NOTHING if that is before the first or after the last."""
    return tokens[index] if 0 <= index < len(tokens) else NOTHING


def split_at(tokens: Tokens, *kinds: str) -> list[list[Token]]:
    """Cut at each token of these kinds, and leave those out, as `str.split` does."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in kinds:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def is_value(tokens: Tokens) -> bool:
    """Tell whether this is one number, such as -5/2 or 2,5 mV, and no sum."""
    unsigned = tokens[1:] if token_at(tokens, 0).kind in SIGNS else tokens
    kinds = kinds_in(unsigned)
    return "number" in kinds and kinds <= {"number", "decimal", "/", "unit"}


def outside_brackets(tokens: Tokens) -> list[int]:
    """List the positions that are in no bracket: [0, 1] for "2 * (3 + 4)"."""
    positions = []
    depth = 0
    for k, token in enumerate(tokens):
        if token.kind == "(":
            depth += 1
        elif token.kind == ")":
            depth -= 1
        elif depth == 0:
            positions.append(k)
    return positions


def lift_asides(
    tokens: Tokens, is_aside: Callable[[Tokens, Tokens], bool]
) -> tuple[list[Token], list[list[Token]]]:
    """Take asides out of a line. Give what is left, and the inside of each aside.

    `is_aside` is given the tokens before a bracket, and the bracket with what it holds.
    """
    rest: list[Token] = []
    opened = []
    asides = []
    for token in tokens:
        if token.kind == "(":
            opened.append(len(rest))
        rest.append(token)
        if token.kind == ")" and opened:
            start = opened.pop()
            if is_aside(rest[:start], rest[start:]):
                asides.append(rest[start + 1 : -1])
                del rest[start:]
    return rest, asides
