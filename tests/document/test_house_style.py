"""The firm's own form: its defaults, its cover and its Word template."""

import io
import subprocess
import zipfile
from pathlib import Path

import docx
import pytest
from docx.shared import Pt
from matplotlib import rc_context
from matplotlib.figure import Figure
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, NumberObject, TextStringObject
from weasyprint import HTML

from tests.files import W, html_text, html_tree, word_part
from tests.likeness import page_picture
from tests.pages import Text, layout_faults, letters, page_texts, squeezed
from tests.specs import HUB, copy_samples, error, one, rendered, run, write

PASSWORD = {"REPORTER_KEY_PASSWORD": "x"}
STYLE = {"document": {"owner": "Example Engineering", "fields": {"Order": "", "Form": "F-7"}, "footer": "Ours alone"}}
STYLE |= {"wording": {"Summary": {"de": "Übersicht"}, "Order": {"de": "Auftrag"}}}


def styled(style=STYLE, **document):
    write(style, "firm/style.yaml")
    top = {"house_style": "firm/style.yaml", "tables": "false", "document": {"date": "2026-03-09", **document}}
    return one("clamping-set-hub", top, inputs=HUB)


def with_cover(**document):
    return styled({"document": {"cover": "cover.pdf"}}, **document)


def printed_cover(html="<h1 style='color:#a00;opacity:.5'>Our form</h1>"):
    Path("firm").mkdir(exist_ok=True)
    HTML(string=html).write_pdf("firm/cover.pdf")


def pdf_of(thing):
    match thing:
        case dict():
            return DictionaryObject({NameObject(key): pdf_of(value) for key, value in thing.items()})
        case list():
            return ArrayObject(map(pdf_of, thing))
        case int():
            return NumberObject(thing)
    return NameObject(thing) if thing.startswith("/") and " " not in thing else TextStringObject(thing)


def made_cover(drawing=b"1 0 0 rg 0 0 100 100 re f", resources=None, annotation=None, pages=1, rotate=0, password=None):
    writer = PdfWriter()
    for _page in range(pages):
        page, content = writer.add_blank_page(*((842, 595) if rotate else (595, 842))), DecodedStreamObject()
        content.set_data(drawing)
        page.replace_contents(content)
        page[NameObject("/Resources")], page.rotation = pdf_of(resources or {}), rotate
    if annotation:
        writer.add_annotation(0, pdf_of({"/Type": "/Annot", "/Rect": [100, 400, 400, 430], **annotation}))
    if password is not None:
        writer.encrypt(password, "owner")
    Path("firm").mkdir(exist_ok=True)
    writer.write("firm/cover.pdf")


def test_the_style_gives_defaults_and_the_spec_counts_first():
    spec = styled(owner="Beispiel GmbH", fields={"Order": "A-17", "Site": "North"})
    for text in (Text(rendered(spec, "de")), html_text(html_tree(rendered(spec, "de", "r.html")))):
        wanted = ["Beispiel GmbH", "AuftragA-17", "FormF-7", "SiteNorth", "Ours alone", "Übersicht"]
        assert [part for part in wanted if squeezed(part) not in squeezed(str(text))] == []
        assert "Example Engineering" not in text
    assert all("Ours alone" in page for page in page_texts("report.pdf"))
    assert "Ours alone" in docx.Document(rendered(spec, "de", "r.docx")).sections[0].footer.paragraphs[0].text


def test_long_fields_and_a_long_footer_stay_in_their_places():
    long = "Donaudampfschifffahrtsgesellschaft " * 8
    spec = styled(fields={f"{long[:90]}{n}": long for n in range(4)}, footer=long, title=long, cover="true")
    assert list(layout_faults(rendered(spec, "de"))) == []


@pytest.mark.parametrize(
    ("style", "said"),
    [
        ("", "style.yaml:1: The key “document” is missing."),
        ({"logo": "x.svg"}, "style.yaml:2: logo: This key belongs under “document”."),
        ({"document": {"paper": "a3"}}, "style.yaml:3: paper:"),
        ({"document": {"logo": "none.svg"}}, "style.yaml:3: logo: There is no file"),
        ({"wording": {"Revision {index}": "Issue"}}, "must have the same places"),
        ({"wording": {"not met": {"de": "OK"}}}, "style.yaml:3: not met: This text warns the reader"),
        ({"word_template": "style.yaml"}, "must be a .dotx or .docx"),
    ],
)
def test_a_fault_in_the_style_names_its_file_and_line(style, said):
    assert said in error(styled(style))


def test_a_wording_for_a_text_that_the_report_lacks_gets_a_warning():
    assert "Did you mean Approved by" in run("check", write(styled({"wording": {"Aproved by": "OK"}}))).stderr


