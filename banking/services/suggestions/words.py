"""Splits the text of a bank line into words that compare equal however the bank spelled them."""

import re
import unicodedata
from functools import lru_cache

from entries.imports.cells.names import folded

_WORD = re.compile(r"[^\W_]+")
_ASCII_WORD = re.compile(r"[a-z0-9]+")

# Unicode does not decompose these letters into a plain letter and a mark. They are the alef wasla, the alef
# maqsura, the Persian ya and kaf, the ta marbuta and three Latin letters with a stroke. The tatweel is removed.
_SPELLINGS = str.maketrans("ٱىیکةøłđı", "اييكهoldi", "ـ")

# Combining marks carry accents, Arabic vowels and the hamza. Format characters are invisible.
_IGNORED_CATEGORIES = frozenset({"Mn", "Cf"})

# Statements repeat their words, and this many covers several years of them in a megabyte or two.
_REMEMBERED_PIECES = 8192


def words_of(text: str) -> list[str]:
    """Returns the runs of letters and digits in a text, in order.

    Case, accents, Arabic marks, the tatweel, the spellings of alef, ya and ta marbuta, and the script of digits
    make no difference.
    """
    if text.isascii():
        return _ASCII_WORD.findall(text.lower())
    return [word for piece in text.split() for word in _words_of_piece(piece)]


@lru_cache(maxsize=_REMEMBERED_PIECES)
def _words_of_piece(piece: str) -> tuple[str, ...]:
    """Returns the words of a piece of text that has no spaces."""
    letters = (
        str(unicodedata.decimal(letter, letter))
        for letter in unicodedata.normalize("NFD", folded(piece))
        if unicodedata.category(letter) not in _IGNORED_CATEGORIES
    )
    return tuple(_WORD.findall("".join(letters).translate(_SPELLINGS)))
