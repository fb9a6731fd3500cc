"""Whose each file is, from the names that learning platforms and people give to files."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import takewhile
from pathlib import PurePosixPath

from ...course.errors import CourseError
from .uploads import Upload

_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_")
_CANVAS_FILE = r"_(\d{3,}_|(link|text)\.html)"
# Canvas keeps combining marks in a name, such as the vowels of Hindi and Thai, which \w lacks.
_CANVAS = re.compile(
    r"(?P<name>[0-9A-Za-z_\x80-\U0010ffff]+?)_(LATE_)?(?P<id>\d{3,})" + _CANVAS_FILE
)
_ANONYMOUS = re.compile(r"(LATE_)?(?P<name>anon)_(?P<id>[0-9A-Za-z]{5})" + _CANVAS_FILE)
# The assignment's title and the username, then "attempt" in any language, then the time.
_BLACKBOARD = re.compile(r"(?P<head>.+?_.+?)_[^_]+_\d{4}(-\d\d){5}(?P<receipt>\.txt$)?")
_RECEIPT = re.compile(r"[^:：]*[:：] *(?P<name>.+) \((?P<id>[^()]+)\)")
_ENDINGS = re.compile(r"(\.(ipynb|json|txt|zip))+$", re.IGNORECASE)

_Path = PurePosixPath


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""
    platform: str = ""

    @property
    def label(self) -> str:
        """What tells students apart, and stands in marks.csv."""
        if self.platform == "Blackboard":
            return self.id
        return f"{self.name} ({self.id})" if self.id else self.name

    @property
    def is_anonymous(self) -> bool:
        return self.platform == "Canvas" and self.name == "anon"


def owners(
    uploads: Sequence[Upload], lessons: Mapping[_Path, str], titles: Sequence[str]
) -> dict[_Path, Student]:
    """Name each file's student. `lessons` has each notebook's, and `titles` are like "02_lcg"."""
    found = _blackboard(uploads)
    for path in (upload.path for upload in uploads if upload.path not in found):
        for platform, pattern in (("Moodle", _MOODLE), ("Canvas", _ANONYMOUS), ("Canvas", _CANVAS)):
            if match := next(filter(None, map(pattern.match, path.parts)), None):
                found.setdefault(path, Student(match["name"], match["id"], platform))
    # Beside a platform's files, a loose file such as index.html is nobody's.
    wrappers = {folder for path in found for folder in path.parents}
    rest = [upload.path for upload in uploads if upload.path not in found]
    names = _Folders(lessons, titles, wrappers).names(rest, 0)
    return found | {path: Student(name) for path, name in names.items()}


def one_each(filed: Mapping[_Path, Student], lessons: Mapping[_Path, str]) -> dict[_Path, Student]:
    """Join those who are one student: by id under two names, or in Moodle by name under two ids."""
    by_id: dict[tuple[str, str], Student] = {}
    students, namesakes = {}, defaultdict(list)
    for path in sorted(filed, key=lambda path: lessons.get(path) or "none"):
        student = filed[path]
        if student.id:
            student = by_id.setdefault((student.platform, student.id), student)
        if student.platform == "Moodle":
            namesakes[student.name].append(path)
        students[path] = student
    done = [(students[path].name, lesson) for path, lesson in lessons.items() if lesson]
    were_set = class_lessons(done)
    for paths in namesakes.values():
        # Two ids in one assignment are two people. A lesson that was set shows the assignment.
        # For anything else, only the download that it came in can.
        ids_by_lesson, ids_by_download = defaultdict(set), defaultdict(set)
        for path in paths:
            ids_by_download[_download(path)].add(students[path].id)
            if lesson := lessons.get(path):
                ids_by_lesson[lesson].add(students[path].id)
        placed = {id for lesson in were_set for id in ids_by_lesson[lesson]}
        groups = [
            *ids_by_lesson.values(),
            *(ids for ids in ids_by_download.values() if ids - placed),
        ]
        if all(len(ids) < 2 for ids in groups):
            students |= dict.fromkeys(paths, students[paths[0]])
    return {path: students[path] for path in filed}


def class_lessons(handed_in: Iterable[tuple[str, str]]) -> set[str]:
    """Return the lessons that half of the class did, given pairs of a student and a lesson."""
    pairs = set(handed_in)
    students = len({student for student, _ in pairs})
    counts = Counter(lesson for _, lesson in pairs)
    return {lesson for lesson, count in counts.items() if 2 * count >= students}


def _download(path: _Path) -> tuple[str, ...]:
    """Return the folders above the one that Moodle named."""
    return tuple(takewhile(lambda part: not _MOODLE.match(part), path.parts))


def _blackboard(uploads: Sequence[Upload]) -> dict[_Path, Student]:
    heads, known = {}, {}
    for upload in uploads:
        if match := next(filter(None, map(_BLACKBOARD.match, upload.path.parts)), None):
            head = heads[upload.path] = match["head"]
            with suppress(CourseError):  # each attempt has a receipt: "Name: Full Name (username)"
                text = upload.content().decode(errors="replace") if match["receipt"] else ""
                if (who := _RECEIPT.match(text)) and head.endswith(f"_{who['id']}"):
                    known[head] = Student(who["name"], who["id"], "Blackboard")
    for head in set(heads.values()) - set(known):
        username = _username(head, set(heads.values()))
        known[head] = Student(username, username, "Blackboard")
    return {path: known[head] for path, head in heads.items()}


def _username(head: str, heads: set[str]) -> str:
    """Cut off the assignment's title. Both may have underscores, but only a title has spaces."""
    words = head.split("_")
    start = 1 + max((i for i, word in enumerate(words) if " " in word), default=0)
    if " " not in head and len(heads) > 1:
        while start < len(words) and all(
            other.split("_")[: start + 1] == words[: start + 1] for other in heads
        ):
            start += 1
    while start < len(words) and words[start].isdecimal():  # as in Sheet_2
        start += 1
    return "_".join(words[min(start, len(words) - 1) :])


