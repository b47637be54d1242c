"""What the name of a file or folder says about whose it is."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from .. import _course as course

NOTEBOOK = re.compile(r"\.ipynb(\.json|\.txt)?$", re.IGNORECASE)
_STUDENT_NUMBER = re.compile(r"[a-z]{0,3}\d{3,}[a-z]?")
_COURSE_CODE = re.compile(r"[a-z]{2,4}\d{3,4}[a-z]?")  # Some logins look the same.

# Anyone might put these in a name, so they tell nobody apart.
_COMMON_WORD = re.compile(
    r"""( labs? | lessons? | week | wk | hw | homework | work | assignments? | exercises? | ex
        | notebooks? | untitled | swm | answers? | solutions? | submissions? | handins? | task
        | final | draft | old | new | copy | backup | version | attempt | revised | fixed | extra
        | late | all | my | of | part | problem | sheet | class | group | section | tutorial
        | downloads? | (mon|tues|wednes|thurs|fri)day | [vq](?=\d)
      ) (\d+[a-z]?)?                          # lab, lab4, lab4b
      | \d\d?                                 # A lesson or a copy.
      | 20[23]\d ((0\d|1[0-2]) [0-3]\d)?      # A year or a date.""",
    re.VERBOSE,
)
_BEFORE_INNER_CAPITAL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")  # As in AdaLovelaceLab.
_LETTERED = re.compile(r"\b(group|section|part) [a-z]\b")
_PLAIN_LETTERS = str.maketrans("łøđı", "lodi", "'’")  # Unicode does not take these apart.
_LESSON = re.compile("|".join(course.LESSONS))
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
    name: str
    rest: str  # The student's own name for the file.
    late: bool = False

    @property
    def by_chance(self) -> bool:
        """Whether a name that no platform gave could look like this."""
        return self.platform == "Canvas" and self.id.isdigit() and not self.late


def upload_in(name: str) -> Upload | None:
    if match := _MOODLE.fullmatch(name):
        who = match["name"].removeprefix("Participant")  # In anonymous marking, everyone's name.
        return Upload("Moodle", f"Participant {match['id']}", who, match["rest"])
    if match := _BLACKBOARD.fullmatch(name):
        return Upload("Blackboard", match["id"], match["name"], match["rest"])
    if match := _CANVAS.fullmatch(name):
        upload = Upload(
            "Canvas", match["id"], match["name"] or "", match["rest"], bool(match["late"])
        )
        # A student's own lab_4_1001_ada or 1234567_2026_lab has the same shape.
        numbers = [x for x in match.group("id", "file") if len(x) > 2 and not upload.name]
        is_own = any(is_common(x) or could_be_a_number(x) for x in words(upload.name))
        if not upload.by_chance or not (is_own or any(map(is_common, numbers))):
            return upload
    return None


def words(text: str) -> list[str]:
    """Drop case, accents and punctuation."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain.casefold().translate(_PLAIN_LETTERS))


def _stem(name: str) -> str:
    return NOTEBOOK.sub("", name).removesuffix(".zip")


def words_in_name(name: str) -> list[str]:
    """Split a file's name, in which any lesson's name counts as one word."""
    name = _LESSON.sub(" lesson ", _stem(name))
    name = _BEFORE_INNER_CAPITAL.sub(" ", name)
    return _LETTERED.sub(r"\1", " ".join(words(name))).split()


@lru_cache(maxsize=4096)
def personal_words(name: str) -> tuple[str, ...]:
    """Give the words that could stand for a person."""
    return tuple(word for word in words_in_name(name) if name.isdigit() or not is_common(word))


def is_common(word: str) -> bool:
    return bool(_COMMON_WORD.fullmatch(word))


def could_be_a_number(word: str) -> bool:
    return bool(_STUDENT_NUMBER.fullmatch(word)) and not is_common(word)


def is_plainly_a_number(word: str) -> bool:
    return could_be_a_number(word) and not _COURSE_CODE.fullmatch(word)


def label(name: str) -> str:
    """Give a file's name without the parts that anyone's might have."""
    kept = [x for x in _LESSON.sub("", _stem(name)).split("_") if personal_words(f"{x}_")]
    return "_".join(kept).strip("-–. ") or _stem(name)
