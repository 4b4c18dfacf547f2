import os
import shutil

import pytest

from reporter.quiet import silence_libraries

silence_libraries()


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
