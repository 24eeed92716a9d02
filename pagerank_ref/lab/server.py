"""The lab's server. It listens on loopback, and answers only the page that it serves itself."""

import json
import os
import threading
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from socketserver import TCPServer
from typing import Any

from .export.one_file import SCRIPTS
from .views import view

MAX_REQUEST = 100_000  # This many bytes hold every match among 30 teams, even with long names.

_FILES = {
    "/": ("index.html", "text/html"),
    "/lab.css": ("lab.css", "text/css"),
    **{f"/{name}.js": (f"{name}.js", "text/javascript") for name in SCRIPTS},
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Lab(ThreadingHTTPServer):
    """Threads keep an idle connection from blocking the others. One request computes at a time."""

    allow_reuse_address = os.name != "nt"  # on Windows it would let two servers share a port

    def __init__(self, port: int, opening: dict[str, Any]) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.opening, self.working = opening, threading.Lock()
        self.address = f"http://127.0.0.1:{self.server_port}/"
        ports = [":80", ""] if self.server_port == 80 else [f":{self.server_port}"]
        self.hosts = {name + port for name in ("127.0.0.1", "localhost") for port in ports}

    def server_bind(self) -> None:
        """Bind without `HTTPServer`'s look-up of this computer's name, which can hang or fail."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = "127.0.0.1", self.server_address[1]


class _Handler(BaseHTTPRequestHandler):
    server: Lab
    timeout = 10  # seconds

    def handle(self) -> None:
        with suppress(OSError):  # the browser has gone
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Keep the terminal quiet."""

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        if self._is_foreign():
            self._refuse(HTTPStatus.FORBIDDEN, f"open the lab at {self.server.address}")
        elif path == "/opening":
            self._send(HTTPStatus.OK, json.dumps(self.server.opening).encode())
        elif path in _FILES:
            name, kind = _FILES[path]
            self._send(HTTPStatus.OK, (files(__package__) / "page" / name).read_bytes(), kind)
        else:
            self._refuse(HTTPStatus.NOT_FOUND, f"the lab is at {self.server.address}")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if self._is_foreign():
            self._refuse(HTTPStatus.FORBIDDEN, f"open the lab at {self.server.address}")
        elif self.path != "/view":
            self._refuse(HTTPStatus.NOT_FOUND, f"the lab is at {self.server.address}")
        elif not (length.isdecimal() and len(length) < 20):
            self._refuse(HTTPStatus.LENGTH_REQUIRED, "the request has no length; reload the page")
        elif int(length) > MAX_REQUEST:
            advice = f"the lab takes up to {MAX_REQUEST:,} bytes; use the rank command"
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"the text is too long: {advice}")
            self.rfile.read(min(int(length), 100 * MAX_REQUEST))  # or the reply may be cut off
        else:
            self._answer(self.rfile.read(int(length)))

    def _answer(self, body: bytes) -> None:
        try:
            request = json.loads(body)
        except (ValueError, RecursionError):
            self._refuse(HTTPStatus.BAD_REQUEST, "the request is not JSON; reload the page")
            return
        with self.server.working:
            answer = view(request)
        self._send(HTTPStatus.OK, json.dumps(answer).encode())

    def _is_foreign(self) -> bool:
        """Whether the request comes from a page of another site.

        The header Origin names that site. If the site has pointed its own name at this computer,
        the header Host has that name.
        """
        host, origin = self.headers.get("Host"), self.headers.get("Origin")
        return host not in self.server.hosts or origin not in (None, f"http://{host}")

    def _refuse(self, status: HTTPStatus, message: str) -> None:
        self._send(status, json.dumps({"error": message}).encode())

    def _send(self, status: HTTPStatus, body: bytes, kind: str = "application/json") -> None:
        self.send_response(status)
        own = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)
