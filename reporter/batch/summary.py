"""summary.csv, as a German, Czech, Swedish or Finnish Excel opens it: BOM, semicolons and decimal commas."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Sequence

from reporter.batch.work import Checked
from reporter.quantities.quantity import Quantity
from reporter.sources.files import File, decoded
from reporter.sources.tables.grid import csv_bytes

SUMMARY = "summary.csv"
EARLIER = "summary-earlier.csv"  # of the reports in the folder that the last batch does not list


def summary_bytes(rows: Sequence[tuple[Checked, str]]) -> bytes:
    """Each row comes with its file's name."""
    names = list(dict.fromkeys(name for row, _file in rows for name in row.results))
    picks = list(dict.fromkeys(name for row, _file in rows for name in row.picks))
    header = ["row", "file", "verdict", "utilisation [%]", *map(_text, [*names, *picks]), "warnings"]
    lines = [
        [
            str(row.line),
            _text(file),
            row.verdict,
            _number(row.utilisation),
            *(_number(row.results.get(name)) for name in names),
            *(_text(row.picks.get(name, "")) for name in picks),
            _text(" ".join([*map(str, row.problems), *row.doubts, *row.warnings])),
        ]
        for row, file in rows
    ]
    return _for_excel([header, *lines])


def earlier_bytes(summaries: Sequence[bytes], is_wanted: Callable[[str], bool]) -> bytes | None:
    """The rows of these summaries whose files are wanted. Of two for one file, the later counts."""
    rows: dict[str, dict[str, str]] = {}
    for content in filter(is_summary, summaries):
        text = decoded(File(SUMMARY, SUMMARY, content), "en")[0]
        separator = re.findall(r"[;,\t]|$", text)[0] or ";"
        for row in csv.DictReader(io.StringIO(text), delimiter=separator):
            if is_wanted(name := (row.get("file") or "").removeprefix("'")):
                rows[name.casefold()] = {key: value for key, value in row.items() if key and value}
    header = sorted(dict.fromkeys(key for row in rows.values() for key in row), key=lambda key: key == "warnings")
    return _for_excel([header, *([row.get(key, "") for key in header] for row in rows.values())]) if rows else None


def _for_excel(rows: Sequence[Sequence[str]]) -> bytes:
    return codecs.BOM_UTF8 + csv_bytes(rows).replace(b"\n", b"\r\n")


def is_summary(content: bytes) -> bool:
    """Also once a spreadsheet has saved it again, but not with a further column of someone's notes."""
    return bool(
        re.match(rb"\W*row\W+file\W+verdict", content) and not re.match(rb".*\bwarnings\"?[;,\t][^\w\r\n]*\w", content)
    )


def _number(quantity: Quantity | None) -> str:
    return quantity.positional.replace(".", ",") if quantity else ""


def _text(typed: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    return re.sub(r"^(?=[=+\-@])", "'", " ".join(typed.split()))
