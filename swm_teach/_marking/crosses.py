"""A cross in the margin, and which crosses cost a mark."""

from collections.abc import Set
from dataclasses import dataclass, field, replace
from fractions import Fraction

from .slips import Slip


@dataclass
class Cross:
    """A new slip, in the `line` of that number."""

    line: int
    slip: Slip
    on_the_side: bool  # It names no coefficient, as "7 + 3 = 11" does, so its slip's j is a guess.
    used_for: int = 0  # The coefficient of the first line that follows from it.
    sample: int = 0  # The sample that was miscopied, if that is the slip.
    is_shown: bool = True  # Whether the student's own lines show its cause.
    miscopies: dict[int, Fraction] = field(default_factory=dict)  # Samples that would explain it.


def costly(crosses: list[Cross], right: Set[int], any_is_wrong: bool) -> list[Cross]:
    """Keep the crosses that cost a mark. `right` has each j whose coefficient ends up right.

    A slip costs nothing once the coefficients that it touched are right. But if `any_is_wrong`,
    one of the crosses did the harm.
    """
    crosses = [_with_its_use(cross) for cross in crosses]
    standing = [x for x in crosses if x.sample or not {x.slip.j, x.used_for} <= {0, *right}]
    return crosses if any_is_wrong and not standing else standing


def _with_its_use(cross: Cross) -> Cross:
    """Blame a sum on the side on the coefficient that it was used for."""
    if cross.on_the_side and cross.used_for and not cross.sample:
        return replace(cross, slip=cross.slip._replace(j=cross.used_for))
    return cross


def slips_of(crosses: list[Cross]) -> list[Slip]:
    """Give one slip for each coefficient or sample in which a line goes wrong."""
    slips: dict[tuple[int, int, int], Slip] = {}
    for cross in crosses:
        slips.setdefault((cross.line, cross.sample, cross.slip.j), cross.slip)
    return list(slips.values())
