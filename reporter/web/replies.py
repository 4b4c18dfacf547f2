"""An answer, as a worker hands it back."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from reporter.language import Language
from reporter.messages import Message, Problem


@dataclass(frozen=True)
class Reply:
    content: bytes
    media_type: str = "application/json"
    status: int = 200
    file_name: str = ""
    verdict: str = ""


def json_reply(content: Mapping[str, object], status: int = 200) -> Reply:
    return Reply(json.dumps(content, allow_nan=False).encode(), status=status)


def refusal(status: int, cause: Message, language: Language) -> Reply:
    return json_reply({"errors": [{"message": language.plain(cause)}]}, status)


def bad_input(problems: Iterable[Problem], language: Language) -> Reply:
    errors = [
        {"file": p.place.file, "line": p.place.line, "path": p.place.path, "message": worded(p, language)}
        for p in problems
    ]
    return json_reply({"errors": errors}, 422)


def worded(problem: Problem, language: Language) -> str:
    return " ".join(language.plain(said) for said in (problem.message, problem.hint) if said)
