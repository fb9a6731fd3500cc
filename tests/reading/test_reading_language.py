"""Every note and error of the reader is translated. The files have no words of their own."""

import numpy as np
import pytest
from pseudo import english_in, pseudo_language

from rngcourse.reading.files import read

SAMPLE = np.random.default_rng(1).random(1200).round(7)
COLUMN = "".join(f"{u}\n" for u in SAMPLE)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("", {}),
        ("\0\0\0\0", {}),
        ("0.35", {}),
        ("0.35", {"by": "x"}),
        ("0.35", {"sheet": 1}),
        ("0\n0.3514207\n0.8023391", {}),
        ("0\n0.125\n0.75", {}),
        (f"{COLUMN}{SAMPLE.mean():.9f}", {}),
        (f"{COLUMN}\n0.999", {}),
        (f"{COLUMN}NA\n0.5", {}),
        ("i,X,U\n1,35,0.35\n2,81,0.81\n3,,\n4,,", {}),
        ("i,X,U\n1,35,0.35\n2,81,0.81", {"modulus": 10_000}),
        ("0.1,0.2\n0.3,0.4", {}),
        ("0.1,0.2\n0.3,0.4", {"by": "columns"}),
        ("0.1,0.2\n0,1,0.3\n0.4,0.5", {}),
        ("0.1;0.2\n;0.3\n0.4;0.5", {}),
        ("1;0,1\n2;0,2\nx;0,2\n3;0,3", {}),
        ("x,u\n0.1,0.2\n0.3,0.4", {}),
        ("x,u\n0.1,0.2\n0.3,0.4", {"column": "v"}),
        ("u,u\n0.1,0.2\n0.3,0.4", {"column": "u"}),
        ("0.1," * 12, {"column": "v"}),
        ("35\n81", {}),
        ("0.1\n1.5", {}),
        ("35\n81", {"modulus": 8}),
        ("a,0.1\n" * 10 + "b,0.2\n" * 10, {}),
        ("[0.1 0.2 ... 0.3]", {}),
        ("[0.1, 0.2", {}),
        ("[x, 0.1, 0.2]", {}),
        ('"u\n0.11\n0.22"\n0.33', {}),
        ('{"u": [0.1, 0.2]}', {}),
        ('{"u": ["x", 0.2]}', {}),
        ('{"u": [0.1], "u": [0.2]}', {}),
    ],
    ids=lambda value: ascii(value)[-30:],
)
def test_no_english_is_left(tmp_path, content, options):
    path = tmp_path / "u"
    path.write_text(content, encoding="utf-8")
    with pseudo_language():
        try:
            reading = read(path, **options)
            said = " ".join([reading.account, *reading.notes])
        except ValueError as error:
            said = str(error)
    assert "§" in said
    assert english_in(said) == []
