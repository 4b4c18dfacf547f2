"""The command line. A command imports what it needs when it runs, so that `--help` and `check` stay quick."""

import gc
import io
import os
import sys

from reporter.system.quiet import silence_libraries

INTERRUPTED = 130


def main() -> None:
    gc.set_threshold(700_000, 2, 2)  # a short report ends before the first collection
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy only comes in with the charts, and needs no threads
    silence_libraries()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # `reporter new > spec.yaml` must give UTF-8 on Windows too
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        from reporter.cli.group import command_line

        command_line(prog_name="reporter", windows_expand_args=False)  # hub[1].yaml is a name, and no pattern
    except KeyboardInterrupt:  # before or after the command's own handler
        print("Stopped.", file=sys.stderr)
        sys.exit(INTERRUPTED)
    finally:
        gc.freeze()  # spares the collection at exit
