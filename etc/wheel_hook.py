"""Put in the wheel what pyproject.toml cannot name: each translation, and any course.toml."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        translations = [path.parent for path in root.glob("[a-z][a-z]/messages.mo")]
        files = [path for folder in translations for path in folder.rglob("*") if path.is_file()]
        for file in [*files, *root.glob("course.toml")]:
            name = file.relative_to(root).as_posix()
            if "/." not in name:
                build_data["force_include"][str(file)] = f"rngcourse/course/material/{name}"
