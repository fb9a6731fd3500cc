"""Put a lecturer's course.toml in the wheel, so that students who install it get their course."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WithCourseFile(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        file = Path(self.root, "course.toml")
        if version != "editable" and file.exists():
            build_data["force_include"][str(file)] = "rngcourse/course/material/course.toml"
