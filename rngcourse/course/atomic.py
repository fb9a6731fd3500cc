"""Writing a file in one step."""

import json
import os
from pathlib import Path


def write_whole(path: Path, content: bytes) -> None:
    """Write so that an interruption leaves the old file or the new one, never half of one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        try:
            partial.replace(path)
        except PermissionError:  # as on Windows, while a spreadsheet has the file open
            raise PermissionError(
                f"cannot replace {path}. If it is open, close it and try again."
            ) from None
    finally:
        partial.unlink(missing_ok=True)


def write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content).encode())
