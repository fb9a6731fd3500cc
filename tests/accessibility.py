"""Ask axe-core what would hinder a reader who has a screen reader or only a keyboard.

axe-core comes from npm, once, into pytest's cache. RNGCOURSE_AXE may name a copy of axe.min.js.
"""

import os
import shutil
import subprocess
import tarfile
from functools import cache
from pathlib import Path

import pytest

_VERSION = "4.14.1"
_KEPT = Path(__file__).parents[1] / ".pytest_cache" / "axe"


@cache
def _script():
    """Return axe-core's text, or None and why it cannot be had."""
    if given := os.environ.get("RNGCOURSE_AXE"):
        return Path(given).read_text(encoding="utf-8"), ""
    archive = _KEPT / f"axe-core-{_VERSION}.tgz"
    if not archive.exists():
        if not (npm := shutil.which("npm")):
            return None, "there is no npm on PATH"
        _KEPT.mkdir(parents=True, exist_ok=True)
        command = [npm, "pack", f"axe-core@{_VERSION}", "--fetch-retries=0"]
        try:
            subprocess.run(command, cwd=_KEPT, check=True, capture_output=True, timeout=120)
        except subprocess.SubprocessError as error:
            return None, f"npm could not fetch it ({error})"
    with tarfile.open(archive) as package:
        return package.extractfile("package/axe.min.js").read().decode(), ""


def need_axe():
    """Skip the test if axe-core cannot be had."""
    script, reason = _script()
    if script is None:
        pytest.skip(f"axe-core cannot be had: {reason}. Set RNGCOURSE_AXE to its axe.min.js")
    return script


def violations(page, selector="html"):
    """Return a line for each fault that axe-core finds inside the elements that match."""
    if not page.evaluate("Boolean(window.axe)"):
        page.evaluate(f"() => {{ {need_axe()} }}")
    return page.evaluate(
        """async selector => {
            const {violations} = await axe.run(selector, {resultTypes: ["violations"]});
            return violations.flatMap(({id, nodes}) =>
                nodes.map(node => `${id}: ${node.html.slice(0, 160)}`));
        }""",
        selector,
    )