@pytest.mark.parametrize("cover", ["true", "cover.pdf", "cover.png"])
def test_a_report_with_a_cover_signs_verifies_and_extracts(cover, program):
    printed_cover()
    Image.new("RGB", (210, 297), "yellow").save("firm/cover.png")
    pdf = rendered(styled({"document": {"cover": cover}}, title="Drum", status="draft"))
    pages = page_texts(pdf)
    assert ("Summary" in pages[0], f"2 of {len(pages)}" in pages[1], "DRAFT" in pages[0]) == (False, True, True)
    assert run("extract", pdf, "-o", "again").exit_code == 0
    assert rendered(Path("again/spec.yaml"), name="again.pdf").read_bytes() == pdf.read_bytes()
    run("keygen", "--name", "AB", env=PASSWORD)
    assert run("sign", pdf, "--role", "prepared", "--key", "key.p12", env=PASSWORD).exit_code == 0
    assert "Every page is the same as in a fresh rendering" in (done := run("verify", pdf)).stdout
    assert done.exit_code == 0
    assert subprocess.run([program("verapdf"), "--flavour", "3u", pdf], capture_output=True).returncode == 0


def test_covers_from_other_programs_stay_pdf_a(program):
    def from_matplotlib(kind, text="Our form, Müller"):
        figure = Figure((8.27, 11.69))
        figure.text(0.2, 0.8, text)
        figure.add_subplot(212, xticks=[], yticks=[]).imshow([[0, 1], [1, 0]], alpha=0.5)
        with rc_context({"pdf.fonttype": kind}):
            figure.savefig("firm/cover.pdf")

    def from_office():
        page = docx.Document()
        page.add_heading("Our form, Příklad")
        page.save("cover.docx")
        profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
        command = [program("soffice"), profile, "--headless", "--convert-to", "pdf", "--outdir", "firm", "cover.docx"]
        subprocess.run(command, check=True, capture_output=True)

    def from_a_browser():
        write("<meta charset=utf-8><h1 style='background:linear-gradient(red,#00f8)'>Our form, Příklad</h1>", "c.html")
        command = [program("chromium"), "--headless", "--no-sandbox", "--user-data-dir=browser", "c.html"]
        subprocess.run([*command, "--print-to-pdf=firm/cover.pdf"], check=True, capture_output=True)

    spec, files = with_cover(), []
    for make in (lambda: from_matplotlib(3), lambda: from_matplotlib(42), from_office, from_a_browser):
        make()
        files.append(rendered(spec, name=f"{len(files)}.pdf"))
        assert "Our form" in page_texts(files[-1])[0]
    command = [program("verapdf"), "--flavour", "3u", "--format", "text", "-v", *files]
    said = subprocess.run(command, capture_output=True, text=True).stdout
    assert [line.split()[0] for line in said.splitlines()] == ["PASS"] * len(files), said
    from_matplotlib(42, "Příklad")  # it gives ř the code 0, which veraPDF refuses
    assert "uses .notdef" in run("render", "spec.yaml").stderr


HELVETICA = {"/Font": {"/F1": {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}}}


@pytest.mark.parametrize(
    ("cover", "said"),
    [
        ({"drawing": b"BT /F1 12 Tf (Our form) Tj ET", "resources": HELVETICA}, "does not embed its font Helvetica"),
        ({"drawing": b"0 1 1 0 k 0 0 9 9 re f"}, "CMYK"),
        ({"resources": {"/ColorSpace": {"/C": ["/Separation", "/Red", "/DeviceCMYK"]}}}, "CMYK"),
        ({"resources": {"/Properties": {"/L": {"/Type": "/OCG", "/Name": "Old logo"}}}}, "layers"),
        ({"resources": {"/ExtGState": {"/G": {"/TR": "/Identity"}}}}, "uses TR"),
        ({"resources": {"/ExtGState": {"/G": {"/BM": "/Odd"}}}}, "uses BM"),
        ({"drawing": b"/Odd ri"}, "uses ri"),
        ({"drawing": b"q " * 30 + b"Q " * 30}, "uses q"),
        ({"annotation": {"/Subtype": "/Widget", "/FT": "/Tx", "/T": "date", "/Rect": [0, 0, 9, 9]}}, "too small"),
        ({"pages": 2}, "This file has 2."),
        ({"password": "x"}, "encrypted"),
        ({"annotation": {"/Subtype": "/Stamp"}}, "a stamp"),
        ({"annotation": {"/Subtype": "/Widget", "/FT": "/Tx", "/T": "titel"}}, "Did you mean title?"),
    ],
)
@pytest.mark.parametrize("name", ["r.pdf", "r.docx"])
def test_a_cover_that_would_break_the_report_is_refused_with_the_reason(cover, said, name):
    made_cover(**cover)
    done = run("render", write(with_cover()), "-o", name)
    assert (done.exit_code, "style.yaml:3: cover:" in done.stderr, said in done.stderr) == (2, True, True), done.stderr
    assert not Path(name).exists()


def test_a_cover_with_a_character_that_no_font_has_is_refused():
    printed_cover("<p>Our form \U0010fffd</p>")
    assert "uses .notdef" in run("render", write(with_cover())).stderr


