"""The routes. Whatever reads a user's input runs in a worker, where it can be stopped."""

import re
import threading
from collections.abc import Callable
from urllib.parse import quote

from flask import Flask, Response, request, send_from_directory
from pebble import ProcessExpired, ProcessPool
from werkzeug.exceptions import RequestEntityTooLarge

from reporter import limits
from reporter.language import built_in_languages, language_for
from reporter.messages import Cause, coded
from reporter.system.resources import FONTS, TEMPLATES
from reporter.web import work
from reporter.web.replies import Query, Reply, refusal
from reporter.web.views import page

MOST_WAITING = 32  # requests for each pool

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_Job = Callable[[bytes, Query], Reply]


def make_app(checkers: ProcessPool, renderers: ProcessPool) -> Flask:
    app = Flask(__name__, static_folder=TEMPLATES / "web" / "static", static_url_path="/static")
    app.config["MAX_CONTENT_LENGTH"] = limits.REQUEST_BYTES
    quick, slow = _Lane(checkers, limits.CHECK_SECONDS), _Lane(renderers, limits.RENDER_SECONDS)

    @app.before_request
    def refuse_foreign() -> Response | None:
        """Another site's page can reach loopback through the user's browser, under its own name or from its origin."""
        host = request.headers.get("Host", "")
        if _LOOPBACK.fullmatch(host) and request.headers.get("Origin", f"http://{host}") == f"http://{host}":
            return None
        return _refused(403, coded("forbidden", "Only pages and programs on this computer may use this server."))

    @app.after_request
    def guard(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(RequestEntityTooLarge)
    def too_large(_error: Exception) -> Response:
        return _refused(
            413,
            coded("limit", "The file is larger than the limit of {n} MB.", n=limits.REQUEST_BYTES // limits.MEGABYTE),
        )

    @app.get("/")
    def front_page() -> str:
        return page(language_for(_language(request.accept_languages.best_match(built_in_languages()))))

    @app.get("/fonts/<name>")
    def font(name: str) -> Response:
        return send_from_directory(FONTS, name, max_age=86_400)

    routes: dict[str, tuple[_Lane, _Job]] = {
        "/api/check": (quick, work.api_check),
        "/api/render": (slow, work.api_render),
        "/form/check": (quick, work.form_check),
        "/form/change": (quick, work.form_change),
        "/form/open": (quick, work.form_open),
        "/form/save": (quick, work.form_save),
        "/form/preview": (slow, work.form_preview),
        "/form/download": (slow, work.form_download),
    }
    for route, (lane, job) in routes.items():
        app.add_url_rule(route, route, lane.answer, methods=["POST"], defaults={"job": job})
    return app


class _Lane:
    def __init__(self, pool: ProcessPool, seconds: float) -> None:
        self.pool, self.seconds, self.places = pool, seconds, threading.Semaphore(MOST_WAITING)

    def answer(self, job: _Job) -> Response:
        arguments = [request.get_data(), Query(request.args.get("lang"), request.args.get("format"))]
        if not self.places.acquire(blocking=False):
            return _refused(503, coded("busy", "The server is busy. Try again in a moment."))
        try:
            return _response(self.pool.schedule(job, arguments, timeout=self.seconds).result())
        except TimeoutError:
            return _refused(504, coded("limit", "This took longer than the limit of {n} seconds.", n=self.seconds))
        except ProcessExpired:
            return _refused(503, coded("busy", "The server is busy. Try again in a moment."))
        finally:
            self.places.release()


def _language(otherwise: str | None = None) -> str:
    return code if (code := request.args.get("lang", "")) in built_in_languages() else otherwise or "en"


def _refused(status: int, cause: Cause) -> Response:
    return _response(refusal(status, cause, language_for("en" if request.path.startswith("/api/") else _language())))


def _response(reply: Reply) -> Response:
    response = Response(reply.content, reply.status, {"Cache-Control": "no-store"}, reply.media_type)
    if reply.file_name:
        response.headers["Content-Disposition"] = f"attachment; filename*=UTF-8''{quote(reply.file_name, safe='')}"
    if reply.verdict:
        response.headers["Reporter-Verdict"] = reply.verdict
    return response
