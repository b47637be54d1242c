"""Tell whose each file is. Files are put together only on evidence.

A wrong split costs the lecturer a minute, and a wrong merge is a false grade.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePosixPath as Path

from .._common.errors import quote
from . import file_names as names
from .class_list import ClassList, Entrant, Match
from .file_names import Upload, personal_words, upload_in
from .folders import is_one_set, is_shared, notebooks_in


@dataclass(eq=False)
class Owner:
    name: str
    evidence: str  # Blank for a file that stands alone.
    sources: list[Path]  # The folders and loose files that were put together.
    files: list[Path]
    entrant: Entrant | None = None
    may_be: Entrant | None = None  # If it is no entrant for sure.
    notes: list[str] = field(default_factory=list)
    numbers: dict[Path, str] = field(default_factory=dict)  # As given in each file's lesson 4.

    def __str__(self) -> str:
        why = f"by {self.evidence}" if self.evidence else "alone"
        return f"{self.entrant or self.name}, {why}: {', '.join(map(str, self.sources))}"

    @property
    def place(self) -> Path:
        return self.sources[0]

    @property
    def typed(self) -> set[str]:
        return set(self.numbers.values())

    @property
    def uploads(self) -> list[Upload]:
        return [upload for source in self.sources if (upload := upload_in(source.name))]


def owners(numbers: Mapping[Path, str], source: str, class_list: ClassList | None) -> list[Owner]:
    """Group the files of `source`. Each comes with the student number typed in it, or ""."""
    notebooks, match = notebooks_in(numbers), class_list.match if class_list else lambda _: Match()
    if is_one_set(notebooks):
        found = [Owner(source, "folder", [Path(source)], list(numbers))]
    else:
        shared = partial(is_shared, total=len(notebooks), match=match)
        found = _join_uploads(list(_bundles(numbers, shared)))
    for owner in found:
        given = {path: numbers[path].partition("/")[0].casefold() for path in owner.files}
        owner.numbers = {path: number for path, number in given.items() if number}
    prefixes = _number_prefixes(found)
    if class_list:
        _match_to_list(found, class_list)
    for owner in found:
        if owner.entrant:
            owner.name, owner.evidence = owner.entrant.number, "class list"
        elif owner in prefixes:
            owner.name, owner.evidence = prefixes[owner], "student number"
    groups = _groups(found, lambda x: x.entrant or prefixes.get(x, "").casefold() or x)
    everyone = list(map(_join, groups))
    _tell_apart(everyone, class_list.students if class_list else [])
    return sorted(everyone, key=lambda owner: owner.name.casefold())


def _bundles(
    paths: Iterable[Path], shared: Callable[[Path, list[Path]], bool], depth: int = 1
) -> Iterator[Owner]:
    """Go down to each folder that is one student's, and each file that lies in none."""
    places = defaultdict(list)
    for path in paths:
        places[Path(*path.parts[:depth])].append(path)
    for place, inside in places.items():
        if upload := upload_in(place.name):
            name = upload.name or f"{upload.platform} {upload.id}"
            yield Owner(name, f"{upload.platform} id", [place], inside)
        elif inside == [place]:
            yield Owner(names.label(place.name), "", [place], inside)
        elif shared(place, inside):
            yield from _bundles(inside, shared, depth + 1)
        else:
            name = names.label(place.name) if place.suffix == ".zip" else place.name
            yield Owner(name, "folder", [place], inside)


def _join_uploads(found: list[Owner]) -> list[Owner]:
    joined = []
    groups = _groups(found, lambda x: (x.name, x.uploads[0].id) if x.uploads else x)
    several_ids = sum(bool(group[0].uploads) for group in groups) > 1
    for group in groups:
        uploads = [upload for owner in group for upload in owner.uploads]
        # physics_101_1001_lab and physics_101_1002_lab only look like one user's of Canvas.
        repeated = len({upload.rest for upload in uploads}) < len(uploads)
        if repeated and uploads[0].by_chance and not (several_ids and uploads[0].name):
            joined += [Owner(names.label(x.place.name), "", x.sources, x.files) for x in group]
        else:
            joined.append(_join(group))
    return joined


def _number_prefixes(found: list[Owner]) -> dict[Owner, str]:
    """Find those whose names start with a student number, and agree in the rest."""
    starts = {x: re.split(r"[\W_]", x.place.name)[0] for x in found if not x.uploads}
    numbered = [x for x, start in starts.items() if names.could_be_a_number(start.lower())]
    groups = _groups(numbered, lambda owner: starts[owner].lower())
    prefixes: dict[Owner, str] = {}
    for group in groups:
        rests = {frozenset(personal_words(x.place.name)[1:]) for x in group} - {frozenset()}
        if names.is_plainly_a_number(starts[group[0]].lower()):
            agreed = len(rests) <= 1
        else:  # It is a login only if others have theirs, and otherwise the course's code.
            agreed = not rests and len(groups) > 1
        if agreed:
            prefixes |= {owner: starts[owner] for owner in group}
    return prefixes


