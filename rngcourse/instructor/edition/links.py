"""Markdown links between the course's files."""

import posixpath
import re
from collections.abc import Collection
from urllib.parse import unquote

_LINK = re.compile(
    r"(?P<dot> · )?"  # what separates it from the link before, in a row of links
    r"\[(?P<words>(?:[^\[\]]|\[[^\[\]]*\])+)\]"
    r"\((?P<file>[^)\s#:]+)(?:#[^)]*)?\)"
)


def linked_files(markdown: str, name: str) -> list[str]:
    """List the files that the text of the file `name` links to, by their paths in the course."""
    return [_target(link, name) for link in _LINK.finditer(markdown)]


def without_links_to(absent: Collection[str], markdown: str, name: str) -> str:
    """Keep the words of a link to an absent file. From a row of links, drop it whole."""

    def mended(link: re.Match[str]) -> str:
        if _target(link, name) not in absent:
            return link[0]
        return "" if link["dot"] else link["words"]

    return _LINK.sub(mended, markdown)


def _target(link: re.Match[str], name: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(link["file"])))
