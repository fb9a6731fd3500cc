"""Every word that the course's own JavaScript and HTML show, in JupyterLab and on the site.

The page fills in each `{field}`.
"""

from .._language import speaking, tr, tr_later

_WORDS = {
    "lesson_tab": tr_later("Lesson {name}"),
    "exercises_tab": tr_later("Exercises {name}"),
    "solutions_tab": tr_later("Solutions {name}"),
    "hand_in": tr_later("Download to hand in"),
    "bring_back": tr_later("Open a downloaded sheet"),
    "downloaded": tr_later("Hand in the file {name}, which is now among your downloads."),
    "brought_back": tr_later("This sheet now holds the answers from {name}."),
    "not_a_sheet": tr_later(
        "{name} is not one of the course's exercise sheets. Nothing was changed."
    ),
    "set_aside": tr_later("The answers that were here before are kept in {path}."),
    "other_tab_comment": tr_later("This version was typed in another tab. Keep one of the two."),
    "other_tab": tr_later(
        "You changed one cell in two tabs. Both versions are now in this notebook."
    ),
    "newer": tr_later(
        "This is your own copy, and the course now has a newer one. To see it, rename yours."
    ),
    "not_found": tr_later("{path} is not in the course, or in this browser."),
    "not_yet_fetched": tr_later(
        "{path} has not been opened in this browser before, so it needs a connection."
    ),
    "preview": tr_later("The lesson, to read while Python loads"),
    "starting": tr_later("Python is starting in your browser. You can read meanwhile."),
    "not_started": tr_later(
        "Python has still not started. Check your connection, and reload the page."
    ),
    "fetching": tr_later("Fetching {library}, which this notebook needs."),
    "seconds": tr_later("{seconds} s"),
    "language": tr_later("Read in English"),  # a translation names its own language
}


def page_words(language: str) -> dict[str, str]:
    with speaking(language):
        return {key: tr(text) for key, text in _WORDS.items()}
