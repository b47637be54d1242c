"""Controls and their state. Put one on the last line of a cell to show it."""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from ._matrix_builder import MatrixBuilder
from ._mixer import Mixer
from ._practice import Practice
from ._rebuild import Rebuild
from ._sign_rule import SignRule
from ._solvers import Sieve, WorkedExample
from ._tone import Tone

if _TYPE_CHECKING:
    from ._explorer import Explorer
else:

    def __getattr__(name: str) -> object:
        """Load the Explorer on first use, since it alone needs the reader."""
        if name == "Explorer":
            from ._explorer import Explorer

            return Explorer
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "Explorer",
    "MatrixBuilder",
    "Mixer",
    "Practice",
    "Rebuild",
    "Sieve",
    "SignRule",
    "Tone",
    "WorkedExample",
]


def __dir__() -> list[str]:
    return __all__
