"""What the pages say besides the notebooks' own text."""

from ..._language import current_language, tr


def page_words() -> dict[str, str]:
    """Return each text by the name that the templates use for it."""
    language = current_language()
    return {
        "language": "en-GB" if language == "en" else language,
        "top": tr("Top of the page"),
        "foot": tr("Foot of the page"),
        "contents": tr("Contents"),
        "live_notebook": tr("Open the live notebook"),
        "hidden_code": tr("Set-up code"),
        "lab": tr("In the notebook this is a lab, with controls to move."),
        "about": tr(
            "These pages are the course's notebooks, to read or print. "
            "Each lab appears as one picture."
        ),
    }


def how_to_open(link: str | None) -> str:
    """Return a sentence of HTML, which leads to the live course at `link` if there is one."""
    if link is None:
        return tr(
            "To move its controls, or to have your answers checked, "
            "open the course with {command}.",
            command="<code>rngcourse lab</code>",
        )
    return tr(
        "To move its controls, or to have your answers checked, {start}open the live course{end}.",
        start=f'<a href="{link}" target="_top">',
        end="</a>",
    )
