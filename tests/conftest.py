import os
import shutil

import pytest

from reporter.results import printed
from reporter.system.quiet import silence_libraries

silence_libraries()


def pytest_addoption(parser):
    parser.addoption("--renew-pictures", action="store_true", help="Write the reference pictures anew.")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("reporter.cli.side_writer.cores", lambda: 1)  # tests that start a process cover the other way


@pytest.fixture(scope="session")
def program():
    """Finds another program. Without it a test is skipped, except in CI."""

    def find(name):
        if not shutil.which(name):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
        return shutil.which(name)

    return find


@pytest.fixture(autouse=True)
def lines_that_do_not_recompute(monkeypatch):
    """Any test fails in which the engine meets one. A test that wants one empties this list."""
    found, original = [], printed.broken_lines

    def noting(case):
        notes = list(original(case))
        found.extend(notes)
        return notes

    monkeypatch.setattr("reporter.engine.evaluate.broken_lines", noting)
    yield found
    assert found == []
