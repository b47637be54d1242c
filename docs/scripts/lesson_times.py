"""Estimate how long each lesson takes a student, from its words, cells and tasks.

python docs/scripts/lesson_times.py [NOTEBOOK ...]

The rates are judgements, and were not measured with a class. They are set so that the core of
version 1.2 comes to 125 minutes, and its lesson 4 to 40. Model-labelled readings of that version
put the core at two hours or more, and lesson 4 at 35 to 45 minutes.
"""

import re
import sys
from collections import Counter
from pathlib import Path

import nbformat

LESSONS = Path(__file__).resolve().parents[2] / "notebooks"
MINUTES_EACH = {
    "words": 0.01,
    "cells": 0.5,
    "predictions": 1,
    "widgets": 3,
    "blanks": 0.75,
    "unknowns": 2.5,  # A blank that takes a step of solving by hand.
    "functions": 5,
}
# A fold is for looking things up, unless it explains a task.
REFERENCE = re.compile(r"<details>\s*<summary><b>(?!Tried it\?).*?</details>", re.DOTALL)
HEADING = re.compile(r"^## (.*)", re.MULTILINE)
MARKUP = re.compile(r"</?[a-z]+>|\]\(.*?\)")
FORMULA = re.compile(r"\$\$.*?\$\$|\$.*?\$", re.DOTALL)


def count_words(prose: str) -> int:
    """Count what is read. A formula is one word, and so is each line of a displayed one."""
    text = FORMULA.sub(lambda formula: "x " * len(formula[0].splitlines()), prose)
    return sum(any(map(str.isalnum, word)) for word in MARKUP.sub(" ", text).split())


def count_work(lesson: Path) -> Counter[str]:
    """Count the work in a lesson, leaving out whatever is for home."""
    work: Counter[str] = Counter()
    for_home = False
    for cell in nbformat.read(lesson, as_version=4).cells:
        text = cell.source
        if cell.cell_type == "markdown" and (headings := HEADING.findall(text)):
            for_home = headings[-1] == "For home"
        if for_home:
            continue
        if cell.cell_type == "markdown":
            work["words"] += count_words(REFERENCE.sub("", text))
            work["predictions"] += text.count("**Predict.**")
        else:
            work["cells"] += 1
            work["widgets"] += text.count("swm.widgets.")
            work["unknowns" if text.endswith("C1 = ?") else "blanks"] += text.count("= ?")
            work["functions"] += text.count("exercise.check(")
    return work


def minutes(lesson: Path) -> float:
    return sum(MINUTES_EACH[kind] * count for kind, count in count_work(lesson).items())


if __name__ == "__main__":
    print(f"{'':33}", *(f"{kind:>11}" for kind in [*MINUTES_EACH, "minutes"]))
    for path in list(map(Path, sys.argv[1:])) or sorted(LESSONS.glob("*.ipynb")):
        work = count_work(path)
        counts = (f"{work[kind]:11}" for kind in MINUTES_EACH)
        print(f"{path.stem:33}", *counts, f"{minutes(path):11.1f}")
