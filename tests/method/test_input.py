"""What analyze accepts and refuses, and what its result promises."""

import csv
import io
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import example, given
from hypothesis import strategies as st

import swm_teach as swm

BAD_VALUES = [
    ([], "no samples"),
    ([1, float("nan")], "Sample 2"),
    (np.array([1, 2, -np.inf]), "Sample 3"),
    ([1, Decimal("NaN")], "Sample 2"),
    ([1, sympy.oo], "Sample 2"),
    (np.ma.array([1, 2], mask=[0, 1]), "Sample 2 is masked"),
    ([1, np.ma.masked], "Sample 2 is missing"),
    ([1, None], "Sample 2 is missing"),
    (pd.Series([1, None], dtype="Int64"), "Sample 2"),
    ([1, 2j], "Sample 2 is complex"),
    (np.array([1j]), "complex"),
    ([1 + sympy.I], "complex"),
    ([sympy.Symbol("x") * sympy.I], "complex"),
    ([sympy.asin(2)], "complex"),
    (["0" * 2000], "digits"),
    ([1, "two"], "Sample 2 is 'two'"),
    (["__import__('os').getcwd()"], "not a number"),
    (["2**3"], "not a number"),
    (["1_0"], "not a number"),
    (["nan"], "not a number"),
    (["1/0"], "divides by zero"),
    (["1e999999999"], "digits"),
    (["1e99999999999999999999999/2"], "digits"),
    ([Decimal("1e-999999999")], "digits"),
    ([10**5000], "digits"),
    ([[1, 2], [3, 4]], "1-D"),
    ([[1, 2], [3]], "not a number"),
    (pd.DataFrame({"t": [0, 1], "V": [3, 4]}), r"2 columns.*table\['V'\]"),
    ("123", "list of numbers"),
    ({1, 2}, "time order"),
    (5, "Give a list"),
    (range(10**30), "shorter"),
    (np.array(["2024-01-01"], dtype="datetime64[D]"), "dates"),
]


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("values", "words"), BAD_VALUES, ids=[words for _, words in BAD_VALUES])
def test_bad_values(values, words, exact):
    with pytest.raises(swm.SWMError, match=words):
        swm.analyze(values, exact=exact)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: swm.analyze([1], duration=0), "duration is 0. Give a positive"),
        (lambda: swm.analyze([1], rate=-2), "rate is -2"),
        (lambda: swm.analyze([1], rate=np.nan), "rate is nan"),
        (lambda: swm.analyze([1, 2], duration=1, rate=3), "disagree"),
        (lambda: swm.analyze([1], time_unit="day"), "rate or duration"),
        (lambda: swm.analyze([1], method="lu"), "'matrix'"),
        (lambda: swm.analyze([sympy.Symbol("x")]), "exact=True"),
        (lambda: swm.analyze([10**350]), "exact=True"),
        (lambda: swm.analyze([1e308, -1e308]), "overflows"),
        (lambda: swm.analyze(range(10_001), method="matrix"), 'method="fast"'),
        (lambda: swm.analyze(range(257), method="matrix", exact=True), 'method="fast"'),
        (lambda: swm.analyze(np.zeros(1_000_001), exact=True), "exact=False"),
        (lambda: swm.analyze(sympy.symbols("x:257"), exact=True), "256"),
        (lambda: swm.analyze([Fraction(1, k) for k in range(1, 9999)], exact=True), "denominator"),
        (lambda: swm.analyze([1, 2]).train(0), "from 1 to 2"),
        (lambda: swm.sign(9, 1, 8), "i is 9"),
        (lambda: swm.sign(1, 1.0, 8), "j is 1.0"),
        (lambda: swm.sign_matrix(10**6), "10,000"),
        (lambda: swm.transform([1, 2], axis=1), "axis is 1"),
        (lambda: swm.transform([[1, 2], [3, np.nan]]), r"index \(1, 1\)"),
    ],
)
def test_bad_calls(call, words):
    with pytest.raises(swm.SWMError, match=words):
        call()


@pytest.mark.parametrize("function", [swm.transform, swm.inverse_transform])
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_value_is_found_wherever_it_is(function, bad):
    for position in range(30):
        values = np.ones(30)
        values[position] = bad
        with pytest.raises(swm.SWMError, match=f"Sample {position + 1} "):
            function(values)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("dtype", list(np.typecodes["AllInteger"]))
def test_integers_do_not_wrap(dtype, exact):
    low, high = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    found = swm.analyze(np.array([low, high], dtype=dtype), exact=exact).coefficients[1]
    assert found == (Fraction(low - high, 2) if exact else (low - high) / 2)


