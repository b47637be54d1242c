"""Write out, as equations, the rows of an augmented matrix and the lists that state values."""

import re
from contextlib import suppress
from functools import partial

from .._common.errors import SWMError
from .._worked.typed_samples import split_line

_ENTRY = r"[-+]?\d++(?:[./]\d++)?+"
_SYMBOL = r"[^\W\d_]\d{0,2}\b"
_RANGE = re.compile(
    r"""(?<!-\ )(?<![-\w]) (?P<letter>[CV])(?P<first>\d{1,2})
        \ ?(?P<sign>[+,]?)\ ?(?:\.{2,}|⋯|to)\ ?(?P=sign)\ ?
        (?P=letter)(?P<last>\d{1,2})""",
    re.VERBOSE,
)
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


def as_equations(text: str, above: str, n: int, bare_rows: bool) -> str:
    """Rewrite a line's rows and lists. Numbers alone may belong to the heading `above` them."""
    text = _row(n, bare_rows).sub(_row_equation, _RANGE.sub(_in_full, text))
    numbers = text.replace("|", " ").strip()
    if re.fullmatch(r"[-+\d.,;/()\[\] ]+", numbers) and set(re.findall(r"\d+", numbers)) != {"1"}:
        heading = f"({above.replace('|', ' ')})" if re.search(r"C\d", above) else above
        joined = f"{heading} = {numbers}"
        if (equations := _LISTS.sub(partial(_one_by_one, n), joined)) != joined:
            return equations[equations.index(";") :] if "=" not in above[:-1] else text
    return _LISTS.sub(partial(_one_by_one, n), text)


def has_bare_rows(texts: list[str], n: int) -> bool:
    """Tell whether there is an augmented matrix with no bar: the first equation gives it away."""
    rows = (row for text in texts for row in _row(n, True).finditer(text))
    return n > 1 and any(_entries(row["left"]) == ["1"] * n and not row["bar"] for row in rows)


def _row(n: int, bare: bool) -> re.Pattern[str]:
    return re.compile(
        rf"""(?<![\w.+-]) (?:[(\[]\ *)*
        (?P<left> {_ENTRY} (?:(?:,\ *|\ +){_ENTRY}){{{n - 1}}} | [-+](?:\ +[-+]){{{n - 1}}} )
        (?: (?P<bar> [\ ,]*\|\ * | \ +:\ + ) {"| [ ,]+" if bare else ""} )
        (?P<right> {_ENTRY} (?:,\d+(?![,\d]))? ) (?!\w) (?:\ *[)\]])*""",
        re.VERBOSE,
    )


def _entries(row: str) -> list[str]:
    return [entry + "1" if entry in "+-" else entry for entry in re.split("[, ]+", row)]


def _row_equation(row: re.Match[str]) -> str:
    terms = (f"{x}C{j}" for j, x in enumerate(_entries(row["left"]), start=1) if x.strip("-0"))
    left = (
        re.sub(r"(?<![\d./])1C", "C", " + ".join(terms)).replace("+ -", "- ").replace("+ +", "+ ")
    )
    return f"; {left or 0} = {row['right']} |"


def _in_full(ends: re.Match[str]) -> str:
    first, last = sorted((int(ends["first"]), int(ends["last"])))
    names = (f"{ends['letter']}{j}" for j in range(first, last + 1))
    if ends["sign"] != "+" and int(ends["first"]) > first:
        return ", ".join(reversed(list(names)))
    return (" + " if ends["sign"] == "+" else ", ").join(names)


def _one_by_one(n: int, lists: re.Match[str]) -> str:
    """Give each value its name, if there are as many of each."""
    listed = (lists["bracketed"] or lists["names"] or "").replace(" and ", ",")
    letter = "V" if lists["samples"] else "C"
    names = re.findall(r"\w+", listed) or [f"{letter}{j}" for j in range(1, n + 1)]
    text = re.sub(",? and ", ", ", lists["items"] or lists["numbers"]).strip("; ")
    ways = [text.split(";"), text.split(", ")]
    if lists["items"] or not re.fullmatch(r"-?\d+,\d+", text):  # That is one decimal.
        with suppress(SWMError):
            ways.append(split_line(text, len(names)))
    for values in ways:
        if len(values) == len(names):
            pairs = zip(names, values, strict=True)
            return (
                "".join(f"; {name} = {value}{lists['unit'] or ''}" for name, value in pairs) + ";"
            )
    return lists[0]
