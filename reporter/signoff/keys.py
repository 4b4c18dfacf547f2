"""Keys and certificates: reading a signer's, and making a self-signed one."""

import codecs
import datetime
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from asn1crypto import pem
from asn1crypto.algos import SignedDigestAlgorithm
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs7, pkcs12
from pyhanko.sign.signers import SimpleSigner

from reporter.messages import Place, Refusal, coded, coded_terminal, fault, located
from reporter.signoff.stored import read_file
from reporter.system.output import write_files

_VALID_FOR = datetime.timedelta(days=5 * 365)
_LONGEST_NAME = 64  # bytes, X.509's limit for a common name


def write_key(name: str, path: Path, password: Callable[[], str]) -> Path:
    """Returns the certificate's path."""
    with located(Place("--name")):
        require_holder(name)
    if not path.name or path.suffix.lower() == ".pem":
        raise fault(Place(str(path)), coded_terminal("bad-argument", "Name the key like key.p12."))
    public = path.with_suffix(".pem")
    for target in (path, public):
        if target.is_symlink() or target.exists():
            raise fault(
                Place(str(target)),
                coded_terminal(
                    "would-replace-file", "This file exists, and a key is never replaced. Choose another name."
                ),
            )
    private, certificate = new_key(name, password())
    write_files({path: private, public: certificate}, private={path})
    return public


def require_holder(name: str) -> None:
    if not 0 < len(name.strip().encode()) <= _LONGEST_NAME:
        raise Refusal(coded("bad-argument", "Give a name of 1 to {n} characters.", n=_LONGEST_NAME))


def new_key(name: str, password: str) -> tuple[bytes, bytes]:
    """As PKCS#12, and its certificate as PEM."""
    secret = password.encode()
    key = rsa.generate_private_key(65537, 3072)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name.strip())])
    now = datetime.datetime.now(datetime.UTC)
    signing_only = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(minutes=5))
        .not_valid_after(now + _VALID_FOR)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(signing_only, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    encryption = serialization.BestAvailableEncryption(secret) if secret else serialization.NoEncryption()
    private = pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, encryption)
    return private, certificate.public_bytes(serialization.Encoding.PEM)


def read_key(path: Path, password: Callable[[], str]) -> SimpleSigner:
    return key_from(read_file(path), Place(str(path)), password)


def key_from(content: bytes, place: Place, password: Callable[[], str]) -> SimpleSigner:
    if not content.startswith(b"\x30"):
        raise fault(place, coded("bad-key", "This is not a PKCS#12 key. Such a file ends in .p12 or .pfx."))
    secret = password().encode() or None
    try:
        key, certificate, _others = pkcs12.load_key_and_certificates(content, secret)
    except ValueError:
        raise fault(place, coded("bad-key", "The password is wrong, or this is not a PKCS#12 key.")) from None
    if key is None or certificate is None:
        raise fault(place, coded("bad-key", "The file must hold both a private key and its certificate."))
    now = datetime.datetime.now(datetime.UTC)
    if now > certificate.not_valid_after_utc:
        raise fault(
            place,
            coded("bad-key", "The key expired on {day}. Get a new one.", day=certificate.not_valid_after_utc.date()),
        )
    if now < certificate.not_valid_before_utc:
        raise fault(
            place,
            coded("bad-key", "The key is not valid before {day}.", day=certificate.not_valid_before_utc.date()),
        )
    signer: SimpleSigner = SimpleSigner.load_pkcs12_data(content, [], secret)
    usage = signer.signing_cert and signer.signing_cert.key_usage_value
    if usage and not usage.native & {"digital_signature", "non_repudiation"}:
        raise fault(place, coded("bad-key", "This key was not issued for signing."))
    if signer.signing_cert and signer.signing_cert.public_key.algorithm == "rsassa_pss":
        mechanism = _pss(signer.signing_cert)
        return SimpleSigner(signer.signing_cert, signer.signing_key, signer.cert_registry, mechanism)
    return signer


def _pss(certificate: Certificate) -> SignedDigestAlgorithm:
    """Such a key signs in no other way, and may prescribe its digest and its salt."""
    prescribed = certificate.public_key["algorithm"]["parameters"]
    digest = {"algorithm": "sha256"}
    usual = {
        "hash_algorithm": digest,
        "mask_gen_algorithm": {"algorithm": "mgf1", "parameters": digest},
        "salt_length": 32,
    }
    return SignedDigestAlgorithm({"algorithm": "rsassa_pss", "parameters": prescribed if prescribed.native else usual})


def digest_of(signer: SimpleSigner) -> str:
    return str(signer.signature_mechanism.hash_algo) if signer.signature_mechanism else "sha256"


def read_certificates(path: Path) -> list[Certificate]:
    return certificates_from(read_file(path), Place(str(path)))


def certificates_from(content: bytes, place: Place) -> list[Certificate]:
    readers: list[Callable[[bytes], list[x509.Certificate]]] = [
        x509.load_pem_x509_certificates,
        lambda der: [x509.load_der_x509_certificate(der)],
        pkcs7.load_der_pkcs7_certificates,
        lambda text: pkcs7.load_der_pkcs7_certificates(pem.unarmor(text)[2]),  # Windows labels it CERTIFICATE
    ]
    for read in readers:
        with suppress(ValueError, UnsupportedAlgorithm):
            if found := read(content.removeprefix(codecs.BOM_UTF8)):
                return [Certificate.load(own.public_bytes(serialization.Encoding.DER)) for own in found]
    raise fault(place, coded("bad-key", "This is not a certificate, or a chain of them, in PEM, DER or PKCS#7 form."))


def holder(certificate: Certificate) -> str:
    name = certificate.subject.native.get("common_name") or certificate.subject.human_friendly
    return " ".join((name if isinstance(name, str) else ", ".join(name)).split())
