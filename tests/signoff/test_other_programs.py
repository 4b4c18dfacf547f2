"""Reports, keys and drawings that have been through other programs, and several signers at once."""

import datetime
import io
import os
import subprocess
import zlib
from pathlib import Path

import pypdfium2
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs7, pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions
from pypdf.generic import NameObject, StreamObject

from reporter.signoff import sign as signing
from reporter.signoff.keys import read_key
from reporter.system.locks import locked
from tests.pages import Text
from tests.signoff.conftest import PASSWORD
from tests.signoff.test_sign import sign, signatures
from tests.signoff.test_verify import findings, verify
from tests.specs import SAMPLES, run, write

SECRET = PASSWORD["REPORTER_KEY_PASSWORD"]
PEM, DER = serialization.Encoding.PEM, serialization.Encoding.DER


def key(role):
    return read_key(Path(f"{role}.p12"), lambda: SECRET)


def sign_while(meanwhile):
    """Something happens while the signer types their password."""

    def slowly():
        meanwhile()
        return key("checked")

    return signing.sign_report(Path("report.pdf"), "checked", slowly, Path("report.pdf"), None, False, print)


def test_two_people_who_sign_at_once_both_keep_their_signature():
    sign_while(lambda: sign("report.pdf", "prepared"))
    assert [(s["role"], s["outcome"]) for s in signatures("report.pdf")] == [
        ("prepared", "unknown signer"),
        ("checked", "unknown signer"),
    ]
    assert [name for name in os.listdir() if name.startswith(".")] == []


def test_a_report_that_was_rendered_anew_meanwhile_is_not_signed():
    with pytest.raises(signing.SpecError, match="replaced meanwhile"):
        sign_while(lambda: run("render", SAMPLES / "order.yaml", "-o", "report.pdf"))
    assert signatures("report.pdf") == []


def test_a_signer_does_not_write_while_another_does(monkeypatch):
    monkeypatch.setattr(signing, "_LOCK_SECONDS", 0)
    with locked(Path("report.pdf"), 0):
        done = sign("report.pdf", "prepared")
    assert (done.exit_code, "Someone else" in done.stderr, signatures("report.pdf")) == (2, True, [])


def test_a_report_that_pdfium_saved_again_is_signed():
    pypdfium2.PdfDocument("report.pdf").save("again.pdf")
    assert (sign("again.pdf", "prepared").exit_code, verify("again.pdf")["holds"]) == (0, True)
    assert b"pdfaid" in PdfReader("again.pdf").root_object["/Metadata"].get_data()


def signed_by_a_reader(change=None, name="checked", box=None):
    """After our signature as prepared. `change` gets the writer and the fields."""
    sign("report.pdf", "prepared")
    writer = IncrementalPdfFileWriter(io.BytesIO(Path("report.pdf").read_bytes()))
    if change:
        change(writer, {own: ref.get_object() for own, _value, ref in fields.enumerate_sig_fields(writer)})
    new = fields.SigFieldSpec(name, 0, box) if box else None
    signed = signers.sign_pdf(writer, signers.PdfSignatureMetadata(name), key("checked"), new_field_spec=new)
    return write(signed.getvalue(), "later.pdf")


def adding(name, role="checked", inner=None):
    def change(writer, found):
        lock = fields.FieldMDPSpec(fields.FieldMDPAction.INCLUDE, ["checked"]).as_pdf_object()
        looks = generic.DictionaryObject({generic.pdf_name("/I"): inner(writer)} if inner else {})
        found[role][name] = writer.add_object(lock if name == "/Lock" else looks)
        writer.update_container(found[role])

    return change


def emptied_page(writer):
    content = writer.find_page_for_modification(0)[0].get_object().raw_get("/Contents")
    writer.objects[content.generation, content.idnum] = generic.StreamObject(stream_data=b"")
    return content


@pytest.mark.parametrize("name", ["/Lock", "/MK"])
def test_a_later_signer_may_add_a_lock_or_a_border_to_their_own_field(name):
    later = signed_by_a_reader(adding(name))
    assert sign(later, "approved").exit_code == 0
    assert [s["outcome"] for s in signatures(later)] == ["unknown signer"] * 3


@pytest.mark.parametrize(
    "change",
    [
        adding("/Lock", "approved"),
        adding("/MK", "approved"),
        adding("/MK", "prepared"),
        adding("/MK", inner=emptied_page),
    ],
)
def test_but_not_to_another_field_and_no_page_changes_with_it(change):
    assert signatures(signed_by_a_reader(change))[0]["outcome"] == "broken"


@pytest.mark.parametrize(("box", "holds"), [((5, 300, 45, 500), True), ((300, 600, 450, 700), False)])
def test_a_further_signature_holds_unless_it_covers_something(box, holds):
    later = signed_by_a_reader(name="Customer", box=box)
    assert [s["outcome"] for s in signatures(later)] == ["unknown signer"] * 2
    assert (verify(later)["holds"], "further-signature" in findings(later)) == (holds, holds)


