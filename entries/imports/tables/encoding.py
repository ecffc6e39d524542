"""Detects the encoding of a text file. A Windows code page is chosen only if it gives plausible words."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

_CHUNK = 1024 * 1024
_SAMPLE_WORDS = 2_000
# UTF-32 comes first, because its little-endian byte-order mark starts with that of UTF-16.
_MARKED = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}

_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,40}")
_PUNCTUATION = re.compile("[\xa0\xad·•«»‘’‚“”„–—…´،؛؟\u200e\u200f]")
_WITH_SIGN = re.compile("[A-Za-z]*[€£¥¢§©®™°±²×½¼¾ºª]{1,2}[A-Za-z]*")
_ARABIC_WORD = re.compile("(?:[ء-بت-يپچژگک][\u064b-\u0652]{0,2})+(?:ة[\u064b-\u0652]?(?:ال[ء-ي]+)?)?")
_COMMONEST_ARABIC = frozenset("اأإليمونرتبةدع")
_WESTERN_WORD = re.compile("[¿¡]?(?:[A-ZÀ-ÖØ-ßŒŠŽ]*[a-zß-öø-ÿœšž]*|[A-Za-z]+[a-zß-öø-ÿœšž]*)")
_NOT_WESTERN = re.compile("[^A-Za-z]{4}|^[^A-Za-z]{2,}$")


def encoding_of(file: IO[bytes], given: str) -> str:
    """Returns the encoding from the byte-order mark, else the one given, else the one detected.

    If nothing fits it returns UTF-8, so that the error names the first row that cannot be decoded.
    """
    start = file.read(400)
    marked = (name for marks, name in _MARKED.items() if start.startswith(marks))
    found = next(marked, given) or _unmarked_utf16(start) or ("" if is_utf8(file) else _code_page(file))
    file.seek(0)
    return found or "utf-8"


def chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(lambda: file.read(_CHUNK), b"")


def _unmarked_utf16(start: bytes) -> str:
    """Detects UTF-16 without a byte-order mark: its ASCII characters all have a zero byte on one side."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) <= len(start) // 20 + 4 * min(even, odd):
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def is_utf8(file: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for chunk in chunks(file):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _code_page(file: IO[bytes]) -> str:
    words: set[bytes] = set()
    for chunk in chunks(file):
        if not chunk.isascii() and len(words) < _SAMPLE_WORDS:
            words.update(word for word in _WORD.findall(chunk) if not word.isascii())
    if sum(word.decode(errors="ignore").encode() == word for word in words) * 20 >= len(words):
        return ""  # The file is partly UTF-8, which a code page would garble.
    if _mostly([_is_western(word) for word in _spelt(words, "windows-1252")]):
        return "windows-1252"
    spelt = _spelt(words, "windows-1256")
    arabic = "".join(filter(_ARABIC_WORD.fullmatch, spelt))
    is_usual = sum(letter in _COMMONEST_ARABIC for letter in arabic) * 5 > len(arabic) * 2
    if is_usual and _mostly([bool(_ARABIC_WORD.fullmatch(word)) or _is_western(word) for word in spelt]):
        return "windows-1256"
    return ""


def _spelt(words: set[bytes], encoding: str) -> list[str]:
    parts = (part for word in words for part in _PUNCTUATION.split(word.decode(encoding, "replace")))
    return [part for part in parts if not part.isascii()]


def _is_western(word: str) -> bool:
    is_spelt_so = _WESTERN_WORD.fullmatch(word) and not _NOT_WESTERN.search(word)
    return bool(is_spelt_so or _WITH_SIGN.fullmatch(word))


def _mostly(verdicts: list[bool]) -> bool:
    return sum(verdicts) * 10 >= len(verdicts) * 9
