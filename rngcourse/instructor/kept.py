"""Keeping what is slow to make in the user's cache, away from anything that is published."""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from functools import cache

from .._language import MESSAGES
from ..course.atomic import write_whole
from ..course.cells import fingerprint
from ..course.files import PACKAGE, cache_folder, course_root


def kept(slot: object, inputs: object, make: Callable[[], str]) -> str:
    """Return `make()`, or its last result in this slot if inputs and package are unchanged."""
    file = cache_folder() / "made" / f"{fingerprint(slot)}.json"
    key = fingerprint([inputs, _package_digest()])
    with suppress(OSError, ValueError, KeyError, TypeError):
        return json.loads(file.read_bytes())[key]
    text = make()
    with suppress(OSError):  # without a cache it is only slower
        write_whole(file, json.dumps({key: text}).encode())
    return text


@cache
def _package_digest() -> str:
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.j2"), *course_root().glob(f"*/{MESSAGES}")]
    digest = hashlib.sha256()
    for path in sorted(files):
        digest.update(path.read_bytes())
    return digest.hexdigest()
