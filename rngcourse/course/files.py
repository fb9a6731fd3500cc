"""Where the course's notebooks are, in a checkout or in an installed package."""

import os
from pathlib import Path

from .errors import CourseError

FOLDERS = ("notebooks", "exercises", "solutions")
FIRST_LESSON = "notebooks/00_start_here.ipynb"
PACKAGE = Path(__file__).resolve().parents[1]
# The tag of a sheet's cell that is withheld along with the solutions: a rubric, or a worked hint.
WITH_SOLUTIONS = "with-solutions"


def checkout() -> Path | None:
    """Return the checkout that the package runs from, or None if it came from a wheel."""
    root = PACKAGE.parent
    return root if (root / "pyproject.toml").is_file() and (root / "notebooks").is_dir() else None


def course_root() -> Path:
    """Return the folder that holds notebooks/, exercises/ and solutions/, with their source/."""
    root = checkout() or PACKAGE / "course" / "material"
    if not root.is_dir():
        raise CourseError(f"the course's notebooks are missing from {root}. Install it again.")
    return root


def cache_folder() -> Path:
    """Return where to keep what is slow to make. Deleting it loses nothing."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("RNGCOURSE_CACHE") or user_cache_path("rngcourse", False))


def student_files(root: Path, *, solutions: bool = True) -> list[str]:
    """List what a student gets, as paths relative to `root` with forward slashes."""
    patterns = ["notebooks/*.ipynb", "notebooks/*.md", "notebooks/data/**/*", "exercises/*.ipynb"]
    if solutions:
        patterns.append("solutions/*.ipynb")
    found = [path.relative_to(root) for p in patterns for path in root.glob(p) if path.is_file()]
    return sorted(p.as_posix() for p in found if not any(s.startswith(".") for s in p.parts))


def lesson_numbers(root: Path) -> list[str]:
    """List the lessons that have a source or a notebook, such as "02". 00 is not one."""
    patterns = ["*/[0-9][0-9]_*.ipynb", "*/source/[0-9][0-9]_*.md"]
    found = (path for pattern in patterns for path in root.glob(pattern))
    ours = (path for path in found if path.relative_to(root).parts[0] in FOLDERS)
    return sorted({path.name[:2] for path in ours} - {"00"})


def language_folder(root: Path, language: str) -> Path:
    """Return the folder that holds one language's notebooks/, exercises/ and solutions/."""
    return root if language == "en" else root / language


def languages(root: Path) -> list[str]:
    """List the codes of the course's languages. A translation has a folder such as es/."""
    return ["en", *sorted(path.parent.name for path in root.glob("[a-z][a-z]/notebooks"))]
