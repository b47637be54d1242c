"""Open a file of any kind, choose a column, and make a Series of it."""

from dataclasses import dataclass
from numbers import Integral

from ..._method.errors import SWMError, quote
from ..._method.series import Series
from .axes import Axes
from .cells import numeral
from .headings import Heading, clean, folded
from .layout import find_table
from .options import Options
from .sound import Sound
from .source import Source, decode, load
from .table import Table
from .text import split_text
from .values import read_numbers, require_no_missing_code
from .workbook import read_workbook

_MOST_LISTED = 30


@dataclass(frozen=True)
class Reading:
    """A Series, and where in the file it was found."""

    series: Series
    position: int
    extent: str = ""
    remark: str = ""  # Why a time column gives no rate.


def read(source: Source, column: str | int | None, options: Options) -> Reading:
    """Read one signal."""
    found = _open(source, options)
    if isinstance(found, Sound):
        channels = found.headings
        position = _choose(column, channels, channels, options)
        sound = Series(found.channel(position), rate=found.rate, name=channels[position].name)
        return Reading(sound, position)
    headings = {position: found.heading(position) for position in range(found.grid.cells.shape[1])}
    axes = Axes.of(found)
    position = _choose(column, _signals(found, axes), headings, options)
    found = axes.run_of(found, position)
    values, unit = read_numbers(found, position, options)
    require_no_missing_code(found, position, values)
    timing = axes.timing(found, position, options)
    heading = _heading(found, position)
    series = Series(
        values[::-1] if timing.newest_first else values,
        rate=timing.rate,
        time_unit=timing.unit,
        unit=unit or heading.unit or None,
        name=heading.name or None,
        start=timing.start,
    )
    extent = f"{found.place(0).lower()} to {found.grid.lines[found.rows[-1]]}"
    order = ", reversed to put the oldest first" if timing.newest_first else ""
    return Reading(series, position, extent + order, timing.remark)


def list_signals(source: Source, options: Options) -> list[tuple[int, str]]:
    """Give the position and label of each signal."""
    found = _open(source, options)
    signals = found.headings if isinstance(found, Sound) else _signals(found, Axes.of(found))
    if not signals:
        raise _no_signal(options)
    return [(position, str(name) or f"column {position}") for position, name in signals.items()]


def _open(source: Source, options: Options) -> Sound | Table:
    content = load(source)
    if isinstance(content, bytes):
        if content.startswith(b"RIFF") and content[8:12] == b"WAVE":
            return Sound.of(content)
        if content.startswith(b"PK\x03\x04"):
            return find_table(read_workbook(content, options))
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise SWMError(
                "The file is an old .xls workbook, or is locked with a password. "
                "Save it as .xlsx or CSV, without a password."
            )
    content = decode(content, options)
    grid = split_text(content, options)
    del content  # Large files need the room.
    return find_table(grid)


def _signals(table: Table, axes: Axes) -> dict[int, Heading]:
    return {p: _heading(table, p) for p in table.columns if p not in axes}


def _heading(table: Table, position: int) -> Heading:
    """Prefer the name in cells such as "temp: 21.5" to whatever line stands above them."""
    parts = numeral(table.first_cells(position, 1)[0])
    return Heading.of(parts["label"]) if parts and parts["label"] else table.heading(position)


def _choose(
    column: object, signals: dict[int, Heading], headings: dict[int, Heading], options: Options
) -> int:
    """Find the column that was asked for among all `headings`, or else the only signal."""
    if column is None:
        matches, problem = list(signals), f"The file has {len(signals):,} signals."
    elif isinstance(column, Integral) and not isinstance(column, bool) and int(column) in headings:
        return int(column)
    else:
        is_name = isinstance(column, str) or options.as_flags
        matches = _named(str(column), headings | signals) if is_name else []
        problem = f"There is {'more than one' if matches else 'no'} column {quote(column)}."
    if len(matches) == 1:
        return matches[0]
    if not signals:
        raise _no_signal(options)
    listing = [f"{p}: {str(h)!r}" if str(h) else f"{p} (no name)" for p, h in signals.items()]
    if len(listing) > _MOST_LISTED:
        listing[_MOST_LISTED - 1 : -1] = ["…"]
    raise SWMError(
        f"{problem} Choose from {', '.join(listing)}, by name or by position, "
        f"as in {options.spell('column', next(iter(signals)))}."
    )


def _named(name: str, headings: dict[int, Heading]) -> list[int]:
    """Match as closely as possible, so that "T" and "t" can be told apart."""
    wanted = Heading.of(name)
    for form in (clean, folded):
        matches = [
            position
            for position, heading in headings.items()
            if form(clean(name)) in (form(str(heading)), form(heading.name))
            or (form(wanted.name), form(wanted.unit)) == (form(heading.name), form(heading.unit))
        ]
        if matches and name.strip():
            return matches
    return []


def _no_signal(options: Options) -> SWMError:
    return SWMError(
        "The file has times or row numbers, but no column of measured numbers. Check that it was "
        f"saved with its values, or name the column to read, as in {options.spell('column', 0)}."
    )
