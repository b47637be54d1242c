"""A listed mark can be left off a value. A suffix that may be a multiplier or a unit cannot."""

import pytest
from sample_files import read, refusal, rows

PLAIN = [950, 870, 910, 990, 930]
TIMED = "t (s);U\n{i};{v}"
SINGLE = "U\n{v}"


def file_of(layout, cells):
    headings, form = layout.split("\n")
    return f"{headings}\n" + rows(form, range(len(cells)), cells)


def with_cell(cell, index):
    return [*PLAIN[:index], cell, *PLAIN[index + 1 :]]


SUFFIXES = ["M", "k", " k", "B", "bn", " million", " Mio.", " lakh", "万", "µ", " p", "k7", "×10^3"]


@pytest.mark.parametrize("suffix", [*SUFFIXES, " (k)", " [mV]", " knots", "‱x", "′"])
@pytest.mark.parametrize("layout", [TIMED, SINGLE])
def test_a_suffix_is_refused_in_any_row(suffix, layout):
    for index in (0, 2, 4):
        error = refusal(file_of(layout, with_cell(f"1.25{suffix}", index)))
        assert f"Line {index + 2} has '1.25{suffix}'" in str(error)
        assert f"whose '{suffix.strip()}' could be a multiplier or a unit" in str(error)
        assert [name for name, _ in error.options] == ([] if index == 2 else ["lines"])


@pytest.mark.parametrize(
    "options",
    [{"ignore_marks": True}, {"uneven": "resample"}, {"uneven": "hold"}, {"uneven": "ignore"}],
)
@pytest.mark.parametrize("cell", ["1.25M", "1.25M*", "1.25 million tonnes", "$1.25bn"])
def test_no_option_cuts_a_suffix_or_replaces_its_value(options, cell):
    assert "a multiplier or a unit" in str(refusal(file_of(TIMED, with_cell(cell, 2)), **options))


def test_a_suffix_is_not_hidden_by_a_mark_before_it():
    error = refusal(file_of(TIMED, [950, "870*", 910, "1.2M", 930]))
    assert (error.options, "'1.2M'" in str(error)) == ((), True)


def test_every_other_value_is_not_passed_over():
    assert "'1.2M'" in str(refusal(file_of(SINGLE, ["810K", "1.2M", "900K", "1.3M", "950K"])))


@pytest.mark.parametrize("cell", ["900 mV*", "900*"])
def test_a_mark_does_not_take_another_unit_with_it(cell):
    content = file_of(TIMED, ["1.5 V", "1.2 V", cell, "1.1 V"])
    assert "does not have the unit" in str(refusal(content, ignore_marks=True))


def test_a_marked_value_keeps_the_unit_of_its_column():
    series = read(file_of(TIMED, ["1.5 V", "1.2 V*", "0.9 V (p)", "1.1 V"]), ignore_marks=True)
    assert (series.values.tolist(), series.unit) == ([1.5, 1.2, 0.9, 1.1], "V")


@pytest.mark.parametrize(
    "mark",
    ["*", "**", " †", "‡", "§", "#", "?", "E", " e", " (p)", "[r]", " est.", " (provisional)"],
)
def test_a_listed_mark_is_offered_and_left_off(mark):
    content = file_of(TIMED, with_cell(f"910{mark}", 2))
    assert refusal(content).options[0] == ("ignore_marks", True)
    assert read(content, ignore_marks=True).values.tolist() == PLAIN


def test_a_column_with_a_mark_on_every_value():
    content = file_of(TIMED, [f"{value}*" for value in PLAIN])
    assert refusal(content).options == (("ignore_marks", True),)
    assert read(content, ignore_marks=True).values.tolist() == PLAIN


@pytest.mark.parametrize("cell", ["1.5 (a bad try)", "1.2.3", "9:15", "3-5", "n/a*"])
def test_other_damage_is_neither_mark_nor_suffix(cell):
    error = refusal(file_of(TIMED, with_cell(cell, 2)))
    assert "is not like the other values" in str(error)
    assert error.options == (("uneven", "resample"),)


def test_a_message_without_a_time_may_begin_with_a_number():
    content = file_of(TIMED, PLAIN).replace("\n2;", "\nlink;3 retries\n2;")
    assert read(content).values.tolist() == PLAIN
