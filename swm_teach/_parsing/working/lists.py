"""Write out, as equations, the rows of an augmented matrix and the lists that state values."""

import re
from contextlib import suppress
from functools import partial

from ..._common.errors import SWMError
from ..._worked.typed_samples import split_line
from ..ranges import with_ranges_in_full

_ENTRY = r"[-+]?\d++(?:[./]\d++)?+"
_SYMBOL = r"[^\W\d_]\d{0,2}\b"
_LISTS = re.compile(
    rf"""(?: [(\[]\ * (?P<bracketed>{_SYMBOL}(?:[,;\ ]+{_SYMBOL})+) \ *[)\]]      # (C3, C4)
           | (?<![-+*/=\w])(?<![-+*/=]\ )
             (?: (?P<names>{_SYMBOL}(?:(?:,\ ?|,?\ and\ ){_SYMBOL})+)             # C3, C4
               | (?P<samples>[Vv]|[Ss]amples)
               | [CcxX] | (?i:answers?|coefficients|coeffs|solution|results?|final) ) )
         (?:\ *(?:=|:|are\b|is\b))+ \ * (?:array)?
         (?: \(?[(\[] (?P<items>(?:[^()\[\]=]|\([^()=]*\))+) [)\]] (?!\ *[-+*/=])\)?
           | (?P<numbers>{_ENTRY}(?:(?:[,;\ ]+|,?\ and\ ){_ENTRY})++) (?![\w(]|\ *[-+*/=]) )
         (?P<unit>\ ?[mk]?V\b)?""",
    re.VERBOSE,
)
_ONLY_NUMBERS = re.compile(r"[-+\d.,;/()\[\] ]+")
_ONE_DECIMAL = re.compile(r"-?\d+,\d+")


def as_equations(text: str, above: str, n: int, bare_rows: bool) -> str:
    """Write the rows and lists in a line as equations: "(C3, C4) = (1, 2)" as "C3 = 1; C4 = 2".

    `above` is the line before. If `bare_rows` is true, a row needs no bar before its right side.
    """
    text = _row(n, bare_rows).sub(_row_equation, with_ranges_in_full(text))
    if equations := _under_heading(text, above, n):
        return text if "=" in above[:-1] else equations
    return _LISTS.sub(partial(_one_by_one, n), text)


def _under_heading(text: str, above: str, n: int) -> str:
    """Give the equations of "6, -1.5" under "Answer:" or under "| C1 | C2 |". Otherwise give ""."""
    numbers = text.replace("|", " ").strip()
    are_signs = set(re.findall(r"\d+", numbers)) == {"1"}
    if not _ONLY_NUMBERS.fullmatch(numbers) or are_signs:
        return ""
    heading = f"({above.replace('|', ' ')})" if re.search(r"C\d", above) else above
    joined = f"{heading} = {numbers}"
    equations = _LISTS.sub(partial(_one_by_one, n), joined)
    return equations[equations.index(";") :] if equations != joined else ""


def has_bare_rows(texts: list[str], n: int) -> bool:
    """Tell whether there is an augmented matrix with no bar, by its first row: "1 1 1 1 7"."""
    rows = (row for text in texts for row in _row(n, bare=True).finditer(text))
    return n > 1 and any(_entries(row["left"]) == ["1"] * n and not row["bar"] for row in rows)


def _row(n: int, bare: bool) -> re.Pattern[str]:
    """Give the pattern of a row with n entries on its left, such as "[0 0 0 -2 | -10]"."""
    return re.compile(
        rf"""(?<![\w.+-]) (?:[(\[]\ *)*
        (?P<left> {_ENTRY} (?:(?:,\ *|\ +){_ENTRY}){{{n - 1}}}      # numbers,
                | [-+](?:\ +[-+]){{{n - 1}}} )                     # or signs alone
        (?: (?P<bar> [\ ,]*\|\ * | \ +:\ + ) {"| [ ,]+" if bare else ""} )
        (?P<right> {_ENTRY} (?:,\d+(?![,\d]))? ) (?!\w) (?:\ *[)\]])*""",
        re.VERBOSE,
    )


def _entries(row: str) -> list[str]:
    """Split "1, 0, -2" at its commas, and read "+ -" as +1 and -1."""
    return [entry + "1" if entry in "+-" else entry for entry in re.split("[, ]+", row)]


def _row_equation(row: re.Match[str]) -> str:
    """Write "1 0 -2 | 5" as "C1 - 2C3 = 5"."""
    entries = enumerate(_entries(row["left"]), start=1)
    left = " + ".join(f"{entry}C{j}" for j, entry in entries if entry.strip("-0"))
    left = re.sub(r"(?<![\d./])1C", "C", left)
    left = left.replace("+ -", "- ").replace("+ +", "+ ")
    return f"; {left or 0} = {row['right']} |"


def _one_by_one(n: int, lists: re.Match[str]) -> str:
    """Give each value of a list its name. If their numbers differ, leave the text as it is."""
    names = _names(lists, n)
    unit = lists["unit"] or ""
    for values in _ways_to_split(lists, len(names)):
        if len(values) == len(names):
            pairs = zip(names, values, strict=True)
            return "".join(f"; {name} = {value}{unit}" for name, value in pairs) + ";"
    return lists[0]


def _names(lists: re.Match[str], n: int) -> list[str]:
    """Give the names that are listed, or else C1 to Cn, or V1 to Vn for "samples"."""
    if listed := lists["bracketed"] or lists["names"]:
        return re.findall(r"\w+", listed.replace(" and ", ","))
    letter = "V" if lists["samples"] else "C"
    return [f"{letter}{j}" for j in range(1, n + 1)]


def _ways_to_split(lists: re.Match[str], count: int) -> list[list[str]]:
    """Split the values at semicolons, at commas, and as a pasted line of `count` numbers."""
    text = re.sub(",? and ", ", ", lists["items"] or lists["numbers"]).strip("; ")
    ways = [text.split(";"), text.split(", ")]
    if lists["items"] or not _ONE_DECIMAL.fullmatch(text):
        with suppress(SWMError):
            ways.append(split_line(text, count))
    return ways
