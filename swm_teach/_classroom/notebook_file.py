"""Read the cells of a saved notebook."""

import json
import re
from typing import Any, NamedTuple

from .._common.errors import SWMError

LONGEST_CODE = 20_000  # Characters of a cell that are searched.


class Cell(NamedTuple):
    kind: str = "markdown"
    source: str = ""
    id: str = ""
    output: str = ""  # As plain text.
    raised: bool = False

    @property
    def code(self) -> str:
        """The source without its comments. It is blank if this is no code cell."""
        return re.sub("#.*", "", self.source[:LONGEST_CODE]) if self.kind == "code" else ""


def cells_in(content: bytes) -> list[Cell]:
    """Give the cells that are not empty. The message of an error follows the file's name."""
    try:
        notebook = json.loads(content)
        is_old = "worksheets" in notebook
        cells = [] if is_old else [_cell(saved) for saved in notebook["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise SWMError("is damaged, or is no notebook") from None
    if is_old:
        raise SWMError("is in the old notebook format 3 (open it in JupyterLab, and save it again)")
    return [cell for cell in cells if cell.source.strip()]


def _cell(saved: dict[str, Any]) -> Cell:
    outputs = saved.get("outputs") or []
    return Cell(
        kind=str(saved["cell_type"]),
        source=_text(saved["source"]),
        id=str(saved.get("id", "")),
        output="\n".join(map(_plain_output, outputs)),
        raised=any(output.get("output_type") == "error" for output in outputs),
    )


def _plain_output(output: dict[str, Any]) -> str:
    """Give the text of a displayed value, or what was printed."""
    printed = output.get("text", "")
    return _text(output.get("data", {}).get("text/plain", printed))


def _text(lines: Any) -> str:
    """Join the lines, and drop any half of a character, which no page could be saved with."""
    return "".join(lines).replace("\r\n", "\n").encode(errors="replace").decode()
