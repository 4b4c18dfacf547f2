from pathlib import Path

import pypdfium2
import pytest
from PIL import ImageOps
from pypdf import PdfReader, PdfWriter
from pypdf.generic import RectangleObject

from tests.pages import Text, layout_faults
from tests.specs import run

SIZES = {"A4": (595, 842), "A2": (1684, 1191), "A0": (3370, 2384)}


def drawing(size="A4", turn=0, cropped=False):
    writer = PdfWriter()
    page = writer.add_blank_page(*SIZES[size]).rotate(turn)
    if cropped:
        page.cropbox = RectangleObject([150, 200, SIZES[size][0] - 60, SIZES[size][1] - 140])
    writer.write("drawing.pdf")


def attach(*more):
    return run("attach", "signed.pdf", "--to", "drawing.pdf", "-o", "both.pdf", *more)


def test_the_report_goes_in_byte_for_byte_and_its_pages_on_request():
    drawing()
    assert attach("--pages").exit_code == 0
    both, report = PdfReader("both.pdf"), PdfReader("signed.pdf")
    assert both.attachments["signed.pdf"] == [Path("signed.pdf").read_bytes()]
    assert (len(both.pages), len(both.pages[-1].annotations), both.get_fields()) == (1 + len(report.pages), 3, None)
    assert "BR-2026-014 · Revision A ✓ All checks are met. Fingerprint" in Text("both.pdf")
    assert "signed.pdf attached" in run("verify", "both.pdf").stderr


@pytest.mark.parametrize(
    ("size", "turn", "cropped", "corner"),
    [
        ("A4", 0, False, "top-left"),
        ("A4", 90, True, "top-right"),
        ("A2", 180, True, "bottom-left"),
        ("A0", 270, False, "bottom-right"),
        ("A0", -90, True, "top-left"),
    ],
)
def test_the_stamp_lies_upright_in_the_chosen_corner(size, turn, cropped, corner):
    drawing(size, turn, cropped)
    assert attach("--corner", corner).exit_code == 0
    with pypdfium2.PdfDocument("both.pdf") as document:
        picture = ImageOps.invert(document[0].render().to_pil().convert("L"))
    left, top, right, bottom = picture.getbbox()
    assert min(left, top, picture.width - right, picture.height - bottom) > 30
    assert (
        corner
        == f"{'top' if bottom < picture.height / 2 else 'bottom'}-{'left' if right < picture.width / 2 else 'right'}"
    )
    stamp = picture.crop((left + 3, top + 3, right - 3, bottom - 3))
    halves = [sum(stamp.crop((0, y, stamp.width, y + stamp.height // 2)).tobytes()) for y in (0, stamp.height // 2)]
    assert stamp.width > stamp.height
    assert halves[0] > halves[1]  # the bold line is on top


def test_a_second_stamp_does_not_cover_the_first():
    drawing()
    attach()
    assert run("attach", "report.pdf", "--to", "both.pdf", "-o", "three.pdf").exit_code == 0
    assert [fault for fault in layout_faults("three.pdf") if "overlap" in fault] == []
    assert Text("three.pdf").whole.count("Fingerprint") == 2


def test_a_signed_drawing_is_refused():
    Path("drawing.pdf").write_bytes(Path("signed.pdf").read_bytes())
    done = attach()
    assert (done.exit_code, "would break its signatures" in done.stderr, Path("both.pdf").exists()) == (2, True, False)
