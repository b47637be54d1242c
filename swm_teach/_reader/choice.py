"""Find the column or the sheet that was asked for, or else list what there is."""

from collections.abc import Callable
from numbers import Integral

from .._common.errors import quote
from .headings import Heading, clean, comparable_text
from .refusal import Proposal, Refusal

_MOST_LISTED = 30


def choose(
    option: str,
    wanted: object,
    listed: list[int],
    headings: dict[int, Heading],
    label: Callable[[int], str] = str,
    offered: list[int] | None = None,
) -> int:
    """Give the position that is `wanted`, by name or number, or else the only one `listed`.

    A refusal shows those `listed`, with the `label` of any that has no heading. It proposes each
    of them as the value of the `option`, or only those `offered` if that is given.
    """
    if isinstance(wanted, Integral) and not isinstance(wanted, bool) and int(wanted) in headings:
        return int(wanted)
    matches = listed if wanted is None else find_name(str(wanted), headings)
    if len(matches) == 1:
        return matches[0]

    noun = "sheet" if option == "sheet" else "column"
    if wanted is None:
        problem = f"No {noun} was chosen, by name or by position"
    else:
        problem = f"There is {'more than one' if matches else 'no'} {noun} {quote(wanted)}"
    shown = matches or listed
    proposed = [position for position in offered or () if position in shown] or shown
    raise Refusal(
        f"{problem}. The file has {_listing(shown, headings, label)}.",
        *(Proposal(option, position) for position in proposed[:_MOST_LISTED]),
    )


def _listing(
    positions: list[int], headings: dict[int, Heading], label: Callable[[int], str]
) -> str:
    """Give a list such as "1: 'left', 2: 'right'", cut short if it is long."""
    items = [
        f"{p}: {label(p) if headings[p] == Heading() else repr(str(headings[p]))}"
        for p in sorted(positions)
    ]
    if len(items) > _MOST_LISTED:
        items = [*items[: _MOST_LISTED - 1], "…", items[-1]]
    return ", ".join(items) or "none"


def find_name(name: str, headings: dict[int, Heading]) -> list[int]:
    """List the headings that match a name: "left" and "Left [V]" both match "Left (V)".

    Letter case is ignored only if nothing matches otherwise, so "T" and "t" can be told apart.
    """
    for form in (clean, comparable_text):
        wanted = {form(clean(name)), form(str(Heading.of(name)))} - {""}
        matches = [
            position
            for position, heading in headings.items()
            if wanted & {form(str(heading)), form(heading.name), form(heading.stem)}
        ]
        if matches:
            return matches
    return []
