"""Read a file, or else try what its refusal proposes, and offer the options that work."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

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
_LARGE_SHARE = 0.1

Steps = tuple[Proposal, ...]
Route = tuple[Steps, Reading]  # Options given in turn, and where they lead.


def read(file: DataFile, options: Options, found: Layout | Sound | None = None) -> Reading:
    """Read with the `options`. What `file.open` has `found` with them need not be found again."""
    trials = _Trials(file, {_layout_key(options): found})
    try:
        return trials.read(options)
    except Refusal as refusal:
        parts: list[object] = [str(refusal)]
        for route in _worth_offering(trials.routes(refusal, options, ())):
            parts += _offer(route, refusal.rows, is_first=len(parts) == 1)
    if len(parts) == 1 and trials.last_failure not in ("", parts[0]):
        parts.append(f" No option that was tried gets past this: {trials.last_failure}")
    trials.tables.clear()  # A notebook keeps the error, and with it this frame.
    raise SWMError(*parts)


@dataclass
class _Trials:
    """Readings of one file, which share each layout that they find."""

    file: DataFile
    tables: dict[str, Layout | Sound | None]
    last_failure: str = ""

    def read(self, given: Options) -> Reading:
        key = _layout_key(given)
        table = self.tables[key] = self.tables.get(key) or self.file.open(given)
        return table.read(given) if isinstance(table, Sound) else read_signal(table, given)

    def routes(self, refusal: Refusal, given: Options, steps: Steps) -> Iterator[Route]:
        """Follow each proposal through any further refusals, as far as its first series."""
        for proposal in refusal.proposals:
            if steps and getattr(given, proposal.name) is not None and proposal.name != "lines":
                continue  # That would take back what was said. Lines may be narrowed.
            tried, path = replace(given, **{proposal.name: proposal.value}), (*steps, proposal)
            try:
                yield path, self.read(tried)
            except SWMError as error:
                self.last_failure = str(error)
                if isinstance(error, Refusal) and len(path) < _MOST_STEPS and tried != given:
                    yield from islice(self.routes(error, tried, path), 1)


def _layout_key(options: Options) -> str:
    return repr(replace(options, column=None, uneven=None, missing_codes=None))


def _worth_offering(routes: Iterator[Route]) -> list[Route]:
    """One column is example enough. A contents page has no times, and its numbers only rise."""
    offers = list(islice(routes, 1))
    name = offers[0][0][0].name if offers else "column"
    offers += () if name == "column" else routes
    if name != "sheet":
        return offers
    merits = [(bool(r.samples.rate), bool((np.diff(r.opening) < 0).any())) for _, r in offers]
    best = (offer for offer, merit in zip(offers, merits, strict=True) if merit == max(merits))
    return sorted(best, key=lambda offer: -offer[1].samples.size)


def _offer(route: Route, rows: int, is_first: bool) -> list[object]:
    """Say what an option gives and what it costs. A large cost comes first."""
    (proposal, *further), reading = route
    samples, rows = reading.samples, max(rows, reading.rows)
    kept, costs = samples.size - samples.made_up, []
    if rows - kept > _LARGE_SHARE * rows:
        costs.append(f"{rows - kept:,} of {rows:,} rows dropped")
    if samples.made_up > _LARGE_SHARE * samples.size:
        costs.append(f"{samples.made_up:,} of {samples.size:,} values made up")
    start = "Give" if is_first else "Or give"
    if costs:
        start = f"{'At' if is_first else 'Or, at'} the cost of {list_text(costs)}, give"
    purpose = f" {proposal.purpose}" if proposal.purpose else ""
    choices = list_text([step.name for step in further]) if further else ""
    outcome = f"After a further choice of {choices}, that can give" if further else "That gives"
    name, unit = reading.labels["name"], reading.labels["time_unit"]
    series = count_text(samples.size, "sample") + (f" of {name!r}" if name else "")
    pace = f"at {number_text(float(samples.rate))} per {unit}" if samples.rate else "with no rate"
    opening = ", ".join(map(number_text, reading.opening[:3]))
    return [
        f" {start} ",
        Option(proposal.name, proposal.value),
        f"{purpose}. {outcome} {series} {pace}, from {kept:,} of {count_text(rows, 'row')} "
        f"({opening}, …), with {samples.made_up:,} made up.",
    ]
