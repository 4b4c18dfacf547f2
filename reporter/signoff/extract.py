"""Writes a report's sources back to a folder."""

from pathlib import Path

from reporter.messages import Place, Problems, coded_terminal, fault
from reporter.signoff.stored import StoredReport
from reporter.system.output import is_plain_name, make_folder, write_files


def extract_report(report: StoredReport, folder: Path) -> list[Path]:
    sources = report.sources
    if len({name.casefold() for name in sources if is_plain_name(name)}) < len(sources):
        raise fault(
            report.place,
            coded_terminal(
                "report-changed", "An embedded file has a name that reporter never gives. Nothing was written."
            ),
        )
    problems = Problems()
    for target in (folder / name for name in sources):
        if target.is_symlink() or target.exists():
            problems.add(
                Place(str(target)),
                coded_terminal("would-replace-file", "This file exists. Extract into an empty folder."),
            )
    problems.raise_any()
    make_folder(folder)
    write_files({folder / name: content for name, content in sources.items()})
    return [folder / name for name in sources]
