"""record.json: what a PDF says about itself, also when it carries no sources."""

from reporter import formats
from reporter.results.outcome import Results
from reporter.results.summary import doubt_lines
from reporter.version import VERSION


def record_of(results: Results, language: str, fingerprint: str) -> dict[str, object]:
    """The PDF writer adds what only it knows: the build, the checksums and the signature fields' places."""
    block, plain = results.spec.document, results.spec.languages(language)[0].plain
    return {
        "format": formats.RECORD_FORMAT,
        "version": VERSION,
        "fingerprint": fingerprint,
        "language": language,
        "number": plain(block.fields.get("number", "")),
        "revision": plain(block.fields.get("revision", "")),
        "date": block.date.isoformat(),
        "status": block.status,
        "verdict": results.verdict,
        "doubts": doubt_lines(results),
    }
