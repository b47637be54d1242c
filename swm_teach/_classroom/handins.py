"""Put together the files that came from one place: an account, a folder or a zip."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath as Path
from typing import TypeVar

from .accounts import Upload, upload_in
from .directory import Directory
from .file_names import label
from .folders import is_one_set, is_shared, notebooks_among
from .papers import Paper

_Item = TypeVar("_Item")
_Key = TypeVar("_Key", bound=Hashable)

WHOLE_SOURCE = Path(".")


@dataclass(frozen=True, eq=False)
class HandIn:
    """Files that came together, or a file that came alone."""

    name: str  # Of the account, the folder or the file.
    place: Path  # That folder or file. Of an account's loose files, it is the first.
    papers: list[Paper]
    uploads: tuple[Upload, ...] = ()
    is_whole: bool = True  # False once some of its files have been taken out.

    def __str__(self) -> str:
        if self.paths == [WHOLE_SOURCE]:
            return self.name
        return " with ".join(map(str, self.paths))

    @property
    def account(self) -> Upload | None:
        return self.uploads[0] if self.uploads else None

    @property
    def is_folder(self) -> bool:
        """Whether all its files lie in one folder or zip."""
        return all(self.place in paper.path.parents for paper in self.papers)

    @property
    def is_zip(self) -> bool:
        return self.name.lower().endswith(".zip")

    @property
    def is_late(self) -> bool:
        """Whether Canvas says so in the name of any of these files."""
        uploads = (upload_in(part) for paper in self.papers for part in paper.path.parts)
        return any(upload and upload.late for upload in uploads)

    @property
    def paths(self) -> list[Path]:
        """The folder, or else the files, by which a decision names just this hand-in."""
        if self.is_folder and self.is_whole and len(self.papers) > 1:
            return [self.place]
        if self.is_whole and len(self.uploads) > 1:  # An account's loose files and zips.
            return list(dict.fromkeys(_uploaded_as(paper.path) for paper in self.papers))
        return [paper.path for paper in self.papers]

    @property
    def label(self) -> str:
        """A name for its row of marks, if it is not known whose it is."""
        if self.account:
            return self.account.name or f"{self.account.platform} {self.account.id}"
        return self.name if self.is_folder and not self.is_zip else label(self.name)

    def names_inside(self, paper: Paper) -> list[str]:
        """Give the names that the student chose for a file and its folders, below `place`."""
        place = _uploaded_as(paper.path) if self.account else self.place
        below = list(paper.path.relative_to(place).parts)
        upload = upload_in(place.name) if self.account else None
        return [upload.rest, *below] if upload else below

    def part(self, papers: list[Paper]) -> "HandIn":
        """Give the same hand-in with only these of its files."""
        is_whole = self.is_whole and len(papers) == len(self.papers)
        return HandIn(self.name, self.place, papers, self.uploads, is_whole)


def hand_ins(papers: list[Paper], source: str, directory: Directory | None) -> list[HandIn]:
    """Group the papers that were found in the folder or zip called `source`."""
    notebooks = notebooks_among(papers)
    if is_one_set([paper.path for paper in notebooks]):
        return [HandIn(source, WHOLE_SOURCE, papers)]
    found = list(_by_place(papers, 1, len(notebooks), directory))
    return [hand_in for hand_in in found if not hand_in.account] + _by_account(found)


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    """Gather the items that have the same key, in the order in which they came."""
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def _uploaded_as(path: Path) -> Path:
    """Cut a path short at the file or folder that a platform named."""
    return next(top for top in [*reversed(path.parents), path] if upload_in(top.name))


def _by_place(
    papers: list[Paper], depth: int, total: int, directory: Directory | None
) -> Iterator[HandIn]:
    """Go down to each folder that is one student's, and to each file that lies in none."""
    for place, inside in grouped(papers, lambda paper: Path(*paper.path.parts[:depth])).items():
        is_folder = inside[0].path != place
        if upload := upload_in(place.name):
            yield HandIn(upload.name, place, inside, (upload,))
        elif is_folder and is_shared(place, inside, total, directory):
            yield from _by_place(inside, depth + 1, total, directory)
        else:
            yield HandIn(place.name, place, inside)


def _by_account(found: list[HandIn]) -> list[HandIn]:
    """Join the uploads of each account."""
    uploaded = [hand_in for hand_in in found if hand_in.account]
    accounts = grouped(uploaded, lambda hand_in: (hand_in.name, hand_in.uploads[0].id))
    joined: list[HandIn] = []
    for group in accounts.values():
        uploads = tuple(hand_in.uploads[0] for hand_in in group)
        if _only_look_like_one_account(uploads, len(accounts)):
            joined += map(_as_plain_file, group)
        else:
            papers = [paper for hand_in in group for paper in hand_in.papers]
            joined.append(HandIn(group[0].name, group[0].place, papers, uploads))
    return joined


def _as_plain_file(hand_in: HandIn) -> HandIn:
    """Go by its name, but for the part that may yet be Canvas's id, which is no student number."""
    name = hand_in.place.name.replace(f"{hand_in.uploads[0].id}_", "", 1)
    return HandIn(name, hand_in.place, hand_in.papers)


def _only_look_like_one_account(uploads: tuple[Upload, ...], account_count: int) -> bool:
    """Recognise "physics_101_1001_lab" with "physics_101_1002_lab", which Canvas did not name.

    The same file comes twice, and there is no other named account to show a real download.
    """
    first = uploads[0]
    is_repeated = len({upload.rest for upload in uploads}) < len(uploads)
    is_real_download = account_count > 1 and bool(first.name)
    return is_repeated and first.could_be_chance and not is_real_download
