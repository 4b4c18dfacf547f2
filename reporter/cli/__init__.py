"""The command line. A command imports what it needs when it runs, so that `--help` and `check` stay quick."""

import gc
import io
import os
import sys

from reporter.system.quiet import silence_libraries


def main() -> None:
    gc.disable()  # most commands end within seconds; those that run for long switch it on again
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy only comes in with the charts, and needs no threads
    silence_libraries()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # `reporter new > spec.yaml` must give UTF-8 on Windows too
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    from reporter.cli.group import command_line

    try:
        command_line(prog_name="reporter")
    finally:
        gc.freeze()  # spares the collection at exit
