"""Say which student of the class list each hand-in belongs to.

A hand-in has two witnesses: its origin (an account, a folder or a file's name), and the student
number typed in it.

- If they agree, it is that student's.
- An account that fits one row, or a folder named with a number, outranks the typed number.
- If a mere name and the number point to different students, the hand-in is held.
- If the number alone decides, or a name that leaves room for another student, that is noted.

Whatever is held or noted is a doubt, which goes to the lecturer.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from .class_list import Entrant
from .directory import Directory, Entrants
from .handins import HandIn, grouped
from .witnesses import Origin, classmates_named, origin_of, typed_in


@dataclass(frozen=True, eq=False)
class Claim:
    """Whose a hand-in is. With no `student` it is held for the `candidates`, or is nobody's."""

    hand_in: HandIn
    student: Entrant | None
    doubt: str = ""  # It follows the hand-in's name.
    candidates: Entrants = frozenset()  # Those whose it could be, besides the student.
    is_firm: bool = False  # An account, a numbered folder or the lecturer says so.
    is_confirmed: bool = False  # Both witnesses, or the lecturer, say so.


def claims_on(hand_ins: list[HandIn], directory: Directory, decided: list[Claim]) -> list[Claim]:
    """Apply the rule to each hand-in. The lecturer has already `decided` some others."""
    claims = [claim for hand_in in hand_ins for claim in _claims(hand_in, directory)]
    claims = [_held_if_no_student(claim, directory) for claim in claims]
    by_student = grouped([*decided, *claims], lambda claim: claim.student)
    return [
        _beside_the_rest(claim, by_student[claim.student], directory) if claim.student else claim
        for claim in claims
    ]


def _claims(hand_in: HandIn, directory: Directory) -> Iterator[Claim]:
    """Hold any notebook that seems to have strayed into a hand-in, and judge the rest together."""
    origin = origin_of(hand_in, directory)
    strays = list(_strays(hand_in, origin, directory))
    yield from strays
    taken_out = [paper for claim in strays for paper in claim.hand_in.papers]
    if rest := [paper for paper in hand_in.papers if paper not in taken_out]:
        yield _judge(hand_in.part(rest), origin, directory)


def _strays(hand_in: HandIn, origin: Origin, directory: Directory) -> Iterator[Claim]:
    """Find a classmate's notebook beside the student's own, by its number or by its name."""
    numbers = typed_in(hand_in.papers, directory)
    for paper in hand_in.papers:
        alone = hand_in.part([paper])
        typed = typed_in([paper], directory)
        named = classmates_named(hand_in, paper, origin, directory)
        if len(numbers) > 1 and typed and typed != origin.students:
            reason = f"has the number of {_any_of(typed)}, but came with another's notebook"
            yield _held(alone, reason, origin.students | numbers)
        elif named and not hand_in.account:
            reason = f"is named for {_any_of(named)}, but lies in another's folder"
            yield _held(alone, reason, origin.students | named)


def _judge(hand_in: HandIn, origin: Origin, directory: Directory) -> Claim:
    """The rule itself. By now the hand-in has the number of one student at most."""
    typed = typed_in(hand_in.papers, directory)
    if origin.is_firm:
        return _by_firm_origin(hand_in, origin, typed, directory)
    if not typed:
        return _by_name_alone(hand_in, origin)
    (student,) = typed
    if origin.students == typed:
        return Claim(hand_in, student, is_confirmed=True)
    if student in origin.students or not origin.students:
        doubt = f"is theirs only by the number typed in it, as {_says(origin)}"
        return Claim(hand_in, student, doubt, origin.students - typed)
    reason = f"has the number of {student}, but {_says(origin)}"
    return _held(hand_in, reason, origin.students | typed)


def _by_firm_origin(
    hand_in: HandIn, origin: Origin, typed: Entrants, directory: Directory
) -> Claim:
    """Ana's account, or her numbered folder, makes it hers, even with Bo's number inside."""
    (student,) = origin.students
    claim = Claim(hand_in, student, is_firm=True, is_confirmed=student in typed)
    theirs = f"is theirs by its {origin.kind}"
    if others := typed - origin.students:
        doubt = f"{theirs}, but has the number of {_any_of(others)}"
        return replace(claim, doubt=doubt, candidates=others)
    for paper in hand_in.papers:
        if others := classmates_named(hand_in, paper, origin, directory):
            doubt = f"{theirs}, but has a file named for {_any_of(others)}"
            return replace(claim, doubt=doubt, candidates=others)
    return claim


