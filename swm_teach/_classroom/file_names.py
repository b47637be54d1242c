"""Split the name of a file or folder into words, and find those that could stand for a person."""

import re
import unicodedata
from functools import lru_cache

from .. import _course as course

_ENDING = re.compile(r"(\.ipynb)?(\.json|\.txt|\.zip|\.pdf|\.html|\.docx|\.py)?$", re.IGNORECASE)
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


def words(text: str) -> list[str]:
    """Drop case, accents and punctuation: "Dvořák, M." gives ["dvorak", "m"]."""
    letters = unicodedata.normalize("NFKD", text)
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", plain.casefold().translate(_PLAIN_LETTERS))


def stem(name: str) -> str:
    """Drop the ending of a file's name. The "dvorak" of a folder "m.dvorak" is no ending."""
    return _ENDING.sub("", name)


def words_in_name(name: str) -> list[str]:
    """Split a file's name: "AdaByron_00-start-here.ipynb" gives ["ada", "byron", "lesson"]."""
    name = _LESSON.sub(" lesson ", stem(name))
    name = _BEFORE_INNER_CAPITAL.sub(" ", name)
    return _LETTERED.sub(r"\1", " ".join(words(name))).split()


@lru_cache(maxsize=4096)
def personal_words(name: str) -> tuple[str, ...]:
    """Give the words that could stand for a person: ("ada",) for "ada_lab4_final.ipynb".

    A name of digits alone, such as that of a folder "7", could be a student's number.
    """
    return tuple(word for word in words_in_name(name) if name.isdigit() or not is_common(word))


def is_common(word: str) -> bool:
    """Recognise a word that anyone might use, such as "lab4", "final" or "2026"."""
    return bool(_COMMON_WORD.fullmatch(word))


def could_be_a_number(word: str) -> bool:
    """Recognise a student number or a login, such as "s1234567" or "ab123"."""
    return bool(_STUDENT_NUMBER.fullmatch(word)) and not is_common(word)


def is_plainly_a_number(word: str) -> bool:
    """Recognise "s1234567", but not "cs101", which could be the code of the course."""
    return could_be_a_number(word) and not _COURSE_CODE.fullmatch(word)


def label(name: str) -> str:
    """Shorten a file's name for a row of marks: "ada_byron_lab4.ipynb" gives "ada_byron"."""
    parts = _LESSON.sub("", stem(name)).split("_")
    personal = [part for part in parts if not all(map(is_common, words_in_name(part)))]
    return "_".join(personal).strip("-–. \t\n") or stem(name).strip() or name


def lesson_named_in(name: str) -> str | None:
    """Give the lesson's title, if a file still has the name that the lesson came with."""
    match = _LESSON.search(name)
    return course.title(match[0]) if match else None
