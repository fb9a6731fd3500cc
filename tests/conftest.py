import os
from collections import Counter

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


# Only the order of the files depends on these guesses.
ROUGH_SECONDS = {"install": 60, "browser": 20, "slow": 2}


def pytest_configure(config):
    # xdist would start with the files that have most tests, and so end with the longest ones.
    config.option.loadscopereorder = False


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        mark(item)
    result = yield  # `-m` selects here
    if hasattr(config, "workerinput"):
        put_long_files_first(items)
    return result


def mark(item):
    if "chromium" in getattr(item, "fixturenames", ()):
        item.add_marker(pytest.mark.browser)
        if not item.get_closest_marker("quick"):
            item.add_marker(pytest.mark.slow)
    # Each notebook costs a kernel. The quick tests try a blank sheet's starters without one, and
    # run a translation's code in English. Lesson 02 stands for the rest.
    is_a_blank_sheet = item.path.suffix == ".ipynb" and item.path.parent.name == "exercises"
    is_translated = item.path.suffix == ".ipynb" and item.path.parents[1] != item.config.rootpath
    if (is_a_blank_sheet or is_translated) and item.path.stem != "02_lcg":
        item.add_marker(pytest.mark.slow)


def rough_seconds(item):
    for marker, seconds in ROUGH_SECONDS.items():
        if item.get_closest_marker(marker):
            return seconds
    return 0.1


def put_long_files_first(items):
    """A file stays with one worker, so the two end together only if the last files are short."""
    seconds = Counter()
    for item in items:
        seconds[item.path] += rough_seconds(item)
    items.sort(key=lambda item: (-seconds[item.path], item.path))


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
