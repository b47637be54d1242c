"""Read a file, or else try what its refusal proposes, and offer the options that work."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._common.errors import Option, SWMError
from .._common.numbers import count_text, number_text
from .._common.phrases import list_text
from .data_file import DataFile
from .layout import Layout
from .options import Options
from .refusal import Proposal, Refusal
from .signal import Reading, read_signal
from .sound import Sound

_MOST_STEPS = 4  # Options in a row, such as the sheet, the lines, the column and `uneven`.
_LARGE_SHARE = 0.1  # Of rows dropped or values made up. A larger cost is said first.


class _Route(NamedTuple):
    """Options that are given in turn, and the reading to which they lead."""

    steps: tuple[Proposal, ...]
    reading: Reading

    @property
    def first_step(self) -> Proposal:
        return self.steps[0]


def read(file: DataFile, options: Options, found: Layout | Sound | None = None) -> Reading:
    """Read with the `options`, or raise an SWMError that offers others which have been tried.

    A caller that has `found` the layout for these options, by `file.open`, may pass it on.
    """
    trials = _Trials(file, {_layout_key(options): found})
    try:
        return trials.read(options)
    except Refusal as refusal:
        parts = _message(refusal, trials, options)
    trials.layouts.clear()  # A notebook keeps the error, and with it this frame.
    raise SWMError(*parts)


@dataclass
class _Trials:
    """Readings of one file, which share each layout that they find."""

    file: DataFile
    layouts: dict[str, Layout | Sound | None]
    last_failure: str = ""

    def read(self, options: Options) -> Reading:
        """Read once, and let any refusal through."""
        key = _layout_key(options)
        found = self.layouts[key] = self.layouts.get(key) or self.file.open(options)
        return found.read(options) if isinstance(found, Sound) else read_signal(found, options)

    def routes(
        self, refusal: Refusal, options: Options, taken: tuple[Proposal, ...] = ()
    ) -> Iterator[_Route]:
        """Follow each proposal of a refusal through any further refusals, to its first series.

        The `options` include the steps that were `taken` to come to this refusal.
        """
        for proposal in refusal.proposals:
            if taken and _takes_back(proposal, options):
                continue
            steps = (*taken, proposal)
            tried = replace(options, **{proposal.name: proposal.value})
            try:
                yield _Route(steps, self.read(tried))
            except SWMError as error:
                self.last_failure = str(error)
                if isinstance(error, Refusal) and len(steps) < _MOST_STEPS and tried != options:
                    yield from islice(self.routes(error, tried, steps), 1)


def _takes_back(proposal: Proposal, options: Options) -> bool:
    """Tell whether a proposal changes an option that is given. `lines` may still be narrowed."""
    return getattr(options, proposal.name) is not None and proposal.name != "lines"


def _layout_key(options: Options) -> str:
    """Give one text for all options that lead to the same layout. It tells False from 0."""
    return repr(replace(options, column=None, uneven=None, missing_codes=None))


def _message(refusal: Refusal, trials: _Trials, options: Options) -> list[object]:
    """Give the parts of the error: what was found, and each option that is worth offering."""
    problem = str(refusal)
    routes = _worth_offering(trials.routes(refusal, options))
    parts: list[object] = [problem]
    for index, route in enumerate(routes):
        parts += _offer(route, refusal.rows, is_first=index == 0)
    if not routes and trials.last_failure not in ("", problem):
        parts.append(f" No option that was tried gets past this: {trials.last_failure}")
    return parts


def _worth_offering(routes: Iterator[_Route]) -> list[_Route]:
    """Keep the first column that works, or the likeliest sheets, or else every option that works.

    The other columns are not tried, since each would cost a whole reading.
    """
    routes = (route for route in routes if not _ends_in_poor_column(route))
    first = next(routes, None)
    if first is None:
        return []
    if first.first_step.name == "column":
        return [first]
    if first.first_step.name == "sheet":
        return _likeliest_sheets([first, *routes])
    return [first, *routes]


def _ends_in_poor_column(route: _Route) -> bool:
    """Recognise a route that chooses a column, and then `lines` in which that one is constant."""
    layout = route.reading.layout
    if layout is None or not {"column", "lines"} <= {step.name for step in route.steps}:
        return False
    return route.reading.position not in layout.offered


def _likeliest_sheets(routes: list[_Route]) -> list[_Route]:
    """Keep the sheets that look most like data, with the longest first."""
    best = max(map(_merit_of_sheet, routes))
    likeliest = [route for route in routes if _merit_of_sheet(route) == best]
    return sorted(likeliest, key=lambda route: -route.reading.samples.size)


def _merit_of_sheet(route: _Route) -> tuple[bool, bool]:
    """Tell whether a sheet has a rate, and values that fall. A list of contents has neither."""
    has_rate = bool(route.reading.samples.rate)
    sometimes_falls = bool((np.diff(route.reading.opening) < 0).any())
    return has_rate, sometimes_falls


def _offer(route: _Route, rows_at_stake: int, is_first: bool) -> list[object]:
    """Give the parts of a text such as "Give column=1. That gives 8 samples of 'U' …"."""
    proposal, *further = route.steps
    rows = max(rows_at_stake, route.reading.rows)
    if costs := _large_costs(route.reading, rows):
        start = f"{'At' if is_first else 'Or, at'} the cost of {list_text(costs)}, give"
    else:
        start = "Give" if is_first else "Or give"
    purpose = f" {proposal.purpose}" if proposal.purpose else ""
    link = "That gives"
    if further:
        choices = list_text([step.name for step in further])
        link = f"After a further choice of {choices}, that can give"
    option = Option(proposal.name, proposal.value)
    return [f" {start} ", option, f"{purpose}. {link} {_outcome(route.reading, rows)}."]


def _large_costs(reading: Reading, rows: int) -> list[str]:
    """List costs such as "5 of 10 rows dropped" and "3 of 8 values made up", if they are large."""
    samples = reading.samples
    dropped = rows - (samples.size - samples.made_up)
    costs = []
    if dropped > _LARGE_SHARE * rows:
        costs.append(f"{dropped:,} of {rows:,} rows dropped")
    if samples.made_up > _LARGE_SHARE * samples.size:
        costs.append(f"{samples.made_up:,} of {samples.size:,} values made up")
    return costs


def _outcome(reading: Reading, rows: int) -> str:
    """Give "8 samples of 'U' at 2 per s, from 5 of 5 rows (1, 0, 1, …), with 3 made up"."""
    samples = reading.samples
    series = count_text(samples.size, "sample")
    if name := reading.labels["name"]:
        series += f" of {name!r}"
    pace = "with no rate"
    if samples.rate:
        pace = f"at {number_text(float(samples.rate))} per {reading.labels['time_unit']}"
    origin = f"from {samples.size - samples.made_up:,} of {count_text(rows, 'row')}"
    opening = ", ".join(map(number_text, reading.opening[:3]))
    return f"{series} {pace}, {origin} ({opening}, …), with {samples.made_up:,} made up"
