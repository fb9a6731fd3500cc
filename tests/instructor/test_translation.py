"""The catalogues: that they are whole, how they are applied, and what happens when they are not."""

import ast
import re
import shutil

import nbformat
import pytest
from exercise_harness import COURSE

import rngcourse as rc
from rngcourse._language import speaking
from rngcourse._words import listed, number
from rngcourse.course.cli import main
from rngcourse.course.files import languages, student_files
from rngcourse.instructor.translation import catalogues
from rngcourse.instructor.translation.entries import CODE, Entry, differences
from rngcourse.instructor.translation.paragraphs import entries_in, translated
from rngcourse.instructor.translation.sources import translated_text

OTHERS = languages(COURSE)[1:]
NOTEBOOKS = [name for name in student_files(COURSE) if name.endswith(".ipynb")]
SOURCE = """# A title {#id}

<!-- slide -->

One paragraph,
on two lines.

| Head | $x$ |
|---|---|
| @{a} | 1 |

### Hint

```python
print(f"Found {n:,} of @{m:,}", 'x')  # a comment, "quoted"
```
"""


@pytest.mark.parametrize("language", OTHERS)
def test_no_entry_is_missing_outdated_unused_or_unlike_its_english(language):
    faults = list(catalogues.faults(COURSE, language))
    assert not faults, "\n".join([f"Run `rngcourse translate {language}`.", *faults[:30]])


def without_words(cell, language):
    """The cell's code, with every string blanked."""
    tree = ast.parse(cell.source.replace(f'rc.set_language("{language}")', ""))
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            fields = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
            node.values = sorted(fields, key=ast.dump)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            node.value = ""
    return ast.dump(tree)


@pytest.mark.parametrize("language", OTHERS)
def test_every_notebook_has_the_cells_code_and_stamp_of_the_english(language):
    assert student_files(COURSE / language) == student_files(COURSE)
    for name in NOTEBOOKS:
        english, own = (nbformat.read(root / name, 4) for root in (COURSE, COURSE / language))
        assert own.metadata.rngcourse.language == language
        assert own.metadata.rngcourse.get("issued") == english.metadata.rngcourse.get("issued")
        for one, other in zip(english.cells, own.cells, strict=True):
            for key in ("nbgrader", "slideshow", "tags"):
                assert one.metadata.get(key) == other.metadata.get(key), (name, other.source)
            if one.cell_type == "code":
                assert without_words(one, language) == without_words(other, language), name


def test_spanish_prose_and_outputs_never_group_digits_with_commas():
    found = []
    for name in NOTEBOOKS:
        for cell in nbformat.read(COURSE / "es" / name, 4).cells:
            texts = [re.sub(r"(?s)```.*?```|`.*?`", "", cell.source)]
            if cell.cell_type == "code":
                texts = [o.get("text") or o.get("data", {}).get("text/plain") for o in cell.outputs]
            for text in filter(None, texts):
                grouped = re.findall(r"(?<![\d.,(])\d{1,3}(?:,|\{,\})\d{3}(?![\d.])", text)
                found += [(name, digits) for digits in grouped]
    assert found == []


def test_spanish_lists_and_numbers():
    with speaking("es"):
        assert [listed(["a", word]) for word in ("b", "inversa", "hielo")] == [
            "a y b",
            "a e inversa",
            "a y hielo",
        ]
        assert [listed([1, n], "or") for n in (7, 8, 11, 110)] == [
            "1 o 7",
            "1 u 8",
            "1 u 11",
            "1 o 110",
        ]
        assert number(20_000) == "20\u202f000"
    assert number(20_000) == "20,000"
    with pytest.raises(ValueError, match="no language 'xx'"):
        rc.set_language("xx")


