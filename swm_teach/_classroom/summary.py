"""What the lecturer reads in the terminal. Doubts come first, and each student has one entry."""

from collections import Counter
from collections.abc import Iterator

from .._common.numbers import count_text
from .._common.text import without_controls
from .answer import decimal
from .handins import HandIn
from .notes import Choice, Kind
from .report import short_report
from .student import ClassMarks, Student

_HEADINGS = {
    Kind.DOUBT: "To decide",
    Kind.MISSING: "To chase",
    Kind.REMARK: "Also noted",
}
_HOW_TO_DECIDE = [
    "Paste the rows that are true into a text file, and mark again with",
    "--decisions FILE --force. Until then, work that is listed under a student's",
    "name counts for them, and the rest is in no gradebook or feedback page.",
]


def summary(marked: ClassMarks) -> list[str]:
    """Give the lines to print."""
    sections = [[_headline(marked), _grouping(marked)]]
    sections += [_section(marked, kind) for kind in _HEADINGS]
    if marked.strays:
        strays = [f"  {paper.path} {paper.fault}" for paper in marked.strays]
        sections.append(["Files that are nobody's", *strays])
    sections.append(short_report(marked))
    if not marked.syllabus.is_chosen:
        sections.append(["Every lesson counts. To see who lacks one that you set, add --lessons."])
    answers = (answer for student in marked.students for answer in student.marks.values())
    if any(answer.self_reported for answer in answers):
        sections.append(["Answers in code are self-reported: their marks come from saved output."])
    return [without_controls(line) for section in sections if section for line in (*section, "")]


def _headline(marked: ClassMarks) -> str:
    """Give "Marked 23 students. 2 hand-ins are held.", or the like."""
    rows = marked.handed_in
    held = sum(row.is_held for row in rows)
    unmatched = sum(not row.entrant for row in rows) - held if marked.class_list else 0
    sentences = [f"Marked {count_text(len(rows) - held - unmatched, 'student')}."]
    if held:
        sentences.append(f"Held for you to decide: {count_text(held, 'hand-in')}.")
    if unmatched:
        sentences.append(f"Matched to nobody on the list: {count_text(unmatched, 'hand-in')}.")
    if marked.left_out:
        sentences.append(f"Left out as you decided: {count_text(len(marked.left_out), 'file')}.")
    return " ".join(sentences)


def _grouping(marked: ClassMarks) -> str:
    """Give "The work came from 20 Moodle accounts, 3 loose files.", or the like."""
    hand_ins = [hand_in for row in marked.handed_in for hand_in in row.hand_ins]
    kinds = {hand_in.place: _kind_of(hand_in) for hand_in in hand_ins}  # A split one counts once.
    tally = Counter(kinds.values())
    counts = ", ".join(count_text(count, kind) for kind, count in tally.most_common())
    return f"The work came from {counts or 'no file'}."


def _kind_of(hand_in: HandIn) -> str:
    if hand_in.account:
        return f"{hand_in.account.platform} account"
    if hand_in.is_folder:
        return "zip" if hand_in.is_zip else "folder"
    return "loose file"


def _section(marked: ClassMarks, kind: Kind) -> list[str]:
    """List the students whose most pressing note is of this kind, with held work first."""
    students = [student for student in marked.students if _most_pressing(student) == kind]
    if not students:
        return []
    students.sort(key=lambda student: bool(student.entrant))
    count = marked.doubt_count if kind == Kind.DOUBT else len(students)
    lines = [f"{_HEADINGS[kind]} ({count})"]
    if kind == Kind.DOUBT:
        lines += _HOW_TO_DECIDE
    for student in students:
        if kind == Kind.DOUBT:
            lines.append("")
        lines += _entry(student, marked)
    return lines


def _most_pressing(student: Student) -> Kind | None:
    return min((note.kind for note in student.notes), default=None)


def _title(student: Student, marked: ClassMarks) -> str:
    """Give "Ana Costa (1001)", or "Held: lab4 (total 3.5)" for work that is on no student's row."""
    if student.entrant or not marked.class_list:
        return str(student)
    state = "Held" if student.is_held else "Not in the gradebook"
    return f"{state}: {student} (total {decimal(student.total(marked.syllabus))})"


def _entry(student: Student, marked: ClassMarks) -> Iterator[str]:
    """Give a student's notes, the most pressing first, with the rows that settle each doubt."""
    title = _title(student, marked)
    notes = [note for kind in _HEADINGS for note in student.notes if note.kind == kind]
    if len(notes) == 1 and not notes[0].choices:
        yield f"  {title}: {notes[0].text}"
        return
    yield f"  {title}"
    for note in notes:
        yield f"    {note.text}"
        yield from _rows(note.choices)


def _rows(choices: tuple[Choice, ...]) -> Iterator[str]:
    """Line up the remarks after some rows. A row is pasted whole, with its remark."""
    width = max((len(str(choice.row)) for choice in choices), default=0)
    for choice in choices:
        yield f"      {choice.row!s:{width}}  # {choice.meaning}"
