"""Which of the known words a typed one means."""

import re
from collections.abc import Collection, Iterable
from difflib import SequenceMatcher
from functools import lru_cache

from reporter.language import GREEK
from reporter.messages import Refusal, coded, suggestion

# The letters of a fit (H7, 40 js6, H7/s6) and of a thread's class (M10-6g).
_FIT = re.compile(
    r"(?i)(?<![^\W\d])(?!(?<=\d)x)([a-hjkmnpr-vx-z]|cd|ef|fg|js|z[abc]) ?(?:[4-9]|1[0-8])(?![\w.,])"
    r"|(?<![\d.,])[3-9]([e-h])\b"
)


@lru_cache(maxsize=4096)
def loose(word: str) -> str:
    """Without what does not tell words apart: letter case, the kind of gap, and a decimal sign's form."""
    return re.sub(r"[\s_\-‐‑‒–—−]+", "_", re.sub(r"(?<=\d),(?=\d)", ".", word.casefold()))


def meant(typed: str, known: Iterable[str]) -> list[str]:
    """The word itself if it is known. Else those that are spelt like it, of which the caller accepts exactly one."""
    words = list(dict.fromkeys(known))
    if typed in words:
        return [typed]
    alike = [word for word in words if loose(word) == loose(typed)]
    alike = alike or [word for word in words if _closed_up(word) == _closed_up(typed)]
    threads = _are_threads(words)
    return [word for word in alike if _cases(word, threads) == _cases(typed, threads)]


def chosen(typed: str, known: Iterable[str]) -> str:
    words = list(known)
    found = meant(typed, words)
    if len(found) != 1:
        raise Refusal(coded("not-a-choice", "“{text}” is not possible here.", text=typed), suggestion(typed, words))
    return found[0]


def _closed_up(word: str) -> str:
    """M 10 x 1 is M10x1, and C45 +N is C45+N."""
    return re.sub(r"(?<=[^\W\d])_(?=\d)|(?<=\d)_(?=[^\W\d])|_(?=\+)|(?<=\+)_", "", loose(word))


def _cases(text: str, threads: bool) -> list[bool]:
    """h7 is a shaft, and H7 a hole."""
    letters = [found[1] or found[2] for found in _FIT.finditer(text)]
    return [letter[0].isupper() for letter in letters if not (threads and letter in "mM")]


def _are_threads(words: list[str]) -> bool:
    """M8 is a fit too. A list of threads has no other letter, no M7, and a size that is no usual fit, such as M10."""
    threads = len(words) > 1 and all(re.match(r"M(?![79]$)\d", word) for word in words)
    return threads and not all(re.fullmatch("M[4-8]", word) for word in words)


def name_among(typed: str, known: Collection[str]) -> str | None:
    """The known name that is meant. Case is free in words (`Torque`), but `D` is not `d`, nor `Delta` `delta`."""
    if typed in known:
        return typed
    word = loose(typed)
    last = word.rpartition("_")[2]
    return word if word in known and len(last) >= 4 and last not in GREEK else None


def nearly(typed: str, known: Collection[str]) -> str | None:
    """A known word that the typed one is not, but is so like that one of them may be a slip."""
    if meant(typed, known):
        return None
    one = loose(typed)
    for word in known:
        other = loose(word)
        opposite = one.endswith(other) or other.endswith(one)  # heated, unheated
        matcher, longest = SequenceMatcher(None, one[:100], other[:100]), max(len(one), len(other))
        is_one_off = one[:1] == other[:1] and sum(block.size for block in matcher.get_matching_blocks()) >= longest - 1
        alike = (sorted(one) == sorted(other) or is_one_off or matcher.ratio() >= 0.85) and len(other) >= 4
        alike = alike or (len(other) >= 4 and one.startswith(other) and len(one) - len(other) <= 3)  # weld, welded
        signs = {one[:1], other[:1]} & {"_", "+"}  # +y is nearly y, but -y is another direction
        is_bare_alike = "_" not in signs and re.sub(r"[\W_]", "", one) == re.sub(r"[\W_]", "", other) != ""
        if (
            is_bare_alike
            or other in one.split("_")[:1]
            or (alike and not opposite and not any(map(str.isdigit, one + other)))
        ):
            return word
    return None
