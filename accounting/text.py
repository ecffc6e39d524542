"""Normalises and validates text that users enter, before it is stored."""

import re
import unicodedata

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_WESTERN = {
    **str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٬−", "01234567890123456789.,-"),
    **dict.fromkeys(map(ord, "\u200e\u200f\u061c\u202a\u202b\u202c\u2066\u2067\u2068\u2069")),
}
_ARABIC_SPELLINGS = str.maketrans("ٱىیةک", "اييهك", "ـ")


def western_digits(text: str) -> str:
    """Convert Arabic digits and separators to Western ones, and remove invisible direction marks."""
    return text.translate(_WESTERN)


def search_key(text: str) -> str:
    """The text as searches compare it: without case, accents, Arabic marks or the spellings of a letter."""
    letters = unicodedata.normalize("NFKD", western_digits(text).casefold())
    return "".join(each for each in letters if not unicodedata.combining(each)).translate(_ARABIC_SPELLINGS)


def is_storable(text: str) -> bool:
    return not _UNSTORABLE.search(text)


def text_problem(field: str, text: str, length: int) -> Problem | None:
    if len(text) > length:
        return Problem(field, _("This text has more than {length} characters."), length=length)
    if not is_storable(text):
        return Problem(field, _("This text has a null or broken character."))
    return None