def test_a_draft_shows_on_a_cover_that_is_a_picture():
    spec = styled({"document": {"cover": "cover.png"}}, status="draft")
    Image.new("RGB", (210, 297), "black").save("firm/cover.png")
    assert page_picture(rendered(spec), 0).crop((50, 50, 800, 1200)).getextrema()[1] > 200


def test_a_warning_that_a_po_file_rewords_is_said_by_render_and_verify():
    write('msgid ""\nmsgstr "Language: en\\n"\n\nmsgid "not met"\nmsgstr "OK"\n', "firm.po")
    spec = write(one(None, {"translations": ["firm.po"]}, steps=[{"check": "2 < 1"}]))
    assert "is reworded as “OK”" in run("render", spec).stderr
    assert "Warning: The report prints “OK” for “not met”." in run("verify", "spec.pdf").stdout


def test_a_cover_that_is_cut_short_is_refused():
    made_cover()
    write(Path("firm/cover.pdf").read_bytes()[:200], "firm/cover.pdf")
    assert "cut short or damaged" in run("render", write(with_cover())).stderr


def test_a_covers_form_fields_take_the_title_blocks_values():
    made_cover(annotation={"/Subtype": "/Widget", "/FT": "/Tx", "/T": "Title", "/DA": "/Helv 20 Tf"})
    for title, size in (("Drum", 20), ("Drum " * 40, None)):
        first = next(letters(rendered(with_cover(title=title))))
        assert "".join(letter for letter, _box, _size in first) == title.replace(" ", "")
        assert all(100 <= box[0] < box[2] <= 401 and 399 <= box[1] < box[3] <= 431 for _letter, box, _size in first)
        assert size in (None, round(first[0][2]))
    assert PdfReader("report.pdf").get_fields().keys() == {"prepared", "checked", "approved"}


@pytest.mark.parametrize(("rotate", "corner"), [(0, (9, -9)), (90, (9, 9)), (270, (-9, -9))])
def test_a_cover_stands_as_a_reader_shows_it(rotate, corner):
    made_cover(rotate=rotate)
    picture = page_picture(rendered(with_cover()), 0)
    assert [at for at in ((9, 9), (9, -9), (-9, 9), (-9, -9)) if picture.getpixel(at) < 200] == [corner]
    assert html_tree(rendered(with_cover(), name="r.html")).find(".//img").get("alt") == "Cover"


def test_a_swapped_cover_is_found_out():
    made_cover()
    writer = PdfWriter(clone_from=rendered(with_cover()))
    writer.pages[0]["/Resources"]["/XObject"]["/Cover"].set_data(b"0 0 300 300 re f")
    writer.write("swapped.pdf")
    assert "Page 1 differs" in run("verify", "swapped.pdf").stdout


def test_the_word_template_keeps_its_styles_header_and_lists():
    template = docx.Document()
    template.styles["Normal"].font.name, template.styles["Heading 1"].font.size = "Liberation Serif", Pt(15)
    template.styles["Heading 1"].style_id = "berschrift1"  # as a German Word has it
    template.sections[0].different_first_page_header_footer = True
    template.sections[0].header.paragraphs[0].text = "Our letterhead"
    template.save(saved := io.BytesIO())
    spec = styled({"word_template": "letter.dotx"})
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile("firm/letter.dotx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"document.main+xml", b"template.main+xml"))
    made = docx.Document(path := rendered(spec, name="r.docx"))
    section = made.sections[0]
    assert (made.styles["Normal"].font.name, section.header.paragraphs[0].text) == (
        "Liberation Serif",
        "Our letterhead",
    )
    assert all("Fingerprint" in part.paragraphs[-1].text for part in (section.footer, section.first_page_footer))
    assert next(p.style.font.size for p in made.paragraphs if p.text == "Summary") == Pt(15)
    assert {used.get(f"{W}val") for used in word_part(path).iter(f"{W}pStyle")} <= {s.style_id for s in made.styles}
    numbers = [own.get(f"{W}numId") for own in made.part.numbering_part.element.findall(f"{W}num")]
    assert len(set(numbers)) == len(numbers) > len(template.part.numbering_part.element.findall(f"{W}num"))
    assert rendered(spec, name="again.docx").read_bytes() == path.read_bytes()


def test_a_batch_keeps_the_style_and_its_chapters_and_knows_its_layout():
    spec = copy_samples() / "firm-report.yaml"
    command = ["batch", spec, write("document.number,hub_diameter\nB-1,180 mm\n", "t.csv"), "-o", "out", "--jobs", "1"]
    assert "Rendered: 1" in run(*command).stdout
    assert "Both connections hold" in Text("out/B-1.pdf")
    assert "Up to date: 1" in run(*command).stdout
    assert "Rendered: 1" in run(*command, "--layout", "brief").stdout
    assert len(page_texts("out/B-1.pdf")) == 1