class _Folders:
    """Tells a student's own folder from one that holds a class."""

    def __init__(
        self, lessons: Mapping[_Path, str], titles: Sequence[str], wrappers: set[_Path]
    ) -> None:
        self._lessons = lessons
        self._wrappers = wrappers
        either = "|".join(map(re.escape, titles))
        self._title = re.compile(rf"(exercises_)?({either})( ?\((\d+|corrected[ \d]*)\))*")

    def names(self, paths: Sequence[_Path], depth: int) -> dict[_Path, str]:
        """Name the student of each file, taking the folder that they share to hold a class."""
        names, folders = {}, defaultdict(list)
        for path in paths:
            if len(path.parts) > depth + 1:
                folders[_Path(*path.parts[: depth + 1])].append(path)
            elif path in self._lessons or path.suffix.lower() == ".zip":
                names[path] = self._bare(path.name)
        inside = {folder: self.names(files, depth + 1) for folder, files in folders.items()}
        crowds = {folder: self._crowd(found) for folder, found in inside.items()}
        # Two drafts in one folder are no class, when the folders beside it hold one notebook each.
        single = sum(crowd == 1 for crowd in crowds.values())
        classes = {f for f, crowd in crowds.items() if crowd > single + 1 or f in self._wrappers}
        for folder, files in folders.items():
            may_be_a_class = bool(classes) or len(folders) == 1
            if folder in classes or (may_be_a_class and self._are_signed(files)):
                names |= inside[folder]
            else:
                names |= dict.fromkeys(files, self._bare(folder.name))
        return names

    def _crowd(self, names: Mapping[_Path, str]) -> int:
        """Count the different names under which one lesson appears, at the most."""
        notebooks = {
            (self._lessons[path], "" if self._title.fullmatch(name) else name)
            for path, name in names.items()
            if path in self._lessons
        }
        return max(Counter(lesson for lesson, _ in notebooks).values(), default=0)

    def _are_signed(self, files: Sequence[_Path]) -> bool:
        """Whether each notebook is called "student - 02_lcg", as in a Google Drive folder."""
        names = [path.name for path in files if path in self._lessons]
        return bool(names) and all(re.search(f" - {self._title.pattern}", name) for name in names)

    def _bare(self, file: str) -> str:
        name, title = _ENDINGS.sub("", file), self._title.pattern
        if self._title.fullmatch(name):
            return name
        return re.sub(rf"[ _-]+{title}$|^{title}[ _-]+", "", name) or name
