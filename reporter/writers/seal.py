"""Tells a Word or HTML file that is still as we wrote it from one that someone has edited.

The file ends with a checksum of all that stands before it: in the ZIP's comment, or in an HTML comment. It only guards
against losing work. It proves nothing, since anyone can compute it.
"""

import hashlib

_MARK = b"reporter "
_LENGTH = len(_MARK) + 16
_HTML = b"\n<!-- ", b" -->\n"


def _seal(content: bytes) -> bytes:
    return _MARK + hashlib.sha256(content).hexdigest()[:16].encode()


def sealed_html(content: bytes) -> bytes:
    return content + _HTML[0] + _seal(content + _HTML[0]) + _HTML[1]


def sealed_zip(content: bytes) -> bytes:
    """Its last two bytes are the length of its comment."""
    opened = content[:-2] + _LENGTH.to_bytes(2, "little")
    return opened + _seal(opened)


def is_untouched(content: bytes) -> bool:
    content = content.removesuffix(_HTML[1])
    return content[-_LENGTH:] == _seal(content[:-_LENGTH])
