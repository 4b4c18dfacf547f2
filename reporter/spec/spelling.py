"""Which of the known words a typed one means."""

import re
from collections.abc import Iterable

_FIT = re.compile(r"(?i)(?:[a-hjkmnpr-vx-z]|cd|ef|fg|js|z[abc]) ?(?:[4-9]|1[0-8])")


def loose(word: str) -> str:
    """Without what does not tell words apart: letter case, the kind of gap, and a decimal sign's form."""
    return re.sub(r"[\s_-]+", "_", re.sub(r"(?<=\d),(?=\d)", ".", word.casefold()))


def meant(typed: str, known: Iterable[str]) -> list[str]:
    """The word itself if it is known. Else those that are spelt like it, of which the caller accepts exactly one."""
    words = list(dict.fromkeys(known))
    if typed in words:
        return [typed]
    alike = [word for word in words if loose(word) == loose(typed)]
    if _is_fit(typed) and not _are_threads(words):  # h7 is a shaft, and H7 a hole
        return [word for word in alike if _cases(word) == _cases(typed)]
    return alike


def _is_fit(text: str) -> bool:
    return all(_FIT.fullmatch(part.strip()) for part in text.split("/"))


def _cases(fit: str) -> list[bool]:
    return [part.strip()[0].isupper() for part in fit.split("/")]


def _are_threads(words: list[str]) -> bool:
    """M8 is a fit too, but a list of fits that has it has other letters, or M7."""
    return len(words) > 1 and all(re.match(r"M(?![79]$)\d", word) for word in words)
