import re
import shutil
import subprocess

import pytest

from tests.specs import COMMAND, SAMPLES


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firm") / "library"
    shutil.copytree(SAMPLES / "methods", folder)
    shutil.copy(SAMPLES / "order.csv", folder)
    (folder / "list.csv").write_text("product;shaft_diameter [mm];rated_torque [Nm]\nX-1;30;500\n")
    (folder.parent / "secret.csv").write_text("product;shaft_diameter [mm]\nSECRET;1\n")
    return folder


@pytest.fixture(scope="session")
def address(library):
    command = [*COMMAND, "serve", "--port", "0", "--library", library]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
        finally:
            process.terminate()
