"""Fill in the real lessons as a class would, and keep what each student's marks should be."""

import csv
import io
import json
import random
import re
import zipfile
from fractions import Fraction
from functools import cache
from pathlib import Path

from simulated_students import solve

import swm_teach as swm
from swm_teach._cli import main
from swm_teach._course import SUCCESSOR

LESSONS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
FIVE = [7, 1, 4, -4, 6]


def notebook(*cells):
    """Give a notebook's bytes. Each cell is its source, or its source and its saved output."""
    made = []
    for cell in cells:
        source, *shown = [cell] if isinstance(cell, str) else cell
        outputs = [{"output_type": "execute_result", "data": {"text/plain": x}} for x in shown]
        kind = "markdown" if source.startswith("**") else "code"
        made.append({"cell_type": kind, "source": source.splitlines(True), "outputs": outputs})
    return json.dumps({"cells": made}).encode()


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def own_problem(typed, solved):
    """Give the cell of exercise 4.2, with the number `typed` and the answers for `solved`."""
    coefficients = swm.worksheet(4, seed=solved).problems[0].coefficients
    lines = [f"C{j} = {c}" for j, c in enumerate(coefficients, start=1)]
    return "\n".join(["%%answer own-problem", f"Student number: {typed}", *lines])


def mark_files(files, *options):
    """Mark a zip of `files` in the current folder, and give the rows of marks by student."""
    Path("in.zip").write_bytes(zipped(files))
    assert main(["mark", "in.zip", "--csv", "marks.csv", "--force", *options]) == 0
    with Path("marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def page_text(path):
    """Give the words of a saved page, without its tags and styles."""
    body = Path(path).read_text("utf-8").partition("<body>")[2]
    return " ".join(re.sub("<.*?>", " ", body, flags=re.DOTALL).split())


def right_answer(name):
    exercise, seed = swm.exercises.get(name), ""
    if name.endswith("-drill"):
        exercise, seed = exercise._draw("1"), "Drill: 1\n"
    return seed + exercise.solution().text.splitlines()[0].replace("', '", "\n").strip("[]'")


@cache
def lesson_text(lesson, outputs):
    notebook = json.loads(lesson.read_bytes())
    for cell in notebook["cells"]:
        if "outputs" in cell and not outputs:
            cell["outputs"] = []
    return json.dumps(notebook)


def filled_in(lesson, answers, outputs=False):
    """Give a lesson's bytes, with text in its answer cells or a verdict under its code."""
    notebook = json.loads(lesson_text(lesson, outputs))
    for cell in notebook["cells"]:
        found = re.search(r'(\A%%answer |exercises\.get\(")([\w-]+)', "".join(cell["source"]))
        if cell["cell_type"] == "code" and found and found[2] in answers:
            if found[1].startswith("%%"):
                cell["source"] = f"%%answer {found[2]}\n{answers[found[2]]}"
            else:
                data = {"text/plain": answers[found[2]]}
                cell["outputs"] = [{"output_type": "display_data", "data": data, "metadata": {}}]
    return json.dumps(notebook).encode()


def student(k):
    """Give student k's number, their answers and their marks. k decides their mistakes."""
    number, rng = f"s{7000 + k}", random.Random(k)
    answers, marks = {}, {}
    names = [name for name in swm.exercises.names() if name not in SUCCESSOR]
    reached = len(names) if k % 4 == 0 else names.index("own-problem") + 1 + rng.randrange(12)
    for name in names[:reached]:
        code = swm.exercises.get(name).solution().code
        answers[name], marks[name] = "Correct. It passes." if code else right_answer(name), 1
    slips = [{4: "halved-twice"}, {3: "double-minus"} if k < 60 else {}, {}][k % 3]
    answers["five-by-hand"] = solve(FIVE, slips, rng)[1]
    marks["five-by-hand"] = Fraction(5 - len(slips), 5)
    own = [int(v) for v in swm.worksheet(4, seed=number).problems[0].values]
    answers["own-problem"] = f"Student number: {number.upper()}\n{solve(own, {}, rng)[1]}"
    if k % 10 == 0:
        answers["half-wavelength"], marks["half-wavelength"] = "8 samples", 0
    if k % 7 == 0:
        answers["my-sign"], marks["my-sign"] = "Not yet. The smallest case that fails is", 0
    return number, answers, marks


def write_class(folder, size, whole_course=False):
    """Write a subfolder for each student, and give their marks by student number.

    A `whole_course` has every exercise answered, and all the figures that the lessons draw.
    """
    expected = {}
    for k in range(size):
        number, answers, marks = student(4 * k if whole_course else k)
        expected[number] = marks
        (folder / number).mkdir(parents=True)
        for lesson in LESSONS:
            (folder / number / lesson.name).write_bytes(filled_in(lesson, answers, whole_course))
    return expected
