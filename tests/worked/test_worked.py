"""Worked examples and worksheets."""

import hashlib
import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import swm_teach as swm
from swm_teach._cli import main
from swm_teach._marking.hints import hints_for
from swm_teach._worked import sheets
from swm_teach._worked.sieving import sieve_passes

SAMPLES = st.lists(st.fractions(-200, 200, max_denominator=8), min_size=1, max_size=16)
HOSTILE = r"<script>x</script> $a_b$ \input{z} 50% & [x](y)"


def evaluate(text, names):
    """Work out one side of a printed equation."""
    text = re.sub(r"c\((\d+)\)", r"c\1", text).replace("−", "-").replace("·", "*").replace("÷", "/")

    def number(match):
        return f"F('{match[0] if match[0][0].isdigit() else names[match[0]]}')"

    return eval(re.sub(r"[CVlf][₀-₉]+|c\d+|\d[\d./]*", number, text), {"F": Fraction})


def names_of(values, duration):
    a, names = swm.analyze(values, duration=duration, exact=True), {}
    columns = {"V": a.values, "C": a.coefficients, "f": a.frequencies, "l": a.half_wavelengths}
    for j in range(1, a.n + 1):
        subscript = "".join(chr(0x2080 + int(digit)) for digit in str(j))
        names |= {letter + subscript: column[j - 1] for letter, column in columns.items()}
        names[f"c{a.n - j + 1}"] = a.coefficients[j - 1]
    return names


@given(SAMPLES, st.sampled_from([None, 2, 3, "0.7"]))
def test_every_line_is_a_true_equation(values, duration):
    example, names = swm.worked_example(values, duration=duration), names_of(values, duration)
    *steps, dyads = example
    lines = [line for step in steps for line in step.lines]
    for equation in (part for line in lines for part in line.split(", ")):
        sides = [evaluate(side, names) for side in equation.split(" = ")]
        assert len(sides) > 1
        assert len(set(sides)) == 1, equation
        assert not re.search(r"[+−] [−+]|\b1·|-|\.0\b", equation)
    for line in dyads.lines:
        left, right = (evaluate(side.replace(";", ","), names) for side in line.split(" = "))
        assert left == right
    assert len(example) == 2 * len(values) + 4


@given(SAMPLES)
def test_the_slow_sieve_is_true_too(values):
    passes, names = sieve_passes(values), names_of(values, None)
    assert list(passes[-1].columns) == [names[f"c{half}"] for half in range(1, len(values))]
    for line in (line for each in passes for line in each.lines):
        assert len({evaluate(side, names) for side in line.split(" = ")}) == 1, line


def test_the_papers_example():
    example = swm.worked_example(swm.datasets.paper_example())
    assert example[4].lines[-1] == "C₇ = −107.5 + 118 = 10.5"
    assert example[-1].lines[1] == "(f₂; C₂) = (2/7; −38.5)"
    assert "$C_{7} = -107.5 + 118 = 10.5$" in example.to_markdown()
    assert r"(\tfrac{2}{7};\ -38.5)" in example.to_latex()
    assert example.to_latex(standalone=True).startswith(r"\documentclass")


def test_the_limit_by_hand():
    with pytest.raises(swm.SWMError, match="limit here is 16"):
        swm.worked_example(range(17))


def test_titles_and_units_stay_text():
    sheet = swm.worksheet(2, title=HOSTILE, unit=HOSTILE)
    example = sheet.problems[0]
    for html in (
        sheet.to_html(),
        sheet.to_html(key=True),
        sheet._repr_html_(),
        example._repr_html_(),
    ):
        assert "<script" not in html
        assert "&lt;script&gt;" in html
    for latex in (sheet.to_latex(), sheet.to_latex(key=True), example.to_latex()):
        assert r"\$a\_b\$ \textbackslash{}input\{z\} 50\% \&" in latex
        assert r"\input" not in latex
    assert not re.search(r"<script|\$a|\\input|\[x\]", example.to_markdown())


def test_a_seed_gives_the_same_sheet_for_good():
    problems = swm.worksheet(4, count=2, seed=7).problems
    assert [p.values for p in problems] == [(5, 13, -5, 9), (5, 17, -11, 9)]
    sheets = [swm.worksheet(n, count=18, seed=s) for n in range(1, 17) for s in (0, 2026)]
    text = ";".join(
        ",".join(map(str, (*p.values, *p.frequencies))) for sheet in sheets for p in sheet.problems
    )
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "9f8a9870179bbbf9"


@pytest.mark.parametrize(("n", "count"), [(1, 18), (2, 100), (8, 30)])
def test_problems_are_different_and_pleasant(n, count):
    problems = swm.worksheet(n, count=count, seed=3).problems
    assert len({p.values for p in problems}) == count
    assert {c for p in problems for c in p.coefficients} <= set(range(-9, 10)) - {0}


