"""Serving a site on this computer alone, to try it."""

from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

_USUAL_PORT = 8000
# Python would otherwise ask Windows' registry, where a script can be "text/plain".
_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".json": "application/json",
    ".mjs": "text/javascript",
    ".svg": "image/svg+xml",
    ".wasm": "application/wasm",
}


class _Handler(SimpleHTTPRequestHandler):
    extensions_map = _TYPES

    def log_message(self, *_: object, **__: object) -> None:
        pass


class _Server(ThreadingHTTPServer):
    allow_reuse_address = False  # which on Windows would share a port that is in use
    request_queue_size = 64


def server(folder: Path, port: int = _USUAL_PORT) -> ThreadingHTTPServer:
    """Listen on `port`, or on a free one if that is taken."""
    handler = partial(_Handler, directory=str(folder))
    try:
        return _Server(("127.0.0.1", port), handler)
    except OSError:
        return _Server(("127.0.0.1", 0), handler)


def serve(folder: Path) -> None:
    with server(folder) as running, suppress(KeyboardInterrupt):
        print(
            f"Open http://127.0.0.1:{running.server_port}/ and, to stop, press Ctrl+C here.",
            flush=True,
        )
        running.serve_forever()
