import shutil
from pathlib import Path

import pytest

import reporter
from tests.specs import SAMPLES, run

PASSWORD = {"REPORTER_KEY_PASSWORD": "öppna"}


@pytest.fixture(scope="session")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    reporter.render(reporter.load(SAMPLES / "conveyor-drum.yaml"), folder / "report.pdf")
    shutil.copy(folder / "report.pdf", folder / "signed.pdf")
    for role, name in (("prepared", "AB"), ("checked", "ČD"), ("approved", "EF")):
        key = folder / f"{role}.p12"
        assert run("keygen", "--name", name, "-o", key, env=PASSWORD).exit_code == 0
        assert run("sign", folder / "signed.pdf", "--role", role, "--key", key, env=PASSWORD).exit_code == 0
    return folder


@pytest.fixture(autouse=True)
def reports_and_keys(originals, in_a_folder_of_its_own, monkeypatch):
    """report.pdf, signed.pdf with three signatures, and a key and a certificate for each role."""
    shutil.copytree(originals, Path(), dirs_exist_ok=True)
    monkeypatch.setenv("REPORTER_KEY_PASSWORD", PASSWORD["REPORTER_KEY_PASSWORD"])