@pytest.mark.parametrize(
    "make",
    [
        lambda: (1, 2, 3),
        lambda: range(1, 4),
        lambda: (x + 1 for x in range(3)),
        lambda: {"a": 1, "b": 2, "c": 3}.values(),
        lambda: np.float32([1, 2, 3]),
        lambda: [np.array(1.0), np.int8(2), "3"],
        lambda: pd.Series([1, 2, 3], index=[9, 8, 7]),
        lambda: pd.DataFrame({7: [1, 2, 3]}),
        lambda: pd.DataFrame([[1, 2, 3]]),
        lambda: sympy.Matrix([1, 2, 3]),
    ],
)
def test_containers(make):
    for solve in (
        swm.analyze,
        lambda v: swm.analyze(v, exact=True),
        lambda v: swm.approximate(v, 3),
    ):
        assert sorted(map(float, solve(make()).coefficients)) == pytest.approx([-1, -0.5, 2.5])
    assert swm.Series(make()).values.tolist() == [1, 2, 3]
    assert swm.transform(make(), np.argmax(np.shape(make()) or 1)).ravel().tolist() == [
        2.5,
        -1,
        -0.5,
    ]


def test_a_root_is_a_number():
    assert swm.transform([sympy.sqrt(2), sympy.pi]) == pytest.approx(swm.transform([2**0.5, np.pi]))


@pytest.mark.parametrize(
    "tenth",
    [0.1, np.float32(0.1), "0.1", " 1 / 10", "1e-1", Decimal("0.1"), sympy.Float(0.1)],
)
def test_exact_input_is_taken_as_typed(tenth):
    for values in ([tenth], [tenth, 0]):
        assert swm.analyze(values, exact=True).values[0] == sympy.Rational(1, 10)


def test_time_axes():
    assert swm.analyze([1, 2]).frequency_unit == "cycles per sample"
    assert swm.analyze([1, 2]).frequencies.tolist() == [0.25, 0.5]
    assert swm.analyze(range(10), duration=10 / 3, rate=3).frequencies[-1] == pytest.approx(1.5)
    nile = swm.analyze(swm.datasets.nile(), duration=50)
    assert (nile.frequencies[-1], nile.frequency_unit) == (1, "cycles per year")


def test_the_result_cannot_be_changed():
    values = np.array([3.0, 1.0])
    a = swm.analyze(values)
    values[0] = 99
    assert a.values.tolist() == [3, 1]
    for array in (a.values, a.coefficients, a.frequencies, a.half_wavelengths, a.dyads):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_display_is_short_and_units_stay_text():
    a = swm.analyze(range(10_000), unit="<b>$x$")
    assert repr(a) == "<Analysis: 10,000 dyads, in floats>"
    assert a._repr_html_().count("<tr>") == 12
    assert "&lt;b&gt;<span>$</span>x" in a._repr_html_()


def test_csv_format_is_stable():
    assert swm.analyze([3, 0, 1], duration=2, unit="mV", exact=True).to_csv() == (
        "j,half-wavelength (samples),frequency (Hz),coefficient (mV)\n"
        "1,3,0.25,0.5\n2,2,0.375,1\n3,1,0.75,1.5\n"
    )


@pytest.mark.parametrize("exact", [False, True])
def test_csv_reads_back_whole(tmp_path, exact):
    a = swm.analyze([0.1, Fraction(1, 3), -7e-20, 5, 2, 8, 1], rate=3, unit="µV", exact=exact)
    a.to_csv(tmp_path / "dyads.csv")
    back = swm.read_series(tmp_path / "dyads.csv", column="coefficient")
    assert (back.values.tolist(), back.unit) == (list(map(float, a.coefficients)), "µV")


@pytest.mark.parametrize("separator", ",;\t")
def test_csv_cells_are_never_formulas(separator):
    a = swm.analyze([-sympy.Symbol("x")], exact=True, unit="V,=1+1;@A1\t+2\n=3")
    rows = csv.reader(io.StringIO(a.to_csv()), delimiter=separator)
    assert not [cell for row in rows for cell in row if cell.strip()[0] in "=+-@"]


@given(st.integers(-9999, 9999), st.integers(0, 6), st.integers(0, 6), st.sampled_from([1, 3, 7]))
@example(1, 0, 3, 1)
@example(3, 2, 0, 1)
def test_exact_numbers_are_saved_as_decimals_where_they_end(top, twos, fives, other):
    number = Fraction(top, 2**twos * 5**fives * other)
    ends = 10**6 % number.denominator == 0
    expected = f"{Decimal(number.numerator) / number.denominator:f}" if ends else str(number)
    assert swm.analyze([number], exact=True).to_csv().endswith(f",{expected}\n")


def test_a_long_table_shows_its_two_ends():
    a = swm.analyze(range(21))
    assert [row[0] for row in a._rows()[1]] == [*"12345⋮", "17", "18", "19", "20", "21"]
    assert [row[0] for row in a._rows(4)[1]] == ["1", "2", "⋮", "20", "21"]
    assert len(swm.analyze(range(20))._rows()[1]) == 20


def test_the_limits_themselves_are_allowed(monkeypatch):
    monkeypatch.setattr("swm_teach._method.exact.MAX_SAMPLES", 256)
    assert swm.analyze(range(256), exact=True, method="matrix").max_error == 0
    assert swm.analyze([sympy.sqrt(2)] * 256, exact=True).coefficients[0] == sympy.sqrt(2)
    assert swm.analyze(["9" * 400], exact=True).coefficients[0] == 10**400 - 1
