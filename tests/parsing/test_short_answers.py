"""The closed grammar of short answers. reference/short_answers.txt has a line for each form."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import swm_teach as swm
from swm_teach._parsing.short import vocabulary
from swm_teach._parsing.spelling import plain_text
from swm_teach._parsing.units import is_unit
from swm_teach.exercises import Exercise

ROOT = Path(__file__).parents[2]
OWN = {
    "which-j": Exercise("For which j must you work out C again?", {1, 2}),
    "volts": Exercise("Which two voltages?", [1, -1], unit="V"),
    "gravity": Exercise("How fast does it speed up?", 9.8, unit="m/s²"),
    "temperature": Exercise("How warm is it?", 20, unit="°C"),
    "period": Exercise("How long is a wave?", 46.67, tolerance=0.1, unit="ms"),
    "zero": Exercise("What is left?", 0),
    "word": Exercise("Which transform?", "Haar"),
    "sharp": Exercise("Which key?", "C#"),
}
RIGHT, NOT_RIGHT = (
    [line.split(": ", 1) for line in part.splitlines() if line and not line.startswith("#")]
    for part in (ROOT / "tests/reference/short_answers.txt")
    .read_text("utf-8")
    .split("# Not right:")
)
PHRASES = {
    phrase
    for name, phrases in vars(vocabulary).items()
    if re.fullmatch("[A-Z][A-Z_]+", name)
    for phrase in phrases
}


def mark(name, text):
    return (OWN.get(name) or swm.exercises.get(name))._check_cell(text.replace(" ¶ ", "\n"))


@pytest.mark.parametrize(("name", "text"), RIGHT)
def test_a_right_answer(name, text):
    assert mark(name, text).correct


@pytest.mark.parametrize(("name", "text"), NOT_RIGHT)
def test_an_answer_that_is_not_right(name, text):
    assert mark(name, text).score < 1


@pytest.mark.parametrize(
    ("name", "text", "mistake", "words"),
    [
        ("first-asymmetry", "n = after 4", "unreadable", "cannot read 'after 4'. Write “n =”"),
        ("half-wavelength", "l = 8 ¶ l = 9", "unreadable", "two values"),
        ("half-wavelength", "l = 9 ¶ l = 8", "unreadable", "two values"),
        ("half-wavelength", "Answer: 8 ¶ l + 1 = 9", "foreseen", "Try your rule"),
        ("zero", "x = 0 ¶ y = 1", "unreadable", "two values"),
        ("zero", "same", "unreadable", "'same'"),
        ("volts", "1 kg, -1 kg", "unit", "'kg'. Give it in V"),
        ("alias", "2500 kHz", "unit", "'kHz'. Give it in Hz"),
        ("alias", "1.5 kHz", "foreseen", "fold it back"),
        ("alias", "2500 (kHz)", "unit", "Give it in Hz"),
        ("alias", "8 kHz - 5500 Hz", "unreadable", "mixes units"),
        ("one-nudge", "9**9**9", "unreadable", "power"),
        ("one-nudge", "down by 256", "unknown", "not it"),
        ("misread-sample", "1, 2, ...", "unfinished", "every item"),
        ("mixer", "C1, C2 = 2, 1, 0", "unreadable", "cannot read"),
        ("mixer", "2, 1 1/2, 3, 4", "unreadable", "one number or two"),
        ("mixer", "1, 2, -2, 3", "order", "Check their order"),
        ("five-by-hand", "C5 = 3 ¶ C4 = 9", "unfinished", "“C4 = 9” is wrong"),
        ("five-by-hand", "2C5 = 3 + 3 ¶ 2, -0.5, 1, 1.5, 3", "unfinished", "Still to state"),
        ("word", "Haar ¶ I suppose", "unreadable", "after a #"),
    ],
)
def test_what_is_said_of_the_rest(name, text, mistake, words):
    feedback = mark(name, text)
    assert feedback.mistake == mistake
    assert words in feedback.message


@pytest.mark.parametrize("text", ["9 samples", "l = 12 - 4 + 1", "8", "9 Hz", "not 9", "?"])
def test_check_reads_text_as_the_cell_does(text):
    assert swm.exercises.get("half-wavelength").check(text) == mark("half-wavelength", text)


def test_a_checker_of_text_is_given_the_text_itself():
    exercise = Exercise("In binary?", "101", checker=lambda text: text == "1 0 1 # bits")
    assert exercise.check("1 0 1 # bits").correct


def test_a_long_decimal_keeps_its_digits():
    third = Exercise("A third?", "1/3")
    assert [third.check("0." + "3" * places).correct for places in (3, 16, 30)] == [
        False,
        True,
        True,
    ]


def test_the_manual_prints_every_word():
    manual = (ROOT / "docs/marking.md").read_text("utf-8")
    assert {phrase for phrase in PHRASES if f"`{phrase}`" not in manual} == set()


# A ‸ marks each place that is outside the labels and the reasons.
PLACES = [
    ("half-wavelength", "half-wavelength =‸12‸-‸4‸+‸1‸=‸9‸samples‸"),
    ("concert-pitch", "‸about‸18‸, because 16000/880 = 18.18"),
    ("alias", "‸¶ frequency =‸2.5‸kHz‸¶‸"),
    ("lift", "C1 =‸up‸by‸10‸¶ C2 =‸same‸¶ C3 =‸no‸change‸¶ C4 =‸0‸"),
    ("misread-sample", "j =‸1‸and‸2‸"),
    ("three-signs", "a =‸+‸¶ b =‸minus‸¶ c =‸1‸"),
    ("mixer", "‸2‸,‸1‸,‸-2‸,‸3‸"),
    ("five-by-five", "+++++‸¶‸++++-‸¶ +++-+ ¶ ++--- ¶ +--++‸"),
    ("five-by-hand", "‸2‸; -0.5;‸1; 1.5; 3‸"),
    ("chord-notes", "lowest =‸C‸¶ middle = E ¶ highest =‸G‸"),
]
LISTED = {word for phrase in PHRASES for word in phrase.casefold().split()}
MEANINGFUL = "not except after before decrease less more times half double all also below per of"
UNLISTED = st.one_of(
    st.sampled_from(MEANINGFUL.split()),
    st.text("abcdefghijklmnopqrstuvwxyzé", min_size=2, max_size=9),
).filter(lambda word: word == "not" or word not in LISTED)


@settings(max_examples=400)
@given(st.sampled_from(PLACES), UNLISTED, st.data())
def test_an_unlisted_word_never_leaves_an_answer_correct(answer, word, data):
    name, text = answer
    pieces = text.split("‸")
    assert mark(name, " ".join(pieces).strip(" ¶")).correct
    place = data.draw(st.integers(1, len(pieces) - 1))
    if not is_unit(word) and plain_text(word) == word:  # Units and numbers have their own tables.
        pieces.insert(place, word)
        assert not mark(name, " ".join(pieces).strip(" ¶")).correct


PIECES = [*"=+-*/^(),;:.?[]\n 0129lx#", "C1", "C2", " so ", " and ", " kHz", "up by ", "...", "→"]


@settings(max_examples=400)
@given(
    st.sampled_from([name for name, _ in PLACES] + list(OWN)),
    st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=15).map("".join)),
)
def test_no_text_raises(name, text):
    feedback = mark(name, text)
    assert 0 <= feedback.score <= 1
    assert "<script" not in feedback._repr_html_()
