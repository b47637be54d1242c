"""The published numbers. reference/README.md credits them."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy

import swm_teach as swm


def reference(name):
    return json.loads((Path(__file__).parents[1] / "reference" / f"{name}.json").read_text("utf-8"))


PAPER = reference("paper")


@pytest.mark.parametrize("method", ["auto", "fast", "matrix"])
def test_the_eight_dyads_exactly(method):
    a = swm.analyze(swm.datasets.paper_example(), exact=True, method=method)
    assert list(a.values) == PAPER["example_values_mV"]
    assert list(a.coefficients) == list(map(Fraction, PAPER["example_coefficients"]))
    assert list(a.frequencies) == list(map(Fraction, PAPER["example_frequencies_Hz"]))
    assert all(isinstance(x, sympy.Rational) for x in a.dyads.flat)
    assert (a.max_error, a.unit, a.frequency_unit) == (0, "mV", "Hz")


def test_the_eight_equations():
    rows = ["".join("+" if s > 0 else "-" for s in row) for row in swm.sign_matrix(8)]
    assert rows == PAPER["example_equations"]


def test_the_hundred_printed_values_and_frequencies():
    printed = list(map(float, PAPER["large_first_values_mV"]))
    assert swm.datasets.paper_first_100().values.tolist() == printed
    a = swm.analyze(np.zeros(PAPER["large_n"]), duration=PAPER["large_duration_s"])
    assert [f"{f:.6f}" for f in a.frequencies[:100]] == PAPER["large_first_frequencies_Hz"]


def test_the_tall_printed_coefficient_that_lesson_8_quotes():
    assert round(float(PAPER["large_first_coefficients"][16])) == 13_883
    assert swm.analyze(np.zeros(10_000)).half_wavelengths[16] == 2**8 * 39


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("method", ["fast", "matrix"])
@pytest.mark.parametrize("name", ["authors_first100", "authors_nile"])
def test_the_authors_program(name, method, exact):
    theirs = reference(name)
    a = swm.analyze(theirs["values"], duration=theirs["duration"], exact=exact, method=method)
    for key in ("frequencies", "coefficients"):
        ours = getattr(a, key)[:-1].astype(float)
        np.testing.assert_allclose(ours, np.array(theirs[key], float), rtol=0, atol=5.01e-7)


def test_real_data_sets():
    assert swm.datasets.nile().values.tolist() == list(
        map(float, reference("authors_nile")["values"])
    )
    sunspots = swm.datasets.sunspots()
    ecg = swm.datasets.ecg()
    assert (len(sunspots), sunspots.values.argmax() + sunspots.start) == (309, 1957)
    assert (len(ecg) / ecg.rate, ecg.unit, ecg[0]) == (10, "mV", -0.245)


def test_the_recipe_is_seeded_and_has_five_decimals():
    values = swm.datasets.paper_recipe(seed=0).values
    # random.Random(0) begins 0.84442185, 0.75795440, 0.42057158.
    assert values[:3].tolist() == [44.42185, 57.9544, -20.57158]
    assert np.array_equal(values, values.round(5))
    assert 99 < np.abs(values).max() < 100
    assert not np.array_equal(values, swm.datasets.paper_recipe(seed=1).values)
