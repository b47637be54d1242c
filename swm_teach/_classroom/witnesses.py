"""What says whose a hand-in is: where it came from, and the student number typed in it."""

from typing import NamedTuple

from .directory import Directory, Entrants, Fit
from .file_names import personal_words
from .handins import HandIn
from .papers import Paper


class Origin(NamedTuple):
    """Whom the account, the folder or the file's name points to."""

    fit: Fit
    kind: str  # "account", "folder" or "name".
    is_firm: bool = False  # It is an account that fits one row, or a folder with one's number.

    @property
    def students(self) -> Entrants:
        return self.fit.students


def origin_of(hand_in: HandIn, directory: Directory) -> Origin:
    """Go by the outermost name. Names inside count only where it fits nobody, or several."""
    outer = _outer_origin(hand_in, directory)
    if len(outer.students) == 1:
        return outer
    inner = [fit for paper in hand_in.papers for fit in _clear_names(hand_in, paper, directory)]
    named = frozenset(student for fit in inner for student in fit.students)
    if named and (named < outer.students or not outer.students):
        return Origin(inner[0]._replace(students=named), "name")
    return outer


def typed_in(papers: list[Paper], directory: Directory) -> Entrants:
    """Give the students whose numbers are typed in these papers. Nobody's number gives nobody."""
    typed = (directory.typed_as(paper.typed_number) for paper in papers if paper.typed_number)
    # A name that was typed for a number, and that namesakes share, says nothing.
    return frozenset(student for students in typed if len(students) == 1 for student in students)


def classmates_named(
    hand_in: HandIn, paper: Paper, origin: Origin, directory: Directory
) -> Entrants:
    """Give the classmates whom a file in a hand-in is named for, as in "s1001/Holub_lab5.ipynb"."""
    fits = _clear_names(hand_in, paper, directory)
    others = (fit.students for fit in fits if not fit.students & origin.students)
    return frozenset(student for students in others for student in students)


def _outer_origin(hand_in: HandIn, directory: Directory) -> Origin:
    if hand_in.account:
        if holders := directory.with_account(hand_in.account):
            return Origin(Fit(holders, in_full=True), "account", is_firm=len(holders) == 1)
        return Origin(directory.fit(hand_in.name), "account")
    fit = directory.fit(hand_in.name)
    if hand_in.is_folder:
        kind = "name" if hand_in.is_zip else "folder"
        return Origin(fit, kind, is_firm=fit.by_number and len(fit.students) == 1)
    return Origin(fit, "name")


def _clear_names(hand_in: HandIn, paper: Paper, directory: Directory) -> list[Fit]:
    """Give the fit of each name on a notebook's path, inside the hand-in, that means a student."""
    names = hand_in.names_inside(paper) if paper.may_hold_work else []
    fits = (directory.fit(name) for name in names if personal_words(name))
    return [fit for fit in fits if fit.is_clear]
