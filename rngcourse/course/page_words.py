"""Every word that the course's own JavaScript and HTML show, in JupyterLab and on the site.

The page fills in each `{field}`.
"""


def page_words() -> dict[str, str]:
    return {
        "lesson_tab": "Lesson {name}",
        "exercises_tab": "Exercises {name}",
        "solutions_tab": "Solutions {name}",
        "hand_in": "Download to hand in",
        "bring_back": "Open a downloaded sheet",
        "downloaded": "Hand in the file {name}, which is now among your downloads.",
        "brought_back": "This sheet now holds the answers from {name}.",
        "not_a_sheet": "{name} is not one of the course's exercise sheets. Nothing was changed.",
        "set_aside": "The answers that were here before are kept in {path}.",
        "other_tab_comment": "This version was typed in another tab. Keep one of the two.",
        "other_tab": "You changed one cell in two tabs. Both versions are now in this notebook.",
        "newer": "This is your own copy, and the course now has a newer one. "
        "To see it, rename yours.",
        "not_found": "{path} is not in the course, or in this browser.",
        "not_yet_fetched": "{path} has not been opened in this browser before, "
        "so it needs a connection.",
        "preview": "The lesson, to read while Python loads",
        "starting": "Python is starting in your browser. You can read meanwhile.",
        "not_started": "Python has still not started. Check your connection, and reload the page.",
        "fetching": "Fetching {library}, which this notebook needs.",
        "seconds": "{seconds} s",
    }
