"""Problem sheets with an answer key."""

import hashlib
import random
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from os import PathLike
from pathlib import Path

from .._common.errors import SWMError, quote, whole_number
from .._common.numbers import count_text
from .._common.output import require_new, whole_file
from .._common.text import printable
from .._method.clock import Clock
from . import sheets
from .solution import Solution, samples_of, solve_by_hand
from .typed_samples import MAX_BY_HAND

MAX_PROBLEMS = 100
_COEFFICIENTS = [c for c in range(-9, 10) if c]
_RATES = [2, 4, 10, 20]  # Each makes the duration a short decimal.


@dataclass(frozen=True, repr=False)
class Worksheet:
    """A problem sheet. Each of its `problems` is a worked example."""

    problems: tuple[Solution, ...]
    seed: int | str
    title: str

    @property
    def _sheet(self) -> sheets.Sheet:
        return sheets.Sheet(self.problems, self.seed, self.title)

    def to_html(self, *, key: bool = False, answers_only: bool = False) -> str:
        """Write the sheet, or its answer key, as a printable page that needs no network.

        A key with `answers_only` has one line to a problem, in place of the working.
        """
        return sheets.html([self._sheet], _part(key, answers_only))

    def to_latex(self, *, key: bool = False, answers_only: bool = False) -> str:
        """Write the sheet, or its answer key, as a document for pdfLaTeX."""
        return sheets.latex([self._sheet], _part(key, answers_only))

    def save(
        self, path: str | PathLike[str], *, overwrite: bool = False, answers_only: bool = False
    ) -> tuple[Path, Path]:
        """Write the sheet to NAME.html or NAME.tex and its key to NAME-key, and return both."""
        return save_sheets([self._sheet], Path(path), overwrite, answers_only)

    def __repr__(self) -> str:
        return printable(
            f"<Worksheet: {count_text(len(self.problems), 'problem')}, seed {self.seed}>"
        )

    def _repr_html_(self) -> str:
        return sheets.preview(self._sheet)


def worksheet(
    n: int,
    *,
    count: int = 6,
    seed: int | str = 1,
    title: str | None = None,
    unit: str | None = None,
) -> Worksheet:
    """Make `count` different problems of n samples, with small whole coefficients.

    The same n and seed give the same problems in every release; a larger count adds more.
    A seed is a number, or text such as a student number, whose letter case and outer spaces
    do not matter.
    n goes up to 16, and count up to 100 (18 when n is 1).

    Examples
    --------
    >>> import swm_teach as swm
    >>> sheet = swm.worksheet(4, count=2, seed=7)
    >>> swm.check(sheet.problems[0].values, sheet.problems[0].coefficients).correct
    True
    """
    n = whole_number(n, "n", 1, MAX_BY_HAND, "That is the limit for work by hand.")
    count = whole_number(count, "count", 1, min(MAX_PROBLEMS, len(_COEFFICIENTS) ** n))
    seed = checked_seed(seed)
    chosen = tuple(islice(problems(n, seed, str(unit) if unit else None), count))
    return Worksheet(chosen, seed, str(title or "The Square Wave Method"))


def save_sheets(
    pages: Sequence[sheets.Sheet], path: Path, overwrite: bool, answers_only: bool
) -> tuple[Path, Path]:
    """Write the sheets to `path` and their key beside it, and give both paths."""
    write = {".html": sheets.html, ".tex": sheets.latex}.get(path.suffix.lower())
    if write is None:
        raise SWMError(f"The file is {quote(path.name)}. End its name in .html or .tex.")
    if not path.parent.is_dir():
        raise SWMError(f"There is no folder {path.parent}. Make it, or choose another.")
    key = path.with_stem(f"{path.stem}-key")
    require_new([path, key], overwrite)
    # Both are written before either is replaced, so that a sheet never has an old key.
    with whole_file(path) as sheet_file, whole_file(key) as key_file:
        sheet_file.write(write(pages, "sheet"))
        sheet_file.flush()
        key_file.write(write(pages, _part(True, answers_only)))
    return path, key


def _part(key: bool, answers_only: bool) -> sheets.Part:
    if answers_only:
        return "answers"
    return "key" if key else "sheet"


def checked_seed(seed: int | str) -> int | str:
    """Give a seed in its standard form: " S123 " becomes "s123", and "0042" the number 42."""
    if not isinstance(seed, str):
        return whole_number(seed, "seed", 0, 10**18, "Or give text, such as a student number.")
    text = " ".join(unicodedata.normalize("NFKC", seed).casefold().split())
    if not text:
        raise SWMError("The seed is blank. Give a number, or text such as a student number.")
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 18 else text


def problems(n: int, seed: int | str, unit: str | None = None) -> Iterator[Solution]:
    """Yield different problems until there are no more.

    Teachers keep their seeds, so the order of the draws here must never change.
    """
    if isinstance(seed, str):
        seed = int.from_bytes(hashlib.sha256(seed.encode(errors="replace")).digest()[:16], "big")
    # random() is the one method whose sequence Python promises never to change.
    draw = random.Random(seed * 100 + n).random
    seen: set[tuple[int, ...]] = set()
    while len(seen) < len(_COEFFICIENTS) ** n:
        coefficients = tuple(_COEFFICIENTS[int(draw() * len(_COEFFICIENTS))] for _ in range(n))
        rate = _RATES[int(draw() * len(_RATES))]
        if coefficients not in seen:
            seen.add(coefficients)
            samples = samples_of([Fraction(c) for c in coefficients])
            yield solve_by_hand(samples, Clock(n, Fraction(rate), "s"), unit)
