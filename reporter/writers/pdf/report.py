"""A report that is to be written as PDF. It is plain data, so the writer may be another process."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reporter.document.blocks import Document


class Ordered(NamedTuple):
    document: Document
    files: Mapping[str, bytes]  # to embed
    record: Mapping[str, object]


class Written(NamedTuple):
    content: bytes
    foreign_characters: Sequence[str]  # those that the shipped fonts lack


def write_report(ordered: Ordered) -> Written:
    from reporter.writers.pdf.file import write_pdf
    from reporter.writers.pdf.pages import pdf_job

    job = pdf_job(*ordered)
    return Written(write_pdf(job), job.foreign_characters)
