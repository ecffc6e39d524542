"""Normalises and validates text that users enter, before it is stored or searched for."""

import re
import unicodedata
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_WESTERN = {
    **str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٬−", "01234567890123456789.,-"),
    **dict.fromkeys(map(ord, "\u200e\u200f\u061c\u202a\u202b\u202c\u2066\u2067\u2068\u2069")),
}
# Accents, the vowel marks of Arabic and Hebrew, the hamza on a letter, the tatweel and invisible characters.
_IGNORED = re.compile(
    r"[\u00ad\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u0610-\u061a\u061c\u0640\u064b-\u065f\u0670"
    r"\u06d6-\u06ed\u08ca-\u08ff\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f\u202a-\u202e\u2060-\u2069"
    r"\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f\ufeff]"
)
# Unicode does not split these into a plain letter and a mark.
_SPELLINGS = str.maketrans({**dict(zip("ٱىیةکøłđıħ’", "اييهكoldih'", strict=True)), "æ": "ae", "œ": "oe"})
# A run of digits or of letters. The letters are given as ranges, which mean the same to every PostgreSQL.
_WORD = re.compile(
    r"[0-9]+|[a-z\u00df-\u00f6\u00f8-\u05bd\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\u06d5-\u1fff"
    r"\u2c00-\u2dff\u3040-\ud7ff\U00010000-\U0001efff\U00020000-\U0003ffff]+"
)
# A comma only ever groups thousands, so that "1,5" is refused and not read as 15.
TYPED_NUMBER = re.compile(r"-?(([1-9]\d{0,2}(,\d{3}){1,6}|\d{1,20})(\.\d{0,20})?|\.\d{1,20})", re.ASCII)


def western_digits(text: str) -> str:
    """Convert Arabic digits and separators to Western ones, and remove invisible direction marks."""
    return text.translate(_WESTERN)


def search_key(text: str) -> str:
    """The text as searches compare it: without case, accents, Arabic marks or the spellings of a letter.

    The database's `ledger_search_key` gives the same. A change here needs a migration that changes it too.
    """
    if text.isascii():
        return text.lower()
    letters = _IGNORED.sub("", unicodedata.normalize("NFKD", text))
    return western_digits(letters).casefold().translate(_SPELLINGS)


def search_words(text: str) -> list[str]:
    """The runs of letters and of digits in a text's search key, as the database's `ledger_words` finds them."""
    return _WORD.findall(search_key(text))


def searched_amount(text: str) -> Decimal | None:
    """The amount that a search asks for, without its sign, if its text is one."""
    figure = western_digits(text).strip()
    return Decimal(figure.lstrip("-").replace(",", "")) if TYPED_NUMBER.fullmatch(figure) else None


def is_storable(text: str) -> bool:
    return not _UNSTORABLE.search(text)


def text_problem(field: str, text: str, length: int) -> Problem | None:
    if len(text) > length:
        return Problem(field, _("This text has more than {length} characters."), length=length)
    if not is_storable(text):
        return Problem(field, _("This text has a null or broken character."))
    return None
