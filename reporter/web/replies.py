"""What a worker is asked, and the answer that it hands back."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from reporter.language import Language
from reporter.messages import Cause, Problem


@dataclass(frozen=True)
class Query:
    lang: str | None = None
    file_format: str | None = None


@dataclass(frozen=True)
class Reply:
    content: bytes
    media_type: str = "application/json"
    status: int = 200
    file_name: str = ""
    verdict: str = ""


def json_reply(content: Mapping[str, object], status: int = 200) -> Reply:
    return Reply(json.dumps(content, allow_nan=False).encode(), status=status)


def refusal(status: int, cause: Cause, language: Language) -> Reply:
    return json_reply({"errors": [{"code": cause.code, "message": language.plain(cause)}]}, status)


def bad_input(problems: Iterable[Problem], language: Language) -> Reply:
    def error(problem: Problem) -> dict[str, object]:
        place = problem.place
        span = place.span and {key: getattr(place.span, key) for key in ("line", "column", "end_line", "end_column")}
        said = {"code": problem.code, "message": worded(problem, language)}
        return {"file": place.file, "line": place.line, "path": place.path, "span": span, **said}

    return json_reply({"errors": list(map(error, problems))}, 422)


def worded(problem: Problem, language: Language) -> str:
    return " ".join(language.plain(said) for said in (problem.message, problem.hint) if said)
