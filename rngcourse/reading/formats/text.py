"""Text files: the encoding, the separator, and splitting lines into cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import BinaryIO

import numpy as np

from ..._arrays import Floats
from ..._language import tr, tr_later
from ..cells import Grid, Integers, Row, Uniforms, check_size
from . import printed

BLOCK = 2**17  # characters

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = (b"MATLAB 5.0", b"MATLAB 7.3", b"\x1f\x8b", b"%PDF", b"{\\rtf")
_NOT_READABLE = tr_later(
    "This is not plain text, a workbook or a .npy file. Save or export it as CSV."
)
_LOOKALIKES = {"\u2212": "-", "\xa0": " ", "\u202f": " ", "\ufeff": "", "\u200b": "", "\x1a": ""}
_SEPARATORS = ";\t|, "
# Among words, "u=0.35," is a label and a number.
_LABEL_END = re.compile(r"(?<==)(?=[\d.])|(?<=:)(?=0?[.,]\d)|(?<=\d)[,;](?= |$)")


def grid(file: BinaryIO, opening: bytes, sought: Uniforms) -> Grid:
    if opening.startswith(_NOT_TEXT):
        raise ValueError(tr(_NOT_READABLE))
    pieces = _pieces(io.TextIOWrapper(file, _encoding(opening), errors="replace"))
    first = next(pieces, "")
    pieces = chain([first], pieces)
    if parse := printed.parser_for(first[:BLOCK], sought):
        text = "".join(pieces)
        check_size(cells=max(_count_cells(text, separator) for separator in ", "))
        return parse(text)
    separator = _separator(first, sought)
    return Grid(_blocks(pieces, separator, isinstance(sought, Integers)), separator)


def _encoding(opening: bytes) -> str:
    for mark, name in _MARKS:
        if opening.startswith(mark):
            return name
    if b"\0" in opening[:200]:  # UTF-16 with no mark: every other byte is 0
        even, odd = opening[:200:2].count(0), opening[1:200:2].count(0)
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(opening)
    except UnicodeDecodeError:
        # Digits are the same in every code page, so a wrong guess can garble only the headings.
        return "utf-8" if opening.startswith(codecs.BOM_UTF8) else "cp1252"
    return "utf-8"


def _pieces(file: io.TextIOWrapper) -> Iterator[str]:
    """Yield the text, some whole lines at a time."""
    with file:
        while text := file.read(BLOCK) + file.readline():
            if "\0" in text:
                raise ValueError(tr(_NOT_READABLE))
            for odd_one, plain in _LOOKALIKES.items():
                text = text.replace(odd_one, plain)
            yield text


def _blocks(pieces: Iterable[str], separator: str, whole: bool) -> Iterator["_Lines"]:
    line, cells = 1, 0
    for text in pieces:
        cells += _count_cells(text, separator)
        check_size(cells=cells)
        yield _Lines(line, text, separator, whole)
        line += text.count("\n")


def _count_cells(text: str, separator: str) -> int:
    codes = np.frombuffer(text.encode(), np.uint8)
    if separator == " ":
        return int(np.count_nonzero((codes[:-1] > 32) & (codes[1:] <= 32)))
    return int(np.count_nonzero((codes == ord("\n")) | (codes == ord(separator))))


def _separator(text: str, sought: Uniforms) -> str:
    """Choose the separator that finds the most values.

    This settles the comma: "0,35" is one number between 0 and 1, or else two that are not.
    """
    filled = [line[:1000] for line in text.split("\n") if line.strip()]
    sample = filled[:: len(filled) // 100 + 1]
    wordless = [line for line in sample if not re.search(r"[^\W\d]{2}", line)]
    if 2 * len(wordless) > len(sample):  # so that a title has no say
        sample = wordless
    if sum(sought.is_evidence(line.strip()) for line in sample) >= 0.9 * len(sample):
        return _SEPARATORS[0]  # one value a line, which may be 2,147,483
    kinds = sought, Uniforms()

    def found(separator: str) -> int:
        count = 0
        for line in sample:
            with suppress(ValueError):
                cells = (cell for row in _Lines(1, line, separator).rows() for cell in row.cells)
                count += sum(any(kind.is_evidence(cell) for kind in kinds) for cell in cells)
        return count

    return max(_SEPARATORS, key=found)


@dataclass(frozen=True)
class _Lines:
    line: int
    text: str
    separator: str
    whole: bool = False  # among whole numbers, 35.000 is thirty-five thousand

    def rows(self) -> Iterator[Row]:
        lines = self.text.split("\n")
        if '"' in self.text:
            return self._quoted_rows(lines)
        rows = (Row(i, self._split(line)) for i, line in enumerate(lines, self.line))
        return (row for row in rows if any(row.cells))

    def _split(self, line: str) -> list[str]:
        if self.separator == " ":
            return self._tidy(line).split()
        return list(map(str.strip, line.split(self.separator)))

    def _quoted_rows(self, lines: list[str]) -> Iterator[Row]:
        reader = csv.reader(map(self._tidy, lines), delimiter=self.separator, skipinitialspace=True)
        done = 0
        try:
            for cells in reader:
                line = self.line + done
                # A heading may run over several lines. A quotation that swallows numbers may not.
                if reader.line_num > done + 1 and any(
                    re.search(r"\d[.,]\d\d|^\d+$", text) for text in lines[done : reader.line_num]
                ):
                    raise ValueError(
                        tr("Line {line:,} opens a quotation mark and does not close it.", line=line)
                    )
                if any(cells := list(map(str.strip, cells))):
                    yield Row(line, cells)
                done = reader.line_num
        except csv.Error as error:
            line = self.line + done
            raise ValueError(
                tr("Line {line:,} cannot be split into cells: {error}.", line=line, error=error)
            ) from None

    def _tidy(self, line: str) -> str:
        if self.separator != " ":
            return line.strip(" ")
        if any(mark in line for mark in "=:,;"):
            line = _LABEL_END.sub(" ", line)
        return line.replace("\t", " ").strip()

    def since(self, row: Row) -> "_Lines":
        return replace(self, line=row.line, text=self.text.split("\n", row.line - self.line)[-1])

    def numbers(self) -> tuple[int, Floats] | None:
        text = self.text if self.separator == "," else self.text.replace(",", ".")
        if not (text := text.rstrip()) or (self.whole and re.search(r"\.\d{3}\b", text)):
            return None
        one_column = self.separator != " " and self.separator not in text
        # NumPy reads one long line much faster than many short ones.
        lines = [text.replace("\n", self.separator)] if one_column else text.split("\n")
        delimiter = self.separator.strip(" ") or None
        try:
            table = np.loadtxt(lines, delimiter=delimiter, comments=None, quotechar='"', ndmin=2)
        except ValueError:
            return None
        if len(table) != len(lines):  # NumPy passed over a blank line
            return None
        return self.line, table.T if one_column else table
