"""Time and units reach the result as they were given."""

import copy
import io
import pickle
import sys
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import swm_teach as swm

COPIES = [copy.copy, copy.deepcopy, lambda thing: pickle.loads(pickle.dumps(thing))]
SLOW = swm.Series(range(6), rate="1/3", time_unit="h", unit="K", name="T", start=5, source="log")


def times(series):
    return series.start + (np.arange(len(series)) + 0.5) / (series.rate or 1)


def labels(series):
    return series.rate, series.time_unit, series.unit, series.name, series.start, series.source


@pytest.mark.parametrize(
    ("old", "new", "per_new"),
    [
        ("s", "ms", "1/1000"),
        ("ms", "us", "1/1000"),
        ("µs", "ns", "1/1000"),
        ("s", "seconds", 1),
        ("s", "min", 60),
        ("min", "h", 60),
        ("hours", "day", 24),
        ("day", "week", 7),
        ("month", "year", 12),
        ("year", "quarter", "1/4"),
        ("decade", "century", 10),
        ("year", "decade", 10),
        ("furlong", "furlong", 1),
    ],
)
def test_a_new_time_unit_converts(old, new, per_new):
    series = swm.Series([1, 2], rate=360, time_unit=old, start=84)
    ratio = Fraction(per_new)
    assert swm.analyze(series, time_unit=new, exact=True).frequencies[-1] == 180 * ratio
    converted = swm.Series(series, time_unit=new)
    assert (converted.rate, converted.start) == (float(360 * ratio), float(84 / ratio))
    assert converted.time_unit == new


def test_the_ecg_in_other_units():
    for unit, fastest in (("ms", 0.18), ("sample", 0.5)):
        a = swm.analyze(swm.datasets.ecg(), time_unit=unit)
        assert (a.frequencies[-1], a.frequency_unit) == (fastest, f"cycles per {unit}")


@pytest.mark.parametrize("unit", ["day", "furlong"])
def test_a_time_unit_with_no_fixed_ratio_needs_a_rate(unit):
    with pytest.raises(swm.SWMError, match="timed in 'year'"):
        swm.analyze(swm.datasets.nile(), time_unit=unit)
    assert swm.analyze(swm.datasets.nile(), time_unit=unit, rate=4).frequencies[-1] == 2


@pytest.mark.parametrize("passed", [*COPIES, swm.Series, replace, lambda series: series[:]])
def test_a_series_keeps_everything(passed):
    series = passed(SLOW)
    assert labels(series) == (1 / 3, "h", "K", "T", 5, "log")
    assert (type(series.rate), series.values.flags.writeable) == (float, False)
    assert swm.analyze(series, exact=True).frequencies[-2] == sympy.Rational(1, 12)
    assert swm.worked_example(series).frequencies[0] == Fraction(1, 36)


def test_what_is_given_beats_what_a_series_brings():
    assert labels(swm.Series(SLOW, name="U", start=0.0)) == (1 / 3, "h", "K", "U", 0, "log")
    assert labels(swm.Series(SLOW, rate=2, unit="V")) == (2, "h", "V", "T", 0, "log")
    assert swm.Series(SLOW, rate=1 / 3).start == 5
    assert swm.analyze(replace(SLOW, rate=0.5), exact=True).frequencies[-1] == Fraction(1, 4)


def test_of_a_rate_and_a_duration_the_unrounded_one_counts():
    for rate, duration in ((3, 10 / 3), (10 / 3, 3)):
        a = swm.analyze(range(10), rate=rate, duration=duration, exact=True)
        assert a.frequencies[-1] == Fraction(rate).limit_denominator(9) / 2


@given(st.slices(6))
def test_a_slice_leaves_each_sample_at_its_time(index):
    if not range(6)[index]:
        with pytest.raises(swm.SWMError, match="no samples"):
            SLOW[index]
        return
    part = SLOW[index]
    assert part.values.tolist() == list(range(6)[index])
    np.testing.assert_allclose(times(part), np.sort(times(SLOW)[index]))
    assert swm.analyze(part, exact=True).frequencies[-1] == Fraction(1, 6 * abs(index.step or 1))


def test_a_slice_without_a_rate_counts_its_own_samples():
    part = swm.Series(range(9))[3::2]
    assert (part.rate, part.time_unit, times(part)[0], part[1]) == (None, None, 3.5, 5)


@pytest.mark.parametrize("passed", COPIES)
@pytest.mark.parametrize(
    "make", [swm.analyze, lambda s: swm.analyze(s, exact=True), lambda s: swm.approximate(s, 2)]
)
def test_a_copied_result_stays_read_only(make, passed):
    names = ("values", "coefficients", "frequencies", "half_wavelengths", "dyads")
    result = make(SLOW)
    fresh = passed(result)
    before = [getattr(result, name).tolist() for name in names]
    for twin in (fresh, passed(result)):
        assert [getattr(twin, name).tolist() for name in names] == before
        assert not any(getattr(twin, name).flags.writeable for name in names)
        assert (twin.unit, twin.frequency_unit) == ("K", "cycles per h")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"start": "soon"}, "start is 'soon'"),
        ({"start": np.nan}, "start is nan"),
        ({"start": 10**350}, "nearer 1"),
        ({"rate": 1e-200}, "nearer 1"),
        ({"rate": 1e200}, "nearer 1"),
        ({"rate": sympy.sqrt(2)}, "Round it, as in 1.41421"),
    ],
)
def test_bad_times(options, words):
    with pytest.raises(swm.SWMError, match=words):
        swm.Series([1], **options)


@pytest.mark.parametrize("rate", [np.float32(0.1), np.array(0.1), "1/10", sympy.Rational(1, 10)])
def test_a_rate_is_taken_as_typed(rate):
    assert swm.analyze(swm.Series([1], rate=rate), exact=True).frequencies[0] == Fraction(1, 20)


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_results_print_in_any_locale(monkeypatch, encoding):
    series = swm.Series([1, 5, 2], rate=1e-9, unit="10⁸ m³", name="温")
    assert "10⁸ m³" in repr(series)
    console = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", console)
    print(series, swm.analyze(series), swm.approximate(series, 1), flush=True)
    assert rb"'\u6e29': 3 samples in 10^8 m" in console.buffer.getvalue()
