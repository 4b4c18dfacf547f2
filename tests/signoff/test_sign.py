import datetime
import http.server
import json
import re
import subprocess
import threading
from pathlib import Path

import pytest
from asn1crypto import keys, tsp
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from PIL import Image
from pyhanko.sign.timestamps import DummyTimeStamper
from pypdf import PdfReader, PdfWriter

from tests.specs import HUB, SAMPLES, one, rendered, run

ROLES = ["prepared", "checked", "approved"]
DER = serialization.Encoding.DER


def sign(pdf, role, *more, key=None, **options):
    return run("sign", pdf, "--role", role, "--key", key or f"{role}.p12", *more, **options)


def signatures(pdf, *more):
    return json.loads(run("verify", pdf, "--json", *more).stdout)["signatures"]


def certified(days_left, *extensions):
    key, now = rsa.generate_private_key(65537, 2048), datetime.datetime.now(datetime.UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Example")])
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, now - datetime.timedelta(9), now + datetime.timedelta(days_left)
    )
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    return key, builder.sign(key, hashes.SHA256())


def test_a_report_has_three_empty_signature_fields():
    fields = PdfReader("report.pdf").get_fields()
    assert {name: (field["/FT"], "/V" in field) for name, field in fields.items()} == dict.fromkeys(
        ROLES, ("/Sig", False)
    )


def test_three_signatures_hold_and_show_name_and_time(program):
    found = signatures("signed.pdf", *(part for role in ROLES for part in ("--trust", f"{role}.pem")))
    assert [(s["role"], s["signer"], s["outcome"]) for s in found] == list(
        zip(ROLES, ["AB", "ČD", "EF"], ["sound"] * 3, strict=True)
    )
    text = subprocess.check_output([program("pdftotext"), "signed.pdf", "-"], encoding="utf-8")
    assert "ČD" in text
    assert len(re.findall(r"\d{4}-\d\d-\d\d \d\d:\d\d UTC", text)) == 3


def test_every_sample_is_pdf_a_before_and_after_three_signatures_that_poppler_accepts(program):
    verapdf, pdfsig = program("verapdf"), program("pdfsig")
    Image.new("RGBA", (9, 9), (200, 0, 0, 99)).save("logo.png")
    draft = one("clamping-set-hub", {"document": {"logo": "logo.png", "status": "draft"}}, inputs=HUB)
    files = []
    for number, sample in enumerate([*sorted(SAMPLES.glob("*.yaml")), draft]):
        files += [rendered(sample, name=f"{number}.pdf"), f"{number}-signed.pdf"]
        for role in ROLES:
            assert sign(files[-2 if role == "prepared" else -1], role, "-o", files[-1]).exit_code == 0
        said = subprocess.run([pdfsig, "-nocert", files[-1]], capture_output=True, text=True).stdout
        assert said.count("Signature is Valid.") == 3
    said = subprocess.run(
        [verapdf, "--flavour", "3u", "--format", "text", "-v", *files], capture_output=True, text=True
    )
    assert [line.split()[0] for line in said.stdout.splitlines()] == ["PASS"] * len(files), said.stdout


def test_one_key_in_two_roles_and_the_wrong_order_get_a_warning():
    assert sign("report.pdf", "approved").stderr == ""
    said = sign("report.pdf", "checked", key="approved.p12").stderr
    assert ("same key" in said, "approved before it was checked" in said) == (True, True)


def test_a_signature_from_another_program_holds_beside_ours(program):
    assert run("keygen", "--name", "GH", "-o", "other.p12", env={"REPORTER_KEY_PASSWORD": "x"}).exit_code == 0
    Path("nss").mkdir()
    subprocess.run([program("certutil"), "-N", "-d", "sql:nss", "--empty-password"], check=True)
    subprocess.run([program("pk12util"), "-i", "other.p12", "-d", "sql:nss", "-W", "x"], check=True)
    subprocess.run(
        [program("pdfsig"), "-nssdir", "sql:nss", "-sign", "prepared", "-nick", "GH", "report.pdf", "both.pdf"],
        check=True,
    )
    assert sign("both.pdf", "checked").exit_code == 0
    found = signatures("both.pdf", "--trust", "other.pem", "--trust", "checked.pem")
    assert [(s["signer"], s["outcome"]) for s in found] == [("GH", "sound"), ("ČD", "sound")]


