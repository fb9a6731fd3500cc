"""A class of three, graded once, and what a lecturer does with its folder."""

import shutil
from functools import cache

import openpyxl
from bs4 import BeautifulSoup
from submissions import answered, save, table

from rngcourse.course.cli import main

FOLDERS = [f"Student {n}_8{i}_assignsubmission_file" for i, n in enumerate(["Á", "B", "C"], 1)]
WORKSHEET = (
    '\ufeffIdentificador,"Nombre completo",Correo,Estado,Calificación,"Calificación máxima",'
    '"La calificación puede ser cambiada","Última modificación (calificación)",Comentarios\n'
    + "".join(
        f'"Participante 8{i}","Student {name}",s{i}@example.org,Enviado,,"10,00",Sí,-,\n'
        for i, name in enumerate("ÁBCD", 1)
    )
)
CANVAS = (
    "Student;ID;SIS Login ID;Section;Sheet 1 (71);Sheet 2 (72);Current Score\r\n"
    ";;;;;Manual Posting;\r\n"
    "    Points Possible;;;;5,00;13,00;(read only)\r\n"
    "A, Student;501;s1;One;4,50;;90,00\r\n"
    "B, Student;502;s2;One;;EX;\r\n"
    "C, Student;503;s3;One;;;\r\n"
)


def hand_in(folder, variant=None):
    save(answered(variant=variant), folder / FOLDERS[0] / "02_lcg.ipynb")
    wrong = answered(variant=variant, stuck_answer="stuck_seed = -0.5", lines="=1+1 \x1b[0m")
    save(wrong, folder / FOLDERS[1] / "mine.ipynb")
    save(answered(variant=variant, lines="007"), folder / FOLDERS[2] / "02_lcg.ipynb")


class Class:
    """A folder of submissions and its results, as a lecturer handles them."""

    def __init__(self, folder, capsys):
        self.submissions, self.out = folder / "submissions", folder / "submissions-graded"
        self.workbook, self._capsys = self.out / "marks.xlsx", capsys

    def run(self, *words, status=0):
        self._capsys.readouterr()
        assert main([str(word) for word in words]) == status, self._capsys.readouterr().err
        return "".join(self._capsys.readouterr())

    def grade(self, *options):
        return self.run("grade", self.submissions, *options)

    def marks(self, *options, status=0):
        return self.run("marks", self.out, *options, status=status)

    def edit(self, change):
        book = openpyxl.load_workbook(self.workbook)
        change(book)
        book.save(self.workbook)

    def type(self, **cells):
        """Type into cells named like Marks_D3."""

        def change(book):
            for place, value in cells.items():
                sheet, _, cell = place.partition("_")
                book[sheet][cell] = value

        self.edit(change)

    def column(self, heading, sheet="Marks"):
        columns = openpyxl.load_workbook(self.workbook, data_only=True)[sheet].iter_cols(
            values_only=True
        )
        return next(list(values) for first, *values in columns if first == heading)

    def sort(self, sheet, columns, rows):
        """Put some columns' cells in another order, given as the rows that they come from."""

        def change(book):
            for column in columns:
                values = [book[sheet][f"{column}{row}"].value for row in rows]
                for row, value in enumerate(values, 2):
                    book[sheet][f"{column}{row}"] = value

        self.edit(change)

    def files(self):
        return {path: path.read_bytes() for path in self.out.rglob("*") if path.is_file()}

    def refusal(self, *words):
        """What a command says, which must stop and change nothing. By default it is `marks`."""
        before = self.files()
        said = self.run(*(words or ["marks", self.out]), status=1)
        assert self.files() == before
        return said

    def page(self, index):
        name = table(self.out / "marks.csv")[index]["feedback"]
        return BeautifulSoup((self.out / name).read_bytes(), "html.parser")


@cache
def _graded(base):
    folder = base / "class of three"
    hand_in(folder / "submissions")
    assert main(["grade", str(folder / "submissions")]) == 0
    return folder


def graded_class(tmp_path_factory, tmp_path, capsys):
    return Class(shutil.copytree(_graded(tmp_path_factory.getbasetemp()), tmp_path / "año"), capsys)