def _match_to_list(found: list[Owner], class_list: ClassList) -> None:
    matches = {owner: _match(owner, class_list) for owner in found}
    for group in _groups(found, lambda owner: matches[owner].student):
        if not (student := matches[group[0]].student) or student not in class_list.students:
            continue
        # A spare word could be somebody's name, unless other students use it too.
        topics = {word for x in matches.values() if x.student is not student for word in x.spare}
        for owner in group:
            odd = matches[owner].spare - topics
            gives_another = any(class_list.match(x).student is not student for x in owner.typed)
            rivals = (_are_rivals(owner, other, matches) for other in group if other is not owner)
            if any(rivals) or (odd and gives_another and not matches[owner].by_number):
                owner.may_be = student
                owner.notes.append(f"may be {student}, or someone else")
                continue
            owner.entrant = student
            if odd:
                words = quote(" ".join(sorted(odd)))
                owner.notes.append(f"was given {owner.place}, whose name also has {words}")


def _match(owner: Owner, class_list: ClassList) -> Match:
    """Go by the outer name. Names inside, or a typed number, settle only what it leaves open."""
    folders = [class_list.match(x) for x in owner.place.parent.parts if personal_words(x)]
    outer, match = owner.place.name, class_list.match(owner.place.name)
    if owner.uploads:
        upload = owner.uploads[0]
        if student := class_list.by_platform_id.get((upload.platform, upload.id)):
            return Match(frozenset([student]), by_number=True, by_name=True)
        # A platform's own ids could be anyone's student number, so only its name counts.
        outer, match = upload.name, class_list.match(upload.name)
        match = Match() if match.spare else match
    elif hosts := [folder for folder in folders if folder.student]:
        # A file that names one student, in the folder of another, could be either's.
        return hosts[-1] if match.students <= hosts[-1].students else Match()
    namesakes = len({frozenset(names.words(student.name)) for student in match.students}) == 1
    if match.student or (personal_words(outer) and not namesakes):
        return match
    inner = [x for path in notebooks_in(owner.files) for x in path.parts[len(owner.place.parts) :]]
    inner += [upload.rest for upload in owner.uploads]
    if namesakes:
        inner += owner.typed
    meant = frozenset(
        filter(None, (class_list.match(x).student for x in inner if personal_words(x)))
    )
    return match if namesakes and not meant <= match.students else Match(meant, by_number=True)


def _are_rivals(owner: Owner, other: Owner, matches: Mapping[Owner, Match]) -> bool:
    """Whether `other`, who fits the same row of the list, could be a different person."""
    if owner.uploads and owner.evidence == other.evidence:
        upload = owner.uploads[0]
        if upload.platform == "Blackboard":
            return owner.name != other.name
        # Canvas's user ids, the only ones of digits alone, last from one assignment to the next.
        return upload.id.isdigit() or owner.place.parent == other.place.parent
    ours, theirs = matches[owner], matches[other]
    if not ours.by_number and owner.typed and other.typed and owner.typed != other.typed:
        return True
    certain = ours.by_number and (ours.by_name or not theirs.by_name)
    return bool(ours.spare) and ours.spare != theirs.spare and not certain


def _tell_apart(everyone: list[Owner], listed: list[Entrant]) -> None:
    """Say which files look alike, and give no two rows one name."""
    loose = [owner for owner in everyone if not owner.evidence and notebooks_in(owner.files)]
    for group in _groups(loose, lambda owner: personal_words(owner.place.name)[:1]):
        for owner in group:
            if others := ", ".join([str(x.place) for x in group if x is not owner][:3]):
                owner.notes.append(f"is kept apart from {others}: nothing shows one author")
    unlisted = [owner for owner in everyone if not owner.entrant]
    taken = Counter(x.casefold() for student in listed for x in (student.number, student.name))
    taken.update(owner.name.casefold() for owner in unlisted)
    for owner in unlisted:
        if taken[owner.name.casefold()] > 1:
            owner.name += f" ({owner.uploads[0].id if owner.uploads else owner.place})"


def _join(group: list[Owner]) -> Owner:
    first, *others = group
    for other in others:
        first.sources += other.sources
        first.files += other.files
        first.notes += other.notes
        first.numbers |= other.numbers
    return first


def _groups(found: Iterable[Owner], key: Callable[[Owner], Hashable]) -> list[list[Owner]]:
    groups = defaultdict(list)
    for owner in found:
        groups[key(owner)].append(owner)
    return list(groups.values())
