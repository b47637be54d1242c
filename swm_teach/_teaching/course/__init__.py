"""The exercises of the ten lessons. Students' copies ask for them by name, so names stay."""

from difflib import get_close_matches

from ..._method.errors import SWMError, quote
from ..exercise import Exercise
from . import core, further

_EXERCISES = core.EXERCISES | further.EXERCISES


def names() -> list[str]:
    """List the names of the course's exercises, in order.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.exercises.names()[0]
    'mixer'
    """
    return list(_EXERCISES)


def get(name: str) -> Exercise:
    """Give the course's exercise of that name.

    Examples
    --------
    >>> import swm_teach as swm
    >>> swm.exercises.get("mixer").check(...).mistake
    'not-tried'
    """
    if not isinstance(name, str) or name not in _EXERCISES:
        near = get_close_matches(str(name), _EXERCISES, n=1)
        remedy = f"Did you mean {near[0]!r}?" if near else "exercises.names() lists them."
        raise SWMError(f"There is no exercise {quote(name)}. {remedy}")
    return _EXERCISES[name]