def test_only_the_key_has_answers_and_neither_needs_a_network():
    sheet = swm.worksheet(4, count=1, seed=7)
    assert "Find C" in sheet.to_html(key=True)
    assert "Find C" not in sheet.to_html() + sheet.to_latex()
    assert set(re.findall("<td>(.*?)</td>", sheet.to_html())[4:]) == {""}
    assert not re.search('http|src=|href=(?!"data:,")', sheet.to_html() + sheet.to_html(key=True))


@pytest.mark.parametrize("arguments", [{"n": 17}, {"n": 1, "count": 19}, {"n": 4, "seed": -1}])
def test_bad_worksheets(arguments):
    with pytest.raises(swm.SWMError, match="whole number from"):
        swm.worksheet(**arguments)


@pytest.mark.parametrize("suffix", ["html", "tex"])
def test_the_command_overwrites_only_when_asked(tmp_path, capsys, suffix):
    sheet, key = tmp_path / f"a.{suffix}", tmp_path / f"a-key.{suffix}"
    key.write_text("mine")
    assert main(["worksheet", str(sheet)]) == 1
    assert "--force" in capsys.readouterr().err
    assert (sheet.exists(), key.read_text()) == (False, "mine")
    assert main(["worksheet", str(sheet), "--force", "-n", "3", "--count", "2"]) == 0
    assert "2 problems of 3 samples" in sheet.read_text("utf-8")
    assert "answer key" in key.read_text("utf-8")


def test_the_words_of_a_worked_example():
    example = swm.worked_example([5, 2, 3], duration=9, unit="mV")
    assert example[0].sentence.startswith(
        "We have 3 samples in mV, spanning 9 s. That time is cut into 3 subintervals of 3 s,"
    )
    assert example[1].lines[0] == "l₁ = 3, f₁ = (1/3) ÷ 6 = 1/18"
    assert [step.sentence for step in example[3:5]] == [
        "Subtract equation 2 from equation 1. Only S₃ flips between these samples, so the rest "
        "cancel. Then halve.",
        "Subtract equation 3 from equation 2. Only S₂ and S₃ flip between these samples, so the "
        "rest cancel. Then halve, and put in C₃ = 1.5.",
    ]
    assert "frequency (Hz) with its coefficient (mV)." in example[-1].sentence
    assert not any("None" in step.sentence for step in swm.worked_example([5, 2, 3]))


def test_hints_stop_short_of_each_answer():
    assert [hint.text for hint in hints_for(swm.worked_example([5, 2, 3]))][1:] == [
        "Find C₃. Equation 1 minus equation 2 leaves 2·C₃ = 5 − 2 = 3.",
        "Find C₂. Equation 2 minus equation 3 leaves 2·C₂ − 2·C₃ = 2 − 3 = −1.",
        "Find C₁ last, from equation 1.",
    ]


@pytest.mark.parametrize("student", ["", "Ana_Roy"])
@pytest.mark.parametrize("write", [sheets.html, sheets.latex])
def test_each_part_of_a_sheet_has_its_own_contents(write, student):
    page = sheets.Sheet(swm.worksheet(2, count=3, seed=7).problems, 7, "Week 2", student)
    sheet, key, answers = (write([page], part) for part in ("sheet", "key", "answers"))
    name = student.replace("_", r"\_") if write is sheets.latex else student
    whose = f" for {name}" if student else ""
    for text in (sheet, key):
        headings = re.findall("Problem [^<}]*", text)
        assert headings == ["Problem 1", f"Problem 2{whose}", f"Problem 3{whose}"]
        assert write is sheets.html or text.isascii()  # Or pdfLaTeX would stop.
    for for_the_student in ("Name:", "Write each series", r'class="working"|\\rule\{0pt\}'):
        assert re.search(for_the_student, sheet)
        assert not re.search(for_the_student, key)
    assert re.search("Student|Seed", answers)[0] == ("Student" if student else "Seed")


def test_a_long_table_is_split_without_losing_a_train():
    sheet = swm.worksheet(11, count=1, seed=7)
    rows = re.findall("<th>Coefficient</th>(.*?)</tr>", sheet.to_html(key=True))
    cells = [re.findall(r"-?\d+", re.sub("<.*?>", " ", row).replace("−", "-")) for row in rows]
    right = [f"{c:g}" for c in swm.transform(sheet.problems[0].values)]
    assert cells == [right[:8], right[8:]]


def test_long_seeds_keep_their_meaning():
    assert swm.worksheet(2, seed="9" * 18).seed == 10**18 - 1
    assert swm.worksheet(2, seed="9" * 19).seed == "9" * 19
