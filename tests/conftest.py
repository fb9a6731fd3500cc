import os

import browser as web
import matplotlib
import pytest
from hypothesis import settings

from rngcourse.course.cli import skip_iri_grammar

skip_iri_grammar()
# The tests are of the whole course, even in a lecturer's copy that has a course.toml.
os.environ["RNGCOURSE_COURSE"] = os.devnull
matplotlib.use("agg")  # or `plots.show` would open windows on a desktop, and wait
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=25)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` selects
def pytest_collection_modifyitems(items):
    for item in items:
        if "chromium" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.browser)
            if not item.get_closest_marker("quick"):
                item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    os.environ["RNGCOURSE_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def chromium():
    """A Playwright browser. Not kept for the session: its event loop would upset other tests."""
    if not web.find_chromium():
        if os.environ.get("RNGCOURSE_REQUIRE_BROWSER"):
            pytest.fail("RNGCOURSE_REQUIRE_BROWSER is set, but there is no chromium on PATH")
        pytest.skip("there is no chromium on PATH")
    with web.chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def course_server(chromium, tmp_path_factory):
    """`rngcourse lab` on a new workspace."""
    with web.serve(tmp_path_factory.mktemp("workspace")) as server:
        yield server


@pytest.fixture(scope="module")
def plain_server(chromium, tmp_path_factory):
    """Plain `jupyter lab` on an empty folder."""
    with web.serve(tmp_path_factory.mktemp("plain"), plain=True) as server:
        yield server
