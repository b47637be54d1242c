"""Controls and their state. Put one on the last line of a cell to show it."""

from ._explorer import Explorer
from ._matrix_builder import MatrixBuilder
from ._mixer import Mixer
from ._practice import Practice
from ._rebuild import Rebuild
from ._sign_rule import SignRule
from ._solvers import Sieve, WorkedExample
from ._tone import Tone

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
