"""The format numbers. Each thing that is stored has its own, and a reader takes every number up to its own."""

from reporter.messages import Refusal, _

SPEC = 1  # specs and method files; one that states none has format 1
RESULTS = 1  # results.json, and `check --json`
RECORD = 1  # record.json
FINDINGS = 1  # `verify --json`, and `check --json` on a method file; nothing reads these back


def readable(stated: object, newest: int) -> int:
    if str(stated) not in map(str, range(1, newest + 1)):
        raise Refusal(_("This version of reporter reads formats up to {n}.", n=newest))
    return int(str(stated))
