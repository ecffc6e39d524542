"""Finds a record by the code or name that a file uses for it, and normalises text for such matching."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.text import western_digits
from entries.imports.outcome import excerpt

AMBIGUOUS = _("More than one {kind} is called “{name}”. Give its code instead.")

NAMING = ("pk", "code", "name", "name_ar")

_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff]")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[,\xa0\u202f]\d{3})+", re.ASCII)
_ARABIC_SPELLINGS = str.maketrans("أإآةى", "اااهي", "ـًٌٍَُِّْ")
_WORDS = re.compile(r"[^\W_]+|[#%$€£¥₹]")
_INNER_CAPITAL = re.compile("(?<=[a-z])(?=[A-Z])")
_JOINED_NUMBER = re.compile("number$")
_ABBREVIATIONS = {
    **dict.fromkeys(("#", "number", "num", "nr", "nbr"), "no"),
    "acct": "account",
    "acc": "account",
}


def folded(text: str) -> str:
    """Normalises text for comparing: case, spacing and the script of its digits no longer matter."""
    plain = unicodedata.normalize("NFKC", _INVISIBLE.sub("", western_digits(text)))
    return " ".join(plain.casefold().replace("’", "'").split())


def ungrouped(code: str) -> str:
    """Returns a code in Western digits, without thousands separators that a spreadsheet may have added."""
    code = western_digits(code)
    return "".join(filter(str.isdigit, code)) if _GROUPED.fullmatch(code) else code


def keyword(text: str) -> str:
    """Normalises a heading or choice, ignoring spacing, punctuation, abbreviations and the Arabic article."""
    return _JOINED_NUMBER.sub("no", "".join(words_of(text)))


def words_of(text: str) -> list[str]:
    """Returns the normalised words of a heading. A capital may start a word, as in AcctNo."""
    words = _WORDS.findall(folded(_INNER_CAPITAL.sub(" ", text)).translate(_ARABIC_SPELLINGS))
    return [_ABBREVIATIONS.get(word, word.removeprefix("ال")) for word in words]


def keywords(listed: str) -> list[str]:
    """Returns the `keyword` of each spelling in a comma-separated list."""
    return [keyword(spelling) for spelling in listed.split(",") if spelling]


class Directory:
    """Looks up records by code or, failing that, by name. It is built from rows of the `NAMING` fields."""

    def __init__(self, model: type[Model], rows: Iterable[tuple[int, str, str, str]]) -> None:
        self._kind = model._meta.verbose_name
        self._codes: dict[str, int] = {}
        self._loose_codes: dict[str, set[int]] = defaultdict(set)
        self._names: dict[str, set[int]] = defaultdict(set)
        for row in rows:
            self.add(*row)

    def add(self, pk: int, code: str, *names: str) -> None:
        if code:
            self._codes[code] = pk
            self._loose_codes[folded(code)].add(pk)
        for name in filter(None, names):
            self._names[folded(name)].add(pk)

    def with_code(self, code: str) -> int | None:
        return self._codes.get(code)

    def matches(self, text: str) -> set[int]:
        if text in self._codes:
            return {self._codes[text]}
        key = folded(text)
        return self._loose_codes.get(key) or self._names.get(key) or set()

    def find(self, text: str) -> int | None:
        found = self.matches(text)
        return self.only(found, text) if found else None

    def get(self, text: str) -> int:
        return self.only(self.matches(text), text)

    def only[T](self, found: Collection[T], text: str) -> T:
        if len(found) == 1:
            return next(iter(found))
        message = AMBIGUOUS if found else _("This company has no {kind} with the code or name “{name}”.")
        raise refusal("", message, kind=self._kind, name=excerpt(text))
