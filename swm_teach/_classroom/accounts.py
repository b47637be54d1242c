"""Read the account in a name that Moodle, Canvas or Blackboard gave to an upload."""

import re
from typing import NamedTuple

from .file_names import could_be_a_number, is_common, words

_MOODLE = re.compile(r"(?P<name>.*)_(?P<id>\d+)_assignsubmission_(?P<rest>.*)")
_BLACKBOARD = re.compile(
    r"""(?P<id> .+ _ (?P<name> [^_]+ ) )      # The assignment's title, and a login.
        _attempt_ \d{4} (-\d\d){5} (?P<rest> .* )""",
    re.VERBOSE,
)
_CANVAS = re.compile(
    r"""( (?P<name> .*? ) _ )?? (?P<late> LATE_ | late_ )?
        (?P<id> anon_[A-Za-z0-9]+ | \d+ ) _ (?P<file> \d{3,} ) _ (?P<rest> .* )""",
    re.VERBOSE,
)


class Upload(NamedTuple):
    """The parts of a name that a platform gave."""

    platform: str
    id: str
    name: str  # Of the account. On Blackboard it is the login.
    rest: str  # The student's own name for the file.
    late: bool = False

    @property
    def could_be_chance(self) -> bool:
        """Whether a student could have made up this name, as they could "ada_101_1001_lab"."""
        return self.platform == "Canvas" and self.id.isdigit() and not self.late

    @property
    def is_receipt(self) -> bool:
        """Whether this is the text file that Blackboard adds to each attempt."""
        return self.platform == "Blackboard" and self.rest == ".txt"


def upload_in(name: str) -> Upload | None:
    """Take apart the name of a file or folder, if a platform gave it."""
    return _from_moodle(name) or _from_blackboard(name) or _from_canvas(name)


def _from_moodle(name: str) -> Upload | None:
    """Read "Ada Byron_4821_assignsubmission_file"."""
    match = _MOODLE.fullmatch(name)
    if not match:
        return None
    who = match["name"].removeprefix("Participant")  # In anonymous marking, everyone's name.
    return Upload("Moodle", f"Participant {match['id']}", who, match["rest"])


def _from_blackboard(name: str) -> Upload | None:
    """Read "Lab 4_ab123_attempt_2026-10-01-09-15-00_lab.ipynb"."""
    match = _BLACKBOARD.fullmatch(name)
    return Upload("Blackboard", match["id"], match["name"], match["rest"]) if match else None


def _from_canvas(name: str) -> Upload | None:
    """Read "byronada_LATE_901_55501_lab.ipynb" or "anon_x7Kq2_55501_lab.ipynb"."""
    match = _CANVAS.fullmatch(name)
    if not match:
        return None
    upload = Upload("Canvas", match["id"], match["name"] or "", match["rest"], bool(match["late"]))
    if upload.could_be_chance and _is_students_own(upload, match["file"]):
        return None
    return upload


def _is_students_own(upload: Upload, file_id: str) -> bool:
    """Recognise "lab_4_1001_ada" and "1234567_2026_lab", which only have the shape of Canvas's."""
    if upload.name:
        return any(is_common(word) or could_be_a_number(word) for word in words(upload.name))
    return any(len(number) > 2 and is_common(number) for number in (upload.id, file_id))