def issued(name, by=None, days=(-9, 9), is_issuer=True):
    own, now = rsa.generate_private_key(65537, 2048), datetime.datetime.now(datetime.UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    times = (now + datetime.timedelta(day) for day in days)
    builder = x509.CertificateBuilder(by[1].subject if by else subject, subject, own.public_key(), 1, *times)
    builder = builder.add_extension(x509.BasicConstraints(is_issuer, None), critical=True)
    usage = x509.KeyUsage(True, True, False, False, False, is_issuer, False, False, False)
    return own, builder.add_extension(usage, critical=True).sign(by[0] if by else own, hashes.SHA256())


def signed_under(root, **middles):
    middle = issued("Example Issuing", root, **middles)
    protection = serialization.BestAvailableEncryption(SECRET.encode())
    write(
        pkcs12.serialize_key_and_certificates(b"", *issued("AB", middle, is_issuer=False), None, protection), "ab.p12"
    )
    assert sign("report.pdf", "prepared", key="ab.p12").exit_code == 0
    return middle[1]


@pytest.mark.parametrize("form", [DER, PEM, "as Windows labels it"])
def test_a_chain_in_a_p7b_file_is_trusted(form):
    root = issued("Example Root")
    chain = pkcs7.serialize_certificates([signed_under(root), root[1]], DER if form == DER else PEM)
    write(chain.replace(b" PKCS7-", b" CERTIFICATE-") if isinstance(form, str) else chain, "chain.p7b")
    assert signatures("report.pdf", "--trust", "chain.p7b")[0]["outcome"] == "sound"


def test_verify_says_why_a_certificate_is_not_trusted():
    root = issued("Example Root")
    write(root[1].public_bytes(PEM), "root.pem")
    signed_under(root)
    assert (
        "No chain leads from its issuer “Example Issuing”" in run("verify", "report.pdf", "--trust", "root.pem").stdout
    )
    assert "self-signed" in signatures("signed.pdf", "--trust", "root.pem")[0]["distrust"]
    old, certificate = issued("Old", root, (-9, -1), is_issuer=False)
    signer = signers.SimpleSigner.load_pkcs12_data(
        pkcs12.serialize_key_and_certificates(b"", old, certificate, None, serialization.NoEncryption()), []
    )
    writer = IncrementalPdfFileWriter(io.BytesIO(Path("report.pdf").read_bytes()))
    write(signers.sign_pdf(writer, signers.PdfSignatureMetadata("checked"), signer).getvalue(), "late.pdf")
    assert "it was not valid" in signatures("late.pdf", "--trust", "root.pem")[1]["distrust"]


@pytest.mark.parametrize(
    "bound", ["", "rsa_pss_keygen_md:sha384 rsa_pss_keygen_mgf1_md:sha384 rsa_pss_keygen_saltlen:48"]
)
def test_an_rsa_pss_key_signs(bound, program):
    options = " ".join(f"-pkeyopt {option}" for option in bound.split())
    for step in (
        f"genpkey -algorithm RSA-PSS {options} -out pss.key",
        "req -x509 -key pss.key -subj /CN=AB -addext keyUsage=digitalSignature -out pss.pem",
        "pkcs12 -export -inkey pss.key -in pss.pem -passout pass:x -out pss.p12",
    ):
        subprocess.run([program("openssl"), *step.split()], check=True, capture_output=True)
    done = sign("report.pdf", "prepared", key="pss.p12", env={"REPORTER_KEY_PASSWORD": "x"})
    assert done.exit_code == 0, done.output
    assert signatures("report.pdf", "--trust", "pss.pem")[0]["outcome"] == "sound"


def attach(drawing, *more):
    done = run("attach", "signed.pdf", "--to", drawing, "-o", f"with-{drawing}", *more)
    assert done.exit_code == 0, done.output
    return f"with-{drawing}"


def test_a_drawing_that_was_pdf_a_stays_so(program):
    write("A drawing", "drawing.txt")
    for part in "123":
        options = f'pdf:writer_pdf_Export:{{"SelectPdfVersion":{{"type":"long","value":"{part}"}}}}'
        profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
        subprocess.run([program("soffice"), profile, "--headless", "--convert-to", options, "drawing.txt"], check=True)
        Path("drawing.pdf").rename(f"{part}.pdf")
    files = ["1.pdf", attach("1.pdf", "--pages"), attach("2.pdf"), attach("3.pdf", "--pages")]
    said = subprocess.run([program("verapdf"), "--format", "text", "-v", *files], capture_output=True, text=True).stdout
    assert [line.split()[0] + line.split()[-1][0] for line in said.splitlines()] == ["PASS1", *["PASS3"] * 3], said


@pytest.mark.parametrize("is_packed", [False, True])
def test_a_drawing_with_one_huge_stream_is_not_called_damaged(is_packed):
    writer, stream = PdfWriter(), StreamObject()
    stream._data = b"0 0 m 9 9 l S" + b" " * 76_000_000
    if is_packed:
        stream._data, stream[NameObject("/Filter")] = zlib.compress(stream._data), NameObject("/FlateDecode")
    writer.add_blank_page(842, 595)[NameObject("/Contents")] = writer._add_object(stream)
    writer.write("huge.pdf")
    assert "Calculation report attached" in Text(attach("huge.pdf"))


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_a_drawing_with_permissions_but_no_password_keeps_them(algorithm):
    writer = PdfWriter()
    writer.add_blank_page(842, 595)
    writer.encrypt("", "owner", permissions_flag=UserAccessPermissions.PRINT, algorithm=algorithm)
    writer.write("guarded.pdf")
    both = PdfReader(attach("guarded.pdf"))
    assert both.user_access_permissions == PdfReader("guarded.pdf").user_access_permissions
    assert both.attachments["signed.pdf"] == [Path("signed.pdf").read_bytes()]
    assert "Calculation report attached" in Text("with-guarded.pdf")