def _by_name_alone(hand_in: HandIn, origin: Origin) -> Claim:
    """Judge a hand-in with no student's number typed in it, as any of lesson 5 is."""
    fit = origin.fit
    if not fit.students:
        return Claim(hand_in, None, "names nobody on the class list")
    if len(fit.students) > 1:
        reason = f"has no student's number in it, and {_says(origin)}"
        return _held(hand_in, reason, fit.students)
    (student,) = fit.students
    if not fit.is_clear:  # "ada_byron", where the only Ada is Ada Lovelace.
        reason = f"has no student's number in it, and its {origin.kind} only partly fits {student}"
        return _held(hand_in, reason, fit.students)
    theirs = f"is theirs only by its {origin.kind}"
    if fit.longer:
        return Claim(
            hand_in, student, f"{theirs}, which also fits {_any_of(fit.longer)}", fit.longer
        )
    if not fit.in_full:
        return Claim(hand_in, student, f"{theirs}, which has just a part of their name")
    if fit.spare and not fit.by_number:
        spare = " ".join(sorted(fit.spare))
        return Claim(hand_in, student, f"{theirs}, where {spare!r} may be part of another's name")
    return Claim(hand_in, student)


def _held_if_no_student(claim: Claim, directory: Directory) -> Claim:
    """Leave unmatched the work of someone whose row of the list has no number of its own."""
    if claim.student and not directory.is_student(claim.student):
        reason = f"fits {claim.student}, whose row of the class list has no number of its own"
        return Claim(claim.hand_in, None, reason)
    return replace(claim, candidates=frozenset(filter(directory.is_student, claim.candidates)))


def _beside_the_rest(claim: Claim, theirs: list[Claim], directory: Directory) -> Claim:
    """Look again at a claim, now that all of that student's hand-ins are known."""
    assert claim.student
    others = [other for other in theirs if other is not claim]
    for other in others:
        if _are_two_accounts(claim.hand_in, other.hand_in) and _rank(other) >= _rank(claim):
            reason = f"points to {claim.student}, but so does another account, in {other.hand_in}"
            fitting = claim.candidates | {claim.student}
            return _held(claim.hand_in, reason, fitting)
    if any(_vouches_for(other, claim, directory) for other in others):
        return replace(claim, doubt="")
    return claim


def _are_two_accounts(a: HandIn, b: HandIn) -> bool:
    """Recognise "Bo Li_7_assignsubmission_file" beside "Bo Li_8_…": they are two people's."""
    if not a.account or not b.account or a.account.platform != b.account.platform:
        return False
    if a.account.platform == "Blackboard":
        return a.account.name != b.account.name
    # Only Canvas's user ids, of digits alone, last from one assignment's download to the next.
    is_comparable = a.account.id.isdigit() or a.place.parent == b.place.parent
    return is_comparable and a.account.id != b.account.id


def _rank(claim: Claim) -> tuple[bool, bool]:
    """Say how strong a claim is. Of two accounts, a student keeps only one that is stronger."""
    return claim.is_firm, claim.is_confirmed


def _vouches_for(other: Claim, claim: Claim, directory: Directory) -> bool:
    """Holub's number in "Holub_lab4" shows whose "Holub_lab5" is, if no classmate fits it too."""
    if not other.is_confirmed or claim.candidates or typed_in(claim.hand_in.papers, directory):
        return False
    name = directory.personal_words(claim.hand_in.name)
    return bool(name) and name == directory.personal_words(other.hand_in.name)


def _held(hand_in: HandIn, reason: str, candidates: Entrants) -> Claim:
    return Claim(hand_in, None, reason, candidates)


def _says(origin: Origin) -> str:
    """Give "its name fits Ana Costa (1001)", or the like."""
    return f"its {origin.kind} fits {_any_of(origin.students) or 'nobody on the class list'}"


def _any_of(students: Iterable[Entrant]) -> str:
    return " or ".join(sorted(map(str, students)))
