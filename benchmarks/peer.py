"""The peer's task: one formula and one chart with efficalc, printed to peer.pdf by Chromium."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from efficalc import Calculation, FigureFromMatplotlib, Input, sqrt
from efficalc.report_builder import ReportBuilder
from matplotlib.figure import Figure


def calculation() -> None:
    torque, force, diameter = Input("M_t", 150, "Nm"), Input("F_a", 5000, "N"), Input("d_1", 25, "mm")
    Calculation("M_r", sqrt(torque**2 + (force * diameter / 2000) ** 2) * 2, "Nm")
    figure = Figure()
    figure.subplots().plot(range(200), [2 * (x**2 + 62.5**2) ** 0.5 for x in range(200)])
    FigureFromMatplotlib(figure)


if __name__ == "__main__":
    page = re.sub(
        r'https://[^"]*/tex-mml-chtml[^"]*',
        "node_modules/mathjax/es5/tex-mml-chtml.js",
        ReportBuilder(calculation).get_html_as_str(),
    )
    Path("peer.html").write_text(page, "utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run"
    flags += " --disable-background-networking --disable-component-update --disable-sync"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    printing = ["--user-data-dir=chromium", "--virtual-time-budget=10000", "--print-to-pdf=peer.pdf", "peer.html"]
    subprocess.run(
        [shutil.which("chromium") or "chromium", *flags.split(), *as_root, *printing], check=True, capture_output=True
    )
