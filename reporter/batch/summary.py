"""summary.csv, as a German, Czech, Swedish or Finnish Excel opens it: BOM, semicolons and decimal commas."""

import codecs
import re
from collections.abc import Sequence

from reporter.batch.work import Checked
from reporter.quantities.quantity import Quantity
from reporter.sources.tables.grid import csv_bytes

SUMMARY = "summary.csv"


def summary_bytes(rows: Sequence[tuple[Checked, str]]) -> bytes:
    """Each row comes with its file's name."""
    names = list(dict.fromkeys(name for row, _file in rows for name in row.results))
    header = ["row", "file", "verdict", "utilisation [%]", *map(_text, names), "warnings"]
    lines = [
        [
            str(row.line),
            _text(file),
            row.verdict,
            _number(row.utilisation),
            *(_number(row.results.get(name)) for name in names),
            _text(" ".join([*map(str, row.problems), *row.doubts, *row.warnings])),
        ]
        for row, file in rows
    ]
    return codecs.BOM_UTF8 + csv_bytes([header, *lines]).replace(b"\n", b"\r\n")


def is_summary(content: bytes) -> bool:
    """Also once a spreadsheet has saved it again."""
    return bool(re.match(rb"\W*row\W+file\W+verdict", content))


def _number(quantity: Quantity | None) -> str:
    return quantity.positional.replace(".", ",") if quantity else ""


def _text(typed: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    return re.sub(r"^(?=[=+\-@])", "'", " ".join(typed.split()))
