"""Starts the server, on loopback only."""

import signal
import socket
import sys
from collections.abc import Callable
from pathlib import Path

from waitress.server import create_server

from reporter import limits
from reporter.messages import Place, coded_terminal, fault
from reporter.system.workers import cores, worker_pool
from reporter.web import work
from reporter.web.app import MOST_WAITING, make_app

_HOST = "127.0.0.1"
_CHECKERS = 4
_MOST_RENDERERS = 8


def run_server(port: int, library: Path | None, ready: Callable[[str], None]) -> None:
    if library and not library.is_dir():
        raise fault(Place(str(library)), coded_terminal("bad-argument", "This is not a folder."))
    try:
        listener = socket.create_server((_HOST, port))
    except OSError:
        raise fault(
            Place("--port"),
            coded_terminal("bad-argument", "Port {port} is in use or not allowed. Choose another.", port=port),
        ) from None
    signal.signal(signal.SIGTERM, lambda _signal, _frame: sys.exit(0))
    folder = library and library.resolve()
    # Checks have workers of their own, so that typing stays quick while reports render.
    with (
        listener,
        worker_pool(_CHECKERS, work.prepare, folder) as checkers,
        worker_pool(min(cores(), _MOST_RENDERERS), work.prepare, folder) as renderers,
    ):
        for pool in (checkers, renderers):
            pool.schedule(int).result()  # a pool starts its workers on first use
        server = create_server(
            make_app(checkers, renderers),
            sockets=[listener],
            threads=2 * MOST_WAITING + 4,
            max_request_body_size=2 * limits.REQUEST_BYTES,  # below that, our own message answers
            channel_timeout=30,
            ident="reporter",
        )
        ready(f"http://{_HOST}:{listener.getsockname()[1]}/")
        server.run()