def test_a_source_is_cut_into_its_words_and_nothing_else():
    assert entries_in(SOURCE) == [
        Entry("# A title"),
        Entry("One paragraph, on two lines."),
        Entry("| Head | $x$ |"),
        Entry("Found {n:,} of @{m:,}", context=CODE),
        Entry('a comment, "quoted"', context=CODE),
    ]
    assert translated(SOURCE, lambda entry: entry.text) == SOURCE.replace(",\non", ", on")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("", "", None),
        ("1,000", "1\u202f000", None),
        (r"\text{if}", r"\text{si}", None),
        ("1,000", "100", "numerals"),
        ("0.5", "0,5", "numerals"),
        ("@{m - 1}", "@{m}", "fields"),
        ("{n:,}", "{n}", "fields"),
        ("x^2", "x^3", "formulas"),
        ("02_lcg", "03_lcg", "links"),
        ("**Try**", "Try", "layout"),
    ],
)
def test_what_a_translation_must_keep(old, new, words):
    text = r"**Try** 1,000 or 0.5, @{m - 1}, {n:,}, $x^2 \text{if}$ and [this](02_lcg.ipynb)."
    found = list(differences(Entry(text), (text.replace(old, new),)))
    assert [words in difference for difference in found] == ([True] if words else [])


def fill_in(path, english, own):
    text = path.read_text(encoding="utf-8")
    empty = f'msgid "{english}"\nmsgstr ""'
    assert empty in text
    path.write_text(text.replace(empty, f'msgid "{english}"\nmsgstr "{own}"'), encoding="utf-8")


def test_an_edit_is_found_and_blocks_nobody(tmp_path, monkeypatch, capsys):
    source, catalogue = tmp_path / "notebooks/source/01_a.md", tmp_path / "es/notebooks/source"
    source.parent.mkdir(parents=True)
    source.write_text("# Dice\n\nThrow the die 6 times.\n\nThen stop.\n", encoding="utf-8")
    shutil.copytree(COURSE / "es/messages", tmp_path / "es/messages")
    monkeypatch.chdir(tmp_path)
    assert main(["translate", "es"]) == 0
    assert "has 3 entries to see to" in capsys.readouterr().out
    fill_in(catalogue / "01_a.po", "# Dice", "# Dados")
    fill_in(catalogue / "01_a.po", "Throw the die 6 times.", "Lanza el dado 6 veces.")
    fill_in(catalogue / "01_a.po", "Then stop.", "Para tras 2.")
    assert ["numerals differ" in fault for fault in catalogues.faults(tmp_path, "es")] == [True]

    source.write_text("# Dice\n\nThrow the die 7 times.\n\nThen stop.\n", encoding="utf-8")
    faults = "\n".join(catalogues.faults(tmp_path, "es"))
    assert "7 times.' has no translation" in faults
    assert "6 times.' is no longer in the English" in faults
    assert main(["translate", "es"]) == 0
    assert "#, fuzzy" in (catalogue / "01_a.po").read_text(encoding="utf-8")
    assert main(["build", "--language", "es"]) == 0
    assert "Left in English: 2 passages" in capsys.readouterr().out
    (cell,) = nbformat.read(tmp_path / "es/notebooks/01_a.ipynb", 4).cells
    assert cell.source == "# Dados\n\nThrow the die 7 times.\n\nThen stop."
    assert main(["build", "--language", "es", "--check"]) == 0


def test_a_lessons_own_code_does_not_group_digits_with_commas(tmp_path):
    text = translated_text(tmp_path / "notebooks/source/01_a.md", SOURCE, "es")
    assert "Found {n:_} of @{m:,}" in text


def test_a_workspace_remembers_its_language_and_keeps_answers_on_changing(tmp_path):
    def lab(*options):
        assert main(["lab", str(tmp_path), "--copy-only", *options]) == 0

    def is_from(folder, name="notebooks/02_lcg.ipynb"):
        return (tmp_path / name).read_bytes() == (folder / name).read_bytes()

    lab()
    sheet = nbformat.read(tmp_path / "exercises/02_lcg.ipynb", 4)
    (cell,) = (cell for cell in sheet.cells if cell.source == "stuck_seed = ...")
    cell.source = "stuck_seed = 7"
    nbformat.write(sheet, tmp_path / "exercises/02_lcg.ipynb")
    lab("--language", "es")
    lab()
    assert is_from(COURSE / "es")
    (beside,) = tmp_path.glob("exercises/02_lcg (*")
    cells = nbformat.read(beside, 4).cells
    assert "stuck_seed = 7" in [cell.source for cell in cells]
    assert len(cells) == len(sheet.cells) + 1  # the note at the top, and no English
    lab("--language", "en")
    assert is_from(COURSE)
