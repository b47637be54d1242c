"""The built-in data sets."""

import random
from importlib.resources import files

import numpy as np

from .._common.errors import whole_number
from .._method.samples import Floats
from .._method.series import Series
from .._method.signs import train_signs


def paper_example() -> Series:
    """Give the 8 voltages of Skliar, Monge and Gapper (arXiv:1608.02166, section 2).

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.paper_example()
    <Series 'voltage': 8 samples in mV, 4 per s>
    """
    values = np.array([84, -152, 63, 98, -35, 0, 145, -14], dtype=np.float64)
    return Series(values, rate=4, unit="mV", name="voltage")


def paper_first_100() -> Series:
    """Give the 100 values that section 4 of the paper prints, out of its 10,000.

    The paper's printed coefficients depend on the other 9,900, so these do not give them.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.paper_first_100().values[:2]
    array([-62.17387, -77.8189 ])
    """
    return Series(_load("paper_first_100"), rate=2000, unit="mV", name="voltage")


def paper_recipe(n: int = 10_000, *, seed: int = 0) -> Series:
    """Make random values as the paper does, from eight digits each.

    One digit gives the sign (0 to 4 mean minus), two the whole part and five the decimals.
    The digits come from Python's seeded generator, so this is not the paper's own series.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.paper_recipe(seed=1)
    <Series 'voltage': 10,000 samples in mV, 2000 per s>
    """
    n = whole_number(n, "n", 1, 10_000_000)
    # random() is the one method whose sequence Python promises never to change.
    draw = random.Random(whole_number(seed, "seed", 0)).random
    eight_digits = np.fromiter((int(draw() * 10**8) for _ in range(n)), np.int64, n)
    first, rest = np.divmod(eight_digits, 10**7)
    return Series(np.where(first < 5, -rest, rest) / 10**5, rate=2000, unit="mV", name="voltage")


def nile() -> Series:
    """Give the yearly flow of the Nile at Aswan, 1871 to 1970.

    Source: Cobb (1978), Biometrika 65, 243–251, by way of statsmodels. Public domain.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.nile()
    <Series 'Nile flow': 100 samples in 10⁸ m³, 1 per year>
    """
    return Series(
        _load("nile"), rate=1, time_unit="year", unit="10⁸ m³", name="Nile flow", start=1871
    )


def sunspots() -> Series:
    """Give the yearly sunspot number, a count with no unit, 1700 to 2008.

    Source: the US National Geophysical Data Center, by way of statsmodels. Public domain.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.sunspots()
    <Series 'sunspot number': 309 samples, 1 per year>
    """
    return Series(_load("sunspots"), rate=1, time_unit="year", name="sunspot number", start=1700)


def ecg() -> Series:
    """Give 10 s of an electrocardiogram.

    Source: record 208 of the MIT-BIH Arrhythmia Database (Moody and Mark, PhysioNet), by
    way of sleepecg. Open Data Commons Attribution License v1.0.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.datasets.ecg()
    <Series 'ECG': 3,600 samples in mV, 360 per s>
    """
    return Series(_load("ecg"), rate=360, unit="mV", name="ECG")


def chord() -> Series:
    """Give 1.5 s of a made-up chord of three square waves, whose notes lesson 5 finds.

    Examples
    --------
    >>> import swm_teach as swm
    >>> len(swm.datasets.chord())
    24000
    """
    return Series(train_signs([30, 24, 20], 24_000).sum(axis=1), rate=16_000, name="chord")


def _load(name: str) -> Floats:
    """Read the numbers in the package's file series/NAME.txt."""
    text = (files(__package__) / "series" / f"{name}.txt").read_text(encoding="utf-8")
    return np.loadtxt(text.splitlines())
