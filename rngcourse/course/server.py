"""A Jupyter Server extension: it serves the course's part of the page, saves labs as their
pictures, and lets them answer without delay.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

from .._display import WIDGET_VIEW
from .errors import CourseError
from .files import course_root, languages
from .page_words import page_words

_EXTENSIONS = Path(__file__).resolve().parent / "jupyter" / "extensions"


def keep_pictures(model: dict[str, Any], **_: object) -> None:
    """Drop the widget from every lab's output in a notebook that is about to be saved.

    The widget lives in the kernel, so in a notebook opened later JupyterLab would show "model
    not found" in preference to the picture beside it.
    """
    if model.get("type") != "notebook":
        return
    for cell in (model.get("content") or {}).get("cells", []):
        for output in cell.get("outputs", []):
            mark = output.get("metadata", {}).get("rngcourse")
            if isinstance(mark, dict) and mark.get("lab") and "image/png" in output.get("data", {}):
                output["data"].pop(WIDGET_VIEW, None)


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Sends each of the kernel's messages at once.

    By default TCP holds a small message back until the one before it is acknowledged, and the
    browser's system may wait 40 ms to do that: longer than a lab takes to draw.
    """

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def _words() -> dict[str, dict[str, str]]:
    words = {"en": page_words("en")}
    with suppress(CourseError, ValueError):  # a damaged translation must not stop JupyterLab
        for language in languages(course_root()):
            words[language] = page_words(language)
    return words


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _link_jupyter_server_extension(server: Any) -> None:
    """Runs before JupyterLab looks for its extensions."""
    for lab in server.extension_manager.extension_apps.get("jupyterlab", ()):
        lab.extra_labextensions_path = [*lab.extra_labextensions_path, str(_EXTENSIONS)]


def _load_jupyter_server_extension(server: Any) -> None:
    server.web_app.settings.setdefault("page_config_data", {})["rngcourse"] = {"words": _words()}
    server.contents_manager.register_pre_save_hook(keep_pictures)
    settings, name = server.web_app.settings, "kernel_websocket_connection_class"
    if settings.get(name) is ZMQChannelsWebsocketConnection:  # an administrator's choice stays
        settings[name] = PromptConnection
