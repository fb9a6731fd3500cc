"""A student whose file cannot be read is told why in their own language."""

import pytest
from pseudo import english_in, pseudo_language

from rngcourse.course.errors import CourseError
from rngcourse.course.sheet import read_sheet


@pytest.mark.parametrize("content", [b"", b"{\xff}", b"{,", b"[]", b'{"cells": []}'])
def test_the_reason_is_translated(content):
    with pseudo_language(), pytest.raises(CourseError) as refusal:
        read_sheet(content)
    assert english_in(str(refusal.value)) == []
