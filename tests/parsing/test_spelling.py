"""One spelling for the many ways of typing mathematics, and what its arithmetic comes to."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import swm_teach as swm
from swm_teach._parsing.parser import constant
from swm_teach._parsing.spelling import plain_text
from swm_teach._parsing.tokens import tokenise


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("2×10⁻¹", "2×10^-1"),
        ("2ⁿ⁺¹", "2^(n+1)"),
        ("C⁴ = 5", "C4 = 5"),
        ("Ｃ₄ = −½", "C4 = - 1/2"),
        ("C4 = 5  # at last", "C4 = 5"),
        ("~~C4 = 4~~ **C4 = 5**", "C4 = 5"),
        ("c_{4} + C[3]", "C4 + C3"),
        ("1.666...", "5/3"),
        (r"\frac{10^{2}}{4} \cdot 3", "(10^(2))/4 * 3"),
        ("C4 &= 5", "C4  = 5"),
        ("two times C4 equals twenty-three", "2 * C4 = 23"),
        ("not this one", "not this one"),
        ("C3 = —2", "C3 = -2"),
        ("C1 + C2 — C3 = 7 — 3", "C1 + C2 - C3 = 7 - 3"),
        ("C4 = 5 — at last", "C4 = 5 — at last"),
        ("2C4 = 10 — C4 = 5", "2C4 = 10 — C4 = 5"),
        ("Halve — 2C3 + 1 = 4", "Halve — 2C3 + 1 = 4"),
        ("2500 s⁻¹", "2500 Hz"),
        ("0.2 cycles per second", "0.2 Hz"),
        ("5 m/s", "5 m/s"),
    ],
)
def test_a_plain_spelling(typed, plain):
    assert plain_text(typed) == plain


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^8", 256),
        ("2**8", 256),
        ("2⁸", 256),
        ("-2^2", -4),
        ("(-1)^3", -1),
        ("2^3^2", 512),
        ("1/2^2", Fraction(1, 4)),
        ("5×10⁻¹", Fraction(1, 2)),
        ("2.5x10^{3}", 2500),
    ],
)
def test_powers(text, value):
    assert constant(text) == value
    assert swm.check([value], [text]).correct
    assert swm.check_working([value], f"C1 = {text}").correct


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("9**9**9", "whole number from"),
        ("2^0.5", "whole number from"),
        ("(10^400)^400", "too long"),
        ("0^-1", "zero"),
        ("1" + "^1" * 30, "20 deep"),
    ],
)
def test_a_power_is_bounded(text, words):
    with pytest.raises(swm.SWMError, match=words):
        constant(text)


@given(st.text())
def test_the_tokeniser_drops_nothing(text):
    plain = plain_text(text)
    tokens = "".join(token.text for token in tokenise(plain))
    assert "".join(tokens.split()) == "".join(plain.split())
