"""Tell when one number only rounds another."""

from fractions import Fraction

from .._common.numbers import decimal_places


def rounds_to(exact: Fraction, shown: Fraction) -> bool:
    """Tell whether `shown` is `exact`, rounded or cut short: 5/3 may be shown as 1.67, 1.6 or 2."""
    places = decimal_places(shown)
    if places is None:
        return False
    is_cut_short = Fraction(int(exact * 10**places), 10**places) == shown
    return is_cut_short or abs(exact - shown) <= Fraction(1, 2 * 10**places)


def spells_out(exact: Fraction, shown: Fraction) -> bool:
    """Recognise the first places of a decimal that never ends, as in "10/3 = 3.33"."""
    never_ends = decimal_places(exact) is None
    return never_ends and shown.denominator > 1 and rounds_to(exact, shown)
