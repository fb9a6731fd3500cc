"""Finding the files in a folder or a zip of submissions."""

import io
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from ..._language import tr
from ...course.errors import CourseError

LARGEST_FILE = 100 * 2**20
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError)


@dataclass(frozen=True)
class Upload:
    path: PurePosixPath
    """Within the submissions. A zip file counts as a folder."""
    open: Callable[[], IO[bytes]]

    def content(self) -> bytes:
        try:
            with self.open() as file:
                content = file.read(LARGEST_FILE + 1)
        except (OSError, *_ZIP_FAULTS) as error:
            raise CourseError(tr("The file cannot be read: {error}.", error=error)) from None
        if len(content) > LARGEST_FILE:
            raise CourseError(tr("The file is larger than {size} MB.", size=LARGEST_FILE >> 20))
        return content

    @property
    def is_notebook(self) -> bool:
        """Whether it was meant as one. Browsers add .txt or .json to a download."""
        name = self.path.name.lower()
        if ".ipynb" in name and not name.endswith((".pdf", ".html")):
            return True
        try:
            plain = self.path.suffix.lower() in ("", ".json", ".txt")
            return plain and b'"cell_type"' in self.content()
        except CourseError:
            return False


def find_uploads(submissions: Path) -> list[Upload]:
    if submissions.is_dir():
        files = [
            Upload(_readable(path.relative_to(submissions).as_posix()), partial(_open, path))
            for path in submissions.rglob("*")
            if path.is_file()
        ]
    elif zipfile.is_zipfile(submissions):
        files = _members(submissions, PurePosixPath())
    else:
        raise CourseError(f"{submissions} is not a folder or a zip file of submissions.")
    found = (member for file in files if _wanted(file) for member in _unzipped(file))
    return sorted(filter(_wanted, found), key=lambda upload: upload.path)


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _unzipped(upload: Upload) -> Iterator[Upload]:
    members = []
    if upload.path.suffix.lower() == ".zip":
        try:
            members = _members(io.BytesIO(upload.content()), upload.path)
        except (CourseError, *_ZIP_FAULTS):
            members = []  # left as a file, so that its student is reported as having no notebook
    yield from members or [upload]


def _members(file: Path | IO[bytes], prefix: PurePosixPath) -> list[Upload]:
    """List an archive. Its files are read in memory, and never extracted."""

    def opened(member: zipfile.ZipInfo) -> IO[bytes]:
        with zipfile.ZipFile(file) as archive:
            return archive.open(member)

    with zipfile.ZipFile(file) as archive:
        return [
            Upload(prefix / _readable(_member_name(member)), partial(opened, member))
            for member in archive.infolist()
            if not member.is_dir()
        ]


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename.replace("\\", "/").lstrip("/")
    try:  # macOS writes UTF-8 without saying so
        return name if member.flag_bits & 0x800 else name.encode("cp437").decode()
    except UnicodeError:
        return name


def _readable(path: str) -> PurePosixPath:
    """Give accents one spelling, and replace the bytes of a name that is not Unicode."""
    return PurePosixPath(unicodedata.normalize("NFC", path.encode(errors="replace").decode()))


def _wanted(upload: Upload) -> bool:
    """Leave out checkpoints and the hidden files of macOS."""
    return not any(part.startswith((".", "__MACOSX")) for part in upload.path.parts)
