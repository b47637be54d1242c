"""Optional libraries: a command says what to install before it starts work."""

import sys
from importlib.util import find_spec

from .._common.errors import SWMError


def require_extra(extra: str, *modules: str) -> None:
    """Refuse to go on without these `modules`, which the `extra`, such as "lab", installs."""
    if missing := [name.replace("_", "-") for name in modules if not find_spec(name)]:
        raise SWMError(
            f"This command needs the '{extra}' extra. Install what is missing with:\n"
            f'  "{sys.executable}" -m pip install {" ".join(missing)}'
        )