def test_a_role_signs_once():
    done = sign("signed.pdf", "checked")
    assert (done.exit_code, "already checked by ČD" in done.stderr) == (2, True)


@pytest.mark.parametrize(("diameter", "reason"), [("160 mm", "a check is not met"), ("", "checks are open")])
def test_approving_open_checks_must_be_asked_for_and_is_said_in_the_reason(diameter, reason):
    pdf = rendered(one("clamping-set-hub", inputs=HUB | {"hub_diameter": diameter}))
    assert "--accept-open-checks" in sign(pdf, "approved").stderr
    assert sign(pdf, "approved", "--accept-open-checks").exit_code == 0
    assert signatures(pdf)[0]["reason"] == f"Approved although {reason}"


def test_a_bad_key_gets_one_sentence_and_leaves_the_report_whole():
    before = Path("report.pdf").read_bytes()
    protection = serialization.BestAvailableEncryption("öppna".encode())
    Path("old.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"", *certified(-1), None, protection))
    attempts = {
        "password is wrong": sign("report.pdf", "prepared", env={"REPORTER_KEY_PASSWORD": "no"}),
        "expired on": sign("report.pdf", "prepared", key="old.p12"),
        "not a PKCS#12 key": sign("report.pdf", "prepared", key="prepared.pem"),
        "never replaced": run("keygen", "--name", "AB", "-o", "prepared.p12"),
    }
    for cause, done in attempts.items():
        assert (done.exit_code, cause in done.stderr, done.stderr.count("\n")) == (2, True, 1)
    assert Path("report.pdf").read_bytes() == before


@pytest.mark.parametrize(
    "command", [["verify"], ["extract", "-o", "x"], ["sign", "--role", "checked", "--key", "checked.p12"]]
)
def test_a_truncated_encrypted_or_foreign_pdf_gets_one_sentence(command):
    Path("short.pdf").write_bytes(Path("signed.pdf").read_bytes()[:-3000])
    foreign = PdfWriter()
    foreign.add_blank_page(99, 99)
    foreign.write("foreign.pdf")
    foreign.encrypt("x", algorithm="AES-256")
    foreign.write("locked.pdf")
    for name, cause in {
        "short.pdf": "cut short",
        "foreign.pdf": "not a report",
        "locked.pdf": "encrypted",
        "checked.pem": "not a PDF",
    }.items():
        done = run(*command, name)
        assert (done.exit_code, cause in done.stderr, done.stderr.count("\n")) == (2, True, 1)


def test_render_replaces_a_signed_report_only_by_force():
    command = "render", SAMPLES / "order.yaml", "-o", "signed.pdf"
    assert "--force" in run(*command).stderr
    assert len(signatures("signed.pdf")) == 3
    assert (run(*command, "--force").exit_code, signatures("signed.pdf")) == (0, [])


@pytest.mark.parametrize("by_proxy", [False, True])
def test_a_time_stamp_comes_from_the_named_server(by_proxy):
    key, certificate = certified(9, x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING]))
    Path("clock.der").write_bytes(certificate.public_bytes(DER))
    private = key.private_bytes(DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    clock = DummyTimeStamper(Certificate.load(certificate.public_bytes(DER)), keys.PrivateKeyInfo.load(private))

    class StandIn(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(407 if self.path.endswith("refusing") else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(
                clock.request_tsa_response(asked).dump() if self.path == (address if by_proxy else "/") else b"nonsense"
            )

    with http.server.HTTPServer(("127.0.0.1", 0), StandIn) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        proxy = {"http_proxy": address, "no_proxy": "" if by_proxy else "127.0.0.1", "NO_PROXY": None}
        refused, failed, done = (
            sign("report.pdf", "prepared", "--timestamp", address + path, env=proxy)
            for path in ("broken", "refusing", "")
        )
        server.shutdown()
    assert (refused.exit_code, "no time stamp" in refused.stderr, done.exit_code) == (2, True, 0)
    assert ("HTTP 407" in failed.stderr, "through your proxy" in failed.stderr) == (True, by_proxy)
    assert [s["timestamped"] for s in signatures("report.pdf") + signatures("report.pdf", "--trust", "clock.der")] == [
        False,
        True,
    ]
